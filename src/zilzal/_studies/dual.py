"""The rule that a dual system's frames can carry a quarter of the earthquake by themselves.

The frames' share in the whole model cannot show that. So the building is analysed again with walls that
carry only vertical load, and the forces found enter the envelopes of the columns and beams.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building.model import BuildingModel
from zilzal._codes.loads import common
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.trace import Check, Status
from zilzal._mechanics.connect.building import StoreyMember
from zilzal._seismic.action import Action
from zilzal._seismic.response import ResponseRecovery
from zilzal._seismic.static import SENSES
from zilzal._studies.result import AnalysisResult

ALONE = ", frames alone"
_LEFT_TO_WALLS = 0.02  # of a storey's shear; more means that the frames are a mechanism


class FramesAlone(NamedTuple):
    forces: dict[str, Floats]  # by case, on the rows of the whole model; zero in the walls
    checks: tuple[Check, ...]


def frame_shares(action: Action, direction: str) -> Floats:
    """The columns' part of each storey's shear, as the mean of both eccentricities."""
    in_frames = action.responses[direction].frame_shears[..., action.axes[direction].place].mean(axis=0)
    whole = action.storey_shears(direction)
    return np.divide(in_frames, whole, out=np.zeros_like(whole), where=whole > 0)


def overall_frame_shares(result: AnalysisResult) -> dict[str, float]:
    """The columns' part of the shear, each storey weighted by its part of the overturning moment."""
    if (action := result.action) is None or result.rows is None:
        return {}
    found = {}
    for direction in action.forces:
        moments = action.storey_shears(direction) * result.building.heights
        found[direction] = float(frame_shares(action, direction) @ moments / moments.sum()) if moments.any() else 0.0
    return found


def _frame_rows(parts: Sequence[StoreyMember]) -> list[int]:
    return [row for part in parts if part.member.kind in ("column", "beam") for row in range(part.first, part.last + 1)]


def frames_alone(
    building: BuildingModel, code: SeismicCode, action: Action, parts: Sequence[StoreyMember], alone: ResponseRecovery
) -> FramesAlone:
    assert alone.floors.model.finite_elements is not None
    share = code.calculation["dual_share"]
    forces, checks = {}, []
    rows = _frame_rows(parts)
    rows_alone = _frame_rows(alone.floors.model.finite_elements.rows.parts)
    for direction, used in action.forces.items():
        response = alone.under(
            action.loads(direction, share.value * used.design.forces), members=True, first_order=True
        )
        vector = action.axes[direction].vector
        whole = response.storey_shears @ vector
        left = np.abs(whole - response.frame_shears @ vector) > _LEFT_TO_WALLS * whole + 1e-6
        if left.any():
            note = message(
                "The frames cannot stand without the walls. Complete them, or declare 'system: walls' with its R."
            )
            storey = building.storeys[int(left.any(axis=0).argmax())].name
            limit = common.FRAME_SHARE
            checks.append(
                Check(limit.id, limit.title, direction, Status.FAIL, share.clause, share.basis, storey, note=note)
            )
            continue
        for index, sense in enumerate(SENSES):
            forces[direction + sense + ALONE] = on_rows = np.zeros_like(action.cases[direction + sense].response.forces)
            on_rows[rows] = response.forces[index, rows_alone]
        checks.append(_share_check(code, action, direction))
    return FramesAlone(forces, tuple(checks))


def _share_check(code: SeismicCode, action: Action, direction: str) -> Check:
    shares = frame_shares(action, direction)
    check = code.calculation.where(frame_share=shares[shares != 0].min(initial=1.0)).check(
        common.FRAME_SHARE, direction
    )
    # Falling short is no failure: it makes the frames-alone forces the ones to design for.
    return check._replace(status=Status.NOT_EVALUATED) if check.status is Status.FAIL else check
