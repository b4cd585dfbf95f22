"""Members that are drawn a little off are joined as if they met, and those further off are named."""

import numpy as np
import pytest
from pytest import approx

from tests.support import untidy
from tests.support.buildings import box_plan, building, changed, frame_plan, rectangle, refusal, run, wall

PUSH = {"loads": {"push": {"x": [100] * 4}}}


def coupled_walls(start=(6, 0), end=(8, 0), **analysis):
    """Two walls in line with a beam between them, and others that keep the floor from turning."""
    plan = {
        "slab": {"outline": rectangle(14, 10), "dead": 7, "live": 2},
        "walls": {"A": wall(2, 0, 6, 0), "B": wall(8, 0, 12, 0), "W": wall(0, 2, 0, 8), "E": wall(14, 2, 14, 8)},
        "beams": {"L": {"from": list(start), "to": list(end), "width": 0.25, "depth": 0.8}},
    }
    return building(plan, 4, analysis=analysis, **PUSH)


def sway(result):
    return result["cases"]["push"]["displacements"][-1][0]


def beam_moment(result):
    return result["cases"]["push"]["members"]["L"][1]["local_moment"][0]


def causes(result):
    return [warning["cause"] for warning in result["warnings"]]


@pytest.mark.parametrize("wall_model", ["wide-column", "membrane"])
@pytest.mark.parametrize(
    ("start", "end"),
    [((6, 0.02), (8, -0.02)), ((6, 0), (7.995, 0)), ((6.045, 0), (7.955, 0)), ((5.96, 0.01), (8.2, 0))],
    ids=["skew", "5 mm short", "45 mm short", "too long"],
)
def test_a_coupling_beam_that_is_drawn_a_little_off_acts_as_if_on_line(start, end, wall_model):
    exact, drawn = (run(coupled_walls(*ends, wall_model=wall_model)) for ends in ((), (start, end)))
    assert (sway(drawn), beam_moment(drawn)) == approx((sway(exact), beam_moment(exact)), rel=0.005)
    assert not causes(drawn)


def test_a_gap_beyond_the_tolerance_is_a_cantilever_with_a_warning_that_names_both_members():
    result = run(coupled_walls(end=(7.945, 0)))
    assert beam_moment(result) == approx(0, abs=1e-6)
    assert causes(result) == ["B and L nearly meet, and are analysed as not joined."]


@pytest.mark.parametrize(("tolerance", "end", "joined"), [("100 mm", 7.91, True), ("10 mm", 7.98, False)])
def test_the_file_sets_the_tolerance(tolerance, end, joined):
    result = run(coupled_walls(end=(end, 0), tolerance=tolerance))
    assert beam_moment(result) == approx(joined * beam_moment(run(coupled_walls())), rel=1e-6, abs=1e-6)
    assert bool(causes(result)) != joined


def test_a_tolerance_in_the_wrong_unit_is_refused():
    assert "must lie between" in refusal(coupled_walls(tolerance=50))


def test_a_beam_that_ends_on_the_face_of_an_enlarged_end_is_joined_to_the_wall():
    plan = box_plan(end_columns={"length": 0.6, "width": 0.7})
    plan["beams"] = {"L": {"from": [7.8, 0.35], "to": [7.8, 11.65], "width": 0.3, "depth": 0.9}}
    result = run(building(plan, 4, **PUSH))
    assert not causes(result)
    assert result["gravity"]["dead"]["members"]["L"][1]["local_moment"][0] < 0


def test_walls_that_are_joined_only_through_a_column_are_named():
    plan = box_plan()
    plan["walls"]["X"] = wall(10, 0.25, 10, 3)
    plan["columns"] = {"C": {"at": [10, 0], "size": [2, 0.6]}}
    assert "Walls S and X nearly meet, and are analysed as separate walls." in causes(run(building(plan, 4, **PUSH)))


