"""Axial force with bending, for all panels and combinations in one batch.

Each end column's steel acts at that column's centre, and the web's is spread between the columns.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Ints
from zilzal._core.provisions import Calculation
from zilzal._design.bars import TO_BAR_CENTRE
from zilzal._design.segments import Pairs, ratio
from zilzal._sections import uniaxial

_WEB_LAYERS = 12
_BLOCK_STRESS = 0.85
_DIAGRAM_POINTS = 120


class Capacity(NamedTuple):
    """At each panel's most used pair."""

    pair: Ints
    strength: uniaxial.Strength


class Flexure:
    def __init__(self, standard: Calculation, walls: Sequence[Calculation], pairs: Pairs) -> None:
        self._standard, self.pairs = standard, pairs
        symbols = ("lw", "tw", "le", "be", "fc", "fy", "Es", "Ag", "beta1", "eps_cu", "cover", "d_weak")
        self._values = dict(zip(symbols, np.array([[wall(s) for s in symbols] for wall in walls]).T, strict=True))
        self._by_pair = {symbol: values[pairs.panel] for symbol, values in self._values.items()}

    def _sections(self, end_steel: Floats, web_steel: Floats) -> uniaxial.Sections:
        value = self._values
        length, end = value["lw"], value["le"]
        layers = _WEB_LAYERS if web_steel.any() else 0
        web = end[:, None] + (length - 2 * end)[:, None] * (np.arange(layers) + 0.5) / _WEB_LAYERS
        return self._with_materials(
            edges=np.column_stack([0 * end, end, length - end, length]),
            widths=np.column_stack([value["be"], value["tw"], value["be"]]),
            bar_depths=np.column_stack([end / 2, length - end / 2, web]),
            bar_areas=np.column_stack([end_steel, end_steel, np.outer(web_steel / _WEB_LAYERS, np.ones(layers))]),
        )

    def _with_materials(
        self, edges: Floats, widths: Floats, bar_depths: Floats, bar_areas: Floats
    ) -> uniaxial.Sections:
        value = self._values
        return uniaxial.Sections(
            edges,
            widths,
            bar_depths,
            bar_areas,
            block_stress=_BLOCK_STRESS * value["fc"],
            block_depth=value["beta1"],
            fy=value["fy"],
            Es=value["Es"],
            crushing_strain=value["eps_cu"],
        )

    def reduction(self, strain: Floats) -> Floats | float:
        return self._standard.on_arrays("phi", Nu=self.pairs.axial, eps_t=strain, **self._by_pair)

    def steel_needed(self, web_steel: Floats) -> Floats:
        """In each end, for each pair."""
        sections = self._sections(0 * web_steel, web_steel).take(self.pairs.panel)
        pattern = np.zeros_like(sections.bar_areas)
        pattern[:, :2] = 1.0
        return uniaxial.steel_needed(sections, pattern, self.pairs.axial, self.pairs.moment, self.reduction)

    def capacity(self, end_steel: Floats, web_steel: Floats) -> Capacity:
        pairs = self.pairs
        sections = self._sections(end_steel, web_steel).take(pairs.panel)
        strength = uniaxial.strength_under(sections, pairs.axial, self.reduction)
        design = self.reduction(strength.tension_strain) * strength.moment
        worst = pairs.worst(ratio(pairs.moment, design))
        return Capacity(worst, uniaxial.Strength(*(column[worst] for column in strength)))

    def design_moments(self, end_steel: Floats, web_steel: Floats) -> Floats:
        """At the axial force of each demand."""
        return self._design_moments(self._sections(end_steel, web_steel))

    def _design_moments(self, sections: uniaxial.Sections) -> Floats:
        strength = uniaxial.strength_under(sections.take(self.pairs.panel), self.pairs.axial, self.reduction)
        return np.asarray(self.reduction(strength.tension_strain) * strength.moment)[self.pairs.of_demand]

    def nominal(self, end_steel: Floats, web_steel: Floats, overstress: float = 1.0) -> uniaxial.Strength:
        """At each pair."""
        sections = self._sections(end_steel, web_steel).take(self.pairs.panel)
        return uniaxial.strength_under(sections._replace(fy=overstress * sections.fy), self.pairs.axial)

    def weak_moments(self, end_steel: Floats, web_steel: Floats, on_faces: Floats) -> Floats:
        """The design strength about the weak axis, at the axial force of each demand.

        `on_faces` is the share of the end steel that lies at the two long faces; the rest lies midway.
        """
        value = self._values
        width, step = value["be"], (value["be"] - value["tw"]) / 2
        in_end, in_web = value["cover"] + TO_BAR_CENTRE, step + value["tw"] - value["d_weak"]
        faces, middle = end_steel * on_faces, 2 * end_steel * (1 - on_faces)
        sections = self._with_materials(
            edges=np.column_stack([0 * step, step, width - step, width]),
            widths=np.column_stack([2 * value["le"], value["lw"], 2 * value["le"]]),
            bar_depths=np.column_stack([in_end, width - in_end, width / 2, in_web, width - in_web]),
            bar_areas=np.column_stack([faces, faces, middle, web_steel / 2, web_steel / 2]),
        )
        return self._design_moments(sections)


def design_diagram(wall: Calculation, web_counted: bool) -> Floats:
    """Design axial force and moment, from pure tension up to the cap on compression."""
    web = wall("rho_v") * wall("tw") * (wall("lw") - 2 * wall("le")) * web_counted
    axial = np.linspace(-wall("phi_max") * wall("fy") * (2 * wall("As") + web), wall("N_max"), _DIAGRAM_POINTS)
    each, ones = np.arange(len(axial)), np.ones(len(axial))
    flexure = Flexure(wall, [wall] * len(axial), Pairs(each, each, each, axial, ones, each))
    strength = flexure.capacity(wall("As") * ones, web * ones).strength
    moment = flexure.reduction(strength.tension_strain) * strength.moment
    return np.vstack([np.column_stack([axial, moment]), (axial[-1], 0.0)])
