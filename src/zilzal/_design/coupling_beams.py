"""Design of coupling beams (lintels): top and bottom bars with hoops, or two diagonal groups in a confined section."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import Bars, CouplingBeamReinforcement, SpacedBars
from zilzal._codes.concrete import lintel_limits
from zilzal._core.provisions import Calculation
from zilzal._core.text import message
from zilzal._core.trace import Check, Status
from zilzal._design import coupling_beam_bars

SHALLOWEST = 0.2  # m: with less there is no room for two rows of bars
_CROWDED = (lintel_limits.CONVENTIONAL_SHEAR.id, lintel_limits.CONVENTIONAL_STEEL.id, lintel_limits.ROWS.id)


class CouplingBeamForces(NamedTuple):
    """The greatest over all combinations."""

    shear: float
    moment: float
    mid_span_moment: float
    gravity_shear: float  # from the load on the span alone


@dataclass(frozen=True)
class CouplingBeamDesign:
    calculation: Calculation
    bars: Bars
    stirrups: SpacedBars
    diagonals: Bars | None
    cross_ties: Bars | None
    side_bars: Bars | None
    checks: tuple[Check, ...]

    @property
    def reinforcement(self) -> dict[str, Bars | SpacedBars | None]:
        """By the keys of the building file."""
        return {
            "bars": self.bars,
            "stirrups": self.stirrups,
            "diagonals": self.diagonals,
            "cross_ties": self.cross_ties,
            "side_bars": self.side_bars,
        }


def design_coupling_beam(
    standard: Calculation, wall: Wall, span: float, depth: float, forces: CouplingBeamForces, name: str, storey: str
) -> CouplingBeamDesign:
    """Diagonals are used where the standard requires them, or where they are allowed and nothing else will do."""
    given, material = wall.coupling_beam_reinforcement, wall.material
    coupling_beam = standard.where(
        ln=span, hb=depth, tw=wall.thickness, fc=material.fc, fy=material.fy, fyt=material.fyt
    )
    coupling_beam = coupling_beam.where(
        Vu=forces.shear, Mu=forces.moment, Mu_middle=forces.mid_span_moment, V_gravity=forces.gravity_shear
    )
    allowed = coupling_beam["diagonals_allowed"]
    if not (given.diagonals and allowed.value):
        plain = _reinforced(coupling_beam.where(diagonal=0.0), given, None, name, storey)
        if given.diagonals:
            note = message("It is too slender or shallow for them, so it is checked without. Remove them.")
            title, clause = "Diagonal bars allowed", allowed.clause
            unused = Check("lintel.diagonals-allowed", title, name, Status.FAIL, clause, storey=storey, note=note)
            return replace(plain, checks=(*plain.checks, unused))
        crowded = any(check.status is Status.FAIL and check.id in _CROWDED for check in plain.checks)
        if given.bars or not allowed.value or not (crowded or plain.calculation("diagonals_required")):
            return plain
    diagonals = given.diagonals or coupling_beam_bars.choose_diagonals(coupling_beam)
    return _reinforced(coupling_beam_bars.with_diagonals(coupling_beam, diagonals), given, diagonals, name, storey)


def _reinforced(
    coupling_beam: Calculation, given: CouplingBeamReinforcement, diagonals: Bars | None, name: str, storey: str
) -> CouplingBeamDesign:
    faces = given.bars or coupling_beam_bars.choose_faces(coupling_beam, given)
    coupling_beam = coupling_beam_bars.with_faces(coupling_beam, faces).where(db=(diagonals or faces).thinnest)
    # Stirrups and cross-ties are one cage. Cross-ties are not assumed in stirrups that the file gives.
    stirrups, cross_ties = given.stirrups, given.cross_ties
    if stirrups is None and diagonals:
        stirrups, cross_ties = coupling_beam_bars.choose_confinement(coupling_beam, faces, given)
    stirrups = stirrups or coupling_beam_bars.choose_hoops(coupling_beam)
    side_bars = given.side_bars or coupling_beam_bars.choose_side_bars(coupling_beam, stirrups, cross_ties)
    coupling_beam = coupling_beam_bars.with_cage(coupling_beam, faces, stirrups, cross_ties, side_bars)
    checks = tuple(coupling_beam.check(limit, name, storey) for limit in lintel_limits.limits(coupling_beam))
    return CouplingBeamDesign(coupling_beam, faces, stirrups, diagonals, cross_ties, side_bars, checks)
