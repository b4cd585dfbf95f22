"""A building is checked along its own axes, so turning or mirroring its plan changes nothing."""

import json
import math
from collections import Counter

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import (
    UBC,
    box_plan,
    building,
    checks,
    example,
    frame_plan,
    irregular,
    irregular_walls,
    rectangle,
    refusal,
    run,
    springs,
    wall,
)
from tests.support.plans import placed
from tests.support.transforms import mapped
from zilzal._building.axes import Axis, design_pairs

CODES = example("dual-ten-codes")["codes"]


def to_millimetres(data):
    return mapped(data, lambda x, y: (round(x, 3), round(y, 3)))


def with_noise(data, seed, reach):
    random = np.random.default_rng(seed)
    return mapped(data, lambda *point: (point + random.uniform(-reach, reach, 2)).tolist())


def pairs(data):
    return {pair[0].name: pair[0].degrees for pair in design_pairs(zilzal.from_dict(data)._structure)}


def box(**sections):
    plan = box_plan(18, 12, 4)
    plan["walls"]["W"] = wall(0, 3, 0, 9)
    return building(plan, 2, **{"codes": {"ubc97": UBC}} | sections)


def untidy_box():
    data = box()
    data["plans"]["typical"]["walls"] = with_noise(data, 1, 0.12)["plans"]["typical"]["walls"]
    return data


def dual():
    plan = frame_plan([0, 5, 11], [0, 4, 9])
    plan["columns"]["C11"] |= {"size": [0.4, 0.7], "angle": 25}
    plan["walls"] = {"A": wall(1, 2, 4, 2), "B": wall(8, 5, 8, 8)}
    return building(plan, 2)


def core():
    data = box()
    data["plans"]["typical"]["walls"] |= {"a": wall(5, 4, 8, 4), "b": wall(5, 4, 5, 7)}
    return data


def findings(result):
    statuses = Counter((check["id"], check["status"]) for check in result["checks"] if check["checked"])
    return result["verdict"], statuses, [(each["id"], each["present"]) for each in result["irregularities"]]


def figures(result):
    checked = {name: each for name, each in result["directions"].items() if each["checked"]}
    walls = [each for storeys in result["design"]["walls"].values() for each in storeys if each]
    return [
        *sorted(each["base_shear"] for each in checked.values()),
        *sorted(each["rho"] or 0 for each in checked.values()),
        *sorted(row["drift"] for name in checked for sense in "+-" for row in result["drifts"][name + sense]),
        *(step["value"] for each in walls for step in each["steps"] if step["symbol"] == "delta_u"),
        *(each[key] for each in walls for key in ("V", "boundary_steel")),
    ]


@pytest.mark.parametrize(
    ("make", "code", "method", "degrees", "mirrored"),
    [
        (untidy_box, "syria-2012-ubc", "static", 45, False),
        (untidy_box, "syria-1995", "static", 200.3, True),
        (untidy_box, "japan-bsl", "static", 1.5, False),
        (core, "asce7-16", "spectrum", 118, True),
        (core, "snip-ii-7-81", "static", 33, False),
        (lambda: two_angle_cores(2), "ubc97", "static", 37.3, True),
        (dual, "ubc97", "spectrum", 71, True),
        (dual, "ec8", "static", -20, False),
        (lambda: irregular_walls(2), "ubc94", "static", 53, True),
    ],
)
def test_turning_and_mirroring_change_no_check_force_drift_or_steel(make, code, method, degrees, mirrored):
    data = make() | {"codes": {code: CODES[code]}, "analysis": {"method": method, "wall_model": "wide-column"}}
    square, turned = run(data), run(to_millimetres(placed(data, degrees, mirrored)))
    assert findings(turned) == findings(square)
    assert figures(turned) == approx(figures(square), rel=5e-3)  # the turned plan is rounded to millimetres


