"""Walls to ACI 318-19, with the coefficients of its SI edition. Normal-weight concrete."""

from collections.abc import Iterator

from zilzal._codes.concrete import aci_boundaries, aci_clauses, base, coupling_beams, out_of_plane, sliding, wall_checks
from zilzal._core.provisions import Calculation, CodeCheck, constant, formula, table
from zilzal._core.trace import Basis, CheckKind
from zilzal._core.units import AREA, FORCE, FRACTION, LENGTH, MOMENT, STEEL, STRESS

CHECKED, UNVERIFIED = Basis.CHECKED, Basis.UNVERIFIED


def _at(clause: str) -> str:
    return f"ACI 318-19 {clause}"


_MATERIALS = [
    formula("edition = 1.016 if inch_pound else 1", "inch-pound limits over SI ones, in which 25 mm stand for an inch"),
    formula(
        "fc_min = (35*MPa if fy > 550*MPa*edition else 21*MPa)/edition if special else 17*MPa",
        "minimum strength of the concrete",
        _at("Table 19.2.1.1"),
        UNVERIFIED,
        STRESS,
    ),
    constant("fy_max", 690e6, "maximum yield stress for design", _at("Table 20.2.2.4(a)"), CHECKED, STRESS),
]

_FLEXURE = [
    constant("Es", 200e9, "modulus of the steel", _at("20.2.2.2"), CHECKED, STRESS),
    constant("eps_cu", 0.003, "crushing strain", _at("22.2.2.1"), CHECKED),
    formula(
        "beta1 = 0.65 if fc >= 55*MPa else min(0.85, 0.85 - 0.05*(fc/MPa - 28)/7)",
        "depth of the stress block over that of the neutral axis",
        _at("22.2.2.4.3"),
        CHECKED,
        settable=True,
    ),
    constant("phi_min", 0.65, "strength factor, compression-controlled", _at("21.2.2"), CHECKED),
    constant("phi_max", 0.9, "strength factor, tension-controlled", _at("21.2.2"), CHECKED),
    formula(
        "phi = min(max(phi_min + (phi_max - phi_min)*(eps_t - fy/Es)/0.003, phi_min), phi_max)",
        "strength factor",
        _at("21.2.2"),
        CHECKED,
        settable=True,
    ),
    formula("M_design = phi*Mn", "design moment strength", _at("22.4"), CHECKED, MOMENT),
    constant("axial_cap", 0.8, "share of the squash load that may be used", _at("22.4.2.1"), CHECKED),
    formula("N_max = axial_cap*phi_min*P0", "design strength in compression", _at("22.4.2"), CHECKED, FORCE),
    formula("T_max = phi_max*fy*Ast", "design strength in tension", _at("22.4.3"), CHECKED, FORCE),
    constant(
        "end_share",
        0.2,
        "length of an end column over the wall's, unless given",
        base.PRACTICE,
        UNVERIFIED,
        usual=(0.05, 0.5),
    ),
    constant("rho_end_max", 0.04, "greatest steel over the end column's area", base.PRACTICE, CHECKED, FRACTION),
    formula("slenderness = hw/lw", "height of the wall over its length"),
    formula(
        "in_hinge = special and slenderness >= 2 and (flanged or not continuous or z < max(lw, shear_span/3))",
        "1 within max(lw, Mu / 3 Vu) of a critical section",
        _at("18.10.2.4"),
        CHECKED,
    ),
    formula(
        "As_min = max(rho_v_min*Ae, 0.5*root_fc/fy*(Ae + max(0.15*lw - le, 0)*tw) if in_hinge else 0, "
        "(0.01*Ag - rho_v*tw*(lw - 2*le))/2 if column_pier else 0)",
        "least steel in each end",
        _at("18.10.2.4"),
        CHECKED,
        STEEL,
    ),
    formula("flange_overhang = 0.25*h_above", "effective overhang of a flange", _at("18.10.5.2"), CHECKED, LENGTH),
]

_PIERS = [
    formula(
        "wall_pier = special and not joined and h_clear >= 2*lw and lw <= 6*tw",
        "1 for a wall pier",
        _at("18.10.8"),
        CHECKED,
    ),
    formula(
        "column_pier = wall_pier and lw <= 2.5*tw",
        "1 for a wall pier that follows the rules for columns",
        _at("18.10.8.1"),
        CHECKED,
    ),
    formula(
        "V_pier = 2*Mpr_own/h_clear if column_pier else min(2*Mpr_own/h_clear, Omega0*Vu_seismic)",
        "shear of a wall pier that yields at both ends",
        _at("18.10.8.1, 18.7.6.1"),
        CHECKED,
        FORCE,
    ),
    formula("s_pier_max = 150*mm*edition", "maximum spacing of a wall pier's hoops", _at("18.10.8.1"), CHECKED, LENGTH),
    formula(
        "as_column = column_pier and (Pu > 0.3*Ag*fc or fc > 70*MPa) if special else column_like",
        "1 if further rules for columns apply",
        _at("18.7.5.4"),
        CHECKED,
    ),
]

