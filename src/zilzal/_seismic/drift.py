"""Storey drifts at the slab's edges, and the stability ratio."""

from typing import NamedTuple

import numpy as np

from zilzal._building.axes import Axis
from zilzal._building.model import BuildingModel
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.arrays import Floats, frozen
from zilzal._core.provisions import Calculation
from zilzal._core.trace import Check
from zilzal._seismic.response import Response
from zilzal._seismic.static import SENSES


class Drifts(NamedTuple):
    """The displacement and drift of each storey, under the drift forces of one case."""

    elastic: Floats
    inelastic: Floats
    elastic_drift: Floats
    drift: Floats
    limit: Floats | None
    at_centre: Floats  # inelastic, along both axes of the direction's pair, and rz
    checks: tuple[Check, ...]


def storey_drifts(
    building: BuildingModel, code: SeismicCode, calculation: Calculation, case: str, axis: Axis, response: Response
) -> Drifts:
    def worst(at_corners: Floats) -> Floats:
        whole = building.analysis.drift_measure == "resultant"
        values = np.linalg.norm(at_corners, axis=2) if whole else np.abs(at_corners[..., axis.place])
        return frozen(values.max(axis=1))

    elastic = worst(response.corner_displacements)
    delta = worst(response.corner_drifts)
    known = {symbol: calculation[symbol] for symbol in ("drift_factor", "drift_ratio") if symbol in calculation}
    storeys = [calculation.where(**known, delta=d, h=s.height) for d, s in zip(delta, building.storeys, strict=True)]
    checks = (
        c for s, storey in zip(storeys, building.storeys, strict=True) for c in code.drift_checks(s, case, storey.name)
    )
    factor = calculation("drift_factor")
    return Drifts(
        elastic=elastic,
        inelastic=frozen(factor * elastic),
        elastic_drift=delta,
        drift=frozen(np.array([storey("drift") for storey in storeys])),
        limit=frozen(np.array([storey("drift_max") for storey in storeys])) if "drift_ratio" in calculation else None,
        at_centre=frozen(factor * response.displacements),
        checks=tuple(checks),
    )


def stability(
    building: BuildingModel,
    code: SeismicCode,
    calculation: Calculation,
    axis: Axis,
    first_order: Response,
    carried: Floats,
) -> tuple[list[Check], float]:
    """The checks, and the factor by which the code raises the earthquake's effects for the worst storey.

    `first_order` holds both senses of the eccentricity, in the axis's pair; each storey is checked in the worse.
    """
    checks: list[Check] = []
    factor = 1.0
    p_delta = building.analysis.p_delta
    drifts = np.abs(first_order.centre_drifts[..., axis.place])
    shears = first_order.storey_shears[0, :, axis.place]
    for index, storey in enumerate(building.storeys):
        if shears[index] > 0:
            sense = int(drifts[:, index].astype(np.float32).argmax())
            facts = calculation.where(
                P=carried[index], delta_centre=drifts[sense, index], Vx=shears[index], h=storey.height
            )
            checks += code.stability_checks(facts, axis.name + SENSES[sense], storey.name, p_delta)
            if p_delta and "second_order" in facts:
                factor = max(factor, facts("second_order"))
    return checks, factor
