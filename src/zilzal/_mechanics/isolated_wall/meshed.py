"""The wall as a membrane: on one mesh, or extrapolated from three to no mesh at all."""

from typing import NamedTuple

import numpy as np

from zilzal._building.model import NO_PLAN, Plan
from zilzal._building.openings import SAME
from zilzal._building.piers import Region, find_cuts
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.progress import advance
from zilzal._core.text import message
from zilzal._mechanics.isolated_wall.elevation import Elevation, WallResponse
from zilzal._mechanics.membrane import element
from zilzal._mechanics.membrane.grid import Grading, graded, grading_for, wall_cells
from zilzal._mechanics.membrane.limits import MOST_ELEMENTS, mesh_too_large
from zilzal._mechanics.membrane.meshes import over_opening, window_above
from zilzal._mechanics.membrane.substructure import Cut, cut_rows

_REFINEMENT = 1.6
_DONE_AFTER = (0.1, 0.35, 0.95)  # the share of a wall's study that is done with each mesh


class Stresses(NamedTuple):
    """At the centre of each element."""

    cells: Floats  # left, bottom, width, height
    values: Floats  # horizontal, vertical, shear; tension is positive


class Meshed(NamedTuple):
    response: WallResponse
    stresses: Stresses


class Converged(NamedTuple):
    response: WallResponse
    error: float  # estimated, of the top displacement: what the extrapolation added
    elements: int
    stresses: Stresses


def uniform_mesh(wall: Elevation, size: float) -> Meshed:
    """Plain bilinear elements, as most older programs and publications use."""
    area = sum(placed.wall.length for placed in wall.storeys) * float(wall.heights.max())
    if area / size**2 > MOST_ELEMENTS:
        raise refuse(
            message("So fine a mesh would have more than {most} elements.", most=MOST_ELEMENTS),
            message("Use a larger size."),
        )
    return _solve(wall, Grading(size, size, 0.0), bilinear=True)


def converged(wall: Elevation) -> Converged:
    grading = grading_for(zip((placed.wall for placed in wall.storeys), wall.heights.tolist(), strict=True))
    grading = grading._replace(coarsest=min(grading.coarsest, min(placed.wall.length for placed in wall.storeys) / 4))
    lines, levels = _grid(wall, grading.refined(_REFINEMENT ** (len(_DONE_AFTER) - 1)))
    if (count := (len(lines) - 1) * sum(len(each) - 1 for each in levels)) > MOST_ELEMENTS:
        excess = message("it needs {elements} elements, and the limit is {most}", elements=count, most=MOST_ELEMENTS)
        remedy = message("Check the lengths, the heights and each 'repeat', or study fewer storeys.")
        raise mesh_too_large((placed.wall for placed in wall.storeys), excess, remedy)
    meshes = []
    for level, done in enumerate(_DONE_AFTER):
        meshes.append(_solve(wall, grading.refined(_REFINEMENT**level), bilinear=False))
        advance(done)
    coarse, middle, fine = (mesh.response.displacements for mesh in meshes)
    # Richardson, at the observed rate; that lies between the corners' first order and the smooth second.
    steps = middle[-1] - coarse[-1], fine[-1] - middle[-1]
    rate = float(np.clip(steps[0] / steps[1], _REFINEMENT, _REFINEMENT**2)) if steps[1] else _REFINEMENT
    limit = fine + (fine - middle) / (rate - 1)
    response = meshes[-1].response._replace(displacements=limit)
    return Converged(response, abs(float(1 - fine[-1] / limit[-1])), len(meshes[-1].stresses.cells), meshes[0].stresses)


def _grid(wall: Elevation, grading: Grading) -> tuple[Floats, list[Floats]]:
    """The vertical grid lines, and the levels of each storey."""
    storeys = wall.storeys
    low, high = min(p.reach[0] for p in storeys), max(p.reach[1] for p in storeys)
    corners = {c for p in storeys for c in (*p.corners(), *(end for end in p.reach if low + SAME < end < high - SAME))}
    lines = graded([key for placed in storeys for key in placed.keys()], sorted(corners), grading)  # noqa: SIM118
    keys = [[0.0, height, *placed.levels()] for placed, height in zip(storeys, wall.heights.tolist(), strict=True)]
    return lines, [graded(each, each, grading) for each in keys]


