"""Former names, until their importers have moved to `_studies/design`."""

from typing import Any

from zilzal._studies.design.building import BuildingDesign as WallsDesigned
from zilzal._studies.design.building import choose_standard, design_building
from zilzal._studies.design.demands import DesignBasis
from zilzal._studies.design.walls import is_nib

__all__ = ["WallsDesigned", "choose_standard", "design_all_walls", "is_nib"]


def design_all_walls(*basis: Any) -> WallsDesigned:
    return design_building(DesignBasis(*basis))
