"""Syrian Arab Code 2012, Annex 2: the second equivalent static method, which is UBC 97 with a zone added."""

from collections.abc import Iterator

from zilzal._codes.loads import syria_clauses, system_tables, ubc97
from zilzal._core.provisions import Calculation, CodeCheck, constant, formula, parameter, table
from zilzal._core.text import message
from zilzal._core.trace import Basis, Check, CheckKind, not_evaluated
from zilzal._core.units import LENGTH

_ANNEX = "Syrian code 2012, Annex 2"
# Soil SC is as published. The others are midway between UBC zones 2B and 3.
_ZONE_2C = ((0.20, 0.20), (0.25, 0.25), (0.29, 0.38), (0.32, 0.47), (0.35, 0.74))

_ELASTIC_DRIFT = CodeCheck(
    "drift.elastic",
    "service_drift <= service_drift_max",
    "Unfactored elastic drift",
    "Stiffen the building in this direction.",
    CheckKind.DRIFT,
)


class Syria2012Ubc(ubc97.Ubc97):
    id = "syria-2012-ubc"
    title = "Syrian Arab Code 2012, second equivalent static method"
    design_standard = "syria-2012"
    caveat = "The text of the Syrian code was not available. Its second method follows UBC 97, whose clauses are cited."
    clauses = syria_clauses.SECOND_METHOD
    system_table = system_tables.UBC_97._replace(checked_heights=())
    coefficients = ubc97.COEFFICIENTS | {0.25: _ZONE_2C}
    provisions = table(
        ubc97.PROVISIONS.values(),
        parameter("elastic_drift_ratio", "allowed unfactored elastic drift over storey height", usual=(5e-4, 0.02)),
        formula("service_drift = 0.7*delta", "unfactored elastic storey drift", _ANNEX, Basis.CHECKED, LENGTH),
        formula("service_drift_max = elastic_drift_ratio*h", "its limit", _ANNEX, Basis.GIVEN, LENGTH),
        constant("gravity_dead", 1.4, "factor on dead load without earthquake", "Syrian code 2012", Basis.UNVERIFIED),
        constant("gravity_live", 1.7, "factor on live load without earthquake", "Syrian code 2012", Basis.UNVERIFIED),
    )

    def table_basis(self, Z: float, soil: str) -> Basis:
        return Basis.CHECKED if (Z, soil) == (0.25, "SC") else Basis.UNVERIFIED

    def drift_checks(self, calculation: Calculation, case: str, storey: str) -> Iterator[Check]:
        yield from super().drift_checks(calculation, case, storey)
        if "elastic_drift_ratio" in self.given:
            yield calculation.check(_ELASTIC_DRIFT, case, storey)

    def unevaluated(self) -> Iterator[Check]:
        if "elastic_drift_ratio" not in self.given:
            why = message("The code's limit is not known. Give elastic_drift_ratio to check it.")
            yield not_evaluated(_ELASTIC_DRIFT.id, _ELASTIC_DRIFT.title, why, clause=_ANNEX)
