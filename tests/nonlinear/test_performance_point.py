"""The performance point, the verdict, and curves from other programs."""

import json
import math
import random

import numpy as np
import openpyxl
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import EXAMPLES, UBC, G, changed, checks, example, push, springs, statuses
from tests.support.commands import zilzal_command
from tests.support.plastic import cantilevers, yielding
from tests.verification.pushover import points, step
from zilzal._nonlinear.capacity import Capacity

CODE = {"ubc97": UBC | {"Ca": 0.4, "Cv": 0.6}}
ONE_STOREY = springs([1000], codes=CODE)


def elastoplastic(period, strength, end=0.5):
    return [[strength * G * (period / (2 * math.pi)) ** 2, 1000 * strength], [end, 1000 * strength]]


@pytest.mark.parametrize(("period", "Sa"), [(0.06, 0.7), (0.4, 1.0), (1.2, 0.5)])
def test_an_elastic_building_meets_the_elastic_spectrum_by_every_method(period, Sa):
    for point in points(elastoplastic(period, 1.2), ONE_STOREY).values():
        assert (point["Sa"], point["Sd"]) == approx((Sa, Sa * G * (period / (2 * math.pi)) ** 2), rel=1e-5)


@pytest.mark.parametrize("method", ["atc40", "asce41", "n2"])
def test_no_jump_at_the_end_of_the_plateau(method):
    below, above = (points(elastoplastic(period, 0.3), ONE_STOREY)[method]["Sd"] for period in (0.599, 0.601))
    assert above == approx(below, rel=0.01)


def test_n2_is_capped_at_three_times_the_elastic_displacement():
    point = points(elastoplastic(0.13, 0.1), ONE_STOREY)["n2"]
    assert point["Sd"] == approx(3 * step(point, "d_elastic"))


@pytest.mark.parametrize(
    ("mu", "damping", "lengthening"), [(2, 8.80, 1.162), (3, 15.80, 1.496), (4, 19.96, 1.670), (8, 20.59, 2.175)]
)
def test_fema_440_on_each_branch(mu, damping, lengthening):
    dy = elastoplastic(0.5, 0.02)[0][0]
    point = points(elastoplastic(0.5, 0.02, mu * dy * (1 + 1e-6)), ONE_STOREY)["fema440"]
    assert (step(point, "beta_440"), step(point, "lengthening")) == approx((damping, lengthening), rel=1e-3)


def test_a_curve_is_never_extrapolated():
    point = points(elastoplastic(1.2, 0.2, 0.1), ONE_STOREY)["n2"]
    assert [point[key] for key in ("roof_displacement", "base_shear", "Sd", "Sa")] == [None] * 4
    assert point["shortfall"] == approx(0.5 * G * (1.2 / (2 * math.pi)) ** 2 / 0.1)
    assert "1.79 times" in point["reason"]


def test_strength_already_lost_gives_no_damping():
    weak = elastoplastic(0.5, 0.2)
    tooth = [elastoplastic(0.5, 0.4)[0], [0.03, 400], [0.03, 200], weak[1]]
    assert points(tooth, ONE_STOREY)["atc40"]["Sd"] == approx(points(weak, ONE_STOREY)["atc40"]["Sd"])


def test_a_curve_gives_the_same_point_as_the_push_that_made_it():
    building = zilzal.from_dict(example("weak-storey-with-walls"))
    pushed = zilzal.pushover(building)
    again = zilzal.performance(-pushed.curve, building).to_dict()["performance"]
    for method, point in pushed.to_dict()["performance"].items():
        assert again[method]["roof_displacement"] == approx(point["roof_displacement"])


@pytest.mark.parametrize(("drift", "level"), [(0.0099, "IO"), (0.0101, "LS"), (0.0199, "LS"), (0.0201, "CP")])
def test_drift_limits(drift, level):
    period = 3 * drift * 4 * math.pi**2 / (0.6 * G)
    period = period if period > 0.6 else 2 * math.pi * math.sqrt(3 * drift / G)
    data = yielding([1000], [1000 / G * (2 * math.pi / period) ** 2], [1e5], codes=CODE, pushover={"gravity": False})
    result = push(data)
    assert (result["assessment"]["drift_ratios"], result["assessment"]["level"]) == (approx([drift]), level)
    assert result["verdict"] == ("fail" if level == "CP" else "incomplete")


@pytest.mark.parametrize(("share", "state", "status"), [(1.02, "LS", "pass"), (0.98, "CP", "fail")])
def test_hinge_limits(share, state, status):
    free = push(changed(cantilevers({"moment": 150})[0], codes=CODE))
    turned = abs(free["hinges"][0]["deformation"])
    assert (free["verdict"], statuses(free, "hinges")) == ("incomplete", {"not evaluated"})
    result = push(
        changed(cantilevers({"moment": 150, "shear": 900, "limits": [0, share * turned, 0.1]})[0], codes=CODE)
    )
    assert (result["hinges"][0]["state"], statuses(result, "hinges.LS")) == (state, {status})
    assert result["limits_reached"]["LS"] == approx(free["curve"][1][0] + 3 * share * turned, rel=1e-3)


def test_without_a_spectrum_there_is_a_curve_and_no_verdict():
    result = push(yielding([1000], [1e5], [100]))
    assert "no code with a spectrum" in result["performance"]["atc40"]["reason"]
    assert (result["verdict"], checks(result, "drift.LS")) == ("incomplete", [])


