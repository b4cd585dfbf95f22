"""Hands the combined forces of coupling beams to their designer."""

from collections.abc import Iterator, Sequence

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.trace import Check, not_evaluated
from zilzal._design.coupling_beams import MINIMUM_DEPTH, CouplingBeam, design_coupling_beam
from zilzal._design.result import MemberDesign, drawn_names
from zilzal._mechanics.force_recovery import CouplingBeamCut
from zilzal._mechanics.frame import Force
from zilzal._studies.design.demands import DesignBasis
from zilzal._studies.loading import Loading

_STATIONS = 25


def design_coupling_beams(basis: DesignBasis) -> Iterator[MemberDesign | Check]:
    cuts = []
    for cut in basis.rows.coupling_beams:
        if cut.is_represented and cut.depth >= MINIMUM_DEPTH:
            cuts.append(cut)
            continue
        why = "It is too shallow to reinforce as a beam." if cut.is_represented else "Wide columns hide its forces."
        check = not_evaluated("lintel.design", "Design of the lintel", message(why), cut.name)
        yield check._replace(storey=basis.storey_name(cut.storey), members=drawn_names(cut.wall))
    for beam in _with_forces(basis, cuts) if cuts else ():
        yield design_coupling_beam(basis.standard.calculation, beam)


def _with_forces(basis: DesignBasis, cuts: Sequence[CouplingBeamCut]) -> Iterator[CouplingBeam]:
    loading = basis.loading
    gravity, seismic = loading.parts([cut.row for cut in cuts], [Force.SHEAR_MAJOR, Force.MOMENT_MAJOR])
    at_ends = loading.magnitudes(gravity, seismic)
    sagging = _sagging_moments(np.array([cut.span for cut in cuts]), loading, gravity, seismic)
    with_earthquake = gravity[[bool(combination.seismic) for combination in loading.combinations]]
    gravity_shears = np.abs(with_earthquake[:, :, 0, 0] - with_earthquake[:, :, 1, 0]).max(axis=0, initial=0.0) / 2
    for index, cut in enumerate(cuts):
        shears, moments = np.moveaxis(at_ends[:, index], -1, 0)
        combination, end = divmod(int(shears.astype(np.float32).argmax()), 2)
        yield CouplingBeam(
            name=cut.name,
            storey=cut.storey,
            storey_name=basis.storey_name(cut.storey),
            wall=cut.wall,
            span=cut.span,
            depth=cut.depth,
            shear=shears.max(),
            moment=max(moments.max(), sagging[:, index].max()),
            mid_span_moment=max(sagging[_STATIONS // 2, index], 0.0),
            gravity_shear=gravity_shears[index],
            governing=basis.governing(combination, cut.row, bool(end), [Force.SHEAR_MAJOR]),
        )


def _sagging_moments(spans: Floats, loading: Loading, gravity: Floats, seismic: Floats) -> Floats:
    """The maximum over the combinations, as (stations, beams).

    However gravity is spread, its moment at x lies under the tangents at both ends: min(M1 - V1 x, M2 + V2 (L - x)).
    """
    at = np.linspace(0, 1, _STATIONS)[:, None, None]
    shear, moment = np.moveaxis(gravity, -1, 0)
    bound = np.minimum(moment[..., 0] - shear[..., 0] * spans * at, moment[..., 1] + shear[..., 1] * spans * (1 - at))
    start, end = np.moveaxis(seismic[..., 1], -1, 0)
    signed = np.array([each.signed for each in loading.combinations])[:, None]
    peaks = np.abs(np.abs(start) * (1 - at) - np.abs(end) * at)
    return np.asarray((bound + np.where(signed, start * (1 - at) + end * at, peaks)).max(axis=1))