_SHEAR = [
    formula(
        "fyt_shear = min(fyt, 690*MPa if special else 420*MPa)",
        "yield stress that may be used in shear",
        _at("Table 20.2.2.4(a)"),
        CHECKED,
        STRESS,
    ),
    formula(
        "fyt_confining = min(fyt, 690*MPa if special else 550*MPa)",
        "yield stress that may be used in confinement",
        _at("Table 20.2.2.4(a)"),
        CHECKED,
        STRESS,
    ),
    constant("probable_stress", 1.25, "steel stress over fy, for Mpr", _at("18.10.3.1"), CHECKED),
    formula(
        "Omega_v = (max(Mpr/Mu_critical, 1.5) if Mu_critical > 0 else 1.5) if hwcs > 1.5*lw else 1",
        "overstrength factor on shear",
        _at("18.10.3.1.2"),
        CHECKED,
        settable=True,
    ),
    formula(
        "n_shear = max(n_above, 0.276*hwcs/metre)", "storeys counted for higher modes", _at("18.10.3.1.3"), CHECKED
    ),
    formula(
        "omega_v = 1 if hwcs < 2*lw else 0.9 + n_shear/10 if n_shear <= 6 else min(1.3 + n_shear/30, 1.8)",
        "higher-mode factor on shear",
        _at("18.10.3.1.3"),
        CHECKED,
        settable=True,
    ),
    formula(
        "Ve = max(min(Omega_v*omega_v, 3)*Vu_seismic, Vu, V_pier if wall_pier else 0) if special else Vu",
        "design shear",
        _at("18.10.3.1"),
        CHECKED,
        FORCE,
    ),
    formula(
        "yields_first = one_hinge or cantilever and Ve*Mu_critical >= 0.75*Vu_seismic*Mn_critical",
        "1 if the wall yields in bending before it fails in shear",
        _at("21.2.4, 18.10.4.6"),
        CHECKED,
    ),
    formula(
        "phi_shear = 0.6 if special and not yields_first else 0.75",
        "strength factor in shear; a wall that might fail in shear first takes 0.6",
        _at("21.2.4, 18.10.4.6"),
        CHECKED,
        settable=True,
    ),
    constant("alpha_squat", 0.25, "concrete's shear coefficient up to hw / lw = 1.5", _at("18.10.4.1"), CHECKED),
    constant("alpha_slender", 0.17, "concrete's shear coefficient from hw / lw = 2", _at("18.10.4.1"), CHECKED),
    constant("alpha_most", 0.66, "coefficient of the greatest shear", _at("18.10.4.4"), CHECKED),
    formula(
        "alpha_c = max(alpha_slender*(1 - Tu/(3.5*MPa*Ag)), 0) if Tu > 0 else "
        "alpha_squat + (alpha_slender - alpha_squat)*min(max(2*slenderness - 3, 0), 1)",
        "concrete's shear coefficient",
        _at("18.10.4.1, 11.5.4.4"),
        CHECKED,
        settable=True,
        zero_allowed=True,
    ),
    formula("Acv = 0.8*lw*tw if column_pier else lw*tw", "area that resists shear", dimension=AREA),
    formula(
        "Vc = 0 if column_pier and Nu_min < Ag*fc/20 else alpha_c*root_fc*Acv",
        "shear that the concrete takes",
        _at("18.10.4.1"),
        CHECKED,
        FORCE,
    ),
    formula(
        "Vn = min(Vc + rho_h*fyt_shear*Acv, V_max/phi_shear)",
        "nominal shear strength",
        _at("18.10.4.1"),
        CHECKED,
        FORCE,
    ),
    formula("V_design = phi_shear*Vn", "design shear strength", _at("11.5.1.1, 18.10.4.1"), CHECKED, FORCE),
    formula("V_max = phi_shear*alpha_most*root_fc*Acv", "greatest design shear", _at("18.10.4.4"), CHECKED, FORCE),
    formula(
        "rho_shear = max(Ve/phi_shear - Vc, 0)/(fyt_shear*Acv)",
        "horizontal steel that shear needs",
        _at("18.10.4.1"),
        CHECKED,
        FRACTION,
    ),
    formula(
        "mu = 1 if special else 0.6",
        "coefficient of friction: 1 on a roughened joint, which a special wall must have, and else 0.6",
        _at("Table 22.9.4.2, 18.10.10"),
        CHECKED,
        settable=True,
        usual=(0.6, 1),
    ),
    formula(
        "v_sliding_max = min(0.2*fc, 3.3*MPa + 0.08*fc, 11*MPa) if mu >= 1 else min(0.2*fc, 5.5*MPa)",
        "maximum stress in shear friction",
        _at("Table 22.9.4.4"),
        CHECKED,
        STRESS,
    ),
    formula(
        "v_weak = 0.66*min(sqrt(2/(1 + d_weak/(250*mm))), 1)*(Avf/(2*lw*d_weak))**(1/3)*min(root_fc, 8.3*MPa) "
        "+ min(N_weak_min/(6*Ag), 0.05*fc)",
        "shear stress that concrete takes across the thickness",
        _at("Table 22.5.5.1"),
        CHECKED,
        STRESS,
    ),
    formula(
        "V_weak = 0.75*max(min(v_weak, 0.42*root_fc), 0)*lw*d_weak",
        "design shear strength across the thickness",
        _at("11.5.5.1"),
        CHECKED,
        FORCE,
    ),
]