CURVE = np.array([[0, 0], [0.0125, 310.5], [0.05, 402.25], [0.2, 410.0]])
ETABS = [
    ["TABLE:  Base Shear vs Monitored Displacement"],
    ["Step", "Monitored Displ", "Base Force", "A-B", "B-C", "Total"],
    [None, "mm", "kN"],
    *([i, -1000 * roof - 0.5, shear, 80 - i, i, 80] for i, (roof, shear) in enumerate(CURVE.tolist())),
]


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n0.0125,310.5\n0.05,402.25\n0.2,410\n",
        "0.0125 310.5\n0.05   402.25\n\n0.2 410",
        "Base shear (N);Roof displacement [cm]\r\n310500;1,25\r\n402250;5\r\n410000;20\r\n",
        'Push X\n\ndisp_mm,shear_N\n-12.5,"-310,500.0"\n-50,"-402,250"\n-200,-4.1e5\n',
        "الإزاحة (سم)\tقوة القص\n١٫٢٥\t٣١٠٫٥\n٥\t٤٠٢٫٢٥\n٢٠\t٤١٠\n",
        "Units: N, cm\nDisplacement,Shear\n1.25,310500\n5,402250\n20,410000\n",
        "Displacement (mm) at roof (node 12),Shear in kN\n0,0\n-3,0.01\n9.5,310.51\n47,402.26\n197,410.01\n",
        "Displacement (mm) Shear (kN)\n12.5 310.5\n50 402.25\n200 410\n",
        "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in ETABS),
        None,
    ],
)
def test_tables_as_programs_write_them(text, tmp_path):
    path = tmp_path / ("curve.csv" if text else "curve.xlsx")
    if text:
        path.write_bytes(text.encode("utf-16"))
    else:
        book = openpyxl.Workbook()
        for row in ETABS:
            book.active.append(row)
        book.create_sheet("Program Control").append(["ETABS", 19, 1])
        book.save(path)
    assert zilzal.performance(path, zilzal.from_dict(ONE_STOREY)).curve == approx(CURVE)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no row with two numbers"),
        ("d,V\n0,0\n0,01,300,5\n", "line 3.*more cells"),
        ("d,V\n0,0\n0.01,n/a\n", "line 3.*'n/a'"),
        ("d (kN),V\n0,0\n0.01,300\n", "line 1.*not a unit of length"),
        ("1,0,0\n2,0.01,300\n", "more than two columns"),
        ("0,0\n0.1,300\n0,0\n0.1,200\n", "line 3.*turns back"),
        ('d,V\n10,600\n30,"1,100"\n', "line 3.*or thousands"),
        ("d;V\n10;600\n30;1.100\n", "line 3.*or thousands"),
        ("Roof drift %,Shear\n0.5,600\n", "holds ratios"),
        ("0,0\n0,0\n", "never leaves"),
        ("PK\x03\x04 broken", "not a workbook"),
    ],
)
def test_tables_that_are_refused(text, words, tmp_path):
    (path := tmp_path / "curve.csv").write_text(text, encoding="utf-8")
    with pytest.raises(zilzal.InputError, match=f"curve.csv.*{words}"):
        zilzal.performance(path, zilzal.from_dict(ONE_STOREY))


def test_a_curve_in_the_wrong_units_is_questioned():
    building = zilzal.from_dict(ONE_STOREY)
    assert "implausible" in str(zilzal.performance(CURVE * (1000, 1), building).warnings[0])
    assert not zilzal.performance(CURVE, building).warnings


def test_command(tmp_path):
    (path := tmp_path / "curve.csv").write_text("0.1,350\n0.4,380\n", encoding="utf-8")
    arguments = ("performance", path, EXAMPLES / "homs-six-storey.yaml", "--type", "A")
    assert json.loads(zilzal_command(*arguments, "--json").stdout)["performance"]["atc40"]["roof_displacement"] > 0.1
    assert "INCOMPLETE" in zilzal_command(*arguments).stdout


@pytest.mark.parametrize("seed", range(40))
def test_a_damaged_table_gives_a_curve_or_is_refused_by_name(seed, tmp_path):
    chance, letters = (
        random.Random(seed),
        list("Step;Displacement (mm);Shear (kN)\n0;0;0\n1;12,5;310\n2;50;402,5\n3;200;410\n"),
    )
    for _ in range(chance.randint(1, 4)):
        letters[chance.randrange(len(letters))] = chance.choice(
            ["", "-", "0", ";", ",", ".", "\n", '"', "e9", "\t", " "]
        )
    (path := tmp_path / "curve.csv").write_text("".join(letters), encoding="utf-8")
    try:
        outcome = json.dumps(zilzal.performance(path, zilzal.from_dict(ONE_STOREY)).to_dict(), allow_nan=False)
    except zilzal.InputError as error:
        outcome = str(error)
    assert '"curve": [[0.0, 0.0]' in outcome or "curve.csv" in outcome


@pytest.mark.parametrize("jump", [5, 20, 60])
def test_a_curve_that_stiffens_gains_no_ductility_from_it(jump):
    """It is all but elastic, and ends at half of the elastic demand."""
    (d, _), _ = elastoplastic(0.5, 0.2)
    curve = [[d, 200], [d, 200 + jump], [2.5 * d, 500 + 0.97 * jump]]
    for method in ("atc40", "fema440"):
        assert points(curve, ONE_STOREY)[method]["Sd"] is None
    capacity = Capacity(np.array([[0, 0], *curve]))
    assert min(capacity.bilinear(dp).dy / dp for dp in np.linspace(0.01, 2.5, 2000) * d) > 0.2
