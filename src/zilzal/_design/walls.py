"""Design of walls and piers. Steel that the file gives is checked; the rest is chosen, and checked alike."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from zilzal._building.reinforcement import Bars, SpacedBars
from zilzal._codes.concrete import wall_checks
from zilzal._codes.concrete.base import PRACTICE, WallStandard
from zilzal._core.arrays import Flags, Floats, Point
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, message
from zilzal._core.trace import Check, Status
from zilzal._core.units import STEEL
from zilzal._design import bars
from zilzal._design.boundaries import Bent, boundary_of, confined_lengths
from zilzal._design.flanged import Boundary, FlangedSection, FlangedSections, SectionDesign
from zilzal._design.flexure import Flexure
from zilzal._design.segments import Demands, WallSegment, by_panel, distinct_pairs
from zilzal._design.ties import Ties, design_ties
from zilzal._design.wall_steel import Chosen, SteelChooser, vertical_steel
from zilzal._design.weak_axis import WeakAxis


@dataclass(frozen=True)
class _GoverningDemand:
    """The demand that needs most end steel."""

    section: str | None  # the section that it acts on, if not on the wall alone
    combination: int
    at_head: bool


@dataclass(frozen=True)
class WallDesign:
    panel: WallSegment
    calculation: Calculation  # every value of the design, by the standard's symbols
    ends: Bars | None  # None where no bars fit
    vertical: SpacedBars
    horizontal: SpacedBars
    tie_layout: Ties
    web_counted: bool
    section: str | None  # the section that governs its end steel, if it does not itself
    combination: int  # the one that needs most steel
    at_head: bool
    checks: tuple[Check, ...]

    @property
    def ties(self) -> SpacedBars:
        return self.tie_layout.across


class WallDesigner:
    def __init__(
        self,
        standard: WallStandard,
        panels: Sequence[WallSegment],
        calculations: Sequence[Calculation],
        demands: Demands,
        sections: Sequence[FlangedSection],
        count_web: bool | None,
        for_weak_axis: Flags,
    ) -> None:
        """With `count_web` None, only a mesh that the file gives adds to strength in the wall's plane."""
        self._standard, self._panels, self._calculations = standard, panels, calculations
        self._flexure = Flexure(standard.calculation, calculations, distinct_pairs(demands.axial, demands.moment))
        self._weak_axis = WeakAxis(standard.calculation, calculations, demands, self._flexure)
        self._sections = FlangedSections(standard.calculation, sections, [panel.wall for panel in panels], calculations)
        self._counted: Flags = np.array(
            [bool(p.wall.reinforcement.vertical) if count_web is None else count_web for p in panels]
        )
        self._chooser = SteelChooser(
            standard.calculation,
            panels,
            demands,
            self._flexure,
            self._weak_axis,
            self._sections,
            self._counted,
            for_weak_axis,
        )

    def design(self, storey_names: Sequence[str]) -> tuple[list[WallDesign], list[SectionDesign]]:
        chosen = self._chooser.choose(self._calculations)
        provided = vertical_steel(chosen.steel)
        counted = provided.webs * self._counted
        in_plane, governing_pairs = self._in_plane_facts(chosen, provided.ends, counted)
        strengths = zip(chosen.steel, in_plane, self._weak_axis.facts(provided), strict=True)
        calculations, boundaries = self._with_confinement(
            [s.calculation.where(**a, **b) for s, a, b in strengths], chosen.bent
        )
        sections = self._sections.designs(provided.ends, counted, storey_names)
        sections = [replace(each, boundaries=tuple(boundaries[index])) for index, each in enumerate(sections)]
        most_used = {
            leg: each
            for each in sorted(sections, key=lambda e: e.calculation("section_use"))
            for leg in each.section.legs
        }

        designs = []
        for index, (panel, steel, wall) in enumerate(zip(self._panels, chosen.steel, calculations, strict=True)):
            ties, wall = design_ties(wall, panel.wall.reinforcement, steel.ends)
            storey = storey_names[panel.storey]
            checks = (
                *_end_checks(panel, steel.ends, wall, storey),
                *self._standard.checks(wall, panel.wall.name, storey),
            )
            pair = governing_pairs[index]
            for_itself = max(chosen.needed[pair], wall("As_axial"), 0)
            governs_itself = panel.stands_alone and chosen.as_legs[index] <= for_itself
            governing = self._governing(pair, None if governs_itself else most_used.get(index))
            design = WallDesign(
                panel=panel,
                calculation=wall,
                ends=steel.ends,
                vertical=steel.vertical,
                horizontal=steel.horizontal,
                tie_layout=ties,
                web_counted=bool(self._counted[index]),
                section=governing.section,
                combination=governing.combination,
                at_head=governing.at_head,
                checks=checks,
            )
            designs.append(design)
        return designs, sections

    def _governing(self, pair: int, whole: SectionDesign | None) -> _GoverningDemand:
        if whole is None:
            pairs = self._flexure.pairs
            return _GoverningDemand(None, int(pairs.combination[pair]), bool(pairs.end[pair]))
        section = whole.section
        return _GoverningDemand(section.name, section.combination[whole.demand], section.at_head[whole.demand])

    def _in_plane_facts(self, chosen: Chosen, ends: Floats, webs: Floats) -> tuple[list[dict[str, float]], list[int]]:
        """Those of the pair that uses most of each panel's strength; and the pair that governs its steel."""
        pairs, capacity = self._flexure.pairs, self._flexure.capacity(ends, webs)
        neediest = pairs.worst(chosen.needed)
        columns = {
            "Nu": pairs.axial[capacity.pair],
            "Mu": pairs.moment[capacity.pair],
            "c_n": capacity.strength.neutral_axis,
            "eps_t": capacity.strength.tension_strain,
            "Mn": capacity.strength.moment,
        }
        return by_panel(columns), np.where(chosen.needed[neediest] > 0, neediest, capacity.pair).tolist()

    def _with_confinement(
        self, calculations: list[Calculation], bent: Sequence[Bent]
    ) -> tuple[list[Calculation], dict[int, list[Boundary]]]:
        """Storey by storey from the bottom, since a boundary element runs on upward until the stress has fallen."""
        in_storey: dict[int, list[Bent]] = defaultdict(list)
        for each in bent:
            in_storey[self._sections.sections[each.section].storey].append(each)
        lengths = np.zeros(len(calculations))
        boundaries: dict[int, list[Boundary]] = defaultdict(list)
        confined_ends: list[list[Point]] = [[] for _ in calculations]  # of the sections that each panel is a web of

        for index, panel in enumerate(self._panels):
            for each in in_storey.pop(panel.storey, ()):
                legs = list(self._sections.sections[each.section].legs)
                webs = [legs[place] for place in each.plane.webs]
                beneath = [
                    end for web in webs if (i := self._panels[web].below) is not None for end in confined_ends[i]
                ]
                longest = max(webs, key=lambda web: np.float32(self._panels[web].wall.length))
                boundary = boundary_of(each, calculations[longest], beneath)
                boundaries[each.section].append(boundary)
                lengths[legs] = np.maximum(lengths[legs], confined_lengths(each, boundary.calculation, len(legs)))
                for web in webs if boundary.calculation("confined") else ():
                    confined_ends[web].append(boundary.towards)
            below = 0.0 if panel.below is None else calculations[panel.below]("confined")
            calculations[index] = calculations[index].where(l_section=lengths[index], confined_below=below)
        return calculations, boundaries


def _end_checks(panel: WallSegment, chosen: Bars | None, wall: Calculation, storey: str) -> list[Check]:
    """The steel needed is judged first; if it is within the limit, so must the bars be."""
    name, given = panel.wall.name, panel.wall.reinforcement.ends
    ratio = wall.check(wall_checks.STEEL_NEEDED, name, storey)
    if given or (ratio.status is Status.PASS and wall("rho_end") > wall("rho_end_max")):
        ratio = wall.check(wall_checks.STEEL_PROVIDED, name, storey)
    if given and not bars.can_be_placed(given, wall("le"), wall("be"), wall("cover")):
        note = message(
            "{bars} cannot be placed: an end column needs four bars or more, and room between them.", bars=given
        )
    elif not chosen and ratio.status is Status.PASS:
        note = message(
            "No bars give {area} in an end column this small. Enlarge it.", area=Amount(wall("As_req"), STEEL)
        )
    else:
        return [ratio]
    return [
        ratio,
        Check("wall.bars-fit", "Room for the end bars", name, Status.FAIL, PRACTICE, storey=storey, note=note),
    ]
