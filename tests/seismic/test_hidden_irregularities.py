"""Irregularities that cross walls, columns, openings or a turned plan must not hide."""

import pytest
from pytest import approx

from tests.support.buildings import (
    UBC,
    box_plan,
    building,
    door,
    frame_plan,
    irregular,
    rectangle,
    run,
    springs,
    statuses,
    wall,
)
from tests.support.plans import placed

ASCE = {"SDS": 0.8, "SD1": 0.5, "S1": 0.4, "I": 1, "R": 5, "Cd": 5, "TL": 8}
UBC94 = {"Z": 0.3, "I": 1, "S": 1.2, "Rw": 6}
PLACINGS = [(0, False), (30, True), (45, False), (118, False)]


def stacked(lower, upper, storeys=(1, 2), code="ubc97", **sections):
    given = {"ubc97": UBC, "ubc94": UBC94, "asce7-16": ASCE}[code]
    data = building(lower, storeys[0], codes={code: given}, analysis={"wall_model": "wide-column"}, **sections)
    data["plans"]["upper"] = upper
    data["storeys"].append({"plan": "upper", "height": 3.2, "repeat": storeys[1]})
    return data


def with_x_walls(*spans, thickness=0.25, **keys):
    """The same stretches of wall on both long sides."""
    plan = box_plan()
    del plan["walls"]["S"], plan["walls"]["N"]
    for index, (start, end) in enumerate(spans):
        plan["walls"] |= {
            f"{side}{index}": wall(start, y, end, y, thickness, **keys) for side, y in (("S", 0), ("N", 12))
        }
    return plan


def with_columns(plan, *points, size=0.4):
    return plan | {"columns": {f"C{i}": {"at": list(at), "size": [size, size]} for i, at in enumerate(points)}}


@pytest.mark.parametrize("placing", PLACINGS)
@pytest.mark.parametrize("upper_storeys", [1, 3])
def test_cross_walls_and_gravity_columns_do_not_hide_a_setback(placing, upper_storeys):
    lower, upper = (with_columns(with_x_walls(span), *rectangle(20, 12)) for span in ((4, 16), (7, 13)))
    finding = irregular(run(placed(stacked(lower, upper, (2, upper_storeys)), *placing)), "setback")
    assert (finding["present"], finding["value"], finding["storey"]) == (True, approx(2), "3")


@pytest.mark.parametrize(("length", "present"), [(4.6, True), (4.65, False)])
def test_walls_that_shorten_between_fixed_outer_ends_are_a_setback(length, present):
    data = stacked(with_x_walls((1, 7), (13, 19)), with_x_walls((1, 1 + length), (19 - length, 19)))
    finding = irregular(run(data), "setback")
    assert (finding["present"], finding["value"]) == (present, approx(6 / length))


def test_frames_do_not_hide_a_setback_of_the_walls_of_a_dual_system():
    frames = frame_plan([0, 10, 20], [2, 10])
    del frames["slab"]
    lower, upper = (frames | with_x_walls(span) for span in ((4, 16), (7, 13)))
    assert irregular(run(stacked(lower, upper)), "setback")["value"] == approx(2)


@pytest.mark.parametrize("placing", PLACINGS[:2])
@pytest.mark.parametrize(("bays", "ratio"), [(1, 1), (2, 2), (3, 4 / 3)])
def test_only_a_small_top_storey_is_a_penthouse(placing, bays, ratio):
    lines = [0, 5, 10, 15, 20]
    data = stacked(frame_plan(lines, [0, 6]), frame_plan(lines[: bays + 1], [0, 6]), (2, 1))
    assert irregular(run(placed(data, *placing)), "setback")["value"] == approx(ratio)


@pytest.mark.parametrize("code", ["ubc97", "ubc94", "asce7-16"])
@pytest.mark.parametrize("columns", [[], [(13.75, 0), (13.75, 12)]])
@pytest.mark.parametrize("placing", PLACINGS[:2])
def test_an_overhang_is_an_in_plane_discontinuity(code, columns, placing):
    data = stacked(with_columns(with_x_walls((6, 11.5)), *columns), with_x_walls((6, 14)), code=code)
    finding = irregular(run(placed(data, *placing)), "in-plane-offset")
    assert (finding["present"], finding["value"], finding["storey"]) == (True, approx(2.5 / 0.25), "2")


