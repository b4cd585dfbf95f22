"""Traps that engineers report in other programs, one test each."""

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import (
    UBC,
    E,
    box_plan,
    building,
    changed,
    checks,
    frame_plan,
    irregular_dual,
    irregular_walls,
    refusal,
    run,
    springs,
    step,
    wall,
)

CODES = {"ubc97": UBC}


@pytest.fixture(scope="module")
def walls():
    return run(irregular_walls(2))


def test_01_centre_of_rigidity_is_always_given_and_a_force_there_does_not_turn_the_floor(walls):
    storey, count = walls["storeys"][2], len(walls["storeys"])
    on_floor = np.eye(count)[2]
    arm = storey["centre_of_rigidity"][0] - storey["centre_of_mass"][0]
    case = run(irregular_walls(2) | {"loads": {"P": {"y": 100 * on_floor, "torque": 100 * arm * on_floor}}})["cases"][
        "P"
    ]
    assert case["displacements"][2][2] == approx(0, abs=1e-15)
    assert abs(case["displacements"][-1][2]) > 1e-8


def test_02_eccentricity_has_an_effect_and_its_torques_are_listed(walls):
    plus, minus = (np.array(walls["cases"][name]["loads"]) for name in ("y+", "y-"))
    assert plus[:, 2] == approx(-minus[:, 2])
    assert (plus[:, 2] >= 0.05 * 26 * plus[:, 1] - 1e-9).all()
    assert "cannot twist" in refusal(springs([100], [1e4], loads={"T": {"torque": [5]}}))


def test_03_each_floor_is_shifted_by_its_own_width():
    data = building(box_plan(), codes=CODES)
    data["storeys"].append(
        {"plan": "typical", "height": 3, "set": {"slab": {"outline": [[-4, 0], [20, 0], [20, 12], [-4, 12]]}}}
    )
    result = run(data)
    assert list(result["cases"]) == ["x+", "x-", "y+", "y-"]
    assert result["directions"]["y"]["torsion"]["eccentricity"] == approx([1.0, 1.2])


def test_04_the_amplifier_comes_from_signed_static_cases_whatever_the_method(walls):
    torsion = walls["directions"]["y"]["torsion"]
    assert 1 < max(torsion["Ax"]) <= 3
    assert run(changed(irregular_walls(2), analysis={"method": "spectrum"}))["directions"]["y"]["torsion"] == torsion


def test_05_elastic_and_design_drift_stand_in_one_row(walls):
    row = walls["drifts"]["x+"][1]
    assert (row["drift"], row["inelastic"]) == approx((3.15 * row["elastic_drift"], 3.15 * row["elastic"]))
    assert [(c["value"], c["limit"], c["clause"]) for c in checks(walls, "drift", "x+", "2")] == [
        (row["drift"], row["limit"], "UBC 97 1630.10.2")
    ]


def test_06_drift_has_its_own_forces_and_names_its_reading_of_the_errata():
    x = run(springs([900] * 8, [4e4] * 8, codes=CODES))["directions"]["x"]
    assert x["drift_base_shear"] / x["base_shear"] == approx(x["period"]["design"] / x["period"]["drift"])
    assert x["period"]["drift"] > x["period"]["design"]
    assert "30-7 is kept" in step(x["drift_steps"], "V_drift")["meaning"]


def test_07_reduction_and_scaling_are_separate_and_need_no_gravity_constant():
    data = springs([900] * 6, [[4e4, 9e4]] * 6, codes=CODES, analysis={"method": "spectrum"})
    x, y = run(data)["directions"].values()
    assert step(x["steps"], "reduction")["value"] == approx(1.25 / 4.5)
    assert x["dynamic"]["force_scale"] > y["dynamic"]["force_scale"]
    in_mm = springs([900] * 6, [[40, 90]] * 6, 3000, codes=CODES, analysis=data["analysis"]) | {
        "units": {"force": "kN", "length": "mm"}
    }
    assert run(in_mm)["directions"]["x"]["base_shear"] == approx(x["base_shear"])


