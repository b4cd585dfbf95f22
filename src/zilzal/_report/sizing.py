"""A sizing: its result, then what changed and why."""

import itertools
from collections.abc import Iterator

from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Status
from zilzal._core.units import LENGTH, MASS, NUMBER, Dimension
from zilzal._report import checks, findings
from zilzal._report.tables import title_lines
from zilzal._report.writers.blocks import (
    Block,
    Bullets,
    Cell,
    Paragraph,
    Table,
    TableColumn,
    Words,
    bullets,
    column,
    headed,
)
from zilzal._studies.sizing.changes import Change, Value
from zilzal._studies.sizing.study import Sized
from zilzal._studies.sizing.trials import quantities

_FINDINGS_SHOWN = 10
_UNSET = {"end_width": message("hidden"), "end_length": message("the default")}
_AS_PRICED = Dimension("volume", fixed_unit="m3")


def summary(sized: Sized) -> Iterator[Block]:
    result = sized.result
    building = result.building
    yield from title_lines(building, message(result.code.title) if result.code else None)
    yield Paragraph(_conclusion(sized), sized.verdict)
    yield from _search(sized)
    failed = findings.findings(result.checks, Status.FAIL)
    failed.sort(key=lambda finding: (finding.worst.value is not None, -finding.worst.dc_ratio))
    yield from checks.failures(message("Failed checks of the nearest miss"), building, failed, _FINDINGS_SHOWN)
    yield from headed(message("The nearest miss") if sized.blocking else message("Changes"), _change_list(sized))
    yield totals(sized)
    untested = findings.findings(result.checks, Status.NOT_EVALUATED)
    yield from headed(
        checks.NOT_EVALUATED, bullets(findings.headline(building, each) for each in untested[:_FINDINGS_SHOWN])
    )
    yield checks.remainder(len(untested) - _FINDINGS_SHOWN)
    yield from headed(message("Notes"), bullets(sized.notes))


def opening(sized: Sized) -> Iterator[Block]:
    """What must be read before the sizing is accepted."""
    yield from checks.first_page(sized.result.building, _conclusion(sized), sized.verdict, sized.result.checks)
    yield from _search(sized)
    yield bullets(sized.notes)


def _conclusion(sized: Sized) -> Text:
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


def _search(sized: Sized) -> Iterator[Block]:
    yield Paragraph(findings.verdict(sized.result))
    if not sized.result.building.has_walls:
        return
    if not sized.searched:
        text = "No search was made."
    elif sized.exhaustive:
        text = "No design within the limits is better. Analyses: {count}."
    else:
        text = "The search is heuristic, so a better design may exist. Analyses: {count}; sizing.analyses allows more."
    yield Paragraph(message(text, count=sized.analyses), "note")


def _value(change: Change, value: Value) -> Cell:
    if value is None:
        return _UNSET.get(change.what, message("Zilzal's choice"))
    return value if isinstance(value, str) else Amount(value, LENGTH)


def _storeys(sized: Sized, change: Change) -> list[str]:
    return [sized.result.building.storeys[index].name for index in change.storeys]


def change_table(sized: Sized) -> Table:
    rows: list[list[Cell]] = [
        [
            change.wall,
            findings.storey_ranges(sized.result.building, _storeys(sized, change)),
            change.label,
            _value(change, change.before),
            _value(change, change.after),
            change.why,
        ]
        for change in sized.changes
    ]
    titles = ("Wall", "Storeys", "Quantity", "As drawn", "As sized", "Why")
    return Table(message("Changes"), list(map(column, titles)), rows)


def _change_list(sized: Sized) -> Bullets:
    """The changes where a table has no room for their reasons. Those that share a reason give it once."""
    items: list[list[Words]] = []
    for (wall, _, why), alike in itertools.groupby(sized.changes, lambda each: (each.wall, each.what, each.why)):
        for change in alike:
            what = message("{title}: {subject}", title=wall, subject=change.label)
            what = findings.in_storeys(what, sized.result.building, _storeys(sized, change))
            values = {"before": _value(change, change.before), "after": _value(change, change.after)}
            items.append([message("{what}: from {before} to {after}", what=what, **values)])
        items[-1].append(why)
    return Bullets(items)


def totals(sized: Sized) -> Table:
    building = sized.result.building
    text = "The walls, at {concrete:g} for a cubic metre of concrete and {steel:g} for a tonne of steel"
    title = message(text, concrete=building.sizing.concrete_price, steel=building.sizing.steel_price)
    columns = [TableColumn(""), column("Concrete", _AS_PRICED), column("All steel", MASS), column("Cost", NUMBER)]
    designs = {message("As drawn"): sized.drawn, message("As sized"): sized.result} if building.has_walls else {}
    return Table(title, columns, [[label, *quantities(each)] for label, each in designs.items()])
