"""What is marked on the plan of one storey: the centres, each member's shear, and how much of it is used."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from zilzal._app.wire import Json
from zilzal._core import units
from zilzal._core.trace import Check, Status
from zilzal._formats.results.encoder import Encoder
from zilzal._mechanics.frame import Force
from zilzal._studies.owners import Owners
from zilzal._studies.ratios import OF_SIZES
from zilzal._studies.result import AnalysisResult

_NO_SHEAR = 1e-3  # N


def view(result: AnalysisResult, storey: int, case: str | None, encode: Encoder) -> Json:
    mass, rigidity = result.weights.centre[storey], result.rigidity_centres
    centres = {"mass": mass}
    if rigidity is not None and result.building.is_drawn:
        centres |= {"rigidity": rigidity[storey], "eccentricity": mass - rigidity[storey]}
    return {
        **{name: encode.numbers(value, units.LENGTH) for name, value in centres.items()},
        "weight": encode.numbers(result.weights.weight[storey], units.FORCE),
        "uses": list(_uses(result, storey)),
        "shears": list(_shears(result, storey, case, encode)) if case else [],
    }


def _uses(result: AnalysisResult, storey: int) -> Iterator[Json]:
    level, owners = result.building.storeys[storey], Owners(result)
    checks: dict[str, list[Check]] = defaultdict(list)
    for check in result.checks:
        if check.storey == level.name:
            for name in owners.walls(check):
                checks[name].append(check)
    for wall in (each for each in level.plan.walls if each.name in checks):
        steel, own = wall.reinforcement, checks[wall.name]
        given = {"wall.flexure": steel.ends, "section.flexure": steel.ends, "wall.shear-strength": steel.horizontal}
        counted = [c.utilisation for c in own if c.status is Status.FAIL or c.id in OF_SIZES or given.get(c.id)]
        statuses = {check.status for check in own}
        status = next((each for each in (Status.FAIL, Status.NOT_EVALUATED) if each in statuses), Status.PASS)
        yield {"name": wall.name, "use": min(max(counted), 99.0) if counted else None, "status": status.value}


def _shears(result: AnalysisResult, storey: int, case: str, encode: Encoder) -> Iterator[Json]:
    response = result.cases[case].response
    shears = response.storey_shears[storey, :2]
    # The user's own load may be skew. Under a spectrum the other component is a peak of its own, and no part of it.
    total = shears if case in result.user_cases else shears * (np.abs(shears) == np.abs(shears).max())
    size = float(np.hypot(*total))
    for part in result.parts:
        if part.storey == storey and part.member.kind != "beam":
            forces = response.forces[part.first, 0]
            along = float(forces[[Force.VX, Force.VY]] @ total) / size if size > _NO_SHEAR else 0.0
            shear = forces[Force.SHEAR_MAJOR] if part.member.kind == "wall" else along
            yield {
                "name": part.member.name,
                "shear": encode.numbers(abs(shear), units.FORCE),
                "share": along / size if size > _NO_SHEAR else None,
            }
