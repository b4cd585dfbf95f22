"""A sizing, as a suggestion: what would change and why, and the building that accepting it would give."""

from zilzal._api.sizing import Sizing
from zilzal._app.wire import Json, StudyRequest, ordered
from zilzal._core.text import message
from zilzal._core.units import MASS, NUMBER
from zilzal._report import findings
from zilzal._report.chapters import common
from zilzal._report.summaries import sizing as words
from zilzal._report.writers.blocks import Block, Bullets, Cell, Column, Paragraph, Table
from zilzal._report.writers.layout import on_screen
from zilzal._studies.sizing.trials import quantities


def view(sizing: Sizing, _: StudyRequest) -> Json:
    sized = sizing._study
    result, building = sized.result, sized.result.building
    opening = list(common.first_page(building, words.conclusion(sized), sized.verdict, result.checks))
    opening += [Paragraph(findings.verdict(result)), Paragraph(words.thoroughness(sized), "note")] * building.has_walls
    opening.append(Bullets([[note] for note in sized.notes]))  # to be read before it is accepted
    totals: list[list[Cell]] = [
        [label, *quantities(each)]
        for label, each in ((message("As drawn"), sized.drawn), (message("As sized"), result))
    ]
    amounts = [
        Column(message("Concrete"), words.AS_PRICED),
        Column(message("All steel"), MASS),
        Column(message("Cost"), NUMBER),
    ]
    changes: list[list[Cell]] = [
        [
            change.wall,
            findings.storey_ranges(building, [building.storeys[index].name for index in change.storeys]),
            change.label,
            *(words.shown_value(change, value) for value in (change.before, change.after)),
            change.why,
        ]
        for change in sized.changes
    ]
    titles = (
        message("Wall"),
        message("Storeys"),
        message("Quantity"),
        message("As drawn"),
        message("As sized"),
        message("Why"),
    )
    blocks: list[Block] = [
        Table(message("Walls"), [Column(""), *amounts], totals * building.has_walls),
        Table(message("Changes"), [Column(title) for title in titles], changes),
    ]
    return {
        "tree": ordered(sizing._tree) if sizing.passes and sized.changes else None,
        "opening": on_screen(opening, building.units),
        "blocks": on_screen(blocks, building.units),
    }
