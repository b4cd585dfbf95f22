"""The building as every study takes it, which may differ from the drawing by no more than its own inaccuracy."""

from collections.abc import Sequence
from dataclasses import replace

from zilzal._building.composite_walls import composed
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.wall_planes import aligned_plans


def idealised(building: BuildingModel) -> BuildingModel:
    """Each wall is made whole from its pieces and end columns, and then brought into line with those of its plane."""
    if building.as_drawn:
        return building
    whole = {plan: composed(plan, building.analysis.tolerance) for plan in building.plans}
    building = _with_plans(building, [whole[storey.plan] for storey in building.storeys])
    return _with_plans(building, aligned_plans(building))


def _with_plans(building: BuildingModel, plans: Sequence[Plan]) -> BuildingModel:
    if all(storey.plan is plan for storey, plan in zip(building.storeys, plans, strict=True)):
        return building
    storeys = tuple(replace(storey, plan=plan) for storey, plan in zip(building.storeys, plans, strict=True))
    return replace(building, storeys=storeys, as_drawn=building.drawing)
