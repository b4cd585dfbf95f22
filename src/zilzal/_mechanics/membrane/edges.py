"""The edges of the meshes on one floor, where storeys meet and where beams and columns are fixed."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from zilzal._core.arrays import Ints, Point
from zilzal._mechanics.constraints import Combination
from zilzal._mechanics.membrane.sheets import WallPlane

_SHORTEST_STRETCH = 0.5  # m


@dataclass(frozen=True, eq=False)
class FloorEdge:
    lines: Mapping[int, int]  # from the id of a grid line to its unknown on this floor
    solid: Mapping[WallPlane, Ints]  # the columns of each sheet that are solid just below or just above
    sheet_of: Mapping[int, WallPlane]  # by the wall's index: those below, then those above

    def fit(self, sheet: WallPlane, near: Point, stretch: float) -> tuple[Point, Combination, Combination]:
        """A point of the sheet, and the level there and slope of the least-squares line through the edge around it."""
        position, columns = sheet.line.coordinates_of(near)[0], self.solid[sheet]
        starts, ends = sheet.lines[columns], sheet.lines[columns + 1]
        nearest = int(np.maximum(starts - position, position - ends).argmin())
        run = np.cumsum(np.diff(columns, prepend=columns[0]) > 1)
        columns, starts, ends = (values[run == run[nearest]] for values in (columns, starts, ends))
        stretch = min(max(stretch, _SHORTEST_STRETCH), ends[-1] - starts[0])
        low = min(max(position - stretch / 2, starts[0]), ends[-1] - stretch)
        middle = low + stretch / 2
        a, b = np.clip(starts, low, low + stretch), np.clip(ends, low, low + stretch)
        mean, tilt = np.zeros((2, len(columns) + 1))
        for gauss in (-1 / np.sqrt(3), 1 / np.sqrt(3)):
            at = (a + b) / 2 + gauss * (b - a) / 2
            share = (at - starts) / (ends - starts)
            for side, weight in enumerate(((1 - share) * (b - a) / 2, share * (b - a) / 2)):
                mean[side : len(columns) + side] += weight / stretch
                tilt[side : len(columns) + side] += weight * (at - middle) * 12 / stretch**3
        unknowns = [self.lines[line] for line in sheet.ids[columns[0] : columns[-1] + 2].tolist()]
        level = mean + tilt * (position - middle)
        return (
            sheet.line.point_at(position),
            list(zip(unknowns, level, strict=True)),
            list(zip(unknowns, tilt, strict=True)),
        )
