"""The building as a pushover sees it: wide columns, effective stiffness, and its own share of live load."""

import copy
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from zilzal._building.gravity import floor_loads
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import BuildingModel
from zilzal._building.options import Direction
from zilzal._building.wall_frames import in_one_row
from zilzal._building.weights import FloorWeights, weigh
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.provisions import Calculation
from zilzal._core.text import message
from zilzal._core.trace import Traced
from zilzal._mechanics.condensed import condense
from zilzal._mechanics.diaphragms import Diaphragms, geometric_stiffness
from zilzal._mechanics.frame import Force
from zilzal._mechanics.modes import find_modes
from zilzal._nonlinear.elastic import ElasticStructure, elastic_structure, storey_springs
from zilzal._studies.binding import seismic_weights

_Member = TypeVar("_Member", Wall, Column, Beam)


class PushoverModel:
    def __init__(
        self, drawn: BuildingModel, code: SeismicCode | None, standard: Calculation, direction: Direction
    ) -> None:
        _refuse_what_cannot_be_pushed(drawn)
        self._standard, drawn_weights = standard, weigh(drawn)
        self.used: dict[str, Traced] = {"gravity_live": standard["gravity_live"]}
        self.weights = seismic_weights(drawn, drawn_weights, code)
        self.gravity = drawn_weights.gravity(standard("gravity_live"))
        self._floor_loads, self.warnings = floor_loads(drawn, drawn_weights) if drawn.is_drawn else ([], [])
        options = replace(drawn.analysis, wall_model="wide-column", directions=(direction,))
        self.building = replace(drawn, analysis=options, loads=())
        if drawn.is_drawn and drawn.pushover.stiffness == "asce41":
            self.building = self._with_effective_stiffness()
        self.floors = self._floors(p_delta=drawn.pushover.gravity)
        self.control = len(drawn.storeys) - 1  # the floor whose displacement is the roof's
        self.finite_elements, self.modes = self.floors.model.finite_elements, find_modes(self.floors)
        if self.finite_elements:
            self.warnings += [
                replace(d, _remedy=message("A pushover has no other model."))
                for d in self.finite_elements.walls.warnings()
            ]

    @property
    def twists(self) -> bool:
        return bool(self.floors.model.motions[2])

    def with_masses(self, weights: FloorWeights, control: int) -> "PushoverModel":
        """The same structure and factors. Loads and displacements are then taken at the new centres of mass."""
        other, gravity = copy.copy(self), self.gravity if self.building.pushover.gravity else None
        other.weights, other.control = weights, control
        other.floors = Diaphragms(self.floors.model, weights, self.building.heights, gravity)
        other.modes = find_modes(other.floors)
        other.elastic = self.elastic.at_points(weights.centre - self.floors.model.reference)
        return other

    def _floors(self, p_delta: bool) -> Diaphragms:
        condensed = condense(self.building, self.weights.centre)
        assert condensed is not None
        return Diaphragms(condensed, self.weights, self.building.heights, self.gravity if p_delta else None)

    def under_gravity(self, floors: Diaphragms) -> tuple[Floats, Floats]:
        """Each element's end forces, and the sagging moments to add between them."""
        assert floors.model.finite_elements is not None
        loaded = floors.model.finite_elements.loaded(self._floor_loads, floors.sway_at_reference)
        shares = np.array([1.0, self._standard("gravity_live")])
        return np.tensordot(shares, loaded.end_forces, 1), np.tensordot(shares, loaded.sagging, 1)

    def _factor(self, calculation: Calculation, symbol: str) -> float:
        self.used.setdefault(symbol, calculation[symbol])
        return calculation(symbol)

    def _with_effective_stiffness(self) -> BuildingModel:
        """A member with a given hinge, or with factors of its own, stays as the linear analysis has it."""
        building, axial = self.building, {}
        if any(column.reinforcement.bars for plan in building.plans for column in plan.columns):
            floors = self._floors(p_delta=False)
            assert floors.model.finite_elements is not None
            forces = self.under_gravity(floors)[0][:, 0, Force.AXIAL]
            axial = {(p.member.name, p.storey): forces[p.first] for p in floors.model.finite_elements.assembly.parts}

        def cracked(member: _Member, storey: int) -> _Member:
            bare = isinstance(member, Column) and not member.reinforcement.bars
            if (
                member.hinge.moment
                or member.stiffness.bending
                or bare
                or (isinstance(member, Beam) and not member.reinforcement.top)
            ):
                return member
            calculation = self._standard
            if isinstance(member, Column):
                calculation = calculation.where(
                    N_gravity=axial[member.name, storey], Ag=member.shape.area, fc=member.material.fc
                )
            return replace(
                member,
                stiffness=replace(member.stiffness, bending=self._factor(calculation, f"{member.kind}_stiffness")),
            )

        storeys = tuple(
            replace(
                storey,
                plan=replace(
                    storey.plan,
                    walls=tuple(cracked(each, index) for each in storey.plan.walls),
                    columns=tuple(cracked(each, index) for each in storey.plan.columns),
                    beams=tuple(cracked(each, index) for each in storey.plan.beams),
                ),
            )
            for index, storey in enumerate(building.storeys)
        )
        factors = building.analysis.stiffness
        if any(wall.openings and not wall.coupling_beam_hinge.moment for plan in building.plans for wall in plan.walls):
            factors = replace(factors, lintels=self._factor(self._standard, "beam_stiffness"))
        return replace(building, storeys=storeys, analysis=replace(building.analysis, stiffness=factors))

    @cached_property
    def elastic(self) -> ElasticStructure:
        building = self.building
        softening = building.pushover.gravity * geometric_stiffness(self.gravity, self.weights.centre, building.heights)
        matrices = (
            self.finite_elements.matrices()
            if self.finite_elements
            else storey_springs(np.array([s.stiffness for s in building.storeys]))
        )
        return elastic_structure(matrices, self.floors.model.active, softening)


def _refuse_what_cannot_be_pushed(building: BuildingModel) -> None:
    if not building.is_drawn and building.storeys[0].stiffness is None:
        remedy = message("Draw the members, or give each storey a 'stiffness' and a 'strength'.")
        raise refuse(message("The storeys have no stiffness to push."), remedy, ("storeys",))
    for wall in (wall for plan in building.plans for wall in plan.walls):
        if in_one_row(wall) is None:
            cause = message(
                "Wall {name} has openings one above another, which a pushover cannot represent.", name=wall.name
            )
            raise refuse(
                cause, message("Draw them as one opening, which is on the safe side."), (*wall.path, "openings")
            )
