"""The drawing's true unit. What it declares is often a template's, so sizes are asked too."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from scipy.spatial import KDTree

from zilzal._core.arrays import Floats
from zilzal._core.errors import Problem, refuse
from zilzal._core.text import message
from zilzal._core.units import LENGTH_UNITS
from zilzal._formats.cad.figures import Figure

# In metres: the minimum possible, the usual and the maximum possible, and then the weight of the evidence.
_EXPECTED = {"plan": (3.0, 25.0, 500.0, 1.0), "member": (0.07, 0.28, 2.5, 3.0), "span": (0.0, 4.5, math.inf, 1.5)}
_SAMPLE = 200
_FAR = 1000.0  # m: survey coordinates are unreadable in a building file


def choose_unit(figures: Mapping[str, Sequence[Figure]], declared: str | None, notices: list[Problem]) -> str:
    sizes = _sizes(figures)
    lengths = np.concatenate([np.hypot(*np.diff(f.points, axis=0).T) for each in figures.values() for f in each])

    def misfit(unit: str) -> float:
        logs = (_EXPECTED[k][3] * math.log(v * LENGTH_UNITS[unit] / _EXPECTED[k][1]) ** 2 for k, v in sizes.items())
        # Sizes alone hardly tell inches from centimetres, but draughtsmen like half feet, or fives.
        step = {"in": 6, "cm": 5, "mm": 50}.get(unit)
        steps = lengths / step if step and len(lengths) else np.array([0.5])
        return sum(logs) - float(np.mean((np.abs(steps - steps.round()) < 1e-3) & (steps > 0.5)))

    possible = [
        unit
        for unit, size in LENGTH_UNITS.items()
        if all(_EXPECTED[key][0] <= value * size <= _EXPECTED[key][2] for key, value in sizes.items())
    ]
    remedy = message("If that is wrong, give the unit, as in --units cm.")
    if not sizes or not possible:
        cause = message("In no unit do the plan and its members have the sizes of a building.")
        raise refuse(cause, message("Remove stray objects far from the plan, or give the unit, as in --units cm."))
    best = min(possible, key=misfit)
    if declared in possible:
        if misfit(declared) > misfit(best) + 2:
            cause = message(
                "The drawing is read in '{declared}', as it says, but its sizes suit '{unit}' better.",
                declared=declared,
                unit=best,
            )
            notices.append(Problem(cause, remedy))
        return declared
    if declared:
        cause = message(
            "The drawing says that it is in '{declared}', but its sizes do not fit that. It is read in '{unit}'.",
            declared=declared,
            unit=best,
        )
    else:
        cause = message("The drawing names no usual unit. From its sizes, it is read in '{unit}'.", unit=best)
    notices.append(Problem(cause, remedy))
    return best


def origin_of(figures: Mapping[str, Sequence[Figure]], unit: str) -> Floats:
    """The point of the drawing, in metres, that is taken as (0, 0)."""
    points = LENGTH_UNITS[unit] * np.concatenate([f.points for f in (*figures["walls"], *figures["columns"])])
    return np.floor(points.min(axis=0)) if np.abs(points).max(axis=1).min() > _FAR else np.zeros(2)


def _sizes(figures: Mapping[str, Sequence[Figure]]) -> dict[str, float]:
    """Those of the plan, a typical member and a typical span that the drawing shows."""
    slabs = [float(np.ptp(f.points, axis=0).max()) for f in figures["slab"] if f.polygon]
    points = np.concatenate([f.points for f in (*figures["walls"], *figures["columns"])])
    plan = max(slabs) if slabs else float(np.ptp(points, axis=0).max())
    members = [math.sqrt(polygon.area) for f in figures["columns"] if (polygon := f.polygon)]
    members += [f.width for f in figures["walls"] if f.width > plan / 1000]
    if figures["walls"]:
        members += [gap for gap in _gaps(np.concatenate([f.edges for f in figures["walls"]])) if gap < plan / 15]
    sizes = {"plan": plan, "member": float(np.median(members)) if members else 0.0}
    centres = np.unique([f.points.mean(axis=0) for f in figures["columns"] if len(f.points) != 2], axis=0)
    if len(centres) > 3:
        gaps = np.asarray(KDTree(centres).query(centres, k=2)[0])[:, 1]
        sizes["span"] = float(np.median(gaps[gaps > plan / 50])) if (gaps > plan / 50).any() else 0.0
    return {key: value for key, value in sizes.items() if value > 1e-9}


def _gaps(edges: Floats) -> list[float]:
    """From each long line to the nearest one alongside. None if too few have one, as among centre lines."""
    lengths = np.hypot(*(edges[:, 1] - edges[:, 0]).T)
    longest = [index for index in np.argsort(-lengths)[:_SAMPLE] if lengths[index] > 1e-9]
    gaps, paired = [], 0.0
    for index in longest:
        (start, end), length = edges[index], lengths[index]
        x, y = (end - start) / length
        along, across = (edges - start) @ (x, y), (edges - start) @ (-y, x)
        shared = np.minimum(along.max(axis=1), length) - np.maximum(along.min(axis=1), 0)
        gap = np.abs(across.mean(axis=1))
        beside = (np.ptp(across, axis=1) < 0.2 * gap) & (gap > 1e-3 * length) & (shared > 3 * gap)
        if beside.any():
            gaps.append(float(gap[beside].min()))
            paired += length
    return gaps if paired > 0.6 * lengths[longest].sum() else []
