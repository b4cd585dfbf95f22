"""The tables of a pushover, which the terminal, the reports and the app all show."""

from collections import Counter
from collections.abc import Iterable

from zilzal._building.backbones import LEVELS
from zilzal._core.text import Text, message
from zilzal._core.units import FORCE, FRACTION, LENGTH, NUMBER, TIME
from zilzal._nonlinear.history import Event
from zilzal._report.chapters.common import by_storey
from zilzal._report.writers.blocks import Cell, Column, Table
from zilzal._studies.pushover import headline, notes
from zilzal._studies.pushover.performance_levels import BEYOND, ELASTIC, WITHOUT_LIMITS
from zilzal._studies.pushover.results import Performance, Pushover
from zilzal._studies.pushover.whole import WholeBuilding

ROOF = Column(message("Roof displacement"), LENGTH)
SHEAR = Column(message("Base shear"), FORCE)
_RESULTS = {"pass": message("passes"), "fail": message("FAILS"), "incomplete": message("incomplete")}


def pushes(result: WholeBuilding) -> Table:
    columns = [
        Column(message("Along")),
        Column(message("Masses shifted")),
        Column(message("Load pattern")),
        Column(message("Result")),
        Column(message("Level achieved")),
        Column(message("Roof demand"), LENGTH, 3),
        Column(message("Peak base shear"), FORCE),
        Column(message("Drift, %"), NUMBER, 3),
        Column(message("Demand over capacity"), NUMBER, 3),
    ]
    rows = [[*_row(push), ratio] for push, ratio in zip(result.pushes, result.ratios, strict=True)]
    return Table(message("The pushes"), columns, rows)


def _row(push: Pushover) -> list[Cell]:
    level = push.assessment.level if push.at_point else None
    return [
        push.case.label,
        f"{100 * push.case.eccentricity:+g} %" if push.case.eccentricity else "-",
        push.pattern,
        _RESULTS[push.push_verdict],
        level or message("none"),
        push.demand.points[push.building.pushover.method].roof,
        float(push.demand.curve[:, 1].max()),
        100 * float(push.assessment.response.drifts.max()) if push.at_point else None,
    ]


def performance_points(result: Performance) -> Table:
    """A column that no method fills is left out."""
    columns = [
        Column(message("Method")),
        ROOF,
        SHEAR,
        Column("Sd", LENGTH),
        Column("Sa, g", NUMBER),
        Column(message("Period"), TIME),
        Column(message("Demand over capacity"), NUMBER, 3),
        Column(message("Level achieved")),
    ]
    levels = result.levels if isinstance(result, Pushover) else {}
    rows: list[list[Cell]] = []
    for method, (point, roof, shear, _) in result.demand.points.items():
        spectral = [None, None, None, point.dc_ratio if point else None]
        if point and point.exists:
            spectral = [point.calculation("dp"), point.calculation("ap"), point.period.value, None]
        level = levels[method] or message("none") if method in levels else None
        rows.append([headline.METHODS[method], roof, shear, *spectral, level])
    kept = [index for index in range(len(columns)) if any(row[index] is not None for row in rows)]
    filled = [[row[index] for index in kept] for row in rows] if len(kept) > 1 else []
    return Table(message("Performance point"), [columns[index] for index in kept], filled)


def events(title: Text, result: Pushover, shown: Iterable[Event]) -> Table:
    rows: list[list[Cell]] = [
        [message(each.what), notes.hinge_name(result, result.hinges[each.hinge]), each.roof, each.shear]
        for each in shown
    ]
    return Table(title, [Column(message("Event")), Column(message("Hinge")), ROOF, SHEAR], rows)


def modes(result: Pushover) -> Table:
    columns = [
        Column(message("Mode")),
        Column(message("Period"), TIME),
        Column(message("Mass"), FRACTION, 3),
        Column("Sd", LENGTH),
        SHEAR,
        Column(message("Yields")),
    ]
    rows: list[list[Cell]] = [
        [str(m.number), m.period, m.mass_ratio, m.Sd, m.state.shear, message("yes" if m.yields else "no")]
        for m in (result.modal.modes if result.modal else ())
        if m.mass_ratio > 0.01 or m.Sd is None
    ]
    return Table(message("Modes with over 1 % of the mass, each pushed to its own demand"), columns, rows)


def storeys(result: Pushover) -> Table:
    """Each storey's drift and shear, and the number of its hinges in each state."""
    response = result.assessment.response
    states = zip(result.hinges, result.assessment.states, strict=True)
    count = Counter((hinge.storey, state) for hinge, state in states if hinge.reported)
    hinges = [
        (Column(message(state)), [str(count[storey, state] or "-") for storey in range(len(response.drifts))])
        for state in (ELASTIC, WITHOUT_LIMITS, *LEVELS, BEYOND)
        if any(own == state for _, own in count)
    ]
    columns = [
        (Column(message("Drift"), FRACTION, 3), response.drifts),
        (Column(message("Inelastic part"), FRACTION, 3), response.inelastic_drifts),
        (Column(message("Storey shear"), FORCE), response.shears),
    ]
    return by_storey(message("Storey drifts and hinges"), result.building, [*columns, *hinges])
