"""Regularity, the behaviour factor, the user's spectrum and second-order effects under Eurocode 8."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import (
    G,
    box_plan,
    building,
    checks,
    door,
    frame_plan,
    irregular,
    irregular_dual,
    irregular_walls,
    pierced,
    push,
    rectangle,
    refusal,
    run,
    springs,
    statuses,
    wall,
)
from tests.support.plans import placed

SITE = {"ag": 0.2, "soil": "B", "spectrum": 1, "I": 1}


def under(data, **given):
    return run(data | {"codes": {"ec8": SITE | given}})


def q_check(data, **given):
    (check,) = checks(under(data, **given), "system.q")
    return check


def walls_around_the_centre(distance, storeys=5):
    """Four like weightless walls on a square floor: r is root 2 times their distance, and ls is 24 / root 6."""
    low, high = 12 - distance, 12 + distance
    walls = {"A": wall(9, low, 15, low), "B": wall(9, high, 15, high), "C": wall(low, 9, low, 15)}
    plan = {"slab": {"outline": rectangle(24, 24), "dead": 7}, "walls": walls | {"D": wall(high, 9, high, 15)}}
    return building(plan, storeys, 3, unit_weight=0)


@pytest.mark.parametrize("placing", [(0, False), (40, True)])
@pytest.mark.parametrize(("distance", "flexible"), [(4, True), (6.8, True), (7.0, False)])
def test_a_central_core_is_torsionally_flexible(distance, flexible, placing):
    result = under(placed(walls_around_the_centre(distance), *placing), q=3.5)
    finding, (check,) = irregular(result, "torsional-radius"), checks(result, "system.q")
    assert (finding["present"], finding["value"]) == (flexible, approx(distance * 12**0.5 / 24, rel=0.005))
    assert (check["status"], check["limit"]) == (("fail", 3) if flexible else ("pass", 4))


@pytest.mark.parametrize(("east", "eccentric"), [(12.5, True), (13.5, False)])
def test_eccentricity_against_the_torsional_radius(east, eccentric):
    data = building(box_plan(), 3, unit_weight=0)
    data["plans"]["typical"]["walls"]["E"] = wall(east - 1.5, 3.5, east - 1.5, 8.5)
    data["plans"]["typical"]["walls"]["W"] = wall(3, 3.5, 3, 8.5)
    half = (east - 4.5) / 2
    ratio = (10 - 3 - half) / math.hypot(half, 6)
    finding = irregular(under(data, q=2, eccentricity_limit=0.38), "eccentricity")
    assert (finding["present"], finding["value"]) == (eccentric, approx(ratio, rel=0.01))


@pytest.mark.parametrize(("width", "slender"), [(48.1, True), (47.9, False)])
def test_slenderness_in_plan(width, slender):
    data = placed(building(box_plan(width)), 30, False)
    assert irregular(under(data, q=1.5), "plan-slenderness")["present"] == slender


@pytest.mark.parametrize(("depth", "present"), [(2.9, True), (2.8, False)])
def test_each_recess_is_limited_to_a_twentieth_of_the_floor(depth, present):
    plan = box_plan()
    plan["slab"]["outline"] = [[0, 0], [2, 0], [2, depth], [6, depth], [6, 0], *rectangle(20, 12)[1:]]
    finding = irregular(under(building(plan), q=1.5), "re-entrant-corner")
    assert (finding["present"], finding["value"]) == (present, approx(4 * depth / (240 - 4 * depth), rel=1e-4))


def stepped(*faces):
    data = building(box_plan(length=5))
    data["plans"]["typical"]["walls"] |= {"W": wall(7, 3, 7, 9), "E": wall(13, 3, 13, 9)}
    for west, east in faces:
        outline = rectangle(east - west, 12, west)
        data["storeys"].append({"plan": "typical", "height": 3.2, "set": {"slab": {"outline": outline}}})
    return data


@pytest.mark.parametrize(
    ("faces", "present"),
    [
        ([(1.95, 18.05)], False),
        ([(2.05, 17.95)], True),
        ([(1.95, 20)], False),
        ([(2.05, 20)], True),
        ([(1.8, 20), (3.4, 20), (4.8, 20), (5.9, 20)], False),
        ([(1.8, 20), (3.4, 20), (4.8, 20), (6.1, 20)], True),
    ],
)
def test_setbacks_of_the_floors(faces, present):
    assert irregular(under(stepped(*faces), q=1.5), "setback")["present"] == present


def test_a_wall_that_stops_under_a_floor_is_irregular():
    plan = box_plan()
    plan["walls"]["M"] = wall(10, 4, 10, 8)
    data = building(plan, 3)
    assert not irregular(under(data, q=3), "interrupted-wall")["present"]
    data["storeys"].append({"plan": "typical", "height": 3.2, "omit": ["M"]})
    assert irregular(under(data, q=3), "interrupted-wall")["present"]


def test_even_drifts_do_not_excuse_a_heavy_floor():
    data = building(box_plan(), 3)
    data["storeys"] += [
        {"plan": "typical", "height": 3.2, "set": {"slab": {"dead": 27}}},
        {"plan": "typical", "height": 3.2, "repeat": 2},
    ]
    result = under(data, q=3.3)
    assert irregular(result, "mass")["present"]
    assert statuses(result, "method") == statuses(result, "system.q") == {"fail"}
    assert q_check(data, ductility="DCM")["value"] == approx(0.8 * 3)


def three_walls_each_way():
    plan = box_plan()
    plan["walls"] |= {"X": wall(3, 6, 8, 6), "Y": wall(10, 3.5, 10, 8.5)}
    return plan


@pytest.mark.parametrize(
    ("plan", "storeys", "ductility", "q"),
    [
        (box_plan(), 5, "DCL", 1.5),
        (box_plan(), 5, "DCM", 3),
        (box_plan(), 5, "DCH", 4),
        (three_walls_each_way(), 5, "DCH", 4.4),
        (box_plan(length=8), 3, "DCM", 3 * (1 + 9.6 / 8) / 3),
        (box_plan(length=8), 1, "DCH", 4 * 0.5),
        (box_plan(length=8, openings=[door(3.4)]), 6, "DCH", 4.5 * 1.2),
        (box_plan(length=8, openings=[door(3.4, 1.2, 3.1)]), 6, "DCH", 4),
        (frame_plan([0, 6, 12], [0, 6, 12]), 1, "DCM", 3 * 1.1),
        (frame_plan([0, 6, 12], [0, 6]), 4, "DCM", 3 * 1.2),
        (frame_plan([0, 6, 12], [0, 6, 12]), 4, "DCH", 4.5 * 1.3),
        (frame_plan([0, 9, 18, 27], [0, 3, 6]), 4, "DCM", 3 * 1.15),
        (frame_plan([0, 6, 12], [0, 6, 12]) | {"beams": {}}, 1, "DCH", 2),
    ],
)
def test_the_behaviour_factor_of_table_5_1(plan, storeys, ductility, q):
    check = q_check(building(plan, storeys), ductility=ductility)
    assert (check["value"], check["status"]) == (approx(q), "pass")


@pytest.mark.parametrize(
    ("length", "shares", "name"),
    [
        (1.0, (0, 0.35), "frame"),
        (1.4, (0.35, 0.5), "frame-equivalent-dual"),
        (1.9, (0.5, 0.65), "wall-equivalent-dual"),
        (4.0, (0.65, 1), "uncoupled-walls"),
    ],
)
def test_the_walls_share_of_the_base_shear_sets_the_type(length, shares, name):
    plan = frame_plan([0, 6, 12, 18], [0, 6, 12, 18])
    start, end = 9 - length / 2, 9 + length / 2
    plan["walls"] = {f"WX{at}": wall(start, at, end, at) for at in (1, 17)}
    plan["walls"] |= {f"WY{at}": wall(at, start, at, end) for at in (1, 17)}
    result = under(building(plan, 5), ductility="DCM", eccentricity=0)
    in_walls = sum(abs(result["cases"]["x+"]["members"][each][0]["shear"][0]) for each in plan["walls"])
    assert shares[0] < in_walls / result["directions"]["x"]["base_shear"] < shares[1]
    assert f"'{name}, DCM'" in checks(result, "system.q")[0]["note"]


def test_the_factor_that_is_found_is_the_one_that_the_forces_use():
    data = walls_around_the_centre(4)
    found, given = (under(data, **each)["directions"]["x"]["base_shear"] for each in ({"ductility": "DCM"}, {"q": 2}))
    assert found == approx(given)


def test_a_named_type_is_held_to_the_members():
    check = q_check(building(box_plan(), 5), ductility="DCH", system="coupled-walls")
    assert (check["value"], check["limit"], check["status"]) == (approx(5.4), 4, "fail")


def test_storey_springs_can_fail_on_q_but_cannot_pass():
    data = springs([900] * 4, [2e5] * 4)
    assert [q_check(data, q=q)["status"] for q in (1.5, 5.4, 5.41)] == ["pass", "not evaluated", "fail"]
    assert q_check(data, ductility="DCH", system="uncoupled-walls")["value"] == approx(4.4)
    assert "missing system" in refusal(data | {"codes": {"ec8": SITE | {"ductility": "DCM"}}})


@pytest.mark.parametrize(("ag", "status"), [(0.083, "pass"), (0.084, "fail")])
def test_low_ductility_is_for_low_seismicity(ag, status):
    assert statuses(under(building(box_plan()), ag=ag, ductility="DCL"), "system.ductility") == {status}


@pytest.mark.parametrize(("height", "given", "found"), [(4, {}, {"pass"}), (4.01, {}, {"fail"}), (5, {"T": 1}, set())])
def test_the_period_formula_ends_at_40_m(height, given, found):
    assert statuses(under(springs([900] * 10, height=height), q=3, **given), "period.height") == found


@pytest.mark.parametrize("period", [0.05, 0.3, 1.0, 3.0])
def test_the_code_s_elastic_spectrum_as_a_table_gives_the_code_s_forces(period):
    """So the importance factor, the rising branch and the floor of 0.2 ag all apply."""
    data = springs([1000], [1000 / G * (2 * math.pi / period) ** 2], analysis={"method": "spectrum"})
    table = [[0, 0.24], [0.15, 0.6], [0.5, 0.6], [1, 0.3], [2, 0.15], [3, 0.15 * 4 / 9], [4, 0.0375]]
    own = data | {"analysis": {"method": "spectrum", "spectrum": table}}
    by_code, by_table = (under(each, I=1.4, q=3.9)["directions"]["x"]["base_shear"] for each in (data, own))
    assert by_table == approx(by_code)


def test_a_spectrum_that_includes_the_importance_factor():
    data = springs([1000], [1e5], analysis={"method": "spectrum", "spectrum": [[0, 0.6], [4, 0.6]]})
    shears = [under(data, I=1.4, q=3, **more)["directions"]["x"]["base_shear"] for more in ({}, {"spectrum_factor": 1})]
    assert shears == approx([280, 200])


@pytest.mark.parametrize(
    ("theta", "p_delta", "stability", "limit", "factor"),
    [
        (0.099, True, "pass", "pass", 1),
        (0.101, False, "fail", "pass", 1),
        (0.101, True, "pass", "pass", 1 / 0.899),
        (0.199, True, "pass", "pass", 1 / 0.801),
        (0.201, True, "not evaluated", "pass", 1 / 0.799),
        (0.301, True, "not evaluated", "fail", 1 / 0.7),
    ],
)
def test_second_order_effects(theta, p_delta, stability, limit, factor):
    stiffness = 3 * 2000 / (theta * 3)
    result = under(springs([2000], [stiffness], analysis={"p_delta": p_delta}), q=3)
    assert (statuses(result, "stability"), statuses(result, "stability.limit")) == ({stability}, {limit})
    elastic = result["directions"]["x"]["base_shear"] / (stiffness - p_delta * 2000 / 3)
    assert result["drifts"]["x+"][0]["drift"] == approx(3 * elastic * factor)


def test_second_order_effects_reach_the_members():
    data = building(frame_plan([0, 6], [0, 6], column=(0.3, 0.3), dead=12), 3, analysis={"p_delta": True})
    raised, plain = under(data, q=3), under(data, q=3, theta_free=0.3)
    theta = max(check["value"] for check in checks(raised, "stability") if check["subject"][0] == "x")
    moments = [np.array(each["cases"]["x+"]["members"]["C00"][0]["moment"]) for each in (raised, plain)]
    assert 0.1 < theta < 0.2
    assert moments[0] == approx(moments[1] / (1 - theta))


@pytest.mark.parametrize(("plan", "status"), [(box_plan(), "pass"), (frame_plan([0, 6], [0, 6]), "fail")])
def test_only_regular_walls_may_take_each_direction_alone(plan, status):
    assert statuses(under(building(plan, 2, analysis={"orthogonal": "none"}), q=1.5), "given.orthogonal") == {status}


def test_a_pushover_applies_the_importance_factor_to_the_user_s_spectrum():
    data = springs(
        [1000],
        [1e5],
        analysis={"method": "spectrum", "spectrum": [[0, 0.2], [4, 0.2]]},
        codes={"ec8": SITE | {"I": 1.4, "q": 3}},
    )
    data["storeys"][0]["strength"] = 900
    assert push(data, to=0.05)["performance"]["n2"]["Sa"] == approx(0.28, rel=0.01)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [irregular_walls, irregular_dual, pierced])
def test_moving_turning_and_mirroring_a_plan_leave_its_shape_and_type_unchanged(make, seed):
    data = make(seed)
    data["storeys"] = data["storeys"][1:2]
    results = [under(each, ductility="DCH") for each in (data, placed(data, 90, True))]
    for id in ("plan-slenderness", "re-entrant-corner", "eccentricity", "torsional-radius"):
        assert irregular(results[1], id)["value"] == approx(irregular(results[0], id)["value"], rel=0.02)
    assert checks(results[1], "system.q")[0]["value"] == approx(checks(results[0], "system.q")[0]["value"])


@pytest.mark.parametrize(("roof", "pendulum"), [(1000, False), (1990, False), (2010, True)])
def test_half_of_the_mass_in_the_upper_third_makes_an_inverted_pendulum(roof, pendulum):
    data = building(box_plan())
    data["storeys"] = [{"plan": "typical", "height": 3, "weight": weight} for weight in (1000, 1000, roof)]
    assert ("inverted-pendulum" in q_check(data, ductility="DCM")["note"]) == pendulum


@pytest.mark.parametrize(("height", "storeys", "q"), [(0.4, 5, 3), (1.55, 5, 3), (1.65, 5, 3.6), (2.2, 1, 3)])
def test_only_tall_openings_in_every_storey_make_coupled_walls(height, storeys, q):
    data = building(box_plan(openings=[door(2, 1, height)]), storeys)
    if storeys < 5:
        data["plans"]["solid"] = box_plan()
        data["storeys"].append({"plan": "solid", "height": 3.2, "repeat": 5 - storeys})
    assert q_check(data, ductility="DCM")["value"] == approx(q)


def test_the_frames_part_of_the_overturning_couples_no_walls():
    """The beams between the walls are too shallow to couple them."""
    plan = frame_plan([0, 5, 10, 15, 20], [0, 4, 8, 12], column=(0.5, 0.5), beam=(0.3, 0.7))
    plan["walls"] = {}
    for name, ends in {"S": (5, 1, 15, 1), "N": (5, 11, 15, 11), "W": (1, 1, 1, 11), "E": (19, 1, 19, 11)}.items():
        points = np.linspace(ends[:2], ends[2:], 11).tolist()
        plan["walls"] |= {f"{name}1": wall(*points[1], *points[4]), f"{name}2": wall(*points[6], *points[9])}
        plan["beams"][name] = {"from": points[4], "to": points[6], "width": 0.2, "depth": 0.1}
    assert "uncoupled-walls" in q_check(building(plan, 8), ductility="DCM")["note"]
