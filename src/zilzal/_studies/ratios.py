"""The checks that weigh a demand against a capacity. The others are rules of detailing, regularity and method.

Bars that Zilzal chooses always just suffice, so the checks of steel tell something only where the file gives it.
"""

from collections.abc import Iterator

from zilzal._core.trace import Check
from zilzal._design.coupling_beams import CouplingBeamDesign
from zilzal._design.walls import WallDesign
from zilzal._studies.result import AnalysisResult

OF_SIZES = {
    "drift", "drift.elastic", "stability.limit", "wall.boundary-ratio", "wall.shear-limit", "wall.axial",
    "wall.axial-seismic", "wall.drift-capacity", "section.axial", "lintel.shear-limit", "lintel.steel-maximum",
    "wall.weak-shear", "wall.buckling",
}  # fmt: skip
OF_STEEL = {
    "wall.flexure", "wall.shear", "wall.tension", "section.flexure", "lintel.flexure", "lintel.stirrups",
    "lintel.diagonals", "lintel.capacity-shear", "lintel.mid-span", "wall.sliding", "wall.weak-axis",
    "wall.biaxial", "wall.slenderness", "section.flange",
}  # fmt: skip
# These also enforce a minimum of steel, so each is weighed by the check of strength alone.
_STRENGTH_OF = {
    "wall.shear": "wall.shear-strength",
    "lintel.flexure": "lintel.bending-strength",
    "lintel.stirrups": "lintel.shear-strength",
}


def demand_ratios(result: AnalysisResult, ids: set[str]) -> Iterator[tuple[float, Check]]:
    """Demand over capacity. A check that also enforces a least or a greatest steel is weighed by its forces alone."""
    walls = [(each.design.checks, _of_wall(each.design)) for each in result.design.walls]
    coupling_beams = [
        (each.design.checks, _of_lintel(each.design, bool(each.coupling_beam.wall.coupling_beam_reinforcement.bars)))
        for each in result.design.coupling_beams
    ]
    by_forces = {
        _place(check): ratios[check.id]
        for checks, ratios in walls + coupling_beams
        for check in checks
        if check.id in ratios
    }
    strengths = {_place(check): check for check in result.checks if check.id in _STRENGTH_OF.values()}
    for check in (check for check in result.checks if check.id in ids):
        weighed = strengths.get((_STRENGTH_OF.get(check.id, ""), check.subject, check.storey), check)
        if (ratio := by_forces.get(_place(check), weighed.utilisation)) is not None:
            yield ratio, check


def _place(check: Check) -> tuple[str, str, str | None]:
    return check.id, check.subject, check.storey


def _of_wall(design: WallDesign) -> dict[str, float | None]:
    wall, given = design.calculation, design.panel.wall.reinforcement
    return {"wall.boundary-ratio": None if given.ends else wall("As_strength") / (wall("rho_end_max") * wall("Ae"))}


def _of_lintel(design: CouplingBeamDesign, bars_given: bool) -> dict[str, float | None]:
    if design.diagonals:  # they take the shear, and the stirrups only confine
        return {"lintel.stirrups": None}
    coupling_beam = design.calculation
    return {"lintel.steel-maximum": None if bars_given else coupling_beam("A_bending") / coupling_beam("A_face_max")}
