"""Units that are spelled out, in English or Arabic."""

import pytest
from pytest import approx

import zilzal
from tests.support.buildings import G
from tests.support.house import HOUSE_WEIGHT, house, refused
from zilzal._building.reinforcement import parse_spaced_bars
from zilzal._core.unit_names import LENGTH_NAMES, simplified
from zilzal._core.units import parse_unit

SPELLINGS = {
    (1e-3, (0, 1)): ["millimetres", "Milli-meter", "مم", "ملم", "ميلي متر", "مِلّيمتر"],
    (1e-2, (0, 1)): ["centimeters", "سم", "سـم", "سنتيمتر", "\ufeb3\ufee2"],
    (0.0254, (0, 1)): ["inches", "إنش", "بوصة"],
    (10, (1, 0)): ["daN"],
    (1e3, (1, 0)): ["kilonewtons", "kilo Newton", "كيلو نيوتن", "كيلونيوتن", "ك.ن", "كن"],
    (G, (1, 0)): ["kg", "kilogram-force", "كغ", "كجم", "كيلو غرام", "كغ ثقلي"],
    (1e3 * G, (1, 0)): ["t", "tonnes", "metric tons", "tonne-force", "طن"],
    (1e3 * G, (1, 1)): ["t.m", "طن.م", "طن متر"],
    (1e3 * G, (1, -1)): ["طن/م.ط", "tonnes per metre"],
    (1e3, (1, -2)): ["kN/m^2", "kilonewtons per square metre", "كن/م²", "كيلو نيوتن لكل متر مربع"],
    (1e4 * G, (1, -2)): ["kg/cm²", "كغ/سم2", "كغ/سم٢"],
    (1e6, (1, -2)): ["megapascals", "ميغا باسكال", "نيوتن/مم2"],
    (1e3 * G, (1, -3)): ["طن/م3", "tonnes per cubic meter"],
}


@pytest.mark.parametrize(("unit", "name"), [(unit, name) for unit, names in SPELLINGS.items() for name in names])
def test_spellings(unit, name):
    assert parse_unit(name) == (approx(unit[0]), unit[1])


@pytest.mark.parametrize("name", ["", "ton", "short tons", "كيلو", "ذراع", "kilo", "ms", "furlongs", "m5", "kN/"])
def test_what_is_ambiguous_or_unknown_is_no_unit(name):
    assert parse_unit(name) is None


def test_the_page_gets_the_names_in_the_form_that_it_looks_up():
    assert all(simplified(name) == name for names in LENGTH_NAMES.values() for name in names)


def test_a_building_in_arabic_units_weighs_the_same():
    data = house("25 cm", "٢٥ سم", "dead: 0.95", "dead: 950 كغ/م2", "R: 4.5", "R: 4.5, T: 0.3 ثانية")
    data["units"] = {"force": "طن", "length": "متر", "stress": "كغ/سم2", "steel": "سم2"}
    assert zilzal.analyse(zilzal.from_dict(data)).weight == approx(HOUSE_WEIGHT)


def test_an_unknown_unit_is_refused_by_name():
    assert "'ذراع' is not a unit of length" in refused(zilzal.from_dict, house("25 cm", "25 ذراع"))
    assert "'طن' is not a unit of length" in refused(zilzal.from_dict, house("25 cm", "25 طن"))
    assert "'قنطار' is not known" in refused(zilzal.from_dict, house("force: tf", "force: قنطار"))


def test_the_spacing_of_bars():
    assert parse_spaced_bars("2xT10@20 سم").spacing == parse_spaced_bars("2x5T10/م").spacing == approx(0.2)
    assert "not a row" in refused(parse_spaced_bars, "2xT10@200 kN")
