"""Where walls meet on each floor: in line, or at a junction that shares one vertical displacement."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from zilzal._building import centre_lines, contact
from zilzal._building.floor_contacts import FloorContacts
from zilzal._building.table import WALL, MemberTable
from zilzal._core.arrays import Floats, Ints, cross

_ROUND_OFF = 1e-9  # in a sine: walls that belong to one plane have been given one direction


class WallJunctions(NamedTuple):
    """Walls are given as parts of `FloorContacts`."""

    in_line: Ints  # (n, 2)
    overlap: Floats  # the length that each of those pairs shares
    crossing: Ints  # (n, 2)
    points: Floats  # of each crossing
    widths: Floats  # of each crossing: nearer junctions than this are one


def wall_junctions(table: MemberTable, contacts: FloorContacts, tolerance: float) -> WallJunctions:
    pairs = np.column_stack(contacts.between(WALL, WALL))
    first, second = (table.centre_lines(contacts.row[parts]) for parts in pairs.T)
    in_line = np.abs(cross(first.axis, second.axis)) < _ROUND_OFF
    overlap = centre_lines.shared_length(first, second)
    widths = 2 * centre_lines.contact_width(first, second, tolerance)
    points = centre_lines.meeting_points(first, second)

    # A wall that stands askew on another, with none in line beneath it, is held at both ends of its bearing.
    is_stacked = ~contacts.is_bottom[pairs[:, 0]] & contacts.is_bottom[pairs[:, 1]]
    continued = pairs[in_line & is_stacked & (overlap > tolerance), 1]
    bearing = centre_lines.joined_stretches(second, first, tolerance)
    askew = is_stacked & ~in_line & ~np.isin(pairs[:, 1], continued) & (np.ptp(bearing, axis=1) > widths)
    single = ~in_line & ~askew
    return WallJunctions(
        in_line=pairs[in_line],
        overlap=overlap[in_line],
        crossing=np.vstack([pairs[single], pairs[askew], pairs[askew]]),
        points=np.vstack([points[single], *(second.point_at(end)[askew] for end in bearing.T)]),
        widths=np.r_[widths[single], widths[askew], widths[askew]],
    )


def distinct_junctions(bodies: Ints, points: Floats, widths: Floats) -> tuple[Ints, Floats]:
    """The junction that each crossing of two bodies belongs to, and the junctions' points.

    Three walls that are drawn a little off one point would cross in three, and so close a cell that is not there.
    """
    distinct, first, inverse = np.unique(
        np.column_stack([np.sort(bodies), points.round(6)]), axis=0, return_index=True, return_inverse=True
    )
    pairs = [frozenset(pair) for pair in distinct[:, :2].tolist()]
    meeting = set(pairs)
    points, widths = points[first], widths[first]
    a, b = KDTree(points).query_pairs(widths.max(initial=0.0), output_type="ndarray").T
    share_a_body = (distinct[a, :2, None] == distinct[b, None, :2]).any(axis=(1, 2))
    is_near = np.hypot(*(points[a] - points[b]).T) <= np.minimum(widths[a], widths[b])
    candidates = np.column_stack([a, b])[share_a_body & is_near].tolist()
    alike = [(a, b) for a, b in candidates if pairs[a] == pairs[b] or pairs[a] ^ pairs[b] in meeting]
    junction = np.zeros(len(pairs), dtype=int)
    groups = contact.groups(len(pairs), alike)
    for number, group in enumerate(groups):
        junction[group] = number
    middles = np.array([points[group].mean(axis=0) for group in groups]).reshape(-1, 2)
    return junction[inverse.ravel()], middles
