"""Steps from event to event. Between events everything is linear, so each is located exactly.

Where yield events crowd together, one implicit step passes many of them. Its end is in equilibrium and on the yield
surfaces too, and is exact unless a hinge changes its direction of flow within the step.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._nonlinear.active_set import ActiveSet, UnstableError
from zilzal._nonlinear.backbones import HingeStrengths
from zilzal._nonlinear.history import End, Ending
from zilzal._nonlinear.plastic_flow import Control, PlasticFlow, Rates, StepLoad

_AT_YIELD = 1e-8  # of a plane's size
_BALANCED = 1e-6  # of the maximum force
_OFF_SURFACE = 1e-3  # of a plane's size
_DROP_TOGETHER = 0.98  # hinges this near their own drop lose strength with the one that has reached it
_CROWD = 5  # events; an implicit step costs about as much as this many exact ones
_LONGEST_IMPLICIT = 0.01  # of the control displacement so far
_LONGEST_REDISTRIBUTION = 0.2  # of the forces that are still unbalanced


class SolverState(NamedTuple):
    floors: Floats
    forces: Floats  # the basic forces, less the elastic ones under gravity
    hinges: Floats  # plastic deformations
    yielded: Flags
    loads: Floats
    unbalanced_loads: Floats  # what a new pattern has still to apply
    reserve: Floats = np.zeros(0)  # what each plane can still take, over its size
    at_yield: Ints = np.zeros(0, dtype=int)  # the planes that have none
    shear: float = 0.0
    control_displacement: float = 0.0
    gravity_left: float = 1.0  # the share that is still to be applied
    out_of_balance: float = 0.0  # the worst so far, over the maximum force


class HingeEvent(NamedTuple):
    what: str  # yield, strength loss or failure
    hinge: int
    share: float = 1.0  # of the step at which it happens


class Step(NamedTuple):
    events: list[HingeEvent]
    ending: Ending | None = None


class EventToEventSolver:
    """Holds the committed state. A step builds a trial state, and commits it only if it is in equilibrium."""

    def __init__(self, flow: PlasticFlow, strengths: HingeStrengths, state: SolverState) -> None:
        self._flow = flow
        self._surfaces = flow.surfaces
        self._maximum_gravity = max(float(np.abs(flow.surfaces.gravity).max()), 1e-9)
        self._active = ActiveSet(flow.surfaces.size)
        self.control: Control | None = None
        self.strengths = strengths
        self.state = state
        self._measure_reserve()

    @property
    def is_redistributing(self) -> bool:
        """Whether forces are unbalanced. A step of one then applies them, with the control displacement held."""
        return self.strengths.is_redistributing or bool(self.state.gravity_left or self.state.unbalanced_loads.any())

    def set_pattern(self, pattern: Floats) -> Control:
        self.state = self.state._replace(unbalanced_loads=self.state.shear * pattern - self.state.loads)
        self._active = ActiveSet(self._surfaces.size)
        self.control = self._flow.control_by(pattern)
        return self.control

    def tangent(self) -> Rates | Ending:
        """The rates at the committed state, if there is a stable way on."""
        while True:
            at_yield = self.state.at_yield
            try:
                return self._flow.rates(self._action(), at_yield, 0.0, self.strengths.slope, self._active)
            except FloatingPointError:
                return Ending(End.NUMERICS)
            except UnstableError:
                softening = at_yield[self.strengths.slope[at_yield] < 0]
            if not len(softening):
                return Ending(End.INSTABILITY)
            forces = self._forces_on_planes()
            for side in self._surfaces.side[softening].tolist():
                self.strengths.drop_at_once(side, forces)
            self._active = ActiveSet(self._surfaces.size)
            self._measure_reserve()

    def advance(self, tangent: Rates, limit: Callable[[Rates], float]) -> Step:
        """Moves to the next event, or past a crowd of yield events. `limit` gives the longest step at some rates."""
        was_redistributing = self.is_redistributing
        longest = 1.0 if was_redistributing else np.inf

        def reach(rates: Rates) -> float:
            return min(longest, limit(rates), self._to_corners(rates)[1].min(initial=np.inf))

        with np.errstate(divide="ignore", invalid="ignore"):
            closing = tangent.loading / self.state.reserve  # the inverse of the step at which each plane yields
        closing[tangent.planes] = 0.0
        tangent_reach = reach(tangent)
        span = _LONGEST_REDISTRIBUTION if was_redistributing else _LONGEST_IMPLICIT * self.state.control_displacement
        if implicit := self._implicit_step(closing, min(span, tangent_reach), reach):
            rates, step = implicit
        else:
            fastest = float(closing.max())
            rates = tangent
            step = min(tangent_reach, 1 / fastest if fastest > 0 else np.inf)
        if step == np.inf:
            return Step([], Ending(End.MECHANISM))
        sides, to_corners = self._to_corners(rates)
        trial = self._trial_state(rates, step)
        if not (trial.out_of_balance < _BALANCED and trial.reserve[trial.at_yield].min(initial=0.0) > -_OFF_SURFACE):
            return Step([], Ending(End.NUMERICS))
        self._commit(trial, rates, step)
        events = self._first_yields(closing, step if implicit else 0.0)
        at_corners = sides[to_corners <= step * (1 + 1e-9)]
        if exhausted := [side for side in at_corners.tolist() if self.strengths.is_exhausted(side)]:
            return Step(events, Ending(End.SUPPORT if was_redistributing else End.MECHANISM, exhausted[0] // 2))
        return Step(events + self._pass_corners(at_corners) if len(at_corners) else events)

    def _action(self) -> StepLoad:
        state = self.state
        if not self.is_redistributing:
            return StepLoad(self.control, 1.0)
        on_planes = self.strengths.unbalanced + state.gravity_left * self._surfaces.gravity
        return StepLoad(self.control, 0.0, state.unbalanced_loads if state.unbalanced_loads.any() else None, on_planes)

    def _implicit_step(
        self, closing: Floats, step: float, reach: Callable[[Rates], float]
    ) -> tuple[Rates, float] | None:
        """The secant rates and length of a step that passes a crowd of yield events and nothing else, if any does."""
        while step > 0 and len(soon := np.flatnonzero(closing > 1 / step)) >= _CROWD:
            crowd = self._one_for_each_hinge(soon, closing[soon])
            if len(crowd) < _CROWD:
                break
            try:
                secant = self._secant(np.union1d(self.state.at_yield, crowd), step)
            except (UnstableError, FloatingPointError):
                step /= 2
                continue
            if (allowed := reach(secant)) >= step:
                return secant, step
            step = float(np.clip(allowed, 0.3 * step, 0.98 * step))
        return None

    def _secant(self, planes: Ints, step: float) -> Rates:
        """Backward Euler: the rates at which no plane is overloaded after a step. Planes are added as they are hit."""
        action = self._action()
        reserve = self.state.reserve
        while True:
            slack = np.maximum(reserve[planes], 0.0) * self._surfaces.size[planes] / step
            rates = self._flow.rates(action, planes, slack, self.strengths.slope, self._active)
            overload = step * rates.loading - reserve
            overload[planes] = 0.0
            if not len(hit := np.flatnonzero(overload > _AT_YIELD)):
                return rates
            planes = np.union1d(planes, self._one_for_each_hinge(hit, overload[hit]))

    def _one_for_each_hinge(self, planes: Ints, urgency: Floats) -> Ints:
        """The most urgent of each hinge's planes. Its flow usually relieves the others."""
        planes = planes[np.argsort(-urgency, kind="stable")]
        return planes[np.unique(self._flow.to_hinges.columns[0, planes], return_index=True)[1]]

    def _to_corners(self, rates: Rates) -> tuple[Ints, Floats]:
        """The sides that deform, and the step at which each reaches the next corner of its backbone."""
        speeds = np.abs(rates.hinges)
        hinges = np.flatnonzero(speeds > 1e-7 * speeds.max())
        senses = np.sign(rates.hinges[hinges])
        sides = 2 * hinges + (senses < 0)
        left = self.strengths.next_corner[sides] - senses * self.state.hinges[hinges]
        return sides, np.maximum(left, 0.0) / speeds[hinges]

    def _trial_state(self, rates: Rates, step: float) -> SolverState:
        state = self.state
        surfaces = self._surfaces
        planes = rates.planes
        applied = step if self.is_redistributing else 0.0
        floors = state.floors + step * rates.floors
        forces = state.forces + step * rates.forces
        loads = state.loads + applied * state.unbalanced_loads
        if self.control:
            loads += step * rates.shear * self.control.pattern
        gravity_left = (1 - applied) * state.gravity_left
        reserve = state.reserve - step * rates.loading
        # The planes that can flow are measured afresh from the forces, so that an error in their flow cannot hide.
        carried = (1 - gravity_left) * surfaces.gravity[planes] + self._flow.normals.take(planes).times(forces)
        gained = step * self.strengths.slope[planes] * rates.flow - applied * self.strengths.unbalanced[planes]
        reserve[planes] = (self.strengths.strength[planes] + gained - carried) / surfaces.size[planes]
        maximum_force = max(np.abs(forces).max(), self._maximum_gravity)
        error = self._flow.elastic.out_of_balance(loads, floors, forces) / maximum_force
        return SolverState(
            floors=floors,
            forces=forces,
            hinges=state.hinges + step * rates.hinges,
            yielded=state.yielded,
            loads=loads,
            unbalanced_loads=(1 - applied) * state.unbalanced_loads,
            reserve=reserve,
            at_yield=self._at_yield(reserve, planes[rates.flow > 0]),
            shear=state.shear + step * rates.shear,
            control_displacement=state.control_displacement + step - applied,
            gravity_left=gravity_left,
            out_of_balance=max(error, state.out_of_balance),
        )

    def _commit(self, trial: SolverState, rates: Rates, step: float) -> None:
        self.strengths.strength[rates.planes] += step * self.strengths.slope[rates.planes] * rates.flow
        if self.strengths.is_redistributing:
            self.strengths.redistribute(step)
        self.state = trial

    def _first_yields(self, closing: Floats, implicit_step: float) -> list[HingeEvent]:
        """Marks the hinges that have just yielded. Within an implicit step, the tangent says where each did."""
        to_hinges = self._flow.to_hinges.take(self.state.at_yield)
        entry, plane = ((to_hinges.values != 0) & ~self.state.yielded[to_hinges.columns]).nonzero()
        shares = {}
        for hinge, each in zip(to_hinges.columns[entry, plane].tolist(), self.state.at_yield[plane], strict=True):
            if self._surfaces.strength[each] < np.inf:
                shares[hinge] = 1 / max(float(closing[each]) * implicit_step, 1.0)
        if shares:
            yielded = self.state.yielded.copy()
            yielded[list(shares)] = True
            self.state = self.state._replace(yielded=yielded)
        return [HingeEvent("yield", each, shares[each]) for each in sorted(shares, key=lambda at: (shares[at], at))]

    def _pass_corners(self, sides: Ints) -> list[HingeEvent]:
        strengths = self.strengths
        forces = self._forces_on_planes()
        if strengths.drops_next[sides].any():
            deformations = np.column_stack([self.state.hinges, -self.state.hinges]).ravel()
            near = (deformations > _DROP_TOGETHER * strengths.next_corner) & strengths.drops_next
            sides = np.union1d(sides, np.flatnonzero(near))
        events = []
        for side in sides.tolist():
            if (left := strengths.pass_corner(side, forces)) is not None:
                events.append(HingeEvent("strength loss" if left else "failure", side // 2))
        self._active.release(np.isin(self._surfaces.side[self._active.planes], [*sides, *(sides ^ 1)]))
        self._measure_reserve()
        return events

    def _forces_on_planes(self) -> Floats:
        return (1 - self.state.gravity_left) * self._surfaces.gravity + self._surfaces.normals @ self.state.forces

    def _measure_reserve(self) -> None:
        reserve = (self.strengths.strength - self._forces_on_planes()) / self._surfaces.size
        flowing = np.intersect1d(self._active.planes, self.state.at_yield)
        self.state = self.state._replace(reserve=reserve, at_yield=self._at_yield(reserve, flowing))

    @staticmethod
    def _at_yield(reserve: Floats, flowing: Ints) -> Ints:
        reached = reserve <= _AT_YIELD
        reached[flowing] = True
        return np.flatnonzero(reached)
