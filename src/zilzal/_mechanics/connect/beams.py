"""Divides the beams into spans, at the columns, walls and other beams that hold them."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building.centre_lines import crossing_share, joined_stretches
from zilzal._building.contact import TOUCH, components
from zilzal._building.floor_contacts import FloorContacts
from zilzal._building.near_misses import NEAR_MISS
from zilzal._building.table import BEAM, COLUMN, WALL, MemberTable
from zilzal._core.arrays import Flags, Floats, Ints, concatenated, cross, dot

_APART = 32.0  # m: more than any member reaches beyond the end of a beam
_SHORTEST_SPAN = 0.05  # m: a shorter element would only spoil the conditioning


class _Bearings(NamedTuple):
    """The points at which beams are held. Distances are measured along the beam, from its start."""

    beam: Ints
    holder: Ints  # a part of `FloorContacts`, or -1 at a free end
    distance: Floats
    faces: Floats  # (n, 2): where the holder begins and ends


class BeamSpans(NamedTuple):
    """Beam by beam, from start to end. Stations are the points between spans, and are numbered in the same order."""

    station_beam: Ints
    station_distance: Floats
    first_station: Ints  # of each span, which ends at the next one
    embedded: Flags  # the spans that lie within walls and columns, or only poke out of the far side of a support
    carries_wall: Flags  # those of them that run from a support under a wall which has none
    in_columns: Floats  # (spans, 2): the length at each end that lies within a column below
    in_supports: Floats  # likewise, within a column or a wall below
    on_columns: Ints  # (n, 2): a station, and the part that holds it
    on_walls: Ints  # likewise
    on_beams: Ints  # (n, 2): two stations


def reach_along(table: MemberTable, column: Ints, axis: Floats) -> Floats:
    """From each column's centre to its face, along an axis."""
    cosine = np.abs(dot(table.axis[column], axis))
    sine = np.abs(cross(table.axis[column], axis))
    of_rectangle = 0.5 / np.maximum(cosine / table.depth[column], sine / table.width[column])
    return np.where(table.round[column], table.depth[column] / 2, of_rectangle)


def divide_beams(table: MemberTable, contacts: FloorContacts, tolerance: float) -> BeamSpans:
    joint = components(len(contacts.row), *contacts.between(COLUMN, COLUMN))
    on_columns = _on_columns(table, contacts, joint)
    on_walls = _on_walls(table, contacts, tolerance)
    on_beams = _on_beams(table, contacts, on_columns, joint, tolerance)
    held = concatenated(on_columns, on_walls, on_beams)
    bearings = concatenated(held, _free_ends(table, held, tolerance))
    station, station_beam, distance = _stations(table, bearings)
    first = np.flatnonzero(np.diff(station_beam) == 0)

    def within(holders: Flags) -> Floats:
        """(spans, 2): how far some holders reach into each span from its two ends."""
        begins, ends = np.full((2, len(distance)), [[np.inf], [-np.inf]])
        np.minimum.at(begins, station[holders], bearings.faces[holders, 0] - distance[station[holders]])
        np.maximum.at(ends, station[holders], bearings.faces[holders, 1] - distance[station[holders]])
        # A holder may reach past the next station. Laid end to end, well apart, the beams make one ruler.
        ruler = np.cumsum(np.where(np.diff(station_beam, prepend=-1), _APART, np.diff(distance, prepend=0.0)))
        forward = np.maximum.accumulate(ruler + ends) - ruler
        backward = ruler - np.minimum.accumulate((ruler + begins)[::-1])[::-1]
        return np.maximum(np.column_stack([forward[first], backward[first + 1]]), 0.0)

    kind = np.where(bearings.holder < 0, BEAM, contacts.kind[bearings.holder])
    at_columns, at_walls, at_beams = np.split(
        station[: len(held.beam)], np.cumsum([len(on_columns.beam), len(on_walls.beam)])
    )
    length = np.diff(distance)[first]
    in_supports = within((kind != BEAM) & ~contacts.is_bottom[bearings.holder])
    in_any, in_those_below = within(kind != BEAM).sum(axis=1), in_supports.sum(axis=1)
    is_covered = (in_any > 0) & (in_any >= length - tolerance)
    is_free = np.isin(np.arange(len(distance)), station[bearings.holder < 0])
    overhang = length - within(bearings.holder >= 0).sum(axis=1)
    is_overshoot = (is_free[first] | is_free[first + 1]) & (overhang <= tolerance + NEAR_MISS + TOUCH)
    return BeamSpans(
        station_beam=station_beam,
        station_distance=distance,
        first_station=first,
        embedded=is_covered | is_overshoot,
        carries_wall=is_covered & (in_those_below > 0) & (in_those_below < length - tolerance),
        in_columns=within((kind == COLUMN) & ~contacts.is_bottom[bearings.holder]),
        in_supports=in_supports,
        on_columns=np.column_stack([at_columns, on_columns.holder]),
        on_walls=np.column_stack([at_walls, on_walls.holder]),
        on_beams=at_beams.reshape(2, -1).T,
    )


