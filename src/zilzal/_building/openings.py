"""Doors and windows: what may be drawn, and the solid parts that they leave."""

import itertools
from collections.abc import Iterable, Iterator

from zilzal._building import contact
from zilzal._building.footprints import half_width
from zilzal._building.members import Opening, Wall
from zilzal._building.model import Plan
from zilzal._building.options import TOLERANCE
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, Text, message
from zilzal._core.units import LENGTH

SAME = 0.01  # m: edges this close are one edge
_NARROWEST = 0.05
_MAXIMUM_OPENINGS = 60

Span = tuple[float, float]


def distinct(values: Iterable[float]) -> list[float]:
    """In order, with those that are the same to the drawing's accuracy taken once, at their middle."""
    runs: list[list[float]] = []
    for value in sorted(values):
        if runs and value - runs[-1][-1] <= SAME:
            runs[-1].append(value)
        else:
            runs.append([value])
    return [(run[0] + run[-1]) / 2 for run in runs]


def solid_spans(wall: Wall, level: float | None = None) -> list[Span]:
    """The stretches of a wall that are solid at one level, or by default all the way up."""
    spans, start = [], 0.0
    for opening in sorted(wall.openings, key=lambda each: each.offset):
        if level is None or opening.sill < level < opening.head:
            spans.append((start, opening.offset))
            start = max(start, opening.end)
    return [(low, high) for low, high in [*spans, (start, wall.length)] if high - low > SAME]


def openings_across(wall: Wall, along: Span, other: Plan) -> list[Opening]:
    """Those of another storey that lie straight over or under some of a stretch of this wall."""
    found = []
    for each in other.walls:
        for opening in each.openings:
            ends = [wall.coordinates_of(each.point_at(edge)) for edge in (opening.offset, opening.end)]
            low, high = sorted(end[0] for end in ends)
            if max(abs(end[1]) for end in ends) <= wall.thickness and min(high, along[1]) - max(low, along[0]) > SAME:
                found.append(opening)
    return found


def has_short_pier(wall: Wall) -> bool:
    """Between two openings, with another opening over or under it, so that no bars run through from floor to floor."""
    whole = solid_spans(wall)
    for level in (opening.sill + opening.height / 2 for opening in wall.openings):
        if any(all(b <= low or a >= high for a, b in whole) for low, high in solid_spans(wall, level)):
            return True
    return False


def solid_share(wall: Wall) -> float:
    """Of its length, at the level where most is open."""
    levels = [opening.sill + opening.height / 2 for opening in wall.openings] or [0.0]
    solid = min(sum(high - low for low, high in solid_spans(wall, level)) for level in levels)
    return max(solid, _NARROWEST) / wall.length


def opening_faults(plan: Plan, height: float, tolerance: float = TOLERANCE) -> Iterator[Problem]:
    for wall in plan.walls:
        if len(wall.openings) > _MAXIMUM_OPENINGS:
            cause = message("Wall {name} has more than {most} openings.", name=wall.name, most=_MAXIMUM_OPENINGS)
            yield Problem(cause, message("Leave out the small ones."), (*wall.path, "openings"))
            continue
        for index, opening in enumerate(wall.openings):
            if fault := _misplaced(plan, wall, opening, height, tolerance):
                cause = message(
                    "Opening {number} of wall {name} {fault}.", number=index + 1, name=wall.name, fault=fault[0]
                )
                yield Problem(cause, fault[1], (*wall.path, "openings", index))
        for (i, first), (j, second) in itertools.combinations(enumerate(wall.openings), 2):
            across = max(first.offset, second.offset) - min(first.end, second.end)
            up = max(first.sill, second.sill) - min(first.head, second.head)
            if max(across, up) < _NARROWEST:
                names = {"first": i + 1, "second": j + 1, "name": wall.name}
                if max(across, up) < -SAME:
                    cause = message("Openings {first} and {second} of wall {name} overlap.", **names)
                else:
                    cause = message(
                        "Openings {first} and {second} of wall {name} leave a pier or lintel of no width.", **names
                    )
                yield Problem(cause, message("Move them apart, or make them one."), (*wall.path, "openings", j))


def _misplaced(plan: Plan, wall: Wall, opening: Opening, height: float, tolerance: float) -> tuple[Text, Text] | None:
    margins = (opening.offset, wall.length - opening.end)
    if min(*margins, opening.sill, height - opening.head) < -contact.TOUCH:
        size = {"length": Amount(wall.length, LENGTH), "height": Amount(height, LENGTH)}
        return message("lies outside the wall"), message(
            "The wall is {length} long and {height} high; offset is from 'from'.", **size
        )
    if min(opening.width, opening.height) < _NARROWEST:
        return message("is too small to matter"), message("Check its units, or remove it.")
    for margin, end in zip(margins, (wall.start, wall.end), strict=True):
        # A coupling beam may bear straight on the wall that closes this end, or continues it.
        others = (other for other in plan.walls if other is not wall)
        closed = any(contact.distance_to(other, end) <= half_width(other) + tolerance for other in others)
        if margin < _NARROWEST and not closed:
            return message("leaves a pier of no width at the wall's end"), message(
                "Move it inward, or shorten the wall."
            )
    if wall.end_width > wall.thickness and min(margins) < (wall.end_columns.length or 0) - contact.TOUCH:
        return message("cuts into an enlarged end column"), message("Move it inward, or shorten the end columns.")
    if opening.height > height - _NARROWEST and max(margins) < _NARROWEST:
        return message("leaves nothing of the wall"), message("Remove the wall instead.")
    return None
