"""A pushover, the assessment of a building, or that of a curve, for the terminal."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from zilzal._building.backbones import LEVELS
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Status, Traced
from zilzal._core.units import FORCE, LENGTH, NUMBER, TIME
from zilzal._report import findings, pushover_words
from zilzal._report.pushes import pushes_table
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._report.writers import blocks
from zilzal._studies.pushover import headline, notes
from zilzal._studies.pushover.performance_levels import BEYOND, ELASTIC, WITHOUT_LIMITS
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
    table = pushes_table(result)
    out.heading(
        message("{title} ({force}, {length})", title=table.title, force=out.unit(FORCE), length=out.unit(LENGTH))
    )
    rows = ([_cell(cell, column, out) for cell, column in zip(row, table.columns, strict=True)] for row in table.rows)
    out.table([column.title for column in table.columns], rows, words=5)
    out.heading(message("The push that governs: {push}", push=headline.push_name(result.worst)))
    _details(result.worst, out)
    _limitations(result, notes.unverified_in_all(result.pushes), out)


def _cell(cell: blocks.Cell, column: blocks.Column, out: Terminal) -> Cell:
    if isinstance(cell, str | Text):
        return cell
    assert not isinstance(cell, Amount)
    return out.number(cell, column.dimension or NUMBER, column.digits)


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
    _points(result, out)
    if isinstance(result, Pushover):
        _events(result, out)
        _modes(result, out)
        _assessment(result, out)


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


def _points(result: Performance, out: Terminal) -> None:
    demand = result.demand
    levels = result.levels if isinstance(result, Pushover) else None
    out.heading(message("Performance point"))
    out.line(pushover_words.conversion(result), indent=2)
    rows = []
    for method, (found, roof, shear, _) in demand.points.items():
        if found and roof is not None:
            numbers = [
                (roof, LENGTH),
                (shear, FORCE),
                (found.calculation("dp"), LENGTH),
                (found.calculation("ap"), NUMBER),
                (found.period.value, TIME),
            ]
            level = [] if levels is None else [levels[method] or message("none")]
            rows.append([message(headline.METHODS[method]), *(out.number(*each) for each in numbers), *level])
    if rows:
        headings = [
            "Method",
            "Roof",
            "Base shear",
            "Sd",
            "Sa, g",
            "Period, s",
            *["Level achieved"] * (levels is not None),
        ]
        out.table([message(each) for each in headings], rows)
    for text in pushover_words.missing_points(result):
        out.line(text, indent=2)


def _events(result: Pushover, out: Terminal) -> None:
    events = result.history.events
    shown = [
        event
        for what in ("yield", "strength loss", "failure")
        for event in [e for e in events if e.what == what][:_MAXIMUM_EVENTS]
    ]
    if shown:
        out.heading(message("The first events of each kind, of {count}", count=len(events)))
        rows: Iterable[list[Cell]] = (
            [
                message(e.what),
                notes.hinge_name(result, result.hinges[e.hinge]),
                out.number(e.roof, LENGTH),
                out.number(e.shear, FORCE),
            ]
            for e in shown
        )
        out.table([message("Event"), message("Hinge"), message("Roof"), message("Base shear")], rows, words=2)


def _modes(result: Pushover, out: Terminal) -> None:
    if result.modal:
        out.heading(message("Modes with over 1 % of the mass, each pushed to its own demand"))
        rows: Iterable[list[Cell]] = (
            [
                str(m.number),
                out.number(m.period, TIME),
                f"{100 * m.mass_ratio:.1f} %",
                out.number(m.Sd, LENGTH),
                out.number(m.state.shear, FORCE),
                message("yes" if m.yields else "no"),
            ]
            for m in result.modal.modes
            if m.mass_ratio > 0.01 or m.Sd is None
        )
        out.table([message(each) for each in ("Mode", "Period, s", "Mass", "Sd", "Base shear", "Yields")], rows)


def _assessment(result: Pushover, out: Terminal) -> None:
    assessment = result.assessment
    response = result.assessment.response
    title = (
        "At the performance point, with the roof at {roof}"
        if result.at_point
        else "At the end of the curve, with the roof at {roof}"
    )
    out.heading(message(title, roof=Amount(response.roof, LENGTH)))
    count = Counter((h.storey, state) for h, state in zip(result.hinges, assessment.states, strict=True) if h.reported)
    states = [s for s in (ELASTIC, WITHOUT_LIMITS, *LEVELS, BEYOND) if any(state == s for _, state in count)]
    rows = [
        [
            storey.name,
            f"{100 * response.drifts[i]:.2f} %",
            out.number(response.shears[i], FORCE),
            *(str(count[i, s] or "-") for s in states),
        ]
        for i, storey in enumerate(result.building.storeys)
    ]
    out.table([message("Storey"), message("Drift"), message("Shear"), *map(message, states)], rows[::-1])
    if np.isfinite(assessment.limits).any():
        out.line(message("Hinges are counted under the best level that they still meet."), indent=2)
