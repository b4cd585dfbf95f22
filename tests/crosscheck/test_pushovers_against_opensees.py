import math

import numpy as np
import pytest
from pytest import approx

from tests.crosscheck.pushovers import fibre_channel_curve, fibre_coupled_curve, fibre_wall_curve, frame_curve
from tests.support.buildings import building, channel, door, push, run, wall
from tests.support.plastic import STEEL, strength
from tests.support.unequal_frame import unequal_frame

CONFINED = STEEL | {"ties": "7xT12@100"}


def leg(length, thickness):
    return length, thickness, 12.06e-4, 0.6 * length * 6.283e-4


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (0, 2))])
def test_frames_that_twist_as_they_yield(peer, seed):
    data = unequal_frame(seed)
    ours = push(data, pattern="code", to=0.2)
    centres = [storey["centre_of_mass"] for storey in run(data)["storeys"]]
    roof, shear, twist = frame_curve(peer("openseespy.opensees"), data, centres, ours["loads"], 0.2).T
    curve = np.transpose(ours["curve"])
    assert np.interp(roof, *curve) == approx(shear, rel=0.01)
    assert ours["displacements"][-1][-1][2] == approx(twist[-1], rel=0.02)


@pytest.mark.parametrize("axial", [50, 400, 900])
def test_a_wall_against_fibres(peer, axial):
    data = building({"walls": {"A": wall(0, 0, 4, 0, dead=axial, reinforcement=CONFINED)}}, 6, 3, 0)
    fibres = fibre_wall_curve(peer("openseespy.opensees"), 6, 3.0, leg(4, 0.25), axial, 0.12)
    assert strength(push(data, pattern="code")) == approx(fibres[:, 1].max(), rel=0.1)


@pytest.mark.parametrize(("direction", "side"), [("x", 1), ("-x", -1)])
def test_a_channel_core_against_fibres(peer, direction, side):
    walls = {name: each | {"reinforcement": CONFINED} for name, each in channel().items()}
    for each in walls.values():
        each["dead"] = 60 * math.dist(each["from"], each["to"])
    ours = strength(push(building({"walls": walls}, 8, 3, 0), direction=direction, pattern="code"))
    fibres = fibre_channel_curve(
        peer("openseespy.opensees"), 8, 3.0, leg(3.2, 0.2), leg(4.8, 0.2), 60 * 11.2, side, 0.2
    )
    assert ours == approx(fibres[:, 1].max(), rel=0.03)


@pytest.mark.parametrize("lintel_shear", [100, 400])
def test_a_coupled_wall_against_fibres(peer, lintel_shear):
    keys = {"openings": [door(3, 2, 2.2)], "lintel_hinge": {"moment": lintel_shear}, "reinforcement": CONFINED}
    ours = strength(push(building({"walls": {"A": wall(0, 0, 8, 0, dead=600, **keys)}}, 8, 3, 0), pattern="code"))
    fibres = fibre_coupled_curve(peer("openseespy.opensees"), 8, 3.0, leg(3, 0.25), 2, lintel_shear, 300, 0.2)
    assert ours == approx(fibres[:, 1].max(), rel=0.03)
