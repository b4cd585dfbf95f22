"""Static condensation against a dense solution, and the mechanisms that it finds."""

import itertools

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from tests.support.buildings import building, refusal, wall
from zilzal._mechanics.solver import Condensation, SingularJointError


def coupled_floors(sizes, coupling):
    """A stiffness that is block tridiagonal, with each block held by its own floor and those beside it."""
    random, blocks = np.random.default_rng(1), np.cumsum([0, *sizes])
    lower = np.zeros((blocks[-1] + 3 * len(sizes),) * 2)
    for floor, (start, stop) in enumerate(itertools.pairwise(blocks)):
        floors = lower[blocks[-1] + 3 * max(floor - 1, 0) : blocks[-1] + 3 * floor + 6, start:stop]
        for part in (lower[start:stop, start:stop], floors):
            part[:] = random.normal(size=part.shape)
        if floor:
            shape = (stop - start, sizes[floor - 1])
            kept = np.eye(*shape) if coupling == "diagonal" else random.random(shape) < coupling
            lower[start:stop, blocks[floor - 1] : start] = 9 * kept * random.normal(size=shape)
    matrix = lower + lower.T
    return matrix + (1 - np.linalg.eigvalsh(matrix)[0]) * np.eye(len(matrix)), blocks


@pytest.mark.parametrize("sizes", [(140, 140, 140), (90, 150, 0, 7, 70), (0, 5, 0)])
@pytest.mark.parametrize("coupling", ["diagonal", 0.02, 0.5])
def test_condensation_is_the_dense_one(sizes, coupling):
    matrix, blocks = coupled_floors(sizes, coupling)
    joints, loads = blocks[-1], np.random.default_rng(2).normal(size=(len(matrix), 2))
    condensed = Condensation(sparse.csr_array(matrix), blocks)
    reduced, passed_on = condensed.reduce(loads[:joints])
    floors = np.linalg.solve(condensed.stiffness, loads[joints:] - passed_on)
    assert np.vstack([condensed.joint_displacements(floors, reduced), floors]) == approx(
        np.linalg.solve(matrix, loads), abs=1e-11
    )


def test_a_loose_unknown_is_found_in_a_large_block():
    matrix, blocks = coupled_floors((140, 140), "diagonal")
    matrix[250] = matrix[:, 250] = 0.0
    with pytest.raises(SingularJointError) as caught:
        Condensation(sparse.csr_array(matrix), blocks)
    assert caught.value.dof == 250


def test_a_loose_member_is_named_in_its_own_storey():
    def plan(name, releases):
        beam = {"from": [4, 0], "to": [4, 3], "width": 0.3, "depth": 0.5, "releases": releases}
        return {"walls": {"W": wall(0, 0, 4, 0), "V": wall(0, 2, 0, 6), "U": wall(9, 2, 9, 6)}, "beams": {name: beam}}

    data = building({}, plans={"a": plan("sound", "none"), "b": plan("loose", "from")})
    assert "loose can drop" in refusal(data | {"storeys": [{"plan": name, "height": 3} for name in "ab"]})
