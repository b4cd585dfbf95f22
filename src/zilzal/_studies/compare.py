"""Every code in the file, on one factorisation."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zilzal._building.model import Structure
from zilzal._building.options import AXIS, Direction
from zilzal._core.errors import refuse
from zilzal._core.progress import advance
from zilzal._core.text import say
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._seismic.static import SENSES
from zilzal._studies.analyse import analyse_prepared
from zilzal._studies.binding import bind_code, has_spectrum
from zilzal._studies.outcome import Outcome
from zilzal._studies.prepared import Prepared, studying


class Headline(NamedTuple):
    """One code in one direction. What needs stiffness or members is None without them."""

    period: float
    base_shear: float
    weight: float
    roof_displacement: float | None  # elastic, at the centre of mass, under the design forces
    drift_ratio: float | None  # the worst, as the code checks it
    drift_limit: float | None
    largest_moment: float | None  # unfactored, in any member


def compare(building: Structure) -> dict[str, Outcome]:
    with studying(building):
        if not building.codes:
            raise refuse(say("The file names no codes to compare."), say("Add some under 'codes'."), ("codes",))
        codes = {id: bind_code(building, id) for id in building.codes}
        prepared, outcomes = Prepared(building), {}
        for id, code in codes.items():
            asked = building
            if code and building.analysis.method == "spectrum" and not has_spectrum(building, code):
                code.warn(
                    say("{code} has no spectrum, so its static method is used.", code=id),
                    say("Or give analysis.spectrum."),
                )
                asked = replace(building, analysis=replace(building.analysis, method="static"))
            outcomes[id] = analyse_prepared(asked, prepared, code)
            advance(len(outcomes) / len(codes))
        return outcomes


def headline(outcome: Outcome, action: Action, direction: Direction) -> Headline:
    design = action.forces[direction].design
    forces = (design.period.value, design.base_shear.value, float(outcome.weights.weight.sum()))
    if not action.cases:
        return Headline(*forces, None, None, None, None)
    names, heights = [direction + sense for sense in SENSES], outcome.building.heights
    responses, drifts = [action.cases[name].response for name in names], [action.drifts[name] for name in names]
    moments = np.abs([response.forces[..., [Force.MOMENT_MAJOR, Force.MOMENT_MINOR]] for response in responses])
    limit = drifts[0].limit
    return Headline(
        *forces,
        roof_displacement=max(abs(float(response.displacements[-1, AXIS[direction]])) for response in responses),
        drift_ratio=max(float((each.drift / heights).max()) for each in drifts),
        drift_limit=None if limit is None else float(limit[0] / heights[0]),
        largest_moment=float(moments.max()) if moments.size else None,
    )
