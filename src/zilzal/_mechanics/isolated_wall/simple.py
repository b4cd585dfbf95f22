"""The wall with one element for each pier and storey: as a plane frame, or as membrane panels."""

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.openings import SAME, solid_spans
from zilzal._building.piers import part_of
from zilzal._building.shapes import rectangle
from zilzal._core.arrays import Floats, Ints
from zilzal._core.text import message
from zilzal._mechanics import frame
from zilzal._mechanics.frame import Force
from zilzal._mechanics.isolated_wall.elevation import CouplingBeamSpan, Elevation, UnsuitableError, WallResponse
from zilzal._mechanics.membrane import element

_UPRIGHT = ((0.0, 0.0, 1.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
_LEVEL = ((1.0, 0.0, 0.0), (0.0, 0.0, 1.0), (0.0, -1.0, 0.0))
_IN_PLANE = [0, 2, 4, 6, 8, 10]  # ux, uz and ry of both nodes


def _solve(wall: Elevation, matrices: Floats, unknowns: Ints, per_floor: int) -> Floats:
    """The base is fixed, and each floor's first unknown is loaded."""
    loads = np.zeros((len(wall.heights) + 1) * per_floor)
    loads[per_floor::per_floor] = wall.floor_loads
    whole = element.assembled(matrices, unknowns, len(loads))
    loads[per_floor:] = element.factored(whole[per_floor:, per_floor:]).solve(loads[per_floor:])
    return loads


def _overturning(wall: Elevation) -> float:
    return float(wall.floor_loads @ np.cumsum(wall.heights))


def plane_frame(wall: Elevation, rigid_arms: bool) -> WallResponse:
    """Without rigid arms a lintel runs from axis to axis, with its inertia raised by the cube of the lengthening."""
    spans = wall.pier_spans()
    count = len(spans[0])
    rows: list[tuple[float, ...]] = []
    for storey, placed in enumerate(wall.storeys):
        own, centres, first = placed.wall, np.mean(spans[storey], axis=1), (storey + 1) * count
        E, cracked = own.material.E, wall.cracking(own)
        G = own.material.G * own.stiffness.shear if wall.options.shear_deformation else np.inf
        steps = centres - np.mean(spans[max(storey - 1, 0)], axis=1)
        for pier, along in enumerate(solid_spans(own)):
            shape = part_of(own, along, "").shape
            rigidities = (cracked * E * shape.area, cracked * E * shape.inertia[0], G * shape.shear_area[0])
            rows.append((first - count + pier, first + pier, 1, wall.heights[storey], 0, 0, steps[pier], *rigidities))
        for pier, (span, depth) in enumerate(wall.coupling_beams(storey)):
            shape, length = rectangle(max(depth, 1e-6), own.thickness), centres[pier + 1] - centres[pier]
            arms = np.diff(spans[storey], axis=1)[pier : pier + 2, 0] / 2 * rigid_arms
            EI = wall.options.stiffness.lintels * E * shape.inertia[0] * (1 if rigid_arms else (length / span) ** 3)
            stretch = E * shape.area * (length / span if rigid_arms else 1)
            rows.append((first + pier, first + pier + 1, 0, length, *arms, 0, stretch, EI, G * shape.shear_area[0]))
    table = np.array(rows, dtype=float)
    nodes, upright, zeros = table[:, :2].astype(int), table[:, 2] > 0, np.zeros(len(table))
    elements = frame.Elements(
        nodes=nodes,
        axes=np.where(upright[:, None, None], _UPRIGHT, _LEVEL),
        length=table[:, 3],
        rigid=table[:, 4:6],
        EA=table[:, 7],
        GJ=zeros,
        EI=np.column_stack([table[:, 8], zeros]),
        GA=table[:, [9, 9]],
        released=np.zeros((len(table), 2), dtype=bool),
    )
    on_one_pair = elements._replace(nodes=np.tile([0, 1], (len(table), 1)))
    deformation = frame.compatibility(on_one_pair, 12).toarray().reshape(-1, 6, 12)[:, :, _IN_PLANE]
    deformation[:, :, 2] -= (
        table[:, 6, None] * deformation[:, :, 1]
    )  # a stepped pier stands on an arm from the one below
    forces = (frame.basic_stiffness(elements) @ deformation.reshape(-1, 6)).reshape(deformation.shape)
    unknowns = (3 * nodes[..., None] + np.arange(3)).reshape(-1, 6)
    moved = _solve(wall, deformation.transpose(0, 2, 1) @ forces, unknowns, 3 * count)
    feet = frame.end_forces(elements, (forces @ moved[unknowns][..., None])[None, ..., 0])[0, :, 0]
    piers = feet[upright][:, [Force.AXIAL, Force.SHEAR_MAJOR, Force.MOMENT_MAJOR]].reshape(len(spans), count, 3)
    shears = feet[~upright, Force.SHEAR_MAJOR].reshape(len(spans), count - 1)
    return WallResponse(moved.reshape(-1, count, 3)[1:, -1, 0], list(piers), list(shears), _overturning(wall))


def panel_thickness(wall: Wall, coupling_beam: CouplingBeamSpan, height: float, cracked: float) -> float:
    """Of a storey-high panel that shears as much as the lintel bends and shears."""
    shape = rectangle(max(coupling_beam.depth, 1e-6), wall.thickness)
    bending = wall.material.G * coupling_beam.span**2 / (12 * wall.material.E * cracked * shape.inertia[0])
    return 1 / (height * (bending + 1 / shape.shear_area[0]))


def equivalent_membrane(wall: Elevation) -> WallResponse:
    spans = np.array(wall.pier_spans())
    if np.ptp(spans, axis=0).max() > SAME:
        raise UnsuitableError(message("Its piers change in length, and one element cannot follow a step."))
    if any(placed.wall.end_width > placed.wall.thickness for placed in wall.storeys):
        raise UnsuitableError(message("One element for a pier cannot hold its enlarged end columns."))
    lines, rows = spans[0].ravel(), []
    for storey, placed in enumerate(wall.storeys):
        own, height, coupling_beams = placed.wall, wall.heights[storey], wall.coupling_beams(storey)
        for column in range(len(lines) - 1):
            pier = (own.thickness, wall.cracking(own), own.stiffness.shear)
            section = (
                (panel_thickness(own, coupling_beams[column // 2], height, wall.options.stiffness.lintels), 1, 1)
                if column % 2
                else pier
            )
            rows.append(
                (
                    storey * len(lines) + column,
                    lines[column + 1] - lines[column],
                    height,
                    own.material.E,
                    own.material.poisson,
                    *section,
                )
            )
    corner, width, height, E, poisson, thickness, cracked, shear = np.array(rows, dtype=float).T
    matrices = element.stiffness(
        element.Rectangles(width, height, thickness, element.elasticity(E, poisson, cracked, cracked, shear))
    )
    nodes = corner.astype(int)[:, None] + element.CORNER_COLUMN + len(lines) * element.CORNER_ROW
    unknowns = (2 * nodes[..., None] + np.arange(2)).reshape(-1, 8)
    moved = _solve(wall, matrices, unknowns, 2 * len(lines))
    nodal = (matrices @ moved[unknowns][..., None]).reshape(len(spans), len(lines) - 1, 4, 2)
    left, right = nodal[:, 0::2, 0], nodal[:, 0::2, 1]
    moment = (right[..., 1] - left[..., 1]) * np.diff(lines)[0::2] / 2
    piers = np.dstack([left[..., 1] + right[..., 1], -left[..., 0] - right[..., 0], moment])
    shears = -nodal[:, 1::2, [0, 3], 1].sum(axis=2)
    return WallResponse(moved.reshape(-1, len(lines), 2)[1:, -1, 0], list(piers), list(shears), _overturning(wall))
