"""The active set against non-negative least squares, and implicit steps against the exact ones."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import nnls

from tests.support.buildings import UBC, building, frame_plan, push, reinforced
from zilzal._nonlinear import influence, solver
from zilzal._nonlinear.active_set import ActiveSet


@pytest.mark.parametrize("seed", range(4))
def test_flow_is_the_least_squares_answer_as_planes_come_and_go(seed):
    """With M = A'A and b = A'y, the multipliers are those of non-negative least squares."""
    random = np.random.default_rng(seed)
    A = random.normal(size=(300, 220))
    M = A.T @ A
    active = ActiveSet(random.uniform(0.5, 2, len(M)))
    for count in (150, 200, 3, 150, 20, 220):
        candidates = np.sort(random.choice(len(M), count, replace=False))
        y = random.normal(size=300)
        flow = active.solve(candidates, A[:, candidates].T @ y, lambda rows, columns: M[np.ix_(rows, columns)])
        assert flow == approx(nnls(A[:, candidates], y)[0], abs=1e-9)


def test_implicit_steps_follow_the_exact_curve_through_its_losses_of_strength(monkeypatch):
    plan = reinforced(frame_plan([0, 5, 11, 16.5], [0, 6, 11], (0.5, 0.5)), "12T22", "4xT10@100", "5T20", "4T18")
    data = building(plan, 3, codes={"ubc97": dict(UBC)})
    monkeypatch.setattr(influence, "_MAXIMUM_KEPT", 30)  # so that it has to forget
    implicit = push(data, eccentricity=0.05)
    monkeypatch.undo()
    monkeypatch.setattr(solver, "_CROWD", np.inf)
    exact = push(data, eccentricity=0.05)

    def events(result):
        return {(each["event"], each["hinge"]): each["roof_displacement"] for each in result["events"]}

    assert len(implicit["curve"]) < len(exact["curve"])
    assert any(what == "strength loss" for what, _ in events(exact))
    assert events(implicit) == approx(events(exact), rel=0.01)
    roofs = np.linspace(0, 0.999 * exact["curve"][-1][0], 100)
    shears = [np.interp(roofs, *np.transpose(each["curve"])) for each in (implicit, exact)]
    assert shears[0] == approx(shears[1], rel=0.01)
    assert implicit["out_of_balance"] < 1e-9
