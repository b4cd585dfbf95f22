"""The building as every study takes it, which may differ from the drawing by no more than its own inaccuracy."""

from zilzal._building.model import BuildingModel


def idealised(building: BuildingModel) -> BuildingModel:
    return building
