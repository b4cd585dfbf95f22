"""What differs from the building as drawn, and why: each change is taken back in turn, to see what happens."""

import itertools
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import SpacedBars
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import BUILDING, Check, Status
from zilzal._core.units import FRACTION
from zilzal._studies.owners import Owners
from zilzal._studies.result import AnalysisResult
from zilzal._studies.sizing.bands import Band, WallSizes, section_of
from zilzal._studies.sizing.room import Reach
from zilzal._studies.sizing.space import Design, Space
from zilzal._studies.sizing.trials import Spent, Trial, Trials, miss_of

Value = float | str | None  # a size in metres, bars as they are written, or nothing given


class Change(NamedTuple):
    wall: str
    storeys: tuple[int, ...]
    what: str
    label: Text
    before: Value
    after: Value
    why: Text


def _written(bars: SpacedBars | None) -> Value:
    return str(bars) if bars else None


def _enlarged(wall: Wall) -> Value:
    return wall.end_width if wall.end_width > wall.thickness * (1 + 1e-9) else None


def _given_bars(wall: Wall) -> Value:
    steel = wall.reinforcement
    coupling_beam = wall.coupling_beam_reinforcement
    in_coupling_beams = (
        coupling_beam.bars,
        coupling_beam.stirrups,
        coupling_beam.diagonals,
        coupling_beam.cross_ties,
        coupling_beam.side_bars,
    )
    bars = (steel.ends, steel.ties, *in_coupling_beams)
    return ", ".join(str(each) for each in bars if each) or None


_KINDS: dict[str, tuple[Text, Callable[[Wall], Value]]] = {
    "length": (message("Length"), lambda wall: wall.length),
    "thickness": (message("Thickness"), lambda wall: wall.thickness),
    "end_width": (message("Width of enlarged end columns"), _enlarged),
    "end_length": (message("Length of end columns"), lambda wall: wall.end_columns.length),
    "web_steel": (message("Vertical web steel"), lambda wall: _written(wall.reinforcement.vertical)),
    "horizontal_steel": (message("Horizontal web steel"), lambda wall: _written(wall.reinforcement.horizontal)),
    "reinforcement": (message("Given bars"), _given_bars),
}
_PARTS = {"thickness": 0, "end_width": 1, "web_steel": 2, "horizontal_steel": 3}  # of a section


def named(check: Check) -> Text:
    """With where it is, and how far it fails."""
    text = message(check.title)
    if check.subject != BUILDING:
        text = message("{title}: {subject}", title=text, subject=check.subject)
    if check.storey:
        text = message("{finding}, storey {storey}", finding=text, storey=check.storey)
    if check.status is Status.FAIL and 1 < check.dc_ratio < math.inf:
        return message("{check} (missed by {share})", check=text, share=Amount(check.dc_ratio - 1, FRACTION))
    return text


def explained(trials: Trials, best: Trial) -> tuple[Trial, list[Change]]:
    """Taking a change back may find a better design, which is then the one explained."""
    while True:
        changes = list(_changes(trials, best))
        if (found := trials.best() or best) is best:
            return best, changes
        best = found


def _changes(trials: Trials, best: Trial) -> Iterator[Change]:
    space = trials.space
    sized = trials.space.with_sizes(best.design)
    for index, choices in enumerate(space.walls):
        walls = {i: wall for i in choices.drawn for wall in sized.storeys[i].plan.walls if wall.name == choices.name}
        for what, (label, read) in _KINDS.items():
            rows = [
                (i - place, _tidy(read(choices.drawn[i])), _tidy(read(walls[i])), i) for place, i in enumerate(walls)
            ]
            for (_, before, after), run in itertools.groupby(rows, lambda row: row[:3]):
                storeys = tuple(row[3] for row in run)
                if before != after:
                    why = _reason(trials, best, index, what, storeys[0])
                    pieces = walls[storeys[0]].pieces
                    yield from (Change(piece.name, storeys, what, label, before, after, why) for piece in pieces)


def _tidy(value: Value) -> Value:
    return round(value, 9) if isinstance(value, float) else value


