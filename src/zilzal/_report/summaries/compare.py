"""The terminal summary of `zilzal compare`."""

from collections.abc import Mapping

from zilzal._core.arrays import sum_from_top
from zilzal._core.text import message
from zilzal._core.units import FORCE, LENGTH, MOMENT, NUMBER, TIME
from zilzal._report.chapters.earthquake import axes_note
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._seismic.action import Action
from zilzal._studies.compare import headline
from zilzal._studies.result import AnalysisResult

FORCE_LEVELS = {"strength": message("strength"), "allowable-stress": message("allowable")}
VERDICTS = {"fail": message("FAILS"), "incomplete": message("incomplete"), "pass": message("passes")}
LEVELS_DIFFER = message(
    "Forces at allowable-stress level meet lower stresses or further load factors in design, "
    "so they do not compare directly with those at strength level."
)
CODES_ACROSS = 5


def show_comparison(results: Mapping[str, AnalysisResult], out: Terminal) -> None:
    building = next(iter(results.values())).building
    actions = {id: result.action for id, result in results.items() if result.action}
    if building.name:
        out.line(building.name, "bold")
    out.heading(message("Codes"))
    rows: list[list[Cell]] = [
        [
            id,
            FORCE_LEVELS[str(each.code.level)],
            message(each.method),
            VERDICTS[each.verdict],
            out.number(each.weights.weight.sum(), FORCE, 5),
        ]
        for id, each in results.items()
        if each.code
    ]
    out.table(
        [
            message("Code"),
            message("Force level"),
            message("Method"),
            message("Checks"),
            message("Weight, {unit}", unit=out.unit(FORCE)),
        ],
        rows,
        words=4,
    )
    if len({result.code.level for result in results.values() if result.code}) > 1:
        out.line(LEVELS_DIFFER, "yellow", 2)
    for note in axes_note(next(iter(results.values()))):
        out.line(note, indent=2)
    for direction in dict.fromkeys(name for action in actions.values() for name in action.axes):
        _headlines(results, actions, direction, out)
        _storeys([storey.name for storey in building.storeys], actions, direction, out)
    out.heading(message("Notes"))
    out.line(
        message("The roof's displacement and the moment are elastic and unfactored. Drift is as each code checks it."),
        indent=2,
    )
    for id, result in results.items():
        for remark in result.code.remarks() if result.code else ():
            out.line(message("{code}: {remark}", code=id, remark=remark), indent=2)
    out.line(message("For one code's checks and recalled provisions: zilzal run FILE --code ID"), indent=2)


def _headlines(
    results: Mapping[str, AnalysisResult], actions: Mapping[str, Action], direction: str, out: Terminal
) -> None:
    def percent(ratio: float | None) -> str:
        return out.number(ratio and 100 * ratio, NUMBER, 3)

    out.heading(
        message("Along {axis} ({force}, {length})", axis=direction, force=out.unit(FORCE), length=out.unit(LENGTH))
    )
    rows = []
    for id, action in actions.items():
        row = headline(results[id], action, direction)
        forces = [
            out.number(row.period, TIME, 3),
            out.number(row.base_shear, FORCE),
            percent(row.base_shear / row.weight),
        ]
        motions = [out.number(row.roof_displacement, LENGTH, 3), percent(row.drift_ratio), percent(row.drift_limit)]
        rows.append([id, *forces, *motions, out.number(row.largest_moment, MOMENT)])
    headings: list[Cell] = [
        message("Code"),
        "T, s",
        "V",
        "V/W, %",
        message("Roof"),
        message("Drift, %"),
        message("Limit, %"),
        message("Moment"),
    ]
    out.table(headings, rows)


def _storeys(names: list[str], actions: Mapping[str, Action], direction: str, out: Terminal) -> None:
    out.heading(message("Storey force / storey shear along {axis} ({force})", axis=direction, force=out.unit(FORCE)))
    ids = list(actions)
    for first in range(0, len(ids), CODES_ACROSS):
        group = ids[first : first + CODES_ACROSS]
        columns = [names]
        for id in group:
            forces = actions[id].forces[direction].design.forces
            pairs = zip(forces, sum_from_top(forces), strict=True)
            columns.append([f"{out.number(force, FORCE)} / {out.number(shear, FORCE):>5}" for force, shear in pairs])
        out.table([message("Storey"), *group], reversed(list(zip(*columns, strict=True))))
