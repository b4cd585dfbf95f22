"""The strength of many sections at once."""

import numpy as np
import pytest
from pytest import approx

from zilzal._sections.uniaxial import Sections, strength_under


@pytest.mark.parametrize("count", [1, 9, 70, 400])
def test_strength_does_not_depend_on_the_size_of_the_batch(count):
    """One layer of steel, which yields: M = C (h - a) / 2 + T (d - h / 2)."""
    section = Sections(*(np.array([each]) for each in ([0, 0.9], [0.3], [0.8], [2e-3], 25e6, 0.8, 4e8, 2e11, 0.003)))
    axial = np.linspace(-5e5, 9e5, count)
    pressed = axial + 8e5
    found = strength_under(section.take(np.zeros(count, int)), axial)
    assert found.moment == approx(pressed * (0.9 - pressed / (25e6 * 0.3)) / 2 + 8e5 * 0.35, rel=1e-8)


def test_a_small_batch_finds_the_same_of_several_roots():
    section = Sections(*(np.array([each]) for each in ([0, 0.9], [0.3], [0.8], [2e-3], 25e6, 0.8, 4e8, 2e11, 0.003)))
    axial, rows = np.linspace(1e5, 2e6, 400), np.zeros(400, int)

    def wavy(strain):
        return 0.7 + 0.25 * np.sin(3000 * strain)

    together = strength_under(section.take(rows), axial, wavy).neutral_axis
    assert [strength_under(section, each, wavy).neutral_axis[0] for each in axial[:, None]] == approx(together)
