"""Piers, coupling beams and flanged sections, found and named from one storey's walls.

A pier is a stretch of wall that is solid from floor to floor, so its bars run through. The storey is sliced
at every sill and head, and in each slice the solid parts that touch form one section, reinforced by its piers.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zilzal._building import contact
from zilzal._building.members import BoundaryElement, Column, EndColumns, Opening, Wall
from zilzal._building.model import Plan
from zilzal._building.openings import SAME, Span, distinct, solid_spans
from zilzal._building.options import TOLERANCE


class Region(NamedTuple):
    """A rectangle on the face of one of the plan's walls."""

    wall: int
    along: Span
    up: Span


class Pier(NamedTuple):
    member: Wall  # solid, and under the pier's own name
    region: Region  # the solid part around it, over the height where that is narrowest
    stands_alone: bool  # at some level it is a section by itself


class Section(NamedTuple):
    name: str
    piers: tuple[int, ...]
    parts: tuple[tuple[Region, Wall], ...]


class CouplingBeamRegion(NamedTuple):
    name: str
    region: Region  # from the opening's head up to the floor, or to the next opening
    opening: Opening


class Cuts(NamedTuple):
    piers: tuple[Pier, ...]
    sections: tuple[Section, ...]
    coupling_beams: tuple[CouplingBeamRegion, ...]


def part_of(wall: Wall, along: Span, name: str) -> Wall:
    """A stretch of a wall as a solid wall. Where it is cut, its boundary element is a hidden one."""
    length = along[1] - along[0]
    if length > wall.length - SAME:
        return replace(wall, name=name, openings=())
    start, end = map(wall.point_at, along)
    reached = (along[0] < SAME, along[1] > wall.length - SAME)
    kept = [
        element
        for element, is_reached in zip(wall.boundary_elements, reached, strict=True)
        if is_reached
        and (element.width > wall.thickness or element.reinforcement != wall.reinforcement or element.column)
    ]
    if kept and (kept[0].length or 0.0) > length / 2:
        half = _halved(kept[0], length, wall.thickness)
        kept = [half._replace(at=start), half._replace(at=end)]
    return replace(
        wall,
        name=name,
        start=start,
        end=end,
        openings=(),
        end_columns=EndColumns(wall.end_columns.length and min(wall.end_columns.length, length / 2)),
        own_ends=tuple(kept),
        drawn=tuple(_drawn_within(wall, along)),
    )


def _halved(element: BoundaryElement, length: float, thickness: float) -> BoundaryElement:
    """Each half of a pier that is little more than one boundary element, with half of its concrete and given bars."""
    width = thickness + (element.width - thickness) * min((element.length or 0.0) / length, 1.0)
    given = element.reinforcement
    return element._replace(
        length=length / 2, width=width, reinforcement=replace(given, ends=given.ends and given.ends.half)
    )


def _drawn_within(wall: Wall, along: Span) -> Iterator[Wall | Column]:
    """The drawn members of a wall, cut to a stretch of it. At the wall's own ends nothing is cut off."""
    low = along[0] if along[0] > SAME else -math.inf
    high = along[1] if along[1] < wall.length - SAME else math.inf
    for member in wall.drawn:
        if isinstance(member, Column):
            if low <= wall.coordinates_of(member.centre)[0] <= high:
                yield member
            continue
        start, end = (wall.coordinates_of(point)[0] for point in (member.start, member.end))
        first, last = sorted((min(max(at, low), high) - start) / (end - start) * member.length for at in (start, end))
        if last - first > SAME / 2:
            yield replace(member, start=member.point_at(first), end=member.point_at(last))


