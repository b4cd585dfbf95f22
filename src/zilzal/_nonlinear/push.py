"""The push, from event to event.

Between events everything is linear, so each is located exactly and nothing is iterated. The push drives the
displacement on which its own loads work, which keeps the problem symmetric; the roof is only watched.
"""

import copy
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Flags, Floats
from zilzal._nonlinear.elastic import Elastic
from zilzal._nonlinear.flowing import Flowing, UnstableError
from zilzal._nonlinear.hinges import Hinge, Planes
from zilzal._nonlinear.history import End, Event, History, Mechanism, Recorder, State
from zilzal._nonlinear.strengths import Strengths

_AT_YIELD = 1e-8
_TOGETHER = 0.98  # hinges this near their own drop lose strength with the one that has reached it
_SPENT = 0.15  # of the peak strength
_FLAT = 1e-3  # of the first slope
_BALANCED = 1e-6
_STEPS_PER_HINGE, _LEAST_STEPS = 100, 2000
_POINTS = 200
_NEW_SHAPE = 0.02


class Loading(NamedTuple):
    """Each is (storeys, 3). The loads are for a base shear of one."""

    loads: Floats
    roof: Floats  # the roof's displacement is this times the floors'
    target: float
    adapt: Callable[[Floats], Floats] | None = None  # new loads from the floors' displacements


class _Rates(NamedTuple):
    flow: Floats
    floors: Floats
    forces: Floats
    shear: float
    loading: Floats  # of each plane, less the growth of its strength


class _EndError(Exception):
    def __init__(self, end: End, culprit: int | None = None) -> None:
        super().__init__(end, culprit)


