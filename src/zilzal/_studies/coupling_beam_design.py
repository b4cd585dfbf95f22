"""Hands the combined forces of coupling beams to the design standard."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from zilzal._codes.concrete.base import WallStandard
from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.trace import Check, not_evaluated
from zilzal._design.coupling_beams import SHALLOWEST, CouplingBeamDesign, CouplingBeamForces, design_coupling_beam
from zilzal._mechanics.force_recovery import CouplingBeamCut
from zilzal._mechanics.frame import Force
from zilzal._studies.loading import Governing, Loading

_STATIONS = 25


class DesignedCouplingBeam(NamedTuple):
    design: CouplingBeamDesign
    coupling_beam: CouplingBeamCut
    governing: Governing


def design_coupling_beams(
    standard: WallStandard, coupling_beams: Sequence[CouplingBeamCut], loading: Loading, names: Sequence[str]
) -> Iterator[DesignedCouplingBeam]:
    deep = [
        coupling_beam
        for coupling_beam in coupling_beams
        if coupling_beam.depth >= SHALLOWEST and coupling_beam.is_represented
    ]
    if not deep:
        return
    still, shaken = loading.parts(
        [coupling_beam.row for coupling_beam in deep], [Force.SHEAR_MAJOR, Force.MOMENT_MAJOR]
    )
    at_ends, sagging = loading.magnitudes(still, shaken), _sagging(deep, loading, still, shaken)
    seismic = [bool(combination.seismic) for combination in loading.combinations]
    gravity_shears = np.abs(still[seismic, :, 0, 0] - still[seismic, :, 1, 0]).max(axis=0, initial=0.0) / 2
    for index, coupling_beam in enumerate(deep):
        shears, moments = at_ends[:, index, :, 0], at_ends[:, index, :, 1]
        forces = CouplingBeamForces(
            shear=shears.max(),
            moment=max(moments.max(), sagging[:, index].max()),
            mid_span_moment=max(sagging[_STATIONS // 2, index], 0.0),
            gravity_shear=gravity_shears[index],
        )
        combination, end = divmod(int(shears.astype(np.float32).argmax()), 2)
        design = design_coupling_beam(
            standard.calculation,
            coupling_beam.wall,
            coupling_beam.span,
            coupling_beam.depth,
            forces,
            coupling_beam.name,
            names[coupling_beam.storey],
        )
        yield DesignedCouplingBeam(
            design, coupling_beam, loading.governing(combination, coupling_beam.row, bool(end), [Force.SHEAR_MAJOR])
        )


def _sagging(coupling_beams: Sequence[CouplingBeamCut], loading: Loading, still: Floats, shaken: Floats) -> Floats:
    """(stations, lintels). However gravity is spread, its moment lies under the tangents at both ends."""
    at, spans = (
        np.linspace(0, 1, _STATIONS)[:, None, None],
        np.array([coupling_beam.span for coupling_beam in coupling_beams]),
    )
    (shear, moment), swing = np.moveaxis(still, -1, 0), shaken[..., 1]
    gravity = np.minimum(moment[..., 0] - shear[..., 0] * spans * at, moment[..., 1] + shear[..., 1] * spans * (1 - at))
    signed = np.array([each.signed for each in loading.combinations])[:, None]
    peaks = np.abs(np.abs(swing[..., 0]) * (1 - at) - np.abs(swing[..., 1]) * at)
    return np.asarray((gravity + np.where(signed, swing[..., 0] * (1 - at) + swing[..., 1] * at, peaks)).max(axis=1))


def undesigned_coupling_beams(coupling_beams: Sequence[CouplingBeamCut], names: Sequence[str]) -> Iterator[Check]:
    for coupling_beam in coupling_beams:
        if coupling_beam.depth < SHALLOWEST or not coupling_beam.is_represented:
            why = (
                message("It is too shallow to reinforce as a beam.")
                if coupling_beam.is_represented
                else message("Wide columns hide its forces.")
            )
            yield not_evaluated("lintel.design", "Design of the lintel", why, coupling_beam.name)._replace(
                storey=names[coupling_beam.storey]
            )
