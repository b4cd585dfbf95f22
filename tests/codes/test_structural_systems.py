"""The tables of systems: UBC 97 Table 16-N, UBC 94 Table 16-N and ASCE 7 Table 12.2-1."""

import math

import pytest

from tests.support.buildings import (
    box_plan,
    building,
    checks,
    frame_plan,
    refusal,
    run,
    springs,
    statuses,
    step,
    value,
    wall,
)

ZONE_3 = {"Z": 0.3, "soil": "SC", "I": 1}
CATEGORY = {
    "B": {"SDS": 0.3, "SD1": 0.1, "S1": 0.1, "I": 1, "TL": 8},
    "C": {"SDS": 0.45, "SD1": 0.18, "S1": 0.15, "I": 1, "TL": 8},
    "D": {"SDS": 1.0, "SD1": 0.5, "S1": 0.5, "I": 1, "TL": 8},
    "E": {"SDS": 1.2, "SD1": 0.8, "S1": 0.8, "I": 1, "TL": 8},
    "F": {"SDS": 1.2, "SD1": 0.8, "S1": 0.8, "I": 1.5, "TL": 8},
}


def failed(result):
    return {c["id"] for c in result["checks"] if c["id"].startswith("system.") and c["status"] == "fail"}


def undrawn(code, parameters, system="walls", height=10.0, **sections):
    return run(springs([1000, 1000], height=height / 2, codes={code: parameters}, system=system, **sections))


def frames_and_walls(directions="xy", length=4.0):
    plan = frame_plan([0, 6, 12, 18], [0, 6, 12, 18])
    start, end = 9 - length / 2, 9 + length / 2
    along_x = {"S": wall(start, 1, end, 1), "N": wall(start, 17, end, 17)}
    along_y = {"W": wall(1, start, 1, end), "E": wall(17, start, 17, end)}
    return plan | {"walls": (along_x if "x" in directions else {}) | (along_y if "y" in directions else {})}


@pytest.mark.parametrize(
    ("code", "site", "name", "factors"),
    [
        ("ubc97", ZONE_3, "bearing-wall", {"R": 4.5, "Omega0": 2.8}),
        ("syria-2012-ubc", ZONE_3, "building-frame", {"R": 5.5, "Omega0": 2.8}),
        ("ubc94", {"Z": 0.3, "I": 1, "S": 1.2}, "bearing-wall", {"Rw": 6}),
        ("asce7-16", CATEGORY["D"], "building-frame-special-walls", {"R": 6, "Cd": 5, "Omega0": 2.5}),
        ("syria-2012-ibc", CATEGORY["D"], "bearing-special-walls", {"R": 5, "Cd": 5, "Omega0": 2.5}),
        ("syria-1995", {"Z": 0.3, "I": 1, "S": 1.5, "D": 20}, "walls", {"K": 1.33}),
    ],
)
def test_a_named_system_gives_the_forces_of_its_factors(code, site, name, factors):
    named, bare = undrawn(code, site | {"system": name}), undrawn(code, site | factors)
    assert {symbol: value(named["steps"], symbol) for symbol in factors} == factors
    assert named["directions"]["x"]["base_shear"] == bare["directions"]["x"]["base_shear"]
    assert named["structural_system"] == bare["structural_system"] == {"x": name, "y": name}
    assert not failed(named)


def test_a_factor_given_beside_a_name_is_used_and_held_to_the_table():
    low, high = (undrawn("ubc97", ZONE_3 | {"system": "bearing-wall", "R": R}) for R in (3, 4.6))
    assert step(low["steps"], "R")["basis"] == "given"
    assert low["directions"]["x"]["base_shear"] == pytest.approx(2.5 * 0.33 * 2000 / 3)
    assert (failed(low), failed(high)) == (set(), {"system.R"})


def test_neither_a_name_nor_R_is_refused():
    assert "missing R" in refusal(springs([1000], codes={"ubc97": ZONE_3}))


