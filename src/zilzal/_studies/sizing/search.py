"""The search: every design where they are few, and otherwise a descent.

One analysis prices and judges every band at once. So a sweep tries the same change on all of them, and then picks
each wall's best sections from what it saw. Lengths move the forces too much for that, and are tried wall by wall.
Failure first has a price, which lets the descent cut across designs that just fail, and is then mended.
"""

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from zilzal._building import contact
from zilzal._studies.sizing.bands import WallSizes
from zilzal._studies.sizing.space import Design
from zilzal._studies.sizing.stacking import stands_on
from zilzal._studies.sizing.trials import Spent, Trial, Trials

Step = tuple[int, int, int, int]  # along the ladders of thickness, end width, vertical mesh and horizontal mesh

_ALL_THE_WAY = 1000
_STRONGER: tuple[Step, ...] = (
    (0, 0, 1, 0),
    (0, 0, 3, 0),
    (0, 1, 0, 0),
    (1, 0, 0, 0),
    (0, 0, 0, 1),
    (0, 2, 2, 0),
    (0, 0, 0, 3),
    (3, 0, 0, 2),
)
_LIGHTER: tuple[Step, ...] = ((-1, 0, 0, 0), (0, -1, 0, 0), (0, 0, -1, 0), (0, 0, 0, -1))
_TRADES: tuple[Step, ...] = (
    (-1, 1, 0, 0),
    (1, -_ALL_THE_WAY, 0, 0),
    (0, -1, 2, 0),
    (0, 1, -_ALL_THE_WAY, 0),
    (-3, 0, 0, 0),
    (-3, 2, 0, 0),
)
_EVERY_STEP = (*_LIGHTER, *_STRONGER[:5], *_TRADES)
# What failure costs: the price of the walls that fail, times how far they fail, times this.
_HOPEFUL = 0.3
_LENIENT = 0.5
_STRICT = 1e4
_CONCEDING = 0.15  # of the cost
_SLACK = 0.01  # a restart this much dearer than the best is still followed up
_MAXIMUM_HOPES = 10
_REASONS = 4  # analyses for each wall, to show why its changes are needed
_GAIN = 1e-7
_MINIMUM_RELIEF = 1e-4
_MAXIMUM_IDLE_RESTARTS = 40