def portal(offset):
    columns = {
        name: {"at": [x, y], "size": [0.4, 0.4]} for name, x, y in zip("ABCD", (0, 5, 0, 5), (0, 0, 4, 4), strict=True)
    }
    beams = {
        f"L{y}": {"from": [-offset, y + offset], "to": [5 + offset, y - offset], "width": 0.3, "depth": 0.6}
        for y in (0, 4)
    }
    return building({"slab": {"outline": rectangle(5, 4), "dead": 7}, "columns": columns, "beams": beams}, 4, **PUSH)


def test_a_frame_changes_little_and_smoothly_as_its_beams_leave_the_centres_of_the_columns():
    sways = np.array([sway(run(portal(offset))) for offset in np.linspace(0, 0.14, 8)])
    assert sways == approx(sways[0], rel=0.02)
    assert np.abs(np.diff(sways)).max() < 0.005 * sways[0]


@pytest.mark.parametrize("offset", [0, 0.14])
def test_a_beam_that_runs_on_into_its_columns_loses_none_of_its_weight(offset):
    result = run(portal(offset))
    on_the_ground = sum(result["gravity"]["dead"]["members"][name][0]["axial"] for name in "ABCD")
    beams = 2 * 0.3 * 0.6 * np.hypot(5 + 2 * offset, 2 * offset)
    assert on_the_ground == approx(4 * (7 * 20 + 24 * (4 * 0.16 * 3.2 + beams)))


@pytest.mark.parametrize("wall_model", ["auto", "wide-column", "membrane"])
def test_a_wall_that_is_a_little_askew_stands_on_the_one_beneath(wall_model):
    data = building(box_plan(length=3), 4, analysis={"wall_model": wall_model}, **PUSH)
    askew = changed(data, storeys=[{"plan": "typical", "height": 3.2}])
    askew["storeys"].append({"plan": "typical", "height": 3.2, "repeat": 3, "set": {"S": {"to": [11.5, 0.06]}}})
    assert sway(run(askew)) == approx(sway(run(data)), rel=0.005)


@pytest.mark.parametrize("wall_model", ["wide-column", "membrane"])
def test_walls_that_meet_at_a_closing_angle_tend_to_one_straight_wall(wall_model):
    def kinked(rise):
        plan = box_plan()
        plan["walls"] |= {"S": wall(6, 0, 10, 0), "T": wall(10, 0, 14, rise, 0.3)}
        return sway(run(building(plan, 8, analysis={"wall_model": wall_model}, loads={"push": {"x": [100] * 8}})))

    assert [kinked(rise) for rise in (0.001, 0.07, 0.19, 0.25)] == approx([kinked(0)] * 4, rel=0.02)


def test_three_walls_that_miss_one_point_meet_as_if_in_it():
    def star(off):
        plan = box_plan()
        plan["walls"] = {"A": wall(10 + off, 6, 14, 6), "B": wall(10, 6 + off, 8, 9), "C": wall(10 - off, 6, 8, 3)}
        return untidy.periods(run(building(plan, 4, analysis={"wall_model": "wide-column"}, **PUSH)))

    assert star(0.02) == approx(star(0), rel=0.02)


@pytest.mark.parametrize(("reach", "warned"), [(0.17, False), (0.19, True)])
def test_a_member_that_reaches_outside_the_slab_is_named(reach, warned):
    plan = box_plan()
    plan["walls"]["X"] = wall(17, 10, 20 + reach, 10)
    expected = f"X lies up to {reach} m outside the slab, yet is analysed as held by it."
    assert causes(run(building(plan, 4, **PUSH))) == [expected] * warned


def test_members_outside_the_slab_share_one_warning_and_a_repeated_slip_has_one():
    data = coupled_walls(end=(7.9, 0))
    data["plans"]["typical"]["walls"] |= {"X": wall(12, 9, 15, 9), "Y": wall(-2, 9, 1, 9)}
    data["plans"]["copy"] = data["plans"]["typical"]
    data["storeys"] = [{"plan": name, "height": 3.2, "repeat": 2} for name in data["plans"]]
    assert causes(run(data)) == [
        "B and L nearly meet, and are analysed as not joined.",
        "These members lie up to 2 m outside the slab, yet are analysed as held by it: X, Y.",
    ]


