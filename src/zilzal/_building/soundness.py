"""Faults in the layout that would otherwise give plausible wrong numbers."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Segment, Slab, Wall
from zilzal._building.model import BuildingModel, Plan, Storey
from zilzal._building.openings import opening_faults
from zilzal._building.table import layout_of
from zilzal._core.arrays import Point
from zilzal._core.errors import InputError, KeyPath, Problem
from zilzal._core.memory import remembering
from zilzal._core.text import Amount, message
from zilzal._core.units import LENGTH

_NEAR_MISS = 0.1  # m: a gap this small between walls is more likely a slip than a joint
_SLAB_REACH = 0.05


@remembering()
def inspect(building: BuildingModel) -> list[Problem]:
    """Refuse a layout that cannot stand; return the doubts about one that can."""
    _refuse_any([fault for plan in building.plans if plan.slab for fault in _slab_faults(plan.slab)])
    faults = [fault for plan in building.plans for fault in (*_overlaps(plan), *_detached(plan))]
    for plan, height in dict.fromkeys((storey.plan, storey.height) for storey in building.storeys):
        faults += opening_faults(plan, height)
    warnings = [warning for plan in building.plans for warning in _near_misses(plan)]
    for below, storey in itertools.pairwise(building.storeys):
        if storey.plan is not below.plan:
            faults += _unsupported(storey, below.plan)
            warnings += _overhangs(storey, below.plan)
    _refuse_any(faults)
    return list(dict.fromkeys(warnings))


def _refuse_any(faults: list[Problem]) -> None:
    if faults:
        raise InputError(*faults)


def _slab_faults(slab: Slab) -> Iterator[Problem]:
    rings: dict[KeyPath, tuple[Point, ...]] = {("outline",): slab.outline}
    rings |= {("openings", index): ring for index, ring in enumerate(slab.openings)}
    sound = True
    for key, ring in rings.items():
        polygon = shapely.Polygon(ring)
        if not polygon.is_valid or polygon.area < contact.TOUCH**2:
            sound = False
            yield Problem(
                message("The slab's outline crosses itself or encloses no area.")
                if key == ("outline",)
                else message("The outline of this slab opening crosses itself or encloses no area."),
                message("List the corners in order, going once around the edge."),
                (*slab.path, *key),
            )
    if not sound:
        return
    for index, ring in enumerate(slab.openings):
        if not slab.gross.buffer(contact.TOUCH).covers(shapely.Polygon(ring)):
            yield Problem(
                message("This opening reaches outside the slab."),
                message("Move it inside, or cut the notch into the slab's outline."),
                (*slab.path, "openings", index),
            )
    if not isinstance(slab.net, shapely.Polygon) or slab.net.is_empty:
        yield Problem(
            message("The openings leave no slab, or cut it into separate parts."),
            message("A floor must be one piece to act rigidly; analyse separate blocks in separate files."),
            (*slab.path, "openings"),
        )


def _lies_on(first: Wall | Column | Beam, second: Wall | Column | Beam) -> bool:
    if not (isinstance(first, Segment) and isinstance(second, Segment)):
        return math.dist(first.centre, second.centre) < min(map(contact.half_width, (first, second)))
    halves = contact.half_width(first), contact.half_width(second)
    return (
        contact.parallel(first.axis, second.axis)
        and contact.overlap(first, second) > 2 * max(halves) + contact.TOUCH
        and abs(first.coordinates_of(second.centre)[1]) < sum(halves) - contact.TOUCH
    )


def _overlaps(plan: Plan) -> Iterator[Problem]:
    shapes, layout, members = contact.footprints_of(plan), layout_of(plan), plan.members
    for own, start in (
        (shapes.walls, 0),
        (shapes.columns, len(plan.walls)),
        (shapes.beams, len(plan.vertical_members)),
    ):
        if len(own) < 2:
            continue
        i, j = pairs = start + contact.pairs_touching(own, own)
        # Nearly all that touch do so end to end or square, and need no closer look.
        along = np.abs(((layout.centre[j] - layout.centre[i]) * layout.axis[i]).sum(axis=1))
        alongside = (2 * along < layout.length[i] + layout.length[j] - contact.TOUCH) & (
            np.abs((layout.axis[i] * layout.axis[j]).sum(axis=1)) > 0.9
        )
        for first, second in (
            (members[a], members[b]) for a, b in pairs.T[(i < j) & (alongside | (layout.length[i] == 0))].tolist()
        ):
            if _lies_on(first, second):
                yield Problem(
                    message("{second} lies on top of {first}.", first=first.name, second=second.name),
                    message("Both would be counted. Remove one, or correct its coordinates."),
                    second.path,
                )


def _detached(plan: Plan) -> Iterator[Problem]:
    """Members that reach the slab neither themselves nor through those they touch."""
    if plan.slab is None or not plan.members:
        return
    shapes = contact.footprints_of(plan).members
    reaches = shapely.dwithin(shapes, plan.slab.net, _SLAB_REACH)
    if reaches.all():
        return
    loose = (plan.members[i] for group in contact.joined(plan.members) if not reaches[group].any() for i in group)
    for member in loose:
        yield Problem(
            message("{name} does not touch the slab, so the floor cannot load it.", name=member.name),
            message("Correct its coordinates, or extend the slab to reach it."),
            member.path,
        )


def _near_misses(plan: Plan) -> Iterator[Problem]:
    shapes = contact.footprints_of(plan).walls
    for i, j in contact.touching(shapes, shapes, within=_NEAR_MISS):
        if i >= j:
            continue
        first, second = plan.walls[i], plan.walls[j]
        names = {"first": first.name, "second": second.name}
        lines = [shapely.LineString([wall.start, wall.end]) for wall in (first, second)]
        gap = Amount(lines[0].distance(lines[1]), LENGTH)
        if not shapes[i].intersects(shapes[j]):
            yield Problem(
                message("Walls {first} and {second} nearly meet, and are analysed as separate walls.", **names),
                message("Their centre lines are {gap} apart. To join them, end one on the other.", gap=gap),
                second.path,
            )
        elif gap.value > contact.TOUCH:
            yield Problem(
                message("Walls {first} and {second} touch, and are analysed as joined.", **names),
                message("Their centre lines are {gap} apart. End one on the other, or leave a gap.", gap=gap),
                second.path,
            )


def _unsupported(storey: Storey, below: Plan) -> Iterator[Problem]:
    vertical_members = storey.plan.vertical_members
    bearers: list[list[Wall | Column | Beam]] = [[] for _ in vertical_members]
    members_below = below.members
    for upper, lower in contact.touching(
        contact.footprints_of(storey.plan).vertical_members, contact.footprints_of(below).members
    ):
        bearers[upper].append(members_below[lower])
    for member, under in zip(vertical_members, bearers, strict=True):
        if not (_carries_wall(member, under) if isinstance(member, Wall) else under):
            yield Problem(
                message(
                    "{name} in storey {storey} stands on nothing that can carry it.",
                    name=member.name,
                    storey=storey.name,
                ),
                message("Continue it in the storey below, or put a wall, a beam or columns under it."),
                member.path,
            )


def _carries_wall(wall: Wall, under: list[Wall | Column | Beam]) -> bool:
    """A wall needs a line beneath it, or two points far enough apart to hold its moment."""
    points = []
    for member in under:
        if isinstance(member, Column):
            points.append(member.centre)
            if member.shape.depth >= wall.length / 2:
                return True
        elif not contact.parallel(wall.axis, member.axis):
            points.append(contact.meeting_point(wall, member))
        elif contact.overlap(wall, member) > min(2 * contact.half_width(wall), wall.length / 2):
            return True
    along = [wall.coordinates_of(point)[0] for point in points]
    return bool(along) and max(along) - min(along) >= wall.length / 4


def _overhangs(storey: Storey, below: Plan) -> Iterator[Problem]:
    walls = storey.plan.walls
    for wall, under in zip(walls, contact.walls_under(walls, below.walls), strict=True):
        free = wall.length - sum(contact.overlap(wall, below.walls[index]) for index in under)
        if free > max(_NEAR_MISS, wall.thickness):
            yield Problem(
                message(
                    "In storey {storey}, {length} of wall {name} has no wall beneath it.",
                    storey=storey.name,
                    length=Amount(free, LENGTH),
                    name=wall.name,
                ),
                message("Check the transfer of its forces separately."),
                wall.path,
            )
