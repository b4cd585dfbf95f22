"""The pushes of an assessment side by side, for the terminal and for reports."""

from zilzal._core.text import message
from zilzal._core.units import FORCE, LENGTH, NUMBER
from zilzal._report.writers.blocks import Cell, Column, Table
from zilzal._studies.pushover.results import Pushover
from zilzal._studies.pushover.whole import WholeBuilding

_RESULTS = {"pass": message("passes"), "fail": message("FAILS"), "incomplete": message("incomplete")}


def pushes_table(result: WholeBuilding) -> Table:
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
