"""Walls under chosen forces, and an independent calculation of their strength."""

import math

import numpy as np
from scipy.optimize import brentq

from tests.support.buildings import building, rectangle, run, wall

STANDARDS = ["syria-2012", "aci318-19"]
ROOT_FC = math.sqrt(30)


def loaded_wall(
    standard,
    shear,
    axial=1500,
    storeys=1,
    height=12,
    length=4,
    provisions=None,
    design=None,
    material=None,
    changes=None,
    **keys,
):
    """One weightless wall under a chosen base shear, at its top, and axial force; every load factor is 1."""
    plan = {"walls": {"A": wall(0, 0, length, 0, **{"dead": 0} | keys)}}
    unit = dict.fromkeys(("gravity_dead", "dead_high", "dead_low", "concrete_factor", "rho", "I", "R"), 1)
    code = {"Z": 0.3, "Ca": 0.4, "Cv": 9, "T": 0.5, "Ev": 0, "weights": [0] * (storeys - 1) + [shear], **unit}
    data = building(plan, unit_weight=0, codes={"ubc97": code}, analysis={"directions": ["x"]})
    data["materials"]["C"] |= material or {}
    storey = {"plan": "typical", "height": height / storeys}
    data["storeys"] = [storey] * (storeys - 1) + [storey | {"set": {"A": {"dead": axial}}}]
    for index, change in (changes or {}).items():
        data["storeys"][index] = storey | {"set": change}
    return run(data | {"design": {"standard": standard, "provisions": provisions or {}} | (design or {})})


def base(result, storey=0):
    return result["design"]["walls"]["A"][storey]


def design_moment(standard, axial, steel, length, thickness, end, width=None, web=0.0, fc=30, fy=420):
    """An independent strain-compatibility calculation on thin slices; kN, m and cm2."""
    syrian = standard == "syria-2012"
    Es, beta = (210_000, 0.85) if syrian else (200_000, 0.85 - 0.05 * (fc - 28) / 7)
    x = (np.arange(20_000) + 0.5) * length / 20_000
    in_end = (x < end) | (x > length - end)
    concrete = np.where(in_end, width or thickness, thickness) * length / 20_000
    places = np.concatenate([[end / 2, length - end / 2], x[~in_end]])
    areas = 1e-4 * np.concatenate([[steel, steel], np.full((~in_end).sum(), web / (~in_end).sum())])

    def resultants(c):
        block = 850 * fc * concrete * np.clip((beta * c - x) / (length / 20_000) + 0.5, 0, 1)
        bars = 1e3 * areas * (np.clip(Es * 0.003 * (1 - places / c), -fy, fy) - 0.85 * fc * (places < beta * c))
        strain = 0.003 * (places[1] / c - 1)
        phi = 0.9 - 0.5 * axial / (850 * fc * concrete.sum()) if syrian else 0.65 + (strain - fy / Es) * 0.25 / 0.003
        moment = block @ (length / 2 - x) + bars @ (length / 2 - places)
        return np.clip(phi, 0.65, 0.9) * np.array([block.sum() + bars.sum(), moment])

    return resultants(brentq(lambda c: resultants(c)[0] - axial, 1e-6, 50 * length))[1]


ASCE = {"Ss": 1.0, "S1": 0.4, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8, "rho": 1}


def four_walls(storeys, thickness=0.35, fy=420, code=None, **keys):
    """A 6 m wall on each side of a 20 by 14 m slab. A lies along x."""
    lines = {"A": (7, 0, 13, 0), "B": (7, 14, 13, 14), "C": (0, 4, 0, 10), "D": (20, 4, 20, 10)}
    walls = {name: wall(*line, thickness, **keys) for name, line in lines.items()}
    return _on_slab(walls, (20, 14), storeys, code, fy=fy)


def two_tees(storeys, thickness, flange=6, code=None, fc=30, fy=420):
    """The stem S1 lies along x, and meets the middle of the flange F1."""
    low, high = 9 - flange / 2, 9 + flange / 2
    lines = {"F1": (0, low, 0, high), "S1": (0, 9, 6, 9), "F2": (24, low, 24, high), "S2": (18, 9, 24, 9)}
    return _on_slab({name: wall(*line, thickness) for name, line in lines.items()}, (24, 18), storeys, code, fc, fy)


def _on_slab(walls, size, storeys, code, fc=30, fy=420):
    plan = {"slab": {"outline": rectangle(*size), "dead": 7, "live": 2}, "walls": walls}
    data = building(plan, storeys, codes=code or {"asce7-16": dict(ASCE)}, system="walls")
    return data | {"materials": {"C": {"fc": fc, "fy": fy, "unit_weight": 25}}}
