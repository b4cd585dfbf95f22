"""Flanged walls and cores: piers that act as one section under axial force and bending about both axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._codes.concrete import base
from zilzal._core.arrays import Flags, Floats, Point
from zilzal._core.provisions import Scope
from zilzal._core.trace import Check
from zilzal._sections import biaxial

_WEB_POINTS = 8
_BLOCK_STRESS = 0.85
_MOST_STEEL = 0.32  # of the end columns' area: far beyond any code's limit
_HALVINGS = 13
_FACTOR_PASSES = 8


class Flanged(NamedTuple):
    name: str
    storey: int
    legs: tuple[int, ...]  # panels
    outline: tuple[Wall, ...]
    centre: Point
    forces: Floats  # (demands, 3): N, N ex, N ey
    combination: Sequence[int]  # of each demand
    at_head: Sequence[bool]
    seismic: Flags


@dataclass(frozen=True)
class SectionDesign:
    section: Flanged
    scope: Scope
    demand: int  # the one that uses most of the strength
    checks: tuple[Check, ...]
    contour: Floats  # the design moments at that demand's axial force


class _Shape:
    """One outline with its places for steel: for each leg, both end columns and then the web."""

    def __init__(self, section: Flanged, walls: Sequence[Wall], legs: Sequence[Scope]) -> None:
        points = [
            wall.point_at(distance)
            for wall, le in zip(walls, (leg("le") for leg in legs), strict=True)
            for distance in (
                le / 2,
                wall.length - le / 2,
                *(le + (wall.length - 2 * le) * (np.arange(_WEB_POINTS) + 0.5) / _WEB_POINTS),
            )
        ]
        self.bars = np.array(points) - section.centre
        whole = shapely.union_all([part for wall in section.outline for part in contact.outline_of(wall)])
        self.outline = shapely.transform(whole, lambda xy: xy - section.centre)
        weakest = min(legs, key=lambda leg: leg("fc"))
        self.values = {"fc": weakest("fc"), "fy": min(leg("fy") for leg in legs), "Ag": float(shapely.area(whole))}
        self.stresses = biaxial.Stresses(
            _BLOCK_STRESS * weakest("fc"), weakest("beta1"), self.values["fy"], weakest("Es"), weakest("eps_cu")
        )
        self._grids: dict[float, biaxial.Resultants] = {}

    def nominal(self, ends: Floats, webs: Floats, overstress: float = 1.0) -> tuple[Floats, Floats]:
        """The surface, and the strain in the tension steel at each of its points."""
        if overstress not in self._grids:
            stresses = self.stresses._replace(fy=overstress * self.stresses.fy)
            self._grids[overstress] = biaxial.interaction_grid(self.outline, self.bars, stresses)
        grid = self._grids[overstress]
        areas = np.column_stack([ends, ends, *[webs / _WEB_POINTS] * _WEB_POINTS]).ravel()
        return grid.concrete + grid.bar_stress @ biaxial.bar_forces(self.bars, areas), grid.tension_strain


class FlangedSections:
    def __init__(
        self, standard: Scope, sections: Sequence[Flanged], walls: Sequence[Wall], scopes: Sequence[Scope]
    ) -> None:
        self.sections, self._scopes, self._shapes = sections, [], []
        self._end_areas = np.array([scope("Ae") for scope in scopes])
        self._given = np.array([wall.reinforcement.ends.area if wall.reinforcement.ends else np.nan for wall in walls])
        known: dict[object, _Shape] = {}
        for section in sections:
            legs = [walls[leg] for leg in section.legs]
            key = (tuple(map(id, section.outline)), tuple(map(id, legs)))
            if key not in known:
                known[key] = _Shape(section, legs, [scopes[leg] for leg in section.legs])
            axial = section.forces[:, 0]
            self._shapes.append(known[key])
            self._scopes.append(standard.where(**known[key].values, Nu_max=axial.max(), Nu_min=axial.min()))

    def _surface(self, index: int, ends: Floats, webs: Floats) -> Floats:
        surface, strain = self._shapes[index].nominal(ends, webs)
        scope = self._scopes[index]
        factor: Floats | float = scope("phi_max")
        # A factor may depend on the axial force that it reduces.
        for _ in range(_FACTOR_PASSES if "Nu" in scope.provisions["phi"].formula else 1):
            factor = scope.on_arrays("phi", Nu=factor * surface[..., 0], eps_t=strain)
        return np.asarray(factor)[..., None] * surface

    def steel_needed(self, web_steel: Floats) -> Floats:
        """In each end of each leg, at one ratio for the whole section."""
        needed = np.zeros(len(web_steel))
        for index, section in enumerate(self.sections):
            legs = list(section.legs)
            needed[legs] = np.maximum(needed[legs], self._ratio(index, legs, web_steel[legs]) * self._end_areas[legs])
        return needed

    def _ratio(self, index: int, legs: list[int], webs: Floats) -> float:
        given, areas, forces = self._given[legs], self._end_areas[legs], self.sections[index].forces
        # Given bars stay as they are while the others are found. If all are given, this says what would do.
        free = np.isnan(given) if np.isnan(given).any() else np.ones(len(legs), dtype=bool)
        fixed = np.where(free, 0.0, given)
        low, high, trial = 0.0, _MOST_STEEL, 0.0
        for _ in range(_HALVINGS + 1):
            failing = biaxial.utilisation(self._surface(index, fixed + trial * areas * free, webs), forces) > 1
            if failing.any():
                low, forces = trial, forces[failing]
            elif (high := trial) == 0:
                break
            trial = (low + high) / 2
        for_axial = self._scopes[index].where(As_web=webs.sum())("As_axial") - fixed.sum()
        return max(high, for_axial / float(areas @ free))

    def overstrength(self, index: int, end_steel: Floats, web_steel: Floats, overstress: float) -> float:
        """Probable strength over demand, under the earthquake combination that uses most of it."""
        section, legs = self.sections[index], list(self.sections[index].legs)
        surface, _ = self._shapes[index].nominal(end_steel[legs], web_steel[legs], overstress)
        return 1 / max(float(biaxial.utilisation(surface, section.forces[section.seismic]).max()), 1e-3)

    def designs(self, end_steel: Floats, web_steel: Floats, names: Sequence[str]) -> list[SectionDesign]:
        designs = []
        for index, section in enumerate(self.sections):
            ends, webs = end_steel[list(section.legs)], web_steel[list(section.legs)]
            surface = self._surface(index, ends, webs)
            used = biaxial.utilisation(surface, section.forces)
            worst = int(used.astype(np.float32).argmax())
            scope = self._scopes[index].where(Ast=2 * ends.sum() + webs.sum(), section_use=used[worst])
            checks = tuple(scope.check(limit, section.name, names[section.storey]) for limit in base.SECTION_LIMITS)
            designs.append(
                SectionDesign(section, scope, worst, checks, biaxial.contours(surface, section.forces[[worst], 0])[0])
            )
        return designs