_WEB = [
    formula(
        "low_shear = Vu <= 0.5*phi_shear*Vc and (not special or Vu <= 0.083*root_fc*lw*tw)",
        "1 if the lower minimum steel applies",
        _at("11.6.1, 18.10.2.1"),
        CHECKED,
    ),
    formula(
        "fine_bars = min(fy, fyt) >= 413*MPa and d_given <= 16*mm",
        "1 for Grade 420 bars up to 16 mm",
        _at("11.6.1"),
        CHECKED,
    ),
    formula(
        "rho_h_min = 0.002 if low_shear and fine_bars else 0.0025",
        "least horizontal steel",
        _at("11.6, 18.10.2.1"),
        CHECKED,
        FRACTION,
    ),
    formula("rho_h_req = max(rho_shear, rho_h_min)", "horizontal steel needed", _at("18.10.4.1"), CHECKED, FRACTION),
    formula(
        "rho_v_min = (0.0025 if special else 0.0012 if fine_bars else 0.0015) if low_shear "
        "else rho_h_req if special and hwcs <= 2*lw_whole "
        "else min(max(0.0025 + 0.5*(2.5 - slenderness)*(rho_h_req - 0.0025), 0.0025), rho_h_req)",
        "least vertical steel",
        _at("11.6, 18.10.2.1, 18.10.4.3"),
        CHECKED,
        FRACTION,
    ),
    formula(
        "s_v_max = min(3*tw, 450*mm*edition, lw/3 if rho_shear > 0 else 3*tw)",
        "greatest spacing of vertical bars",
        _at("11.7.2"),
        CHECKED,
        LENGTH,
    ),
    formula(
        "s_h_max = min(3*tw, 450*mm*edition, lw/5 if rho_shear > 0 else 3*tw)",
        "greatest spacing of horizontal bars",
        _at("11.7.3"),
        CHECKED,
        LENGTH,
    ),
    constant("d_v_min", 0.01, "least diameter chosen for vertical bars", base.PRACTICE, UNVERIFIED, LENGTH),
    formula(
        "layers_min = 2 if tw > 250*mm*edition or special and (slenderness >= 2 or Ve > 0.17*root_fc*lw*tw) else 1",
        "least layers of web steel",
        _at("11.7.2.3, 18.10.2.2"),
        CHECKED,
    ),
    formula("tw_min = max(100*mm, min(hu, lw)/25)", "least thickness", _at("11.3.1.1"), CHECKED, LENGTH, settable=True),
]

_LIMITS = (wall_checks.shear_limit("Ve <= V_max"), wall_checks.THICKNESS)
_DRIFT_CAPACITY = CodeCheck(
    "wall.drift-capacity",
    "drift_demand <= drift_capacity",
    "Drift capacity of the confined ends",
    "Widen the end columns, or stiffen the building.",
    CheckKind.SIZE,
)


class Aci318(base.ConcreteStandard):
    id = "aci318-19"
    title = "ACI 318-19"
    provisions = table(
        base.SHARED.values(),
        _MATERIALS,
        _FLEXURE,
        _PIERS,
        _SHEAR,
        sliding.provisions(_at("22.9.4"), CHECKED),
        out_of_plane.provisions(CHECKED),
        _WEB,
        aci_boundaries.PROVISIONS,
        coupling_beams.ACI,
    )
    clauses = aci_clauses.CLAUSES

    def own_limits(self, wall: Calculation) -> Iterator[CodeCheck]:
        yield from _LIMITS
        if wall("confined") and wall("cantilever") and wall("b_mean") < wall("b_stable"):
            yield _DRIFT_CAPACITY

    def conditions(self) -> Iterator[str]:
        yield aci_clauses.SPECIAL if self.calculation("special") else aci_clauses.ORDINARY
