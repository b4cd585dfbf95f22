"""A flanged section in the plane of each web, where it is one wall with boundary elements of its own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Point
from zilzal._core.provisions import Calculation
from zilzal._design.critical_sections import Bending
from zilzal._design.flanged import Boundary, FlangedSections, WebPlane
from zilzal._design.segments import WallSegment, ratio, upper_strengths
from zilzal._design.webs import BENDING_SENSES

_SYMMETRY = 0.01  # of the depth: how far the centroid may lie from the middle


class SectionBending(NamedTuple):
    """A section bent in one plane and one sense, under the combinations with earthquake."""

    section: int
    plane: WebPlane
    sense: int
    facts: dict[str, float]
    nominal_ratio: tuple[float, float]  # at the bottom and the top
    probable_ratio: float
    at_bottom: float  # the maximum moment
    nominal: float  # the maximum strength
    probable: float


def bend_sections(sections: FlangedSections, ends: Floats, webs: Floats, overstress: float) -> Iterator[SectionBending]:
    for index, section in enumerate(sections.sections):
        steel = ends[list(section.legs)], webs[list(section.legs)]
        at_top = np.array(section.at_top)[section.seismic]
        factors = upper_strengths(section.outline, overstress)
        for plane in sections.planes[index]:
            shape = plane.shape
            axial, signed = shape.demands(section.forces[section.seismic], shape.direction)
            nominal = shape.diagrams(*steel, shape.direction)
            probable = shape.diagrams(*steel, shape.direction, factors)
            shared = {
                "lw": shape.depth,
                "tw": shape.web_area / shape.depth,
                "Ag": shape.area,
                "Ast": float(shape.steel(*steel).sum()),
                "symmetric": abs(shape.centroid - sum(shape.faces) / 2) <= _SYMMETRY * shape.depth,
                "Pu": float(axial.max()),
                "Vu": float(np.abs(section.shears[section.seismic] @ shape.direction).max()),
                "Mu_max": float(np.abs(signed).max()),
            }
            for sense in BENDING_SENSES:
                moment = signed * (1 - 2 * sense)
                stress = axial / shape.area + moment * abs(shape.faces[sense] - shape.centroid) / shape.inertia
                Mn, Mpr = (each[sense].at(axial, each[sense].moment, 0.0) for each in (nominal, probable))
                depth = nominal[sense].at(axial, nominal[sense].neutral_axis).max()
                used = ratio(moment, Mn)
                yield SectionBending(
                    section=index,
                    plane=plane,
                    sense=sense,
                    facts=shared | {"sigma": float(stress.max()), "c": float(depth)},
                    nominal_ratio=(float(used[~at_top].max()), float(used[at_top].max())),
                    probable_ratio=float(ratio(moment, Mpr).max()),
                    at_bottom=max(float(moment[~at_top].max()), 0.0),
                    nominal=float(Mn.max()),
                    probable=float(Mpr.max()),
                )


def with_sections(
    own: Bending, segments: Sequence[WallSegment], sections: FlangedSections, bent: Sequence[SectionBending]
) -> Bending:
    """The bending of the walls that are only ever legs, taken from their sections and not from their own rectangles."""
    of_leg: dict[int, list[tuple[SectionBending, float]]] = {}
    for each in bent:
        legs = sections.sections[each.section].legs
        for place in each.plane.webs:
            if not segments[legs[place]].stands_alone:
                from_end = each.facts["c"] - min(each.plane.shape.depths_of(place, each.sense))
                of_leg.setdefault(legs[place], []).append((each, from_end))
    whole = Bending(*(column.copy() for column in own))
    for leg, found in of_leg.items():
        cases = [each for each, _ in found]
        strongest = max(cases, key=lambda each: np.float32(each.probable / max(each.at_bottom, 1e-6)))
        whole.nominal_ratio[leg] = np.max([each.nominal_ratio for each in cases], axis=0)
        whole.probable_ratio[leg] = max(each.probable_ratio for each in cases)
        whole.moment[leg] = max(each.at_bottom for each in cases)
        whole.shear[leg] = max(each.facts["Vu"] for each in cases)
        whole.nominal[leg] = strongest.nominal
        whole.probable[leg] = strongest.probable
        whole.compared[leg] = strongest.at_bottom
        # A leg deep inside a long section, such as a core in a basement, keeps the neutral axis of its own forces.
        if (deepest := max(from_end for _, from_end in found)) > 0:
            whole.neutral_axis[leg] = deepest
    return whole


def boundary_of(bent: SectionBending, web: Calculation, confined_beneath: Sequence[Point]) -> Boundary:
    """`web` is the calculation of one of its webs, which gives the materials and the critical sections.

    `confined_beneath` points to the ends that are confined in the storey below.
    """
    x, y = (bent.plane.shape.direction * (1 - 2 * bent.sense) + 0.0).tolist()
    below = any(x * other_x + y * other_y > 0.5 for other_x, other_y in confined_beneath)
    calculation = web.where(**bent.facts, c_critical=bent.facts["c"], l_section=0.0, confined_below=below)
    calculation = calculation.where(flanged=1.0, joined=1.0)
    return Boundary((x, y), calculation, bent.nominal, bent.probable)


def confined_lengths(bent: SectionBending, boundary: Calculation, legs: int) -> list[float]:
    """For each leg, the length from each end that lies in the boundary element, which takes in any flange."""
    if not boundary("confined"):
        return [0.0] * legs
    shape = bent.plane.shape
    depth = boundary("l_confined")
    if (flange := shape.flange_depth(bent.sense, depth)) is not None:
        depth = max(depth, flange + boundary("l_into_web"))
    return [shape.length_within(leg, bent.sense, depth) for leg in range(legs)]