@pytest.mark.parametrize(
    ("category", "ductility", "factors", "faults"),
    [
        ("D", "special", {"R": 5, "Cd": 5}, set()),
        ("D", "special", {"R": 6.1, "Cd": 5}, {"system.R"}),
        ("D", "special", {"R": 8, "Cd": 2}, {"system.R", "system.Cd"}),
        ("D", "special", {"R": 5, "Cd": 5, "Omega0": 2}, {"system.Omega0"}),
        ("D", "ordinary", {"R": 3, "Cd": 4}, {"system.permitted"}),
        ("C", "ordinary", {"R": 4, "Cd": 4}, set()),
        ("C", "ordinary", {"R": 5.1, "Cd": 5}, {"system.R"}),
        ("C", "special", {"R": 4, "Cd": 4}, set()),
        ("C", "ordinary", {"system": "bearing-special-walls"}, {"system.members"}),
        ("C", "special", {"system": "building-frame-special-walls"}, {"system.members"}),
        ("C", "special", {"system": "special-frame"}, {"system.members"}),
    ],
)
def test_walls_are_held_to_the_rows_for_walls(category, ductility, factors, faults):
    data = building(box_plan(), 2, codes={"asce7-10": CATEGORY[category] | factors}, design={"ductility": ductility})
    assert failed(run(data)) == faults


@pytest.mark.parametrize(
    ("code", "parameters", "system", "feet"),
    [
        ("ubc97", ZONE_3 | {"R": 4.5}, "walls", 160),
        ("ubc97", ZONE_3 | {"R": 2}, "walls", 160),
        ("ubc97", ZONE_3 | {"R": 5.5}, "walls", 240),
        ("ubc94", {"Z": 0.4, "I": 1, "S": 1.2, "Rw": 6}, "walls", 160),
        ("asce7-16", CATEGORY["E"] | {"R": 5, "Cd": 5}, "walls", 160),
        ("asce7-16", CATEGORY["F"] | {"R": 6, "Cd": 5}, "walls", 100),
        ("asce7-10", CATEGORY["D"] | {"R": 6.5, "Cd": 5}, "dual", 160),
        ("asce7-10", CATEGORY["E"] | {"R": 6.5, "Cd": 5}, "dual", 100),
        ("asce7-10", CATEGORY["E"] | {"R": 6, "Cd": 5}, "dual", 100),
    ],
)
def test_height_limits(code, parameters, system, feet):
    at, above = (undrawn(code, parameters, system, 0.3048 * feet + more) for more in (0, 0.1))
    assert (statuses(at, "system.height"), statuses(above, "system.height")) == ({"pass"}, {"fail"})


def test_a_recalled_height_limit_can_be_corrected():
    result = undrawn("syria-2012-ubc", ZONE_3 | {"Z": 0.25, "R": 4.5, "height_limit": 70}, height=60)
    assert statuses(result, "system.permitted") == statuses(result, "system.height") == {"pass"}
    assert any("height_limit is less safe" in note for note in result["notes"])


def test_a_tall_dual_building_with_the_factor_of_walls_must_name_its_system():
    bare, named = (
        undrawn("ubc97", ZONE_3 | {"R": 4.5} | more, "dual", 60) for more in ({}, {"system": "dual-special-frame"})
    )
    assert (statuses(bare, "system.height"), statuses(named, "system.height")) == ({"not evaluated"}, set())


def test_both_published_factors_for_walls_serve_in_1995():
    found = [failed(undrawn("syria-1995", {"Z": 0.3, "I": 1, "S": 1.5, "D": 20, "K": K})) for K in (1.3, 1.29)]
    assert found == [set(), {"system.K"}]


def test_columns_without_beams_are_not_a_frame():
    plan = frame_plan([0, 6], [0, 6])
    results = [run(building(each, codes={"ubc97": ZONE_3 | {"R": 8.5}})) for each in (plan, plan | {"beams": {}})]
    assert [statuses(result, "system.cantilevers") for result in results] == [set(), {"not evaluated"}]


def test_a_raised_height_limit_does_not_pass():
    result = undrawn("ubc97", ZONE_3 | {"R": 4.5, "height_limit": 70}, height=60)
    assert statuses(result, "system.permitted") == {"not evaluated"}


