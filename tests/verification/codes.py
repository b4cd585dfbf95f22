from tests.support.buildings import checks, run, springs, value
from tests.verification.rows import Row, series
from zilzal._codes.loads.japan_bsl import PROVISIONS
from zilzal._core.provisions import Calculation


def asce7_16():
    """ASCE 7-16 coefficients

    Bentley, *STAAD.Pro Help*, an IBC 2018 verification example: site D, Ss = 2.02, S1 = 0.795, R = 3, T = 1.2 s. The
    source ignores 11.4.8. Zilzal gives the same numbers and fails that check until `SM1_factor: 1.5` is set.
    """
    code = {"Ss": 2.02, "S1": 0.795, "soil": "D", "I": 1, "R": 3, "Cd": 3, "TL": 12, "T": 1.2}
    steps = run(springs([1000], codes={"asce7-16": code}))["directions"]["x"]["steps"]
    expected = {
        "Fa": 1.0,
        "Fv": 1.7,
        "SDS": 1.347,
        "SD1": 0.901,
        "Cs_plateau": 0.4489,
        "Cs_period": 0.25028,
        "Cs": 0.25028,
    }
    rows = [Row(symbol, each, value(steps, symbol), 0.001) for symbol, each in expected.items()]
    return [*rows, Row("Cs_min", 0.059, value(steps, "Cs_min"), margin=0.0005)]


def asce7_10_sites():
    """ASCE 7-10 site coefficients

    A USGS design-maps report for Ss = 0.970 and S1 = 0.348, which interpolates from unrounded accelerations. Site
    E's Fv is quoted as 2.808, which lies outside the table's 2.8 at S1 = 0.3 and 2.4 at 0.4; they give 2.608.
    """
    rows = []
    for soil, Fa, Fv, quoted in [("D", 1.112, 1.704, ""), ("E", 0.935, 2.608, "2.808")]:
        code = {"Ss": 0.97, "S1": 0.348, "soil": soil, "I": 1, "R": 5, "Cd": 5, "TL": 8}
        steps = run(springs([1000], codes={"asce7-10": code}))["directions"]["x"]["steps"]
        rows += [
            Row(f"Site {soil}: Fa", Fa, value(steps, "Fa")),
            Row(f"Site {soil}: Fv", Fv, value(steps, "Fv"), published=quoted),
        ]
    return rows


def japan_ratios():
    """Japanese stiffness ratio and shape factor

    The tests of the open program Squid-n: storeys that drift 1/200, 1/150 and 1/250, and Rs = Re = 0.3.
    """
    data = springs([900, 800, 700], codes={"japan-bsl": {"Z": 1, "C0": 0.2, "soil": 2}})
    shears = run(data)["directions"]["x"]["shears"]
    for storey, shear, slope in zip(data["storeys"], shears, (200, 150, 250), strict=True):
        storey["stiffness"] = shear * slope / 3
    ratios = [check["value"] for check in checks(run(data), "stiffness-ratio", "x")]
    return [
        *series("Rs of storey", [1, 0.75, 1.25], ratios),
        Row("Fes", 2.25, Calculation(PROVISIONS, {}).where(Rs=0.3, Re=0.3)("Fes")),
    ]