def test_08_peaks_have_no_sign_so_both_are_designed_for():
    result = run(changed(irregular_dual(1), analysis={"method": "spectrum", "directions": ["x"]}, system="walls"))
    assert result["cases"]["x+"]["loads"] is None
    peak = max(case["members"]["W2"][0]["axial"] for case in result["cases"].values())
    low = next(each for each in result["combinations"] if each["cases"] and not each["live"])
    head = result["gravity"]["dead"]["members"]["W2"][0]["far_end"]["axial"]
    assert result["envelopes"]["W2"][0]["axial"]["min"] == approx(
        low["dead"] * head - abs(*low["cases"].values()) * peak
    )


def test_09_a_dual_system_gets_a_separate_analysis_of_its_frames():
    result = run(irregular_dual(1))
    assert result["frames_alone"]["y+"]["members"]["W1"][0]["shear"] == [0, 0]
    assert len(result["directions"]["y"]["frame_share"]) == len(result["storeys"])


def test_10_mass_is_itemised_and_loads_on_members_do_not_add_to_it():
    data = building(frame_plan([0, 6], [0, 5]))
    storey = run(data)["storeys"][0]
    expected = {"slab": 210, "walls": 0, "columns": 4 * 0.45**2 * 1.6 * 24, "beams": 22 * 0.18 * 24, "live": 60}
    assert storey["drawn_weights"] == approx(expected)
    data["storeys"][0]["set"] = {"beams": {"dead": 9}}
    assert run(data)["weight"] == approx(storey["weight"]) == sum(expected.values()) - 60


def test_11_equal_periods_give_no_sway_across_the_earthquake():
    result = run(building(frame_plan([0, 5, 10], [0, 5, 10]), 3, codes=CODES, analysis={"method": "spectrum"}))
    roof = result["cases"]["x+"]["displacements"][-1]
    assert roof[1] < 1e-7 * roof[0]
    assert result["directions"]["x"]["shears"] == approx(result["directions"]["y"]["shears"])


def sway(height, **keys):
    data = building({"walls": {"A": wall(0, 0, 6, 0, **keys)}}, height=height, loads={"P": {"x": [100]}})
    return run(data)["cases"]["P"]["displacements"][0][0]


def test_12_the_cracking_factor_acts_on_bending_in_the_walls_plane():
    assert sway(30, stiffness=0.35) - sway(30, stiffness=0.7) == approx(100 * 30**3 / (3 * 0.7 * E * 4.5))


def test_13_shear_deformation_is_included_by_default():
    assert sway(6) == approx(100 * 6**3 / (3 * 0.7 * E * 4.5) + 100 * 6 / (E / 2.4 * 1.25))


def test_14_loose_members_are_refused_and_a_wild_period_is_questioned():
    plan = box_plan()
    plan["columns"] = {"C": {"at": [25, 5], "size": [0.4, 0.4]}}
    assert "C does not touch the slab" in refusal(building(plan))
    data = building(box_plan(), 4, codes=CODES)
    data["storeys"][0]["omit"] = ["W", "E"]
    assert "The period along y" in run(data)["warnings"][0]["cause"]


def test_15_a_mechanism_is_found_even_when_nothing_loads_it():
    data = building(frame_plan([0, 6], [0, 5]), loads={"P": {"x": [10]}})
    data["storeys"][0]["set"] = {"columns": {"base": "pinned"}, "Y0": {"releases": "both"}, "Y1": {"releases": "both"}}
    assert "storey 1 can sway along y freely" in refusal(data)


def test_16_a_loose_joint_is_named_and_told_from_buckling():
    data = building(frame_plan([0, 6], [0, 5]))
    data["plans"]["typical"]["beams"]["K"] = {
        "from": [3, 0],
        "to": [3, 2],
        "width": 0.2,
        "depth": 0.4,
        "releases": "from",
    }
    assert "K can drop or turn freely at the top of storey 1" in refusal(data)
    assert "buckles" in refusal(springs([900], [250], analysis={"p_delta": True}))
