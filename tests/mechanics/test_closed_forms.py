import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import E, G, box_plan, building, changed, rectangle, refusal, run, springs, wall

SHEAR_MODULUS = E / 2.4
IN_PLANE = {"directions": ["x"]}


def tip(result, case="P", axis=0):
    return result["cases"][case]["displacements"][-1][axis]


def cantilever(the_wall, storeys=1, height=3.2, **analysis):
    loads = {"P": {"x": [0] * (storeys - 1) + [350]}}
    return building({"walls": {"A": the_wall}}, storeys, height, loads=loads, analysis=IN_PLANE | analysis)


@pytest.mark.parametrize("storeys", [2, 11], ids=["squat", "slender"])
@pytest.mark.parametrize("shear", [True, False])
def test_cantilever_deflects_in_bending_and_shear(storeys, shear):
    H, I, A = 3.2 * storeys, 0.25 * 4.5**3 / 12, 0.25 * 4.5
    expected = 350 * H**3 / (3 * 0.7 * E * I) + shear * 350 * H / (SHEAR_MODULUS * A * 5 / 6)
    assert tip(run(cantilever(wall(1, 2, 5.5, 2), storeys, shear_deformation=shear))) == approx(expected)


def test_a_walls_own_factors_replace_the_buildings():
    result = run(cantilever(wall(0, 0, 4.5, 0, stiffness={"bending": 0.35, "shear": 0.5}), 3))
    expected = 350 * 9.6**3 / (3 * 0.35 * E * 0.25 * 4.5**3 / 12) + 350 * 9.6 / (0.5 * SHEAR_MODULUS * 1.125 * 5 / 6)
    assert tip(result) == approx(expected)


def test_enlarged_end_columns_stiffen_a_wall():
    I = (0.5 * 4.5**3 - 0.25 * 3.1**3) / 12
    result = run(cantilever(wall(0, 0, 4.5, 0, end_columns={"length": 0.7, "width": 0.5}), 3, shear_deformation=False))
    assert tip(result) == approx(350 * 9.6**3 / (3 * 0.7 * E * I))


def test_skew_wall_bends_about_both_axes_and_twists():
    angle, H = math.radians(35), 3.2
    c, s = math.cos(angle), math.sin(angle)
    loads = {"P": {"x": [40]}, "T": {"torque": [15]}}
    data = building({"walls": {"A": wall(0, 0, 3 * c, 3 * s, 0.3)}}, loads=loads, analysis={"shear_deformation": False})
    strong, weak = (H**3 / (3 * 0.7 * E * I) for I in (0.3 * 3**3 / 12, 3 * 0.3**3 / 12))
    result = run(data)
    assert tip(result) == approx(40 * (strong * c**2 + weak * s**2))
    assert tip(result, axis=1) == approx(40 * (strong - weak) * c * s)
    J = 0.312 * 3 * 0.3**3  # Timoshenko and Goodier, sides 10 to 1
    assert tip(result, "T", 2) == approx(15 * H / (0.1 * SHEAR_MODULUS * J), rel=0.002)


def test_signs_of_member_forces():
    data = building({"walls": {"A": wall(0, 0, 4, 3, dead=90)}}, loads={"P": {"x": [30], "y": [70], "torque": [11]}})
    result = run(data)
    foot = result["cases"]["P"]["members"]["A"][0]
    assert foot["shear"] == approx([30, 70])
    assert foot["moment"] == approx([-70 * 3.2, 30 * 3.2])
    assert foot["torque"] == approx(11)
    assert foot["local_shear"] == approx([0.8 * 30 + 0.6 * 70, -0.6 * 30 + 0.8 * 70])
    assert result["gravity"]["dead"]["members"]["A"][0]["axial"] == approx(90 + 5 * 0.25 * 3.2 * 24)


def test_a_stepped_wall_bends_under_its_own_off_centre_load():
    data = cantilever(wall(0, 0, 6, 0, dead=200))
    data["loads"]["P"]["x"] = [0, 350]
    data["storeys"].append({"plan": "typical", "height": 3.2, "set": {"A": {"to": [4, 0]}}})
    upper = 200 + 4 * 0.25 * 3.2 * 24
    assert run(data)["gravity"]["dead"]["members"]["A"][0]["moment"] == approx([0, -upper * 1.0], abs=1e-6)


