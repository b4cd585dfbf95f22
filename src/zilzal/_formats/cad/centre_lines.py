"""Walls and beams from their outlines, their two faces, or their centre lines."""

from collections import Counter
from collections.abc import Iterable, Sequence

import shapely

from zilzal._building.contact import parallel
from zilzal._formats.cad.figures import SNAP, Figure, Tally, neighbours
from zilzal._formats.cad.strips import SHORTEST, DrawnStrip, joined, merged, parted, without

_THINNEST = 0.07  # m: closer lines are plaster or glass
_WIDEST_PAIR, _WIDEST_OUTLINE = 0.65, 1.5  # m: loose lines further apart may well be two members


def centre_lines(
    figures: Sequence[Figure], width: float, tally: Tally, fixed: Sequence[DrawnStrip] = ()
) -> list[DrawnStrip]:
    """`width` is for members drawn as one line. `fixed` are members of another kind, on which these may end."""
    tally.unused.update(figure.layer for figure in figures if len(figure.points) == 1)
    wide = [figure for figure in figures if _THINNEST <= figure.width <= _WIDEST_OUTLINE]
    rest = [figure for figure in figures if not _THINNEST <= figure.width <= _WIDEST_OUTLINE]
    strips = [edge._replace(width=figure.width) for figure in wide for edge in _edges([figure])]
    outlines, faces = _outlines(rest), []
    for index, polygon in outlines.items():
        faces += (edges := merged(_edges([rest[index]]), Counter()))
        strips += _between(edges, _WIDEST_OUTLINE, polygon)
    lines = merged(_edges(figure for index, figure in enumerate(rest) if index not in outlines), tally.merged)
    pairs = _between(lines, _WIDEST_PAIR)
    strips += pairs
    single = _outside(lines, joined(strips))
    # Where most of a layer is drawn double, a single line is a sill or a stray face, and no member.
    alone = _lengths(single)
    double = {layer for layer, length in _lengths(lines).items() if alone[layer] < length / 2}
    double &= {pair.layer for pair in pairs}
    taken = [line for line in single if line.layer not in double and line.length > width]
    tally.unused.update(Counter(line.layer for line in single) - Counter(line.layer for line in taken))
    strips += [line._replace(width=width, assumed=True) for line in taken]
    strips = parted(merged(strips, tally.merged), tally.merged)
    strips = merged(joined(strips, fixed), Counter())
    tally.unused.update(face.layer for face in _outside(faces, strips))
    return strips


def _lengths(lines: Iterable[DrawnStrip]) -> Counter[str]:
    total: Counter[str] = Counter()
    for line in lines:
        total[line.layer] += round(1000 * line.length)
    return total


def _edges(figures: Iterable[Figure]) -> list[DrawnStrip]:
    edges = (
        DrawnStrip(figure.layer, tuple(start), tuple(end)) for figure in figures for start, end in figure.edges.tolist()
    )
    return [edge for edge in edges if edge.length > SNAP]


def _outlines(figures: Sequence[Figure]) -> dict[int, shapely.Polygon]:
    """The closed figures that are solid. The rest go round a room: a box's two faces, or its centre line."""
    closed = [(index, polygon) for index, figure in enumerate(figures) if (polygon := figure.polygon)]
    rings: set[int] = set()
    for pair in neighbours([polygon for _, polygon in closed], 0.0):
        inner, outer = sorted((closed[each][1] for each in pair), key=lambda polygon: polygon.area)
        if outer.contains(inner) and outer.exterior.distance(inner) >= _THINNEST:
            rings.update(pair)
    return {
        index: polygon
        for each, (index, polygon) in enumerate(closed)
        if each not in rings and polygon.buffer(-_WIDEST_OUTLINE / 2 - SNAP).area < 0.01 * polygon.area
    }


def _between(faces: Sequence[DrawnStrip], widest: float, solid: shapely.Polygon | None = None) -> list[DrawnStrip]:
    """The strips between parallel faces. The closest pair first, and each length of a face is used once."""
    candidates = []
    for i, j in neighbours([face.line for face in faces], widest + SNAP):
        if parallel(faces[i].axis, faces[j].axis):
            low, high = faces[i].span(faces[j])
            low, high = max(low, 0.0), min(high, faces[i].length)
            gap = abs(faces[j].place(faces[i].at((low + high) / 2))[1])
            # The two ends of a wall, and the jambs of a door, are further apart than they are long.
            if _THINNEST <= gap <= min(widest, high - low) + SNAP:
                candidates.append((round(gap, 3), i, j))
    free = [[(0.0, face.length)] for face in faces]
    strips: list[DrawnStrip] = []
    for gap, i, j in sorted(candidates):
        first, second = faces[i], faces[j]
        facing = [first.span(second.part(*span)) for span in free[j]]
        for low, high in [(max(a, c), min(b, d)) for a, b in free[i] for c, d in facing]:
            if high - low < gap - SNAP:
                continue
            start, end = (_midway(first.at(along), second) for along in (low, high))
            strip = DrawnStrip(first.layer, start, end, abs(second.place(first.at((low + high) / 2))[1]))
            middle = strip.line.centroid
            square = high - low < gap + 2 * SNAP  # it can be read along either side
            if (solid and not solid.contains(middle)) or (
                square and any(s.line.distance(middle) < SNAP for s in strips[-50:])
            ):
                continue
            strips.append(strip)
            free[i], free[j] = without(free[i], (low, high)), without(free[j], second.span(strip))
    return strips


def _midway(point: tuple[float, float], face: DrawnStrip) -> tuple[float, float]:
    along, across = face.place(point)
    return face.at(along, across / 2)


def _outside(lines: Sequence[DrawnStrip], strips: Sequence[DrawnStrip]) -> list[DrawnStrip]:
    """The parts of the lines that no strip accounts for."""
    if not strips:
        return list(lines)
    tree = shapely.STRtree([strip.line.buffer(strip.width / 2 + 2 * SNAP, cap_style="square") for strip in strips])
    found = []
    for line in lines:
        covers = tree.geometries[tree.query(line.line, "intersects")]
        rest = shapely.get_parts(line.line.difference(shapely.union_all(covers))) if len(covers) else [line.line]
        parts = [part for part in rest if part.length > SHORTEST]
        # A centre line that merely runs into a wall keeps its length.
        if sum(part.length for part in parts) > 0.75 * line.length:
            found.append(line)
        else:
            ends = (shapely.get_coordinates(part)[[0, -1]].tolist() for part in parts)
            found += [line._replace(start=tuple(start), end=tuple(end)) for start, end in ends]
    return found
