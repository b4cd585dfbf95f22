"""The membrane element, and the closed forms that pierced walls and cores are compared with."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from tests.support.buildings import E, bare, channel, roofs, run
from tests.support.channels import channel_constants
from zilzal._mechanics.isolated_wall.continuum import shapes
from zilzal._mechanics.membrane import element
from zilzal._sections.thin_walled import Strips, thin_walled

NO_LINTELS = Strips(np.zeros((0, 2), dtype=int), np.zeros(0))


def patch(field):
    """Nine unequal elements, with the boundary moved as the field says. Gives the inner error and the stresses."""
    xs, zs = np.array([0, 0.3, 1.4, 2.0]), np.array([-0.5, -0.4, 0.2, 0.5])
    column, row = np.divmod(np.arange(9), 3)
    ones = np.ones(9)
    cells = element.Rectangles(
        np.diff(xs)[column], np.diff(zs)[row], 0.2 * ones, element.elasticity(E * ones, 0.25 * ones, ones, ones, ones)
    )
    nodes = 4 * (column[:, None] + element.CORNER_COLUMN) + row[:, None] + element.CORNER_ROW
    unknowns = (2 * nodes[..., None] + [0, 1]).reshape(9, 8)
    matrix = element.assembled(element.stiffness(cells), unknowns, 32).toarray()
    exact = np.array([field(x, z) for x in xs for z in zs]).ravel()
    inner = np.isin(np.arange(32) // 2, [5, 6, 9, 10])
    moved = exact.copy()
    moved[inner] = np.linalg.solve(matrix[inner][:, inner], -matrix[inner][:, ~inner] @ exact[~inner])
    return np.abs(moved - exact).max(), element.stresses(cells, moved[unknowns]), (zs[:-1] + zs[1:])[row] / 2


def test_patch_of_constant_strain():
    error, stresses, _ = patch(lambda x, z: (1 + 2 * x + 3 * z, 4 - x + 5 * z))
    plate = E / (1 - 0.25**2)
    assert error < 1e-12
    assert stresses == approx(np.tile([plate * (2 + 0.25 * 5), plate * (5 + 0.25 * 2), E / 2.5 * 2], (9, 1)))


def test_pure_bending_is_exact():
    error, stresses, levels = patch(lambda x, z: (x * z, -(x**2 + 0.25 * z**2) / 2))
    assert error < 1e-12
    assert stresses == approx(np.outer(E * levels, [1, 0, 0]), abs=1e-3)


def test_thin_walled_channel():
    points = np.array([[3.2, 0], [0, 0], [0, 4.8], [3.2, 4.8]])
    section = thin_walled(points, Strips(np.array([[0, 1], [1, 2], [2, 3]]), np.full(3, 0.2)), NO_LINTELS)
    behind, J, warping = channel_constants(4.8, 3.2, 0.2)
    assert section.shear_centre == approx([-behind, 2.4])
    assert (section.open_torsion, section.closed_torsion, section.warping) == approx((J, 0, warping), abs=1e-9)


def test_thin_walled_box_follows_bredt():
    points, thickness = np.array([[0, 0], [5.0, 0], [5, 3], [0, 3]]), np.array([0.2, 0.3, 0.2, 0.3])
    section = thin_walled(points, Strips(np.array([[0, 1], [1, 2], [2, 3], [3, 0]]), thickness), NO_LINTELS)
    assert section.closed_torsion == approx(4 * 15**2 / (10 / 0.2 + 6 / 0.3))
    assert section.shear_centre == approx([2.5, 1.5])


@pytest.mark.parametrize(
    ("options", "within"), [({}, 0.01), ({"wall_model": "wide-column", "shear_deformation": False}, 0.005)]
)
def test_open_core_twists_as_vlasov_says(options, within):
    """His theory leaves out the legs' shear strain, which a mesh cannot."""
    storeys, (behind, J, warping) = 20, channel_constants(4.8, 3.2, 0.2)
    GJ, H = E / 2.4 * (J - 3 * 0.21 * 0.2**4), 3.2 * storeys  # less the ends of three rectangles
    k = math.sqrt(GJ / (E * warping))
    # The twist at the top under a torque at height a, for a base that cannot warp.
    a = 3.2 * np.arange(1, storeys + 1)
    twist = 100 / (GJ * k) * (k * a - np.sinh(k * a) + math.tanh(k * H) * (np.cosh(k * a) - 1))
    result = run(bare(channel(), storeys, (-behind, 2.4), **options))
    assert roofs(result)[2] == approx(twist.sum(), rel=within)
    assert abs(result["cases"]["y"]["displacements"][-1][2]) < 0.05 * twist.sum()


@pytest.mark.parametrize("x", [0.019, 0.021, 1.0, 6.0, 40.0])
def test_continuum_solves_its_differential_equation(x):
    def slopes(z, state):
        axial, flow, _, rotation = state
        moment = (1 - z) ** 2 / 2
        return np.array([flow, x**2 * (axial - moment), rotation, moment - axial / 1.1**2])

    z = np.linspace(0, 1, 201)
    solved = solve_bvp(slopes, lambda foot, top: [top[0], *foot[1:]], z, np.zeros((4, len(z))), tol=1e-8, max_nodes=1e5)
    for ours, theirs in zip(shapes(x, 1.1, z), solved.sol(z), strict=False):
        assert ours == approx(theirs, abs=1e-3 * np.abs(theirs).max())


def test_continuum_with_rigid_lintels_is_one_cantilever():
    assert shapes(5000.0, 1.1, np.ones(1)).deflection == approx((1 - 1 / 1.1**2) / 8, rel=1e-4)
