"""Four ways to a performance point, and ATC-40's limits on the building there. Accelerations are in g."""

from zilzal._core.provisions import CodeCheck, constant, formula, input_quantity, tabled
from zilzal._core.trace import Basis
from zilzal._core.units import FORCE, FRACTION, LENGTH, TIME

CHECKED = Basis.CHECKED
UNVERIFIED = Basis.UNVERIFIED
_DAMPING = "ATC-40 8.2.2.1"
_LINEARISED = "FEMA 440 6.2"
_TARGET = "ASCE 41-17 7.4.3.3"
_N2 = "EN 1998-1 Annex B"
_GLOBAL = "ATC-40 Table 11-2"
# The minimum SRA and SRV, and kappa = min(most, first - slope x) once beta0 passes the last value.
TYPES = {
    "A": {"SRA_min": 0.33, "SRV_min": 0.50, "kappa_low": 1.0, "kappa_0": 1.13, "kappa_1": 0.51, "beta_kappa": 16.25},
    "B": {"SRA_min": 0.44, "SRV_min": 0.56, "kappa_low": 0.67, "kappa_0": 0.845, "kappa_1": 0.446, "beta_kappa": 25},
    "C": {"SRA_min": 0.56, "SRV_min": 0.67, "kappa_low": 0.33, "kappa_0": 0.33, "kappa_1": 0.0, "beta_kappa": 25},
}

