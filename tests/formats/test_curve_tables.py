"""Capacity curves as people write them: their units, their numbers and the order of their columns."""

import numpy as np
import openpyxl
import pytest
from pytest import approx

import zilzal
from tests.support.house import house, refused
from zilzal._core.units import Units
from zilzal._formats.curve_table import read_curve

ROWS = "0,0\n10.5,850.5\n25.25,1800.25\n120.75,2400.75\n"
CURVE = np.array([[0, 0], [0.0105, 850.5e3], [0.02525, 1800.25e3], [0.12075, 2400.75e3]])
HEAD = "Displacement (mm);Base shear (kN)\n"


@pytest.fixture
def read(tmp_path):
    def curve_in(text, units=("tf", "m")):
        (path := tmp_path / "curve.csv").write_text(text, encoding="utf-8")
        curve, warnings = read_curve(path, Units(*units, "MPa"), 12.8)
        return curve, " ".join(map(str, warnings))

    return curve_in


@pytest.mark.parametrize(
    "text",
    [
        "الانتقال (مم),القص القاعدي (كيلو نيوتن)\n" + ROWS,
        "الانتقال بالميليمتر,القص القاعدي بالكيلو نيوتن\n" + ROWS,
        "الانتقال بالاتجاه x ملم,القص ك.ن\n" + ROWS,
        "Displacement in millimetres,Base shear in kilonewtons\n" + ROWS,
        "Displacement in X (mm),Base shear kilo newtons\n" + ROWS,
        "Displacement (node 100) [mm],Load (kN)\n" + ROWS,
        "Displacement / mm,Shear / kN\n" + ROWS,
        '"Displacement (roof, mm)","Shear, kN"\n' + ROWS,
        "Displacement,Shear\nmillimeters,كيلو نيوتن\n" + ROWS,
        "Units: kilo newtons, millimetres, C\nDisplacement,Shear\n" + ROWS,
        HEAD + "0;0\n10،5;850،5\n25،25;1800،25\n120،75;2400،75\n",
        HEAD + "0;0\n10,5;850,5\n25,25;1.800,25\n120,75;2.400,75\n",
        HEAD + "0;0\n10,5;850,5\n25,25;1\u00a0800,25\n120,75;2 400,75\n",
        HEAD + "0;0\n١٠٫٥;٨٥٠٫٥\n٢٥٫٢٥;١٬٨٠٠٫٢٥\n120.75;2'400.75\n",
        "Displacement (mm),Shear (kN),Case\n" + ROWS.replace("\n", ",Push X\tmore; again\n"),
        "Displacement (mm),Shear (kN),Case\n" + ROWS.replace("\n", ',"run 1 of 2 at 3 pm"\n'),
        "Displacement (mm) Shear (kN)\n" + ROWS.replace(",", " ").replace(".", ","),
        "Displacement in control node 7 (mm),Shear (K N)\n" + ROWS,
        (HEAD + ROWS.replace(",", ";")).replace(";", "|"),
        "Displacement mm at CM,Shear kN dir N\n" + ROWS,
        "Displacement mm at 12.8 m,القص كيلو نيوتون\n" + ROWS,
        "DispMM,ShearKN\n" + ROWS,
        "All values in kN and mm\nDisplacement,Shear\n" + ROWS,
        "Displacement (mm) Base shear (kN) Step\n" + ROWS.replace(",", " ").replace("\n", " 7\n"),
        "# Roof displacement mm Base force kN Hinges\n" + ROWS.replace(",", " ").replace("\n", " 7\n"),
    ],
)
def test_the_same_curve_is_read_with_no_doubt(read, text):
    assert read(text) == (approx(CURVE), "")


