"""A wall in one storey as design sees it: its place in the whole wall, and the forces that it must resist."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import Structure
from zilzal._core.arrays import Flags, Floats, Ints


class Panel(NamedTuple):
    wall: Wall
    storey: int
    height: float
    below: int | None  # the panel that it stands on
    base: int  # the lowest panel of the whole wall
    above_base: float
    whole_height: float
    whole_storeys: int
    continuous: bool  # from the ground up with one length


def stack(building: Structure, walls: Sequence[tuple[Wall, int]]) -> list[Panel]:
    """Follow each wall down and up by what it stands on, whatever its name in each storey."""
    by_storey: list[list[int]] = [[] for _ in building.storeys]
    for index, (_, storey) in enumerate(walls):
        by_storey[storey].append(index)
    below: dict[int, int] = {}
    base = list(range(len(walls)))
    for storey in range(1, len(by_storey)):
        upper, lower = by_storey[storey], by_storey[storey - 1]
        if building.storeys[storey].plan is building.storeys[storey - 1].plan:
            under = [[position] for position in range(len(upper))]
        else:
            under = contact.walls_under([walls[i][0] for i in upper], [walls[i][0] for i in lower])
        for index, found in zip(upper, under, strict=True):
            if found:
                below[index] = lower[found[0]]
                base[index] = base[below[index]]
    top: dict[int, int] = {}
    stepped = set()
    for (wall, storey), lowest in zip(walls, base, strict=True):
        top[lowest] = max(top.get(lowest, 0), storey)
        if abs(wall.length - walls[lowest][0].length) > contact.TOUCH:
            stepped.add(lowest)
    levels, panels = [0.0, *building.elevations.tolist()], []
    for index, ((wall, storey), lowest) in enumerate(zip(walls, base, strict=True)):
        first, last = walls[lowest][1], top[lowest]
        heights = (levels[storey] - levels[first], levels[last + 1] - levels[first])
        continuous = first == 0 and lowest not in stepped
        place = (below.get(index), lowest, *heights, last - first + 1, continuous)
        panels.append(Panel(wall, storey, building.storeys[storey].height, *place))
    return panels


class Demands(NamedTuple):
    """In-plane forces as (combinations, panels, foot and head); moment and shear are magnitudes."""

    axial: Floats
    moment: Floats
    shear: Floats
    seismic: Flags  # for each combination
    top_displacement: Floats  # inelastic, in the panel's plane, for each panel


class Pairs(NamedTuple):
    """The (N, M) pairs worth solving, sorted by panel."""

    panel: Ints
    combination: Ints
    end: Ints
    axial: Floats
    moment: Floats

    def worst(self, severity: Floats) -> Ints:
        """For each panel the pair of greatest severity; of equals, the first combination."""
        order = np.lexsort((self.end, self.combination, -_rounded(severity), self.panel))
        return order[np.unique(self.panel[order], return_index=True)[1]]


def _rounded(values: Floats) -> Floats:
    """To six figures, so that round-off decides no ties."""
    return values.astype(np.float32)


def distinct_pairs(demands: Demands) -> Pairs:
    """Steel is symmetric, so at each axial force only the greatest moment matters."""
    combination, panel, end = np.indices(demands.axial.shape).reshape(3, -1)
    axial, moment = demands.axial.ravel(), demands.moment.ravel()
    level = _rounded(axial)
    order = np.lexsort((end, combination, -_rounded(moment), level, panel))
    first = np.concatenate([[True], (np.diff(panel[order]) != 0) | (np.diff(level[order]) != 0)])
    kept = order[first]
    return Pairs(panel[kept], combination[kept], end[kept], axial[kept], moment[kept])
