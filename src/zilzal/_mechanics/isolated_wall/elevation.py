"""The wall seen face on, and what every model answers about it."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.openings import SAME, Span, solid_spans
from zilzal._building.options import AnalysisOptions
from zilzal._building.wall_frames import in_one_row
from zilzal._core.arrays import Floats, Ints
from zilzal._core.text import Text, message
from zilzal._mechanics.membrane import element
from zilzal._mechanics.membrane.grid import Placed


class UnsuitableError(ValueError):
    """A model cannot represent what it was given."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class CouplingBeamSpan(NamedTuple):
    span: float
    depth: float


@dataclass(frozen=True)
class Elevation:
    storeys: tuple[Placed, ...]  # each running the same way, from the loaded edge
    heights: Floats
    load: float  # per unit height
    options: AnalysisOptions

    @property
    def floor_loads(self) -> Floats:
        """Half a storey's load goes to the floor at each end of it."""
        return self.load * (self.heights + np.append(self.heights[1:], 0)) / 2

    def stiffness_modifier(self, wall: Wall) -> float:
        return wall.stiffness.bending or self.options.stiffness.walls

    def pier_spans(self) -> list[list[Span]]:
        """The piers of each storey on the common axis, for a wall whose piers each rise from the base to the top."""
        if any(in_one_row(placed.wall) is None for placed in self.storeys):
            raise UnsuitableError(message("Some openings lie above others in one storey."))
        spans = [[(p.at(low), p.at(high)) for low, high in solid_spans(p.wall)] for p in self.storeys]
        for below, above in itertools.pairwise(spans):
            overlaps = np.array([[min(a[1], b[1]) - max(a[0], b[0]) > SAME for b in below] for a in above])
            if not np.array_equal(overlaps, np.eye(len(below), dtype=bool)):
                raise UnsuitableError(message("Its openings do not line up from storey to storey."))
        return spans

    def coupling_beams(self, storey: int) -> list[CouplingBeamSpan]:
        """Each coupling beam includes the wall under the window above it."""
        own = in_one_row(self.storeys[storey].wall) or []
        above = in_one_row(self.storeys[storey + 1].wall) if storey + 1 < len(self.storeys) else None
        sills = [opening.sill for opening in above] if above else [0.0] * len(own)
        return [
            CouplingBeamSpan(o.width, max(self.heights[storey] - o.head, 0.0) + sill)
            for o, sill in zip(own, sills, strict=True)
        ]


def solve_with_fixed_base(stiffness: Floats, dofs: Ints, loads: Floats, base_dofs: int) -> Floats:
    """Assembles the elements' matrices and solves K u = f, with the first degrees of freedom held."""
    free = slice(base_dofs, None)
    displacements = np.zeros(len(loads))
    displacements[free] = element.factored(element.assembled(stiffness, dofs, len(loads))[free, free]).solve(
        loads[free]
    )
    return displacements


class WallResponse(NamedTuple):
    displacements: Floats  # of the far edge, at each floor
    piers: list[Floats]  # by storey: axial force, shear and moment at the bottom of each pier
    coupling_beam_shears: list[Floats]  # by storey
    overturning: float  # at the bottom of the lowest piers

    @property
    def coupling(self) -> float:
        """The share of the overturning moment that the piers' axial forces resist."""
        return 1 - float(self.piers[0][:, 2].sum()) / self.overturning if len(self.piers[0]) > 1 else 0.0
