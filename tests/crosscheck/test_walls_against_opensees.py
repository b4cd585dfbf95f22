import numpy as np
import pytest

from tests.crosscheck.opensees import Model, assert_close, assert_same_response
from tests.support.buildings import changed, irregular_walls, run

OPTIONS = [{}, {"shear_deformation": False}, {"stiffness": {"walls": 0.35, "torsion": 1}}]


@pytest.mark.parametrize("seed", range(6))
def test_skew_stepped_and_stopping_walls(peer, seed):
    data = changed(irregular_walls(seed), analysis=OPTIONS[seed % 3])
    result = run(data)
    model = Model(peer("openseespy.opensees"), data, result["storeys"])
    assert_close([mode["period"] for mode in result["modes"][:6]], model.periods(6))
    for case in result["cases"].values():
        assert_same_response(model, case)


def test_a_force_at_the_centre_of_rigidity_does_not_turn_its_floor(peer):
    data = irregular_walls(11)
    storeys = run(data)["storeys"]
    model = Model(peer("openseespy.opensees"), data, storeys)
    for index, storey in enumerate(storeys):
        dx, dy = np.subtract(storey["centre_of_rigidity"], storey["centre_of_mass"])
        loads = np.zeros((len(storeys), 3))
        loads[index] = [70, 100, 100 * dx - 70 * dy]
        turned = model.solve(loads)[index, 2]
        loads[index] = [0, 0, 100 * 0.01]
        assert abs(turned) < abs(model.solve(loads)[index, 2])  # nearer than 10 mm
