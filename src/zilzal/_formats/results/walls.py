"""Wall designs as JSON data."""

from zilzal._core import units
from zilzal._core.trace import Status, values_of
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._formats.results.members import by_name
from zilzal._studies.outcome import Outcome
from zilzal._studies.wall_design import DesignedWall


def design(outcome: Outcome, encode: Encoder) -> Json:
    standard = outcome.design.standard
    entries = ((w.design.panel.wall.name, w.design.panel.storey, _wall(w, encode)) for w in outcome.design.walls)
    return {"standard": standard and standard.id, "walls": by_name(outcome, entries)}


def _wall(wall: DesignedWall, encode: Encoder) -> Json:
    design = wall.design
    scope, given = design.scope, design.panel.wall.reinforcement
    steel = {"ends": design.ends, "vertical": design.vertical, "horizontal": design.horizontal, "ties": design.ties}
    return {
        "status": "fail" if any(check.status is Status.FAIL for check in design.checks) else "pass",
        "boundary_steel": encode.value(scope["As_req"]),
        "boundary_ratio": encode.value(scope["rho_req"]),
        "strength_steel": encode.value(scope["As_strength"]),
        "provided_steel": encode.value(scope["As"]) if design.ends else None,
        "N": encode.numbers(design.axial, units.FORCE),
        "M": encode.numbers(design.moment, units.MOMENT),
        "V": encode.value(scope["Vu"]),
        "case": wall.case,
        "combination": wall.combination.name,
        "at": "head" if design.at_head else "foot",
        "end_column": {"length": encode.value(scope["le"]), "width": encode.value(scope["be"])},
        "reinforcement": {part: bars and str(bars) for part, bars in steel.items()},
        "given": [part for part in steel if getattr(given, part)],
        "web_steel_counted": design.web_counted,
        "confined": bool(scope("confined")),
        "tied_length": encode.value(scope["l_tied"]),
        "steps": encode.steps([scope["As_req"], scope["c_n"], scope["confined"], *values_of(design.checks)]),
    }
