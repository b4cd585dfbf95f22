"""Where a wall can yield.

As the earthquake grows, the section with the least overstrength yields first. Its moment then rises to its probable
strength, and the moments elsewhere rise with it. Every section that so reaches its nominal strength can yield too.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._design.segments import WallSegment

_TIE = 1 - 1e-6


class Bending(NamedTuple):
    """Each panel's whole section bent in the panel's plane, under the combinations with earthquake."""

    nominal_ratio: Floats  # (panels, foot and head): moment over nominal strength
    probable_ratio: Floats  # the greater of both ends, over probable strength
    moment: Floats  # at the foot
    shear: Floats
    nominal: Floats  # the maximum strength
    probable: Floats
    compared: Floats  # the moment at the foot in the sense of those strengths
    neutral_axis: Floats  # from the panel's own end


def _lines(panels: Sequence[WallSegment]) -> list[list[int]]:
    """For each panel: those that it stands on, itself, and those that stand on it; from the bottom up."""
    lines: list[list[int]] = []
    for index, panel in enumerate(panels):
        beneath = [] if panel.below is None else [each for each in lines[panel.below] if each <= panel.below]
        lines.append([*beneath, index])
        for each in beneath:
            lines[each].append(index)
    return lines


def critical_facts(panels: Sequence[WallSegment], bending: Bending, displacement: Floats) -> list[dict[str, float]]:
    """What a standard is told of the critical sections of the wall that each panel belongs to.

    The section with the maximum moment is always critical. The base is detailed as one too, since its moment
    under a basement depends on the stiffness of slabs that the analysis takes as rigid.
    """
    ends = np.array([(panel.above_base, panel.above_base + panel.height) for panel in panels])
    facts, known = [], {}
    for index, line in enumerate(map(tuple, _lines(panels))):
        key = (line, panels[index].whole_height)
        if key not in known:
            known[key] = _of_wall(panels, list(line), panels[index], ends, bending, displacement)
        levels, shared = known[key]
        foot, head = ends[index].tolist()
        own = {
            "z": min(max(foot - level, level - head, 0.0) for level in levels),
            "c": float(bending.neutral_axis[index]),
            "c_critical": max(shared["c_critical"], float(bending.neutral_axis[index])),
            "Mpr_own": float(bending.probable[index]),
        }
        facts.append(shared | own)
    return facts


def _of_wall(
    panels: Sequence[WallSegment],
    line: list[int],
    own: WallSegment,
    ends: Floats,
    bending: Bending,
    displacement: Floats,
) -> tuple[list[float], dict[str, float]]:
    """The levels of one wall's critical sections, and the facts that all its panels share.

    Its height is that of `own`, since the wall that it stands on may carry a taller one too.
    """
    yields = bending.nominal_ratio[line] >= _TIE * bending.probable_ratio[line].max()
    moment = bending.moment[line]
    yields[np.argmax(moment >= _TIE * moment.max()), 0] = True
    levels = ends[line][yields]
    lowest = line[int(yields[:, 0].argmax())]
    feet = [line[0], *np.array(line)[yields[:, 0]].tolist()]

    panel, top = panels[lowest], float(displacement[line].max())
    height = own.whole_height - panel.above_base
    at_section = 0.0 if panel.below is None else float(displacement[panel.below])
    storeys_below = panel.storey - panels[panel.base].storey
    spans = bending.moment[feet] / np.maximum(bending.shear[feet], 1e-6)
    return [0.0, *levels.tolist()], {
        "hwcs": height,
        "n_above": own.whole_storeys - storeys_below,
        "yield_extent": float(np.ptp(levels)),
        "shear_span": min(float(spans.max()), own.whole_height),
        "Mn_critical": float(bending.nominal[lowest]),
        "Mpr": float(bending.probable[lowest]),
        "Mu_critical": float(bending.compared[lowest]),
        "delta_u": max(top - at_section, top * height / own.whole_height),
        "c_critical": float(bending.neutral_axis[feet].max()),
    }
