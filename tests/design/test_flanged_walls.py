"""Joined walls as one section: neutral axis, boundary elements, overstrength and effective flanges."""

import copy
import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import building, changed, checks, run, statuses, value, wall
from tests.support.walls import two_tees

SYRIA = {"syria-2012-ubc": {"Z": 0.25, "soil": "SC", "I": 1, "R": 4.5}}


@pytest.fixture(scope="module")
def tees():
    return run(two_tees(8, 0.45))


def end_towards(result, x, y, section="F1+S1", storey=0):
    ends = result["design"]["sections"][section][storey]["boundaries"]
    return next(each for each in ends if each["towards"] == approx([x, y]))


def test_the_stem_of_a_tee_is_confined_by_the_neutral_axis_of_the_whole_section(tees):
    """The flange's steel is all in tension. concreteproperties gives 3.30 m; the stem alone would have 2.11 m."""
    stem = tees["design"]["walls"]["S1"][0]
    assert stem["neutral_axis"] == approx(3.30, rel=0.02)
    assert stem["tied_length"] == approx(3.30 - 0.1 * 6.225, rel=0.02)


def test_a_compressed_flange_is_confined_over_its_effective_width(tees):
    assert end_towards(tees, -1, 0)["stress"] > 0.2 * 30
    assert tees["design"]["walls"]["F1"][0]["tied_length"] == approx(3)


def test_a_leg_takes_the_overstrength_of_its_own_direction():
    """The stems set the steel, which leaves the long flanges far stronger than they need be."""
    steps = run(two_tees(8, 0.5, flange=10, fc=35))["design"]["walls"]["F1"][0]["steps"]
    assert value(steps, "Ve") == approx(3 * value(steps, "Vu"))
    assert value(steps, "Ve") == approx(9008, rel=0.002)


def test_a_stem_takes_the_overstrength_of_its_stronger_sense(tees):
    stem = tees["design"]["walls"]["S1"][0]["steps"]
    assert end_towards(tees, 1, 0)["Mpr"] > 1.5 * end_towards(tees, -1, 0)["Mpr"]
    assert value(stem, "Mpr") == approx(end_towards(tees, 1, 0)["Mpr"])


@pytest.mark.parametrize(("share", "confined"), [(0.049, False), (0.051, True)])
def test_an_unsymmetrical_syrian_section_is_confined_from_half_the_compression(share, confined):
    area = 0.3 * (6 + 5.85)
    load = share * area * 30e3 / 2 / (1.1 * (1.2 + 0.5 * 0.29))
    walls = {"F1": wall(0, -3, 0, 3, 0.3, dead=load), "S1": wall(0, 0, 6, 0, 0.3, dead=load)}
    data = building({"walls": walls}, unit_weight=0, codes=copy.deepcopy(SYRIA))
    data["codes"]["syria-2012-ubc"] |= {"weights": [2000], "rho": 1}
    result = run(data | {"design": {"provisions": {"flange_overhang": 9}}})
    assert end_towards(result, 1, 0)["N"] == approx(share * area * 30e3)
    assert end_towards(result, 1, 0)["confined"] == confined
    assert not end_towards(result, 0, 1)["confined"]
    assert result["design"]["walls"]["F1"][0]["tied_length"] == approx(3 if confined else 1.2)


@pytest.mark.parametrize(("storey", "overhang"), [(0, 2.775), (4, 2.775), (5, 2.4), (7, 0.8)])
def test_a_flange_is_effective_over_a_quarter_of_the_height_above(tees, storey, overhang):
    area = 0.45 * (6.225 + 2 * overhang)
    assert end_towards(tees, 1, 0, storey=storey)["area"] == approx(area)


def test_steel_at_the_tips_of_a_wide_flange_does_not_help_a_low_wall():
    """The stem's compressed tip leaves one end column in tension: about 0.9 As fy times 5 m."""
    keys = {"dead": 0, "reinforcement": {"ends": "8T20"}, "end_columns": {"length": 0.5}}
    walls = {"F": wall(0, -8, 0, 8, **keys), "S": wall(0, 0, 5.25, 0, **keys)}
    code = {"ubc97": {"Z": 0.3, "soil": "SD", "I": 1, "R": 4.5, "rho": 1, "weights": [9000]}}
    result = run(building({"walls": walls}, unit_weight=0, codes=code, analysis={"directions": ["x"]}))
    pull = 8 * math.pi * 1e-4 * 420e3
    (check,) = checks(result, "section.flange")
    assert 0.9 * pull * 4.7 < check["limit"] < 0.9 * pull * 5.2
    assert check["status"] == "fail"


def turned(data, degrees, mirror):
    angle = math.radians(degrees)
    matrix = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]) * (1, mirror)
    data = copy.deepcopy(data)
    plan = data["plans"]["typical"]
    plan["slab"]["outline"] = (np.array(plan["slab"]["outline"]) @ matrix.T + 7).tolist()
    for each in plan["walls"].values():
        each["to"], each["from"] = ((matrix @ each[key] + 7).tolist() for key in ("from", "to"))
    plan["walls"] = dict(reversed(plan["walls"].items()))
    return data


@pytest.mark.parametrize("standard", ["aci318-19", "syria-2012"])
@pytest.mark.parametrize(("degrees", "mirror"), [(90, 1), (180, -1)])
def test_turning_mirroring_and_reordering_change_no_boundary_element(standard, degrees, mirror):
    data = changed(two_tees(5, 0.45, flange=7), design={"standard": standard})
    data["plans"]["typical"]["walls"]["F1"]["from"] = [0, 9]  # an L, beside a T
    first, second = (run(each)["design"]["walls"] for each in (data, turned(data, degrees, mirror)))
    for name in first:
        for key in ("neutral_axis", "tied_length", "boundary_steel"):
            assert [each[key] for each in second[name]] == approx([each[key] for each in first[name]], rel=2e-3)


def test_a_sound_building_of_flanged_walls_passes(tees):
    assert tees["verdict"] == "pass"
    assert statuses(tees, "section.flange") == {"pass"}
