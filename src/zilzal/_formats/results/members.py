"""Member forces as JSON data: by name, and for each name by storey."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from zilzal._building.members import Wall
from zilzal._core import units
from zilzal._core.arrays import Floats
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._mechanics.connect.building import StoreyMember
from zilzal._mechanics.frame import Force
from zilzal._seismic.envelopes import LOCAL_FORCES, Envelopes
from zilzal._studies.drawn_members import drawn_members, is_composed, shared_envelopes, shared_forces
from zilzal._studies.result import AnalysisResult

_MOMENTS = (Force.TORQUE, Force.MOMENT_MINOR, Force.MOMENT_MAJOR, Force.MX, Force.MY)
_IN_GLOBAL_AXES = (Force.AXIAL, Force.VX, Force.VY, Force.TORQUE, Force.MX, Force.MY, *list(Force)[6:])


def by_name(result: AnalysisResult, entries: Iterable[tuple[str, int, Any]]) -> dict[str, list[Any]]:
    """Null in the storeys where a member is absent."""
    table: dict[str, list[Any]] = {}
    for name, storey, entry in entries:
        if name not in table:
            table[name] = [None] * len(result.building.storeys)
        table[name][storey] = entry
    return table


def _end(force: list[float]) -> Json:
    """`force` is in the order of `Force`."""
    axial, shear_major, shear_minor, torque, moment_minor, moment_major, vx, vy, mx, my = force
    return {
        "axial": axial,
        "shear": [vx, vy],
        "moment": [mx, my],
        "local_shear": [shear_major, shear_minor],
        "local_moment": [moment_major, moment_minor],
        "torque": torque,
    }


def _ends(rows: list[list[list[float]]], first: int, last: int) -> Json:
    entry = _end(rows[first][0])
    entry["far_end"] = _end(rows[last][1])
    return entry


def _sizes(encode: Encoder) -> Floats:
    return np.array([encode.size(units.MOMENT if force in _MOMENTS else units.FORCE) for force in Force])


def end_forces(result: AnalysisResult, forces: Floats, encode: Encoder, of_drawn: Floats | None = None) -> Json:
    """Piers, coupling beams and sections stand apart from `members`, so that nothing is counted twice.

    `of_drawn` holds the forces of the members of composed walls, where they are not shares of the wall's.
    """
    rows = encode.numbers(forces / _sizes(encode))
    entries = [(p.member.name, p.storey, _ends(rows, *p.ends)) for p in result.parts if not is_composed(p)]
    if drawn := drawn_members(result.parts):
        peaks = any(case.loads is None and case.response.forces is forces for case in result.cases.values())
        shared = encode.numbers(
            (shared_forces(drawn, forces, peaks) if of_drawn is None else of_drawn) / _sizes(encode)
        )
        entries += [(each.member.name, each.whole.storey, _ends(shared, i, i)) for i, each in enumerate(drawn)]
    members = by_name(result, entries)
    cuts = {
        kind: [(name, storey, _ends(rows, row, row)) for name, storey, row in pieces]
        for kind, pieces in _pieces(result).items()
    }
    cuts["piers"] += [(piece.name, storey, members[piece.name][storey]) for piece, storey in _solid_pieces(result)]
    divided = {(pier.wall, pier.storey) for pier in result.rows.piers} if result.rows else set()
    for part in result.parts:
        if _is_in_pieces(part) and (part.member.name, part.storey) not in divided:
            ends = [[rows[row][end][force] for force in _IN_GLOBAL_AXES] for end, row in enumerate(part.ends)]
            cuts["sections"].append((part.member.name, part.storey, _ends([ends], 0, 0)))
    return {"members": members} | {kind: by_name(result, found) for kind, found in cuts.items()}


def _is_in_pieces(part: StoreyMember) -> bool:
    return isinstance(part.member, Wall) and len(part.member.pieces) > 1


def _solid_pieces(result: AnalysisResult) -> Iterator[tuple[Wall, int]]:
    """A wall that is drawn in pieces is listed as a section, and each piece without openings as a pier."""
    for part in filter(_is_in_pieces, result.parts):
        assert isinstance(part.member, Wall)
        yield from ((piece, part.storey) for piece in part.member.pieces if not piece.openings)


def _pieces(result: AnalysisResult) -> dict[str, list[tuple[str, int, int]]]:
    found = result.rows
    return {
        "piers": [(each.member.name, each.storey, each.row) for each in found.piers] if found else [],
        "lintels": [(each.name, each.storey, each.row) for each in found.coupling_beams] if found else [],
        "sections": [(each.name, each.storey, each.row) for each in found.sections] if found else [],
    }


def layout(result: AnalysisResult, encode: Encoder) -> Json:
    """Where the piers and coupling beams were found, and how each wall is modelled."""
    found = result.rows
    if found is None:
        return {"wall_models": {}, "piers": {}, "lintels": {}}

    def lengths(**values: Any) -> Json:
        return {key: encode.numbers(value, units.LENGTH) for key, value in values.items()}

    def pier(member: Wall, storey: int, wall: str, up: tuple[float, float]) -> tuple[str, int, Json]:
        place = lengths(**{"from": member.start}, to=member.end, foot=up[0], head=up[1])
        return member.name, storey, {"wall": wall, **place}

    heights = [storey.height for storey in result.building.storeys]
    piers = [pier(each.member, each.storey, each.wall, each.up) for each in found.piers]
    piers += [pier(piece, storey, piece.name, (0.0, heights[storey])) for piece, storey in _solid_pieces(result)]
    coupling_beams = (
        (e.name, e.storey, {"wall": e.wall.name, **lengths(span=e.span, depth=e.depth)}) for e in found.coupling_beams
    )
    models = (
        (drawn.name, part.storey, "membrane" if (part.storey, part.member.name) in found.meshed else "wide-column")
        for part in found.parts
        if isinstance(part.member, Wall)
        for drawn in part.member.pieces
    )
    return {
        "wall_models": by_name(result, models),
        "piers": by_name(result, piers),
        "lintels": by_name(result, coupling_beams),
    }


def gravity(result: AnalysisResult, encode: Encoder) -> Json:
    if result.gravity is None:
        return {}
    cases = zip(("dead", "live"), result.gravity.forces, strict=True)
    return {name: end_forces(result, forces, encode) for name, forces in cases}


def envelopes(result: AnalysisResult, encode: Encoder) -> dict[str, list[Json | None]]:
    if result.envelopes is None:
        return {}
    entries = zip(result.parts, _extremes(result, result.envelopes, encode), strict=True)
    named = [(part.member.name, part.storey, entry) for part, entry in entries if not is_composed(part)]
    if drawn := drawn_members(result.parts):
        shared = zip(drawn, _extremes(result, shared_envelopes(drawn, result), encode), strict=True)
        named += [(each.member.name, each.whole.storey, entry) for each, entry in shared]
    return by_name(result, named)


def _extremes(result: AnalysisResult, found: Envelopes, encode: Encoder) -> Iterator[Json]:
    names = [each.name for each in result.combinations]
    keys = [force.name.lower() for force in LOCAL_FORCES]
    values = encode.numbers(found.values / _sizes(encode)[: len(keys), None])
    for extremes, sources in zip(values, found.combination.tolist(), strict=True):
        yield {
            key: {"min": low, "min_combination": names[first], "max": high, "max_combination": names[second]}
            for key, (low, high), (first, second) in zip(keys, extremes, sources, strict=True)
        }
