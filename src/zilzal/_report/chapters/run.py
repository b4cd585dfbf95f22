"""The reports of `run` and `compare`."""

from collections.abc import Iterator, Mapping

from zilzal._core.text import message
from zilzal._core.trace import Status
from zilzal._core.units import FORCE, FRACTION, TIME
from zilzal._report import findings
from zilzal._report.chapters import building, clauses, common, design, earthquake, members
from zilzal._report.figures import storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.summaries.compare import CODES_ACROSS, FORCE_LEVELS, LEVELS_DIFFER, VERDICTS
from zilzal._report.writers.blocks import Block, Bullets, Cell, Column, Heading, Paragraph, Report, Table
from zilzal._studies import derivations
from zilzal._studies.compare import headline
from zilzal._studies.result import AnalysisResult

_MOST_ENVELOPES = 1500


def run_report(result: AnalysisResult) -> Report:
    structure, action = result.building, result.action
    opening = [
        *common.first_page(structure, findings.verdict(result), result.verdict, result.checks),
        *_main_results(result),
        common.MARKS_EXPLAINED,
    ]
    body = [
        *building.data(structure),
        *building.assumptions(result),
        *building.weights(result),
        *building.modes(result),
    ]
    for chapter in (earthquake.forces, earthquake.torsion, earthquake.drift, earthquake.regularity):
        body += chapter(result, action) if action else ()
    body += [*members.forces(result), *design.design(result)]
    body += list(common.reservations(structure, result.checks, derivations.recalled(result), body, result.warnings))
    body += clauses.clause_tables(result.clauses)
    if result.envelopes is not None:
        body += [Heading(message("Appendix"), new_page=True), *design.appendix(result)]
        if len(result.parts) <= _MOST_ENVELOPES:
            order = sorted(range(len(result.parts)), key=lambda index: result.parts[index].member.name)
            body.append(members.envelopes(result, message("Factored envelopes of every member"), order))
        else:
            body.append(
                Paragraph(
                    message(
                        "The envelopes of all {count} members are in the output of --json.", count=len(result.parts)
                    )
                )
            )
    subject = message(result.code.title) if result.code else message("Your load cases")
    return Report(message("Seismic calculation report"), structure, subject, opening, body)


def _headline_rows(result: AnalysisResult) -> Iterator[list[Cell]]:
    for direction, axis in result.action.axes.items() if result.action else ():
        assert result.action is not None
        row = headline(result, result.action, direction)
        yield [
            axis.label,
            row.period,
            row.weight,
            row.base_shear,
            row.base_shear / row.weight,
            row.drift_ratio,
            row.drift_limit,
        ]


_HEADLINES = [
    Column(message("Along")),
    Column(message("Design period"), TIME, 3),
    Column(message("Seismic weight"), FORCE, 5),
    Column(message("Base shear"), FORCE),
    Column("V / W", FRACTION, 3),
    Column(message("Drift"), FRACTION, 3),
    Column(message("Limit"), FRACTION, 3),
]


def _main_results(result: AnalysisResult) -> Iterator[Block]:
    yield Table(message("Main results"), _HEADLINES, list(_headline_rows(result)))
    yield from map(Paragraph, earthquake.axes_note(result))


def compare_report(results: Mapping[str, AnalysisResult]) -> Report:
    structure = next(iter(results.values())).building
    rows: list[list[Cell]] = [
        [id, message(each.code.title), FORCE_LEVELS[str(each.code.level)], message(each.method), VERDICTS[each.verdict]]
        for id, each in results.items()
        if each.code
    ]
    opening: list[Block] = [
        Table(
            message("Codes"), [Column(message(t)) for t in ("Code", "Title", "Force level", "Method", "Checks")], rows
        )
    ]
    if len({row[2] for row in rows}) > 1:
        opening.append(Paragraph(LEVELS_DIFFER))
    body = [*building.data(structure), Heading(message("The codes side by side"))]
    body.append(
        Table(
            message("Main results"),
            [Column(message("Code")), *_HEADLINES],
            [[id, *row] for id, each in results.items() for row in _headline_rows(each)],
        )
    )
    first_result = next(iter(results.values()))
    body += map(Paragraph, earthquake.axes_note(first_result))
    for direction in first_result.action.axes if first_result.action else ():
        series = {
            id: earthquake.forces_and_moments(each, each.action, direction)
            for id, each in results.items()
            if each.action
        }
        body.append(
            figure(
                message("Forces along {axis}, with any top force", axis=direction),
                structure.units,
                storeys.storey_forces,
                structure,
                series,
            )
        )
        for first in range(0, len(series), CODES_ACROSS):
            group = [(Column(id, FORCE), series[id][0]) for id in list(series)[first : first + CODES_ACROSS]]
            body.append(
                common.by_storey(
                    message("Storey forces along {axis}", axis=direction), structure, group, [v.sum() for _, v in group]
                )
            )
    for each in results.values():
        if each.code and each.action:
            body += [
                Heading(message(each.code.title)),
                *common.first_page(structure, findings.verdict(each), each.verdict, each.checks),
            ]
            body.append(Bullets([[remark] for remark in each.code.remarks()]))
            body += [earthquake.base_shear(each, each.action, direction) for direction in each.action.forces]
    checks = [check for each in results.values() for check in each.checks if check.status is Status.NOT_EVALUATED]
    unverified = {(e.symbol, e.clause): e for each in results.values() for e in derivations.recalled(each)}
    warnings = list(dict.fromkeys(warning for each in results.values() for warning in each.warnings))
    body += list(common.reservations(structure, checks, list(unverified.values()), body, warnings))
    return Report(
        message("Comparison of seismic codes"), structure, ", ".join(results), [*opening, common.MARKS_EXPLAINED], body
    )
