"""The wall as a membrane: on one mesh, or extrapolated from three to no mesh at all."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zilzal._building.model import NO_PLAN, Plan
from zilzal._building.openings import SAME
from zilzal._building.piers import Region, find_cuts, part_of
from zilzal._core.arrays import Floats, Ints
from zilzal._core.errors import refuse
from zilzal._core.progress import advance
from zilzal._core.text import message
from zilzal._mechanics.isolated_wall.elevation import Elevation, WallResponse, solve_with_fixed_base
from zilzal._mechanics.membrane import element
from zilzal._mechanics.membrane.grid import Cells, Grading, graded, grading_for, wall_cells
from zilzal._mechanics.membrane.limits import MAXIMUM_ELEMENTS, mesh_too_large
from zilzal._mechanics.membrane.meshes import over_opening, window_above
from zilzal._mechanics.membrane.substructure import Cut, cut_rows

_REFINEMENT = 1.6
_U_BOTTOM_LEFT, _U_TOP_RIGHT, _U_TOP_LEFT = 0, 4, 6  # among a cell's degrees of freedom
_DONE_AFTER = (0.1, 0.35, 0.95)  # the share of a wall's study that is done with each mesh


class Stresses(NamedTuple):
    """At the centre of each element."""

    cells: Floats  # left, bottom, width, height
    values: Floats  # horizontal, vertical, shear; tension is positive


class Meshed(NamedTuple):
    response: WallResponse
    stresses: Stresses


class _Mesh(NamedTuple):
    """The cells of all storeys, from the base up. The degrees of freedom of the base are numbered first."""

    lines: Floats
    cells: list[Cells]  # by storey
    rectangles: element.Rectangles
    dofs: Ints  # (cells, 8): u and v of each corner, anticlockwise from the bottom left
    base_dofs: int

    def by_storey(self, values: np.ndarray) -> list[np.ndarray]:
        return np.split(values, np.cumsum([len(each.row) for each in self.cells])[:-1])


class Converged(NamedTuple):
    response: WallResponse
    error: float  # estimated, of the top displacement: what the extrapolation added
    elements: int
    stresses: Stresses


def uniform_mesh(wall: Elevation, size: float) -> Meshed:
    """Plain bilinear elements, as most older programs and publications use."""
    area = sum(placed.wall.length for placed in wall.storeys) * float(wall.heights.max())
    if area / size**2 > MAXIMUM_ELEMENTS:
        raise refuse(
            message("So fine a mesh would have more than {most} elements.", most=MAXIMUM_ELEMENTS),
            message("Use a larger size."),
        )
    return _solve(wall, Grading(size, size, 0.0), bilinear=True)


def converged(wall: Elevation) -> Converged:
    grading = grading_for(zip((placed.wall for placed in wall.storeys), wall.heights.tolist(), strict=True))
    grading = grading._replace(coarsest=min(grading.coarsest, min(placed.wall.length for placed in wall.storeys) / 4))
    lines, levels = _grid(wall, grading.refined(_REFINEMENT ** (len(_DONE_AFTER) - 1)))
    if (count := (len(lines) - 1) * sum(len(each) - 1 for each in levels)) > MAXIMUM_ELEMENTS:
        excess = message("it needs {elements} elements, and the limit is {most}", elements=count, most=MAXIMUM_ELEMENTS)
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
    low = min(p.reach[0] for p in storeys)
    high = max(p.reach[1] for p in storeys)
    corners = {c for p in storeys for c in (*p.corners(), *(end for end in p.reach if low + SAME < end < high - SAME))}
    lines = graded([key for placed in storeys for key in placed.keys()], sorted(corners), grading)  # noqa: SIM118
    keys = [[0.0, height, *placed.levels()] for placed, height in zip(storeys, wall.heights.tolist(), strict=True)]
    return lines, [graded(each, each, grading) for each in keys]


def _solve(wall: Elevation, grading: Grading, bilinear: bool) -> Meshed:
    """Solves K u = f with the base fixed. The nodal forces k u - f of the cells then give the forces on any cut."""
    mesh = _mesh(wall, grading)
    stiffness = element.stiffness(mesh.rectangles, bilinear=bilinear)
    loads = _edge_loads(mesh, wall.load)
    on_nodes = np.bincount(mesh.dofs.ravel(), loads.ravel()).astype(float)
    displacements = solve_with_fixed_base(stiffness, mesh.dofs, on_nodes, mesh.base_dofs)
    of_cells = displacements[mesh.dofs]
    nodal_forces = np.einsum("cij,cj->ci", stiffness, of_cells) - loads
    stresses = Stresses(_outlines(mesh, wall.heights), element.stresses(mesh.rectangles, of_cells))
    return Meshed(_response(wall, mesh, of_cells, mesh.by_storey(nodal_forces)), stresses)


def _mesh(wall: Elevation, grading: Grading) -> _Mesh:
    lines, storey_levels = _grid(wall, grading)
    cells, grid_points = [], []
    first_row = 0
    for placed, levels in zip(wall.storeys, storey_levels, strict=True):
        own = wall_cells(placed, lines, levels, wall.options.stiffness)
        row = first_row + own.row[:, None] + element.CORNER_ROW
        column = own.column[:, None] + element.CORNER_COLUMN
        cells.append(own)
        grid_points.append(row * len(lines) + column)
        first_row += len(levels) - 1
    # Grid points within openings belong to no cell, and get no node.
    used, nodes = np.unique(np.concatenate(grid_points), return_inverse=True)
    dofs = (2 * nodes.reshape(-1, 4, 1) + np.arange(2)).reshape(-1, 8)
    rectangles = element.Rectangles(*map(np.concatenate, zip(*(each.rectangles for each in cells), strict=True)))
    return _Mesh(lines, cells, rectangles, dofs, base_dofs=2 * int((used < len(lines)).sum()))


def _edge_loads(mesh: _Mesh, load: float) -> Floats:
    """(cells, 8): w h / 2 at both left corners of each cell on the loaded edge."""
    on_edge = np.concatenate([each.column == each.column.min() for each in mesh.cells])
    loads = np.zeros(mesh.dofs.shape)
    loads[:, _U_BOTTOM_LEFT] = loads[:, _U_TOP_LEFT] = on_edge * load * mesh.rectangles.height / 2
    return loads


def _outlines(mesh: _Mesh, heights: Floats) -> Floats:
    floors = np.cumsum(heights) - heights
    left = np.concatenate([mesh.lines[each.column] for each in mesh.cells])
    middle = np.concatenate([floor + each.up for floor, each in zip(floors, mesh.cells, strict=True)])
    return np.column_stack([left, middle - mesh.rectangles.height / 2, mesh.rectangles.width, mesh.rectangles.height])


def _response(wall: Elevation, mesh: _Mesh, displacements: Floats, nodal_forces: list[Floats]) -> WallResponse:
    plans = [*(Plan(walls=(placed.wall,)) for placed in wall.storeys), NO_PLAN]
    heights = wall.heights.tolist()
    cuts = [find_cuts(plan, height) for plan, height in zip(plans, heights, strict=False)]

    def forces_on(storey: int, cut: Cut) -> Floats:
        """Axial force, shear and moment, at the start of the cut region."""
        rows = cut_rows(cut, mesh.cells[storey], 1.0, plans[storey].walls[0].length)[0]
        return np.einsum("fci,ci->f", rows, nodal_forces[storey])

    def pier_regions(storey: int) -> list[Region]:
        whole_wall = Region(0, (0.0, plans[storey].walls[0].length), (0.0, heights[storey]))
        return [pier.region for pier in cuts[storey].piers] or [whole_wall]

    def pier_forces(storey: int) -> Iterator[tuple[float, float, float]]:
        for region in pier_regions(storey):
            axial, shear, about_middle = forces_on(storey, Cut(region))
            yield axial, shear, about_middle - axial * part_of(plans[storey].walls[0], region.along, "").eccentricity

    def coupling_beam_shears(storey: int) -> Iterator[float]:
        """A beam that reaches the floor includes the wall under the window above it."""
        for beam in cuts[storey].coupling_beams:
            parts = [(storey, over_opening(beam.region, heights[storey]))]
            if beam.region.up[1] > heights[storey] - SAME:
                parts += [(storey + 1, cut) for cut, _ in window_above(plans[storey].walls[0], beam, plans[storey + 1])]
            yield sum(forces_on(*part)[1] for part in parts)

    top_right = [np.lexsort((each.column, each.row))[-1] for each in mesh.cells]
    far_edge = [own[cell, _U_TOP_RIGHT] for own, cell in zip(mesh.by_storey(displacements), top_right, strict=True)]
    lowest_cut = float(np.mean([region.up[0] for region in pier_regions(0)]))
    return WallResponse(
        displacements=np.array(far_edge),
        piers=[np.array(list(pier_forces(storey))) for storey in range(len(heights))],
        coupling_beam_shears=[np.array(list(coupling_beam_shears(storey))) for storey in range(len(heights))],
        overturning=wall.load * (sum(heights) - lowest_cut) ** 2 / 2,
    )
