"""Measures of regularity that need weights, stiffness or strength."""

from collections.abc import Mapping, Sequence

import numpy as np

from zilzal._building.model import Structure
from zilzal._building.options import AXIS, Direction
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Floats, sum_from_top
from zilzal._mechanics.floors import Floors, storey_drifts
from zilzal._seismic.response import Response


def _extreme(building: Structure, by_direction: Sequence[Floats], *, least: bool = False) -> Measure:
    """The worst of ratios listed from the lowest storey up; 1 where there is nothing to compare."""
    table = np.array(by_direction)
    if not np.isfinite(table).any():
        return Measure(1.0)
    worst = (np.nanargmin if least else np.nanargmax)(table.astype(np.float32))
    return Measure(float(table.flat[worst]), building.storeys[int(worst) % table.shape[1]].name)


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.divide(top, bottom, out=np.full(len(top), np.nan), where=bottom > 0)


def mass_measure(building: Structure, weights: Floats) -> Measure:
    over_above, over_below = (_ratio(weights, np.append(weights[1:], 0)), _ratio(weights, np.append(0, weights[:-1])))
    over_above[-2:] = np.nan  # a roof lighter than the floor below is exempt
    return _extreme(building, [over_above, over_below])


def stiffness_measures(building: Structure, central: Mapping[Direction, Response]) -> dict[str, Measure]:
    """A storey's stiffness is its shear over its drift, under the code's forces at the centres of mass."""
    to_above, to_three, drift_to_above = [], [], []
    for direction, response in central.items():
        drift = np.abs(response.centre_drifts[:, AXIS[direction]])
        stiffness = _ratio(response.storey_shears[:, AXIS[direction]], drift)
        to_above.append(_ratio(stiffness[:-1], stiffness[1:]))
        to_three.append(_ratio(stiffness[:-3], (stiffness[1:-2] + stiffness[2:-1] + stiffness[3:]) / 3))
        slope = drift / building.heights
        drift_to_above.append(_ratio(slope[:-2], slope[1:-1]))
    measures = {
        "stiffness_to_above": _extreme(building, to_above, least=True),
        "stiffness_to_three": _extreme(building, to_three, least=True),
    }
    if len(building.storeys) > 2:
        measures["drift_to_above"] = _extreme(building, drift_to_above)
    return measures


def torsion_measures(building: Structure, edge_to_mean: Sequence[Floats]) -> dict[str, Measure]:
    if not building.is_drawn:
        return {}
    measures = {"edge_to_mean": _extreme(building, edge_to_mean)}
    if len(edge_to_mean) > 1:
        measures["edge_to_mean_other"] = Measure(min(float(ratio.max()) for ratio in edge_to_mean))
    return measures


def strength_measure(building: Structure, strengths: Floats) -> Measure:
    """`strengths` is the shear strength of each storey along x and y."""
    columns = [strengths[:, AXIS[direction]] for direction in building.analysis.directions]
    return _extreme(building, [_ratio(column[:-1], column[1:]) for column in columns], least=True)


def storey_ratios(floors: Floors, direction: Direction, forces: Floats) -> list[tuple[float, float | None] | None]:
    """Each storey's stiffness ratio and eccentricity ratio; None for one that carries no shear.

    A storey's twist under its shear, over its twist under a torque of the same size, is the distance between
    that shear's line and the centre of rigidity.
    """
    axis, centres, shears = AXIS[direction], floors.weights.centre, sum_from_top(forces)
    loaded = shears > 0
    loads = np.zeros((2, len(forces), 3))
    loads[0, :, axis] = loads[1, :, 2] = forces
    line = (
        centres
        + (sum_from_top(forces[:, None] * centres) - shears[:, None] * centres)
        / np.where(loaded, shears, np.inf)[:, None]
    )
    pushed, turned = storey_drifts(floors.displacements(loads, first_order=True), centres, line)
    steepness = floors.heights / np.maximum(np.abs(pushed[:, axis]), 1e-30)
    stiffness = (steepness / steepness[loaded].mean()).tolist()
    eccentricity: list[float | None] = [None] * len(forces)
    if floors.model.motions[2]:
        coupled = pushed[:, 2] ** 2 / np.maximum(np.abs(turned[:, 2]), 1e-30)  # the sway that twisting adds
        eccentricity = np.sqrt(coupled / np.maximum(np.abs(pushed[:, axis]) - coupled, 1e-6 * coupled + 1e-30)).tolist()
    return [
        pair if carries else None
        for pair, carries in zip(zip(stiffness, eccentricity, strict=True), loaded, strict=True)
    ]
