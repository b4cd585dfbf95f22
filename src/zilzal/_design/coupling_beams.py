"""Design of coupling beams (lintels): top and bottom bars with hoops, or two diagonal groups in a confined section."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import Bars, SpacedBars
from zilzal._codes.concrete import coupling_beam_checks
from zilzal._codes.concrete.coupling_beam_checks import CONVENTIONAL_SHEAR, CONVENTIONAL_STEEL, ROWS
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Check, CheckKind, Status, Traced, values_of
from zilzal._core.units import FORCE
from zilzal._design import coupling_beam_bars, detailing
from zilzal._design.result import (
    CrossSection,
    Entry,
    GoverningDemand,
    MaterialQuantities,
    MemberDesign,
    TableRow,
    drawn_names,
    given_bars,
)

MINIMUM_DEPTH = 0.2  # m: with less there is no room for two rows of bars
_CROWDED = (CONVENTIONAL_SHEAR.id, CONVENTIONAL_STEEL.id, ROWS.id)


class CouplingBeam(NamedTuple):
    """One beam in one storey, with its maximum forces over all combinations."""

    name: str
    storey: int
    storey_name: str
    wall: Wall
    span: float
    depth: float
    shear: float
    moment: float
    mid_span_moment: float
    gravity_shear: float  # from the load on the span alone
    governing: GoverningDemand


@dataclass(frozen=True, kw_only=True, eq=False)
class CouplingBeamDesign(MemberDesign):
    kind = "lintels"
    noun = message("Lintel")
    bar_titles = {  # noqa: RUF012 - a class variable of the base
        "bars": message("Top and bottom"),
        "stirrups": message("Stirrups"),
        "diagonals": message("Each diagonal"),
        "cross_ties": message("Cross-ties"),
        "side_bars": message("Each side"),
    }
    is_drawn = False

    bars: Bars
    stirrups: SpacedBars
    diagonals: Bars | None
    cross_ties: Bars | None
    side_bars: Bars | None

    @property
    def has_designed_steel(self) -> bool:
        return not ("diagonals" in self.given or self.given >= {"bars", "stirrups"})

    @property
    def severity(self) -> tuple[float, ...]:
        return (self.calculation("Vu"),)

    def results(self) -> list[Traced]:
        return [self.calculation["diagonals_required"], self.calculation["A_face_req"], *values_of(self.checks)]

    def quantities(self) -> MaterialQuantities:
        return MaterialQuantities(*detailing.coupling_beam_quantities(self))

    def cross_section(self) -> CrossSection:
        return CrossSection(*detailing.coupling_beam_detail(self), self._bar_labels())

    def schedule_rows(self, standard: Text) -> Iterator[TableRow]:
        shear = Entry(message("Shear"), self.calculation("Vu"), FORCE)
        yield TableRow(message("Lintels"), [*self._bar_entries(), shear])

    def json_entries(self) -> Iterator[tuple[str, str, dict[str, Any]]]:
        beam = self.calculation
        strengths = ("V_diagonals", "V_diagonal_max") if self.diagonals else ("V_stirrups", "V_lintel_max")
        entry = {
            "V": beam["Vu"],
            "M": beam["Mu"],
            "face_steel": beam["A_face_req"],
            "diagonal_steel": beam["A_diagonal_req"] if self.diagonals else None,
            "moment_strength": beam["M_lintel"],
            "shear_strength": Amount(min(map(beam, strengths)), FORCE),
            "diagonals_required": bool(beam("diagonals_required")),
            "reinforcement": self.reinforcement,
        }
        yield self.kind, self.name, entry


def design_coupling_beam(standard: Calculation, beam: CouplingBeam) -> CouplingBeamDesign:
    """Diagonals are used where the standard requires them, or where they are allowed and nothing else will do."""
    given = beam.wall.coupling_beam_reinforcement
    material = beam.wall.web_material
    calculation = standard.where(
        ln=beam.span, hb=beam.depth, tw=beam.wall.thickness, fc=material.fc, fy=material.fy, fyt=material.fyt
    ).where(Vu=beam.shear, Mu=beam.moment, Mu_middle=beam.mid_span_moment, V_gravity=beam.gravity_shear)
    allowed = calculation["diagonals_allowed"]
    if not (given.diagonals and allowed.value):
        plain = _reinforced(beam, calculation.where(diagonal=0.0), None)
        if given.diagonals:
            note = message("It is too slender or shallow for them, so it is checked without. Remove them.")
            unused = Check("lintel.diagonals-allowed", "Diagonal bars allowed", beam.name, Status.FAIL, allowed.clause)
            unused = unused._replace(storey=beam.storey_name, note=note, kind=CheckKind.DETAILING, members=plain.drawn)
            return replace(plain, checks=(*plain.checks, unused))
        crowded = any(check.status is Status.FAIL and check.id in _CROWDED for check in plain.checks)
        if given.bars or not allowed.value or not (crowded or plain.calculation("diagonals_required")):
            return plain
    diagonals = given.diagonals or coupling_beam_bars.choose_diagonals(calculation)
    return _reinforced(beam, coupling_beam_bars.with_diagonals(calculation, diagonals), diagonals)


def _reinforced(beam: CouplingBeam, calculation: Calculation, diagonals: Bars | None) -> CouplingBeamDesign:
    given = beam.wall.coupling_beam_reinforcement
    faces = given.bars or coupling_beam_bars.choose_faces(calculation, given)
    calculation = coupling_beam_bars.with_faces(calculation, faces).where(db=(diagonals or faces).thinnest)
    # Stirrups and cross-ties are one cage. Cross-ties are not assumed in stirrups that the file gives.
    stirrups, cross_ties = given.stirrups, given.cross_ties
    if stirrups is None and diagonals:
        stirrups, cross_ties = coupling_beam_bars.choose_confinement(calculation, faces, given)
    stirrups = stirrups or coupling_beam_bars.choose_hoops(calculation)
    side_bars = given.side_bars or coupling_beam_bars.choose_side_bars(calculation, stirrups, cross_ties)
    calculation = coupling_beam_bars.with_cage(calculation, faces, stirrups, cross_ties, side_bars)
    drawn = drawn_names(beam.wall)
    given_keys = given_bars(given)
    rules = coupling_beam_checks.applicable(calculation, bool(given.bars))
    return CouplingBeamDesign(
        name=beam.name,
        storey=beam.storey,
        drawn=drawn,
        given=given_keys,
        governing=beam.governing,
        calculation=calculation,
        checks=tuple(calculation.check(rule, beam.name, beam.storey_name, drawn, given_keys) for rule in rules),
        bars=faces,
        stirrups=stirrups,
        diagonals=diagonals,
        cross_ties=cross_ties,
        side_bars=side_bars,
    )