@pytest.mark.parametrize(
    ("lower", "upper", "present"),
    [
        (with_x_walls((6, 13.76)), with_x_walls((6, 14)), False),
        (with_x_walls((6, 13.74)), with_x_walls((6, 14)), True),
        (with_x_walls((6, 14)), with_x_walls((7, 13)), False),
        (with_x_walls((6, 14), openings=[door(2, 3.9)]), with_x_walls((6, 14)), False),
        (with_x_walls((6, 14), openings=[door(2, 4.1)]), with_x_walls((6, 14)), True),
        (with_x_walls((6, 7.9), (12.1, 14)), with_x_walls((6, 14)), True),
        (with_x_walls((6, 14), openings=[door(5, 2)]), with_x_walls((6, 12)), True),
        (with_x_walls((6, 14), openings=[door(3, 2)]), with_x_walls((6, 10), (10, 14)), False),
        (with_x_walls((6, 14), openings=[door(1)]), with_x_walls((6, 14), openings=[door(5)]), False),
    ],
)
def test_what_a_wall_must_have_below_it(lower, upper, present):
    assert irregular(run(stacked(lower, upper, (1, 1), "ubc94")), "in-plane-offset")["present"] == present


STEEL = {"reinforcement": {"horizontal": "2xT12@150"}}


@pytest.mark.parametrize("placing", PLACINGS[:3])
def test_a_gravity_column_or_a_turned_plan_does_not_hide_a_weak_storey(placing):
    """With equal steel, half of the length of wall has half of the strength."""
    lower, upper = (with_x_walls(*spans, **STEEL) for spans in ([(2, 7)], [(2, 7), (13, 18)]))
    supports = [(x, y) for x in (13.2, 17.8) for y in (0, 12)]
    result = run(placed(stacked(with_columns(lower, *supports), upper, (1, 4)), *placing))
    assert irregular(result, "weak-storey")["value"] == approx(0.5)
    assert statuses(result, "system.weak-storey") == {"fail"}


def test_a_wall_building_with_a_gravity_column_can_be_shown_to_have_no_weak_storey():
    plan = with_columns(box_plan(**STEEL), (10, 6))
    finding = irregular(run(stacked(plan, plan)), "weak-storey")
    assert (finding["present"], finding["value"]) == (False, approx(1))


@pytest.mark.parametrize(("thickness", "present"), [(0.32, True), (0.31, None)])
def test_walls_that_are_not_designed_can_show_a_weak_storey_but_not_its_absence(thickness, present):
    data = stacked(box_plan(), box_plan(thickness=thickness), code="ubc94")
    assert irregular(run(data), "weak-storey")["present"] is present


def test_smaller_columns_below_make_a_weak_storey():
    lower, upper = (frame_plan([0, 5, 10], [0, 6], column=(size, size)) for size in (0.3, 0.5))
    assert irregular(run(stacked(lower, upper)), "weak-storey")["value"] == approx(0.36)


@pytest.mark.parametrize(("strength", "present"), [(790, True), (810, False)])
def test_storey_springs_are_tested_by_their_given_strengths(strength, present):
    data = springs([500, 500], [1e5, 1e5], codes={"ubc97": UBC})
    for storey, given in zip(data["storeys"], ([1000, strength], 1000), strict=True):
        storey["strength"] = given
    assert irregular(run(data), "weak-storey")["present"] is present


@pytest.mark.parametrize("placing", PLACINGS[1:])
def test_a_turned_plan_does_not_hide_a_soft_storey(placing):
    """Soft along x and very flexible along y, so that a push between the two shows little of the first."""
    lower, upper = (frame_plan([0, 4, 8], [0, 9], column=(depth, 0.25), beam=(0.3, 1.2)) for depth in (0.5, 0.9))
    data = stacked(lower, upper, (1, 3))
    square, turned = (irregular(run(each), "soft-storey") for each in (data, placed(data, *placing)))
    assert square["present"]
    assert (turned["present"], turned["value"]) == (True, approx(square["value"], rel=0.02))


@pytest.mark.parametrize("placing", PLACINGS[1:])
def test_a_turned_plan_does_not_hide_torsion(placing):
    plan = with_x_walls((9, 11))
    plan["walls"]["E"] = wall(11, 3.5, 11, 8.5)
    data = building(plan, 2, codes={"ubc94": UBC94})
    square, turned = (irregular(run(each), "torsion")["value"] for each in (data, placed(data, *placing)))
    assert square > 1.2
    assert turned >= square * (1 - 1e-6)


@pytest.mark.parametrize(
    "slab",
    [
        {"openings": [rectangle(3.2, 2, 16.8, 10)]},
        {"outline": [[0, 0], [20, 0], [20, 10], [17.8, 10], [16.8, 11], [16.8, 12], [0, 12]]},
        {"outline": [[0, 0], [20, 0], [20, 10], [17.3, 10], [16.95, 10.15], [16.8, 10.5], [16.8, 12], [0, 12]]},
    ],
)
def test_a_re_entrant_corner_drawn_as_an_opening_or_rounded(slab):
    plan = box_plan()
    plan["slab"] |= slab
    finding = irregular(run(building(plan, codes={"ubc94": UBC94})), "re-entrant-corner")
    assert (finding["present"], finding["value"]) == (True, approx(0.16))


