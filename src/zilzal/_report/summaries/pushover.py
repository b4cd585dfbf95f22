"""A pushover, the assessment of a building, or that of a curve, for the terminal."""

from collections.abc import Sequence

import numpy as np

from zilzal._core.text import Text, message
from zilzal._core.trace import Status, Traced
from zilzal._core.units import FORCE, LENGTH
from zilzal._report import findings, pushover_words
from zilzal._report import pushover_tables as tables
from zilzal._report.summaries.terminal import Terminal
from zilzal._studies.pushover import headline, notes
from zilzal._studies.pushover.results import Performance, Pushover
from zilzal._studies.pushover.whole import WholeBuilding

_MAXIMUM_POINTS = 16
_MAXIMUM_EVENTS = 8
_BAR = 30
_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}


def show_performance(result: Performance, out: Terminal) -> None:
    _opening(result, pushover_words.subject(result), pushover_words.verdict(result), out)
    _details(result, out)
    _limitations(result, notes.unverified(result), out)


def show_assessment(result: WholeBuilding, out: Terminal) -> None:
    _opening(result, pushover_words.subject_of_building(result), pushover_words.verdict_of_building(result), out)
    out.show(tables.pushes(result))
    out.heading(message("The push that governs: {push}", push=headline.push_name(result.worst)))
    _details(result.worst, out)
    _limitations(result, notes.unverified_in_all(result.pushes), out)


def _opening(result: Performance | WholeBuilding, subject: Text, verdict: Text, out: Terminal) -> None:
    if result.building.name:
        out.line(result.building.name, "bold")
    out.line(subject)
    out.heading(verdict, _STYLES[result.verdict])
    _checks(result, Status.FAIL, "Failed checks", out)


def _details(result: Performance, out: Terminal) -> None:
    for note in result.notes:
        out.heading(note, "")
    _curve(result, out)
    points = tables.performance_points(result)
    out.show(points)
    if not points.rows:
        out.heading(points.title)
    for text in (pushover_words.conversion(result), *pushover_words.missing_points(result)):
        out.line(text, indent=2)
    if isinstance(result, Pushover):
        _state(result, out)


def _limitations(result: Performance | WholeBuilding, unverified: Sequence[Traced], out: Terminal) -> None:
    _checks(result, Status.NOT_EVALUATED, "Not evaluated", out)
    if unverified:
        out.heading(message("Recalled provisions, to confirm against the printed standards"))
        out.line("; ".join(dict.fromkeys(f"{each.symbol} ({each.clause})" for each in unverified)), indent=2)


def _checks(result: Performance | WholeBuilding, status: Status, title: str, out: Terminal) -> None:
    if found := findings.findings(result.checks, status):
        out.heading(message(title))
    for finding in found:
        out.line(findings.headline(result.building, finding), indent=2)
        for text in filter(None, (findings.comparison(finding.worst), finding.worst.note)):
            out.line(text, indent=4)


def _curve(result: Performance, out: Terminal) -> None:
    curve = result.demand.curve
    peak = max(result.demand.curve[:, 1].max(), 1e-9)
    out.heading(message("Capacity curve ({force}, {length})", force=out.unit(FORCE), length=out.unit(LENGTH)))
    rows = (
        [
            out.number(roof, LENGTH),
            out.number(shear, FORCE),
            "#" * round(_BAR * shear / peak) + " " * (_BAR - round(_BAR * shear / peak)),
        ]
        for roof, shear in curve[pushover_words.key_points(curve, _MAXIMUM_POINTS)].tolist()
    )
    out.table([message("Roof"), message("Base shear"), ""], rows, words=0)
    if isinstance(result, Pushover):
        for text in filter(None, (notes.ending(result), pushover_words.mechanism(result))):
            out.line(text, indent=2)


def _state(result: Pushover, out: Terminal) -> None:
    events = result.history.events
    kinds = ([event for event in events if event.what == what] for what in ("yield", "strength loss", "failure"))
    first = [event for kind in kinds for event in kind[:_MAXIMUM_EVENTS]]
    out.show(tables.events(message("The first events of each kind, of {count}", count=len(events)), result, first))
    out.show(tables.modes(result))
    out.show(tables.storeys(result)._replace(title=pushover_words.state_title(result)))
    if np.isfinite(result.assessment.limits).any():
        out.line(pushover_words.HINGE_COUNTS, indent=2)
