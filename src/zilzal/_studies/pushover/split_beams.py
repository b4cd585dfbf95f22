"""Makes one beam of a beam that is drawn in pieces, so that the point where it is split gets no end hinges."""

from dataclasses import replace

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Beam
from zilzal._building.model import BuildingModel
from zilzal._mechanics.connect.building import Connected


def with_whole_beams(building: BuildingModel, connected: Connected) -> BuildingModel:
    """Joins the pieces that are alike, are in line, and meet where nothing else does. It may return the same object."""
    spans = connected.spans
    tolerance = building.analysis.tolerance
    pairs = np.unique(np.sort(spans.on_beams, axis=1), axis=0)
    meetings = np.bincount(np.r_[pairs.ravel(), spans.on_columns[:, 0], spans.on_walls[:, 0]])
    pairs = pairs[(meetings[pairs] == 1).all(axis=1)]
    beams = [{beam.name: beam for beam in storey.plan.beams} for storey in building.storeys]
    joined_to: dict[tuple[int, str], str] = {}
    for rows in spans.station_beam[pairs].tolist():
        storey = connected.parts[rows[0]].storey
        names = [connected.parts[row].member.name for row in rows]
        for index in range(2):
            while (storey, names[index]) in joined_to:
                names[index] = joined_to[storey, names[index]]
        first, second = (beams[storey].get(name) for name in sorted(names))
        if first and second and first is not second and (whole := _joined(first, second, tolerance)):
            beams[storey][first.name] = whole
            del beams[storey][second.name]
            joined_to[storey, second.name] = first.name
    if not joined_to:
        return building
    storeys = (
        replace(storey, plan=replace(storey.plan, beams=tuple(own.values())))
        for storey, own in zip(building.storeys, beams, strict=True)
    )
    return replace(building, storeys=tuple(storeys))


def _joined(first: Beam, second: Beam, tolerance: float) -> Beam | None:
    """The first, extended over the second. A given hinge stays at both ends of each piece, as the file asks."""
    if np.dot(first.axis, second.axis) < 0:
        second = replace(second, start=second.end, end=second.start, releases=second.releases[::-1])
    before, after = (first, second) if first.coordinates_of(second.centre)[0] > first.length / 2 else (second, first)
    releases = (before.releases[0], after.releases[1])
    whole, other = (replace(each, start=before.start, end=after.end, releases=releases) for each in (first, second))
    is_alike = whole == replace(other, name=first.name, path=first.path)
    is_continuous = not (before.releases[1] or after.releases[0] or first.hinge.moment)
    is_in_line = all(contact.distance_to(whole, point) <= tolerance for point in (before.end, after.start))
    is_end_to_end = abs(contact.overlap(first, second)) <= 2 * tolerance
    return whole if is_alike and is_continuous and is_in_line and is_end_to_end else None
