"""The checks of a coupling beam (a lintel), and the clauses that they enforce. Both standards share them."""

from collections.abc import Iterator, Mapping

from zilzal._core.clauses import COUPLING_BEAMS, OUTSIDE_WALLS, Clause, checked, not_applicable, unevaluated
from zilzal._core.provisions import Calculation, CodeCheck, detailing, size, strength

_RELIEVE = "Thicken the wall, deepen the lintel, or lower analysis.stiffness.lintels."
_MORE = "Use more or thicker bars."
_HEAVIER = "Use thicker or closer stirrups."
_MORE_LEGS = "Give the stirrups more legs."
_CROSS_TIES = "Give more or thicker 'cross_ties' with the stirrups."
_SHEAR, _MAXIMUM_SHEAR = "Shear strength of the lintel", "Greatest shear for the lintel"
_LEG_SPACING = "Spacing of the stirrups' legs"

CONVENTIONAL_SHEAR = size("lintel.shear-limit", "V_lintel <= V_lintel_max", _MAXIMUM_SHEAR, _RELIEVE)
CONVENTIONAL_STEEL = size(
    "lintel.steel-maximum", "A_face <= A_face_max", "Greatest steel in the lintel", _RELIEVE, "A_bending <= A_face_max"
)
ROWS = detailing("lintel.rows", "face_rows <= face_rows_max", "Room for the lintel's top and bottom bars", _RELIEVE)
_BENDING = (
    strength("lintel.bending-strength", "Mu <= M_lintel", "Bending strength of the lintel", _MORE, "bars"),
    strength(
        "lintel.flexure", "A_face >= A_face_req", "Top and bottom steel of the lintel", _MORE, "bars", "Mu <= M_lintel"
    ),
)
_STIRRUPS = strength(
    "lintel.stirrups",
    "rho_stirrup >= rho_stirrup_req",
    "Stirrups of the lintel",
    _HEAVIER,
    "stirrups",
    "Vu <= V_stirrups",
)
_EITHER = (
    ROWS,
    detailing(
        "lintel.stirrup-spacing",
        "s_stirrup <= s_stirrup_max",
        "Spacing of the lintel's stirrups",
        "Use a closer spacing.",
    ),
    detailing("lintel.legs", "n_legs >= n_legs_min", "Legs of the lintel's stirrups", _MORE_LEGS),
    detailing("lintel.held-bars", "n_row >= n_legs", "A bar for each leg of the stirrups", "Use more bars."),
    detailing("lintel.side-spacing", "s_side <= s_side_max", "Spacing of the lintel's side bars", "Use more bars."),
)
_SIDE_STEEL = detailing("lintel.side-steel", "A_side >= A_side_req", "Side steel of the lintel", _MORE)
_CONVENTIONAL = (
    detailing(
        "lintel.diagonals-required",
        "diagonal >= diagonals_required",
        "Diagonal bars where required",
        "Add diagonal bars.",
    ),
    CONVENTIONAL_SHEAR,
    CONVENTIONAL_STEEL,
    strength("lintel.shear-strength", "Vu <= V_stirrups", _SHEAR, _HEAVIER, "stirrups"),
    detailing("lintel.leg-spacing", "s_legs <= s_legs_max", _LEG_SPACING, _MORE_LEGS),
)
_CAPACITY_SHEAR = strength(
    "lintel.capacity-shear",
    "V_lintel <= V_stirrups",
    "Shear of the lintel with both ends yielding",
    _HEAVIER,
    "stirrups",
)
_WIDTH = detailing("lintel.width", "tw >= b_lintel_min", "Width of a slender lintel", "Thicken the wall.")
_DIAGONAL = (
    size("lintel.shear-limit", "Vu <= V_diagonal_max", _MAXIMUM_SHEAR, _RELIEVE),
    strength("lintel.shear-strength", "Vu <= V_diagonals", _SHEAR, "Use more or thicker diagonal bars.", "diagonals"),
    strength("lintel.diagonals", "A_diagonal >= A_diagonal_req", "Diagonal steel", _MORE, "diagonals"),
    detailing("lintel.diagonal-count", "n_diagonal >= n_diagonal_min", "Bars in each diagonal", "Use more bars."),
    detailing("lintel.room", "b_diagonals <= b_inside", "Room for the diagonal bars", _RELIEVE),
    strength("lintel.mid-span", "Mu_middle <= M_faces", "Bending strength where the diagonals cross", _MORE, "bars"),
    detailing(
        "lintel.cross-ties",
        "Ash_horizontal >= Ash_horizontal_req",
        "Confinement of the lintel: horizontal legs",
        _CROSS_TIES,
    ),
    detailing("lintel.leg-spacing", "s_legs <= s_confining_max", _LEG_SPACING, _MORE_LEGS),
    detailing(
        "lintel.cross-tie-spacing", "s_cross <= s_confining_max", "Spacing of the lintel's cross-ties", _CROSS_TIES
    ),
    detailing("lintel.held-side-bars", "n_side >= n_cross", "A side bar for each cross-tie", "Use more bars."),
    detailing(
        "lintel.held-diameter", "d_held >= d_leg", "Bars as thick as the legs that hold them", "Use thicker bars."
    ),
)


