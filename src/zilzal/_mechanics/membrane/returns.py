"""The bending of a wall out of its plane, where it holds the end of another wall's coupling beam.

Beside a narrow pier much of a coupling beam's fixity comes from the wall round the corner, which a membrane alone
would miss. A strip of that wall is added along the junction, as a beam.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from zilzal._building.openings import SAME, solid_spans
from zilzal._building.options import StiffnessModifiers
from zilzal._core.arrays import Floats
from zilzal._mechanics.membrane.grid import Placed
from zilzal._mechanics.membrane.planes import InPlane

_NEAR = 1.5  # m from an opening; a wider pier needs no help
# A plate pushed at its edge bends like a beam 1.28 / k wide, where k = 2 pi / h between floors that hold it.
_WIDTH_OVER_HEIGHT = 0.2
_HERMITE = np.array([[12.0, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


class Return(NamedTuple):
    wall: int  # the pierced one, in whose plane the strip bends
    line: int  # of that wall's plane
    EI: float

    def stiffness(self, levels: Floats) -> Floats:
        """(spans, 4, 4), on the sway and slope at the bottom and top of each."""
        lengths = np.diff(levels)[:, None]
        scale = lengths ** np.array([0, 1, 0, 1])
        return self.EI / lengths[..., None] ** 3 * _HERMITE * scale[:, :, None] * scale[:, None]


def find_returns(walls: Mapping[int, InPlane], height: float, modifiers: StiffnessModifiers) -> Iterator[Return]:
    for index, (plane, placed) in walls.items():
        near = np.abs(plane.lines[:, None] - placed.corners()).min(axis=1, initial=np.inf) < _NEAR
        within = (plane.lines > placed.reach[0] - SAME) & (plane.lines < placed.reach[1] + SAME)
        for line in np.flatnonzero(near & within).tolist():
            EI = sum(
                _strip(other, float(position), height, modifiers)
                for crossing, other in walls.values()
                if crossing is not plane
                for position in crossing.lines[crossing.ids == plane.ids[line]]
            )
            if EI:
                yield Return(index, line, EI)


def _strip(placed: Placed, position: float, height: float, modifiers: StiffnessModifiers) -> float:
    wall, reach = placed.wall, _WIDTH_OVER_HEIGHT * height
    along = (position - placed.origin) * placed.sense
    around = (span for span in solid_spans(wall) if span[0] - wall.thickness < along < span[1] + wall.thickness)
    width = sum(min(high, along + reach) - max(low, along - reach) for low, high in around)
    return (wall.stiffness.bending or modifiers.walls) * wall.material.E * max(width, 0.0) * wall.thickness**3 / 12
