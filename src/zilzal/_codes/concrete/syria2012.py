"""Walls to the Syrian Arab Code, 4th edition (2012).

The end column's length and maximum steel are from a published example, and the stress block from teaching
material. The rest is unverified. Where nothing Syrian was found, the rules of UBC 97, from which Annex 2 is drawn,
or those of ACI 318 stand in.
"""

from collections.abc import Iterator

from zilzal._codes.concrete import base, coupling_beams, out_of_plane, sliding, syrian_clauses, wall_checks
from zilzal._core.provisions import Calculation, CodeCheck, constant, detailing, formula, table
from zilzal._core.trace import Basis, CheckKind
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, STEEL, STRESS

CHECKED, UNVERIFIED = Basis.CHECKED, Basis.UNVERIFIED
_SECTION = "Syrian code 2012, eccentric compression"
_SHEAR = "Syrian code 2012, shear"
_WALLS = "Syrian code 2012, shear walls"
_PIERS, _FRICTION = "UBC 97 1921.6.13", "UBC 97 1911.7"
_ZONE, _TIES = "UBC 97 1921.6.6.4", "UBC 97 1921.6.6.6"

PROVISIONS = table(
    base.SHARED.values(),
    coupling_beams.SYRIAN,
    constant("fc_min", 17e6, "minimum strength of the concrete", "ACI 318-19 Table 19.2.1.1", UNVERIFIED, STRESS),
    constant("fy_max", 552e6, "maximum yield stress for design", "UBC 97 1909.4", UNVERIFIED, STRESS),
    formula(
        "fyt_shear = min(fyt, 420*MPa)", "yield stress that may be used in shear", "UBC 97 1911.5.2", UNVERIFIED, STRESS
    ),
    formula(
        "fyt_confining = min(fyt, 550*MPa)",
        "yield stress that may be used in confinement",
        "UBC 97 1909.4",
        UNVERIFIED,
        STRESS,
    ),
    constant(
        "Es", 210e9, "modulus of the steel; times eps_cu it gives the code's 630 MPa", _SECTION, UNVERIFIED, STRESS
    ),
    constant("eps_cu", 0.003, "crushing strain", _SECTION, UNVERIFIED),
    constant("beta1", 0.85, "depth of the stress block over that of the neutral axis", _SECTION, CHECKED),
    constant("phi_min", 0.65, "strength factor in axial compression", _SECTION, UNVERIFIED),
    constant("phi_max", 0.9, "strength factor in bending and tension", _SECTION, CHECKED),
    formula("phi = min(max(phi_max - 0.5*Nu/(0.85*fc*Ag), phi_min), phi_max)", "strength factor", _SECTION, UNVERIFIED),
    formula("M_design = phi*Mn", "design moment strength", _SECTION, CHECKED, MOMENT),
    constant("axial_cap", 0.8, "share of the squash load that may be used", "Syrian code 2012, columns", CHECKED),
    formula(
        "N_max = axial_cap*phi_min*P0", "design strength in compression", "Syrian code 2012, columns", CHECKED, FORCE
    ),
    formula("T_max = phi_max*fy*Ast", "design strength in tension", _SECTION, UNVERIFIED, FORCE),
    formula("flange_overhang = 0.1*hw", "effective overhang of a flange", "UBC 97 1921.6.6.2", UNVERIFIED, LENGTH),
    constant("end_share", 0.2, "greatest length of an end column over the wall's", _WALLS, CHECKED, usual=(0.05, 0.5)),
    formula(
        "le_max = lw/2 if column_like else end_share*lw", "greatest length of an end column", _WALLS, dimension=LENGTH
    ),
    formula(
        "le_min = min(2*tw, le_max)",
        "least length of an end column; in a short wall the greatest prevails",
        _WALLS,
        UNVERIFIED,
        LENGTH,
    ),
    constant("rho_end_max", 0.025, "greatest steel over the end column's area", _WALLS, CHECKED, FRACTION),
    constant(
        "rho_end_min", 0.01, "least steel over the end column's area", _WALLS, UNVERIFIED, FRACTION, zero_allowed=True
    ),
    formula("As_min = rho_end_min*Ae", "least steel in each end", _WALLS, dimension=STEEL),
    formula("tw_min = 150*mm if ns <= 2 else 200*mm", "least thickness", _WALLS, UNVERIFIED, LENGTH),
    constant("phi_shear", 0.75, "strength factor in shear; one source has 0.85", _SHEAR, UNVERIFIED),
    constant("depth_share", 0.8, "effective depth over the wall's length", _SHEAR, UNVERIFIED),
    constant("probable_stress", 1.25, "steel stress over fy, for Mpr", "UBC 97 1921.4.5.1", UNVERIFIED),
    formula(
        "wall_pier = not joined and h_clear >= 2*lw and lw <= 6*tw",
        "1 for a wall pier",
        _PIERS,
        UNVERIFIED,
        zero_allowed=True,
    ),
    formula(
        "V_pier = min(2*Mpr_own/h_clear, Omega0*Vu_seismic)",
        "shear of a wall pier that yields at both ends",
        "ACI 318-19 18.10.8.1",
        UNVERIFIED,
        FORCE,
    ),
    constant("s_pier_max", 0.15, "maximum spacing of a wall pier's hoops", _PIERS, UNVERIFIED, LENGTH),
    formula("as_column = column_like", "1 if further rules for columns apply"),
    formula("Ve = max(Vu, V_pier) if wall_pier else Vu", "design shear", dimension=FORCE),
    formula("tau_u = Ve/(phi_shear*tw*depth_share*lw)", "shear stress", _SHEAR, UNVERIFIED, STRESS),
    formula("tau_max = 0.65*root_fc", "greatest shear stress", _SHEAR, UNVERIFIED, STRESS),
    formula(
        "tau_c = 0.16*(1 + 0.07*Nu_min/(Ag*MPa))*root_fc if Nu_min >= 0 else 0",
        "shear stress that concrete takes without steel",
        _SHEAR,
        UNVERIFIED,
        STRESS,
        zero_allowed=True,
    ),
    constant("concrete_share", 0.0, "share of tau_c kept once steel is needed: 0, 0.35 or 0.7", _SHEAR, UNVERIFIED),
    formula(
        "rho_shear = (tau_u - concrete_share*tau_c)/fyt_shear if tau_u > tau_c else 0",
        "horizontal steel that shear needs",
        _SHEAR,
        UNVERIFIED,
        FRACTION,
        zero_allowed=True,
    ),
    formula(
        "Vn = min(max(concrete_share*tau_c + rho_h*fyt_shear, tau_c), tau_max)*tw*depth_share*lw",
        "nominal shear strength",
        _SHEAR,
        UNVERIFIED,
        FORCE,
        settable=False,
    ),
    formula("V_design = phi_shear*Vn", "design shear strength", _SHEAR, dimension=FORCE),
    sliding.provisions(_FRICTION, UNVERIFIED),
    constant("mu", 1.0, "coefficient of friction on a roughened joint", _FRICTION, UNVERIFIED, usual=(0.6, 1)),
    formula("v_sliding_max = min(0.2*fc, 5.5*MPa)", "maximum stress in shear friction", _FRICTION, UNVERIFIED, STRESS),
    out_of_plane.provisions(UNVERIFIED),
    formula(
        "V_weak = phi_shear*0.16*root_fc*max(1 + min(N_weak_min, 0)/(3.5*MPa*Ag), 0)*lw*d_weak",
        "design shear strength across the thickness",
        "UBC 97 1911.3",
        UNVERIFIED,
        FORCE,
    ),
    formula("rho_h_min = 0.002 if fyt >= 300*MPa else 0.0025", "least horizontal steel", _WALLS, UNVERIFIED, FRACTION),
    formula("rho_h_req = max(rho_shear, rho_h_min)", "horizontal steel needed", _SHEAR, dimension=FRACTION),
    formula("rho_v_light = 0.002 if fy >= 300*MPa else 0.0025", "least vertical steel", _WALLS, UNVERIFIED, FRACTION),
    formula("axial_use = Nu_max/(axial_cap*phi_min*0.85*fc*Ag)", "compression over what concrete alone may take"),
    formula(
        "rho_v_min = rho_v_light + (0.006 - rho_v_light)*min(max(2*axial_use - 1, 0), 1)",
        "least vertical steel, rising to 0.6 % under high axial load",
        _WALLS,
        UNVERIFIED,
        FRACTION,
    ),
    constant("s_v_max", 0.2, "greatest spacing of vertical bars", _WALLS, UNVERIFIED, LENGTH),
    constant("s_h_max", 0.3, "greatest spacing of horizontal bars", _WALLS, UNVERIFIED, LENGTH),
    constant("d_v_min", 0.01, "least diameter of vertical bars", _WALLS, UNVERIFIED, LENGTH),
    constant("layers_min", 2, "least layers of web steel", _WALLS, UNVERIFIED),
    formula(
        "P_seismic = 0.35*P0",
        "compression beyond which a wall is no seismic element",
        "UBC 97 1921.6.6.3",
        UNVERIFIED,
        FORCE,
    ),
    formula(
        "P_unconfined = (0.1 if symmetric else 0.05)*Ag*fc",
        "maximum compression of a wall without boundary zones",
        _ZONE,
        UNVERIFIED,
        FORCE,
    ),
    formula(
        "confined = l_section > 0 or not (Pu <= P_unconfined and "
        "(Mu_max <= Vu*lw or Vu <= 0.25*root_fc*lw*tw and Mu_max <= 3*Vu*lw))",
        "1 if the ends must be confined",
        _ZONE,
        UNVERIFIED,
        zero_allowed=True,
    ),
    formula(
        "l_confined = max(min(max(0.15 + (Pu/P0 - 0.15)/2, 0.15), 0.25)*lw, min(457*mm, lw/2), l_section)",
        "length to confine",
        _ZONE,
        UNVERIFIED,
        LENGTH,
    ),
    constant("l_into_web", 0.305, "length of web confined beyond a flange", _TIES, UNVERIFIED, LENGTH),
    formula("tied = confined", "1 if the end bars need seismic ties"),
    formula(
        "web_tied = lw > 2*l_tied and rho_v > 0.01",
        "1 if the web's vertical bars need cross-ties",
        "UBC 97 1914.3.6",
        UNVERIFIED,
        zero_allowed=True,
    ),
    formula(
        "s_web_tie_max = min(300*mm, 15*d_v, tw)",
        "maximum vertical spacing of cross-ties on the web's bars",
        "Syrian code 2012, columns",
        UNVERIFIED,
        LENGTH,
    ),
    formula("b_min = hu/16", "least width of a confined end", _TIES, UNVERIFIED, LENGTH),
    formula("rho_tie_min = 0.09*fc/fyt_confining", "least confining steel", _TIES, UNVERIFIED, FRACTION),
    constant("hx_max", 0.3, "greatest spacing of tie legs", _TIES, UNVERIFIED, LENGTH),
    formula("hx_tied = hx_max", "maximum spacing of the bars that ties hold", _TIES, dimension=LENGTH),
    formula("l_hoop_max = 3*(be - 2*cover)", "maximum length of a hoop", _TIES, UNVERIFIED, LENGTH),
    constant("l_overlap", 0.0, "minimum overlap of hoops", _TIES, UNVERIFIED, LENGTH),
    formula(
        "d_tie_min = max(6*mm, db_max/3)",
        "minimum diameter of ties",
        "Syrian code 2012, columns",
        CHECKED,
        LENGTH,
        settable=True,
    ),
    formula(
        "s_tie_max = min(150*mm, 6*db) if confined else min(200*mm, 15*db, be)",
        "greatest spacing of ties",
        _TIES,
        UNVERIFIED,
        LENGTH,
    ),
)

_LIMITS = (
    wall_checks.shear_limit("tau_u <= tau_max"),
    wall_checks.THICKNESS,
    detailing("wall.end-length", "le <= le_max", "Greatest length of the end columns", "Shorten the end columns."),
    detailing(
        "wall.end-length-minimum", "le >= le_min", "Least length of the end columns", "Lengthen the end columns."
    ),
    detailing("wall.vertical-diameter", "d_v >= d_v_min", "Diameter of vertical bars", "Use thicker bars."),
    CodeCheck(
        "wall.axial-seismic",
        "Pu_whole <= P_seismic",
        "Compression allowed in a seismic wall",
        "Thicken the wall, use stronger concrete, or relieve it with columns.",
        CheckKind.SIZE,
    ),
)


class Syria2012(base.ConcreteStandard):
    id = "syria-2012"
    title = "Syrian Arab Code 2012"
    provisions = PROVISIONS
    clauses = syrian_clauses.CLAUSES
    caveat = (
        "No Syrian rule was found for confined ends, flanges, wall piers, sliding, slenderness, diagonal bars or "
        "the limits on materials, so those of UBC 97 and ACI 318 are applied."
    )

    def own_limits(self, wall: Calculation) -> Iterator[CodeCheck]:
        yield from _LIMITS