def _reason(trials: Trials, best: Trial, wall: int, what: str, storey: int) -> Text:
    space = trials.space
    band = space.band_at[storey, space.walls[wall].name]
    if what == "end_length":
        return message("It follows from the wall's size, by the standard's rule.")
    part = _PARTS.get(what)
    drawn = section_of(space.walls[wall].drawn[storey])
    if what == "reinforcement" or (part is not None and drawn[part] != space.bands[band].drawn[part]):
        return message("The limits ask for its steel to be designed anew.")
    undone = _undone(space, best.design, wall, part, band)
    if undone == best.design or not space.offers(undone):
        return message("The size drawn is outside the limits, or does not go with the wall's other sizes.")
    if part is not None and not space.is_stacked(undone):
        undone = space.settled(undone, up=undone.sections[band][part] > best.design.sections[band][part])
        if undone == best.design or not space.is_stacked(space.drawn):
            return message("No wall may be thicker, or more heavily meshed, than the one below it.")
    with suppress(Spent):
        return _compared(best, trials(undone))
    grown = (
        sum(best.design.reaches[wall]) if part is None else _growth(space.bands[band], best.design.sections[band], part)
    )
    return _untried(trials.drawn, best, space.walls[wall].name, grown > 0)


def _untried(drawn: AnalysisResult, best: Trial, wall: str, grown: bool) -> Text:
    """What can be said when no analysis is left."""
    owners = Owners(drawn)
    unmended = {check.id for check in best.failed if not owners.walls(check)}
    failed = [check for check in drawn.checks if check.status is Status.FAIL and check.id not in unmended]
    own = [check for check in failed if wall in owners.walls(check)] or [c for c in failed if not owners.walls(c)]
    if grown and own:
        return message("As drawn, this fails: {check}.", check=named(max(own, key=miss_of)))
    if grown:
        return message("It is part of the best design found; no analysis was left to try it alone.")
    return message("The best design found needs less here.")


def _growth(band: Band, section: WallSizes, part: int) -> int:
    now = section[part]
    drawn = band.drawn[part]
    if part == _PARTS["end_width"]:
        now, drawn = (each.width * (each.width > each.thickness) for each in (section, band.drawn))
    return (now > drawn) - (now < drawn)


def _undone(space: Space, design: Design, wall: int, part: int | None, like: int) -> Design:
    """Its length as drawn; or one part of its section, wherever that changed the same way as in the band `like`."""
    if part is None:
        return design._replace(reaches=(*design.reaches[:wall], Reach(), *design.reaches[wall + 1 :]))
    sections = list(design.sections)
    way = _growth(space.bands[like], design.sections[like], part)
    for index in space.bands_of[wall]:
        band = space.bands[index]
        section = sections[index]
        if _growth(band, section, part) == way:
            ends = band.drawn if part == _PARTS["end_width"] else section
            sizes = [*section[:part], band.drawn[part], *section[part + 1 :]]
            sizes[1] = max(sizes[0], ends.width * (ends.width > ends.thickness))
            fitted = band.fitted(WallSizes(*sizes), up=True)
            sections[index] = fitted if fitted[part] == sizes[part] else WallSizes(*sizes)
    return design._replace(sections=tuple(sections))


def _compared(best: Trial, without: Trial | None) -> Text:
    if without is None:
        return message("Without it the other changes would not fit.")
    if unmade := without.dodged or (() if best.conceded or without.failed else without.conceded):
        return message("Without it this could not be evaluated: {check}.", check=named(unmade[0]))
    known = {(check.id, check.subject): miss_of(check) for check in best.failed}
    worse = [check for check in without.failed if miss_of(check) > known.get((check.id, check.subject), 0.0) + 1e-6]
    share = Amount(1 - best.cost / without.cost, FRACTION)
    if worse and share.value > 0:
        return message(
            "It saves {share} of the cost, and without it this fails: {check}.", share=share, check=named(worse[0])
        )
    if worse:
        return message("Without it this fails: {check}.", check=named(worse[0]))
    if share.value > 0:
        return message("It saves {share} of the cost.", share=share)
    return message("It brings the design nearer to passing.")
