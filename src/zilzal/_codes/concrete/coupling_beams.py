"""What both standards say about a coupling beam (a lintel) between two piers, and the parts in which they differ."""

from zilzal._building.reinforcement import DIAGONAL_INSET
from zilzal._codes.concrete import coupling_beam_checks
from zilzal._core.provisions import Provision, constant, formula, input_quantity
from zilzal._core.trace import Basis
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, STEEL, STRESS

CHECKED, UNVERIFIED = Basis.CHECKED, Basis.UNVERIFIED
_PRACTICE = "Practice"

_SECTION = [
    input_quantity("ln", "clear span of the lintel", LENGTH),
    input_quantity("hb", "depth of the lintel", LENGTH),
    input_quantity("V_gravity", "shear from the factored gravity load on the lintel's span", FORCE),
    input_quantity("Mu_middle", "greatest moment at mid-span", MOMENT),
    input_quantity("diagonal", "1 if the lintel has diagonal bars"),
    input_quantity("A_face", "steel provided at the top, and at the bottom", STEEL),
    input_quantity("face_rows", "rows of bars at the top, and at the bottom"),
    input_quantity("n_row", "bars in the outer row"),
    input_quantity("A_diagonal", "steel provided in each diagonal group", STEEL),
    input_quantity("n_diagonal", "bars in each diagonal group"),
    input_quantity("b_diagonals", "width that the two diagonal groups take where they cross", LENGTH),
    input_quantity("rho_stirrup", "stirrup steel provided, over width times spacing", FRACTION),
    input_quantity("s_stirrup", "spacing of the stirrups", LENGTH),
    input_quantity("n_legs", "vertical legs of each stirrup"),
    input_quantity("n_legs_min", "legs that hold the corner bars and, without diagonals, every second bar"),
    input_quantity("n_cross", "horizontal cross-ties at each stirrup"),
    input_quantity("Ash_vertical", "area of the vertical legs at each stirrup", STEEL),
    input_quantity("Ash_horizontal", "area of the horizontal legs and cross-ties at each stirrup", STEEL),
    input_quantity("d_leg", "diameter of the thickest leg or cross-tie", LENGTH),
    input_quantity("d_held", "diameter of the thinnest bar that a leg or cross-tie holds", LENGTH),
    input_quantity("A_side", "steel provided on each side face", STEEL),
    input_quantity("n_side", "bars on each side face"),
    formula("slender_lintel = ln >= 4*hb", "1 if the lintel's span is four depths or more"),
    formula("d = hb - cover - 35*mm - (face_rows - 1)*30*mm", "effective depth of the lintel", dimension=LENGTH),
    formula("jd = max(2*d - hb, mm)", "distance between its top and bottom bars", dimension=LENGTH),
    formula("bc_width = max(tw - 2*cover, mm)", "width of the core, to the outside of the hoops", dimension=LENGTH),
    formula("bc_depth = max(hb - 2*cover, mm)", "depth of the core, to the outside of the hoops", dimension=LENGTH),
    formula("s_legs = bc_width/max(n_legs - 1, 1)", "spacing of the vertical legs", dimension=LENGTH),
    formula("s_cross = bc_depth/(n_cross + 1)", "spacing of the horizontal legs", dimension=LENGTH),
    formula("s_side = jd/(n_side + 1)", "spacing of the side bars", dimension=LENGTH),
    formula("face_rows_max = max(hb/(200*mm), 1)", "rows that fit in a quarter of the depth", _PRACTICE, UNVERIFIED),
    formula("b_inside = tw - 2*(cover + 25*mm)", "width inside the hoops and side bars", _PRACTICE, UNVERIFIED, LENGTH),
    constant(
        "diagonal_inset",
        DIAGONAL_INSET,
        "from a face of the lintel to the centre of a diagonal group",
        _PRACTICE,
        UNVERIFIED,
        LENGTH,
    ),
    formula(
        "sin_alpha = (hb - 2*diagonal_inset)/sqrt(ln**2 + (hb - 2*diagonal_inset)**2)", "sine of the diagonals' slope"
    ),
]


def _strength_and_steel(bending: str, steel: str, hoops: str, basis: Basis) -> list[Provision]:
    return [
        formula(
            "M_diagonal = phi_max*fy_diagonal*A_diagonal*sin_alpha*ln if diagonal else 0",
            "design moment strength that the diagonals give at each end",
            dimension=MOMENT,
        ),
        formula(
            "M_faces = phi_max*fy*A_face*jd",
            "design moment strength of the top and bottom bars",
            bending,
            CHECKED,
            MOMENT,
        ),
        formula("M_lintel = M_faces + M_diagonal", "design moment strength of the lintel", bending, CHECKED, MOMENT),
        formula(
            "A_bending = (max(Mu - M_diagonal, Mu_middle) if diagonal else Mu)/(phi_max*fy*jd)",
            "steel that bending needs at each face",
            bending,
            CHECKED,
            STEEL,
        ),
        formula(
            "A_face_req = max(A_bending, A_face_diagonal if diagonal else A_face_min)",
            "steel needed at each face",
            steel,
            basis,
            STEEL,
            settable=True,
        ),
        formula(
            "rho_stirrup_req = rho_confining*bc_width/tw if diagonal else max(rho_stirrup_shear, rho_stirrup_min)",
            "stirrups needed; with diagonals they confine the whole section",
            hoops,
            UNVERIFIED,
            FRACTION,
        ),
    ]