@pytest.mark.parametrize(
    "shear",
    [
        "القص (قنطار)",
        "القص بالقنطار",
        "Shear in stones",
        "Shear (short tons)",
        "Shear (kN/m)",
        "Shear kN.m",
        "Shear (mm)",
        "Shear (10^3 kN)",
        "Shear (kN) x1000",
        "Shear in thousands of kg",
        "القص (ألف كغ)",
        "Shear [k]",
        "Shear k",
        "Shear_kp",
        "Base shear кН",
        "القص قنطار",
        "Shear 10 kN",
    ],
)
def test_a_unit_that_is_not_known_is_refused(read, shear):
    assert "line 1: '" in (said := refused(read, f"Displacement (mm),{shear}\n{ROWS}"))
    assert "is not a unit of force" in said


def test_an_unknown_unit_in_a_title_is_refused(read):
    assert "'stones' is not a unit" in refused(read, "Units: stones, mm\nDisplacement,Shear\n" + ROWS)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Displacement (mm) (CM),Shear (kN)\n" + ROWS, "more than one unit"),
        ("kN,mm\n0,0\n3,4\n6,6\n9,7\n", "'kN' is not a unit of length"),
        ("Displacement (mm),Shear (kN),Case\n0,0,Push\n10,1,300,Push\n", "line 3: This row has more cells"),
        ("Load step Displacement Shear Hinges\n0 0 0 0\n1 0.01 300 2\n", "which heading belongs"),
    ],
)
def test_a_table_that_could_be_read_in_two_ways(read, text, words):
    assert words in refused(read, text)


@pytest.mark.parametrize(
    "head",
    [
        "Displacement (mm),Shear (X)",
        "Displacement (mm),Base shear Push X",
        "Displacement retrofit (mm),Shear retrofit",
        "الانتقال (مم),قوة القص القاعدية الكلية",
    ],
)
def test_an_assumed_unit_is_said(read, head):
    curve, warnings = read(f"{head}\n{ROWS}", ("kN", "m"))
    assert curve == approx(CURVE)
    assert "no unit of force, so the building file's is assumed: kN" in warnings
    assert "length" not in warnings


def test_kilonewtons_in_arabic_fail_as_kilonewtons_do(tmp_path):
    building, book = zilzal.from_dict(house()), openpyxl.Workbook()
    rows = [[0, 0], [10, 300], [25, 600], [50, 750], [70, 760], [80, 0]]
    for row in (["الانتقال (مم)", "\u200fالقص القاعدي (كيلو نيوتن)"], *rows):
        book.active.append(row)
    book.save(path := tmp_path / "curve.xlsx")
    result = zilzal.performance(path, building)
    assert result.curve == approx(np.array(rows) / (1000, 9.80665))
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("300 0.005\n900 0.015\n1150 0.05\n1183 0.1\n", "m"),
        ("300 5\n900 15\n1150 50\n1183 100\n", "mm"),
        ("300 0.005\n900 0.015\n1150 0.05\n200 0.1\n", "m"),
    ],
)
def test_the_shear_in_the_first_column_is_named(read, text, length):
    assert "swapped" in refused(read, text, ("kN", length))
    turned = "".join(" ".join(line.split()[::-1]) + "\n" for line in text.splitlines())
    assert read(turned, ("kN", length))[0][1] == approx([0.005, 300e3])


def test_millimetres_taken_for_metres_are_refused(read):
    assert "only 12.8 m high" in refused(read, ROWS)


def test_the_odd_decimal_sign_is_blamed(read):
    assert "line 4: A number is expected, not '25.25'" in refused(read, HEAD + "0;0\n10,5;850,5\n25.25;1800,5\n")


def test_a_table_that_is_cut_short(read):
    whole = HEAD + ROWS.replace(",", ";")
    assert "cut short" in refused(read, whole[:-8])
    assert "cut short" in read(whole[:-6])[1]
    assert "cut short" in refused(read, whole[:-16] + "\0" * 16)
    assert read(whole[:-1]) == (approx(CURVE), "")


def test_too_many_rows(read):
    assert "more than 100000 rows" in refused(read, "0.001,1\n" * 200_000)
