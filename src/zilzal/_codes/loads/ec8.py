"""Eurocode 8, EN 1998-1:2004, with the recommended values. A National Annex can set any of them."""

from collections.abc import Iterator, Mapping

from zilzal._codes.loads import common, regularity
from zilzal._codes.loads.base import Orthogonal, SeismicCode, by_regularity, method_check
from zilzal._codes.loads.records import Irregularity, Measures
from zilzal._core.provisions import Scope, constant, formula, parameter, table, tabled
from zilzal._core.text import Amount, say
from zilzal._core.trace import Basis, Check, Status, Traced
from zilzal._core.units import FORCE, TIME

CHECKED, RECALLED = Basis.CHECKED, Basis.RECALLED
# S, TB, TC, TD by spectrum type and ground type.
_GROUND = {
    "1": {
        "A": (1.0, 0.15, 0.4, 2.0),
        "B": (1.2, 0.15, 0.5, 2.0),
        "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0),
        "E": (1.4, 0.15, 0.5, 2.0),
    },
    "2": {
        "A": (1.0, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2),
        "E": (1.6, 0.05, 0.25, 1.2),
    },
}
_PARTITIONS = {"brittle": 0.005, "ductile": 0.0075, "none": 0.01}
_IN_ELEVATION = ("soft-storey", "mass", "setback", "in-plane-offset", "out-of-plane-offset")


def _at(clause: str) -> str:
    return f"EN 1998-1 {clause}"


def _design_spectrum(period: str) -> str:
    rising = f"a*S*(2/3 + {period}/TB*(2.5/q - 2/3))"
    falling = f"max(2.5*a*S/q*TC/{period}*min(TD/{period}, 1), beta*a)"
    return f"{rising} if {period} < TB else 2.5*a*S/q if {period} <= TC else {falling}"


_QUALITATIVE = "EN 1998-1 4.2.3, with the limits of UBC 97"
PROVISIONS = table(
    parameter("ag", "reference ground acceleration agR, in g", required=True, usual=(0.02, 0.8)),
    parameter("soil", "ground type, A to E", choices=tuple("ABCDE"), required=True),
    parameter("spectrum", "spectrum type: 1, or 2 for magnitudes up to 5.5", choices=("1", "2"), required=True),
    parameter("I", "importance factor", required=True, usual=(0.8, 1.5)),
    parameter("q", "behaviour factor", required=True, usual=(1, 6.75)),
    parameter("partitions", "what sets the drift limit (default brittle)", choices=tuple(_PARTITIONS)),
    common.SHARED.values(),
    constant(
        "live_share",
        0.3,
        "share of live load in the mass; psi2 of homes and offices",
        _at("3.2.4"),
        RECALLED,
        zero_allowed=True,
    ),
    formula("a = I*ag", "design ground acceleration, in g", _at("3.2.1"), CHECKED),
    tabled("S", "soil factor", _at("Tables 3.2, 3.3"), CHECKED),
    tabled("TB", "period at the start of the plateau", _at("Tables 3.2, 3.3"), CHECKED, TIME),
    tabled("TC", "period at the end of the plateau", _at("Tables 3.2, 3.3"), CHECKED, TIME),
    tabled("TD", "period at the start of constant displacement", _at("Tables 3.2, 3.3"), CHECKED, TIME),
    constant("beta", 0.2, "floor of the design spectrum, over ag", _at("3.2.2.5"), CHECKED, zero_allowed=True),
    formula(
        "Sa = a*S*min(1 + 1.5*Tn/TB, 2.5) if Tn <= TC else 2.5*a*S*TC/Tn*min(TD/Tn, 1)",
        "elastic spectrum at 5 % damping, in g",
        _at("3.2.2.2"),
        CHECKED,
    ),
    formula(f"Sa_design = {_design_spectrum('Tn')}", "design spectrum, in g", _at("3.2.2.5"), CHECKED),
    formula("reduction = 1/q", "factor on a spectrum that the user gives", _at("3.2.2.5"), CHECKED, settable=True),
    tabled("Ct", "period coefficient: 0.075 frames, 0.050 others", _at("4.3.3.2.2"), RECALLED),
    formula("Ta = Ct*(hn/metre)**0.75", "approximate period, up to 40 m", _at("4.3.3.2.2"), RECALLED, TIME),
    formula("T = T_computed", "design period; it has no cap", _at("4.3.3.2.2"), CHECKED, TIME, settable=True),
    formula(f"Sd = {_design_spectrum('T')}", "design spectrum at T, in g", _at("3.2.2.5"), CHECKED, settable=True),
    formula(
        "correction = 0.85 if T <= 2*TC and n > 2 else 1", "the factor lambda", _at("4.3.3.2.2"), CHECKED, settable=True
    ),
    formula("V = Sd*W*correction", "base shear", _at("4.3.3.2.2"), CHECKED, FORCE),
    formula("Fx = V*wx*(hx/hn)/w_mean", "force on a floor", _at("4.3.3.2.3"), CHECKED, FORCE),
    common.eccentricity(0.05, _at("4.3.2"), RECALLED),
    formula("drift_factor = q", "design over elastic displacement", _at("4.3.4"), CHECKED, settable=True),
    formula(
        "nu = 0.5 if I <= 1 else 0.4", "reduction to the frequent earthquake", _at("4.4.3.2"), CHECKED, settable=True
    ),
    tabled("damage_limit", "0.005 brittle partitions, 0.0075 ductile, 0.010 none", _at("4.4.3.2"), CHECKED),
    formula(
        "drift_ratio = damage_limit/nu",
        "allowed design drift over storey height",
        _at("4.4.3.2"),
        CHECKED,
        settable=True,
    ),
    common.stability(_at("4.4.2.2"), CHECKED),
    formula(
        "theta = P*drift_factor*delta_centre/(Vx*h)", "stability ratio, on the design drift", _at("4.4.2.2"), CHECKED
    ),
    constant("theta_max", 0.3, "greatest stability ratio", _at("4.4.2.2"), CHECKED),
    common.load_factors("EN 1990 6.4.3", RECALLED, gravity=(1.35, 1.5), high=(1, 0.3, 1), low=(1, 1)),
    common.mass_rule(_at("4.3.3.3.1"), RECALLED),
    common.scaling(0.0, _at("4.3.3.3"), RECALLED),
    formula(
        "static_period = min(4*TC, 2)", "longest period for the lateral force method", _at("4.3.3.2.1"), RECALLED, TIME
    ),
    regularity.limits(_QUALITATIVE, _QUALITATIVE, RECALLED),
)


