"""The terminal summary of `zilzal compare`."""

from collections.abc import Mapping

from zilzal._building.options import Direction
from zilzal._core.arrays import sum_from_top
from zilzal._core.text import say
from zilzal._core.units import FORCE, LENGTH, MOMENT, NUMBER, TIME
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._seismic.action import Action
from zilzal._studies.compare import headline
from zilzal._studies.outcome import Outcome

FORCE_LEVELS = {"strength": say("strength"), "allowable-stress": say("allowable")}
VERDICTS = {"fail": say("FAILS"), "incomplete": say("incomplete"), "pass": say("passes")}
LEVELS_DIFFER = say(
    "Forces at allowable-stress level meet lower stresses or further load factors in design, "
    "so they do not compare directly with those at strength level."
)
_CODES_ACROSS = 5


def show_comparison(outcomes: Mapping[str, Outcome], out: Terminal) -> None:
    building = next(iter(outcomes.values())).building
    actions = {id: outcome.action for id, outcome in outcomes.items() if outcome.action}
    if building.name:
        out.line(building.name, "bold")
    out.heading(say("Codes"))
    rows: list[list[Cell]] = [
        [
            id,
            FORCE_LEVELS[str(each.code.level)],
            say(each.method),
            VERDICTS[each.verdict],
            out.number(each.weights.weight.sum(), FORCE, 5),
        ]
        for id, each in outcomes.items()
        if each.code
    ]
    out.table(
        [say("Code"), say("Force level"), say("Method"), say("Checks"), say("Weight, {unit}", unit=out.unit(FORCE))],
        rows,
        words=4,
    )
    if len({outcome.code.level for outcome in outcomes.values() if outcome.code}) > 1:
        out.line(LEVELS_DIFFER, "yellow", 2)
    for direction in building.analysis.directions:
        _headlines(outcomes, actions, direction, out)
        _storeys([storey.name for storey in building.storeys], actions, direction, out)
    out.heading(say("Notes"))
    out.line(
        say("The roof's displacement and the moment are elastic and unfactored. Drift is as each code checks it."),
        indent=2,
    )
    for id, outcome in outcomes.items():
        for remark in outcome.code.remarks() if outcome.code else ():
            out.line(say("{code}: {remark}", code=id, remark=remark), indent=2)
    out.line(say("For one code's checks and recalled provisions: zilzal run FILE --code ID"), indent=2)


def _headlines(
    outcomes: Mapping[str, Outcome], actions: Mapping[str, Action], direction: Direction, out: Terminal
) -> None:
    def percent(ratio: float | None) -> str:
        return out.number(ratio and 100 * ratio, NUMBER, 3)

    out.heading(say("Along {axis} ({force}, {length})", axis=direction, force=out.unit(FORCE), length=out.unit(LENGTH)))
    rows = []
    for id, action in actions.items():
        row = headline(outcomes[id], action, direction)
        forces = [
            out.number(row.period, TIME, 3),
            out.number(row.base_shear, FORCE),
            percent(row.base_shear / row.weight),
        ]
        motions = [out.number(row.roof_displacement, LENGTH, 3), percent(row.drift_ratio), percent(row.drift_limit)]
        rows.append([id, *forces, *motions, out.number(row.largest_moment, MOMENT)])
    headings: list[Cell] = [
        say("Code"),
        "T, s",
        "V",
        "V/W, %",
        say("Roof"),
        say("Drift, %"),
        say("Limit, %"),
        say("Moment"),
    ]
    out.table(headings, rows)


def _storeys(names: list[str], actions: Mapping[str, Action], direction: Direction, out: Terminal) -> None:
    out.heading(say("Storey force / storey shear along {axis} ({force})", axis=direction, force=out.unit(FORCE)))
    ids = list(actions)
    for first in range(0, len(ids), _CODES_ACROSS):
        group, columns = ids[first : first + _CODES_ACROSS], [names]
        for id in group:
            forces = actions[id].forces[direction].design.forces
            pairs = zip(forces, sum_from_top(forces), strict=True)
            columns.append([f"{out.number(force, FORCE)} / {out.number(shear, FORCE):>5}" for force, shear in pairs])
        out.table([say("Storey"), *group], reversed(list(zip(*columns, strict=True))))
