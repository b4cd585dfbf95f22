"""Where each member leaves its joints. These faces bound its clear length, whatever rigid zones the model has."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import Plan
from zilzal._core.arrays import Floats, Point
from zilzal._core.memory import per_study
from zilzal._mechanics.finite_elements import FiniteElementModel

_LEAST_CLEAR = 0.1  # of an element's length, however deep the members that it meets


class _Restraint(NamedTuple):
    """A beam, or the wall below and above an opening, that holds the ends of a wall or column."""

    axis: Point
    foot: float
    head: float


def joint_lengths(finite_elements: FiniteElementModel) -> Floats:
    """(elements, 2 planes, 2 ends): the length from each node to the face, in the major and in the minor plane."""
    assembly, walls = finite_elements.assembly, finite_elements.walls
    lengths = np.zeros((len(assembly.offsets), 2, 2))
    for part in assembly.parts:
        storey, member = walls.analysed.storeys[part.storey], part.member
        if not isinstance(member, Beam):
            restraints = _restraints(storey.plan, walls.drawn.storeys[part.storey].plan, storey.height)
            lengths[part.first] = _of_upright(member, restraints[member.name])
            continue
        for row in range(part.first, part.last + 1):
            start = assembly.offsets[row]
            lengths[row] = _of_span(start, start + assembly.elements.length[row], _supports(storey.plan)[member.name])
    room = (1 - _LEAST_CLEAR) * assembly.elements.length[:, None]
    return np.asarray(lengths * (room / np.maximum(lengths.sum(axis=2), room))[..., None])


def _of_upright(member: Wall | Column, restraints: list[_Restraint]) -> Floats:
    """A restraint counts fully in a plane within 45 degrees of its own, and not at all in the plane across it."""
    lengths = np.zeros((2, 2))
    for axis, foot, head in restraints:
        along = member.axis[0] * axis[0] + member.axis[1] * axis[1]
        across = contact.sine_between(member.axis, axis)
        shares = np.minimum(math.sqrt(2) * np.abs([along, across]), 1.0)
        lengths = np.maximum(lengths, np.outer(shares, (foot, head)))
    return lengths


def _of_span(start: float, end: float, supports: list[Point]) -> Point:
    """A span that lies wholly within one support has no faces."""
    at_start = [high - start for low, high in supports if low - contact.TOUCH <= start < high < end]
    at_end = [end - low for low, high in supports if start < low < end <= high + contact.TOUCH]
    return max(at_start, default=0.0), max(at_end, default=0.0)


@per_study
def _restraints(plan: Plan, drawn: Plan, height: float) -> dict[str, list[_Restraint]]:
    shapes, found = contact.footprints_of(plan), defaultdict(list)
    for upright, index in contact.touching(shapes.vertical_members, shapes.beams):
        if not (beam := plan.beams[index]).coupling_beam:
            found[plan.vertical_members[upright].name].append(_Restraint(beam.axis, 0.0, beam.shape.depth))
    for jamb, restraint in _jambs(drawn, height):
        for upright in np.flatnonzero(shapely.intersects_xy(shapes.vertical_members, *jamb)).tolist():
            found[plan.vertical_members[upright].name].append(restraint)
    return found


def _jambs(drawn: Plan, height: float) -> Iterator[tuple[Point, _Restraint]]:
    for wall in drawn.walls:
        for opening in wall.openings:
            restraint = _Restraint(wall.axis, opening.sill, max(height - opening.head, 0.0))
            yield wall.point_at(opening.offset), restraint
            yield wall.point_at(opening.end), restraint


@per_study
def _supports(plan: Plan) -> dict[str, list[Point]]:
    """The stretches of each beam that lie within a wall or column below it."""
    shapes, found = contact.footprints_of(plan), defaultdict(list)
    for index, upright in contact.touching(shapes.beams, shapes.vertical_members):
        beam = plan.beams[index]
        line = shapely.LineString([beam.point_at(-beam.length), beam.point_at(2 * beam.length)])
        within = line.intersection(shapes.vertical_members[upright])
        if within.is_empty:  # the beam passes beside the support's centre
            within = shapes.beams[index].intersection(shapes.vertical_members[upright])
        along = (shapely.get_coordinates(within) - beam.start) @ beam.axis
        if len(along):
            # Footprints are a little enlarged.
            found[beam.name].append((along.min() + contact.TOUCH / 2, along.max() - contact.TOUCH / 2))
    return found
