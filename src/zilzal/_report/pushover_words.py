"""The sentences of a pushover, for the terminal and for reports."""

from collections.abc import Iterator

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import Amount, Text, say
from zilzal._core.units import FORCE, LENGTH
from zilzal._studies.pushover.study import Performance, Pushover

METHODS = {"atc40": "ATC-40", "fema440": "FEMA 440", "asce41": "ASCE 41", "n2": "N2"}
LEVELS = {"IO": "immediate occupancy", "LS": "life safety", "CP": "collapse prevention"}


def subject(result: Performance) -> Text:
    words = {"direction": result.direction, "type": result.demand.behaviour}
    if isinstance(result, Pushover):
        return say(
            "Pushover along {direction}, pattern {pattern}, behaviour type {type}", **words, pattern=result.pattern
        )
    return say("A given capacity curve along {direction}, behaviour type {type}", **words)


def verdict(result: Performance) -> Text:
    options = result.building.pushover
    words = {"objective": say(LEVELS[options.objective]), "method": METHODS[options.method]}
    templates = {
        "pass": "PASSES. The objective, {objective}, is met by {method}.",
        "fail": "FAILS. The objective, {objective}, is not met by {method}.",
        "incomplete": "INCOMPLETE. Nothing fails, but the objective, {objective}, could not be confirmed by {method}.",
    }
    text = say(templates[result.verdict], **words)
    if isinstance(result, Pushover) and result.at_point and result.verdict != "incomplete":
        level = result.assessment.level
        return say("{verdict} Level achieved: {level}.", verdict=text, level=say(LEVELS[level] if level else "none"))
    return text


def conversion(result: Performance) -> Text:
    scope = result.demand.scope
    factors = {"PF": scope("PF"), "alpha": scope("alpha1"), "weight": Amount(scope("W"), FORCE)}
    return say(
        "Sd is the roof displacement over {PF:.3f}, and Sa the base shear over {alpha:.3f} times {weight}.", **factors
    )


def missing_points(result: Performance) -> Iterator[Text]:
    by_reason: dict[Text, list[str]] = {}
    for method, point in result.demand.points.items():
        if point.reason:
            by_reason.setdefault(point.reason, []).append(METHODS[method])
    for reason, methods in by_reason.items():
        yield say("{methods}: no point. {reason}", methods=", ".join(methods), reason=reason)


def mechanism(result: Pushover) -> Text | None:
    if (found := result.mechanism) is None:
        return None
    words = {"kind": say(found.kind), "roof": Amount(found.roof, LENGTH)}
    if found.storey is None:
        return say("The mechanism is {kind}; it forms at {roof}.", **words)
    return say(
        "The mechanism is {kind}, in storey {storey}; it forms at {roof}.",
        **words,
        storey=result.building.storeys[found.storey].name,
    )


def telling_points(curve: Floats, most: int) -> list[int]:
    """The points that best keep a curve's shape."""
    scaled, kept = curve / np.maximum(curve.max(axis=0), 1e-12), {0, len(curve) - 1}
    along = np.cumsum(np.linalg.norm(np.diff(scaled, axis=0, prepend=0), axis=1))
    while len(kept) < most:
        at = sorted(kept)
        missed = np.hypot(*(column - np.interp(along, along[at], column[at]) for column in scaled.T))
        if missed.max() < 0.005:
            break
        kept.add(int(missed.argmax()))
    return sorted(kept)
