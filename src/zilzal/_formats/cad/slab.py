"""The slab and its openings."""

from collections.abc import Sequence

import shapely

from zilzal._core.errors import Problem
from zilzal._core.text import message
from zilzal._formats.cad.figures import SNAP, Figure, Tally, enclosed, neighbours, polygons_in

_SMALLEST = 0.01  # m2
_BEAM = 0.6  # m: panels this close were drawn to the faces of what lies between them
Area = tuple[Figure, shapely.Polygon]


def slab(
    edges: Sequence[Figure], holes: Sequence[Figure], vertical_members: Sequence[shapely.Geometry], tally: Tally
) -> shapely.Polygon:
    panels, inner = _nested(_areas(edges, tally), tally)
    whole = shapely.union_all([polygon for _, polygon in panels])
    if len(panels) > 1:
        whole = whole.buffer(_BEAM / 2, join_style="mitre").buffer(-_BEAM / 2, join_style="mitre")
    tree = shapely.STRtree(vertical_members)
    pieces = [(len(tree.query(piece, "dwithin", 0.05)), piece) for piece in polygons_in(whole)]
    if any(count for count, _ in pieces):
        # Plans are laid out from the left, and the lowest has the most members.
        floor = max(pieces, key=lambda each: (each[0], -each[1].bounds[0]))[1]
        if len(pieces) > 1:
            cause = message(
                "The drawing has {count} separate slabs. The one with the most walls and columns is taken.",
                count=len(pieces),
            )
            tally.notices.append(Problem(cause, message("To read another, save it by itself.")))
    else:
        tally.unused.update(figure.layer for figure, _ in panels)
        floor = shapely.GeometryCollection(list(vertical_members)).convex_hull.buffer(0)
        cause = message(
            "No slab outline was found over the members. As a placeholder, one is drawn tightly around them."
        )
        remedy = message(
            "Correct 'outline', which sets the weight. If several plans are drawn, all were taken: keep one."
        )
        tally.notices.append(Problem(cause, remedy))
    if inner:
        cause = message(
            "Outlines inside the slab, on its own layer, that are read as openings: {count}.", count=len(inner)
        )
        tally.notices.append(Problem(cause, message("Remove any that is a drop panel or a change of level.")))
    openings, within = _nested(inner + _areas(holes, tally), tally)
    tally.merged.update(figure.layer for figure, _ in within)
    for figure, opening in openings:
        rest = [part for part in polygons_in(floor.difference(opening)) if part.area > _SMALLEST]
        if len(rest) == 1 and floor.area - rest[0].area > _SMALLEST:
            floor = rest[0]
        else:
            tally.unused[figure.layer] += 1
    return polygons_in(floor.simplify(SNAP / 5))[0]


def _areas(figures: Sequence[Figure], tally: Tally) -> list[Area]:
    lines = [figure for figure in figures if len(figure.points) > 1]
    if not all(figure.hatch for figure in lines):  # beside outlines, hatching marks a zone
        lines = [figure for figure in lines if not figure.hatch]
    tally.unused.update(figure.layer for figure in figures)
    tally.unused.subtract(figure.layer for figure in lines)
    areas = enclosed(lines, tally)
    tally.unused.update(figure.layer for figure, polygon in areas if polygon.area <= _SMALLEST)
    return [(figure, polygon) for figure, polygon in areas if polygon.area > _SMALLEST]


def _nested(areas: Sequence[Area], tally: Tally) -> tuple[list[Area], list[Area]]:
    """The outermost areas, and those that could be holes in them."""
    areas = sorted(areas, key=lambda area: -area[1].area)
    parent: dict[int, int] = {}
    repeats = set()
    for i, j in neighbours([polygon for _, polygon in areas], 0.0):
        if (shared := areas[i][1].intersection(areas[j][1]).area) > 0.99 * areas[j][1].area:
            parent.setdefault(j, i)
            if shared > 0.99 * areas[i][1].area:
                repeats.add(j)
    tally.merged.update(areas[index][0].layer for index in sorted(repeats))
    filled = dict.fromkeys(parent.values(), 0.0)
    for index in parent.keys() - repeats:
        filled[parent[index]] += areas[index][1].area
    inner = []
    for index in sorted(parent.keys() - repeats):
        if filled[parent[index]] < areas[parent[index]][1].area / 2:
            inner.append(areas[index])
        else:  # outlines that fill a slab are its panels
            tally.unused[areas[index][0].layer] += 1
    return [area for index, area in enumerate(areas) if index not in parent], inner