PROVISIONS = [
    input_quantity("W", "seismic weight", FORCE),
    input_quantity("sum_w_phi", "sum of the storey weights times the first mode, which is 1 at the roof", FORCE),
    input_quantity("sum_w_phi2", "the same with the mode squared", FORCE),
    input_quantity("dp", "spectral displacement of the trial point", LENGTH),
    input_quantity("ap", "spectral acceleration of the trial point"),
    input_quantity("dy", "yield displacement of the bilinear curve", LENGTH),
    input_quantity("ay", "yield acceleration of the bilinear curve"),
    input_quantity("E_curve", "area under the capacity spectrum up to the trial point", LENGTH),
    input_quantity("Se", "elastic spectral acceleration at the method's period"),
    input_quantity("Se_peak", "greatest elastic spectral acceleration"),
    input_quantity("Ts", "period at the end of the plateau", TIME),
    input_quantity("yielded", "1 if the trial point is beyond the first straight line"),
    input_quantity("alpha_2", "slope of the falling branch, over the effective stiffness"),
    formula("PF = sum_w_phi/sum_w_phi2", "roof displacement over Sd", "ATC-40 Eq. 8-1", CHECKED),
    formula("alpha1 = sum_w_phi**2/(W*sum_w_phi2)", "base shear over W Sa", "ATC-40 Eq. 8-2", CHECKED),
    formula("T_yield = 2*pi*sqrt(dy/(ay*g))", "period of the bilinear curve's first line", dimension=TIME),
    formula("T_secant = 2*pi*sqrt(dp/(ap*g))", "secant period", dimension=TIME),
    formula("mu = dp/dy", "ductility"),
    tabled("SRA_min", "least SRA", "ATC-40 Table 8-2", CHECKED),
    tabled("SRV_min", "least SRV", "ATC-40 Table 8-2", CHECKED),
    tabled("kappa_low", "kappa at low damping", "ATC-40 Table 8-1", CHECKED),
    tabled("kappa_0", "kappa at high damping, first term", "ATC-40 Table 8-1", CHECKED),
    tabled("kappa_1", "kappa at high damping, slope", "ATC-40 Table 8-1", CHECKED, zero_allowed=True),
    tabled("beta_kappa", "beta0 that parts the two", "ATC-40 Table 8-1", CHECKED),
    formula("beta0 = min(max(63.7*(ay*dp - dy*ap)/(ap*dp), 0), 45)", "hysteretic damping, in %", _DAMPING, CHECKED),
    formula(
        "kappa = kappa_low if beta0 <= beta_kappa else kappa_0 - kappa_1*beta0/63.7",
        "share of it that the building develops",
        "ATC-40 Table 8-1",
        CHECKED,
    ),
    formula("beta_eff = 5 + kappa*beta0", "effective damping, in %", _DAMPING, CHECKED),
    formula(
        "SRA = max((3.21 - 0.68*log(beta_eff))/2.12, SRA_min) if yielded else 1",
        "factor on the plateau",
        _DAMPING,
        CHECKED,
    ),
    formula(
        "SRV = min(max((2.31 - 0.41*log(beta_eff))/1.65, SRV_min), 1)", "factor beyond the plateau", _DAMPING, CHECKED
    ),
    formula(
        "Sa_reduced = min(SRA*Se_peak, SRV*Se if T_secant > Ts else Se)",
        "reduced demand at the secant period",
        _DAMPING,
        CHECKED,
    ),
    formula("d_atc40 = Sa_reduced*g*(T_secant/(2*pi))**2", "displacement demanded", _DAMPING, CHECKED, LENGTH),
    formula(
        "lengthening = 1 + 0.2*(mu - 1)**2 - 0.038*(mu - 1)**3 if mu < 4 else 1.28 + 0.13*(mu - 1) if mu <= 6.5"
        " else 1 + 0.89*(sqrt((mu - 1)/(1 + 0.05*(mu - 2))) - 1)",
        "effective over initial period",
        _LINEARISED,
        CHECKED,
    ),
    formula(
        "beta_440 = 5 + (4.9*(mu - 1)**2 - 1.1*(mu - 1)**3 if mu < 4 else 14 + 0.32*(mu - 1) if mu <= 6.5"
        " else 19*(0.64*(mu - 1) - 1)/(0.64*(mu - 1))**2*lengthening**2)",
        "effective damping, in %",
        _LINEARISED,
        CHECKED,
    ),
    formula("T_440 = lengthening*T_yield", "effective period", _LINEARISED, CHECKED, TIME),
    formula("B = 4/(5.6 - log(beta_440)) if yielded else 1", "divisor of the spectrum", "FEMA 440 6.3", CHECKED),
    formula("d_fema440 = Se/B*g*(T_440/(2*pi))**2", "displacement demanded", "FEMA 440 6.4", CHECKED, LENGTH),
    tabled("Cm", "effective mass factor, for periods up to 1 s", "ASCE 41-17 Table 7-4", CHECKED),
    tabled("a_site", "site factor: 130, 90 or 60", _TARGET, CHECKED),
    formula(
        "mu_strength = max((Cm if T_yield <= 1 else 1)*Se/(ay*alpha1), 1) if yielded else 1",
        "elastic demand over yield strength",
        _TARGET,
        CHECKED,
    ),
    formula(
        "C1 = 1 + (mu_strength - 1)/(a_site*max(T_yield, 0.2)**2) if T_yield <= 1 else 1",
        "inelastic over elastic displacement",
        _TARGET,
        CHECKED,
    ),
    formula(
        # FEMA 440 and ASCE 41-06 hold it at its value for 0.2 s. ASCE 41-17 is recalled to do that for C1 alone.
        "C2 = 1 + ((mu_strength - 1)/T_yield)**2/800 if T_yield <= 0.7 else 1",
        "factor for pinching and degradation",
        _TARGET,
        UNVERIFIED,
    ),
    formula("d_asce41 = C1*C2*Se*g*(T_yield/(2*pi))**2", "displacement demanded; C0 is PF", _TARGET, CHECKED, LENGTH),
    input_quantity("d_peak", "spectral displacement at the target or at peak strength, whichever is less", LENGTH),
    input_quantity("alpha_P", "the part of that slope which P-delta causes"),
    input_quantity("S_X1", "spectral acceleration at 1 s of the rarest earthquake: 1.5 times the code's"),
    formula(
        "alpha_e = alpha_P + (0.8 if S_X1 >= 0.6 else 0.2)*(alpha_2 - alpha_P)",
        "effective falling slope",
        "ASCE 41-17 Eq. 7-33",
        UNVERIFIED,
    ),
    formula(
        "mu_max = d_peak/dy + alpha_e**(-1 - 0.15*log(T_yield))/4",
        "greatest mu_strength for a static procedure",
        "ASCE 41-17 Eq. 7-32",
        UNVERIFIED,
    ),
    formula(
        "d_star = min(2*(dp - E_curve/ay), dp)", "yield displacement of the elastoplastic curve", _N2, CHECKED, LENGTH
    ),
    formula("T_star = 2*pi*sqrt(d_star/(ay*g))", "its period", _N2, CHECKED, TIME),
    formula("d_elastic = Se*g*(T_star/(2*pi))**2", "elastic displacement", _N2, CHECKED, LENGTH),
    formula("qu = Se/ay", "elastic demand over yield strength", _N2, CHECKED),
    constant("n2_cap", 3, "greatest inelastic over elastic displacement", _N2, UNVERIFIED),
    formula(
        "d_n2 = d_elastic*(min((1 + (qu - 1)*Ts/T_star)/qu, n2_cap) if T_star < Ts and qu > 1 else 1)",
        "displacement demanded",
        _N2,
        CHECKED,
        LENGTH,
    ),
    input_quantity("drift", "storey drift over height, at the worst edge", FRACTION),
    input_quantity("drift_inelastic", "the part of it beyond effective yield", FRACTION),
    input_quantity("V_storey", "storey shear", FORCE),
    input_quantity("P_storey", "gravity load on the storey", FORCE),
    input_quantity("strength_left", "base shear over its peak so far", FRACTION),
    constant("drift_IO", 0.01, "greatest drift for immediate occupancy", _GLOBAL, UNVERIFIED, FRACTION),
    constant("drift_inelastic_IO", 0.005, "greatest inelastic drift for it", _GLOBAL, UNVERIFIED, FRACTION),
    constant("drift_LS", 0.02, "greatest drift for life safety", _GLOBAL, UNVERIFIED, FRACTION),
    constant("stability_factor", 0.33, "factor on V over P", _GLOBAL, UNVERIFIED),
    formula(
        "drift_CP = stability_factor*V_storey/P_storey", "greatest drift for stability", _GLOBAL, UNVERIFIED, FRACTION
    ),
    constant("strength_min", 0.8, "least share of the peak strength", "ATC-40 11.3.2", UNVERIFIED, FRACTION),
    constant(
        "accidental_eccentricity",
        0.05,
        "shift of the masses, over the floor's width",
        "ASCE 41-17 7.2.3.2",
        UNVERIFIED,
        FRACTION,
    ),
    input_quantity("higher_modes", "greatest storey shear of all modes, over that of the first"),
    constant("higher_modes_max", 1.3, "storey shear of all modes over the first's", "ASCE 41-17 7.3.2.1", UNVERIFIED),
]

