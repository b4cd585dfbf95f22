import numpy as np
import pytest

from tests.crosscheck.opensees import Model, assert_close, assert_same_response
from tests.support.buildings import changed, irregular_dual, run


@pytest.mark.parametrize("seed", range(6))
def test_unsymmetric_dual_buildings(peer, seed):
    data = changed(irregular_dual(seed), analysis={"shear_deformation": seed % 2 == 0})
    result = run(data)
    model = Model(peer("openseespy.opensees"), data, result["storeys"])
    assert_close([mode["period"] for mode in result["modes"][:6]], model.periods(6))
    for case in result["cases"].values():
        assert_same_response(model, case)


def test_gravity_forces(peer):
    """Without shear deformation, which the peer's member loads leave out."""
    data = changed(irregular_dual(7), analysis={"shear_deformation": False})
    for storey in data["storeys"]:
        loads = {"beams": {"live": 14}, "columns": {"live": 0}, "walls": {"live": 0}}
        storey["set"] = {kind: storey.get("set", {}).get(kind, {}) | load for kind, load in loads.items()}
    result = run(data)
    model = Model(peer("openseespy.opensees"), data, result["storeys"])
    beams = data["plans"]["typical"]["beams"]
    loaded = [(tag, (0, -14, 0)) for (name, _), tags in model.elements.items() if name in beams for tag in tags]
    model.solve(np.zeros((len(result["storeys"]), 3)), loaded)
    ours = [result["gravity"]["live"]["members"][name][index] for name, index in model.results]
    theirs = np.array([forces[0] for forces in model.results.values()])
    assert_close([each["moment"] for each in ours], -theirs[:, 3:5])
    vertical = [
        -e["local_shear"][0] if name in beams else e["axial"] for e, (name, _) in zip(ours, model.results, strict=True)
    ]
    assert_close(vertical, theirs[:, 2])


def test_spectrum_forces_combined_from_the_peers_modes(peer):
    data = changed(
        irregular_dual(8), analysis={"method": "spectrum", "modes": 6, "spectrum": [[0, 0.2], [0.3, 0.6], [3, 0.1]]}
    )
    del data["codes"]
    result = run(data)
    ops = peer("openseespy.opensees")
    model = Model(ops, data, result["storeys"])
    periods = model.periods(6)
    shapes = np.array(
        [[[ops.nodeEigenvector(n, k, dof) for dof in (1, 2, 6)] for n in model.masters] for k in range(1, 7)]
    )
    weights = np.array(
        [[s["weight"], s["weight"], s["weight"] * s["radius_of_gyration"] ** 2] for s in result["storeys"]]
    )
    by_mode = []
    for period, shape in zip(periods, shapes, strict=True):
        factor = (weights * shape)[:, 1].sum() / (weights * shape**2).sum()
        model.solve(weights * shape * factor * np.interp(period, [0, 0.3, 3], [0.2, 0.6, 0.1]))
        by_mode.append([forces[0][3:5] for forces in model.results.values()])
    b = periods / periods[:, None]
    rho = 0.02 * b**1.5 / ((1 + b) * (1 - b) ** 2 + 0.01 * b * (1 + b))
    expected = np.sqrt(np.einsum("ij,imk,jmk->mk", rho, by_mode, by_mode))
    assert_close([result["cases"]["y+"]["members"][name][index]["moment"] for name, index in model.results], expected)
