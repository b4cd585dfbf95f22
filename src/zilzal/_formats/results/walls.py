"""Designs of walls, piers, sections and lintels as JSON data."""

from collections.abc import Iterable

from zilzal._core import units
from zilzal._core.trace import Check, Status, any_fail, values_of
from zilzal._design.flanged import Boundary
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._formats.results.members import by_name
from zilzal._studies.coupling_beam_design import DesignedCouplingBeam
from zilzal._studies.loading import Governing
from zilzal._studies.result import AnalysisResult
from zilzal._studies.wall_design import DesignedSection, DesignedWall


def design(result: AnalysisResult, encode: Encoder) -> Json:
    designed = result.design
    failing = {
        (c.subject, c.storey) for each in designed.sections for c in each.design.checks if c.status is Status.FAIL
    }
    names, piers = [storey.name for storey in result.building.storeys], []
    by_wall: dict[tuple[str, int], list[Json]] = {}
    for wall in designed.walls:
        name, storey, entry = wall.design.panel.wall.name, wall.design.panel.storey, _wall(wall, encode)
        if (wall.design.section, names[storey]) in failing:
            entry["status"] = "fail"
        by_wall.setdefault((wall.of_wall, storey), []).append(entry | {"pier": name if name != wall.of_wall else None})
        if name != wall.of_wall:
            piers.append((name, storey, entry))
    # A wall of several piers is shown by its worst.
    walls = ((*key, max(each, key=_severity)) for key, each in by_wall.items())
    sections = ((each.design.section, _section(each, encode)) for each in designed.sections)
    return {
        "standard": designed.standard and designed.standard.id,
        "walls": by_name(result, walls),
        "piers": by_name(result, piers),
        "sections": by_name(result, ((section.name, section.storey, entry) for section, entry in sections)),
        "lintels": by_name(
            result,
            ((e.coupling_beam.name, e.coupling_beam.storey, _lintel(e, encode)) for e in designed.coupling_beams),
        ),
    }


def _severity(pier: Json) -> tuple[bool, float, float]:
    return pier["status"] == "fail", round(pier["boundary_ratio"], 6), pier["V"]


def _verdict(checks: Iterable[Check], governing: Governing) -> Json:
    status = "fail" if any_fail(checks) else "pass"
    return {"status": status, "case": governing.case, "combination": governing.combination.name}


def _wall(wall: DesignedWall, encode: Encoder) -> Json:
    design = wall.design
    calculation, given = design.calculation, design.panel.wall.reinforcement
    steel = {"ends": design.ends, "vertical": design.vertical, "horizontal": design.horizontal, "ties": design.ties}
    ties = design.tie_layout
    if ties.in_web:
        steel["web_ties"] = ties.in_web
    depth = None if design.section else calculation["c_n"]
    return _verdict(design.checks, wall.governing) | {
        "boundary_steel": encode.value(calculation["As_req"]),
        "boundary_ratio": encode.value(calculation["rho_req"]),
        "strength_steel": encode.value(calculation["As_strength"]),
        "provided_steel": encode.value(calculation["As"]) if design.ends else None,
        "N": encode.numbers(wall.axial, units.FORCE),
        "M": encode.numbers(wall.moment, units.MOMENT),
        "V": encode.value(calculation["Vu"]),
        "at": "head" if design.at_head else "foot",
        "section": design.section,
        "end_column": {"length": encode.value(calculation["le"]), "width": encode.value(calculation["be"])},
        "reinforcement": {part: bars and str(bars) for part, bars in steel.items()},
        "legs_along": ties.legs_along,
        "hoops": {"count": ties.hoops, "length": encode.value(calculation["l_hoop"])},
        "given": [part for part in steel if getattr(given, part)],
        "web_steel_counted": design.web_counted,
        "confined": bool(calculation("confined")),
        "tied_length": encode.value(calculation["l_tied"]),
        "neutral_axis": encode.value(calculation["c"]),
        "to_critical_section": encode.value(calculation["z"]),
        "wall_pier": bool(calculation("wall_pier")),
        "steps": encode.steps([calculation["As_req"], depth, calculation["confined"], *values_of(design.checks)]),
    }


def _section(whole: DesignedSection, encode: Encoder) -> Json:
    design, section = whole.design, whole.design.section
    axial, along_x, along_y = section.forces[design.demand]
    return _verdict(design.checks, whole.governing) | {
        "utilisation": design.calculation("section_use"),
        "N": encode.numbers(axial, units.FORCE),
        "Mx": encode.numbers(-along_y, units.MOMENT),
        "My": encode.numbers(along_x, units.MOMENT),
        "at": "head" if section.at_head[design.demand] else "foot",
        "about": encode.numbers(section.centre, units.LENGTH),
        "steel": encode.value(design.calculation["Ast"]),
        "boundaries": [_boundary(each, encode) for each in design.boundaries],
        "steps": encode.steps(values_of(design.checks)),
    }


def _boundary(boundary: Boundary, encode: Encoder) -> Json:
    calculation = boundary.calculation
    return {
        "towards": list(boundary.towards),
        "depth": encode.value(calculation["lw"]),
        "area": encode.value(calculation["Ag"]),
        "N": encode.value(calculation["Pu"]),
        "stress": encode.value(calculation["sigma"]),
        "neutral_axis": encode.value(calculation["c"]),
        "Mn": encode.numbers(boundary.nominal, units.MOMENT),
        "Mpr": encode.numbers(boundary.probable, units.MOMENT),
        "confined": bool(calculation("confined")),
    }


def _lintel(coupling_beam: DesignedCouplingBeam, encode: Encoder) -> Json:
    design, calculation = coupling_beam.design, coupling_beam.design.calculation
    strengths = ("V_diagonals", "V_diagonal_max") if design.diagonals else ("V_stirrups", "V_lintel_max")
    return _verdict(design.checks, coupling_beam.governing) | {
        "V": encode.value(calculation["Vu"]),
        "M": encode.value(calculation["Mu"]),
        "face_steel": encode.value(calculation["A_face_req"]),
        "diagonal_steel": encode.value(calculation["A_diagonal_req"]) if design.diagonals else None,
        "moment_strength": encode.value(calculation["M_lintel"]),
        "shear_strength": encode.numbers(min(map(calculation, strengths)), units.FORCE),
        "diagonals_required": bool(calculation("diagonals_required")),
        "reinforcement": {part: bars and str(bars) for part, bars in design.reinforcement.items()},
        "steps": encode.steps(
            [calculation["diagonals_required"], calculation["A_face_req"], *values_of(design.checks)]
        ),
    }
