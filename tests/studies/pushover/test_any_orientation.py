"""How a plan is drawn must not change what a pushover finds."""

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import push, statuses
from tests.support.plans import placed
from tests.support.pushovers import assess, held_back, old_frame, wall_box


def uneven_box():
    data = wall_box(1)
    data["plans"]["typical"]["walls"]["W"]["to"] = [0, 6]
    return data


def frame():
    return old_frame((0.45, 0.45), "8T20", "3xT10@100", 0.3, 1, (0, 7), (0, 5))


def test_a_turned_and_mirrored_plan_gets_the_verdict_of_the_square_one():
    square, turned = assess(uneven_box()), assess(placed(uneven_box(), 120, mirrored=True))
    assert turned["verdict"] == square["verdict"] == "pass"
    assert sorted(turned["demand_over_capacity"]) == approx(sorted(square["demand_over_capacity"]), rel=1e-3)
    assert [(each["direction"], round(each["angle"])) for each in turned["pushes"][::2]] == [
        ("u1", 30),
        ("-u1", 30),
        ("v1", 120),
        ("-v1", 120),
    ]
    assert (statuses(turned, "skew"), statuses(square, "skew")) == ({"pass"}, set())


def test_x_keeps_its_meaning_on_a_turned_plan_and_displacements_stay_in_x_and_y():
    data = placed(frame(), 30, mirrored=False)
    along_x, own = (push(data, direction=each, to=0.02) for each in ("x", "-u"))
    assert (along_x["direction"], along_x["angle"], own["direction"]) == ("x", 0, "-u1")
    assert along_x["displacements"][-1][0][0] == approx(0.02)
    assert own["displacements"][-1][0][:2] == approx([-0.02 * 3**0.5 / 2, -0.01])
    assert "skew" in held_back(along_x) & held_back(own)


def test_a_square_plan_has_no_axes_but_x_and_y():
    assert push(frame(), direction="v", to=0.001)["direction"] == "y"
    with pytest.raises(zilzal.InputError, match="no direction 'u1'"):
        push(frame(), direction="u1")


def split_frame(**middle):
    """One beam in three pieces. The middle one is drawn backwards, and listed last."""
    data = frame()
    beams = data["plans"]["typical"]["beams"]
    whole = beams.pop("X0")
    beams["X0"] = whole | {"to": [2, 0]}
    beams["X0c"] = whole | {"from": [4.5, 0]}
    beams["X0b"] = whole | {"from": [4.5, 0], "to": [2, 0]} | middle
    return data


def test_splitting_a_beam_changes_nothing():
    whole, split = push(frame()), push(split_frame())
    assert np.array(split["curve"]) == approx(np.array(whole["curve"]), rel=1e-6, abs=1e-9)
    assert len(split["hinges"]) == len(whole["hinges"])


def test_a_weaker_piece_of_a_beam_keeps_its_own_hinges():
    steel = {"top": "2T12", "bottom": "2T12", "stirrups": "2xT10@100"}
    result = push(split_frame(reinforcement=steel))
    assert "X0b" in {event["member"] for event in result["events"]}