def _conventional(bars: str, hoops: str, shear: str, size: str, basis: Basis) -> list[Provision]:
    """The rules of a special frame beam, by the clauses on its bars, its hoops, its shear and its size."""
    return [
        formula(
            "rho_face_max = 0.025 if fy <= 420*MPa else 0.02", "greatest steel ratio at each face", bars, UNVERIFIED
        ),
        formula("T_probable = 1.25*fy*A_face", "probable force in the top or bottom bars", shear, basis, FORCE),
        formula(
            "Mpr_lintel = T_probable*max(d - T_probable/(1.7*fc*tw), jd)",
            "probable moment strength of the lintel",
            shear,
            basis,
            MOMENT,
        ),
        formula("V_capacity = 2*Mpr_lintel/ln + V_gravity", "shear with both ends yielding", shear, basis, FORCE),
        formula(
            "V_lintel = max(V_capacity, Vu) if special else Vu",
            "design shear of the lintel",
            shear,
            basis,
            FORCE,
            settable=True,
        ),
        formula(
            "hoop_factor = 6 if fy <= 420*MPa else 5 if fy <= 550*MPa else 4",
            "tie spacing over db, by grade",
            hoops,
            basis,
        ),
        formula(
            "s_stirrup_max = min(150*mm, hoop_factor*db) if diagonal else min(150*mm, hoop_factor*db, d/4)",
            "greatest spacing of stirrups",
            hoops,
            basis,
            LENGTH,
            settable=True,
        ),
        constant("s_legs_max", 0.35, "greatest spacing of a stirrup's legs", hoops, basis, LENGTH),
        formula("b_lintel_min = min(0.3*hb, 250*mm)", "least width of a slender lintel", size, basis, LENGTH),
    ]


def _distributed(clause: str) -> list[Provision]:
    return [
        constant("rho_stirrup_min", 0.0025, "least stirrups", clause, UNVERIFIED, FRACTION),
        constant("rho_side_min", 0.0025, "least steel along the two side faces", clause, UNVERIFIED, FRACTION),
        constant("s_side_max", 0.3, "greatest spacing of side bars", clause, UNVERIFIED, LENGTH),
        formula(
            "A_side_req = rho_side_min*tw*n_side*s_side/2", "steel needed on each side face", clause, UNVERIFIED, STEEL
        ),
        formula(
            "A_face_diagonal = 0.001*tw*hb", "least steel at each face, with diagonals", _PRACTICE, UNVERIFIED, STEEL
        ),
    ]


def _diagonal(strength: str, confinement: str, basis: Basis) -> list[Provision]:
    return [
        formula(
            "diagonals_allowed = ln < 4*hb and hb > 3*diagonal_inset",
            "1 if diagonal bars may be used",
            strength,
            basis,
            zero_allowed=True,
        ),
        constant("phi_diagonal", 0.85, "strength factor of diagonal bars", strength, basis),
        formula(
            "A_diagonal_req = Vu/(2*phi_diagonal*fy_diagonal*sin_alpha)",
            "steel needed in each diagonal",
            strength,
            basis,
            STEEL,
        ),
        formula(
            "V_diagonals = 2*phi_diagonal*A_diagonal*fy_diagonal*sin_alpha",
            "design shear strength of the diagonals",
            strength,
            basis,
            FORCE,
        ),
        constant("n_diagonal_min", 4, "least bars in each diagonal group", strength, basis),
        formula(
            "rho_confining = max(0.09, 0.3*(tw*hb/(bc_width*bc_depth) - 1))*fc/fyt_confining",
            "least confining steel",
            confinement,
            basis,
            FRACTION,
        ),
        formula(
            "Ash_horizontal_req = rho_confining*s_stirrup*bc_depth",
            "area of horizontal legs needed at each stirrup",
            confinement,
            basis,
            STEEL,
        ),
        constant("s_confining_max", 0.2, "greatest spacing of confining legs, each way", confinement, basis, LENGTH),
    ]


def _stirrups(phi: str, clause: str, basis: Basis) -> list[Provision]:
    """The concrete is given no share of the shear."""
    return [
        formula(
            f"rho_stirrup_shear = V_lintel/({phi}*tw*d*fyt_shear)",
            "stirrups for the whole shear",
            clause,
            basis,
            FRACTION,
            settable=True,
        ),
        formula(
            f"V_stirrups = {phi}*rho_stirrup*fyt_shear*tw*d",
            "design shear strength of the stirrups",
            clause,
            basis,
            FORCE,
        ),
    ]


def _aci(clause: str) -> str:
    return f"ACI 318-19 {clause}"


