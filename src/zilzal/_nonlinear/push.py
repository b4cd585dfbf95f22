"""The push, from event to event.

Between events everything is linear, so each is located exactly and nothing is iterated. The push drives the
displacement on which its own loads work, which keeps the problem symmetric; the roof is only watched.
"""

import copy
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Floats, Ints
from zilzal._core.progress import advance
from zilzal._nonlinear.elastic import Elastic
from zilzal._nonlinear.flowing import ActiveSet, Programme, UnstableError
from zilzal._nonlinear.hinges import Hinge, YieldSurfaces
from zilzal._nonlinear.history import End, Event, History, Mechanism, Recorder, State
from zilzal._nonlinear.influence import Influences
from zilzal._nonlinear.padded import Padded, padded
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


class _AtYield(NamedTuple):
    """The few planes that can flow. All but the search for the next event is confined to them."""

    planes: Ints
    normals: Padded
    locking: Padded  # to the basic forces that their flow would cause if nothing moved
    turns: Padded  # to the hinges


class _Driving(NamedTuple):
    """The load pattern, scaled to move its own displacement by one."""

    shear: float
    moved: Floats
    forces: Floats


class _Rates(NamedTuple):
    flow: Floats  # of the planes at yield
    turning: Floats  # of the hinges
    floors: Floats
    forces: Floats
    shear: float
    loading: Floats  # of every plane that does not flow, over its size


class _EndError(Exception):
    def __init__(self, end: End, culprit: int | None = None) -> None:
        super().__init__(end, culprit)


