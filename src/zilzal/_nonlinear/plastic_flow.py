"""The structure's response to a unit of loading, with the plastic flow that keeps its hinges on their surfaces."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Floats, Ints
from zilzal._nonlinear.active_set import ActiveSet
from zilzal._nonlinear.elastic import ElasticStructure
from zilzal._nonlinear.hinges import YieldSurfaces
from zilzal._nonlinear.influence import Influences
from zilzal._nonlinear.padded import padded


class Control(NamedTuple):
    """A load pattern, and the elastic response to as much of it as makes its control displacement one."""

    pattern: Floats  # for a base shear of one; the control displacement is the one on which it works
    shear: float
    displacements: Floats
    forces: Floats


class StepLoad(NamedTuple):
    """What a step of one applies: a control displacement, or unbalanced forces with that displacement held."""

    control: Control | None  # there is none under gravity
    displacement: float
    floor_loads: Floats | None = None
    on_planes: Floats | None = None


class Rates(NamedTuple):
    """What a step of one changes."""

    planes: Ints  # those that were allowed to flow
    flow: Floats  # their plastic multipliers
    hinges: Floats
    floors: Floats
    forces: Floats
    shear: float
    loading: Floats  # of every plane, over its size


class PlasticFlow:
    def __init__(self, elastic: ElasticStructure, surfaces: YieldSurfaces) -> None:
        self.elastic = elastic
        self.surfaces = surfaces
        self.normals = padded(surfaces.normals)
        self.to_hinges = padded(sparse.csr_array(surfaces.flow.T))
        self._to_loading = sparse.csr_array(sparse.diags_array(1 / surfaces.size) @ surfaces.normals)
        self._influences = Influences(elastic, self.normals)

    def control_by(self, pattern: Floats) -> Control:
        displacements = self.elastic.displacements(pattern)
        shear = 1 / float(pattern @ self.elastic.floors(displacements))
        return Control(pattern, shear, shear * displacements, self.elastic.forces(shear * displacements))

    def rates(self, action: StepLoad, planes: Ints, slack: Floats | float, slope: Floats, active: ActiveSet) -> Rates:
        """The response if only `planes` can flow, each after it has taken its `slack` of force.

        M = Z + H + c c' / V. Z is the influences, and H the `slope` of each backbone. The last term holds the control
        displacement: c is the force that a unit of it puts on each plane, and V its base shear.
        """
        control = action.control
        normals = self.normals.take(planes)
        self._influences.include(planes)
        coupling = np.zeros(len(slope))
        if control:
            coupling[planes] = normals.times(control.forces)

        def matrix(rows: Ints, columns: Ints) -> Floats:
            block = self._influences.between(rows, columns)
            if control:
                block += np.multiply.outer(coupling[rows] / control.shear, coupling[columns])
            row, column = (rows[:, None] == columns).nonzero()
            block[row, column] += slope[rows[row]]
            return block

        load = action.displacement * coupling[planes] - slack
        if action.floor_loads is not None:
            load += normals.times(self._response(action, np.zeros(normals.width))[1])
        if action.on_planes is not None:
            load += action.on_planes[planes]
        flow = active.solve(planes, load, matrix)
        floors, forces, shear = self._response(action, normals.transposed_times(flow))
        loading = self._to_loading @ forces
        if action.on_planes is not None:
            loading += action.on_planes / self.surfaces.size
        return Rates(planes, flow, self.to_hinges.take(planes).transposed_times(flow), floors, forces, shear, loading)

    def _response(self, action: StepLoad, plastic_deformations: Floats) -> tuple[Floats, Floats, float]:
        """The floors' displacements, the basic forces and the base shear."""
        fixed_end = self.elastic.basic @ plastic_deformations
        displacements = self.elastic.displacements(action.floor_loads, fixed_end)
        shear = 0.0
        if control := action.control:
            missing = action.displacement - float(control.pattern @ self.elastic.floors(displacements))
            displacements += missing * control.displacements
            shear = missing * control.shear
        return self.elastic.floors(displacements), self.elastic.forces(displacements, fixed_end), shear
