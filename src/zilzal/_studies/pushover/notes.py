"""What every account of a pushover says in words, and the provisions that it asks to have confirmed."""

from collections.abc import Iterable

from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Basis, Traced, steps, values_of
from zilzal._core.units import LENGTH, NUMBER
from zilzal._nonlinear.hinges import Hinge
from zilzal._nonlinear.history import End
from zilzal._studies.pushover.results import Performance, Pushover

_ENDINGS = {
    End.TARGET: "The push reached its target of {roof}.",
    End.MECHANISM: "A mechanism formed, and was followed to {roof}.",
    End.STRENGTH: "At {roof} the building has lost nearly all its strength.",
    End.SUPPORT: "At {roof} the building can no longer carry its gravity load.",
    End.INSTABILITY: "At {roof} the building becomes unstable.",
    End.NUMERICS: "The numerics failed at {roof}.",
}


def hinge_name(result: Pushover, hinge: Hinge) -> Text:
    storey = result.building.storeys[hinge.storey].name
    if hinge.kind == "storey":
        return message("storey {storey}", storey=storey)
    words = {"member": hinge.member, "storey": storey, "action": message(hinge.action)}
    if hinge.place == "length":
        return message("{member} in storey {storey}, in {action}", **words)
    return message("{member} in storey {storey}, in {action} ({place})", **words, place=message(hinge.place))


def ending(result: Pushover) -> Text:
    history = result.history
    text = message(_ENDINGS[history.end], roof=Amount(history.states[-1].roof, LENGTH))
    if history.culprit is None:
        return text
    return message(
        "{ending} What gives way is {hinge}.", ending=text, hinge=hinge_name(result, result.hinges[history.culprit])
    )


def unverified(result: Performance) -> list[Traced]:
    used = [p.solution.calculation[p.solution.demand] for p in result.demand.points.values() if p.solution] + values_of(
        result.checks
    )
    if earthquake := result.demand.earthquake:
        used += (
            [] if result.building.analysis.spectrum else [earthquake.code.calculation.where(Tn=earthquake.corner)["Sa"]]
        )
    if isinstance(result, Pushover):
        rules = {side.rule[2:] for hinge in result.hinges if hinge.reported for side in hinge.sides}
        used += [
            *result.used,
            *(Traced("hinge", 0.0, NUMBER, "backbone or limits", basis, clause) for clause, basis in sorted(rules)),
        ]
    found = [each for value in used for each in steps(value) if each.basis is Basis.UNVERIFIED]
    return list({(each.symbol, each.clause): each for each in found}.values())


def unverified_in_all(results: Iterable[Performance]) -> list[Traced]:
    return list({(each.symbol, each.clause): each for result in results for each in unverified(result)}.values())
