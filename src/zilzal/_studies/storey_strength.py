"""The shear strength of each storey over that of the storey above, for the test of a weak storey.

A designed wall has its nominal strength. The steel of any other member is unknown, so it is taken as alike in both
storeys, and anywhere from none to the most that concrete can use.
"""

import math
from collections.abc import Iterable

import numpy as np

from zilzal._building.axes import design_axes
from zilzal._building.members import Column, Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import solid_share
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Floats
from zilzal._core.units import MPA
from zilzal._seismic.regularity import worst_ratio
from zilzal._seismic.setbacks import basement_count
from zilzal._studies.design.building import BuildingDesign

_SHEAR_STRESSES = (0.17, 0.83)  # times root fc in MPa: concrete alone, and the limit of ACI 318-19 18.10.4.4
_NEGLIGIBLE = 0.01  # of the strongest storey: what a wall a few degrees out of square gives across itself


def strength_measures(building: BuildingModel, design: BuildingDesign, walls_alone: bool) -> dict[str, Measure]:
    """The ratio itself for a system of designed walls; for any other, the most that it can be."""
    if not building.is_drawn:
        return {}
    axes = np.array([axis.vector for axis in design_axes(building).values()])
    known = wall_strengths(design, len(building.storeys), axes)
    designed = np.zeros_like(known)
    for each in design.walls:
        designed[each.storey] += _web(each.wall, axes)
    drawn = {plan: _drawn(plan, axes, walls_alone) for plan in building.plans}
    concrete = np.array([drawn[storey.plan] for storey in building.storeys])
    unknown = np.maximum(concrete - designed, 0.0)
    ratios = np.array([_to_above(known + stress * unknown) for stress in _SHEAR_STRESSES])
    # The top basement needs steel for the reversed shear that holds the building upright. Those below it do not.
    lower_basements = max(basement_count(building) - 1, 0)
    ratios[:, :lower_basements] = np.fmax(ratios, _to_above(concrete))[:, :lower_basements]
    if walls_alone and design.walls:
        return {"strength_to_above": worst_ratio(building, np.fmin(*ratios).T, minimum=True)}
    return {"strength_bound": worst_ratio(building, np.fmax(*ratios).T, minimum=True)}


def wall_strengths(design: BuildingDesign, storeys: int, axes: Floats) -> Floats:
    """(storeys, axes): the sum of Vn cos^2 a over the designed walls and piers, each at the angle a to the axis."""
    strengths = np.zeros((storeys, len(axes)))
    for each in design.walls:
        strengths[each.storey] += each.calculation("Vn") * (axes @ each.wall.axis) ** 2
    return strengths


def _root_fc(member: Wall | Column) -> float:
    return math.sqrt(member.material.fc * MPA)


def _web(wall: Wall, axes: Floats) -> Floats:
    return _root_fc(wall) * wall.thickness * wall.length * solid_share(wall) * (axes @ wall.axis) ** 2


def _drawn(plan: Plan, axes: Floats, walls_alone: bool) -> Floats:
    """Shear area times root fc, along each axis. Columns are no part of a system of walls."""
    columns: Iterable[Column] = () if walls_alone else plan.columns
    of_columns = sum(_root_fc(column) * column.shape.shear_area[0] for column in columns)
    return sum((_web(wall, axes) for wall in plan.walls), np.full(len(axes), float(of_columns)))


def _to_above(strengths: Floats) -> Floats:
    below = strengths[:-1]
    above = strengths[1:]
    return np.divide(below, above, out=np.full(above.shape, np.nan), where=above > _NEGLIGIBLE * strengths.max())
