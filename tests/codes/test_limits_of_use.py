"""Limits of the US and Syrian codes on the whole building, and on the values that a file may give."""

import pytest

from tests.support.buildings import (
    box_plan,
    building,
    checks,
    frame_plan,
    rectangle,
    refusal,
    run,
    springs,
    statuses,
    wall,
)
from zilzal._codes.loads.given_values import SAFE_SIDE
from zilzal._codes.registry import CODES
from zilzal._core.provisions import Role

UBC = {"Z": 0.3, "soil": "SC", "I": 1, "R": 4.5}
ASCE = {"Ss": 0.8, "S1": 0.3, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8}
CATEGORY_C = {"SDS": 0.49, "SD1": 0.19, "S1": 0.15, "I": 1, "R": 4, "Cd": 4, "TL": 8}
US_AND_SYRIAN = ("syria-2012-ubc", "syria-2012-ibc", "syria-1995", "ubc97", "ubc94", "asce7-10", "asce7-16")
FAIL, OPEN, PASS, ACCEPTED = {"fail"}, {"not evaluated"}, {"pass"}, {"not applicable"}


def sound(code="ubc97", parameters=UBC, live=2, **sections):
    return building(box_plan(20, 14, length=8, thickness=0.3, live=live), 3, codes={code: parameters}, **sections)


def twisting(code, parameters):
    walls = {"A": wall(9, 8, 15, 8), "B": wall(9, 16, 15, 16), "C": wall(8, 9, 8, 15), "D": wall(16, 9, 16, 15)}
    plan = {"slab": {"outline": rectangle(24, 24), "dead": 7, "live": 2}, "walls": walls}
    return building(plan, 2, codes={code: parameters})


@pytest.mark.parametrize(("code", "parameters"), [("ubc97", UBC), ("asce7-10", ASCE), ("asce7-16", ASCE)])
def test_a_sound_building_of_walls_passes(code, parameters):
    assert run(sound(code, parameters))["verdict"] == "pass"


@pytest.mark.parametrize(
    ("code", "symbol", "safe", "unsafe", "status"),
    [
        ("ubc97", "eccentricity", 0.05, 0.04, FAIL),
        ("ubc97", "T", 0.1, 0.5, FAIL),
        ("ubc97", "Ca", 0.33, 0.3, OPEN),
        ("ubc97", "Ct", 0.0488, 0.0731, OPEN),
        ("ubc97", "Ev", 0.165, 0.0, OPEN),
        ("ubc97", "concrete_factor", 1.1, 1.0, OPEN),
        ("ubc97", "drift_ratio", 0.025, 0.03, OPEN),
        ("ubc97", "drift_factor", 3.15, 2.0, OPEN),
        ("ubc97", "torsion_limit", 1.2, 1.5, OPEN),
        ("ubc97", "dead_low", 0.9, 1.0, OPEN),
        ("asce7-16", "SDS", 0.64, 0.6, OPEN),
        ("asce7-16", "Cs", 0.128, 0.1, OPEN),
        ("asce7-16", "k", 1.0, 2.0, OPEN),
    ],
)
def test_a_given_value_is_held_to_the_codes(code, symbol, safe, unsafe, status):
    site = UBC if code == "ubc97" else ASCE
    good, bad = (run(sound(code, site | {symbol: given})) for given in (safe, unsafe))
    assert (statuses(good, f"given.{symbol}"), statuses(bad, f"given.{symbol}")) == (PASS, status)
    assert bad["verdict"] != "pass"


@pytest.mark.parametrize(
    ("parameters", "sections", "id", "status"),
    [
        ({"I": 0.8}, {}, "given.I", FAIL),
        ({"computed_period": 2.0}, {}, "given.T_computed", OPEN),
        ({"T_rayleigh": 2.0}, {}, "given.T_computed", OPEN),
        ({"weights": [5500, 1300, 1300]}, {}, "given.W", OPEN),
        ({"weights": [2900, 2900, 2500]}, {}, "given.W", PASS),
        ({"weights": [1500, 1500, 1500]}, {}, "given.W", OPEN),
        ({"Z": 0.4}, {}, "near-source", OPEN),
        ({"Z": 0.4, "Na": 1, "Nv": 1}, {}, "near-source", set()),
        ({}, {"analysis": {"stiffness": {"walls": 1}}}, "given.stiffness", OPEN),
        ({"spectrum_share": 0.5}, {"analysis": {"method": "spectrum"}}, "given.spectrum_share", OPEN),
        ({}, {"analysis": {"method": "spectrum", "spectrum": [[0, 0.3], [4, 0.3]]}}, "given.Sa", OPEN),
        ({}, {"analysis": {"method": "spectrum", "spectrum": [[0, 0.9], [4, 0.9]]}}, "given.Sa", PASS),
    ],
)
def test_what_else_would_lower_the_demand(parameters, sections, id, status):
    assert statuses(run(sound(parameters=UBC | parameters, **sections)), id) == status


