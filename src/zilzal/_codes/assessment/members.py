"""ASCE 41 on concrete members: expected strengths, effective stiffness, shear, and the hinges of columns."""

from zilzal._core.provisions import constant, formula, input_quantity
from zilzal._core.trace import Basis
from zilzal._core.units import AREA, FORCE, FRACTION, LENGTH, MOMENT, MPA, STEEL, STRESS

CHECKED = Basis.CHECKED
UNVERIFIED = Basis.UNVERIFIED
_MATERIALS = "ASCE 41-17 Table 10-1"
_STIFFNESS = "ASCE 41-17 Table 10-5"
COLUMNS = "ASCE 41-17 Table 10-8"
_COLUMN_SHEAR = "ASCE 41-17 Eq. 10-3"
LIGHT_WALLS = "ASCE 41-17 10.7.2.3"
_FRICTION = "ACI 318-19 22.9.4"

PROVISIONS = [
    input_quantity("fc", "strength of the concrete", STRESS),
    input_quantity("fy", "yield stress of the steel", STRESS),
    input_quantity("fyt", "yield stress of ties and horizontal bars", STRESS),
    input_quantity("Ag", "gross area", AREA),
    input_quantity("bw", "width of the member across its shear", LENGTH),
    input_quantity("de", "effective depth", LENGTH),
    input_quantity("Lv", "shear span: the greater end moment over the shear, in the analysis", LENGTH),
    input_quantity("s", "spacing of ties or stirrups", LENGTH),
    input_quantity("rho_t", "transverse steel, over width times spacing", FRACTION),
    input_quantity("N_gravity", "compression under gravity", FORCE),
    input_quantity("N_peak", "greatest compression during the push", FORCE),
    input_quantity("M_yield", "yield moment", MOMENT),
    input_quantity("Ast", "total vertical steel", STEEL),
    constant("concrete_expected", 1.5, "expected over specified strength of concrete", _MATERIALS, UNVERIFIED),
    constant("steel_expected", 1.25, "expected over specified yield stress", _MATERIALS, UNVERIFIED),
    constant(
        "gravity_live", 0.25, "share of the live load that acts", "ASCE 41-17 7.2.2", UNVERIFIED, zero_allowed=True
    ),
    constant("cover", 0.025, "cover to the ties", "Practice", UNVERIFIED, LENGTH),
    constant("Es", 200_000 * MPA, "modulus of the steel", "ACI 318-19 20.2.2.2", CHECKED, STRESS),
    constant("eps_cu", 0.003, "crushing strain", "ACI 318-19 22.2.2.1", CHECKED),
    formula("fcE = concrete_expected*fc", "expected strength of the concrete", dimension=STRESS),
    formula("fyE = steel_expected*fy", "expected yield stress", dimension=STRESS),
    formula("fytE = steel_expected*fyt", "expected yield stress of ties", dimension=STRESS),
    formula("root_fcE = sqrt(fcE*MPa)", "root of the expected strength", dimension=STRESS),
    formula(
        "beta1 = min(max(0.85 - 0.05*(fcE/MPa - 28)/7, 0.65), 0.85)",
        "depth of the stress block over that of the neutral axis",
        "ACI 318-19 Table 22.2.2.4.3",
        CHECKED,
    ),
    formula("rho_balanced = 0.85*beta1*fcE/fyE*eps_cu/(eps_cu + fyE/Es)", "balanced steel", dimension=FRACTION),
    constant("beam_stiffness", 0.3, "factor on the inertia of beams and lintels", _STIFFNESS, UNVERIFIED),
    constant("wall_stiffness", 0.35, "factor on the inertia of cracked walls", _STIFFNESS, CHECKED),
    formula(
        "column_stiffness = min(max(0.2 + N_gravity/(Ag*fcE), 0.3), 0.7)",
        "factor on the inertia of columns",
        _STIFFNESS,
        UNVERIFIED,
    ),
    formula(
        "N_crush = 0.85*fc*(Ag - Ast) + fy*Ast",
        "strength in compression, from specified materials",
        "ACI 318-19 22.4.2.2",
        CHECKED,
        FORCE,
    ),
    constant(
        "torsion_cracking",
        0.33,
        "a member twists freely above this times root_fcE A^2/p",
        "ACI 318-19 22.7.5",
        UNVERIFIED,
    ),
    input_quantity("perimeter", "perimeter of the section", LENGTH),
    formula("T_cracking = torsion_cracking*root_fcE*Ag**2/perimeter", "torque at cracking", dimension=MOMENT),
    formula(
        "Vs_beam = (1 if s <= de/2 else 0.5 if s <= de else 0)*min(rho_t*fytE, 0.66*root_fcE)*bw*de",
        "shear that a beam's stirrups carry",
        "ASCE 41-17 10.3.4",
        UNVERIFIED,
        FORCE,
    ),
    formula(
        "Vn_beam = 0.17*root_fcE*bw*de + Vs_beam", "shear strength of a beam", "ACI 318-19 22.5", UNVERIFIED, FORCE
    ),
    constant("wall_concrete", 0.17, "factor on root_fcE for a wall's concrete", "ACI 318-19 18.10.4.1", CHECKED),
    formula(
        "Vn_most = 0.83*root_fcE*bw*de", "greatest shear of a wall or lintel", "ACI 318-19 18.10.4.4", CHECKED, FORCE
    ),
    formula(
        "Vn_wall = min((wall_concrete*root_fcE + rho_t*fytE)*bw*de, Vn_most)",
        "shear strength of a wall",
        "ACI 318-19 18.10.4.1",
        CHECKED,
        FORCE,
    ),
    constant(
        "rho_wall_min",
        0.0015,
        "horizontal steel under which a wall is force-controlled",
        LIGHT_WALLS,
        CHECKED,
        FRACTION,
    ),
    formula(
        "N_wall_max = 0.35*N_crush",
        "greatest compression of a wall that resists the earthquake",
        "ASCE 41-17 10.7.1.1",
        CHECKED,
        FORCE,
    ),
    formula(
        "Vn_across = 0.17*root_fcE*bw*de",
        "shear strength of a wall across its plane, from specified materials",
        "ACI 318-19 22.5",
        UNVERIFIED,
        FORCE,
    ),
    constant("mu_sliding", 1.0, "coefficient of friction on a roughened joint", _FRICTION, UNVERIFIED, usual=(0.6, 1)),
    formula(
        "Vn_sliding = mu_sliding*max(Ast*fyE + N_gravity, 0)",
        "strength of a wall against sliding",
        _FRICTION,
        UNVERIFIED,
        FORCE,
    ),
    formula("alpha_col = min(max(4*(1 - s/de), 0), 1)", "how well a column's ties work", _COLUMN_SHEAR, CHECKED),
    formula("shear_span = min(max(Lv/de, 2), 4)", "M over V d", _COLUMN_SHEAR, CHECKED),
    formula(
        "Vn_column = alpha_col*rho_t*fytE*bw*de"
        " + 0.5*root_fcE/shear_span*sqrt(1 + max(N_gravity, 0)/(0.5*root_fcE*Ag))*0.8*Ag",
        "shear strength of a column",
        _COLUMN_SHEAR,
        CHECKED,
        FORCE,
    ),
    formula("n = max(N_peak, 0)/(Ag*fcE)", "axial load ratio"),
    formula("rho_c = min(rho_t, 0.0175)", "ties that count", COLUMNS, CHECKED, FRACTION),
    formula("r = max(M_yield/(Lv*Vn_column), 0.2)", "shear at flexural yield, over shear strength", COLUMNS, CHECKED),
    formula(
        "a_column = max(0.042 - 0.043*n + 0.63*rho_c - 0.023*r, 0)",
        "plastic rotation at which a column loses strength",
        COLUMNS,
        CHECKED,
    ),
    formula(
        "b_column = max((0.5/(5 + min(n, 0.5)/0.8/rho_c*fcE/fytE) - 0.01)*min(max((0.7 - n)/0.2, 0), 1), a_column)",
        "plastic rotation at which it fails",
        COLUMNS,
        CHECKED,
    ),
    formula("c_column = max(0.24 - 0.4*n, 0)", "its residual strength", COLUMNS, CHECKED),
]
