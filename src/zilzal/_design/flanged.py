"""Flanged walls and cores: piers that act as one section under axial force and bending about both axes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._codes.concrete import wall_checks
from zilzal._codes.concrete.far_end import at_both_ends
from zilzal._core.arrays import Flags, Floats, Point
from zilzal._core.provisions import Calculation
from zilzal._core.trace import Check, Traced
from zilzal._design.bars import TO_BAR_CENTRE
from zilzal._design.segments import ratio
from zilzal._design.webs import EffectiveSection, Leg, full_overhang, union_of
from zilzal._sections import biaxial

_END_POINTS = 4
_WEB_POINTS = 8
_BLOCK_STRESS = 0.85
_MAXIMUM_STEEL = 0.32  # of the boundary elements' area: far beyond any code's limit
_HALVINGS = 13
_OUT_OF_PARALLEL = 0.1  # m over a wall's length: each of its ends may be 50 mm off
_FACTOR_PASSES = 8


class FlangedSection(NamedTuple):
    name: str
    storey: int
    legs: tuple[int, ...]  # segments
    outline: tuple[Wall, ...]
    centre: Point
    forces: Floats  # (demands, 3): N, N ex, N ey
    shears: Floats  # (demands, 2): along x and y
    combination: Sequence[int]  # of each demand
    at_top: Sequence[bool]
    seismic: Flags  # under the design earthquake, with no overstrength factor


class WebPlane(NamedTuple):
    webs: tuple[int, ...]  # among the section's legs, those that lie in it
    shape: EffectiveSection


class Boundary(NamedTuple):
    """One compressed end of a section that bends in the plane of some of its webs."""

    towards: Point
    calculation: Calculation
    nominal: float  # the maximum moment strength with earthquake
    probable: float


@dataclass(frozen=True)
class SectionStrength:
    section: FlangedSection
    calculation: Calculation
    demand: int  # the one that uses most of the strength
    checks: tuple[Check, ...]
    contour: Floats  # the design moments at that demand's axial force
    boundaries: tuple[Boundary, ...] = ()


class _Shape:
    """One outline with its places for steel: for each leg, both boundary elements and then the web."""

    def __init__(self, section: FlangedSection, walls: Sequence[Wall], legs: Sequence[Calculation]) -> None:
        self.bars = np.vstack([_bar_places(wall, leg) for wall, leg in zip(walls, legs, strict=True)]) - section.centre
        whole = union_of(section.outline)
        self.outline = shapely.transform(whole, lambda xy: xy - section.centre)
        weakest = min(legs, key=lambda leg: leg("fc"))
        self.values = {"fc": weakest("fc"), "fy": min(leg("fy") for leg in legs), "Ag": float(shapely.area(whole))}
        self.stresses = biaxial.SectionStresses(
            _BLOCK_STRESS * weakest("fc"), weakest("beta1"), self.values["fy"], weakest("Es"), weakest("eps_cu")
        )
        self._grid = biaxial.interaction_grid(self.outline, self.bars, self.stresses)
        self._section = section
        self._legs = [Leg(wall, at_both_ends(leg, "le"), leg("cover")) for wall, leg in zip(walls, legs, strict=True)]
        self._planes = _planes_of(walls)
        self._full_overhangs = [full_overhang(section.outline, walls[plane[0]].axis) for plane in self._planes]
        self._effective: dict[tuple[int, float], EffectiveSection] = {}

    def planes(self, overhangs: Sequence[float]) -> list[WebPlane]:
        """`overhangs` is the effective width of a flange beyond each leg."""
        found = []
        for index, plane in enumerate(self._planes):
            overhang = min(max(overhangs[leg] for leg in plane), self._full_overhangs[index])
            if (index, overhang) not in self._effective:
                section = self._section
                direction = self._legs[plane[0]].wall.axis
                self._effective[index, overhang] = EffectiveSection(
                    section.outline, self._legs, section.centre, direction, overhang, self.stresses
                )
            found.append(WebPlane(plane, self._effective[index, overhang]))
        return found

    def nominal(self, ends: Floats, in_webs: Floats) -> tuple[Floats, Floats]:
        """The surface, and the strain in the tension steel at each of its points."""
        grid = self._grid
        points = (_END_POINTS, _END_POINTS, _WEB_POINTS)
        areas = np.repeat(np.column_stack([ends, in_webs]) / points, points, axis=1).ravel()
        return grid.concrete + grid.bar_stress @ biaxial.bar_forces(self.bars, areas), grid.tension_strain


def _bar_places(wall: Wall, leg: Calculation) -> Floats:
    """Two points on each face of each boundary element, then points along the web."""
    near, far = at_both_ends(leg, "le")
    gauss = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
    places = []
    for along, width in zip((near * gauss, wall.length - far * gauss), at_both_ends(leg, "be"), strict=True):
        aside = width / 2 - leg("cover") - TO_BAR_CENTRE
        places += [(x, y) for x in along for y in (-aside, aside)]
    places += [(near + (wall.length - near - far) * (i + 0.5) / _WEB_POINTS, 0.0) for i in range(_WEB_POINTS)]
    return np.asarray(wall.start + np.array(places) @ np.array([wall.axis, (-wall.axis[1], wall.axis[0])]))


def _is_along(wall: Wall, longer: Wall) -> bool:
    """Whether its two ends lie equally far from the other's line, to the accuracy of a drawing."""
    return abs(contact.sine_between(wall.axis, longer.axis)) * wall.length <= _OUT_OF_PARALLEL


