"""The part of a region that is nearest to each of some points: their Voronoi cells, as areas and centroids.

Green's theorem gives these from the ridges between cells, in any order. Measured from an edge of the region, a cut
along that edge adds nothing. So only the few cells that meet several edges are ever made into polygons.
"""

import itertools
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay

from zilzal._core.arrays import Floats, Ints

_NEAR = 1e-7  # m
_FAR_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class _Ridges(NamedTuple):
    """Each runs anticlockwise round its cell. Points are complex numbers."""

    cell: Ints
    start: np.ndarray
    end: np.ndarray


def _complex(points: Floats) -> np.ndarray:
    return points[:, 0] + 1j * points[:, 1]


def _ridges(seeds: Floats, region: shapely.Geometry) -> _Ridges:
    # Qhull, because GEOS's own diagram fails on the many points of a regular plan that share a circle.
    reach = 10 * (np.abs(seeds).max() + np.abs(shapely.bounds(region)).max())
    mesh = Delaunay(np.vstack([seeds, reach * _FAR_CORNERS]))
    centres = _complex(mesh.equations) / (-2 * mesh.paraboloid_scale * mesh.equations[:, 2])
    # Triangles run anticlockwise, so the next one round a corner lies opposite the corner that follows it.
    cell, following = mesh.simplices.ravel(), np.roll(mesh.neighbors, -1, axis=1).ravel()
    kept = np.flatnonzero(cell < len(seeds))
    return _Ridges(cell[kept], centres[kept // 3], centres[following[kept]])


def _cuts(ridges: _Ridges, seeds: np.ndarray, region: shapely.Geometry) -> tuple[Ints, np.ndarray, np.ndarray]:
    """For each cell: how many edges it meets, and a point on the last and its direction; the region is on its left."""
    count, origin, direction = np.zeros(len(seeds), dtype=int), seeds.copy(), np.ones(len(seeds), dtype=complex)
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region))):
        corners = _complex(shapely.get_coordinates(ring)).tolist()
        for first, second in ((a, b) for a, b in itertools.pairwise(corners) if a != b):
            length = abs(second - first)
            axis = (second - first) / length
            cells = _met(ridges, first, axis, length)
            count[cells] += 1
            origin[cells], direction[cells] = first + axis * ((seeds[cells] - first) / axis).real, axis
            count[np.abs(seeds - first).argmin()] += 2  # it holds a corner
    return count, origin, direction


def _met(ridges: _Ridges, first: complex, axis: complex, length: float) -> Ints:
    """The cells of the ridges that cross or touch an edge."""
    start, end = (ridges.start - first) * axis.conjugate(), (ridges.end - first) * axis.conjugate()
    on_line = (np.minimum(start.imag, end.imag) <= _NEAR) & (np.maximum(start.imag, end.imag) >= -_NEAR)
    start, run = start[on_line], (end - start)[on_line]
    rise = np.where(np.abs(run.imag) > 1e-6 * _NEAR, run.imag, 1e-6 * _NEAR)
    # Where each enters and leaves the strip around the line.
    along = start.real + run.real * np.clip((np.array([[-_NEAR], [_NEAR]]) - start.imag) / rise, 0, 1)
    return ridges.cell[on_line][(along.min(axis=0) <= length + _NEAR) & (along.max(axis=0) >= -_NEAR)]


def nearest_areas(seeds: Floats, region: shapely.Geometry) -> tuple[Floats, Floats]:
    """The area of each seed's cell within the region, and its centroid where it has any."""
    ridges = _ridges(seeds, region)
    count, origin, direction = _cuts(ridges, _complex(seeds), region)
    start, end = ((each - origin[ridges.cell]) * direction.conj()[ridges.cell] for each in ridges[1:])
    cut = count[ridges.cell] > 0
    start_out, end_out = cut & (start.imag < 0), cut & (end.imag < 0)
    share = np.divide(start.imag, start.imag - end.imag, out=np.zeros(len(cut)), where=start_out != end_out)
    crossing = start.real + share * (end.real - start.real)
    start, end = np.where(start_out, crossing, start), np.where(end_out, crossing, end)
    triangle = (start.conj() * end).imag / 2
    moment = triangle * (start + end) / 3
    area, along, across = (np.bincount(ridges.cell, each, len(seeds)) for each in (triangle, moment.real, moment.imag))
    centre = origin + direction * (along + 1j * across) / np.where(area > 0, area, 1.0)
    areas = area * ((count > 0) | shapely.intersects_xy(region, *seeds.T))
    centroids, awkward = np.column_stack([centre.real, centre.imag]), np.flatnonzero(count > 1)
    pieces = shapely.intersection(_polygons(ridges, awkward), region)
    areas[awkward] = shapely.area(pieces)
    solid = areas[awkward] > 0
    centroids[awkward[solid]] = shapely.get_coordinates(shapely.centroid(pieces[solid]))
    return np.asarray(areas, float), centroids


def _polygons(ridges: _Ridges, cells: Ints) -> np.ndarray:
    own = np.flatnonzero(np.isin(ridges.cell, cells))
    own, polygons = own[np.argsort(ridges.cell[own])], np.full(len(cells), shapely.Polygon())
    corners = np.column_stack([ridges.start[own].real, ridges.start[own].imag])
    shapely.multipoints(corners, indices=np.searchsorted(cells, ridges.cell[own]), out=polygons)
    return np.asarray(shapely.convex_hull(polygons))
