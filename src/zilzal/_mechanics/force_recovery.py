"""The forces that are reported: those of the drawn members, then of piers, lintels and whole sections.

Each is a sum of element end forces and section cuts, made before a spectrum combines anything.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building.members import Beam, Wall
from zilzal._building.openings import SAME, Span, openings_across
from zilzal._building.piers import Pier
from zilzal._core.arrays import Floats, Ints, Point, frozen
from zilzal._core.memory import per_study
from zilzal._mechanics import frame
from zilzal._mechanics.connect.building import Connected, StoreyMember
from zilzal._mechanics.connect.elements import local_axes
from zilzal._mechanics.connect.wall_model import WallModel
from zilzal._mechanics.frame import Force
from zilzal._mechanics.membrane import meshes
from zilzal._mechanics.membrane.substructure import Cut
from zilzal._mechanics.section_axes import own_axes

IN_PLANE = [Force.AXIAL, Force.SHEAR_MAJOR, Force.MOMENT_MAJOR]


class PierCut(NamedTuple):
    member: Wall
    storey: int
    row: int
    wall: str
    up: Span
    stands_alone: bool


class CouplingBeamCut(NamedTuple):
    name: str
    storey: int
    row: int
    wall: Wall
    span: float
    depth: float
    is_represented: bool = True


class SectionCut(NamedTuple):
    name: str
    storey: int
    row: int
    piers: tuple[int, ...]  # among all the building's
    outline: tuple[Wall, ...]
    centre: Point  # about which its moments are taken
    up: Span
    in_own_axes: tuple[int, ...]  # rows of the same forces, along its walls and its principal axes


@dataclass(frozen=True)
class ForceRecovery:
    axes: Floats
    parts: tuple[StoreyMember, ...]
    piers: tuple[PierCut, ...] = ()
    coupling_beams: tuple[CouplingBeamCut, ...] = ()
    sections: tuple[SectionCut, ...] = ()
    meshed: frozenset[tuple[int, str]] = frozenset()  # the walls, by storey and name
    gather: sparse.csr_array | None = None  # from element end forces and cuts; None where the rows are the elements
    element: Ints | None = None  # the one behind each row, or -1

    def forces(self, end_forces: Floats, cuts: Floats) -> Floats:
        """From the elements' (cases, elements, 2, 6) and the meshes' (cut forces, cases) to (cases, rows, 2, Force)."""
        if self.gather is not None:
            cases = len(end_forces)
            sources = np.vstack([end_forces.reshape(cases, -1).T, cuts])
            end_forces = (self.gather @ sources).T.reshape(cases, -1, 2, 6)
        return frame.with_global_components(self.axes, end_forces)


@per_study
def _axes(direction: Point, is_vertical: bool) -> Floats:
    return frozen(local_axes(np.array([direction]), np.array([is_vertical]))[0])


@per_study
def _carried(source: Point, target: Point, offset: Point) -> list[tuple[int, int, float]]:
    """How a wall's six forces add to those of a section, given their axes and its offset: to, from, factor."""

    def to_global(axis: Point) -> Floats:
        return np.kron(np.eye(2), _axes(axis, True).T) * (-1, 1, 1, 1, 1, 1)

    (dx, dy), moved = offset, np.eye(6)
    moved[3:, :3] = [[0, 0, dy], [0, 0, -dx], [-dy, dx, 0]]
    matrix = to_global(target).T @ moved @ to_global(source)
    return [(out, into, float(matrix[out, into])) for out, into in np.argwhere(np.abs(matrix) > 1e-12).tolist()]


class _Source(NamedTuple):
    """Six forces of a wall, and the point in plan that they act at."""

    at: Ints  # (2 ends, 6): their places among the end forces and cuts; -1 for one that is absent
    axis: Point
    point: Point


def _of_element(element: int, wall: Wall, forces: Sequence[int] = range(6)) -> _Source:
    at = np.full((2, 6), -1)
    at[:, forces] = 12 * element + np.arange(12).reshape(2, 6)[:, forces]
    return _Source(at, wall.axis, wall.centroid)


def force_recovery(model: WallModel, connected: Connected) -> ForceRecovery:
    storeys = model.analysed.storeys
    is_eccentric = any(wall.eccentricity for plan in model.analysed.plans for wall in plan.walls)
    has_piers = any(model.cuts(storey.plan, storey.height).piers for storey in storeys)
    if model.framed or connected.meshes.placed or has_piers or is_eccentric:
        return _Builder(model, connected).rows()
    return ForceRecovery(connected.elements.axes, connected.parts)


