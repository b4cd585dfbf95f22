"""`zilzal wall` and `zilzal reduce`."""

import json
import math

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import (
    EXAMPLES,
    UNCRACKED,
    E,
    bare,
    box_plan,
    building,
    changed,
    channel,
    door,
    frame_plan,
    wall,
)
from tests.support.channels import channel_constants
from tests.support.commands import zilzal_command
from tests.support.transforms import mapped

MODELS = {"membrane", "equivalent_membrane", "wide_column", "rigid_arms", "continuum"}


def alone(*openings, storeys=8):
    data = bare({"A": wall(0, 0, 8, 0, openings=list(openings))}, storeys)
    return zilzal.wall(zilzal.from_dict(data), "A", 10).to_dict()


def reduced(data, **options):
    return zilzal.reduce(zilzal.from_dict(data), **options).to_dict()


def test_a_solid_wall_is_a_cantilever_in_every_model_that_applies():
    result, H = alone(storeys=12), 38.4
    expected = 10 * H**4 / (8 * E * 0.25 * 8**3 / 12) + 10 * H**2 / (2 * E / 2.4 * 2 / 1.2)
    assert [each[-1] for each in result["models"].values()] == approx([expected] * len(result["models"]), rel=0.01)
    assert "continuum" in result["left_out"]


def test_a_model_that_cannot_stand_for_the_wall_is_left_out_with_its_reason():
    result = alone(door(1.5), door(5))
    assert "two rectangular piers" in result["left_out"]["continuum"]
    assert result["models"].keys() | result["left_out"].keys() == MODELS
    assert not result["models"].keys() & result["left_out"].keys()


def test_every_model_balances_the_overturning_moment():
    result, moment = alone(door(3, 2)), 10 * 25.6**2 / 2
    assert result["models"].keys() == MODELS
    del result["forces"]["equivalent_membrane"]  # its panels take a share
    for forces in result["forces"].values():
        left, right = forces["piers"][0]
        assert left["moment"] + right["moment"] + 5 * right["axial"] == approx(moment, rel=1e-6)
        assert forces["degree_of_coupling"] == approx(5 * right["axial"] / moment)


def test_commands():
    file = EXAMPLES / "coupled-wall.yaml"
    assert json.loads(zilzal_command("wall", file, "W", "--load", 10, "--json").stdout)["models"].keys() == MODELS
    assert "Degree of coupling" in zilzal_command("wall", file, "W", "--load", 10).stdout
    assert "Walls as braced frames" in zilzal_command("reduce", file).stdout


@pytest.mark.parametrize(
    ("name", "load", "mesh"), [("X", 10, None), ("A", 0, None), ("A", math.nan, None), ("A", 10, 1e-4), ("A", 10, -1)]
)
def test_bad_requests_are_refused(name, load, mesh):
    with pytest.raises(zilzal.InputError):
        zilzal.wall(zilzal.from_dict(bare({"A": wall(0, 0, 8, 0)}, 3)), name, load, mesh)


def test_braced_modules_match_the_textbook():
    (module,) = reduced(building({"walls": {"A": wall(0, 0, 4, 0, 0.25)}}, 4, 3))["braced_modules"]
    Ac, Ic, Ad, sine, cosine = module["column_area"], module["column_inertia"], module["diagonal_area"], 0.6, 0.8
    assert 2 * Ic + Ac * 4**2 / 2 == approx(0.25 * 4**3 / 12)
    assert 24 * Ic / 3**3 + 2 * Ad * cosine**2 / 5 == approx(1 / 1.2 / 2.4 / 3)
    assert 2 * Ac + 2 * Ad * sine**3 == approx(1)


def test_lumping_a_symmetric_building_across_the_plan_loses_little():
    models = reduced(building(box_plan(), 8))["models"]
    assert abs(models["across_the_plan"]["x"]["error"]["roof_displacement"]) < 0.01


def test_lumping_a_tall_frame_up_the_height_stays_close():
    models = reduced(building(frame_plan([0, 5, 10], [0, 5]), 20, analysis=UNCRACKED))["models"]
    assert 0 < abs(models["up_the_height"]["x"]["error"]["roof_displacement"]) < 0.1


def test_two_columns_stand_for_an_open_core_and_one_does_not():
    (core,) = reduced(changed(bare(channel(), 15)))["cores"].values()
    behind, J, warping = channel_constants(4.8, 3.2, 0.2)
    assert (*core["shear_centre"], core["J"], core["warping_constant"]) == approx((-behind, 2.4, J, warping))
    assert abs(core["errors"]["two_columns"][2]) < 0.1 < abs(core["errors"]["one_column"][2])


def with_noise(data):
    """Every storey has a plan of its own, in which each point has moved by up to 2 cm each way."""
    random, (storey,) = np.random.default_rng(1), data["storeys"]
    plans = {
        f"p{index}": mapped(data["plans"]["typical"], lambda *point: (point + random.uniform(-0.02, 0.02, 2)).tolist())
        for index in range(storey["repeat"])
    }
    return data | {"plans": plans, "storeys": [storey | {"plan": name, "repeat": 1} for name in plans]}


def tops(data, name):
    return {
        model: each[-1] for model, each in zilzal.wall(zilzal.from_dict(data), name, 10).to_dict()["models"].items()
    }


def test_every_model_takes_a_wall_that_is_untidy_or_in_pieces():
    whole = bare({"A": wall(0, 0, 8, 0, openings=[door(2.5)])}, 3)
    pieces = bare({"A": wall(5, 0, 0, 0, openings=[door(1.3)]), "B": wall(5, 0, 8, 0)}, 3)
    expected = tops(whole, "A")
    assert expected.keys() == MODELS
    assert tops(with_noise(whole), "A") == approx(expected, rel=0.02)
    assert tops(pieces, "B") == approx(expected)


def test_a_wall_is_loaded_from_the_side_at_which_the_named_piece_starts():
    pieces = bare({"A": wall(5, 0, 0, 0, openings=[door(2.5)]), "B": wall(5, 0, 8, 0)}, 2)
    assert tops(pieces, "A") == approx(tops(bare({"A": wall(8, 0, 0, 0, openings=[door(5.5)])}, 2), "A"))


def test_an_untidy_core_in_pieces_keeps_its_section():
    walls = channel() | {"web": wall(0, 0, 0, 2, 0.2), "rest": wall(0, 2, 0, 4.8, 0.2)}
    (core,) = reduced(with_noise(bare(walls, 3)))["cores"].values()
    behind, J, warping = channel_constants(4.8, 3.2, 0.2)
    assert core["shear_centre"] == approx((-behind, 2.4), abs=0.05)
    assert (core["J"], core["warping_constant"]) == approx((J, warping), rel=0.04)


def test_untidy_bents_are_still_lumped():
    result = reduced(with_noise(building(frame_plan([0, 5, 10], [0, 4, 8]), 3)))
    assert result["bents"] == {"x": [3], "y": [3]}
    assert abs(result["models"]["across_the_plan"]["x"]["error"]["roof_displacement"]) < 0.02
