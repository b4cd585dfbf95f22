"""The terminal summary of `zilzal size`: the result, then what changed and why."""

import itertools

from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Status
from zilzal._core.units import LENGTH, MASS, NUMBER, Dimension
from zilzal._report import findings
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._studies.result import AnalysisResult
from zilzal._studies.sizing.changes import Change, Value
from zilzal._studies.sizing.study import Sized
from zilzal._studies.sizing.trials import quantities

_FINDINGS_SHOWN = 10
_STYLES = {"fail": "bold red", "incomplete": "bold yellow", "pass": "bold green"}
_UNSET = {"end_width": message("hidden"), "end_length": message("the default")}
AS_PRICED = Dimension("volume", fixed_unit="m3")


def show_sizing(sized: Sized, out: Terminal) -> None:
    result = sized.result
    if result.building.name:
        out.line(result.building.name, "bold")
    if result.code:
        out.line(message(result.code.title))
    out.heading(conclusion(sized), _STYLES[sized.verdict])
    out.line(findings.verdict(result))
    if result.building.has_walls:
        out.line(thoroughness(sized))
    _findings(result, Status.FAIL, message("Failed checks of the nearest miss"), out)
    if sized.changes:
        out.heading(message("The nearest miss") if sized.blocking else message("Changes"))
        _changes(sized, out)
    if result.building.has_walls:
        _totals(sized, out)
    _findings(result, Status.NOT_EVALUATED, message("Not evaluated"), out)
    if sized.notes:
        out.heading(message("Notes"))
    for note in sized.notes:
        out.line(note, indent=2)


def conclusion(sized: Sized) -> Text:
    if sized.blocking:
        return sized.blocking.message
    if sized.verdict == "incomplete":
        text = "INCOMPLETE: some checks were not made, so the building is not shown to pass. {finding}"
        return message(text, finding=_finding(sized))
    return _finding(sized)


def _finding(sized: Sized) -> Text:
    if not sized.result.building.has_walls:
        return message("The building has no walls to size.")
    if not sized.changes:
        return message("The walls are best left as they are drawn.")
    if sized.drawn.verdict == "fail":
        return message("The building fails as drawn. With these walls, no check fails.")
    return message("No check fails as drawn, nor with these walls.")


def thoroughness(sized: Sized) -> Text:
    if not sized.searched:
        return message("No search was made.")
    if sized.exhaustive:
        return message("No design within the limits is better. Analyses: {count}.", count=sized.analyses)
    return message(
        "The search is heuristic, so a better design may exist. Analyses: {count}; sizing.analyses allows more.",
        count=sized.analyses,
    )


def _findings(result: AnalysisResult, status: Status, title: Text, out: Terminal) -> None:
    found = findings.findings(result.checks, status)
    if found:
        out.heading(title)
    if status is Status.FAIL:
        found.sort(key=lambda finding: (finding.worst.value is not None, -finding.worst.dc_ratio))
    for finding in found[:_FINDINGS_SHOWN]:
        out.line(findings.headline(result.building, finding), indent=2)
        details = (findings.comparison(finding.worst), finding.worst.note) if status is Status.FAIL else ()
        for detail in filter(None, details):
            out.line(detail, indent=4)
    if len(found) > _FINDINGS_SHOWN:
        out.line(message("And {count} more, listed by --json.", count=len(found) - _FINDINGS_SHOWN), indent=2)


def shown_value(change: Change, value: Value) -> Amount | Cell:
    if value is None:
        return _UNSET.get(change.what, message("Zilzal's choice"))
    return value if isinstance(value, str) else Amount(value, LENGTH)


def _changes(sized: Sized, out: Terminal) -> None:
    building = sized.result.building
    for wall, own in itertools.groupby(sized.changes, lambda change: change.wall):
        out.line(wall, "bold", 2)
        for (_, why), alike in itertools.groupby(own, lambda change: (change.what, change.why)):
            for change in alike:
                storeys = findings.storey_ranges(building, [building.storeys[i].name for i in change.storeys])
                what = (
                    message("{finding}, storeys {storeys}", finding=change.label, storeys=storeys)
                    if len(change.storeys) > 1
                    else message("{finding}, storey {storey}", finding=change.label, storey=storeys)
                )
                values = {"before": shown_value(change, change.before), "after": shown_value(change, change.after)}
                out.line(message("{what}: from {before} to {after}", what=what, **values), indent=4)
            out.line(why, "dim", 6)


def _totals(sized: Sized, out: Terminal) -> None:
    prices = sized.result.building.sizing
    out.heading(
        message(
            "The walls, at {concrete:g} for a cubic metre of concrete and {steel:g} for a tonne of steel",
            concrete=prices.concrete_price,
            steel=prices.steel_price,
        )
    )
    titles = ((message("Concrete"), AS_PRICED), (message("All steel"), MASS), (message("Cost"), NUMBER))
    headings = [f"{title} {out.unit(dimension)}".strip() for title, dimension in titles]
    rows: list[list[Cell]] = [
        [label, *(out.number(value, dimension) for value, (_, dimension) in zip(quantities(each), titles, strict=True))]
        for label, each in ((message("As drawn"), sized.drawn), (message("As sized"), sized.result))
    ]
    out.table(["", *headings], rows)
