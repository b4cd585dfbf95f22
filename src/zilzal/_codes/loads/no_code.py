"""The user's own spectrum under no code: nothing is reduced, scaled, shifted or checked against a limit."""

from collections.abc import Iterator

from zilzal._codes.loads import common
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Combination, Irregularity
from zilzal._core.provisions import constant, table
from zilzal._core.text import message
from zilzal._core.trace import Basis, Check, not_evaluated


class NoCode(SeismicCode):
    id = "none"
    title = "Your spectrum, under no code"
    level = None
    always_modal = True
    provisions = table(
        common.SHARED.values(),
        constant("live_share", 0.0, "share of live load in the weight", "", Basis.COMPUTED),
        constant("reduction", 1.0, "factor on the spectrum", "", Basis.COMPUTED),
        common.eccentricity(0.0, "", Basis.COMPUTED),
        common.mass_rule(common.BORROWED, Basis.UNVERIFIED),
        common.MODES_ONLY,
        common.WITHOUT_DRIFT_RULES,
    )

    def combinations(self) -> tuple[Combination, ...]:
        return ()

    def limits_of_use(self, found: tuple[Irregularity, ...], period: float, dynamic: bool) -> Iterator[Check]:
        return iter(())

    def unevaluated(self) -> Iterator[Check]:
        yield not_evaluated("code", "Seismic checks", message("The file names no code. Add one under 'codes'."))
