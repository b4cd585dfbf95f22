"""Symbols and limits that every seismic code shares."""

from zilzal._core.provisions import Limit, Provision, constant, fact, formula, parameter, table
from zilzal._core.trace import Basis
from zilzal._core.units import FORCE, LENGTH, MOMENT, TIME, WEIGHT_INERTIA

FACTS = table(
    fact("hn", "height of the roof above the base", LENGTH),
    fact("n", "number of storeys"),
    fact("D", "length of the plan along the force", LENGTH),
    fact("W", "seismic weight", FORCE),
    fact("T_computed", "period found by analysis", TIME),
    fact("sum_wd2", "sum over the floors of weight times displacement squared", WEIGHT_INERTIA),
    fact("sum_fd", "sum over the floors of force times displacement", MOMENT),
    fact("Tn", "period of a mode", TIME),
    fact("wx", "weight of the floor", FORCE),
    fact("hx", "height of the floor above the base", LENGTH),
    fact("w_mean", "sum of w (h / hn)^k over the floors", FORCE),
    fact("h", "storey height", LENGTH),
    fact("delta", "elastic storey drift", LENGTH),
    fact("delta_centre", "first-order elastic storey drift at the centre of mass", LENGTH),
    fact("P", "dead and live load on and above the storey", FORCE),
    fact("Vx", "storey shear", FORCE),
    fact("d_max", "displacement of the floor's worse edge, with Ax = 1", LENGTH),
    fact("d_avg", "mean displacement of the floor's two edges, with Ax = 1", LENGTH),
    fact("V_dynamic", "base shear from the spectrum, before scaling", FORCE),
    fact("modal_mass", "share of the mass in the modes used"),
    fact("frame_share", "least share of a storey's shear taken by the frames"),
    parameter("weights", "storey weights to use under this code, from the bottom up", FORCE, per_storey=True),
    formula("drift = drift_factor*delta", "design storey drift", dimension=LENGTH),
    formula("drift_max = drift_ratio*h", "allowed storey drift", dimension=LENGTH),
)

COMPUTED_PERIOD = parameter(
    "computed_period",
    "how the period is found, or its value; subject to the code's cap (default rayleigh)",
    TIME,
    choices=("rayleigh", "modal", "none"),
    number_too=True,
)


def rayleigh(clause: str, basis: Basis) -> Provision:
    equation = "T_rayleigh = 2*pi*sqrt(sum_wd2/(g*sum_fd))"
    return formula(equation, "Rayleigh period", clause, basis, TIME)


def load_factors(
    clause: str, basis: Basis, gravity: tuple[float, float], high: tuple[float, float, float], low: tuple[float, float]
) -> list[Provision]:
    """Factors on (D, L) alone, on (D, L, E) with full gravity, and on (D, E) with the least."""
    rows = [
        ("gravity_dead", gravity[0], "factor on dead load without earthquake"),
        ("gravity_live", gravity[1], "factor on live load without earthquake"),
        ("dead_high", high[0], "factor on dead load with earthquake and live load"),
        ("f1", high[1], "factor on live load with earthquake"),
        ("seismic_high", high[2], "factor on earthquake with live load"),
        ("dead_low", low[0], "factor on dead load where it relieves"),
        ("seismic_low", low[1], "factor on earthquake where dead load relieves"),
    ]
    return [constant(symbol, value, meaning, clause, basis, zero_allowed=True) for symbol, value, meaning in rows]


DRIFT = Limit(
    "drift",
    "drift <= drift_max",
    "Storey drift",
    "Stiffen the building in this direction, or move stiffness towards the edge that drifts most.",
)
STABILITY = Limit(
    "stability",
    "theta <= theta_free",
    "Stability ratio",
    "P-delta may not be ignored: set analysis.p_delta to true, or stiffen the storey.",
)
STABILITY_LIMIT = Limit(
    "stability.limit", "theta <= theta_max", "Greatest stability ratio", "Stiffen the storey or lighten the building."
)