def find_cuts(plan: Plan, height: float, tolerance: float = TOLERANCE) -> Cuts:
    """A solid wall that touches no other needs none."""
    piers: list[Pier] = []
    sections: list[Section] = []
    for group in contact.joined(plan.walls, tolerance):
        if len(group) == 1 and not plan.walls[group[0]].openings:
            continue
        slices = _slices(plan, group, height, tolerance)
        first = len(piers)
        strips = [(index, span) for index in group for span in solid_spans(plan.walls[index])]
        piers += [_pier(plan, index, span, slices, height) for index, span in strips]
        for regions in slices:
            legs = tuple(
                first + i for i, strip in enumerate(strips) if any(_holds(region, *strip) for region in regions)
            )
            if legs and [region[:2] for region in regions] != [strips[legs[0] - first]]:
                parts = tuple((region, part_of(plan.walls[region.wall], region.along, "")) for region in regions)
                sections.append(Section("+".join(piers[leg].member.name for leg in legs), legs, parts))
    coupling_beams = [
        coupling_beam for index, wall in enumerate(plan.walls) for coupling_beam in _coupling_beams(index, wall, height)
    ]
    return Cuts(tuple(piers), _told_apart(sections), tuple(coupling_beams))


def _holds(region: Region, wall: int, span: Span) -> bool:
    return region.wall == wall and region.along[0] <= span[0] + SAME and span[1] <= region.along[1] + SAME


def _slices(plan: Plan, group: list[int], height: float, tolerance: float) -> list[tuple[Region, ...]]:
    """Each set of touching parts, over the height that it keeps its shape. Coupling beams lie above."""
    openings = [opening for index in group for opening in plan.walls[index].openings]
    levels = distinct([0.0, *([level for o in openings for level in (o.sill, o.head)] or [height])])
    found: list[tuple[Region, ...]] = []
    for bottom, top in itertools.pairwise(levels):
        pieces = [(index, span) for index in group for span in solid_spans(plan.walls[index], (bottom + top) / 2)]
        for members in contact.joined([part_of(plan.walls[index], span, "") for index, span in pieces], tolerance):
            parts = [pieces[member] for member in members]
            below = [i for i, other in enumerate(found) if [r[:2] for r in other] == parts and other[0].up[1] == bottom]
            start = found.pop(below[0])[0].up[0] if below else bottom
            found.append(tuple(Region(index, span, (start, top)) for index, span in parts))
    return sorted(found, key=lambda regions: (regions[0].up[0], regions[0][:2]))


def _pier(plan: Plan, index: int, span: Span, slices: list[tuple[Region, ...]], height: float) -> Pier:
    wall = plan.walls[index]
    alone = any([region[:2] for region in regions] == [(index, span)] for regions in slices)
    if not wall.openings:
        return Pier(wall, Region(index, span, (0.0, height)), alone)
    around = [region for regions in slices for region in regions if _holds(region, index, span)]
    narrowest = min(around, key=lambda region: region.along[1] - region.along[0])
    top = narrowest.up[1]
    for region in around:
        top = region.up[1] if region.along == narrowest.along and region.up[0] == top else top
    name = f"{wall.name}.P{solid_spans(wall).index(span) + 1}"
    return Pier(part_of(wall, span, name), narrowest._replace(up=(narrowest.up[0], top)), alone)


def _told_apart(sections: list[Section]) -> tuple[Section, ...]:
    """The same piers may make several sections, one above another; they are numbered upward."""
    count = Counter(section.name for section in sections)
    seen = Counter[str]()
    named = []
    for section in sections:
        seen[section.name] += 1
        named.append(
            section._replace(name=f"{section.name} ({seen[section.name]})") if count[section.name] > 1 else section
        )
    return tuple(named)


def _coupling_beams(index: int, wall: Wall, height: float) -> list[CouplingBeamRegion]:
    coupling_beams = []
    for opening in sorted(wall.openings, key=lambda each: (each.offset, each.sill)):
        over = [
            each.sill
            for each in wall.openings
            if each.sill > opening.sill and min(each.end, opening.end) > max(each.offset, opening.offset)
        ]
        top = min(over, default=height)
        if top - opening.head > SAME:
            region = Region(index, (opening.offset, opening.end), (opening.head, top))
            coupling_beams.append(CouplingBeamRegion(wall.coupling_beam_name(opening), region, opening))
    return coupling_beams