def test_a_wall_may_stand_on_one_of_another_name():
    data = cantilever(wall(0, 0, 6, 0), 2)
    renamed = changed(data, plans={"upper": {"walls": {"B": wall(0, 0, 6, 0)}}})
    renamed["storeys"] = [{"plan": "typical", "height": 3.2}, {"plan": "upper", "height": 3.2}]
    result = run(renamed)
    assert tip(result) == approx(tip(run(data)))
    assert result["cases"]["P"]["members"]["B"][0] is None


def test_walls_that_meet_bend_as_one_section():
    """An I section, slender enough that shear lag and the floors' lumped ties do not matter."""
    walls = {"web": wall(0, 0, 4, 0), "left": wall(0, -1.2, 0, 1.2), "right": wall(4, -1.2, 4, 1.2)}
    analysis = {"shear_deformation": False, "wall_model": "wide-column"}
    data = building({"walls": walls}, 30, loads={"P": {"x": [0] * 29 + [100]}}, analysis=analysis)
    I = 0.25 * 4**3 / 12 + 2 * (2.4 * 0.25 * 2**2 + 2.4 * 0.25**3 / 12)
    assert tip(run(data)) == approx(100 * 96**3 / (3 * 0.7 * E * I), rel=0.002)


def test_one_storey_periods_and_centre_of_rigidity():
    plan = box_plan()
    plan["walls"]["E"] = wall(20, 2.5, 20, 9.5)
    result = run(building(plan, unit_weight=0, analysis={"shear_deformation": False, "stiffness": {"torsion": 0}}))
    k = {length: 3 * 0.7 * E / 3.2**3 * np.array([0.25 * length**3, length * 0.25**3]) / 12 for length in (5, 7)}
    kx = 2 * k[5][0] + k[5][1] + k[7][1]
    ky = k[5][0] + k[7][0] + 2 * k[5][1]
    assert result["storeys"][0]["centre_of_rigidity"] == approx([(20 * k[7][0] + 10 * 2 * k[5][1]) / ky, 6])
    along_x = max(result["modes"], key=lambda mode: mode["mass_ratio"]["x"])
    assert along_x["period"] == approx(2 * math.pi * math.sqrt(1920 / G / kx))
    assert along_x["mass_ratio"] == approx({"x": 1, "y": 0, "rz": 0}, abs=1e-9)


def test_uniform_shear_building_has_the_textbook_periods():
    result = run(springs([900] * 7, [130e3] * 7, analysis=IN_PLANE))
    base = math.sqrt(130e3 * G / 900)
    expected = [math.pi / (base * math.sin((2 * j - 1) * math.pi / 30)) for j in range(1, 8)]
    assert [mode["period"] for mode in result["modes"]] == approx(expected)


def test_equal_periods_are_aligned_with_the_axes():
    first, second = run(building(box_plan(14, 14), 4))["modes"][:2]
    assert first["period"] == approx(second["period"])
    assert (first["mass_ratio"]["y"], second["mass_ratio"]["x"]) == approx((0, 0), abs=1e-12)


def test_p_delta_softens_sway_and_twist():
    loads = {"P": {"x": [100]}, "T": {"torque": [100]}}
    data = building(box_plan(length=0.9, dead=30, live=10), height=6, unit_weight=0, loads=loads)
    first, second = run(data), run(changed(data, analysis={"p_delta": True}))
    P = 240 * 40
    assert 100 / tip(second) == approx(100 / tip(first) - P / 6)
    assert 100 / tip(second, "T", 2) == approx(100 / tip(first, "T", 2) - P * 544 / 12 / 6)


def test_buckling_is_told_from_a_mechanism():
    data = building(box_plan(length=0.4, dead=39, live=29), 3, height=9, analysis={"p_delta": True})
    assert "buckles" in refusal(data)


def test_an_unloaded_mechanism_names_its_storey_and_motion():
    plan = {"slab": {"outline": rectangle(20, 12), "dead": 8}, "walls": box_plan()["walls"]}
    data = building(plan, 2, analysis={"stiffness": {"torsion": 0}})
    data["storeys"].append({"plan": "typical", "height": 3, "name": "Roof", "omit": ["N", "E", "W"]})
    assert "mechanism: storey Roof can twist freely" in refusal(data)