_STIFFEN = "Add walls, or stiffen the storey."
STOREY_LIMITS = {
    "IO": (
        CodeCheck("drift.IO", "drift <= drift_IO", "Drift for immediate occupancy", _STIFFEN),
        CodeCheck(
            "drift.inelastic-IO",
            "drift_inelastic <= drift_inelastic_IO",
            "Inelastic drift for immediate occupancy",
            _STIFFEN,
        ),
    ),
    "LS": (CodeCheck("drift.LS", "drift <= drift_LS", "Drift for life safety", _STIFFEN),),
    "CP": (CodeCheck("drift.CP", "drift <= drift_CP", "Drift for stability", "Add walls, or strengthen the storey."),),
}
HIGHER_MODES = CodeCheck(
    "higher-modes",
    "higher_modes <= higher_modes_max",
    "The first mode governs",
    "Higher modes matter, so one pattern of load is not enough. Run the modal pattern.",
)
STRENGTH_RATIO = CodeCheck(
    "strength-ratio",
    "mu_strength <= mu_max",
    "Strength ratio for a static procedure",
    "The curve falls too steeply for a static procedure. Strengthen the building, or use a dynamic analysis.",
)
STRENGTH = CodeCheck(
    "strength-left",
    "strength_left >= strength_min",
    "Strength that remains",
    "Confine or jacket the members that fail first.",
)
