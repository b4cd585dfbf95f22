import itertools

import numpy as np
import pytest
from pytest import approx

from tests.buildings import UNCRACKED, building, frame_plan, push, run, wall
from tests.crosscheck.pushovers import fibre_wall_curve, frame_curve
from tests.test_pushover import NO_GRAVITY, STEEL, strength


def unequal_frame(seed):
    random, xs, ys = np.random.default_rng(seed), [0, 5, 11], [0, 4.5, 8]
    plan = frame_plan(xs, ys, (0.5, 0.4))
    spans = [((a, y), (b, y)) for y in ys for a, b in itertools.pairwise(xs)]
    spans += [((x, a), (x, b)) for x in xs for a, b in itertools.pairwise(ys)]
    plan["beams"] = {
        f"B{i}": {"from": list(a), "to": list(b), "width": 0.3, "depth": 0.5} for i, (a, b) in enumerate(spans)
    }
    for member in (*plan["columns"].values(), *plan["beams"].values()):
        side = 1 + member.get("at", member.get("from"))[1] / 8
        member["hinge"] = {"moment": (side * random.uniform(80, 220, 2)).tolist()}
    return building(plan, 3, pushover=NO_GRAVITY, analysis=UNCRACKED | {"shear_deformation": False})


@pytest.mark.parametrize("seed", range(3))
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
    steel = STEEL | {"ties": "7xT12@100"}
    data = building({"walls": {"A": wall(0, 0, 4, 0, dead=axial, reinforcement=steel)}}, 6, 3, 0)
    fibres = fibre_wall_curve(peer("openseespy.opensees"), 6, 3.0, 4, 0.25, 12.06e-4, 15.08e-4, axial, 0.12)
    assert strength(push(data, pattern="code")) == approx(fibres[:, 1].max(), rel=0.1)