class Pushed:
    """A structure with its hinges. It is made under gravity, and each `push` starts from there."""

    def __init__(self, elastic: Elastic, hinges: Sequence[Hinge], planes: Planes, storeys: int) -> None:
        self._elastic, self.hinges, self.planes = elastic, hinges, planes
        self._plastic = sparse.csr_array(planes.normals.T)
        own = np.asarray((planes.normals @ elastic.basic).multiply(planes.normals).sum(axis=1))
        self._strengths, self._flowing = Strengths(hinges, planes, own), Flowing(planes.size)
        nothing: Floats = np.zeros(3 * storeys)
        self._floors = self._loads = self._pattern = self._owed_loads = nothing
        self._forces: Floats = np.zeros(planes.normals.shape[1])
        self._on_planes: Floats = np.zeros(len(own))
        self._turned, self._yielded = np.zeros(len(hinges)), np.zeros(len(hinges), dtype=bool)
        self._shear, self._owed_gravity, self._imbalance, self._degraded = 0.0, 1.0, 0.0, False
        self._under_pattern: tuple[Floats, Floats] | None = None
        self._events: list[Event] = []
        self._watch: Callable[[Floats], None] | None = None
        self._yields = sparse.csr_array(abs(planes.flow).multiply(np.isfinite(planes.strength)))
        self._fallen: tuple[End, int | None] | None = None
        self._most_steps = _LEAST_STEPS + _STEPS_PER_HINGE * len(hinges)
        try:
            self._apply_gravity()
        except _EndError as error:
            end, culprit = error.args
            self._fallen = (End.SUPPORT if end is End.MECHANISM else end, culprit)
        self._origin = self._floors

    def _apply_gravity(self) -> None:
        for _ in range(self._most_steps):
            if not self._is_owing():
                return
            happened = self._advance(self._rates(), 1.0)
            self._events += [
                Event(what, hinge, 0.0, 0.0, True) for what, hinge in happened if self.hinges[hinge].reported
            ]
            self._stop_at_failure(happened)
        raise _EndError(End.NUMERICS)

    def push(self, loading: Loading, watch: Callable[[Floats], None] | None = None) -> History:
        """`watch` is shown the basic forces at every event."""
        run = copy.copy(self)
        run._strengths, run._flowing, run._events = self._strengths.copy(), Flowing(self.planes.size), [*self._events]
        run._watch = watch
        recorder = Recorder(run._state(loading), loading.target / _POINTS)
        mechanisms: list[Mechanism] = []
        end, culprit = self._fallen or (End.NUMERICS, None)
        if not self._fallen:
            try:
                run._follow(loading, recorder, mechanisms)
            except _EndError as error:
                end, culprit = error.args
        if end is not End.NUMERICS:
            recorder.add(run._state(loading), notable=True)
        return History(
            tuple(recorder.states), tuple(run._events), end, culprit, next(iter(mechanisms), None), run._imbalance
        )

    def _follow(self, loading: Loading, recorder: Recorder, mechanisms: list[Mechanism]) -> None:
        roof = loading.roof.ravel()
        self._set_pattern(loading.loads.ravel())
        assert self._under_pattern is not None
        first_slope = 1 / float(roof @ self._under_pattern[0])
        for _ in range(self._most_steps):
            pushing, before = not self._is_owing(), self._state(loading)
            rates = self._rates()
            speed, left = float(roof @ rates.floors), loading.target - before.roof
            longest = np.inf if pushing else 1.0
            if speed > 0:
                longest = min(longest, min(left, loading.target / 50 if loading.adapt else left) / speed)
            if pushing and rates.shear < 0 < self._shear:
                longest = min(longest, -self._shear / rates.shear)
            if pushing and rates.shear < _FLAT * abs(first_slope * speed) and not (mechanisms and self._degraded):
                # With P-delta the curve turns down before the last hinges form, so the latest shape is kept.
                formed = mechanisms.pop().roof if mechanisms else recorder.roof
                mechanisms.append(Mechanism(formed, rates.floors.reshape(-1, 3), self.planes.flow @ rates.flow))
            happened = self._advance(rates, longest)
            state = self._state(loading)
            recorder.add(state, bool(happened) or not self._degraded or pushing == self._is_owing())
            at = (max(state.roof, recorder.roof), state.shear, False)
            self._events += [Event(what, hinge, *at) for what, hinge in happened if self.hinges[hinge].reported]
            self._stop_at_failure(happened)
            if state.roof >= loading.target * (1 - 1e-12):
                raise _EndError(End.TARGET)
            if state.roof >= recorder.roof and not self._is_owing():
                self._stop_when_spent(recorder.peak)
            if loading.adapt and self._yielded.any() and pushing and not self._is_owing():
                shape = loading.adapt(state.floors).ravel()
                if np.abs(shape - self._pattern).sum() > _NEW_SHAPE:
                    self._set_pattern(shape)

    def _stop_when_spent(self, peak: float) -> None:
        if self._degraded and self._shear < _SPENT * peak:
            raise _EndError(End.STRENGTH)
        if peak and self._shear <= 1e-9 * peak:
            raise _EndError(End.INSTABILITY)

    def _stop_at_failure(self, happened: list[tuple[str, int]]) -> None:
        for what, hinge in happened:
            if what == "failure" and self.hinges[hinge].bears:
                raise _EndError(End.SUPPORT, hinge)

    def _state(self, loading: Loading) -> State:
        floors = (self._floors - self._origin).reshape(-1, 3)
        return State(
            float((loading.roof * floors).sum()), self._shear, floors, self._loads.reshape(-1, 3), self._turned
        )

    def _is_owing(self) -> bool:
        return bool(self._owed_gravity or self._strengths.owed.any() or self._owed_loads.any())

    def _set_pattern(self, pattern: Floats) -> None:
        self._pattern, self._owed_loads = pattern, self._shear * pattern - self._loads
        self._under_pattern = self._elastic.under(pattern, 0 * self._forces)
        self._flowing = Flowing(self.planes.size)

    def _respond(self, loads: Floats, flow: Floats, moved: float) -> tuple[Floats, Floats, float]:
        """With as much of the pattern as makes its own displacement `moved`."""
        floors, forces = self._elastic.under(loads, self._plastic @ flow)
        if self._under_pattern is None:
            return floors, forces, 0.0
        own_floors, own_forces = self._under_pattern
        shear = float((moved - self._pattern @ floors) / (self._pattern @ own_floors))
        return floors + shear * own_floors, forces + shear * own_forces, shear

    def _at_yield(self) -> Flags:
        return np.asarray(self._strengths.now - self._on_planes <= _AT_YIELD * self.planes.size)

    def _rates(self) -> _Rates:
        """While anything is owed it is paid, in a step of one, with the floors held. Otherwise they are pushed."""
        planes, strengths, moved = self.planes, self._strengths, float(not self._is_owing())

        def times(flow: Floats) -> Floats:
            return strengths.slope * flow - planes.normals @ self._respond(0 * self._loads, flow, 0.0)[1]

        imposed = self._owed_gravity * planes.gravity + strengths.owed
        push = imposed + planes.normals @ self._respond(self._owed_loads, 0 * imposed, moved)[1]
        try:
            flow = self._flowing.rates(times, push, self._at_yield())
        except UnstableError:
            softening = np.flatnonzero(self._at_yield() & (strengths.slope < 0))
            if not len(softening):
                raise _EndError(End.INSTABILITY) from None
            for side in planes.side[softening].tolist():
                strengths.let_go(side, self._on_planes)
            self._flowing, self._degraded = Flowing(planes.size), True
            return self._rates()
        except FloatingPointError:
            raise _EndError(End.NUMERICS) from None
        floors, forces, shear = self._respond(self._owed_loads, flow, moved)
        return _Rates(flow, floors, forces, shear, imposed + planes.normals @ forces - strengths.slope * flow)

    def _advance(self, rates: _Rates, longest: float) -> list[tuple[str, int]]:
        """Move to the next event, and say what happened to which hinges."""
        strengths, planes = self._strengths, self.planes
        closing = np.flatnonzero((rates.loading > 0) & ~self._at_yield())
        turning = planes.flow @ rates.flow
        speeds, turned = (np.column_stack([each, -each]).ravel() for each in (turning, self._turned))
        moving = np.flatnonzero(speeds > 1e-7 * np.abs(turning).max())
        to_turn = np.maximum(strengths.next_turn - turned, 0.0)[moving] / speeds[moving]
        to_yield = (strengths.now - self._on_planes)[closing] / rates.loading[closing]
        step = min(longest, to_turn.min(initial=np.inf), to_yield.min(initial=np.inf))
        if step == np.inf:
            raise _EndError(End.MECHANISM)
        owing = self._is_owing()
        self._move(rates, turning, step)
        reached = (self._yields @ self._at_yield() > 0) & ~self._yielded
        self._yielded = self._yielded | reached
        happened = [("yield", hinge) for hinge in np.flatnonzero(reached).tolist()]
        sides = moving[to_turn <= step * (1 + 1e-9)]
        if strengths.next_drops[sides].any():
            near = (turned + step * speeds > _TOGETHER * strengths.next_turn) & strengths.next_drops
            sides = np.union1d(sides, np.flatnonzero(near))
        for side in sides.tolist():
            if strengths.is_spent(side):
                raise _EndError(End.SUPPORT if owing else End.MECHANISM, side // 2)
            if (left := strengths.turn(side, self._on_planes)) is not None:
                happened.append(("strength loss" if left else "failure", side // 2))
        if len(sides):
            self._degraded |= any(what != "yield" for what, _ in happened) or bool((strengths.slope < 0).any())
            self._flowing.release(np.isin(planes.side[self._flowing.planes], [*sides, *(sides ^ 1)]))
        return happened

    def _move(self, rates: _Rates, turning: Floats, step: float) -> None:
        strengths, paid = self._strengths, min(step, 1.0)
        self._floors, self._forces = self._floors + step * rates.floors, self._forces + step * rates.forces
        self._loads = self._loads + paid * self._owed_loads + step * rates.shear * self._pattern
        self._shear, self._turned = self._shear + step * rates.shear, self._turned + step * turning
        strengths.now += step * strengths.slope * rates.flow - paid * strengths.owed
        strengths.owed *= 1 - paid
        self._owed_loads, self._owed_gravity = (1 - paid) * self._owed_loads, (1 - paid) * self._owed_gravity
        self._on_planes = (1 - self._owed_gravity) * self.planes.gravity + self.planes.normals @ self._forces
        largest = max(np.abs(self._forces).max(), np.abs(self.planes.gravity).max(), 1e-9)
        error = self._elastic.out_of_balance(self._loads, self._floors, self._forces) / largest
        overload = ((self._on_planes - strengths.now) / self.planes.size).max()
        if not (error < _BALANCED and overload < 1e3 * _BALANCED):
            raise _EndError(End.NUMERICS)
        self._imbalance = max(self._imbalance, error)
        if self._watch:
            self._watch(self._forces)
