"""Damping jumps at a loss of strength, so the demand can meet the curve just there. That loss has then happened."""

import numpy as np
from pytest import approx

import zilzal
from tests.support.buildings import building, changed, frame_plan, push, reinforced, statuses
from tests.support.pushovers import first_loss, ubc


def frame_with_a_brittle_column():
    plan = frame_plan([0, 4, 8], [0, 4.5], (0.4, 0.4), (0.3, 0.6))
    plan = reinforced(plan, "12T20", "4xT10@100", "7T20", "7T20", "4xT10@100")
    plan["columns"]["C10"]["hinge"] = {"shear": 60}
    return building(plan, 1, 3.0, codes=ubc(), analysis={"rigid_zones": 1}, pushover={"type": "A"})


def at_the_drop(results, roof):
    found = [each for each in results if each["performance"]["atc40"]["roof_displacement"] == approx(roof, rel=1e-6)]
    assert len(found) >= 3
    return found


def test_a_column_that_fails_in_shear_at_the_point_fails_the_push():
    data = frame_with_a_brittle_column()
    weak = push(changed(data, pushover={"hazard": 0.1}))
    failure = first_loss(weak)
    assert failure["action"] == "shear"
    just_fails = 0.1 * failure["roof_displacement"] / weak["performance"]["atc40"]["roof_displacement"]
    shares = np.arange(0.99, 1.2, 0.02).tolist()
    results = [push(changed(data, pushover={"hazard": share * just_fails})) for share in shares]
    assert results[0]["push_verdict"] == "pass"
    assert {each["push_verdict"] for each in at_the_drop(results, failure["roof_displacement"])} == {"fail"}


def test_a_given_curve_is_read_after_its_drop():
    data = building({}, codes=ubc(), system="walls", pushover={"shape": [1], "type": "A"})
    del data["plans"]
    data["storeys"] = [{"height": 3, "weight": 1000}]
    curve = [[0, 0], [0.01, 600], [0.01, 450], [0.1, 450]]
    hazards = np.arange(0.7, 1.2, 0.01).tolist()
    buildings = (zilzal.from_dict(changed(data, pushover={"hazard": each})) for each in hazards)
    for result in at_the_drop([zilzal.performance(curve, each).to_dict() for each in buildings], 0.01):
        assert result["performance"]["atc40"]["base_shear"] == approx(450)
        assert statuses(result, "strength-left") == {"fail"}