def _solve(wall: Elevation, grading: Grading, bilinear: bool) -> Meshed:
    storeys = wall.storeys
    lines, storey_levels = _grid(wall, grading)
    cells, nodes, first_row = [], [], 0
    for placed, levels in zip(storeys, storey_levels, strict=True):
        cells.append(each := wall_cells(placed, lines, levels, wall.options.stiffness))
        nodes.append(
            (first_row + each.row[:, None] + element.CORNER_ROW) * len(lines)
            + each.column[:, None]
            + element.CORNER_COLUMN
        )
        first_row += len(levels) - 1
    used, numbered = np.unique(np.concatenate(nodes), return_inverse=True)
    unknowns = (2 * numbered.reshape(-1, 4, 1) + np.arange(2)).reshape(-1, 8)
    rectangles = element.Rectangles(*map(np.concatenate, zip(*(each.rectangles for each in cells), strict=True)))
    matrices = element.stiffness(rectangles, bilinear=bilinear)

    on_edge = np.concatenate([each.column == each.column.min() for each in cells])
    loads = np.zeros(unknowns.shape)
    loads[:, 0] = loads[:, 6] = on_edge * wall.load * rectangles.height / 2
    fixed, moved = 2 * int((used < len(lines)).sum()), np.zeros(2 * len(used))
    whole = element.assembled(matrices, unknowns, len(moved))
    moved[fixed:] = element.factored(whole[fixed:, fixed:]).solve(np.bincount(unknowns.ravel(), loads.ravel())[fixed:])

    bounds = np.cumsum([len(each.row) for each in cells])[:-1]
    nodal = np.split((matrices @ moved[unknowns][..., None])[..., 0] - loads, bounds)
    far_corners = [
        own[np.lexsort((each.column, each.row))[-1], 4]
        for each, own in zip(cells, np.split(unknowns, bounds), strict=True)
    ]

    def forces(storey: int, cut: Cut) -> Floats:
        return np.einsum("fci,ci->f", cut_rows(cut, cells[storey], 1.0, storeys[storey].wall.length)[0], nodal[storey])

    plans = [*(Plan(walls=(placed.wall,)) for placed in storeys), NO_PLAN]
    piers, shears, lowest_foot = [], [], 0.0
    for index, height in enumerate(wall.heights.tolist()):
        found, own = find_cuts(plans[index], height), storeys[index].wall
        regions = [pier.region for pier in found.piers] or [Region(0, (0.0, own.length), (0.0, height))]
        piers.append(np.array([forces(index, Cut(region)) for region in regions]))
        lowest_foot = lowest_foot if index else float(np.mean([region.up[0] for region in regions]))
        shears.append(
            np.array(
                [
                    forces(index, over_opening(coupling_beam.region, height))[1]
                    + sum(
                        forces(index + 1, cut)[1]
                        for cut, _ in window_above(own, coupling_beam, plans[index + 1])
                        if coupling_beam.region.up[1] > height - SAME
                    )
                    for coupling_beam in found.coupling_beams
                ]
            )
        )
    response = WallResponse(
        moved[far_corners], piers, shears, wall.load * (float(wall.heights.sum()) - lowest_foot) ** 2 / 2
    )
    feet = np.cumsum(wall.heights) - wall.heights
    left, middle = (
        np.concatenate([lines[each.column] for each in cells]),
        np.concatenate([f + e.up for f, e in zip(feet, cells, strict=True)]),
    )
    outlines = np.column_stack([left, middle - rectangles.height / 2, rectangles.width, rectangles.height])
    return Meshed(response, Stresses(outlines, element.stresses(rectangles, moved[unknowns])))
