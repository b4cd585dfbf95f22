"""The question about stored goods, for the codes whose default share of live load is that of homes."""

from collections.abc import Iterator

from zilzal._codes.loads import building_limits
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Findings
from zilzal._core.text import message
from zilzal._core.trace import Check


def stored_goods(code: SeismicCode, findings: Findings, symbol: str = "live_share") -> Iterator[Check]:
    """`symbol` is the key with which the file answers."""
    if symbol in code.given:
        return
    why = message(
        "A floor's live load is heavy enough for storage or crowds, but W holds the share for homes. Give {symbol} "
        "for the floor's use.",
        symbol=symbol,
    )
    for check in building_limits.storage(code.calculation, code.facts, findings):
        yield check._replace(note=why)
