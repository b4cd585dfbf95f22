"""Envelopes against every combination taken one by one."""

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import changed, irregular_dual
from zilzal._mechanics.frame import Force
from zilzal._mechanics.span_loads import STATIONS
from zilzal._seismic.combinations import member_cases


@pytest.mark.parametrize("options", [{"orthogonal": "100-30"}, {"orthogonal": "srss", "method": "spectrum"}])
def test_envelopes_are_the_extremes_of_every_combination(options):
    outcome = zilzal.analyse(zilzal.from_dict(changed(irregular_dual(3), analysis=options, system="walls")))._result
    cases = member_cases(
        {name: case.response.forces for name, case in outcome.cases.items()}, not outcome.action.spectra
    )
    ends = np.array([each.gravity(outcome.gravity.forces) + each.earthquake(cases) for each in outcome.combinations])
    along = ends[:, :, :1] * (1 - STATIONS[:, None]) + ends[:, :, 1:] * STATIONS[:, None]
    along[..., Force.MOMENT_MAJOR] += [each.gravity(outcome.gravity.sagging) for each in outcome.combinations]
    for part, values, sources in zip(outcome.parts, *outcome.envelopes, strict=True):
        # The beam under the planted column, and the columns under its ends, alone take the overstrength forces.
        carries = (part.member.name, part.storey) in {("X0", 0), ("C10", 0), ("C20", 0)}
        own = along[
            [carries or not each.overstrength for each in outcome.combinations], part.first : part.last + 1, :, :6
        ]
        extremes = np.stack([own.min(axis=(1, 2)), own.max(axis=(1, 2))], axis=-1)
        assert values == approx(np.column_stack([extremes[..., 0].min(0), extremes[..., 1].max(0)]), abs=1e-6)
        assert np.array_equal(sources, np.isclose(extremes, values, 1e-9, 1e-9).argmax(axis=0))
