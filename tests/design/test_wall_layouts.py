"""How a wall is drawn, turned or supported hides no rule, and fails no sound wall."""

import copy
import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import building, checks, run, statuses, value, wall
from tests.support.walls import STANDARDS, base, four_walls, loaded_wall
from zilzal._studies.design.demands import _corners


def with_walls(storeys, standard="aci318-19", **walls):
    data = four_walls(storeys) | {"design": {"standard": standard}}
    data["plans"]["typical"]["walls"] |= walls
    return data


def test_peaks_that_move_together_give_no_moment_across_their_line():
    angles = np.radians([10, 45])
    line = np.array([math.cos(angles[1]), math.sin(angles[1])])
    peaks = np.abs([[math.cos(a - angles[1]), math.sin(a - angles[1])] * 2 for a in angles])
    corners = np.array(_corners(np.array(7.0), np.column_stack([np.cos(angles), np.sin(angles)]), peaks))
    assert np.abs(corners[:, 1:3] @ line) == approx(1)
    assert corners[:, 1:3] @ (line[::-1] * (1, -1)) == approx(0, abs=1e-9)


def test_a_skew_flanged_wall_needs_the_steel_of_a_square_one_under_a_spectrum():
    """They differ only by the accidental eccentricities, which lie along x and y."""

    def steel(degrees):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        lines = {"A": (0, 0, 6, 0), "B": (6, 0, 6, 1)}
        walls = {
            name: wall(c * x - s * y, s * x + c * y, c * u - s * v, s * u + c * v, 0.35, dead=200)
            for name, (x, y, u, v) in lines.items()
        }
        code = {"Z": 0.3, "soil": "SD", "I": 1, "R": 4.5, "rho": 1, "weights": [900] * 3}
        analysis = {"method": "spectrum", "orthogonal": "srss"}
        result = run(building({"walls": walls}, 3, codes={"ubc97": code}, analysis=analysis))
        return base(result)["strength_steel"]

    assert steel(45) == approx(steel(0), rel=0.15)


def test_a_low_wall_does_not_take_the_height_of_a_tall_one_on_the_same_basement_wall():
    data = with_walls(1, Z=wall(15, 0, 19.5, 0, 0.35))
    data["plans"]["basement"] = copy.deepcopy(data["plans"]["typical"])
    data["plans"]["basement"]["walls"]["A"] = wall(0, 0, 20, 0, 0.35)
    storey = {"plan": "typical", "height": 3.2}
    data["storeys"] = [storey | {"plan": "basement", "omit": ["Z"]}, storey, storey | {"repeat": 3, "omit": ["Z"]}]
    walls = run(data)["design"]["walls"]
    low, tall = walls["Z"][1]["steps"], walls["A"][1]["steps"]
    assert (value(low, "hw"), value(tall, "hw")) == approx((6.4, 16))
    assert value(low, "Ve") == approx(value(low, "Vu"))


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("flange", "found"), [(0.3, {"fail"}), (2, set())])
def test_a_nib_does_not_free_a_wall_pier_from_its_hoops(standard, flange, found):
    pier = wall(3, 5, 4.2, 5, reinforcement={"horizontal": "2xT12@200"})
    result = run(with_walls(1, standard, Q=pier, N=wall(3, 5, 3, 5 + flange)))
    assert statuses(result, "wall.pier-hoops", "Q") == found


def test_a_very_short_pier_gets_bars_as_close_as_a_fifth_of_its_length():
    result = loaded_wall("aci318-19", 5, 100, height=3, length=0.45, thickness=0.3)
    (check,) = checks(result, "wall.horizontal-spacing")
    assert (check["value"], check["limit"]) == approx((0.075, 0.09))


def test_a_pier_like_a_column_has_one_percent_of_steel_however_short_its_end_columns():
    design = base(loaded_wall("aci318-19", 5, 100, height=3, length=0.75, thickness=0.3, end_columns={"length": 0.15}))
    in_web = value(design["steps"], "rho_v") * 30 * 45
    assert 2 * value(design["steps"], "As_min") + in_web == approx(0.01 * 75 * 30)


@pytest.mark.parametrize(("ductility", "minimum"), [("special", 0.0025), ("ordinary", 0.0012)])
def test_low_shear_relieves_a_special_wall_of_horizontal_steel_alone(ductility, minimum):
    """ACI 318-19 18.10.2.1 and Table 11.6.1."""
    result = loaded_wall("aci318-19", 50, design={"ductility": ductility})
    assert checks(result, "wall.vertical-steel")[0]["limit"] == approx(minimum)
    assert checks(result, "wall.shear")[0]["limit"] == approx(0.002)


@pytest.mark.parametrize(("ties", "status"), [("1xT10@300", "pass"), ("1xT8@300", "fail")])
def test_the_cross_ties_of_a_web_are_as_thick_as_other_ties(ties, status):
    result = loaded_wall("aci318-19", 400, 6000, reinforcement={"web_ties": ties})
    assert statuses(result, "wall.web-tie-diameter") == {status}


@pytest.mark.parametrize(("length", "status"), [(0.4, "fail"), (1.6, "pass")])
def test_a_tied_length_is_checked_even_if_the_ties_are_left_to_be_chosen(length, status):
    result = loaded_wall("aci318-19", 400, 6000, reinforcement={"tied_length": length})
    assert statuses(result, "wall.confined-length") == {status}


def test_a_short_skew_return_does_not_leave_a_long_wall_with_the_strength_of_a_flange():
    """The long wall takes the earthquake in its own plane, so it needs about the steel that it would need alone."""

    def steel(**more):
        walls = {"A": wall(0, 0, 6, 0, 0.3, dead=300), "C": wall(0, 8, 6, 8, 0.3, dead=300)} | more
        walls |= {"D": wall(-4, 1, -4, 7, 0.3, dead=300), "E": wall(10, 1, 10, 7, 0.3, dead=300)}
        code = {"Z": 0.3, "soil": "SD", "I": 1, "R": 4.5, "rho": 1, "weights": [3000] * 2}
        data = building({"walls": walls}, 2, codes={"ubc97": code}, design={"standard": "syria-2012"})
        return base(run(data))["strength_steel"]

    assert steel(B=wall(0, 0, -0.6, 0.9, 0.3, dead=0)) < 1.5 * steel()
