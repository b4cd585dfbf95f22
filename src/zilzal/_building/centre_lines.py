"""Where the centre lines of walls and beams in contact meet. Every result varies smoothly with the drawing."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building.footprints import half_width
from zilzal._building.members import Beam, Wall
from zilzal._core.arrays import Flags, Floats, Ints, cross, dot, taken

# From this sine on, members meet where their centre lines cross. At finer angles that point runs far away.
FULL_CROSSING = 0.5
_TINY = 1e-12


class CentreLines(NamedTuple):
    start: Floats
    axis: Floats
    length: Floats
    half_width: Floats

    def take(self, index: Ints | Flags) -> "CentreLines":
        return taken(self, index)

    def point_at(self, distance: Floats) -> Floats:
        return self.start + distance[:, None] * self.axis

    def along(self, point: Floats) -> Floats:
        return dot(point - self.start, self.axis)

    def aside(self, point: Floats) -> Floats:
        return cross(self.axis, point - self.start)

    def nearest_along(self, point: Floats) -> Floats:
        return np.clip(self.along(point), 0.0, self.length)

    def distance_to(self, point: Floats) -> Floats:
        return np.asarray(np.hypot(*(point - self.point_at(self.nearest_along(point))).T))


def centre_lines(members: Sequence[Wall | Beam]) -> CentreLines:
    table = np.array([(*each.start, *each.axis, each.length, half_width(each)) for each in members]).reshape(-1, 6)
    return CentreLines(table[:, :2], table[:, 2:4], table[:, 4], table[:, 5])


def crossing_share(sine: Floats) -> Floats:
    """0 for members in line, rising to 1 for members that plainly cross."""
    return np.minimum((sine / FULL_CROSSING) ** 2, 1.0)


def shared_length(first: CentreLines, second: CentreLines) -> Floats:
    """Of the first, beside the second; negative for a gap."""
    low, high = np.sort([first.along(second.start), first.along(second.point_at(second.length))], axis=0)
    return np.asarray(np.minimum(high, first.length) - np.maximum(low, 0.0))


def contact_width(first: CentreLines, second: CentreLines, tolerance: float) -> Floats:
    """How far apart two centre lines can be while their members touch."""
    return first.half_width + second.half_width + tolerance


def run_together(first: CentreLines, second: CentreLines, tolerance: float) -> Flags:
    """Whether members in contact lie along one another, rather than across or end to end."""
    sine = np.abs(cross(first.axis, second.axis))
    shorter = np.minimum(first.length, second.length)
    width = contact_width(first, second, tolerance)
    shared = np.minimum(shared_length(first, second), shared_length(second, first))
    return (sine < FULL_CROSSING) & (sine * shared <= 2 * width) & (shared > np.minimum(2 * width, shorter / 2))


def closest_points(first: CentreLines, second: CentreLines) -> tuple[Floats, Floats]:
    sine = cross(first.axis, second.axis)
    to_crossing = second.aside(first.start) / np.where(np.abs(sine) > _TINY, sine, np.inf)
    guess = first.point_at(np.clip(to_crossing, 0.0, first.length))
    on_second = second.point_at(second.nearest_along(guess))
    return first.point_at(first.nearest_along(on_second)), on_second


def meeting_points(first: CentreLines, second: CentreLines) -> Floats:
    """Where the centre lines cross. As the angle closes, this moves to where the members are nearest."""
    nearest = np.mean(closest_points(first, second), axis=0)
    sine = cross(first.axis, second.axis)
    # The crossing lies at nearest + step / sine.
    step = second.aside(nearest)[:, None] * first.axis - first.aside(nearest)[:, None] * second.axis
    share_over_sine = sine / np.maximum(sine**2, FULL_CROSSING**2)
    return np.asarray(nearest + share_over_sine[:, None] * step)


def joined_stretches(first: CentreLines, second: CentreLines, tolerance: float) -> Floats:
    """(n, 2) along the first: the stretch that lies beside the second, which shrinks to a point where they cross."""
    sine = cross(first.axis, second.axis)
    aside = first.aside(second.start)
    nearest = np.abs(first.aside(closest_points(first, second)[1]))
    width = np.maximum(contact_width(first, second, tolerance), nearest + tolerance)
    slope = np.where(np.abs(sine) > _TINY, sine, _TINY)
    limits = [second.point_at(np.clip((side * width - aside) / slope, 0.0, second.length)) for side in (-1, 1)]
    beside = np.sort([first.nearest_along(point) for point in limits], axis=0)
    crossing = crossing_share(sine)
    return np.asarray(crossing * first.nearest_along(meeting_points(first, second)) + (1 - crossing) * beside).T