class _Builder:
    def __init__(self, model: WallModel, connected: Connected) -> None:
        self.model = model
        self.meshes = connected.meshes
        self.element_axes = connected.elements.axes
        self.analysed: dict[int, list[StoreyMember]] = defaultdict(list)
        for part in connected.parts:
            self.analysed[part.storey].append(part)
        self.staggered = {wall.path for wall in model.staggered()}
        self.size = 12 * len(self.element_axes)
        self.cut_at: dict[tuple[int, Cut], int] = {}
        for storey, substructure in self.meshes.placed:
            self.cut_at |= {(storey, cut): self.size + 6 * number for number, cut in enumerate(substructure.cuts)}
            self.size += 6 * len(substructure.cuts)
        self.axes: list[Floats] = []
        self.element: list[int] = []
        self.entries: list[tuple[int, int, float]] = []
        self.in_lintels: set[tuple[int, Cut]] = set()
        self.piers: list[PierCut] = []
        self.sections: list[SectionCut] = []

    def rows(self) -> ForceRecovery:
        storeys = range(len(self.model.drawn.storeys))
        parts = tuple(part for storey in storeys for part in self._members(storey))
        for storey in storeys:
            self._piers_and_sections(storey)
        coupling_beams = tuple(coupling_beam for storey in storeys for coupling_beam in self._lintels(storey))
        meshed = frozenset(
            (i, self.model.drawn.storeys[i].plan.walls[w].name) for i in storeys for w in self.meshes.walls[i]
        )
        element = np.array(self.element)
        copied = np.flatnonzero(element >= 0)
        target, source = ((12 * index[:, None] + np.arange(12)).ravel() for index in (copied, element[copied]))
        shape = (12 * len(element), self.size)
        gather = sparse.csr_array((np.ones(len(target)), (target, source)), shape=shape) + meshes.from_entries(
            self.entries, shape
        )
        return ForceRecovery(
            np.array(self.axes),
            parts,
            tuple(self.piers),
            coupling_beams,
            tuple(self.sections),
            meshed,
            sparse.csr_array(gather),
            element,
        )

    def _add(self, axes: Floats, element: int = -1) -> int:
        self.axes.append(axes)
        self.element.append(element)
        return len(self.axes) - 1

    def _of_cut(self, storey: int, cut: Cut, wall: Wall) -> _Source:
        index = np.full((2, 6), -1)
        index[:, IN_PLANE] = self.cut_at[storey, cut] + np.arange(6).reshape(2, 3)
        return _Source(index, wall.axis, wall.centre)

    def _in_plane(self, storey: int, cut: Cut, wall: Wall) -> _Source:
        """From the mesh, or from the wall's own element where there is none."""
        if (storey, cut) in self.cut_at:
            return self._of_cut(storey, cut, wall)
        return _of_element(self.analysed[storey][cut.region.wall].first, wall, IN_PLANE)

    def _sum_into(self, row: int, centre: Point, sources: Sequence[_Source]) -> None:
        """`row` is that of a vertical member or a section, with its moments about `centre`."""
        x, y, _ = self.axes[row][1].tolist()
        for at, axis, point in sources:
            terms = _carried(axis, (x, y), (point[0] - centre[0], point[1] - centre[1]))
            self.entries += [
                (12 * row + 6 * end + out, places[into], factor)
                for end, places in enumerate(at.tolist())
                for out, into, factor in terms
                if places[into] >= 0
            ]

    def _members(self, index: int) -> Iterator[StoreyMember]:
        storey, pieces = self.model.drawn.storeys[index], defaultdict(list)
        for part, origin in zip(self.analysed[index], self.model.origin(index), strict=True):
            pieces[origin].append(part)
        for number, member in enumerate(storey.plan.members):
            first = len(self.axes)
            if isinstance(member, Wall) and (member.eccentricity or (member.openings and self.model.framed)):
                piers = [_of_element(p.first, p.member) for p in pieces[number] if isinstance(p.member, Wall)]
                self._sum_into(self._add(_axes(member.axis, True)), member.centre, piers)
            else:
                for element in range(pieces[number][0].first, pieces[number][0].last + 1):
                    self._add(self.element_axes[element], element)
            if isinstance(member, Wall) and number in self.meshes.walls[index]:
                cut = meshes.whole_wall(storey.plan, number, storey.height)
                self._sum_into(first, member.centre, [self._of_cut(index, cut, member)])
            clear_ends = (first + row - pieces[number][0].first for row in pieces[number][0].ends)
            yield StoreyMember(member, index, first, len(self.axes) - 1, *clear_ends)

    def _piers_and_sections(self, index: int) -> None:
        storey, drawn = self.model.analysed.storeys[index], self.model.drawn.storeys[index].plan
        found, origin, first = self.model.cuts(storey.plan, storey.height), self.model.origin(index), len(self.piers)
        listed = {pier.region.wall for pier in found.piers}
        redrawn = [
            Pier(wall, meshes.whole_wall(storey.plan, number, storey.height).region, True)
            for number, wall in enumerate(storey.plan.walls)
            if wall.coupled and number not in listed
        ]
        for member, region, alone in (*found.piers, *redrawn):
            row = self._add(_axes(member.axis, True))
            self._sum_into(row, member.centre, [self._in_plane(index, Cut(region), member)])
            self.piers.append(PierCut(member, index, row, drawn.walls[origin[region.wall]].name, region.up, alone))
        for section in found.sections:
            walls = tuple(wall for _, wall in section.parts)
            x, y = np.average(
                [wall.centroid for wall in walls], axis=0, weights=[wall.shape.area for wall in walls]
            ).tolist()
            sources = [self._in_plane(index, Cut(region), wall) for region, wall in section.parts]
            axes = own_axes(walls, (x, y))
            rows = {axis: self._add(_axes(axis, True)) for axis in dict.fromkeys([(1.0, 0.0), *axes])}
            for row in rows.values():
                self._sum_into(row, (x, y), sources)
            piers = tuple(first + pier for pier in section.piers)
            up, own = section.parts[0][0].up, tuple(rows[axis] for axis in axes)
            self.sections.append(SectionCut(section.name, index, rows[1.0, 0.0], piers, walls, (x, y), up, own))

    def _lintels(self, index: int) -> Iterator[CouplingBeamCut]:
        storey, drawn = self.model.analysed.storeys[index], self.model.drawn.storeys[index].plan
        hidden = self.staggered | {wall.path for wall in self.model.spanned(index)}
        for part, origin in zip(self.analysed[index], self.model.origin(index), strict=True):
            if isinstance(part.member, Beam) and origin < len(drawn.walls):
                beam, row = part.member, self._add(self.element_axes[part.first])
                for end, element in enumerate(part.ends):
                    self.entries += [(12 * row + 6 * end + k, 12 * element + 6 * end + k, 1.0) for k in range(6)]
                yield CouplingBeamCut(
                    beam.name,
                    index,
                    row,
                    drawn.walls[origin],
                    beam.length,
                    beam.shape.depth,
                    drawn.walls[origin].path not in hidden,
                )
        yield from self._spandrels(index)
        for coupling_beam in self.model.cuts(storey.plan, storey.height).coupling_beams:
            wall, (bottom, top) = storey.plan.walls[coupling_beam.region.wall], coupling_beam.region.up
            row = self._add(_axes(wall.axis, False))
            self._lintel_cut(row, self.cut_at[index, meshes.over_opening(coupling_beam.region, storey.height)], False)
            if top > storey.height - SAME:
                for cut, reversed_ in meshes.window_above(wall, coupling_beam, self.model.analysed.plan_above(index)):
                    self._lintel_cut(row, self.cut_at[index + 1, cut], reversed_)
                    self.in_lintels.add((index + 1, cut))
                    top += cut.region.up[1]
            yield CouplingBeamCut(coupling_beam.name, index, row, wall, coupling_beam.opening.width, top - bottom)

    def _spandrels(self, index: int) -> Iterator[CouplingBeamCut]:
        """The wall under a window, where it spans an opening but is no part of the lintel below."""
        storeys = self.model.analysed.storeys
        for number in sorted(self.meshes.walls[index]) if index else ():
            wall = storeys[index].plan.walls[number]
            for count, cut in enumerate(sorted(meshes.under_windows(storeys[index].plan, number)), 1):
                (low, high), depth = cut.region.along, cut.region.up[1]
                if (index, cut) not in self.in_lintels and openings_across(wall, (low, high), storeys[index - 1].plan):
                    row = self._add(_axes(wall.axis, False))
                    self._lintel_cut(row, self.cut_at[index, cut], False)
                    yield CouplingBeamCut(f"{wall.name}.S{count}", index, row, wall, high - low, depth)

    def _lintel_cut(self, row: int, at: int, reversed_: bool) -> None:
        for end in (0, 1):
            source, target = at + 3 * (1 - end if reversed_ else end), 12 * row + 6 * end
            self.entries += [
                (target + Force.SHEAR_MAJOR, source + 1, -1.0 if reversed_ else 1.0),
                (target + Force.MOMENT_MAJOR, source + 2, 1.0),
            ]
