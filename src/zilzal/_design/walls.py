"""Design of walls and piers. Steel that the file gives is checked; the rest is chosen, and checked alike."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from zilzal._building.reinforcement import Bars, Mesh
from zilzal._codes.concrete import base
from zilzal._codes.concrete.base import WallStandard
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._core.provisions import Scope
from zilzal._core.text import Amount, say
from zilzal._core.trace import Check, Status
from zilzal._core.units import MM, STEEL
from zilzal._design import bars
from zilzal._design.facts import panel_scopes
from zilzal._design.flanged import Flanged, FlangedSections, SectionDesign
from zilzal._design.flexure import Flexure
from zilzal._design.panels import Demands, Panel, distinct_pairs

_MOST_PASSES = 5
_THINNEST_HORIZONTAL = 8 * MM


@dataclass(frozen=True)
class WallDesign:
    panel: Panel
    scope: Scope  # every value of the design, by the standard's symbols
    ends: Bars | None  # None where no bars fit
    vertical: Mesh
    horizontal: Mesh
    ties: Mesh
    web_counted: bool
    section: str | None  # the section that governs its end steel, if it does not itself
    combination: int  # the one that needs most steel
    at_head: bool
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class _Steel:
    scope: Scope
    vertical: Mesh
    horizontal: Mesh
    ends: Bars | None = None

    @property
    def in_web(self) -> float:
        return self.vertical.area_per_length * (self.scope("lw") - 2 * self.scope("le"))


class WallDesigner:
    def __init__(
        self,
        standard: WallStandard,
        panels: Sequence[Panel],
        demands: Demands,
        sections: Sequence[Flanged],
        count_web: bool | None,
    ) -> None:
        """With `count_web` None, only a mesh that the file gives adds to strength."""
        self._standard, self._panels = standard, panels
        self._scopes = panel_scopes(standard, panels, demands, sections)
        self._pairs = distinct_pairs(demands)
        self._flexure = Flexure(standard.scope, self._scopes, self._pairs)
        self._flanged = FlangedSections(standard.scope, sections, [panel.wall for panel in panels], self._scopes)
        self._counted: Flags = np.array(
            [bool(p.wall.reinforcement.vertical) if count_web is None else count_web for p in panels]
        )
        self._compression = np.array([scope("Pu") for scope in self._scopes])

    def design(self, names: Sequence[str]) -> tuple[list[WallDesign], list[SectionDesign]]:
        """`names` are the storeys'."""
        steel, needed = self._choose()
        pairs, (end_steel, web_steel) = self._pairs, _areas(steel)
        capacity = self._flexure.capacity(end_steel, web_steel * self._counted)
        governing: Ints = pairs.worst(needed)
        governing = np.where(needed[governing] > 0, governing, capacity.pair)
        depth = self._flexure.nominal(end_steel, web_steel, self._compression).neutral_axis
        sections = self._flanged.designs(end_steel, web_steel * self._counted, names)
        leg_of = {
            leg: each for each in sorted(sections, key=lambda e: e.scope("section_use")) for leg in each.section.legs
        }
        designs: list[WallDesign] = []
        for index, (panel, chosen) in enumerate(zip(self._panels, steel, strict=True)):
            used, whole = capacity.pair[index], leg_of.get(index)
            if panel.stands_alone and chosen.scope("As_strength") <= max(
                needed[governing[index]], chosen.scope("As_axial"), 0
            ):
                whole = None
            wall = chosen.scope.where(
                Nu=pairs.axial[used],
                Mu=pairs.moment[used],
                c_n=capacity.strength.neutral_axis[index],
                eps_t=capacity.strength.tension_strain[index],
                Mn=capacity.strength.moment[index],
                c=depth[index],
                c_base=depth[panel.base],
                confined_below=0.0 if panel.below is None else designs[panel.below].scope("confined"),
            )
            ties, wall = _ties(panel, wall, chosen.ends)
            name, storey = panel.wall.name, names[panel.storey]
            checks = (
                *_end_checks(panel, chosen.ends, wall, storey),
                *self._standard.checks(wall, name, storey, alone=panel.stands_alone),
            )
            source, at = (whole.section, whole.demand) if whole else (None, governing[index])
            combination, at_head = (
                (source.combination[at], source.at_head[at]) if source else (pairs.combination[at], pairs.end[at])
            )
            all_steel = (chosen.ends, chosen.vertical, chosen.horizontal, ties, bool(self._counted[index]))
            designs.append(
                WallDesign(panel, wall, *all_steel, source and source.name, int(combination), bool(at_head), checks)
            )
        return designs, sections

    def _choose(self) -> tuple[list[_Steel], Floats]:
        """Shear may follow the end steel, and the vertical mesh may follow shear, so this repeats until it settles."""
        steel = [
            _with_web(panel, scope.where(Mpr=0.0)) for panel, scope in zip(self._panels, self._scopes, strict=True)
        ]
        for _ in range(_MOST_PASSES):
            counted = np.array([each.in_web for each in steel]) * self._counted
            needed, as_legs = self._flexure.steel_needed(counted), self._flanged.steel_needed(counted)
            rows = zip(self._panels, steel, counted, needed[self._pairs.worst(needed)], as_legs, strict=True)
            steel = [_with_ends(*row) for row in rows]
            if "probable_stress" not in self._standard.scope:
                break
            before = steel
            again = zip(self._panels, before, self._probable_moments(before), strict=True)
            steel = [
                replace(_with_web(p, old.scope.where(Mpr=Mpr), old.vertical), ends=old.ends) for p, old, Mpr in again
            ]
            if all(old.vertical == new.vertical for old, new in zip(before, steel, strict=True)):
                break
        return steel, needed

    def _probable_moments(self, steel: Sequence[_Steel]) -> Floats:
        """At each panel's base. A leg takes its whole section's overstrength."""
        overstress, areas = self._standard.scope("probable_stress"), _areas(steel)
        probable = self._flexure.nominal(*areas, self._compression, overstress).moment
        bases, as_leg = [panel.base for panel in self._panels], np.full(len(probable), np.nan)
        for index, section in enumerate(self._flanged.sections):
            if legs := [leg for leg in section.legs if bases[leg] == leg and not self._panels[leg].stands_alone]:
                ratio = self._flanged.overstrength(index, *areas, overstress)
                as_leg[legs] = np.fmin(as_leg[legs], [ratio * steel[leg].scope("Mu_base") for leg in legs])
        return np.where(np.isnan(as_leg), probable, as_leg)[bases]