def test_x_and_y_of_a_turned_plan_are_reported_in_global_axes_but_not_checked():
    result = run(placed(box(), 30, mirrored=False))
    found = {name: (each["angle"], each["checked"]) for name, each in result["directions"].items()}
    assert found == {"x": (0, False), "y": (90, False), "u1": (approx(30), True), "v1": (approx(120), True)}
    for name, (degrees, _) in found.items():
        shear = np.sum([each[0]["shear"] for each in result["cases"][name + "+"]["members"].values()], axis=0)
        along = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
        assert shear == approx(result["directions"][name]["base_shear"] * along, abs=1e-6)
    eccentricities = {name: each["torsion"]["eccentricity"][0] for name, each in result["directions"].items()}
    assert eccentricities["u1"] == approx(0.05 * 12)
    assert eccentricities["x"] == approx(0.05 * (18 * 0.5 + 12 * math.sqrt(3) / 2))
    assert {case[:-1] for each in result["combinations"] for case in each["cases"]} == {"u1", "v1"}
    subjects = {check["subject"]: check["checked"] for check in checks(result, "drift")}
    assert subjects == {name + sense: checked for name, (_, checked) in found.items() for sense in "+-"}


def test_a_drift_over_its_limit_along_x_of_a_turned_plan_is_listed_but_is_no_pass_and_no_failure():
    data = building(box_plan(18, 12, 2), 6, codes={"ubc97": UBC})
    over = [each for each in checks(run(placed(data, 30, False)), "drift", "x+") if each["value"] > each["limit"]]
    assert {each["status"] for each in over} == {"not applicable"}


def two_angle_cores(storeys):
    walls = {"a": wall(1, 1, 5, 1), "b": wall(1, 1, 1, 5), "c": wall(17, 13, 13, 13), "d": wall(17, 13, 17, 9)}
    slab = {"outline": rectangle(18, 14), "dead": 7, "live": 2}
    return building({"slab": slab, "walls": walls}, storeys, codes={"ubc97": UBC})


def test_l_shaped_cores_that_pass_along_their_walls_fail_along_their_weak_diagonal():
    result = run(two_angle_cores(8))
    assert abs(result["directions"]["u1"]["angle"]) == approx(45)  # the axis of symmetry of an equal angle
    failed = {check["subject"][:-1] for check in checks(result, "drift") if check["status"] == "fail"}
    assert [result["directions"][name]["angle"] % 180 for name in failed] == [approx(45)]


@pytest.mark.parametrize(("ratio", "expected"), [(1.05, [0]), (1.052, [0, 30])])
def test_principal_axes_are_added_once_their_period_differs_from_the_grid_s(ratio, expected):
    """Along x, 30 degrees from the stiffest direction, the flexibility is cos² 30 + f sin² 30."""
    turn = Axis("", math.radians(30), 0).pair
    flexibility = turn.T @ np.diag([1, (ratio**2 - 0.75) / 0.25]) @ turn
    found = design_pairs(zilzal.from_dict(box())._structure, flexibility)
    assert [pair[0].degrees for pair in found] == approx(expected)


def test_turned_columns_under_square_beams_give_their_own_axes():
    plan = frame_plan([0, 5], [0, 5])
    for column in plan["columns"].values():
        column |= {"size": [1.0, 0.25], "angle": 30}
    directions = run(building(plan, codes={"ubc97": UBC}))["directions"]
    assert directions["u1"]["angle"] == approx(30, abs=3)  # the beams restrain the heads along x and y


def test_a_spectrum_s_peaks_are_combined_in_the_axes_in_which_they_are_reported():
    """Each mode of this plan moves along one of its walls, so its shears along x and y are in a fixed ratio."""
    data = building(box_plan(18, 12, 4), 2, codes={"ubc97": UBC}, analysis={"method": "spectrum"})
    result = run(placed(data, 30, mirrored=False))
    shear = result["directions"]["u1"]["base_shear"]
    assert result["cases"]["u1+"]["storey_shears"][0] == approx([shear * math.sqrt(3) / 2, shear / 2])


@pytest.mark.parametrize("seed", range(10))
def test_two_centimetres_of_noise_leave_a_plan_square(seed):
    assert pairs(with_noise(box(), seed, 0.02)) == {"x": 0}


@pytest.mark.parametrize(("offset", "is_skew"), [(0.29, False), (0.31, True)])
def test_a_wall_is_non_parallel_once_it_leaves_the_grid_by_its_thickness_and_the_tolerance(offset, is_skew):
    data = box()
    data["plans"]["typical"]["walls"]["S"] = wall(7, 0, 11, offset, thickness=0.25)
    assert irregular(run(data), "non-parallel")["present"] is is_skew


