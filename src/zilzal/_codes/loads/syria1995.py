"""Syrian Arab Code, 1995 edition: V = Z I K C S W. Useful for the buildings that were designed to it."""

from collections.abc import Iterator, Mapping

from zilzal._codes.loads import building_limits, common, syria_clauses, system_tables, ubc_family
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Findings
from zilzal._core.provisions import Calculation, constant, formula, parameter, table, tabled
from zilzal._core.text import message
from zilzal._core.trace import Basis, Check, Traced, not_evaluated
from zilzal._core.units import FORCE, LENGTH, TIME

CHECKED, UNVERIFIED = Basis.CHECKED, Basis.UNVERIFIED
_CODE = "Syrian code 1995"
_FRAME_SHARES = {"dual": 0.25, "dual-half-on-frames": 0.5}

PROVISIONS = table(
    parameter("Z", "zone factor", required=True, usual=(0.1, 0.4)),
    parameter("I", "importance factor: 1.0, 1.25 or 1.5", required=True, usual=(1, 1.5)),
    system_tables.SYRIA_1995.provisions(),
    parameter("Ts", "period of the soil, from which S is found", TIME, usual=(0.1, 2.5)),
    parameter("D", "length of the plan along the force (default: the ground storey's)", LENGTH),
    common.SHARED.values(),
    constant("live_share", 0.25, "share of live load in W", _CODE, CHECKED, zero_allowed=True),
    tabled("ductile_frame", "1 for a frame alone, else 0", _CODE, CHECKED, zero_allowed=True),
    formula(
        "Ta = 0.1*n if ductile_frame else 0.09*(hn/metre)/sqrt(D/metre)", "period by formula", _CODE, CHECKED, TIME
    ),
    formula("T = Ta", "design period", _CODE, CHECKED, TIME, settable=True),
    formula("C = min(1/(15*sqrt(T)), 0.12)", "seismic coefficient", _CODE, CHECKED, settable=True),
    formula("r = T/Ts", "period of the building over that of the soil", _CODE, CHECKED),
    constant("S_min", 1.0, "least S", _CODE, UNVERIFIED),
    formula(
        "S = max(1 + r - 0.5*r**2 if r <= 1 else 1.2 + 0.6*r - 0.3*r**2, S_min)",
        "soil resonance factor; 1.5 if Ts is unknown",
        _CODE,
        CHECKED,
        settable=True,
        usual=(1, 1.5),
    ),
    formula("V = Z*I*K*C*S*W", "base shear", _CODE, CHECKED, FORCE),
    ubc_family.distribution(_CODE, _CODE),
    common.eccentricity(0.05, _CODE, UNVERIFIED),
    common.WITHOUT_DRIFT_RULES,
    common.load_factors(_CODE, UNVERIFIED, gravity=(1.5, 1.8), high=(1.2, 1.44, 1.584), low=(0.9, 1.54)),
    common.WITHOUT_A_SPECTRUM,
)


class Syria1995(SeismicCode):
    id = "syria-1995"
    title = "Syrian Arab Code 1995"
    provisions = PROVISIONS
    clauses = syria_clauses.OF_1995
    system_table = system_tables.SYRIA_1995
    level = "allowable-stress"
    uses_computed_period = False

    def look_up(self) -> Mapping[str, float | Traced]:
        values: dict[str, float | Traced] = {"ductile_frame": self.by_system("ductile_frame", frames=1.0, others=0.0)}
        if not {"S", "Ts"} & self.given.keys():
            self.warn(
                message("Neither S nor Ts is given, so S is 1.5, as the code asks."), message("Give one of them.")
            )
            values["S"] = self.calculation.record("S", 1.5, governs="Ts unknown")
        return values

    def building_checks(self, findings: Findings) -> Iterator[Check]:
        yield from super().building_checks(findings)
        yield from building_limits.importance(self.calculation, _CODE)
        for direction, share in findings.frame_shares.items():
            minimum = _FRAME_SHARES.get(self.systems[direction].name)
            if minimum and share < minimum:
                why = message(
                    "This K needs frames that carry {least:g} % of the earthquake. Beside the walls they take less, so "
                    "the engineer must show that they can.",
                    least=100 * minimum,
                )
                yield not_evaluated("system.frames", "Share of the frames", why, direction, _CODE)

    def along(self, direction: str, weight: float, computed: Traced | None) -> Calculation:
        calculation = super().along(direction, weight, computed)
        if self.facts.plan_size:
            length = self.facts.plan_size[list(self.facts.axes).index(direction)]
            calculation = calculation.where(D=calculation.record("D", length, Basis.COMPUTED))
        if calculation("ductile_frame") or ("D" in calculation and calculation("D") > 0):
            return calculation
        if "T" not in self.given:
            self.require("D")
        return calculation.where(Ta=calculation["T"])