def _areas(steel: Sequence[_Steel]) -> tuple[Floats, Floats]:
    return np.array([each.scope("As") for each in steel]), np.array([each.in_web for each in steel])


def _with_web(panel: Panel, wall: Scope, least: Mesh | None = None) -> _Steel:
    given, thickness = panel.wall.reinforcement, panel.wall.thickness
    horizontal = given.horizontal or bars.choose_mesh(
        wall("rho_h_req") * thickness, wall("s_h_max"), _THINNEST_HORIZONTAL
    )
    area = max(wall("rho_v_min") * thickness, least.area_per_length if least else 0.0)
    vertical = given.vertical or bars.choose_mesh(area, wall("s_v_max"), wall("d_v_min"))
    scope = wall.where(
        rho_v=vertical.area_per_length / thickness,
        rho_h=horizontal.area_per_length / thickness,
        s_v=vertical.spacing,
        s_h=horizontal.spacing,
        d_v=vertical.bar.diameter,
        layers=min(vertical.layers, horizontal.layers),
    )
    return _Steel(scope, vertical, horizontal)


def _with_ends(panel: Panel, steel: _Steel, web_steel: float, alone: float, as_leg: float) -> _Steel:
    wall = steel.scope.where(As_web=web_steel)
    wall = wall.where(As_strength=max(alone, wall("As_axial"), as_leg) if panel.stands_alone else as_leg)
    needed = wall("As_req")
    chosen = panel.wall.reinforcement.ends or bars.choose_bars(
        needed, wall("rho_end_max") * wall("Ae"), wall("le"), wall("be"), wall("cover"), wall("hx_max")
    )
    # With no bars that fit, the other checks go on with the steel that is needed.
    area, diameter = (chosen.area, chosen.thinnest) if chosen else (needed * (1 + 1e-6), 32 * MM)
    return replace(steel, scope=wall.where(As=area, db=diameter), ends=chosen)


def _ties(panel: Panel, wall: Scope, ends: Bars | None) -> tuple[Mesh, Scope]:
    given = panel.wall.reinforcement
    if given.ties:
        return given.ties, bars.with_ties(wall, given.ties, min(given.tied_length or wall("le"), wall("lw") / 2))
    length = max(wall("le"), wall("l_confined")) if wall("confined") else wall("le")
    ties = bars.choose_ties(wall, length, ends)
    return ties, bars.with_ties(wall, ties, length)


def _end_checks(panel: Panel, chosen: Bars | None, wall: Scope, storey: str) -> list[Check]:
    """The steel needed is judged first; if it is within the limit, so must the bars be."""
    name, given = panel.wall.name, panel.wall.reinforcement.ends
    ratio = wall.check(base.STEEL_NEEDED, name, storey)
    if given or (ratio.status is Status.PASS and wall("rho_end") > wall("rho_end_max")):
        ratio = wall.check(base.STEEL_PROVIDED, name, storey)
    if given and not bars.can_be_placed(given, wall("le"), wall("be"), wall("cover")):
        note = say("{bars} cannot be placed: an end column needs four bars or more, and room between them.", bars=given)
    elif not chosen and ratio.status is Status.PASS:
        note = say("No bars give {area} in an end column this small. Enlarge it.", area=Amount(wall("As_req"), STEEL))
    else:
        return [ratio]
    return [
        ratio,
        Check("wall.bars-fit", "Room for the end bars", name, Status.FAIL, base.PRACTICE, storey=storey, note=note),
    ]