def _planes_of(walls: Sequence[Wall]) -> list[tuple[int, ...]]:
    """The walls in sets that are parallel, the longest of each first."""
    planes: list[list[int]] = []
    for index in sorted(range(len(walls)), key=lambda index: -np.float32(walls[index].length)):
        plane = next((each for each in planes if _is_along(walls[index], walls[each[0]])), None)
        if plane is None:
            planes.append([index])
        else:
            plane.append(index)
    return [tuple(plane) for plane in planes]


def _resting_on(value: Traced, rule: Traced) -> Traced:
    """A value found outside a formula, with the clause and basis of the rule that shaped it."""
    return value._replace(clause=rule.clause, inputs=(rule,), rests_on_unverified=rule.rests_on_unverified)


def _minimum_ratio(fails: Callable[[float], bool], start: float) -> float:
    """The lowest ratio of steel, from `start` on, that does not fail."""
    if not fails(start):
        return start
    low, high = start, _MAXIMUM_STEEL
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if fails(middle) else (low, middle)
    return high


class FlangedSections:
    def __init__(
        self,
        standard: Calculation,
        sections: Sequence[FlangedSection],
        walls: Sequence[Wall],
        calculations: Sequence[Calculation],
    ) -> None:
        self.sections = sections
        self._calculations: list[Calculation] = []
        self._shapes: list[_Shape] = []
        self._end_areas = np.array([np.multiply(at_both_ends(e, "le"), at_both_ends(e, "be")) for e in calculations])
        given = [[end.reinforcement.ends for end in wall.boundary_elements] for wall in walls]
        self._given = np.array([[bars.area if bars else np.nan for bars in ends] for ends in given])
        self._overhangs = [
            max((calculations[leg]["flange_overhang"] for leg in s.legs), key=attrgetter("value")) for s in sections
        ]
        self.planes: list[list[WebPlane]] = []
        known: dict[object, _Shape] = {}
        for section in sections:
            legs = [walls[leg] for leg in section.legs]
            key = (tuple(map(id, section.outline)), tuple(map(id, legs)))
            if key not in known:
                known[key] = _Shape(section, legs, [calculations[leg] for leg in section.legs])
            axial = section.forces[:, 0]
            self._shapes.append(known[key])
            self.planes.append(known[key].planes([calculations[leg]("flange_overhang") for leg in section.legs]))
            self._calculations.append(standard.where(**known[key].values, Nu_max=axial.max(), Nu_min=axial.min()))

    def _reduction(self, index: int, axial: Floats, strain: Floats) -> Floats:
        """The strength reduction factor at some nominal axial forces on the whole section."""
        calculation = self._calculations[index]
        factor: Floats | float = calculation("phi_max")
        # A factor may depend on the axial force that it reduces.
        for _ in range(_FACTOR_PASSES if "Nu" in calculation.provisions["phi"].formula else 1):
            factor = calculation.on_arrays("phi", Nu=factor * axial, eps_t=strain)
        return np.asarray(factor)

    def _surface(self, index: int, ends: Floats, in_webs: Floats) -> Floats:
        surface, strain = self._shapes[index].nominal(ends, in_webs)
        return self._reduction(index, surface[..., 0], strain)[..., None] * surface

    def _flange_moments(self, index: int, ends: Floats, in_webs: Floats) -> tuple[float, float] | None:
        """The worst moment and its design strength, where some flange is wider than is effective."""
        moments = []
        strengths = []
        for shape in (plane.shape for plane in self.planes[index] if plane.shape.share < 1 - 1e-6):
            axial, moment = shape.demands(self.sections[index].forces, shape.web_part)
            for sense, nominal in enumerate(shape.diagrams(ends, in_webs, shape.web_part)):
                factor = self._reduction(index, nominal.axial / shape.share, nominal.tension_strain)
                design = nominal._replace(axial=factor * nominal.axial, moment=factor * nominal.moment)
                moments.append(np.maximum(moment * (1 - 2 * sense), 0.0))
                strengths.append(np.maximum(design.at(axial, design.moment, 0.0), 0.0))
        if not moments:
            return None
        moment = np.concatenate(moments)
        strength = np.concatenate(strengths)
        worst = ratio(moment, strength).astype(np.float32).argmax()
        return float(moment[worst]), float(strength[worst])

    def steel_needed(self, web_steel: Floats) -> Floats:
        """In each end of each leg, at one ratio for the whole section."""
        needed = np.zeros((len(web_steel), 2))
        for index, section in enumerate(self.sections):
            legs = list(section.legs)
            needed[legs] = np.maximum(needed[legs], self._ratio(index, legs, web_steel[legs]) * self._end_areas[legs])
        return needed

    def _ratio(self, index: int, legs: list[int], in_webs: Floats) -> float:
        given = self._given[legs]
        areas = self._end_areas[legs]
        forces = self.sections[index].forces
        # Given bars stay as they are while the others are found. If all are given, this says what would do.
        free = np.isnan(given) if np.isnan(given).any() else np.ones(given.shape, dtype=bool)
        fixed = np.where(free, 0.0, given)

        def section_fails(trial: float) -> bool:
            nonlocal forces
            failing = biaxial.dc_ratios(self._surface(index, fixed + trial * areas * free, in_webs), forces) > 1
            if failing.any():  # every later trial has more steel, so only these can still fail
                forces = forces[failing]
            return bool(failing.any())

        def flanges_fail(trial: float) -> bool:
            worst = self._flange_moments(index, fixed + trial * areas * free, in_webs)
            return worst is not None and worst[0] > worst[1]

        for_axial = 2 * self._calculations[index].where(As_web=in_webs.sum())("As_axial") - fixed.sum()
        return max(
            _minimum_ratio(flanges_fail, _minimum_ratio(section_fails, 0.0)), for_axial / float(areas[free].sum())
        )

    def designs(self, end_steel: Floats, web_steel: Floats, names: Sequence[str]) -> list[SectionStrength]:
        designs = []
        for index, section in enumerate(self.sections):
            ends = end_steel[list(section.legs)]
            in_webs = web_steel[list(section.legs)]
            surface = self._surface(index, ends, in_webs)
            used = biaxial.dc_ratios(surface, section.forces)
            worst = int(used.astype(np.float32).argmax())
            calculation = self._calculations[index].where(Ast=ends.sum() + in_webs.sum(), section_use=used[worst])
            limits = list(wall_checks.SECTION)
            if flanges := self._flange_moments(index, ends, in_webs):
                strength = _resting_on(calculation.record("M_flanged", flanges[1]), self._overhangs[index])
                calculation = calculation.where(Mu_flanged=flanges[0], M_flanged=strength)
                limits.append(wall_checks.EFFECTIVE_FLANGE)
            checks = tuple(calculation.check(limit, section.name, names[section.storey]) for limit in limits)
            contour = biaxial.contours(surface, section.forces[[worst], 0])[0]
            designs.append(SectionStrength(section, calculation, worst, checks, contour))
        return designs