def search(trials: Trials) -> bool:
    """Whether every design was tried."""
    if (designs := trials.space.every_design(trials.most)) is not None:
        for design in designs:
            trials(design)
        return True
    trials.held_back = min(trials.most // 6, _REASONS * len(trials.space.walls))
    with suppress(Spent):
        if start := trials(trials.space.start(up=True)) or trials(trials.space.start(up=False)):
            _Descent(trials, start).run()
    trials.held_back = 0
    return False


class _Descent:
    def __init__(self, trials: Trials, start: Trial) -> None:
        self._try = trials
        self._space = trials.space
        self._start = start
        walls = self._space.walls
        self._singles = [[index] for index in range(len(walls))]
        pairs = itertools.combinations(range(len(walls)), 2)
        parallel = [(i, j) for i, j in pairs if contact.parallel(walls[i].room.lowest.axis, walls[j].room.lowest.axis)]
        # Walls that share a load keep their shares if they change together.
        self._groups = [group for group in contact.groups(len(walls), parallel) if len(group) > 1]
        self._everything = list(range(len(walls)))

    def run(self) -> None:
        self._mended(self._start, 0.0)
        trial = self._swept(self._best(), _LENIENT, _EVERY_STEP)
        self._mended(trial, self._best().miss)  # a large building may have no analyses for more
        for strides in ((4, 2), (2, 1)):
            trial = self._swept(self._restretched(trial, _LENIENT, strides), _LENIENT, _EVERY_STEP)
            self._swept(self._mended(trial, self._best().miss), _STRICT, _LIGHTER)
        self._polished(self._best())
        self._restart()

    def _best(self) -> Trial:
        return self._try.best() or self._start

    def _merit(self, trial: Trial, penalty: float) -> float:
        return trial.cost / self._start.cost + penalty * trial.miss + _CONCEDING * bool(trial.conceded)

    def _better(self, trial: Trial, design: Design, penalty: float) -> Trial:
        other = self._try(design)
        return other if other and self._merit(other, penalty) < self._merit(trial, penalty) - _GAIN else trial

    def _bands(self, walls: Iterable[int]) -> list[int]:
        return [band for wall in walls for band in self._space.bands_of[wall]]

    def _stepped(self, design: Design, bands: Iterable[int], step: Step) -> Design:
        sections = list(design.sections)
        for band in bands:
            sections[band] = self._space.bands[band].stepped(sections[band], step)
        return self._space.settled(design._replace(sections=tuple(sections)), up=next(filter(None, step)) > 0)

    def _stretched(self, design: Design, walls: Iterable[int], stride: int) -> Design:
        reaches = list(design.reaches)
        for wall in walls:
            ladder = self._space.walls[wall].reaches
            reaches[wall] = ladder[min(max(ladder.index(reaches[wall]) + stride, 0), len(ladder) - 1)]
        return design._replace(reaches=tuple(reaches))

    def _restretched(self, trial: Trial, penalty: float, strides: Sequence[int]) -> Trial:
        for stride, walls in itertools.product(strides, (*self._groups, *self._singles)):
            for way in (stride, -stride):
                before = trial
                while (moved := self._better(trial, self._stretched(trial.design, walls, way), penalty)) is not trial:
                    trial = moved
                if trial is not before:
                    break
        return trial

    def _swept(self, trial: Trial, penalty: float, steps: Sequence[Step], bands: Sequence[int] = ()) -> Trial:
        """Each step on all the bands at once, and then the best that each wall saw."""
        bands = bands or range(len(self._space.bands))
        probes = [probe for step in steps if (probe := self._try(self._stepped(trial.design, bands, step)))]
        seen: list[dict[WallSizes, float]] = [{} for _ in self._space.bands]
        for each in (trial, *probes):
            merits = each.costs / self._start.cost + penalty * each.misses
            for band, section in enumerate(each.design.sections):
                seen[band].setdefault(section, round(float(merits[band]), 9))
        picked = {band: section for bands in self._space.bands_of for band, section in self._cheapest(bands, seen)}
        best = self._better(trial, self._with(trial.design, picked), penalty)
        if best is trial:  # together they moved the forces too much
            for own in self._space.bands_of:
                best = self._better(best, self._with(best.design, {band: picked[band] for band in own}), penalty)
        for probe in probes:
            best = self._better(best, probe.design, penalty)
        return best

    def _with(self, design: Design, picked: dict[int, WallSizes], up: bool = True) -> Design:
        sections = tuple(picked.get(band, section) for band, section in enumerate(design.sections))
        return self._space.settled(design._replace(sections=sections), up)

    def _cheapest(self, bands: range, seen: Sequence[dict[WallSizes, float]]) -> Iterator[tuple[int, WallSizes]]:
        """One wall's best run of sections from the ground up, by dynamic programming."""
        supports = {each.upper: each for each in self._space.supports if each.lower == each.upper - 1 in bands}
        runs: list[tuple[float, tuple[WallSizes, ...]]] = [(0.0, ())]
        for band in bands:
            longer = []
            for section, merit in seen[band].items():
                under = [run for run in runs if band not in supports or stands_on(supports[band], section, run[1][-1])]
                if under:
                    total, below = min(under, key=lambda run: run[0])
                    longer.append((round(total + merit, 9), (*below, section)))
            runs = longer
        return zip(bands, min(runs, key=lambda run: run[0])[1], strict=True)

    def _mended(self, trial: Trial, enough: float) -> Trial:
        """Strengthen what fails; when that no longer helps, change lengths and the other walls."""
        while trial.miss > enough + _GAIN:
            before = trial
            if failing := trial.misses.nonzero()[0].tolist():
                trial = self._swept(trial, _STRICT, _STRONGER, failing)
            if trial.miss > enough + _GAIN and trial.misses.sum() >= 0.8 * before.misses.sum():
                trial = self._relieved(trial)
            if trial.miss > before.miss - _MINIMUM_RELIEF:
                break
        return trial

    def _relieved(self, trial: Trial) -> Trial:
        """The one change of whole walls that mends most for its price, from the broadest kind that helps."""
        for kind in ([self._everything, *self._groups], self._singles):
            designs = [self._stretched(trial.design, walls, stride) for walls in kind for stride in (2, -2)]
            designs += [self._stepped(trial.design, self._bands(walls), (1, 0, 0, 0)) for walls in kind]
            helping = [
                other
                for design in designs
                if (other := self._try(design)) and other.miss < trial.miss - _MINIMUM_RELIEF
            ]
            if helping:
                least = 0.01 * self._start.cost
                return max(
                    helping, key=lambda t: round((trial.miss - t.miss) / max(t.cost - trial.cost, least) * least, 9)
                )
        return trial

    def _polished(self, trial: Trial) -> Trial:
        """Until no small change helps."""
        while True:
            before = trial
            trial = self._restretched(self._swept(trial, _STRICT, _EVERY_STEP), _STRICT, (1,))
            for band, section in self._hopes(trial):
                trial = self._better(trial, self._with(trial.design, {band: section}, up=False), _STRICT)
            if trial is before:
                return trial

    def _hopes(self, trial: Trial) -> list[tuple[int, WallSizes]]:
        """Sections that have passed for less in a design with these lengths, the maximum saving first."""
        savings: dict[tuple[int, WallSizes], float] = {}
        for other in (each for each in self._try if each.design.reaches == trial.design.reaches):
            saved = ((trial.costs - other.costs) / self._start.cost).round(7) * (other.misses == 0)
            for band in (saved > 0).nonzero()[0].tolist():
                if (section := other.design.sections[band]) != trial.design.sections[band]:
                    savings[band, section] = saved[band]
        return sorted(savings, key=savings.__getitem__, reverse=True)[:_MAXIMUM_HOPES]

    def _restart(self) -> None:
        """In turn from the cheapest design that just fails, and from one near the best, at random but always alike."""
        chance = random.Random(0)
        idle = 0
        visited = set[Design]()
        for turn in itertools.count():
            best = self._best()
            count = self._try.count
            near = [t for t in self._try if t.miss > best.miss and t.cost < best.cost and t.design not in visited]
            if near and turn % 2 == 0:
                design = min(near, key=lambda trial: round(self._merit(trial, _HOPEFUL), 7)).design
            else:
                design = self._shaken(best.design, chance)
            visited.add(design)
            if (trial := self._try(design)) and self._merit(trial, _HOPEFUL) < self._merit(best, _HOPEFUL) + _SLACK:
                self._swept(self._mended(trial, best.miss), _STRICT, _LIGHTER)
            if self._best() is not best:
                self._polished(self._best())
            if (idle := idle + 1 if self._try.count == count else 0) > _MAXIMUM_IDLE_RESTARTS:
                return

    def _shaken(self, design: Design, chance: random.Random) -> Design:
        choices = [*self._groups, *self._singles]
        for walls in chance.sample(choices, min(chance.choice((1, 2, 2)), len(choices))):
            design = self._stretched(design, walls, chance.choice((-2, -1, -1, 0, 1, 1, 2)))
            if chance.random() < 0.5:
                bands = self._bands(walls)
                design = self._stepped(
                    design, chance.choice((bands, [chance.choice(bands)])), chance.choice(_EVERY_STEP)
                )
        return design