def applicable(beam: Calculation, bars_given: bool) -> Iterator[CodeCheck]:
    """The checks of a coupling beam whose steel is bound in the calculation."""
    if beam("diagonal"):
        yield from (*_DIAGONAL, *_BENDING, _as_detailing(_STIRRUPS))  # the stirrups only confine
    else:
        for check in _CONVENTIONAL:
            yield _as_detailing(check) if bars_given and check is CONVENTIONAL_STEEL else check
        if beam("special"):
            yield _CAPACITY_SHEAR
        if beam("special") and beam("slender_lintel"):
            yield _WIDTH
        yield from (*_BENDING, _STIRRUPS)
    yield from _EITHER
    if beam("n_side"):
        yield _SIDE_STEEL


def _as_detailing(check: CodeCheck) -> CodeCheck:
    return detailing(check.id, check.condition, check.title, check.remedy)


_NO_DIAGONALS, _ONLY_DIAGONALS = "No coupling beam has diagonal bars.", "Every coupling beam has diagonal bars."


def clauses(**numbers: str) -> tuple[Clause, ...]:
    """`numbers` gives one standard's clause for each subject. A beam that is not designed leaves every check open."""
    return tuple(
        clause._replace(checks=(*clause.checks, "lintel.design")) if clause.checks else clause
        for clause in _clauses(numbers)
    )


def _clauses(numbers: Mapping[str, str]) -> tuple[Clause, ...]:
    return (
        checked(
            numbers["strength"],
            "Coupling beams: strength in bending and shear",
            "lintel.bending-strength lintel.mid-span lintel.shear-strength lintel.shear-limit",
            [COUPLING_BEAMS],
        ),
        checked(
            numbers["side_bars"],
            "Coupling beams: side bars, and room for the bars",
            "lintel.side-spacing lintel.side-steel lintel.rows",
            [COUPLING_BEAMS],
        ),
        checked(
            numbers["width"],
            "Slender coupling beams: width",
            "lintel.width",
            [COUPLING_BEAMS],
            "No coupling beam of a special wall is slender.",
        ),
        checked(
            numbers["choice"],
            "Coupling beams: where diagonal bars are required or allowed",
            "lintel.diagonals-required lintel.diagonals-allowed",
            [COUPLING_BEAMS],
            _ONLY_DIAGONALS,
        ),
        checked(
            numbers["bars"],
            "Coupling beams: least and greatest steel",
            "lintel.flexure lintel.steel-maximum",
            [COUPLING_BEAMS],
        ),
        checked(
            numbers["hoops"],
            "Coupling beams: hoops",
            "lintel.stirrups lintel.stirrup-spacing lintel.legs lintel.leg-spacing lintel.held-bars",
            [COUPLING_BEAMS],
        ),
        checked(
            numbers["shear"],
            "Coupling beams: shear with both ends yielding",
            "lintel.capacity-shear",
            [COUPLING_BEAMS],
            "Every coupling beam has diagonal bars, or the walls are ordinary.",
        ),
        checked(
            numbers["diagonals"],
            "Diagonal bars of coupling beams",
            "lintel.diagonals lintel.diagonal-count lintel.room",
            [COUPLING_BEAMS],
            _NO_DIAGONALS,
        ),
        not_applicable(
            numbers["each_group"], "Ties round each diagonal group", "The whole section is confined instead."
        ),
        checked(
            numbers["whole_section"],
            "Confinement of a coupling beam's whole section",
            "lintel.cross-ties lintel.cross-tie-spacing lintel.held-side-bars lintel.held-diameter",
            [COUPLING_BEAMS],
            _NO_DIAGONALS,
        ),
        unevaluated(numbers["anchorage"], "Anchorage of the bars of coupling beams", OUTSIDE_WALLS, [COUPLING_BEAMS]),
    )
