"""The wall with one element for each pier and storey: as a plane frame, or as membrane panels."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.openings import Span, solid_spans
from zilzal._building.piers import part_of
from zilzal._building.shapes import rectangle
from zilzal._core.arrays import Floats, Ints
from zilzal._core.text import message
from zilzal._mechanics import frame
from zilzal._mechanics.frame import Force
from zilzal._mechanics.isolated_wall.elevation import (
    CouplingBeamSpan,
    Elevation,
    UnsuitableError,
    WallResponse,
    solve_with_fixed_base,
)
from zilzal._mechanics.membrane import element

_VERTICAL_AXES = ((0.0, 0.0, 1.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
_HORIZONTAL_AXES = ((1.0, 0.0, 0.0), (0.0, 0.0, 1.0), (0.0, -1.0, 0.0))
_IN_PLANE = [0, 2, 4, 6, 8, 10]  # ux, uz and ry of both nodes


class _Member(NamedTuple):
    """A pier or a coupling beam of the plane frame."""

    nodes: tuple[int, int]
    is_pier: bool
    length: float
    EA: float
    EI: float
    GA: float
    rigid_arms: tuple[float, float] = (0.0, 0.0)
    step: float = 0.0  # of a pier's axis from the one beneath


def _solve(wall: Elevation, stiffness: Floats, dofs: Ints, per_floor: int) -> Floats:
    """The first degree of freedom of each floor is loaded."""
    loads = np.zeros((len(wall.heights) + 1) * per_floor)
    loads[per_floor::per_floor] = wall.floor_loads
    return solve_with_fixed_base(stiffness, dofs, loads, per_floor)


def _overturning(wall: Elevation) -> float:
    return float(wall.floor_loads @ np.cumsum(wall.heights))


def _frame_members(wall: Elevation, spans: list[list[Span]], rigid_arms: bool) -> Iterator[_Member]:
    """Without rigid arms a coupling beam runs from axis to axis, with its inertia raised by (length / span)³."""
    count = len(spans[0])
    axes_below = None
    for storey, placed in enumerate(wall.storeys):
        own, first = placed.wall, (storey + 1) * count
        piers = [part_of(own, along, "") for along in solid_spans(own)]
        axes = np.mean(spans[storey], axis=1) + [pier.eccentricity for pier in piers]
        steps = np.zeros(count) if axes_below is None else axes - axes_below
        axes_below = axes
        E = own.material.E
        G = own.material.G * own.stiffness.shear if wall.options.shear_deformation else np.inf
        for index, pier in enumerate(piers):
            EA = wall.stiffness_modifier(own) * E * pier.shape.area
            EI = wall.stiffness_modifier(own) * E * pier.shape.inertia[0]
            nodes = (first - count + index, first + index)
            yield _Member(nodes, True, wall.heights[storey], EA, EI, G * pier.shape.shear_area[0], step=steps[index])
        for index, (span, depth) in enumerate(wall.coupling_beams(storey)):
            shape = rectangle(max(depth, 1e-6), own.thickness)
            length = axes[index + 1] - axes[index]
            EI = wall.options.stiffness.lintels * E * shape.inertia[0]
            beam = _Member(
                (first + index, first + index + 1), False, length, E * shape.area, EI, G * shape.shear_area[0]
            )
            if rigid_arms:
                arms = (spans[storey][index][1] - axes[index], axes[index + 1] - spans[storey][index + 1][0])
                yield beam._replace(EA=beam.EA * length / span, rigid_arms=arms)
            else:
                yield beam._replace(EI=EI * (length / span) ** 3)


def plane_frame(wall: Elevation, rigid_arms: bool) -> WallResponse:
    spans = wall.pier_spans()
    count = len(spans[0])
    members = _frame_members(wall, spans, rigid_arms)
    nodes, is_pier, length, EA, EI, GA, arms, step = map(np.array, zip(*members, strict=True))
    zeros = np.zeros(len(length))
    elements = frame.Elements(
        nodes=np.tile([0, 1], (len(length), 1)),  # so that each element's matrices come out by themselves
        axes=np.where(is_pier[:, None, None], _VERTICAL_AXES, _HORIZONTAL_AXES),
        length=length,
        rigid=arms,
        EA=EA,
        GJ=zeros,
        EI=np.column_stack([EI, zeros]),
        GA=np.column_stack([GA, GA]),
        released=np.zeros((len(length), 2), dtype=bool),
    )
    B = frame.compatibility(elements, 12).toarray().reshape(-1, 6, 12)[:, :, _IN_PLANE]
    B[:, :, 2] -= step[:, None] * B[:, :, 1]  # a stepped pier stands on a rigid arm from the one beneath
    kB = (frame.basic_stiffness(elements) @ B.reshape(-1, 6)).reshape(B.shape)
    dofs = (3 * nodes[..., None] + np.arange(3)).reshape(-1, 6)
    displacements = _solve(wall, B.transpose(0, 2, 1) @ kB, dofs, 3 * count)
    at_start = frame.end_forces(elements, np.einsum("eij,ej->ei", kB, displacements[dofs])[None])[0, :, 0]
    piers = at_start[is_pier][:, [Force.AXIAL, Force.SHEAR_MAJOR, Force.MOMENT_MAJOR]].reshape(len(spans), count, 3)
    shears = at_start[~is_pier, Force.SHEAR_MAJOR].reshape(len(spans), count - 1)
    return WallResponse(displacements.reshape(-1, count, 3)[1:, -1, 0], list(piers), list(shears), _overturning(wall))


def panel_thickness(wall: Wall, coupling_beam: CouplingBeamSpan, height: float, modifier: float) -> float:
    """t = 1 / (h (G b² / (12 E I) + 1 / As)): a storey-high panel that shears as much as the coupling beam deflects."""
    shape = rectangle(max(coupling_beam.depth, 1e-6), wall.thickness)
    bending = wall.material.G * coupling_beam.span**2 / (12 * wall.material.E * modifier * shape.inertia[0])
    return 1 / (height * (bending + 1 / shape.shear_area[0]))


def equivalent_membrane(wall: Elevation) -> WallResponse:
    spans = np.array(wall.pier_spans())
    if np.ptp(spans, axis=0).max() > wall.options.tolerance:
        raise UnsuitableError(message("Its piers change in length, and one element cannot follow a step."))
    if any(placed.wall.end_width > placed.wall.thickness for placed in wall.storeys):
        raise UnsuitableError(message("One element for a pier cannot hold its enlarged end columns."))
    lines = spans.mean(axis=0).ravel()
    rows = []
    for storey, (placed, height) in enumerate(zip(wall.storeys, wall.heights, strict=True)):
        own = placed.wall
        # Piers and panels alternate: the thickness of each, and its modifiers in bending and in shear.
        sections = [(own.thickness, wall.stiffness_modifier(own), own.stiffness.shear)] * (len(lines) - 1)
        sections[1::2] = [
            (panel_thickness(own, beam, height, wall.options.stiffness.lintels), 1.0, 1.0)
            for beam in wall.coupling_beams(storey)
        ]
        for column, (width, section) in enumerate(zip(np.diff(lines), sections, strict=True)):
            rows.append((storey * len(lines) + column, width, height, own.material.E, own.material.poisson, *section))
    corner, width, height, E, poisson, thickness, bending, shear = np.array(rows, dtype=float).T
    elasticity = element.elasticity(E, poisson, bending, bending, shear)
    stiffness = element.stiffness(element.Rectangles(width, height, thickness, elasticity))
    nodes = corner.astype(int)[:, None] + element.CORNER_COLUMN + len(lines) * element.CORNER_ROW
    dofs = (2 * nodes[..., None] + np.arange(2)).reshape(-1, 8)
    displacements = _solve(wall, stiffness, dofs, 2 * len(lines))
    nodal = (stiffness @ displacements[dofs][..., None]).reshape(len(spans), len(lines) - 1, 4, 2)
    left, right = nodal[:, 0::2, 0], nodal[:, 0::2, 1]
    moment = (right[..., 1] - left[..., 1]) * np.diff(lines)[0::2] / 2
    piers = np.dstack([left[..., 1] + right[..., 1], -left[..., 0] - right[..., 0], moment])
    shears = -nodal[:, 1::2, [0, 3], 1].sum(axis=2)
    return WallResponse(
        displacements.reshape(-1, len(lines), 2)[1:, -1, 0], list(piers), list(shears), _overturning(wall)
    )
