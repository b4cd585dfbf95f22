"""A stair roof or plant room, pushed against the main roof to the acceleration that the building gives it."""

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Check, Status
from zilzal._nonlinear.capacity import Capacity
from zilzal._nonlinear.performance import find_point
from zilzal._nonlinear.push import HingedStructure, LateralLoad
from zilzal._studies.pushover.acceptance import Acceptance
from zilzal._studies.pushover.demand import Demand, Earthquake, Point
from zilzal._studies.pushover.modal import spectrum_shears
from zilzal._studies.pushover.model import OrientedModel
from zilzal._studies.pushover.performance_levels import StateAtDemand

_TARGET_DRIFT = 0.1
_TITLE = "Capacity of the roof structure meets its demand"


class RoofStructure:
    def __init__(self, whole: OrientedModel, main: OrientedModel, sense: float) -> None:
        """`whole` has every floor's own mass; `main` has those above its control floor added to that floor."""
        self._whole = whole
        self._main = main
        self._sense = sense
        self._above = slice(main.control + 1, None)
        rises = main.building.elevations[self._above] - main.building.elevations[main.control]
        self._height = float(rises[-1])
        self._shape = rises / rises[-1]
        self._weights = whole.weights.weight[self._above]

    def loading(self, drift: float) -> LateralLoad:
        forces = self._weights * self._shape
        at_top = np.eye(len(forces))[-1]
        return LateralLoad(self._balanced(forces / forces.sum()), self._balanced(at_top), drift * self._height)

    def _balanced(self, forces: Floats) -> Floats:
        """Forces on the upper floors, and their reaction on the control floor."""
        centres = self._main.weights.centre
        control = self._main.control
        loads = np.zeros((len(centres), 3))
        loads[self._above, self._main.axis] = self._sense * forces
        arms = centres - centres[control]
        torque = arms[:, 0] @ loads[:, 1] - arms[:, 1] @ loads[:, 0]
        loads[control] = -loads[:, 0].sum(), -loads[:, 1].sum(), -torque
        return loads

    def _acceleration(self, earthquake: Earthquake, base_shear: float) -> float:
        """The elastic one, in g. Yielding of the building lessens it, but not below the spectrum's plateau."""
        shears, _ = spectrum_shears(self._whole, earthquake)
        elastic = float(shears[self._above][0] / self._weights.sum())
        return min(elastic, max(elastic * base_shear / float(shears[0]), earthquake.peak))

    def assessed(self, structure: HingedStructure, demand: Demand, base_shear: float) -> tuple[StateAtDemand, Check]:
        """Its state at its own demand, by ASCE 41's coefficients; or at the end of its curve, if that comes first."""
        assert demand.earthquake is not None
        history = structure.push(self.loading(_TARGET_DRIFT))
        acceleration = self._acceleration(demand.earthquake, base_shear)
        participation = float(self._weights @ self._shape / (self._weights @ self._shape**2))
        roof = None
        if history.states[-1].roof > 0 and (history.curve[:, 1] > 0).any():
            capacity = Capacity(history.curve / (participation, self._weights.sum()))
            found = find_point("asce41", demand.calculation.where(Cm=1.0, alpha1=1.0), capacity, lambda _: acceleration)
            roof = participation * found.calculation("dp") if found.exists else None
        acceptance = Acceptance(self._main, structure.hinges, history, demand, self._sense)
        note = message(
            "The main roof shakes it at {Sa:.2f} g. Strengthen it, or stiffen it with walls.", Sa=acceleration
        )
        check = Check("roof-structure", _TITLE, BUILDING, Status.PASS)
        if roof is None:
            check = check._replace(status=Status.FAIL, note=note)
        return acceptance.response(Point(None, roof)), check