def test_a_coefficient_given_with_no_soil_is_held_to_that_of_rock():
    site = {"Z": 0.3, "I": 1, "R": 4.5, "Cv": 0.45}
    assert [statuses(run(sound(parameters=site | {"Ca": Ca})), "given.Ca") for Ca in (0.24, 0.2)] == [PASS, OPEN]


def test_a_lower_category_or_a_missing_S1_does_not_pass():
    assert statuses(run(sound("asce7-10", ASCE | {"category": "C"})), "given.category") == OPEN
    site = {"SDS": 1.0, "I": 1, "R": 5, "Cd": 5, "TL": 8}
    found = [statuses(run(sound("asce7-10", site | {"SD1": SD1})), "near-source") for SD1 in (0.3, 0.6)]
    assert found == [set(), OPEN]


@pytest.mark.parametrize("code", US_AND_SYRIAN)
def test_every_value_that_can_be_replaced_has_a_safe_side(code):
    rules = CODES[code].provisions.values()
    replaceable = {rule.symbol for rule in rules if rule.settable and rule.role is not Role.INPUT}
    assert replaceable - SAFE_SIDE.keys() <= {"category", "height_limit"}


def test_a_building_that_twists_needs_its_amplifier_and_both_directions():
    assert statuses(run(twisting("ubc97", UBC | {"Ax": 1})), "given.Ax") == FAIL
    assert statuses(run(twisting("ubc97", UBC | {"Ax": 3})), "given.Ax") == PASS
    apart = {"analysis": {"orthogonal": "none"}}
    assert statuses(run(twisting("ubc97", UBC) | apart), "given.orthogonal") == FAIL
    assert not checks(run(sound(**apart)), "given.orthogonal")


@pytest.mark.parametrize("code", ["asce7-16", "asce7-10", "syria-2012-ibc"])
def test_extreme_torsion_in_category_D_needs_rho(code):
    assert [statuses(run(twisting(code, ASCE | {"rho": rho})), "given.rho") for rho in (1, 1.3)] == [FAIL, PASS]


@pytest.mark.parametrize(
    ("length", "inner", "status"), [(6.4, 2, PASS), (6.3, 2, OPEN), (3.2, 3.2, PASS), (3.2, 3.1, OPEN)]
)
def test_rho_of_one_needs_long_walls_or_two_bays_on_every_side(length, inner, status):
    plan = box_plan(14, 14, length=length)
    plan["walls"]["inner"] = wall(7 - inner / 2, 7, 7 + inner / 2, 7)
    assert statuses(run(building(plan, 2, height=3.2, codes={"asce7-16": ASCE | {"rho": 1}})), "given.rho") == status


def test_a_recalled_value_can_be_corrected_from_the_printed_code():
    site = UBC | {"Z": 0.25, "soil": "SD", "Ca": 0.3, "elastic_drift_ratio": 0.005}
    result = run(sound("syria-2012-ubc", site))
    assert (statuses(result, "given.Ca"), result["verdict"]) == ({"not applicable"}, "pass")
    assert any("Ca is less safe" in note for note in result["notes"])


@pytest.mark.parametrize(
    ("code", "given", "symbol", "status"),
    [
        ("syria-2012-ibc", {"drift_ratio": 0.039}, "drift_ratio", ACCEPTED),
        ("syria-2012-ibc", {"drift_ratio": 0.041}, "drift_ratio", OPEN),
        ("syria-2012-ibc", {"Cu": 1.5}, "Cu", ACCEPTED),
        ("syria-2012-ibc", {"Cs": 0.09}, "Cs", OPEN),
        ("asce7-16", {"seismic_high": 0}, "seismic_high", OPEN),
        ("asce7-16", {"SD1": 0.2}, "SD1", OPEN),
    ],
)
def test_what_counts_as_correcting_a_recalled_value(code, given, symbol, status):
    assert statuses(run(sound(code, ASCE | given)), f"given.{symbol}") == status


def test_combinations_without_any_earthquake_are_refused():
    assert "both 0" in refusal(sound("asce7-16", ASCE | {"seismic_high": 0, "seismic_low": 0}))


@pytest.mark.parametrize("site", [{"soil": "SF"}, {"Z": 0.275}])
def test_a_site_that_no_table_holds_is_no_better_than_rock(site):
    site = UBC | site | {"Cv": 0.5}
    found = [run(sound(parameters=site | {"Ca": share * site["Z"]}))["verdict"] for share in (0.8, 0.78)]
    assert found == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("soil", "given", "status"),
    [
        ("SB", {"T": 0.55}, OPEN),
        ("SE", {"T": 0.55}, PASS),
        ("SB", {"T": 0.61}, FAIL),
        ("SB", {"computed_period": 0.55}, OPEN),
        ("SE", {"computed_period": 0.55}, set()),
    ],
)
def test_a_period_from_another_analysis_fails_only_above_the_cap(soil, given, status):
    """At 18 m the cap is 1.4 x 0.426 s. The plateau ends at 0.4 s on soil SB, and at 0.93 s on SE."""
    result = run(springs([1000] * 6, [2e6] * 6, codes={"ubc97": UBC | {"soil": soil} | given}))
    assert statuses(result, "given.T") | statuses(result, "given.T_computed") == status


