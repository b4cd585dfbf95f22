"""The edge of a mesh on a floor, where beams and columns are fixed to it."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.membrane.planes import WallPlane
from zilzal._mechanics.model import Terms

_SHORTEST_STRETCH = 0.5  # m


class MeshEdge(NamedTuple):
    floor: int
    plane: WallPlane
    solid: Ints  # the plane's columns of cells that are solid just below the floor or just above it
    dofs: Mapping[tuple[int, int], int]  # by floor and grid line

    def fit(self, point: Floats, direction: Floats, stretch: float) -> tuple[Terms, Terms]:
        """The rise at a point, and the slope along a direction, of the least-squares line through the edge there."""
        plane, position = self.plane, self.plane.position_of(point)
        columns = self._run_nearest(position)
        starts, ends = plane.lines[columns], plane.lines[columns + 1]
        stretch = min(max(stretch, _SHORTEST_STRETCH), ends[-1] - starts[0])
        low = min(max(position - stretch / 2, starts[0]), ends[-1] - stretch)
        middle = low + stretch / 2
        a, b = np.clip([starts, ends], low, low + stretch)
        # mean = ∫ w ds / L and slope = 12 ∫ w (s - middle) ds / L³, by two Gauss points in each cell.
        mean, slope = np.zeros((2, len(columns) + 1))
        for gauss in (-1 / np.sqrt(3), 1 / np.sqrt(3)):
            at = (a + b) / 2 + gauss * (b - a) / 2
            share = (at - starts) / (ends - starts)
            for side, weight in enumerate(((1 - share) * (b - a) / 2, share * (b - a) / 2)):
                mean[side : len(columns) + side] += weight / stretch
                slope[side : len(columns) + side] += weight * (at - middle) * 12 / stretch**3
        used = np.flatnonzero(mean)
        dofs = [self.dofs[self.floor, line] for line in plane.ids[columns[0] + used].tolist()]
        rise = (mean + slope * (position - middle))[used]
        along = slope[used] * np.sign(direction @ plane.axis)
        return list(zip(dofs, rise.tolist(), strict=True)), list(zip(dofs, along.tolist(), strict=True))

    def _run_nearest(self, position: float) -> Ints:
        """The unbroken run of solid columns that is nearest to a position."""
        lines = self.plane.lines
        nearest = np.maximum(lines[self.solid] - position, position - lines[self.solid + 1]).argmin()
        run = np.cumsum(np.diff(self.solid, prepend=self.solid[0]) > 1)
        return self.solid[run == run[nearest]]
