"""Axial force with bending, for all wall segments and combinations in one batch.

Each boundary element's steel acts at its centre, and the web's is spread between them. Moments are about the
centroid. A wall whose ends differ is bent in both senses, and the weaker counts.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._codes.concrete.far_end import at_both_ends, web_length
from zilzal._core.arrays import Floats, Ints
from zilzal._core.provisions import Calculation
from zilzal._design.bars import TO_BAR_CENTRE
from zilzal._design.segments import Pairs, ratio
from zilzal._sections import uniaxial

_WEB_LAYERS = 12
_BLOCK_STRESS = 0.85
_DIAGRAM_POINTS = 120


class GoverningStrength(NamedTuple):
    """Each segment's strength at its pair with the maximum demand/capacity ratio."""

    pair: Ints
    strength: uniaxial.Strength


class Flexure:
    """`end_steel` is (segments, 2): the area at the start and at the end. `web_steel` is one area for each."""

    def __init__(self, standard: Calculation, walls: Sequence[Calculation], pairs: Pairs) -> None:
        self._standard = standard
        self.pairs = pairs
        # There is one section for each wall, compressed at its start, and a reversed one for each whose ends differ.
        self._unequal = np.flatnonzero(["le_far" in wall for wall in walls])
        self._wall = np.concatenate([np.arange(len(walls)), self._unequal])
        symbols = ("lw", "tw", "fc", "fy", "Es", "Ag", "beta1", "eps_cu", "cover", "d_weak")
        values = np.array([[wall(symbol) for symbol in symbols] for wall in walls])
        self._values = dict(zip(symbols, values[self._wall].T, strict=True))
        self._lengths = self._by_section(np.array([at_both_ends(wall, "le") for wall in walls]))
        self._widths = self._by_section(np.array([at_both_ends(wall, "be") for wall in walls]))
        # There is one row for each pair on each of its wall's sections.
        twice = np.flatnonzero(np.isin(pairs.segment, self._unequal))
        reversed_section = len(walls) + np.searchsorted(self._unequal, pairs.segment[twice])
        self._section = np.concatenate([pairs.segment, reversed_section])
        self._pair = np.concatenate([np.arange(len(pairs.segment)), twice])
        self._rows = np.tile(np.arange(len(pairs.segment)), (2, 1))  # of each pair, in each sense
        self._rows[1, twice] = len(pairs.segment) + np.arange(len(twice))
        self._axial = pairs.axial[self._pair]
        self._by_row = {symbol: each[self._section] for symbol, each in self._values.items()}
        self._eccentricity = self._eccentricities()[self._section]

    def _by_section(self, at_ends: Floats) -> Floats:
        """(sections, 2): values at the compressed end and at the other."""
        return np.vstack([at_ends, at_ends[self._unequal, ::-1]])

    def _eccentricities(self) -> Floats:
        """From mid-depth to each section's centroid, towards the compressed end: e = sum(A x) / Ag."""
        value = self._values
        enlargements = self._lengths * (self._widths - value["tw"][:, None])
        first_moments = enlargements * (value["lw"][:, None] - self._lengths) / 2
        return np.asarray((first_moments[:, 0] - first_moments[:, 1]) / value["Ag"])

    def _in_plane(self, end_steel: Floats, web_steel: Floats) -> uniaxial.Sections:
        length = self._values["lw"]
        near, far = self._lengths.T
        layers = _WEB_LAYERS if web_steel.any() else 0
        web = near[:, None] + (length - near - far)[:, None] * (np.arange(layers) + 0.5) / _WEB_LAYERS
        in_web = np.outer(web_steel[self._wall] / _WEB_LAYERS, np.ones(layers))
        return self._by_rows(
            edges=np.column_stack([0 * near, near, length - far, length]),
            widths=np.column_stack([self._widths[:, 0], self._values["tw"], self._widths[:, 1]]),
            bar_depths=np.column_stack([near / 2, length - far / 2, web]),
            bar_areas=np.column_stack([self._by_section(end_steel), in_web]),
        )

    def _by_rows(self, edges: Floats, widths: Floats, bar_depths: Floats, bar_areas: Floats) -> uniaxial.Sections:
        value = self._by_row
        return uniaxial.Sections(
            edges=edges[self._section],
            widths=widths[self._section],
            bar_depths=bar_depths[self._section],
            bar_areas=bar_areas[self._section],
            block_stress=_BLOCK_STRESS * value["fc"],
            block_depth=value["beta1"],
            fy=value["fy"],
            Es=value["Es"],
            crushing_strain=value["eps_cu"],
        )

    def _phi(self, strain: Floats) -> Floats | float:
        """The strength reduction factor of each row."""
        return self._standard.on_arrays("phi", Nu=self._axial, eps_t=strain, **self._by_row)

    def _about_centroid(self, strength: uniaxial.Strength) -> uniaxial.Strength:
        """M = M_mid-depth - N e. Beyond either end of the diagram it stays zero."""
        moment = np.maximum(strength.moment - strength.axial * self._eccentricity, 0.0)
        return strength._replace(moment=np.where(strength.moment == 0, 0.0, moment))

    def steel_needed(self, web_steel: Floats) -> Floats:
        """For each pair, the area that is enough when both ends have it."""
        sections = self._in_plane(np.zeros((len(web_steel), 2)), web_steel)
        pattern = np.zeros_like(sections.bar_areas)
        pattern[:, :2] = 1.0
        # The solver needs the two groups of bars symmetric about mid-depth. A strip of no width moves that midway.
        shift = (self._lengths[self._section, 0] - self._lengths[self._section, 1]) / 4
        sections = sections._replace(
            edges=np.column_stack([sections.edges, sections.edges[:, -1] + 2 * shift]),
            widths=np.column_stack([sections.widths, 0 * shift]),
        )
        moment = self.pairs.moment[self._pair] + self._axial * (self._eccentricity + shift)
        needed = uniaxial.steel_needed(sections, pattern, self._axial, moment, self._phi)
        return np.asarray(needed[self._rows].max(axis=0))

    def _in_weaker_sense(self, end_steel: Floats, web_steel: Floats) -> tuple[uniaxial.Strength, Floats]:
        """The nominal strength at each pair, and its design moment phi Mn."""
        sections = self._in_plane(end_steel, web_steel)
        strength = self._about_centroid(uniaxial.strength_under(sections, self._axial, self._phi))
        design = self._phi(strength.tension_strain) * strength.moment
        weaker = np.where(design[self._rows[1]] < design[self._rows[0]], self._rows[1], self._rows[0])
        return uniaxial.Strength(*(each[weaker] for each in strength)), design[weaker]

    def capacity(self, end_steel: Floats, web_steel: Floats) -> GoverningStrength:
        strength, design = self._in_weaker_sense(end_steel, web_steel)
        worst = self.pairs.worst(ratio(self.pairs.moment, design))
        return GoverningStrength(worst, uniaxial.Strength(*(each[worst] for each in strength)))

    def design_moments(self, end_steel: Floats, web_steel: Floats) -> Floats:
        """The design strength in the wall's plane, at the axial force of each demand."""
        return self._in_weaker_sense(end_steel, web_steel)[1][self.pairs.of_demand]

    def nominal(self, end_steel: Floats, web_steel: Floats, factors: Floats | None = None) -> uniaxial.Strength:
        """The strength as (senses, pairs): with the start compressed, and with the end compressed.

        `factors` is (segments, 2): on the strength of the concrete, and on that of the steel.
        """
        sections = self._in_plane(end_steel, web_steel)
        if factors is not None:
            concrete, steel = factors[self._wall[self._section]].T
            sections = sections._replace(block_stress=concrete * sections.block_stress, fy=steel * sections.fy)
        strength = uniaxial.strength_under(sections, self._axial)
        return uniaxial.Strength(*(each[self._rows] for each in self._about_centroid(strength)))

    def weak_moments(self, end_steel: Floats, web_steel: Floats, on_faces: Floats) -> Floats:
        """The design strength about the weak axis, at the axial force of each demand.

        `on_faces` is the share of each end's steel that lies at the two long faces; the rest lies midway.
        """
        value = self._values
        order = np.argsort(-self._widths, axis=1)
        wide, narrow = np.take_along_axis(self._widths, order, axis=1).T
        wide_length = np.take_along_axis(self._lengths, order, axis=1)[:, 0]
        at_each_face = np.take_along_axis(self._by_section(end_steel * on_faces / 2), order, axis=1).T
        inset = value["cover"] + TO_BAR_CENTRE
        to_narrow = (wide - narrow) / 2
        to_web = (wide - value["tw"]) / 2
        # These describe the half of the section on one side of the centre line, from its face inward.
        edges = [to_narrow, to_web]
        widths = [self._lengths.sum(axis=1)]
        depths = [to_narrow + inset, to_web + value["tw"] - value["d_weak"]]
        areas = [at_each_face.sum(axis=0), web_steel[self._wall] / 2]
        if len(self._unequal):
            edges = [0 * wide, *edges]
            widths = [wide_length, *widths]
            depths = [inset, *depths]
            areas = [*at_each_face, areas[1]]
        midway = (end_steel * (1 - on_faces)).sum(axis=1)[self._wall]
        sections = self._by_rows(
            edges=np.column_stack([*edges, *(wide - each for each in reversed(edges))]),
            widths=np.column_stack([*widths, value["lw"], *reversed(widths)]),
            bar_depths=np.column_stack([*depths, *(wide - each for each in depths), wide / 2]),
            bar_areas=np.column_stack([*areas, *areas, midway]),
        )
        strength = uniaxial.strength_under(sections, self._axial, self._phi)
        return np.asarray(self._phi(strength.tension_strain) * strength.moment)[self.pairs.of_demand]


def design_diagram(wall: Calculation, web_counted: bool) -> Floats:
    """Design axial force and moment, from pure tension up to the cap on compression."""
    ends = at_both_ends(wall, "As")
    web = wall("rho_v") * wall("tw") * web_length(wall) * web_counted
    axial = np.linspace(-wall("phi_max") * wall("fy") * (sum(ends) + web), wall("N_max"), _DIAGRAM_POINTS)
    each = np.arange(len(axial))
    flexure = Flexure(wall, [wall], Pairs(0 * each, each, each, axial, 0 * axial, each))
    moment = flexure.design_moments(np.array([ends]), np.array([web]))
    return np.vstack([np.column_stack([axial, moment]), (axial[-1], 0.0)])