def test_a_clause_follows_the_check_on_what_replaces_it():
    def site(parameters):
        clauses = run(sound(parameters=UBC | parameters))["clauses"]
        return [each["status"] for each in clauses if each["clause"] == "1629.4.3"]

    assert (site({"Ca": 0.4}), site({"Ca": 0.3})) == (["checked"], ["not evaluated"])


def test_the_older_codes_allow_uncracked_members():
    data = sound("syria-1995", {"Z": 0.3, "I": 1, "K": 1.33, "S": 1.5}, analysis={"stiffness": {"walls": 1}})
    assert not checks(run(data), "given.stiffness")


def test_a_dual_system_needs_four_fifths_of_rho():
    plan = frame_plan([0, 6, 12], [0, 6, 12])
    plan["walls"] = {"X": wall(4.8, 3, 7.2, 3), "Y": wall(3, 4.8, 3, 7.2)}

    def least(system):
        data = building(plan, 2, codes={"ubc97": UBC | {"system": system, "rho": 1, "AB": 900}})
        return checks(run(data), "given.rho")[0]["limit"]

    assert least("dual-special-frame") == pytest.approx(0.8 * least("building-frame"))


def test_special_frames_need_enough_bays():
    """With one bay a side, a bay takes half of the shear: rho = 2 - 6.1 / (0.5 x 20), or more with torsion."""
    few, many = frame_plan([0, 20], [0, 20]), frame_plan([0, 5, 10, 15, 20], [0, 5, 10, 15, 20])
    results = [run(building(plan, 2, codes={"ubc97": UBC | {"R": 8.5, "rho": 1}})) for plan in (few, many)]
    assert checks(results[0], "system.redundancy")[0]["value"] >= 1.39
    assert [statuses(result, "system.redundancy") for result in results] == [FAIL, PASS]
    assert [statuses(result, "given.rho") for result in results] == [FAIL, PASS]


@pytest.mark.parametrize(
    ("storeys", "thickness", "plan", "status"),
    [(3, 0.5, (42, 30), FAIL), (3, 0.3, (42, 30), PASS), (2, 0.5, (42, 30), set()), (3, 0.5, (10, 10), OPEN)],
)
def test_a_very_weak_storey_in_category_C(storeys, thickness, plan, status):
    data = building(box_plan(*plan, length=6, thickness=0.22), codes={"asce7-16": CATEGORY_C})
    data["storeys"].append(data["storeys"][0] | {"repeat": storeys - 1, "set": {"walls": {"thickness": thickness}}})
    assert statuses(run(data | {"design": {"ductility": "ordinary"}}), "system.weak-storey") == status


@pytest.mark.parametrize(
    ("code", "site"),
    [("ubc97", UBC), ("syria-2012-ubc", UBC), ("asce7-16", ASCE), ("ubc94", {"Z": 0.3, "I": 1, "S": 1, "Rw": 6})],
)
def test_a_heavy_live_load_asks_about_storage(code, site):
    assert statuses(run(sound(code, site, live=12)), "weight.storage") == OPEN
    assert not checks(run(sound(code, site, live=4.8)), "weight.storage")
    empty, stored = (run(sound(code, site | {"live_share": share}, live=12)) for share in (0, 0.25))
    assert not checks(empty, "weight.storage")
    assert stored["weight"] - empty["weight"] == pytest.approx(0.25 * 12 * 20 * 14 * 3)


def test_ubc94_keeps_a_spectrum_at_four_fifths_of_the_shear_at_the_approximate_period():
    codes = {"ubc94": {"Z": 0.3, "I": 1, "S": 1.2, "Rw": 12}}
    data = springs([1000] * 10, [60000] * 10, system="frames", codes=codes, analysis={"method": "spectrum"})
    C = 1.25 * 1.2 / (0.0731 * 30**0.75) ** (2 / 3)
    assert run(data)["directions"]["x"]["base_shear"] == pytest.approx(0.8 * 0.3 * C * 10000 / 12)


@pytest.mark.parametrize(("width", "status"), [(30, set()), (31, OPEN)])
def test_a_slab_that_spans_three_times_its_depth_is_not_taken_as_rigid(width, status):
    data = building(box_plan(width, 10, length=8), 2, codes={"asce7-16": ASCE})
    assert statuses(run(data), "diaphragm.flexibility") == status


def test_the_engineer_may_show_that_a_longer_slab_is_rigid():
    data = building(box_plan(32, 10, length=8), 2, codes={"ubc97": UBC | {"rigid_span": 3.2}})
    assert run(data)["verdict"] == "pass"


@pytest.mark.parametrize("code", US_AND_SYRIAN)
def test_a_clause_names_only_provisions_of_its_code(code):
    named = {symbol for clause in CODES[code].clauses for symbol in clause.symbols}
    assert named
    assert named <= CODES[code].provisions.keys()
