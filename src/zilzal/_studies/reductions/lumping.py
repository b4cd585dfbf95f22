"""Like bents merged across the plan, and floors merged up the height."""

import itertools
from collections import Counter
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import distinct
from zilzal._building.options import AXIS, Direction
from zilzal._building.wall_frames import as_frames
from zilzal._building.weights import FloorWeights
from zilzal._core.arrays import Floats, Point
from zilzal._core.text import message
from zilzal._mechanics.isolated_wall.elevation import UnsuitableError

_Member = TypeVar("_Member", Wall, Column, Beam)
_GAP = 5.0  # m between bents, so that only the floors link them


def _moved(member: _Member, axis: int, shift: float, **changes: Any) -> _Member:
    def on_line(point: Point) -> Point:
        along = round(point[axis] + shift, 6)
        return (0.0, along) if axis else (along, 0.0)

    places = ("centre",) if isinstance(member, Column) else ("start", "end")
    changes |= {place: on_line(getattr(member, place)) for place in places}
    return replace(member, **changes)


def across_the_plan(
    building: BuildingModel, direction: Direction, weights: FloorWeights
) -> tuple[BuildingModel, list[int]]:
    """A plane model of the bents along one direction, and how many like bents each of its own stands for."""
    axis, unit = AXIS[direction], ((1.0, 0.0), (0.0, 1.0))
    if any(not any(contact.parallel(m.axis, each) for each in unit) for plan in building.plans for m in plan.lines):
        raise UnsuitableError(message("Some walls or beams follow neither axis."))
    along = {
        plan: [m for m in plan.members if isinstance(m, Column) or contact.parallel(m.axis, unit[axis])]
        for plan in building.plans
    }
    lines = np.array(distinct(member.centre[1 - axis] for members in along.values() for member in members))

    def bent(plan: Plan, line: int) -> frozenset[Any]:
        own = (m for m in along[plan] if np.abs(lines - m.centre[1 - axis]).argmin() == line)
        return frozenset(_moved(member, axis, 0.0, name="", path=(), dead=None, live=None) for member in own)  # type: ignore[type-var]

    alike = Counter(tuple(bent(plan, line) for plan in building.plans) for line in range(len(lines)))
    width = max(float(np.ptp(plan.corners[:, axis])) for plan in building.plans) * 2 + _GAP
    plans = {}
    for index, plan in enumerate(building.plans):
        members = [
            _moved(
                member,
                axis,
                number * width,
                name=f"bent {number + 1}",
                material=replace(member.material, E=count * member.material.E),
            )
            for number, (each, count) in enumerate(alike.items())
            for member in sorted(each[index], key=lambda member: member.centre)
        ]
        plans[plan] = Plan(None, *(tuple(m for m in members if isinstance(m, kind)) for kind in (Wall, Column, Beam)))  # type: ignore[arg-type]
    if not all(plan.vertical_members for plan in plans.values()):
        raise UnsuitableError(message("Some storey has no wall or column along this direction."))
    storeys = (
        replace(s, plan=plans[s.plan], weight=float(w), centre_of_mass=None)
        for s, w in zip(building.storeys, weights.weight, strict=True)
    )
    options = replace(building.analysis, directions=(direction,))
    return replace(building, storeys=tuple(storeys), loads=(), analysis=options), list(alike.values())


def floor_groups(storeys: int, size: int) -> list[range]:
    """The lowest floor and the roof stay as they are, and so do any left over beneath the roof."""
    whole = max(storeys - 2, 0) // size
    if not whole:
        raise UnsuitableError(message("It needs at least {least} storeys.", least=size + 2))
    bounds = [0, *range(1, 1 + whole * size, size), *range(1 + whole * size, storeys + 1)]
    return [range(*pair) for pair in itertools.pairwise(bounds)]


def up_the_height(building: BuildingModel, groups: list[range], weights: FloorWeights) -> BuildingModel:
    """Each group's beams become one, on its middle floor. A column that spans m storeys gets m^2 times its inertia."""
    factors = building.analysis.stiffness

    @cache
    def lumped(plan: Plan, height: float, beams: int, storeys: int) -> Plan:
        framed = as_frames(plan, height, factors).plan
        columns = (
            replace(c, stiffness=replace(c.stiffness, bending=storeys**2 * (c.stiffness.bending or factors.columns)))
            for c in framed.columns
        )
        merged = (replace(beam, material=replace(beam.material, E=beams * beam.material.E)) for beam in framed.beams)
        return replace(framed, columns=tuple(columns), beams=tuple(merged))

    storeys, below = [], -1
    for group in groups:
        floor, weight = group[len(group) // 2], weights.weight[group]
        storey = building.storeys[floor]
        centre = np.average(weights.centre[group], axis=0, weights=weight + 1e-9)
        storeys.append(
            replace(
                storey,
                height=float(building.heights[below + 1 : floor + 1].sum()),
                plan=lumped(storey.plan, storey.height, len(group), floor - below),
                weight=float(weight.sum()),
                centre_of_mass=(centre[0], centre[1]),
                radius_of_gyration=float(weights.radius_of_gyration[floor]),
            )
        )
        below = floor
    return replace(
        building, storeys=tuple(storeys), loads=(), analysis=replace(building.analysis, wall_model="wide-column")
    )


def grouped(forces: Floats, groups: list[range]) -> Floats:
    return np.array([forces[group].sum() for group in groups])
