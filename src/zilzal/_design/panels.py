"""A wall in one storey as design sees it: its place in the whole wall, and the forces that it must resist."""

import itertools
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
    height: float  # of the storey
    below: int | None  # the panel that it mostly stands on
    base: int  # the lowest panel of the whole wall
    above_base: float
    whole_height: float
    whole_storeys: int
    stands_alone: bool  # else it is only ever a leg of a section
    continuous: bool  # a plain wall, from the ground up with one length


def stack(building: Structure, pieces: Sequence[tuple[Wall, int, bool, bool]]) -> list[Panel]:
    """Follow each wall or pier down and up by what it stands on, whatever its name in each storey.

    Each piece comes with its storey, whether it stands alone, and whether it is a pier.
    """
    walls, storeys, _, is_pier = zip(*pieces, strict=True)
    by_storey: list[list[int]] = [[] for _ in building.storeys]
    for index, storey in enumerate(storeys):
        by_storey[storey].append(index)
    under: dict[int, list[int]] = {}
    known: dict[object, list[list[int]]] = {}
    for lower, upper in itertools.pairwise(by_storey):
        pair = [[walls[index] for index in each] for each in (upper, lower)]
        if (key := tuple(tuple(map(id, each)) for each in pair)) not in known:
            known[key] = contact.walls_under(*pair)
        under |= {index: [lower[i] for i in found] for index, found in zip(upper, known[key], strict=True) if found}
    base, top = list(range(len(walls))), list(storeys)
    for index, found in under.items():
        base[index] = base[found[0]]
    plain = [not flag for flag in is_pier]
    for index, found in reversed(under.items()):
        for each in found:
            top[each] = max(top[each], top[index])
            plain[each] &= plain[index] and abs(walls[index].length - walls[each].length) <= contact.TOUCH
    levels, panels = [0.0, *building.elevations.tolist()], []
    for index, (wall, storey, alone, _) in enumerate(pieces):
        first, last = storeys[base[index]], top[base[index]]
        place = (levels[storey] - levels[first], levels[last + 1] - levels[first], last - first + 1)
        below = under[index][0] if index in under else None
        panels.append(
            Panel(
                wall,
                storey,
                building.storeys[storey].height,
                below,
                base[index],
                *place,
                alone,
                first == 0 and plain[base[index]],
            )
        )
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
