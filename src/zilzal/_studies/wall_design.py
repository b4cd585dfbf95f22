"""Hands the combined forces of walls, piers, sections and lintels to the design standard."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel
from zilzal._building.openings import SAME
from zilzal._codes.concrete.base import WallStandard
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.registry import STANDARDS
from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Basis, Check, Status, not_evaluated
from zilzal._core.units import MPA
from zilzal._design.coupling_beams import CouplingBeamDesign
from zilzal._design.facts import segment_calculations
from zilzal._design.flanged import SectionDesign
from zilzal._design.segments import Demands, Piece, WallSegment, stack
from zilzal._design.walls import WallDesign, WallDesigner
from zilzal._mechanics.diaphragms import rigid_body_transform
from zilzal._mechanics.force_recovery import ForceRecovery, PierCut
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._studies import weak_axes
from zilzal._studies.coupling_beam_design import DesignedCouplingBeam, design_coupling_beams, undesigned_coupling_beams
from zilzal._studies.loading import Governing, Loading
from zilzal._studies.section_forces import flanged_section

_NIB, _SHORTEST_PIER = 0.45, 0.295  # m
_WITHOUT_OMEGA0 = 3.0  # the largest in any code's table, for a code that has none
_PLAIN_SHEAR = 0.06  # times root fc: half of what ACI 318 allows concrete, which needs no stirrups


def is_nib(leg: Wall) -> bool:
    """A leg of a section so short that it is concrete without steel of its own."""
    return leg.length <= max(_NIB, 2 * leg.thickness) + contact.TOUCH


class DesignedWall(NamedTuple):
    design: WallDesign
    of_wall: str
    governing: Governing
    axial: float
    moment: float
    demands: Floats  # every pair of axial force and moment


class DesignedSection(NamedTuple):
    design: SectionDesign
    governing: Governing


@dataclass(frozen=True)
class WallsDesigned:
    standard: WallStandard | None = None
    walls: tuple[DesignedWall, ...] = ()
    sections: tuple[DesignedSection, ...] = ()
    coupling_beams: tuple[DesignedCouplingBeam, ...] = ()
    checks: tuple[Check, ...] = ()

    def storey_strengths(self, storeys: int) -> Floats:
        """Nominal shear strength along x and y of the walls and piers of each storey."""
        strengths = np.zeros((storeys, 2))
        for design in (wall.design for wall in self.walls):
            strengths[design.panel.storey] += design.calculation("Vn") * np.square(design.panel.wall.axis)
        return strengths


def choose_standard(building: BuildingModel, code: SeismicCode | None) -> WallStandard | Check:
    """The standard to design by, or the reason that there is none."""
    chosen = building.design.standard or (code and code.design_standard)
    if code is None or code.level is None:
        why = message("The file names no seismic code, so there are no forces to design for.")
    elif code.level != "strength":
        why = message(
            "The forces of {code} are at allowable-stress level; the standards here need strength level.", code=code.id
        )
    elif not chosen:
        why = message("No design standard goes with {code}. Name one under design.standard.", code=code.id)
    else:
        return STANDARDS[chosen](building.design.provisions, building.design.ductility == "special")
    return not_evaluated("wall.design", "Design of the walls", why)


def design_all_walls(
    building: BuildingModel,
    code: SeismicCode,
    standard: WallStandard,
    rows: ForceRecovery,
    action: Action,
    centres: Floats,
    loading: Loading,
) -> WallsDesigned:
    strained = _strained_nibs(rows, loading)
    pieces, panel_of = _pieces(building, rows, strained)
    panels = stack(building, [_piece(building, piece) for piece in pieces])
    demands = _demands(pieces, rows, loading, _in_plane_displacements(panels, action, centres))
    axial, moment = demands.axial, demands.moment
    legs = [tuple(panel_of[pier] for pier in section.piers if pier in panel_of) for section in rows.sections]
    flanged = [flanged_section(*each, rows, loading) for each in zip(rows.sections, legs, strict=True)]
    overstrength = code.calculation.get("Omega0") or _WITHOUT_OMEGA0
    inch_pound = building.units.length in ("in", "ft") or building.units.stress in ("psi", "ksi")
    calculations = segment_calculations(
        standard.calculation.where(Omega0=overstrength), panels, demands, flanged, inch_pound
    )

    # Steel is never added to make the weak axes a lateral system: such a building needs walls.
    shares = weak_axes.weak_axis_shares(rows, action)
    for_weak_axis = ~weak_axes.relies_on_weak_axes(shares)[[panel.storey for panel in panels]]
    designer = WallDesigner(
        standard, panels, calculations, demands, flanged, building.design.count_web_steel, for_weak_axis
    )
    names = [storey.name for storey in building.storeys]
    designs, sections = designer.design(names)
    walls = []
    for index, (design, piece) in enumerate(zip(designs, pieces, strict=True)):
        at = (design.combination, index, int(design.at_head))
        governing = loading.governing(design.combination, piece.row, design.at_head, [Force.MOMENT_MAJOR])
        pairs = np.column_stack([axial[:, index].ravel(), moment[:, index].ravel()])
        walls.append(DesignedWall(design, piece.wall, governing, float(axial[at]), float(moment[at]), pairs))
    whole = [
        DesignedSection(
            each,
            loading.governing(
                each.section.combination[each.demand], row.row, each.section.at_head[each.demand], [Force.MX, Force.MY]
            ),
        )
        for each, row in zip(sections, rows.sections, strict=True)
    ]
    coupling_beams = list(design_coupling_beams(standard, rows.coupling_beams, loading, names))
    results: list[WallDesign | SectionDesign | CouplingBeamDesign] = [
        *designs,
        *sections,
        *(each.design for each in coupling_beams),
    ]
    checks = [
        *(check for each in results for check in each.checks),
        *undesigned_coupling_beams(rows.coupling_beams, names),
        *_left_out(designs, names),
        *(_bare_nib(rows.piers[index], names) for index in sorted(strained - panel_of.keys())),
        *weak_axes.unjudged_ductility(building, shares),
        *_ductility(building, code),
    ]
    return WallsDesigned(standard, tuple(walls), tuple(whole), tuple(coupling_beams), tuple(checks))


def _piece(building: BuildingModel, pier: PierCut) -> Piece:
    drawn = next(wall for wall in building.storeys[pier.storey].plan.walls if wall.name == pier.wall)
    return Piece(pier.member, pier.storey, drawn, _clear_height(pier, drawn), pier.stands_alone)


def _clear_height(pier: PierCut, drawn: Wall) -> float:
    """That of the lowest opening beside a pier, whichever way the wall is modelled."""
    low, high = sorted(drawn.coordinates_of(point)[0] for point in (pier.member.start, pier.member.end))
    beside = [each.height for each in drawn.openings if min(abs(each.end - low), abs(each.offset - high)) <= SAME]
    return min(beside, default=pier.up[1] - pier.up[0])


def _demands(pieces: Sequence[PierCut], rows: ForceRecovery, loading: Loading, displacements: Floats) -> Demands:
    in_plane = [Force.AXIAL, Force.MOMENT_MAJOR, Force.SHEAR_MAJOR]
    gravity, earthquake = loading.parts([piece.row for piece in pieces], in_plane)
    _, moment, shear = np.moveaxis(loading.magnitudes(gravity, earthquake), -1, 0)

    # Across its thickness a wall is one member, whose forces its piers share by length.
    walls = {(part.storey, part.member.name): part for part in rows.parts if isinstance(part.member, Wall)}
    parts = [walls[piece.storey, piece.wall] for piece in pieces]
    across = loading.magnitudes(*loading.parts([p.first for p in parts], [Force.MOMENT_MINOR, Force.SHEAR_MINOR]))
    lengths = np.array([piece.member.length for piece in pieces])
    of_wall = np.array([part.first for part in parts])
    share = lengths / np.bincount(of_wall, lengths)[of_wall]
    weak_moment, weak_shear = np.moveaxis(across, -1, 0) * share[:, None]
    return Demands(
        axial=(gravity + earthquake)[..., 0],
        moment=moment,
        shear=shear,
        gravity=gravity[..., 0],
        weak_moment=weak_moment,
        weak_shear=weak_shear,
        seismic=np.array([bool(combination.seismic) for combination in loading.combinations]),
        design_earthquake=np.array([combination.is_design_earthquake for combination in loading.combinations]),
        displacement=displacements,
    )


def _strained_nibs(rows: ForceRecovery, loading: Loading) -> set[int]:
    """Those whose shear is too much for plain concrete."""
    nibs = [index for index, pier in enumerate(rows.piers) if not pier.stands_alone and is_nib(pier.member)]
    if not nibs:
        return set()
    shears = loading.magnitudes(*loading.parts([rows.piers[i].row for i in nibs], [Force.SHEAR_MAJOR]))
    walls = (rows.piers[index].member for index in nibs)
    strengths = [_PLAIN_SHEAR * math.sqrt(wall.material.fc * MPA) * wall.shape.area for wall in walls]
    return set(np.array(nibs)[shears.max(axis=(0, 2, 3)) > strengths].tolist())


def _pieces(building: BuildingModel, rows: ForceRecovery, strained: set[int]) -> tuple[list[PierCut], dict[int, int]]:
    """The plain walls and the piers, from the bottom up; and which of them each pier became."""
    divided = {(pier.storey, pier.wall) for pier in rows.piers}
    pieces = [
        PierCut(
            part.member, part.storey, part.first, part.member.name, (0.0, building.storeys[part.storey].height), True
        )
        for part in rows.parts
        if isinstance(part.member, Wall) and (part.storey, part.member.name) not in divided
    ]
    nibs = {i for i, p in enumerate(rows.piers) if not p.stands_alone and is_nib(p.member)}
    nibs -= {index for index in strained if rows.piers[index].member.length >= _SHORTEST_PIER}
    nibs -= {pier for section in rows.sections if nibs.issuperset(section.piers) for pier in section.piers}
    pieces = sorted(
        pieces + [pier for i, pier in enumerate(rows.piers) if i not in nibs], key=lambda piece: piece.storey
    )
    position = {piece.row: index for index, piece in enumerate(pieces)}
    return pieces, {index: position[pier.row] for index, pier in enumerate(rows.piers) if index not in nibs}


def _bare_nib(pier: PierCut, names: Sequence[str]) -> Check:
    why = message(
        "It is too short to reinforce, and its shear is too much for plain concrete. Lengthen it, or remove it."
    )
    return not_evaluated("wall.nib", "Shear in a nib", why, pier.member.name)._replace(storey=names[pier.storey])


def _left_out(designs: Sequence[WallDesign], names: Sequence[str]) -> Iterator[Check]:
    for design in designs:
        if design.calculation("as_column") and not design.calculation("joined"):
            why = message("It is so short that the rules for columns apply too; they are not checked.")
            yield not_evaluated("wall.as-column", "Pier as a column", why, design.panel.wall.name)._replace(
                storey=names[design.panel.storey]
            )


def _in_plane_displacements(panels: Sequence[WallSegment], action: Action, centres: Floats) -> Floats:
    storeys = [panel.storey for panel in panels]
    offset = np.array([panel.wall.centre for panel in panels]) - centres[storeys]
    axes = np.array([panel.wall.axis for panel in panels])
    along = (rigid_body_transform(np.eye(3)[:, None], offset[None])[..., :2] * axes).sum(axis=2).T
    worst = np.zeros(len(panels))
    for name, drifts in action.drifts.items():
        terms = along * drifts.at_centre[storeys]
        signed = action.cases[name].loads is not None
        worst = np.maximum(worst, np.abs(terms.sum(axis=1)) if signed else np.abs(terms).sum(axis=1))
    return worst


def _ductility(building: BuildingModel, code: SeismicCode) -> Iterator[Check]:
    if building.design.ductility == "ordinary":
        barred = code.needs_special_walls
        note = (
            message("Ordinary walls are not allowed at this seismicity. Set design.ductility to special.")
            if barred
            else None
        )
        status = Status.FAIL if barred else Status.PASS
        yield Check(
            "wall.ductility", "Ordinary walls allowed", BUILDING, status, code.title, Basis.UNVERIFIED, note=note
        )
