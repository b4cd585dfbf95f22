"""A frame of unequal bays with plastic hinges."""

import itertools

import numpy as np

from tests.support.buildings import UNCRACKED, building, frame_plan
from tests.support.plastic import NO_GRAVITY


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