@pytest.mark.parametrize("placing", PLACINGS[:2])
@pytest.mark.parametrize(("depth", "present"), [(6.1, True), (5.9, False)])
def test_a_slot_in_one_floor_is_a_change_of_diaphragm(placing, depth, present):
    slotted = box_plan()
    slotted["slab"]["openings"] = [rectangle(2, depth, 4, 2)]
    finding = irregular(run(placed(stacked(slotted, box_plan(), code="ubc94"), *placing)), "diaphragm")
    assert (finding["present"], finding["value"]) == (present, approx(depth / 12))


@pytest.mark.parametrize(("end", "storeys", "ratio"), [(12, (1, 2), 1), (12, (2, 2), 4), (3, (1, 2), 4)])
def test_the_outer_walls_of_a_basement_are_no_setback(end, storeys, ratio):
    sides = {"S": wall(0, 0, 20, 0), "N": wall(0, 12, 20, 12), "W": wall(0, 0, 0, 12), "E": wall(20, 0, 20, end)}
    data = stacked(box_plan() | {"walls": sides}, box_plan(), storeys, "ubc94")
    data["plans"]["upper"]["walls"]["E"] = wall(20, 0, 20, 3)
    assert irregular(run(data), "setback")["value"] == approx(ratio)


def walls_round(outline, **keys):
    sides = zip(outline, [*outline[1:], outline[0]], strict=True)
    return {f"R{index}": wall(*start, *end, **keys) for index, (start, end) in enumerate(sides)}


@pytest.mark.parametrize(("height", "present"), [(1.2, False), (1.4, True)])
def test_storeys_with_large_windows_are_no_basement(height, present):
    """Four windows, 4 m wide, take a tenth of the outer face when they are 1.28 m tall."""
    lower = box_plan() | {"walls": walls_round(rectangle(20, 12), openings=[door(1, 4, height, 1)])}
    data = stacked(lower, box_plan(), (1, 2), "ubc94") | {"analysis": {}}
    assert irregular(run(data), "setback")["present"] == present


@pytest.mark.parametrize("placing", PLACINGS[:2])
def test_the_walls_of_a_basement_may_follow_a_recess(placing):
    outline = [[0, 0], [20, 0], [20, 12], [15, 12], [15, 11], [5, 11], [5, 12], [0, 12]]
    upper = box_plan()
    upper["slab"]["outline"], upper["walls"]["N"] = outline, wall(7.5, 11, 12.5, 11)
    data = stacked({"slab": dict(upper["slab"]), "walls": walls_round(outline)}, upper, (1, 2), "ubc94")
    assert not irregular(run(placed(data, *placing)), "setback")["present"]


@pytest.mark.parametrize(("thickness", "present"), [(0.4, False), (0.25, True)])
def test_a_lower_basement_is_weak_by_its_walls_and_not_by_the_steel_above(thickness, present):
    lower = box_plan() | {"walls": walls_round(rectangle(20, 12), thickness=thickness)}
    steel = {"reinforcement": {"horizontal": "2xT16@100"}}
    data = stacked(lower, box_plan(), (1, 4))
    data["plans"]["top"] = box_plan() | {"walls": walls_round(rectangle(20, 12), thickness=0.4, **steel)}
    data["storeys"].insert(1, {"plan": "top", "height": 3.2})
    assert irregular(run(data), "weak-storey")["present"] == present


@pytest.mark.parametrize(("roof", "ratio"), [(4, 1), (16, 2)])
def test_a_stair_roof_makes_no_irregularity_of_a_light_roof_or_of_its_own_shape(roof, ratio):
    stair = walls_round(rectangle(4, 4, 8, 4))
    floor, top = (box_plan(dead=dead) for dead in (8, roof))
    floor["walls"] = top["walls"] = floor["walls"] | stair
    data = stacked(floor, top, (2, 1), "ubc94", unit_weight=0)
    outline = [[8, 4], [14, 4], [14, 6], [12, 6], [12, 8], [8, 8]]
    data["plans"]["stair"] = {"slab": {"outline": outline, "dead": 6}, "walls": stair}
    data["storeys"].append({"plan": "stair", "height": 3})
    result = run(data)
    assert irregular(result, "mass")["value"] == approx(ratio)
    assert not irregular(result, "re-entrant-corner")["present"]
