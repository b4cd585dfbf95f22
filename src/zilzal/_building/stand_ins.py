"""Every plan stands for itself."""

from zilzal._building.model import NO_PLAN, BuildingModel, Plan


def stand_ins(building: BuildingModel) -> dict[Plan, Plan]:
    return {plan: plan for plan in (*building.plans, NO_PLAN)}