def test_a_beam_over_the_gap_between_two_walls_does_not_hide_it():
    data = coupled_walls(start=(2, 0), end=(12, 0))
    data["plans"]["typical"]["walls"]["B"] = wall(6.1, 0, 12, 0)
    assert causes(run(data)) == ["Walls A and B nearly meet, and are analysed as separate walls."]


@pytest.mark.parametrize(("offset", "warned"), [(0.22, False), (0.24, True), (0.49, True)])
def test_a_column_whose_centre_is_off_the_one_beneath_is_named(offset, warned):
    data = building(frame_plan([0, 6], [0, 5]))
    data["storeys"].append({"plan": "typical", "height": 3.2, "set": {"C00": {"at": [offset, 0]}}})
    assert ["centre of column C00 lies outside" in cause for cause in causes(run(data))].count(True) == warned


@pytest.mark.parametrize("overshoot", [0.27, 0.29, 0.5])
def test_a_beam_that_pokes_out_of_its_column_keeps_its_release_and_its_end_forces(overshoot):
    def pushed(start):
        plan = frame_plan([0, 6], [0, 5])
        plan["beams"]["X0"] |= {"from": [start, 0], "releases": "from"}
        case = run(building(plan, 4, **PUSH))["cases"]["push"]
        return case["displacements"][-1][0], case["members"]["X0"][0]["local_shear"][0]

    assert pushed(-overshoot) == approx(pushed(0), rel=0.005)


def test_the_release_of_a_beam_that_carries_a_wall_is_no_hinge_at_the_edge_of_the_wall():
    plan = frame_plan([0, 6], [0, 5]) | {"walls": {"W": wall(0, 0, 3, 0)}}
    plan["beams"]["X0"]["releases"] = "from"
    data = building(plan)
    data["storeys"].insert(0, {"plan": "typical", "height": 3.2, "omit": ["W"]})
    assert run(data)["gravity"]["dead"]["members"]["X0"][0]["local_moment"][0] > 10


@pytest.mark.parametrize("short_by", [0, 0.002, 0.1])
def test_beams_that_miss_each_other_at_a_corner_still_share_its_slab_equally(short_by):
    plan = frame_plan([0, 6], [0, 6], live=10)
    plan["slab"]["outline"] = rectangle(10, 10, -2, -2)
    plan["beams"]["X0"]["from"] = [short_by, 0]
    members = run(building(plan))["gravity"]["live"]["members"]
    assert [-members[name][0]["local_shear"][0] for name in ("X0", "Y0")] == approx([10 * 100 / 8] * 2, rel=0.005)


@pytest.mark.parametrize(("long", "short"), [(6, 5), (12, 7)])
def test_the_end_shears_of_a_bay_are_half_of_its_trapezoid_and_of_its_triangle(long, short):
    members = run(building(frame_plan([0, long], [0, short], live=10)))["gravity"]["live"]["members"]
    areas = np.array([long * short / 2 - short**2 / 4, short**2 / 4])
    assert [-members[name][0]["local_shear"][0] for name in ("X0", "Y0")] == approx(10 * areas / 2, rel=0.003)


@pytest.mark.parametrize("seed", range(3))
def test_an_untidy_building_has_the_same_periods_however_it_is_described(seed):
    data = untidy.untidy_building(seed)
    data |= {"codes": {}, "analysis": data["analysis"] | {"method": "static"}}
    data["loads"] = {"push": {"x": [70] * len(data["storeys"]), "y": [-30] * len(data["storeys"])}}
    result = run(data)
    assert untidy.imbalance(result) < 1e-6
    for other in (untidy.turned(untidy.mirrored(data), 37), untidy.split(untidy.reordered(data))):
        assert untidy.periods(run(other)) == approx(untidy.periods(result), rel=1e-3)
    assert untidy.periods(run(untidy.with_noise(data, seed))) == approx(untidy.periods(result), rel=0.02)
