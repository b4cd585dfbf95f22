"""A light structure on the roof neither stops the push of the main building nor goes unjudged."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import G, push, rectangle, springs, statuses
from tests.support.pushovers import assess, old_frame, peak, ubc
from zilzal._studies.pushover.masses import control_floor

NO_GRAVITY = {"gravity": False}


@pytest.mark.parametrize(
    ("weights", "floor"),
    [
        ([100, 100, 100], 2),
        ([100, 100, 49], 1),
        ([100, 100, 100, 51], 3),
        ([100, 100, 100, 20, 10], 2),
        ([100, 24], 0),
        ([100, 26], 1),
        ([300, 100, 100, 100], 3),
    ],
)
def test_the_control_floor(weights, floor):
    assert control_floor(np.array(weights, float)) == floor


def with_stair_roof(stiffness, strength, ground=300):
    data = springs([1000, 1000, 100], [4e4, 4e4, stiffness], codes=ubc(), pushover=NO_GRAVITY)
    for storey, each in zip(data["storeys"], (ground, 5000, strength), strict=True):
        storey["strength"] = each
    return data


def test_a_stair_roof_that_yields_first_does_not_hide_the_ground_storey():
    result = push(with_stair_roof(500, 5))
    merged = springs([1000, 1100], [4e4, 4e4], codes=ubc(), pushover=NO_GRAVITY)
    merged["storeys"][0]["strength"], merged["storeys"][1]["strength"] = 300, 5000
    plain = push(merged)
    assert (result["control_floor"], result["mechanism"]["storey"], peak(result)) == ("2", "1", approx(300, 1e-3))
    assert result["period"] == approx(plain["period"])
    assert result["assessment"]["drift_ratios"][:2] == approx(plain["assessment"]["drift_ratios"])
    assert "control floor is the top of storey 2" in result["notes"][0]


def test_a_stair_roof_is_shaken_as_the_spectrum_analysis_shakes_it():
    """Where nothing yields, its drift is that of the modes together; their periods are far apart."""
    stiffnesses, masses = np.array([4e4, 4e4, 2e4]), np.array([1000, 1000, 100]) / G
    drift = np.eye(3) - np.eye(3, k=-1)
    squares, shapes = np.linalg.eig(drift.T @ np.diag(stiffnesses) @ drift / masses[:, None])
    periods = 2 * math.pi / np.sqrt(squares)
    Sa = np.minimum(0.33 + 0.495 * periods / (0.2 * 0.45 / 0.825), 0.825)
    by_mode = masses @ shapes / (masses @ shapes**2) * Sa * G / squares * (shapes[2] - shapes[1])
    result = push(with_stair_roof(2e4, 5000, 5000))
    assert result["assessment"]["drift_ratios"][2] == approx(np.linalg.norm(by_mode) / 3, rel=0.02)
    assert statuses(result, "roof-structure") == {"pass"}


def test_a_weak_stair_roof_fails_a_building_that_is_otherwise_sound():
    weak, sound = (push(with_stair_roof(*each, 5000)) for each in ((1500, 5), (2e4, 5000)))
    assert statuses(weak, "drift.LS", storey="3") == {"fail"}
    whole = assess(with_stair_roof(1500, 5, 5000))
    for_stability = 0.33 * 5 / 100
    assert max(whole["demand_over_capacity"]) == approx(weak["assessment"]["drift_ratios"][2] / for_stability, 1e-3)
    assert (weak["verdict"], sound["verdict"]) == ("fail", "incomplete")


def test_a_flexible_stair_roof_on_a_frame_is_not_refused():
    data = old_frame((0.35, 0.35), "8T16", "2xT8@200", 0.3)
    column = {"size": [0.25, 0.25], "reinforcement": {"bars": "8T18", "ties": "3xT10@100"}}
    columns = {f"C{i}{j}": column | {"at": [4.5 * i, 4.5 * j]} for i in (1, 2) for j in (0, 1)}
    data["plans"]["stair"] = {"slab": {"outline": rectangle(4.5, 4.5, 4.5), "dead": 12}, "columns": columns}
    data["storeys"].append({"plan": "stair", "height": 3})
    result = push(data)
    assert (result["control_floor"], result["target"]) == ("3", approx(0.04 * 9))
    assert next(event for event in result["events"] if event["event"] != "yield")["storey"] == "1"