_REQUIRED, _DIAGONAL_STRESS = "1 if diagonal bars are required", "yield stress counted in diagonal bars"
_WITH, _WITHOUT = "greatest shear with diagonals", "greatest shear without diagonals"
_MINIMUM, _MAXIMUM = "least steel at each face", "greatest steel at each face"

ACI = [
    *_SECTION,
    *_strength_and_steel(_aci("18.6"), _aci("18.6.3"), _aci("18.6.5, 18.10.7.4"), CHECKED),
    *_conventional(_aci("18.6.3.1"), _aci("18.6.4, Table 18.10.7.4"), _aci("18.6.5.1"), _aci("18.6.2.1"), CHECKED),
    *_distributed(_aci("9.7.2.3, 18.10.2.1")),
    *_diagonal(_aci("18.10.7.4"), _aci("18.10.7.4"), CHECKED),
    *_stirrups("0.75", _aci("18.6.5.2, 22.5.8.5"), CHECKED),
    formula(
        "diagonals_required = special and ln < 2*hb and Vu >= 0.33*root_fc*tw*hb", _REQUIRED, _aci("18.10.7.2"), CHECKED
    ),
    formula(
        "fy_diagonal = min(fy, 690*MPa if special else 420*MPa)",
        _DIAGONAL_STRESS,
        _aci("Table 20.2.2.4(a)"),
        UNVERIFIED,
        STRESS,
    ),
    formula("V_diagonal_max = phi_diagonal*0.83*root_fc*tw*hb", _WITH, _aci("18.10.7.4"), CHECKED, FORCE),
    formula("V_lintel_max = 0.75*0.66*root_fc*tw*d", _WITHOUT, _aci("22.5.1.2"), CHECKED, FORCE, settable=True),
    formula(
        "A_face_min = max(0.25*root_fc, 1.4*MPa)/min(fy, 550*MPa)*tw*d",
        _MINIMUM,
        _aci("9.6.1.2"),
        UNVERIFIED,
        STEEL,
        settable=True,
    ),
    formula("A_face_max = rho_face_max*tw*d", _MAXIMUM, _aci("18.6.3.1"), UNVERIFIED, STEEL),
]

_COUPLING, _BEAMS, _SHEAR = "UBC 97 1921.6.10", "Syrian code 2012, beams", "Syrian code 2012, shear"
SYRIAN = [
    *_SECTION,
    *_strength_and_steel(_BEAMS, _BEAMS, _COUPLING, UNVERIFIED),
    *_conventional("UBC 97 1921.3.2", "UBC 97 1921.3.3", "UBC 97 1921.3.4", _aci("18.6.2.1"), UNVERIFIED),
    *_distributed(_COUPLING),
    # UBC 97 ties each diagonal group by itself. The later rule, which confines the whole section, stands in.
    *_diagonal(_COUPLING, _aci("18.10.7.4"), UNVERIFIED),
    *_stirrups("phi_shear", _SHEAR, UNVERIFIED),
    formula(
        "diagonals_required = ln < 4*d and Vu > 0.33*root_fc*tw*d", _REQUIRED, _COUPLING, UNVERIFIED, zero_allowed=True
    ),
    formula("fy_diagonal = min(fy, 420*MPa)", _DIAGONAL_STRESS, _COUPLING, UNVERIFIED, STRESS),
    formula("V_diagonal_max = phi_diagonal*0.83*root_fc*tw*d", _WITH, _COUPLING, UNVERIFIED, FORCE),
    formula("V_lintel_max = phi_shear*tau_max*tw*d", _WITHOUT, _SHEAR, UNVERIFIED, FORCE),
    formula("A_face_min = 0.9*MPa/fy*tw*d", _MINIMUM, _BEAMS, CHECKED, STEEL, settable=True),
    formula("mu_b = 455*MPa/(630*MPa + fy)*fc/fy", "balanced steel ratio", _BEAMS, CHECKED, FRACTION),
    formula("A_face_max = min(0.75*mu_b, rho_face_max)*tw*d", _MAXIMUM, _BEAMS, CHECKED, STEEL, settable=True),
]

ACI_CLAUSES = coupling_beam_checks.clauses(
    strength="18.10.7",
    side_bars="9.7.2.3, 25.2",
    width="18.10.7.1",
    choice="18.10.7.2, 18.10.7.3",
    bars="18.6.3",
    hoops="18.6.4",
    shear="18.6.5",
    diagonals="18.10.7.4(a), (b)",
    each_group="18.10.7.4(c)",
    whole_section="18.10.7.4(d)",
    anchorage="18.10.2.5",
)
SYRIAN_CLAUSES = coupling_beam_checks.clauses(
    strength=_BEAMS,
    side_bars=_COUPLING,
    width=_aci("18.10.7.1"),
    choice=_COUPLING,
    bars=_BEAMS,
    hoops="UBC 97 1921.3.3",
    shear="UBC 97 1921.3.4",
    diagonals=_COUPLING,
    each_group=_COUPLING,
    whole_section=_aci("18.10.7.4(d)"),
    anchorage=_COUPLING,
)
