"""SNiP II-7-81, the original edition. Forces are found mode by mode, and only their effects are combined."""

from collections.abc import Iterator, Mapping

from zilzal._codes.loads import common
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Irregularity
from zilzal._core.provisions import constant, formula, parameter, table, tabled
from zilzal._core.text import say
from zilzal._core.trace import Basis, Check, Traced, not_evaluated
from zilzal._core.units import TIME

CHECKED, RECALLED = Basis.CHECKED, Basis.RECALLED
_CURVES = {"I": (1.0, 3.0), "II": (1.1, 2.7), "III": (1.5, 2.0)}
_LONG_PLAN = 30.0  # m


def _at(clause: str) -> str:
    return f"SNiP II-7-81 {clause}"


PROVISIONS = table(
    parameter("A", "0.1, 0.2 or 0.4 for intensity 7, 8 or 9", required=True, usual=(0.1, 0.4)),
    parameter("K1", "damage allowed: 1, 0.25 or 0.12", required=True, usual=(0.12, 1)),
    parameter("soil", "soil category: I, II or III", choices=tuple(_CURVES), required=True),
    common.SHARED.values(),
    constant("dead_share", 0.9, "share of dead load in the weight", _at("2.1"), CHECKED),
    constant("live_share", 0.5, "share of live load in it; 0.8 if long-term", _at("2.1"), CHECKED, zero_allowed=True),
    tabled("frame_alone", "1 for a frame alone, else 0", _at("Table 4"), CHECKED, zero_allowed=True),
    formula(
        "K2 = min(1 + 0.1*max(n - 5, 0) if frame_alone else 0.9 + 0.075*max(n - 5, 0), 1.5)",
        "factor for the kind of structure",
        _at("Table 4"),
        RECALLED,
        usual=(0.5, 2.5),
    ),
    constant("Kpsi", 1.0, "damping factor; up to 1.5 for slender bare frames", _at("Table 6"), CHECKED),
    tabled("beta_slope", "beta at 1 s: 1.0, 1.1 or 1.5 by soil", _at("2.6"), CHECKED),
    tabled("beta_max", "greatest beta: 3.0, 2.7 or 2.0 by soil", _at("2.6"), CHECKED),
    formula(
        "beta = beta_max if Tn*beta_max <= beta_slope else max(beta_slope/Tn, 0.8)",
        "dynamic factor",
        _at("2.6"),
        CHECKED,
        settable=True,
    ),
    formula("T_corner = beta_slope/beta_max", "period at the end of the plateau", _at("2.6"), CHECKED, TIME),
    formula("Sa = A*beta", "elastic spectrum, in g", _at("2.5"), CHECKED),
    formula("reduction = K1*K2*Kpsi", "factor on the elastic spectrum", _at("2.5"), CHECKED),
    formula("modes = 3 if T > 0.4 else 1", "modes to take in each direction", _at("2.9"), CHECKED, settable=True),
    tabled(
        "eccentricity",
        "accidental shift over the width: 0.02 if the plan exceeds 30 m",
        _at("2.15"),
        RECALLED,
        zero_allowed=True,
    ),
    common.MODES_ONLY,
    common.WITHOUT_DRIFT_RULES,
    common.load_factors(_at("2.1"), RECALLED, gravity=(1.1, 1.3), high=(0.9, 0.5, 1), low=(0.9, 1)),
)


class SnipII781(SeismicCode):
    id = "snip-ii-7-81"
    title = "SNiP II-7-81 (1982 edition)"
    provisions = PROVISIONS
    spectrum_corners = ("T_corner",)
    always_modal = True
    uses_computed_period = False
    modal_combination = "srss-apart"

    def look_up(self) -> Mapping[str, float | Traced]:
        if not self.scope("modes" if "modes" in self.given else "n").is_integer():
            raise self.refusal(say("The number of modes must be whole."), say("Correct the value."), "modes")
        slope, most = _CURVES[self.scope.option("soil")]
        long = self.facts.plan_size is not None and max(self.facts.plan_size) > _LONG_PLAN
        frame = 0.0 if "K2" in self.given else self.by_system("frame_alone", frames=1.0, others=0.0)
        return {"beta_slope": slope, "beta_max": most, "eccentricity": 0.02 * long, "frame_alone": frame}

    def limits_of_use(self, found: tuple[Irregularity, ...], period: float, dynamic: bool) -> Iterator[Check]:
        why = say("The code's limits on height and length for each system were not available.")
        yield not_evaluated("system.height", common.HEIGHT.title, why, clause=_at("Table 8"))
