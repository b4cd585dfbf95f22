"""What is marked on the plan of one storey: the centres, each member's shear, and its demand/capacity ratio."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from zilzal._app.wire import Json
from zilzal._core import units
from zilzal._core.trace import NO_CAPACITY, Check, Status, governing_check
from zilzal._formats.results.encoder import Encoder
from zilzal._mechanics.frame import Force
from zilzal._seismic.static import SENSES
from zilzal._studies.drawn_members import drawn_members, is_composed, shared_forces
from zilzal._studies.result import AnalysisResult

_NO_SHEAR = 1e-3  # N


def view(result: AnalysisResult, storey: int, case: str | None, encode: Encoder) -> Json:
    mass = result.weights.centre[storey]
    rigidity = result.rigidity_centres
    centres = {"mass": mass}
    if rigidity is not None and result.building.is_drawn:
        centres |= {"rigidity": rigidity[storey], "eccentricity": mass - rigidity[storey]}
    return {
        **{name: encode.numbers(value, units.LENGTH) for name, value in centres.items()},
        "weight": encode.numbers(result.weights.weight[storey], units.FORCE),
        "uses": list(_ratios(result, storey)),
        "shears": list(_shears(result, storey, case, encode)) if case else [],
    }


def _ratios(result: AnalysisResult, storey: int) -> Iterator[Json]:
    level = result.building.storeys[storey]
    checks: dict[str, list[Check]] = defaultdict(list)
    for check in result.checks:
        if check.storey == level.name:
            for name in check.members:
                checks[name].append(check)
    for name, own in checks.items():
        governing = governing_check(own)
        statuses = {check.status for check in own}
        status = next((each for each in (Status.FAIL, Status.NOT_EVALUATED) if each in statuses), Status.PASS)
        yield {"name": name, "use": min(governing.dc_ratio, NO_CAPACITY) if governing else None, "status": status.value}


def _shears(result: AnalysisResult, storey: int, case: str, encode: Encoder) -> Iterator[Json]:
    response, loads = result.cases[case]
    total = response.storey_shears[storey]
    if loads is None:  # A spectrum's other component is a peak of its own, and no part of this shear.
        action = result.actions[case[:-1]]
        response = action.responses[case[:-1]].case(SENSES.index(case[-1]))
        total = response.storey_shears[storey] * np.eye(2)[action.axes[case[:-1]].place]
    size = float(np.hypot(*total))
    parts = [part for part in result.parts if part.storey == storey and part.member.kind != "beam"]
    drawn = drawn_members(parts)
    shared = shared_forces(drawn, response.forces, peaks=loads is None)
    at_bottom = [(part.member, response.forces[part.first, 0]) for part in parts if not is_composed(part)]
    for member, forces in (*at_bottom, *((each.member, ends[0]) for each, ends in zip(drawn, shared, strict=True))):
        along = float(forces[[Force.VX, Force.VY]] @ total) / size if size > _NO_SHEAR else 0.0
        shear = forces[Force.SHEAR_MAJOR] if member.kind == "wall" else along
        yield {
            "name": member.name,
            "shear": encode.numbers(abs(shear), units.FORCE),
            "share": along / size if size > _NO_SHEAR else None,
        }
