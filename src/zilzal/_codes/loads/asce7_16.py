"""ASCE 7-16, chapters 11 and 12."""

from collections.abc import Iterator

from zilzal._codes.loads import asce_clauses, asce_family, asce_provisions, common, system_tables
from zilzal._codes.loads.asce_provisions import SiteTable
from zilzal._codes.loads.records import Irregularity
from zilzal._core.provisions import constant, formula, parameter, table
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Basis, Check, Status, Traced

_STUDY = "ASCE 7-16 11.4.8"
# Site E's last entries only serve to interpolate up to where a study is needed: Fa is held, Fv is NEHRP 2015's.
_FA = SiteTable(
    (0.25, 0.5, 0.75, 1.0, 1.25, 1.5),
    {
        "A": (0.8,) * 6,
        "B": (0.9,) * 6,
        "C": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
        "D": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
        "E": (2.4, 1.7, 1.3, 1.3),
    },
)
_FV = SiteTable(
    (0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
    {
        "A": (0.8,) * 6,
        "B": (0.8,) * 6,
        "C": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
        "D": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
        "E": (4.2, 3.3),
    },
)
_MINIMUM_IF_ASSUMED = {("B", "Fa"): 1.0, ("B", "Fv"): 1.0, ("D", "Fa"): 1.2}


class Asce7x16(asce_family.Asce7):
    id = "asce7-16"
    title = "ASCE 7-16"
    site_tables = {"Fa": _FA, "Fv": _FV}  # noqa: RUF012 - declared a ClassVar in the base
    edition = "ASCE 7-16"
    clauses = asce_clauses.of_edition(2016)
    system_table = system_tables.asce7(edition)
    provisions = table(
        asce_provisions.provisions(edition).values(),
        parameter(
            "soil_data",
            "an assumed class B or D takes higher coefficients (default measured)",
            choices=("measured", "assumed"),
        ),
        constant(
            "SM1_factor", 1.0, "1.5 spares a site of class D with S1 >= 0.2 its site study", _STUDY, Basis.UNVERIFIED
        ),
        formula(
            "SD1 = 2/3*SM1_factor*Fv*S1",
            "design acceleration at 1 s",
            "ASCE 7-16 Eq. 11.4-4",
            Basis.CHECKED,
            settable=True,
        ),
        common.spectrum_share(1.0, "ASCE 7-16 12.9.1.4", Basis.CHECKED),
    )

    def site_coefficients(self) -> dict[str, Traced]:
        found = super().site_coefficients()
        soil = self.calculation.option("soil")
        if self.calculation.option("soil_data") != "assumed":
            return found
        return {
            s: each._replace(value=max(each.value, _MINIMUM_IF_ASSUMED.get((soil, s), 0.0)))
            for s, each in found.items()
        }

    def limits_of_use(self, found: tuple[Irregularity, ...], period: float, dynamic: bool) -> Iterator[Check]:
        yield from super().limits_of_use(found, period, dynamic)
        if self.calculation.option("soil") == "D" and self.calculation("S1") >= 0.2 and "SD1" not in self.given:
            spared = self.calculation("SM1_factor") >= 1.5
            remedy = message(
                "The tabled Fv is not enough on this site. Set SM1_factor to 1.5, or give SD1 from a site study."
            )
            status, note = (Status.PASS, None) if spared else (Status.FAIL, remedy)
            yield Check(
                "site-study", "Site study or its exception", BUILDING, status, _STUDY, Basis.UNVERIFIED, note=note
            )