def _on_columns(table: MemberTable, contacts: FloorContacts, joint: Ints) -> _Bearings:
    """At the column's centre. A column that stands on one which holds the beam already adds nothing."""
    beam, holder = contacts.between(BEAM, COLUMN)
    pair, is_above = beam * len(joint) + joint[holder], contacts.is_bottom[holder]
    needed = ~is_above | ~np.isin(pair, pair[~is_above])
    beam, holder = beam[needed], holder[needed]
    line, column = table.centre_lines(beam), contacts.row[holder]
    centre = line.along(table.centre[column])
    reach = reach_along(table, column, line.axis)
    return _Bearings(beam, holder, np.clip(centre, 0.0, line.length), np.column_stack([centre - reach, centre + reach]))


def _on_walls(table: MemberTable, contacts: FloorContacts, tolerance: float) -> _Bearings:
    """On the wall's centre line, or at both ends of the stretch where the beam runs along it."""
    beam, holder = contacts.between(BEAM, WALL)
    line, wall = table.centre_lines(beam), table.centre_lines(contacts.row[holder])
    crossing = crossing_share(cross(line.axis, wall.axis))
    # A beam that stops just short of a wall's end really spans up to it.
    low, high = np.sort([line.along(wall.start), line.along(wall.point_at(wall.length))], axis=0)
    short_by = np.clip(low - line.length, 0.0, tolerance) - np.clip(-high, 0.0, tolerance)
    stretch = joined_stretches(line, wall, tolerance) + ((1 - crossing) * short_by)[:, None]
    faces = stretch + np.outer(crossing * wall.half_width, (-1, 1))
    return concatenated(*(_Bearings(beam, holder, end, faces) for end in stretch.T))


def _on_beams(
    table: MemberTable, contacts: FloorContacts, on_columns: _Bearings, joint: Ints, tolerance: float
) -> _Bearings:
    """Each bearing of the first half is linked to its like in the second. Beams that share a column meet only there."""
    first, second = contacts.between(BEAM, BEAM)
    held = (on_columns.beam, joint[on_columns.holder])
    joints_of = sparse.csr_array((np.ones(len(on_columns.beam)), held), shape=(len(joint), len(joint)))
    apart = joints_of[first].multiply(joints_of[second]).sum(axis=1) == 0
    beam, holder = np.r_[first[apart], second[apart]], np.r_[second[apart], first[apart]]
    line, other = table.centre_lines(beam), table.centre_lines(holder)
    stretch = joined_stretches(line, other, tolerance)
    faces = stretch + np.outer(crossing_share(cross(line.axis, other.axis)) * other.half_width, (-1, 1))
    is_reversed = (np.arange(len(beam)) >= len(beam) // 2) & (dot(line.axis, other.axis) < 0)
    stretch[is_reversed] = stretch[is_reversed, ::-1]
    return _Bearings(np.repeat(beam, 2), np.repeat(holder, 2), stretch.ravel(), np.repeat(faces, 2, axis=0))


def _free_ends(table: MemberTable, held: _Bearings, tolerance: float) -> _Bearings:
    """The ends of cantilevers. A beam that only runs on into its support ends at that support's centre."""
    count = len(table.kind)
    first_face, first, last_face, last = np.repeat([[np.inf], [np.inf], [-np.inf], [-np.inf]], count, axis=1)
    np.minimum.at(first_face, held.beam, held.faces[:, 0])
    np.maximum.at(last_face, held.beam, held.faces[:, 1])
    np.minimum.at(first, held.beam, held.distance)
    np.maximum.at(last, held.beam, held.distance)
    free_start = (first_face > tolerance) & (first > _SHORTEST_SPAN)
    free_end = (last_face < table.length - tolerance) & (last < table.length - _SHORTEST_SPAN)
    # One that lies within a single support still needs a span.
    no_span = ~free_start & ~free_end & (last - first < np.minimum(4 * _SHORTEST_SPAN, table.length / 2))
    nearer_start = first < table.length - last
    starts = np.flatnonzero((table.kind == BEAM) & (free_start | (no_span & ~nearer_start)))
    ends = np.flatnonzero((table.kind == BEAM) & (free_end | (no_span & nearer_start)))
    beam, distance = np.r_[starts, ends], np.r_[np.zeros(len(starts)), table.length[ends]]
    return _Bearings(beam, np.full(len(beam), -1), distance, np.column_stack([distance, distance]))


def _stations(table: MemberTable, bearings: _Bearings) -> tuple[Ints, Ints, Floats]:
    """Each bearing's station, and each station's beam and distance. Bearings that are very close share one."""
    order = np.lexsort((bearings.distance, bearings.beam))
    beam, distance, is_free = bearings.beam[order], bearings.distance[order], bearings.holder[order] < 0
    shortest = np.minimum(_SHORTEST_SPAN, table.length[beam] / 4)
    is_new = (np.diff(beam, prepend=-1) > 0) | (np.diff(distance, prepend=0.0) >= shortest)
    is_new |= is_free | np.roll(is_free, 1)
    station = np.empty(len(order), dtype=int)
    station[order] = np.cumsum(is_new) - 1
    first, last = np.flatnonzero(is_new), np.flatnonzero(np.roll(is_new, -1))
    # At the one nearest to midspan, which is where the span would begin if they were further apart.
    return station, beam[first], np.clip(table.length[beam[first]] / 2, distance[first], distance[last])
