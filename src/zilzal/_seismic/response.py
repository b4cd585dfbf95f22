"""Everything that is read off a displaced building. Each field is linear, so modes can be combined field by field."""

from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building.model import Plan, Structure
from zilzal._core.arrays import Floats, sum_from_top
from zilzal._mechanics.floors import Floors, carry, storey_drifts
from zilzal._mechanics.frame import Force


class Response(NamedTuple):
    """One case, or several along a first axis. Storeys come next, except in `forces`."""

    displacements: Floats  # ux, uy, rz at the centre of mass
    centre_drifts: Floats  # ux, uy
    corner_displacements: Floats  # (corners, 2)
    corner_drifts: Floats
    storey_shears: Floats  # Vx, Vy
    frame_shears: Floats  # the part of them in columns
    forces: Floats  # (rows, 2, Force); no rows if member forces were not asked for

    def case(self, index: int) -> "Response":
        return Response(*(field[index] for field in self))


class Observer:
    def __init__(self, building: Structure, floors: Floors) -> None:
        self.floors = floors
        hull = cache(_hull)
        centres = floors.weights.centre
        rings = [hull(s.plan) if len(s.plan.corners) else centres[[i]] for i, s in enumerate(building.storeys)]
        most = max(map(len, rings))
        self.corners = np.array([np.resize(ring, (most, 2)) for ring in rings])
        skeleton = floors.model.skeleton
        columns = [(p.storey, p.first) for p in skeleton.rows.parts if p.member.kind == "column"] if skeleton else []
        self._column_storeys, self._column_rows = np.array(columns, int).reshape(-1, 2).T

    def under(self, loads: Floats, *, members: bool = False, first_order: bool = False) -> Response:
        """`loads` is (cases, storeys, 3), at the centres of mass."""
        floors, centres = self.floors, self.floors.weights.centre
        displacements = floors.displacements(loads, first_order=first_order)
        drifts = storey_drifts(displacements, centres, centres)
        to_corners = self.corners - centres[:, None]
        forces = floors.member_forces(displacements) if members else None
        frame_shears = np.zeros((*loads.shape[:2], 2))
        if forces is None:
            forces = np.zeros((len(loads), 0, 2, len(Force)))
        else:
            in_columns = forces[:, self._column_rows, 0, Force.VX : Force.VY + 1]
            np.add.at(frame_shears.swapaxes(0, 1), self._column_storeys, in_columns.swapaxes(0, 1))
        return Response(
            displacements=displacements,
            centre_drifts=drifts[..., :2],
            corner_displacements=carry(displacements[:, :, None], to_corners)[..., :2],
            corner_drifts=carry(drifts[:, :, None], to_corners)[..., :2],
            storey_shears=sum_from_top(loads[..., :2], axis=1),
            frame_shears=frame_shears,
            forces=forces,
        )


def _hull(plan: Plan) -> Floats:
    return shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(plan.corners)))
