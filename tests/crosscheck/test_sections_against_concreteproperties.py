import numpy as np
import pytest

from tests.crosscheck.sections import our_section, their_section
from zilzal._sections.uniaxial import strength_under

BARS = [(80, 1500), (520, 1500), (1300, 400), (2000, 400), (2700, 400), (3480, 1500), (3920, 1500)]
WALL = ([0, 600, 3400, 4000], [450, 220, 450], BARS)


@pytest.mark.parametrize("axial", [-900e3, 1500e3, 9000e3, 19_000e3])
def test_wall_with_enlarged_ends(peer, axial):
    theirs = their_section(peer, *WALL).ultimate_bending_capacity(n=axial)
    ours = strength_under(our_section(*WALL), np.array([axial]))
    assert ours.moment[0] == pytest.approx(theirs.m_x / 1e3, rel=0.002)
    assert ours.neutral_axis[0] == pytest.approx(theirs.d_n / 1e3, rel=0.005)