@pytest.mark.parametrize(
    ("code", "parameters", "system", "status"),
    [
        ("ubc97", ZONE_3 | {"R": 5.5}, "frames", "fail"),
        ("ubc97", ZONE_3 | {"R": 2}, "frames", "not evaluated"),
        ("ubc97", ZONE_3 | {"R": 5.5, "system": "special-frame"}, "frames", "pass"),
        ("ubc97", ZONE_3 | {"R": 5.5, "Z": 0.2}, "frames", "pass"),
        ("ubc97", ZONE_3 | {"R": 3.5, "Z": 0.2}, "frames", "fail"),
        ("ubc97", ZONE_3 | {"R": 3.5, "Z": 0.075}, "frames", "pass"),
        ("syria-2012-ubc", ZONE_3 | {"R": 5.5, "Z": 0.25}, "frames", "not evaluated"),
        ("syria-2012-ubc", ZONE_3 | {"R": 3.5, "Z": 0.25}, "frames", "fail"),
        ("ubc97", ZONE_3 | {"R": 6.5}, "dual", "fail"),
        ("ubc97", ZONE_3 | {"R": 6}, "dual", "not evaluated"),
        ("ubc97", ZONE_3 | {"R": 8.5}, "dual", "pass"),
        ("ubc97", ZONE_3 | {"R": 5.5, "system": "wall-frame-interaction"}, "dual", "fail"),
        ("syria-2012-ubc", ZONE_3 | {"R": 5.5, "Z": 0.25}, "dual", "pass"),
        ("asce7-16", CATEGORY["B"] | {"R": 3, "Cd": 2.5}, "frames", "pass"),
        ("asce7-16", CATEGORY["C"] | {"R": 3, "Cd": 2.5}, "frames", "fail"),
        ("asce7-16", CATEGORY["C"] | {"R": 5, "Cd": 4.5}, "frames", "pass"),
        ("asce7-16", CATEGORY["D"] | {"R": 5, "Cd": 4.5}, "frames", "fail"),
    ],
)
def test_frames_must_be_ductile_enough_for_the_site(code, parameters, system, status):
    assert statuses(undrawn(code, parameters, system), "system.permitted") == {status}


def test_each_direction_is_held_to_its_own_members():
    data = building(frames_and_walls("y"), 2, codes={"ubc97": ZONE_3 | {"R": 4.5}})
    assert run(data)["structural_system"] == {"x": "special-frame", "y": "bearing-wall"}
    declared = run(data | {"system": "walls"})
    assert [statuses(declared, "system.members", axis) for axis in "xy"] == [{"fail"}, {"pass"}]


def test_frames_alone_in_one_direction_divide_its_drift_limit_by_rho():
    result = run(building(frames_and_walls("y"), 2, codes={"asce7-10": CATEGORY["D"] | {"R": 5, "Cd": 5}}))
    limits = [checks(result, "drift", case)[0]["limit"] for case in ("x+", "y+")]
    assert limits == pytest.approx([0.02 * 3.2 / 1.3, 0.02 * 3.2])


@pytest.mark.parametrize("columns", [{}, {"C": {"at": [0, 0], "size": [0.4, 0.4]}}])
def test_walls_that_carry_the_floors_do_not_pass_as_a_building_frame(columns):
    codes = {"ubc97": ZONE_3 | {"R": 5.5}}
    bearing = run(building(box_plan() | {"columns": columns}, 2, codes=codes))
    assert (statuses(bearing, "system.gravity"), bearing["verdict"]) == ({"not evaluated"}, "incomplete")
    assert statuses(run(building(frames_and_walls(), 2, codes=codes, system="walls")), "system.gravity") == {"pass"}


def test_token_walls_do_not_make_a_system_of_walls():
    data = building(frames_and_walls(length=0.8), 3, codes={"ubc97": ZONE_3 | {"R": 4.5}}, system="walls")
    assert failed(run(data)) == {"system.shear"}


def test_a_named_system_of_walls_does_not_count_on_its_frames():
    result = run(building(frames_and_walls(), 2, codes={"ubc97": ZONE_3 | {"system": "building-frame"}}))
    assert not result["frames_alone"]
    assert not checks(result, "clauses")


@pytest.mark.parametrize("degrees", [0, 30, 45, 110])
def test_turning_the_plan_keeps_the_system_and_its_redundancy(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(point):
        return [point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos]

    plan = box_plan(14, 14, length=7)
    plan["slab"]["outline"] = [turned(point) for point in plan["slab"]["outline"]]
    for each in plan["walls"].values():
        each.update({end: turned(each[end]) for end in ("from", "to")})
    result = run(building(plan, 2, codes={"asce7-16": CATEGORY["D"] | {"R": 5, "Cd": 5, "rho": 1}}))
    assert set(result["structural_system"].values()) == {"bearing-special-walls"}
    assert statuses(result, "system.members") == statuses(result, "given.rho") == {"pass"}