@pytest.mark.parametrize(("moved", "name"), [(0.049, "x"), (0.051, "u1")])
def test_a_plan_is_turned_once_a_corner_moves_by_the_tolerance(moved, name):
    assert list(pairs(placed(box(), math.degrees(moved / math.hypot(9, 6)), mirrored=False))) == [name]


@pytest.mark.parametrize(("share", "expected"), [(0.15, {"x": 0}), (0.16, {"x": 0, "u1": 30})])
def test_a_skew_grid_with_a_real_share_has_its_own_axes(share, expected):
    data = box()
    length = 18 * share / (1 - share)
    data["plans"]["typical"]["walls"]["D"] = wall(6, 4, 6 + length * math.sqrt(3) / 2, 4 + length / 2)
    assert pairs(data) == approx(expected)


def test_a_round_plan_is_checked_every_fifteen_degrees():
    ring = [(10 * math.cos(angle), 10 * math.sin(angle)) for angle in np.linspace(0, 2 * math.pi, 15)]
    walls = {f"W{n}": wall(*ring[n], *np.mean(ring[n : n + 2], axis=0).tolist()) for n in range(14)}
    data = building({"slab": {"outline": [list(point) for point in ring[:-1]], "dead": 8}, "walls": walls})
    assert np.diff(sorted(pairs(data).values())) == approx([15] * 5, abs=0.3)


@pytest.mark.parametrize(
    ("angle", "expected"), [(0, {"u1": 30, "x": 0}), (120.5, {"u1": 30.5}), (75, {"u1": 30, "u2": -15})]
)
def test_a_given_angle_adds_axes_and_hides_none(angle, expected):
    assert pairs(placed(box(analysis={"angle": angle}), 30, mirrored=False)) == approx(expected)


def test_only_the_axes_of_one_pair_act_together():
    result = run(box(analysis={"angle": 30, "orthogonal": "100-30"}))
    together = {frozenset(case[:-1] for case in each["cases"]) for each in result["combinations"]}
    assert together == {frozenset(), frozenset("xy"), frozenset({"u1", "v1"})}


def test_an_angle_is_refused_where_it_cannot_be_used():
    for data in (box(analysis={"directions": ["x"]}), springs([100, 100], [1e4, 1e4], analysis={})):
        data["analysis"]["angle"] = 30
        assert "angle" in str(refusal(data))


def test_one_direction_stays_global_and_a_load_case_keeps_its_name():
    data = placed(box(analysis={"directions": ["x"]}), 30, mirrored=False)
    assert list(run(data)["directions"]) == ["x"]
    assert pairs(data | {"analysis": {}, "loads": {"u1+": {"x": [1, 1]}}}) == approx({"u2": 30})


def test_a_beam_drawn_in_two_pieces_is_still_a_bay():
    data = building(frame_plan([0, 14], [0, 14]), codes={"ubc97": UBC})
    whole = run(data)["directions"]["x"]["rho"]
    assert 1 < whole < 1.5
    beams = data["plans"]["typical"]["beams"]
    for name, y in (("X0", 0), ("X1", 14)):
        beams[name + "b"] = beams[name] | {"from": [2, y]}
        beams[name]["to"] = [2, y]
    assert run(data)["directions"]["x"]["rho"] == approx(whole)


def test_the_two_etabs_patterns_of_a_turned_case_add_up_to_its_loads(tmp_path):
    data = placed(box(), 30, mirrored=False)
    (tmp_path / "turned.json").write_text(json.dumps(data))
    zilzal.convert(tmp_path / "turned.json", tmp_path / "turned.e2k")
    loads = zilzal.load(tmp_path / "turned.e2k")._structure.loads
    total = sum(case.forces for case in loads if case.name in ("EU1PX", "EU1PY"))
    assert total / 1e3 == approx(np.array(run(data)["cases"]["u1+"]["loads"]), rel=1e-3)


def test_a_notch_drawn_as_an_opening_is_a_notch_in_spite_of_a_sliver():
    data = box()
    data["plans"]["typical"]["slab"]["openings"] = [rectangle(5, 2.5, 12.999, 9.499)]
    assert irregular(run(data), "re-entrant-corner")["present"]