class EventToEventSolver:
    """A structure with its hinges. It is made under gravity, and each `push` starts from there."""

    def __init__(self, elastic: Elastic, hinges: Sequence[Hinge], planes: YieldSurfaces, storeys: int) -> None:
        self._elastic, self.hinges, self.planes = elastic, hinges, planes
        self._normals, self._turns = padded(planes.normals), padded(sparse.csr_array(planes.flow.T))
        self._over_size = sparse.csr_array(sparse.diags_array(1 / planes.size) @ planes.normals)
        locking = sparse.csr_array(planes.normals @ elastic.basic)
        self._locking, own = padded(locking), np.asarray(locking.multiply(planes.normals).sum(axis=1))
        self._strengths, self._flowing = Strengths(hinges, planes, own), ActiveSet(planes.size)
        self._influences, self._closing = Influences(elastic, self._locking), np.zeros(len(own))
        nothing: Floats = np.zeros(3 * storeys)
        self._floors = self._loads = self._pattern = self._owed_loads = nothing
        self._forces: Floats = np.zeros(planes.normals.shape[1])
        self._turned, self._yielded = np.zeros(len(hinges)), np.zeros(len(hinges), dtype=bool)
        self._shear, self._owed_gravity, self._imbalance, self._degraded = 0.0, 1.0, 0.0, False
        self._driving: _Driving | None = None
        self._events: list[Event] = []
        self._watch: Callable[[Floats], None] | None = None
        self._yields = (self._turns.values != 0) & np.isfinite(planes.strength)
        self._least_force = max(float(np.abs(planes.gravity).max()), 1e-9)
        self._last_loading: Floats | None = None  # while the rates that gave it still hold
        self._measure(self._on_planes())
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

    def push(
        self, loading: Loading, shares: tuple[float, float] | None = None, watch: Callable[[Floats], None] | None = None
    ) -> History:
        """Progress runs between the two `shares` of a job. `watch` is shown the basic forces at every event."""
        run = copy.copy(self)
        run._strengths, run._flowing, run._events = self._strengths.copy(), ActiveSet(self.planes.size), [*self._events]
        run._watch = watch
        recorder = Recorder(run._state(loading), loading.target / _POINTS)
        mechanisms: list[Mechanism] = []
        end, culprit = self._fallen or (End.NUMERICS, None)
        if not self._fallen:
            try:
                run._follow(loading, recorder, mechanisms, shares)
            except _EndError as error:
                end, culprit = error.args
        if end is not End.NUMERICS:
            recorder.add(run._state(loading), notable=True)
        return History(
            tuple(recorder.states), tuple(run._events), end, culprit, next(iter(mechanisms), None), run._imbalance
        )

    def _follow(
        self, loading: Loading, recorder: Recorder, mechanisms: list[Mechanism], shares: tuple[float, float] | None
    ) -> None:
        roof = loading.roof.ravel()
        self._set_pattern(loading.loads.ravel())
        assert self._driving is not None
        first_slope = self._driving.shear / float(roof @ self._elastic.floors(self._driving.moved))
        state = self._state(loading)
        for _ in range(self._most_steps):
            if shares:
                advance(shares[0] + (shares[1] - shares[0]) * min(recorder.roof / loading.target, 1.0))
            pushing, before, rates = not self._is_owing(), state, self._rates()
            speed, left = float(roof @ rates.floors), loading.target - before.roof
            longest = np.inf if pushing else 1.0
            if speed > 0:
                longest = min(longest, min(left, loading.target / 50 if loading.adapt else left) / speed)
            if pushing and rates.shear < 0 < self._shear:
                longest = min(longest, -self._shear / rates.shear)
            if pushing and rates.shear < _FLAT * abs(first_slope * speed) and not (mechanisms and self._degraded):
                # With P-delta the curve turns down before the last hinges form, so the latest shape is kept.
                formed = mechanisms.pop().roof if mechanisms else recorder.roof
                mechanisms.append(Mechanism(formed, rates.floors.reshape(-1, 3), rates.turning))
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
        roof = float((loading.roof * floors).sum())
        return State(roof, self._shear, floors, self._loads.reshape(-1, 3), self._turned, self._forces)

    def _is_owing(self) -> bool:
        return bool(self._owed_gravity or len(self._strengths.owing) or np.count_nonzero(self._owed_loads))

    def _set_pattern(self, pattern: Floats) -> None:
        self._pattern, self._owed_loads = pattern, self._shear * pattern - self._loads
        moved = self._elastic.moved(pattern)
        shear = 1 / float(pattern @ self._elastic.floors(moved))
        self._driving = _Driving(shear, shear * moved, self._elastic.forces(shear * moved, 0 * self._forces))
        self._flowing, self._last_loading = ActiveSet(self.planes.size), None

    def _respond(self, moved: Floats, locked: Floats, push: float) -> tuple[Floats, Floats, float]:
        """The unknowns, forces and base shear, with as much of the pattern as makes its own displacement `push`."""
        shear = 0.0
        if self._driving is not None:
            missing = push - float(self._pattern @ self._elastic.floors(moved))
            moved, shear = moved + missing * self._driving.moved, missing * self._driving.shear
        return moved, self._elastic.forces(moved, locked), shear

    def _on_planes(self) -> Floats:
        return (1 - self._owed_gravity) * self.planes.gravity + self.planes.normals @ self._forces

    def _measure(self, on_planes: Floats) -> None:
        self._find_yield((self._strengths.now - on_planes) / self.planes.size)

    def _find_yield(self, room: Floats) -> None:
        """`room` is what every plane can still take, over its size."""
        reached = room <= _AT_YIELD
        reached[self._flowing.planes] = True
        planes = reached.nonzero()[0]
        self._room, self._at_yield = (
            room,
            _AtYield(planes, *(each.take(planes) for each in (self._normals, self._locking, self._turns))),
        )

    def _rates(self) -> _Rates:
        """While anything is owed it is paid, in a step of one, with the floors held. Otherwise they are pushed."""
        planes, strengths, (at_yield, normals, locking, turns) = self.planes, self._strengths, self._at_yield
        slope, pushing = strengths.slope[at_yield], not self._is_owing()
        loads = None if pushing or not self._owed_loads.any() else self._owed_loads

        @lru_cache(maxsize=1)  # the last flow that is tried is usually the answer
        def under(flow: bytes) -> tuple[Floats, Floats, float]:
            locked = locking.transposed_times(np.frombuffer(flow))
            return self._respond(self._elastic.moved(loads, locked), locked, float(pushing))

        def overload(flow: Floats) -> Floats:
            return imposed + normals.times(under(flow.tobytes())[1]) - slope * flow

        def column(plane: int) -> Floats:
            moved = self._influences.of(int(at_yield[plane]), self._closing)
            relief = -normals.times(self._respond(moved, locking.row(plane), 0.0)[1])
            relief[plane] += slope[plane]
            return relief

        imposed = 0.0 if pushing else self._owed_gravity * planes.gravity[at_yield] + strengths.owed[at_yield]
        if pushing and self._driving:
            push = normals.times(self._driving.forces)
        else:
            push = 0 * slope + imposed if loads is None else overload(0 * slope)
        expected = None if self._last_loading is None else self._last_loading[at_yield]
        try:
            flow = self._flowing.rates(at_yield, Programme(push, column, overload), expected)
        except UnstableError:
            self._let_go(at_yield[slope < 0])
            return self._rates()
        except FloatingPointError:
            raise _EndError(End.NUMERICS) from None
        moved, forces, shear = under(flow.tobytes())
        loading = self._over_size @ forces
        if not pushing:
            loading[strengths.owing] += strengths.owed[strengths.owing] / planes.size[strengths.owing]
        if self._owed_gravity:
            loading += self._owed_gravity * planes.gravity / planes.size
        return _Rates(flow, turns.transposed_times(flow), self._elastic.floors(moved), forces, shear, loading)

    def _let_go(self, softening: Ints) -> None:
        if not len(softening):
            raise _EndError(End.INSTABILITY) from None
        on_planes = self._on_planes()
        for side in self.planes.side[softening].tolist():
            self._strengths.let_go(side, on_planes)
        self._flowing, self._degraded, self._last_loading = ActiveSet(self.planes.size), True, None
        self._measure(on_planes)

    def _to_yield(self, loading: Floats) -> float:
        with np.errstate(divide="ignore", invalid="ignore"):
            self._closing = closing = loading / self._room
        closing[self._at_yield.planes] = 0.0
        fastest = float(closing.max())
        return 1 / fastest if fastest > 0 else np.inf

    def _advance(self, rates: _Rates, longest: float) -> list[tuple[str, int]]:
        """Move to the next event, and say what happened to which hinges."""
        strengths, speeds = self._strengths, np.abs(rates.turning)
        hinges = (speeds > 1e-7 * speeds.max()).nonzero()[0]
        senses = np.sign(rates.turning[hinges])
        moving = 2 * hinges + (senses < 0)
        to_turn = np.maximum(strengths.next_turn[moving] - senses * self._turned[hinges], 0.0) / speeds[hinges]
        step = min(longest, to_turn.min(initial=np.inf), self._to_yield(rates.loading))
        if step == np.inf:
            raise _EndError(End.MECHANISM)
        owing = self._is_owing()
        self._move(rates, step)
        self._last_loading = rates.loading if owing == self._is_owing() else None
        happened = [("yield", hinge) for hinge in self._newly_yielded()]
        if len(sides := moving[to_turn <= step * (1 + 1e-9)]):
            happened += self._turn_corners(sides, owing)
        return happened

    def _newly_yielded(self) -> list[int]:
        hinges = self._at_yield.turns.columns[self._yields.take(self._at_yield.planes, axis=1)]
        new = sorted(set(hinges[~self._yielded[hinges]].tolist()))
        self._yielded = self._yielded.copy()
        self._yielded[new] = True
        return new

    def _turn_corners(self, sides: Ints, owing: bool) -> list[tuple[str, int]]:
        strengths, on_planes, happened = self._strengths, self._on_planes(), []
        if strengths.next_drops[sides].any():
            turned = np.column_stack([self._turned, -self._turned]).ravel()
            sides = np.union1d(sides, np.flatnonzero((turned > _TOGETHER * strengths.next_turn) & strengths.next_drops))
        for side in sides.tolist():
            if strengths.is_spent(side):
                raise _EndError(End.SUPPORT if owing else End.MECHANISM, side // 2)
            if (left := strengths.turn(side, on_planes)) is not None:
                happened.append(("strength loss" if left else "failure", side // 2))
        self._degraded |= bool(happened) or bool((strengths.slope < 0).any())
        self._flowing.release(np.isin(self.planes.side[self._flowing.planes], [*sides, *(sides ^ 1)]))
        self._last_loading = None
        self._measure(on_planes)
        return happened

    def _move(self, rates: _Rates, step: float) -> None:
        strengths, paid, (at_yield, normals, *_) = self._strengths, min(step, 1.0), self._at_yield
        self._floors, self._forces = self._floors + step * rates.floors, self._forces + step * rates.forces
        self._loads = self._loads + paid * self._owed_loads + step * rates.shear * self._pattern
        self._shear, self._turned = self._shear + step * rates.shear, self._turned + step * rates.turning
        strengths.now[at_yield] += step * strengths.slope[at_yield] * rates.flow
        if self._is_owing():
            strengths.pay(paid)
            self._owed_loads, self._owed_gravity = (1 - paid) * self._owed_loads, (1 - paid) * self._owed_gravity
        # The planes at yield are measured afresh from the forces, so that an error in their flow cannot hide.
        room = self._room - step * rates.loading
        on_planes = (1 - self._owed_gravity) * self.planes.gravity[at_yield] + normals.times(self._forces)
        room[at_yield] = (strengths.now[at_yield] - on_planes) / self.planes.size[at_yield]
        self._find_yield(room)
        largest = max(np.abs(self._forces).max(), self._least_force)
        error = self._elastic.out_of_balance(self._loads, self._floors, self._forces) / largest
        if not (error < _BALANCED and room[self._at_yield.planes].min(initial=0.0) > -1e3 * _BALANCED):
            raise _EndError(End.NUMERICS)
        self._imbalance = max(self._imbalance, error)
        if self._watch:
            self._watch(self._forces)
