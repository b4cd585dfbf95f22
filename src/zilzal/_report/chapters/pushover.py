"""The report of a pushover, of a building's assessment, or of a curve from another program."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from zilzal._building.backbones import LEVELS
from zilzal._core.text import Amount, message
from zilzal._core.trace import Status, Traced, values_of
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, TIME
from zilzal._report import pushover_tables as tables
from zilzal._report import pushover_words
from zilzal._report.chapters import building, common
from zilzal._report.chapters.clauses import clause_tables
from zilzal._report.figures import capacity, storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.writers.blocks import Block, Bullets, Calculation, Cell, Column, Heading, Paragraph, Report, Table
from zilzal._studies.derivations import worst_of_each
from zilzal._studies.pushover import headline, notes
from zilzal._studies.pushover.performance_levels import ELASTIC
from zilzal._studies.pushover.results import Performance, Pushover
from zilzal._studies.pushover.whole import WholeBuilding

_MAXIMUM_POINTS = 25
_IN_THE_TEXT = 15


def performance_report(result: Performance) -> Report:
    structure = result.building
    opening = [
        *common.first_page(structure, pushover_words.verdict(result), result.verdict, result.checks),
        tables.performance_points(result),
    ]
    opening += [Bullets([[note] for note in result.notes]), common.MARKS_EXPLAINED]
    body = _body(result, result, [], notes.unverified(result))
    return Report(message("Pushover assessment"), structure, pushover_words.subject(result), opening, body)


def assessment_report(result: WholeBuilding) -> Report:
    """Every push in a table and a figure, and the calculation of the one that governs."""
    structure = result.building
    worst = result.worst
    verdict = pushover_words.verdict_of_building(result)
    opening = [*common.first_page(structure, verdict, result.verdict, result.checks), tables.pushes(result)]
    pushes: list[Block] = [
        Heading(message("The pushes")),
        figure(message("The capacity curves, with their performance points"), structure.units, capacity.curves, result),
        Heading(message("The push that governs: {push}", push=headline.push_name(worst))),
        tables.performance_points(worst),
        Bullets([[note] for note in worst.notes]),
    ]
    body = _body(result, worst, pushes, notes.unverified_in_all(result.pushes))
    subject = pushover_words.subject_of_building(result)
    return Report(message("Assessment of the building"), structure, subject, [*opening, common.MARKS_EXPLAINED], body)


def _body(
    result: Performance | WholeBuilding, shown: Performance, before: Iterable[Block], unverified: Sequence[Traced]
) -> list[Block]:
    """The calculation of the push that is `shown`, with the checks and limitations of the whole `result`."""
    body = [*building.data(result.building), *before, *_capacity(shown), *_demand(shown)]
    if isinstance(shown, Pushover):
        body += _state(shown)
    made = worst_of_each(check for check in result.checks if check.status is not Status.NOT_EVALUATED)
    body += [
        Calculation(message("Limits"), values_of(made)),
        common.check_table(message("The worst of each check"), made),
    ]
    body += list(common.reservations(result.building, result.checks, unverified, body, result.warnings))
    body += [Heading(message("Appendix"), new_page=True), *clause_tables(result.clauses)]
    if isinstance(shown, Pushover) and len(shown.history.events) > _IN_THE_TEXT:
        body += [_events(shown, None), _hinges(shown, None)]
    return body


def _capacity(result: Performance) -> Iterator[Block]:
    demand = result.demand
    structure = result.building
    yield Heading(message("Capacity"))
    shape = [
        (Column(message("Seismic weight"), FORCE), demand.weights),
        (Column(message("First mode"), NUMBER), demand.shape),
    ]
    if isinstance(result, Pushover):
        gravity = (
            "Gravity acts first, with P-delta." if structure.pushover.gravity else "Gravity and P-delta are left out."
        )
        said = (
            message(gravity),
            message("The period is {period}.", period=Amount(result.period, TIME)),
            notes.ending(result),
            pushover_words.mechanism(result),
        )
        yield Bullets([[each] for each in said if each])
        yield Calculation(message("Strengths and stiffnesses, each for the first member that has it"), result.used)
        shape.append((Column(message("Share of the load"), FRACTION, 3), result.loads))
    yield figure(
        message("The capacity curve. Dotted lines show where the first hinge passes each level")
        if isinstance(result, Pushover)
        else message("The capacity curve"),
        structure.units,
        capacity.capacity_curve,
        result,
    )
    yield common.by_storey(message("Weights and shape"), structure, shape)
    yield Calculation(message("Conversion to spectral coordinates"), demand.conversion)
    points = np.hstack([demand.curve, demand.spectral])[pushover_words.key_points(demand.curve, _MAXIMUM_POINTS)]
    yield Table(
        message("The corners of the curve"),
        [tables.ROOF, tables.SHEAR, Column("Sd", LENGTH), Column("Sa, g", NUMBER)],
        points.tolist(),
    )


def _demand(result: Performance) -> Iterator[Block]:
    demand = result.demand
    structure = result.building
    yield Heading(message("Demand"))
    if earthquake := demand.earthquake:
        text = "The demand is the elastic spectrum of {code}, times {factor:g}."
        yield Paragraph(
            message(
                text,
                code=message("your own table") if structure.analysis.spectrum else message(earthquake.code.title),
                factor=structure.pushover.hazard,
            )
        )
        yield figure(message("Capacity and demand spectra"), structure.units, capacity.spectra, demand)
    yield Bullets([[text] for text in pushover_words.missing_points(result)])
    for method, (found, *_) in demand.points.items():
        if found:
            yield Heading(headline.METHODS[method], 2)
            title = message("At the performance point") if found.exists else message("At the trial that comes nearest")
            yield Calculation(title, [found.calculation[found.demand]])
            columns = [
                Column("Sd", LENGTH, 5),
                Column("Sa, g", NUMBER),
                Column(message("Displacement demanded"), LENGTH, 5),
            ]
            yield Table(message("Trials"), columns, found.trials if method == structure.pushover.method else [])


def _state(result: Pushover) -> Iterator[Block]:
    structure = result.building
    response = result.assessment.response
    calculation = result.demand.calculation
    yield Heading(pushover_words.state_title(result))
    yield tables.modes(result)
    limits = [
        (message(headline.LEVELS[level]), np.full(len(response.drifts), calculation(f"drift_{level}")))
        for level in ("LS", "IO")
    ]
    yield figure(
        message("Storey drifts against their limits"),
        structure.units,
        storeys.drifts,
        structure,
        [(message("Storey drift"), response.drifts)],
        limits,
    )
    yield tables.storeys(result)
    yield Paragraph(pushover_words.HINGE_COUNTS, "note")
    if structure.is_drawn and _hinges(result, 1).rows:
        yield figure(
            message("Hinges in the lines that have most, by the best level that each still meets"),
            structure.units,
            capacity.hinge_elevations,
            result,
        )
    yield _events(result, _IN_THE_TEXT)
    yield _hinges(result, _IN_THE_TEXT)


def _events(result: Pushover, maximum: int | None) -> Table:
    events = result.history.events[:maximum]
    title = message("The order of events") if events == result.history.events else message("The first events")
    return tables.events(title, result, events)


def _hinges(result: Pushover, maximum: int | None) -> Table:
    assessment = result.assessment
    turned = assessment.response.hinges
    yielded = [i for i, hinge in enumerate(result.hinges) if hinge.reported and assessment.states[i] != ELASTIC]
    rows: list[list[Cell]] = []
    for index in sorted(
        yielded, key=lambda i: -np.float32(abs(turned[i]) / max(min(assessment.limits[i, 1], 1e3), 1e-9))
    )[:maximum]:
        hinge = result.hinges[index]
        strength = Amount(hinge.sides[int(turned[index] < 0)].strength, MOMENT if hinge.turns else FORCE)
        limits = [limit / hinge.unit if np.isfinite(limit) else None for limit in assessment.limits[index]]
        rows.append(
            [
                notes.hinge_name(result, hinge),
                strength,
                abs(turned[index]) / hinge.unit,
                *limits,
                message(assessment.states[index]),
            ]
        )
    columns = [
        Column(message("Hinge")),
        Column(message("Strength"), NUMBER),
        Column(message("Plastic"), FRACTION, 3),
        *(Column(each, FRACTION, 3) for each in LEVELS),
    ]
    title = (
        message("Hinges that have yielded") if len(rows) == len(yielded) else message("The hinges nearest their limits")
    )
    return Table(
        message("{title}: rotation, or slip over length", title=title), [*columns, Column(message("State"))], rows
    )