class Eurocode8(SeismicCode):
    id = "ec8"
    title = "Eurocode 8 (EN 1998-1:2004)"
    provisions = PROVISIONS
    spectrum_corners = ("TB", "TC", "TD")
    regularity_tests = tuple(test for test in regularity.TESTS if test.id in _IN_ELEVATION)
    caveat = "q is used as given. The code lowers it by 20 % for a building that is irregular in elevation."

    def look_up(self) -> Mapping[str, float | Traced]:
        option = self.scope.option
        ground = dict(zip(("S", "TB", "TC", "TD"), _GROUND[option("spectrum")][option("soil")], strict=True))
        limit = _PARTITIONS[option("partitions", "brittle")]
        return {**ground, "damage_limit": limit, "Ct": self.by_system("Ct", frames=0.075, others=0.05)}

    def stability_checks(self, scope: Scope, case: str, storey: str, p_delta: bool) -> Iterator[Check]:
        """The ratio is on q times the elastic drift, so an elastic P-delta analysis does not cover it."""
        for check in super().stability_checks(scope, case, storey, p_delta=False):
            if check.id == common.STABILITY.id and check.status is Status.FAIL:
                note = say(
                    "Second-order effects matter. Up to 0.2, multiply this storey's forces by 1 / (1 - theta); "
                    "analysis.p_delta covers only the elastic part. Or stiffen the storey."
                )
                check = check._replace(note=note)
            yield check

    def orthogonal(self, measures: Measures, dynamic: bool) -> Orthogonal:
        return "srss" if dynamic else "100-30"

    def limits_of_use(self, found: tuple[Irregularity, ...], period: float, dynamic: bool) -> Iterator[Check]:
        limit = self.scope["static_period"]
        too_slow = say("The period is above {limit}.", limit=Amount(limit.value, TIME))
        allowed, why = (False, too_slow) if period > limit.value else by_regularity(found)
        yield method_check(allowed, why, limit.clause, RECALLED, dynamic)
