import numpy as np

import zilzal
from tests.support.buildings import example, run
from tests.verification.rows import Row, series

# From the roof down, as printed.
FORCES = {
    "syria-1995": [60.31, 46.13, 41.08, 36.03, 31.14, 26.26, 21.14, 16.08, 11.00, 6.03],
    "ubc94": [153.99, 86.70, 77.20, 67.71, 58.52, 49.35, 39.73, 30.22, 20.68, 11.33],
    "japan-bsl": [231.57, 179.15, 149.62, 130.11, 114.65, 100.89, 87.24, 74.47, 62.10, 51.01],
}
MODAL_FORCES = [
    [91.02, 109.08, 97.36, 79.95, 58.13, 48.86, 38.12, 26.61, 19.25, 11.83],
    [-95.03, -86.77, -24.25, 46.60, 101.91, 110.10, 103.25, 83.20, 64.45, 41.30],
    [55.27, 15.01, -54.24, -70.04, -16.91, 9.46, 32.41, 43.39, 40.29, 28.55],
]


def four_codes():
    """Ten-storey frame under four codes

    I. Nasser, *Comparative study of static earthquake analysis methods in the international seismic codes*, Tishreen
    University, 2000, example 1; kN. The reference is a separate recomputation, because the paper rounds Japan's
    coefficients before use and misprints a SNiP force (107.95 for 43.39) and two periods. Its UBC coefficient does
    not follow from its period, so the file gives both. Storey forces are tested one by one, and the worst is shown.
    """
    data = example("ten-storey-four-codes")
    codes = zilzal.compare(zilzal.from_dict(data)).to_dict()["codes"]
    x = {id: result["directions"]["x"] for id, result in codes.items()}
    shears = [
        ("syria-1995", 1.0, 295.2, "295.36"),
        ("ubc94", 1.907, 595.2, "595.44"),
        ("japan-bsl", 0.608, 1180.8, "1180.84"),
    ]

    def worst(name, expected, computed):
        return max(
            series(f"{name}, floor", expected[::-1], computed, 0.003),
            key=lambda row: abs(row.computed / row.expected - 1),
        )

    rows = []
    for id, period, shear, published in [*shears, ("snip-ii-7-81", 0.8768, 680.0, "687.94")]:
        rows.append(Row(f"{id}: period", period, x[id]["period"]["design"], 0.003))
        rows.append(Row(f"{id}: base shear", shear, x[id]["base_shear"], 0.003, published))
    rows += [worst(id, forces, x[id]["forces"]) for id, forces in FORCES.items()]
    modal = zip(MODAL_FORCES, x["snip-ii-7-81"]["modal_forces"], strict=True)
    rows += [worst(f"SNiP mode {number}", *pair) for number, pair in enumerate(modal, 1)]
    periods = [mode["period"] for mode in codes["snip-ii-7-81"]["modes"]]
    rows += [
        Row("SNiP: second period", 0.3617, periods[1], 0.003, "0.0362"),
        Row("SNiP: third period", 0.2137, periods[2], 0.003, "0.124"),
    ]
    del data["codes"]["ubc94"]["C"], data["codes"]["ubc94"]["T"], data["codes"]["snip-ii-7-81"]["K2"]
    data["codes"]["ubc94"]["computed_period"] = 1.907
    by_code = {id: run(data, id)["directions"]["x"]["base_shear"] for id in ("ubc94", "snip-ii-7-81")}
    return [
        *rows,
        Row("ubc94: base shear with T = 1.3 Ta", 602.4, by_code["ubc94"], 0.003, "not printed"),
        Row("SNiP: base shear with K2 capped at 1.5", 536.9, by_code["snip-ii-7-81"], 0.003, "not printed"),
    ]


def plane_frame():
    """Fourteen-storey plane frame

    The same paper, example 2, under its four sets of storey forces; kN and m. The reference is a recomputation with
    OpenSees. The paper's Japanese Rt of 0.90 does not follow from its formula.
    """
    data = example("fourteen-storey-frame")
    result, rows = run(data), []
    for name, roof, printed_roof, moment, printed_moment in [
        ("syrian", 0.03056, "0.030", 568.0, "572.97"),
        ("american", 0.07489, "0.074", 1398.5, "1410.2"),
        ("japanese", 0.12646, "0.125", 2395.1, "2416.71"),
        ("russian", 0.20056, "0.198", 3625.6, "3657.68"),
    ]:
        case = result["cases"][name]
        largest = np.abs([end["moment"] for member in case["members"].values() for end in member]).max()
        rows.append(Row(f"{name}: roof", roof, case["displacements"][-1][0], 0.005, printed_roof))
        rows.append(Row(f"{name}: largest moment", moment, largest, 0.005, printed_moment))
    x = result["directions"]["x"]
    japan = run(data | {"codes": {"japan-bsl": {"Z": 0.8, "C0": 0.2, "soil": 2}}})["directions"]["x"]
    return [
        *rows,
        Row("Syria 1995: period", 1.4, x["period"]["design"], 0.005),
        Row("Syria 1995: base shear", 179.49, x["base_shear"], 0.005),
        Row("Syria 1995: top force", 17.59, x["top_force"], 0.005),
        Row("Rayleigh period", 1.336, x["period"]["computed"], 0.005, "1.347"),
        Row("Japan: base shear, with Rt = 0.940", 798.4, japan["base_shear"], 0.005, "764.7"),
    ]
