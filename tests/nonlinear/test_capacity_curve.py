"""The capacity curve, against plastic theory and closed forms."""

import copy
import json

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import (
    EXAMPLES,
    UBC,
    building,
    changed,
    channel,
    door,
    example,
    frame_plan,
    hinged,
    push,
    random_pushover,
    run,
    wall,
)
from tests.support.commands import zilzal_command
from tests.support.plastic import NO_GRAVITY, STEEL, cantilevers, strength, walls_alone, yielding
from tests.support.transforms import mapped

PHYSICAL = {"target reached", "mechanism", "loss of strength", "loss of gravity support", "instability"}


def frame(column, beam, storeys=3, ys=(0,), **sections):
    data = building(hinged(frame_plan([0, 5, 11], list(ys)), column, beam), storeys, 3.0, 0, pushover=NO_GRAVITY)
    data["storeys"][0]["weight"] = 500
    return changed(data, **sections)


def shear_at(result, roof):
    return np.interp(roof, *np.transpose(result["curve"]))


@pytest.mark.parametrize(("pattern", "lever"), [("roof", 9), ("code", 7), ("uniform", 6)])
def test_beam_sway_collapses_as_plastic_theory_says(pattern, lever):
    result = push(frame(900, [100, 160]), pattern=pattern, to=0.8)
    assert strength(result) == approx((3 * 900 + 6 * (100 + 160)) / lever, rel=1e-3)
    assert (result["end"], result["mechanism"]["kind"]) == ("target reached", "beam sway")
    assert result["curve"][-1] == approx([0.8, strength(result)])


@pytest.mark.parametrize("direction", ["x", "-x", "y", "-y"])
def test_a_soft_storey_collapses_as_plastic_theory_says(direction):
    result = push(frame([150, 90], 2000, ys=(0, 6)), direction=direction)
    assert strength(result) == approx(6 * 2 * (150 if "x" in direction else 90) / 3, rel=1e-3)
    assert (result["end"], result["mechanism"]["kind"], result["mechanism"]["storey"]) == (
        "mechanism",
        "storey sway",
        "1",
    )


def test_first_yield_is_where_the_linear_analysis_puts_it():
    data = frame(900, 120, loads={"unit": {"x": [0, 0, 1]}}, analysis={"directions": ["x"]})
    case = run(data)["cases"]["unit"]
    ends = [end for each in case["members"]["X0"] for end in (each, each["far_end"])]
    factor = 120 / max(abs(end["local_moment"][0]) for end in ends)
    first = push(data, pattern="roof")["events"][0]
    assert (first["base_shear"], first["roof_displacement"]) == approx((factor, factor * case["displacements"][-1][0]))


def test_p_delta_turns_the_plateau_into_a_falling_line():
    result = push(yielding([2000], [50e3], [300]), to=0.8)
    assert shear_at(result, 0.003) == approx(0.003 * (50e3 - 2000 / 3))
    assert shear_at(result, 0.2) == approx(300 - 2000 * 0.2 / 3, rel=1e-3)
    assert result["end"] == "instability"
    assert result["curve"][-1] == approx([300 * 3 / 2000, 0], rel=1e-3)


def test_one_storey_takes_the_fall_while_the_other_unloads():
    result = push(yielding([1000, 1000], [40e3, 40e3], [300, 250]), pattern="uniform", to=0.2)
    (lower, *_), (upper, *_) = result["displacements"][-1]
    shear = result["curve"][-1][1]
    assert shear == approx(300 - 2000 * lower / 3, rel=1e-3)
    assert upper - lower == approx(shear / 2 / (40e3 - 1000 / 3))


def test_gravity_changes_the_first_yield_but_not_the_collapse_load():
    plan = hinged(frame_plan([0, 6], [0]), 400, 200)
    plan["beams"]["X0"]["dead"] = 30
    data = building(plan, 1, 3, 0)
    loaded, bare = (push(data | {"pushover": {"gravity": each}}, to=0.1) for each in (True, False))
    assert loaded["events"][0]["base_shear"] < 0.85 * bare["events"][0]["base_shear"]
    assert loaded["curve"][-1][1] == approx((800 + 400 - 180 * 0.1) / 3, rel=1e-3)


def test_a_beam_too_weak_for_gravity_ends_the_push_at_once():
    plan = hinged(frame_plan([0, 6], [0]), 400, 200)
    plan["beams"]["out"] = {
        "from": [6, 0],
        "to": [9, 0],
        "width": 0.3,
        "depth": 0.6,
        "dead": 50,
        "hinge": {"moment": 200},
    }
    result = push(building(plan, 1, 3, 0, codes={"ubc97": UBC}))
    assert (result["end"], result["curve"], result["verdict"]) == ("loss of gravity support", [[0, 0]], "fail")
    assert "out in storey 1" in result["end_note"]


def test_losses_of_strength_make_a_sawtooth():
    data, stiffness = cantilevers(*({"moment": 300, "a": a, "b": 0.05, "c": 0.4} for a in (0.01, 0.02)))
    result, elastic = push(data, to=0.5), 100 / stiffness
    teeth = [
        [0, 0],
        [elastic, 200],
        [elastic + 0.03, 200],
        [elastic + 0.03, 140],
        [elastic + 0.06, 140],
        [elastic + 0.06, 80],
    ]
    assert np.array(result["curve"][:6]) == approx(np.array(teeth), rel=1e-3)
    assert (result["end"], result["curve"][-1][0]) == (
        "loss of gravity support",
        approx(0.15 + 0.4 * elastic, rel=1e-3),
    )


@pytest.mark.parametrize(("end", "at"), [(0.05, 0.09), (0.0101, 0.05)])
def test_a_softening_hinge_is_followed_however_steep(end, at):
    data, stiffness = cantilevers({"moment": 300, "backbone": [[0, 1], [0.01, 1], [end, 0.5]]})
    result = push(data, to=0.3)
    shear = shear_at(result, at)
    rotation = (at - shear / stiffness) / 3
    assert shear == approx(100 * np.interp(rotation, [0.01, end], [1, 0.5]), rel=1e-3)
    assert result["curve"][-1] == approx([0.3, 50], rel=1e-3)


def test_the_push_ends_when_the_strength_is_gone():
    assert (
        push(cantilevers({"moment": 300, "backbone": [[0, 1], [0.01, 1], [0.01, 0.1]]})[0])["end"] == "loss of strength"
    )


def test_a_building_twists_towards_its_weak_side():
    data = frame(300, 2000, 1, (0, 6))
    for name, column in data["plans"]["typical"]["columns"].items():
        column["hinge"] = {"moment": [100 if name.endswith("0") else 300, 30]}
    result = push(data, to=0.3)
    assert result["displacements"][1][0][2] == approx(0, abs=1e-12)
    assert result["displacements"][-1][0][2] > 0.01
    assert result["events"][0]["member"].endswith("0")


def test_adaptive_loads_follow_a_weak_storey():
    data = yielding(
        [1000] * 3,
        [40e3] * 3,
        [300, 900, 900],
        pushover=NO_GRAVITY,
        codes={"ubc97": UBC | {"Z": 0.4, "Na": 1.5, "Nv": 2}},
    )
    fixed, adaptive = (push(data, pattern=each) for each in ("mode", "adaptive"))
    assert adaptive["events"][0] == approx(fixed["events"][0])
    assert fixed["assessment"]["storey_shears"][2] > 0.44 * 300
    assert adaptive["assessment"]["storey_shears"] == approx([300, 200, 100], rel=0.03)


def test_modal_pushover_of_an_elastic_building_is_its_spectrum_analysis():
    spectrum = [[0, 0.3], [0.1, 0.75], [0.5, 0.75], [1, 0.4], [5, 0.05]]
    data = frame(1e7, 1e7, 6, (0, 6), analysis={"method": "spectrum", "spectrum": spectrum})
    data["plans"]["typical"]["columns"]["C00"]["size"] = [0.9, 0.7]
    modal, linear = push(data, pattern="modal")["modal"], run(data)["cases"]["x+"]
    assert np.array(modal["displacements"]) == approx(np.array(linear["displacements"]), rel=1e-4)
    assert modal["base_shear"] == approx(linear["storey_shears"][0][0], rel=1e-4)


def test_higher_modes_are_warned_of_in_tall_buildings_only():
    low, tall = (push(frame(900, 300, storeys, codes={"ubc97": UBC})) for storeys in (2, 20))
    assert "Higher modes" in str(tall["notes"])
    assert "Higher modes" not in str(low["notes"])


def test_coupled_walls_add_their_lintels_to_their_own_strength():
    keys = {"openings": [door(3, 2, 2.2)], "hinge": {"moment": 2000}, "lintel_hinge": {"moment": 150}}
    result = push(walls_alone({"A": wall(0, 0, 8, 0, **keys)}), pattern="roof")
    assert strength(result) == approx((2 * 2000 + 8 * 150 * 5) / 24, rel=1e-3)
    assert result["mechanism"]["kind"] == "coupled walls"


def test_a_core_is_stronger_with_its_web_in_tension():
    walls = {name: each | {"reinforcement": STEEL} for name, each in channel().items()}
    data = walls_alone(walls)
    data["storeys"][0]["centre_of_mass"] = [1, 2.4]
    web_pulled, web_pressed = (strength(push(data, direction=each, pattern="roof")) for each in ("x", "-x"))
    # With the web pressed, all the steel of both flanges yields, about the web.
    flange = 2 * 12.06e-4 + 2 * 0.7854e-4 / 0.25 * 0.6 * 3.2
    assert web_pressed == approx(2 * flange * 525e3 * 1.6 / 24, rel=0.08)
    assert web_pulled > 1.5 * web_pressed


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5, 8, 15])
def test_random_buildings_end_for_a_physical_reason_in_equilibrium(seed):
    data, request = random_pushover(seed)
    result = push(data, **request)
    curve = np.array(json.loads(json.dumps(result, allow_nan=False))["curve"])
    assert result["end"] in PHYSICAL
    assert result["out_of_balance"] < 1e-7
    assert (np.diff(curve[:, 0]) >= 0).all()
    assert (curve[:, 1] >= 0).all()


def test_mirroring_the_plan_and_the_push_changes_nothing():
    data, _ = random_pushover(1)
    other = copy.deepcopy(mapped(data, lambda x, y: (40 - x, y + 7)))
    other["plans"]["typical"]["columns"] = dict(reversed(other["plans"]["typical"]["columns"].items()))
    before, after = push(data, direction="x"), push(other, direction="-x")
    assert after["curve"][-1] == approx(before["curve"][-1], rel=1e-3)
    assert strength(after) == approx(strength(before), rel=1e-4)


def test_walls_mend_the_weak_storey():
    before, after = (push(example(name)) for name in ("weak-storey", "weak-storey-with-walls"))
    assert (before["verdict"], before["mechanism"]["kind"], before["mechanism"]["storey"]) == (
        "fail",
        "storey sway",
        "1",
    )
    assert (after["push_verdict"], after["designed_steel"]) == ("pass", ["W1", "W2", "W3", "W4"])


@pytest.mark.parametrize(
    ("change", "request_", "words"),
    [
        (lambda plan: plan["beams"]["X0"].pop("hinge"), {}, "X0 has neither"),
        (lambda plan: plan["columns"]["C10"].update(hinge={}, reinforcement={"bars": "8T16"}), {}, "with ties"),
        (
            lambda plan: plan["columns"]["C10"].update(hinge={}, reinforcement={"bars": "5T16", "ties": "T8@100"}),
            {},
            "5 bars",
        ),
        (lambda plan: plan["columns"]["C10"]["hinge"].update(a=0.02), {}, "a, b and c"),
        (lambda plan: plan["columns"]["C10"]["hinge"].update(backbone=[[0, 300]]), {}, "starts at"),
        (lambda plan: plan["columns"]["C10"]["hinge"].update(backbone=[0, 1]), {}, "list of pairs"),
        (lambda plan: plan["columns"]["C10"]["hinge"].update(limits=[1, 2, 3]), {}, "radians"),
        (dict, {"pattern": "triangle"}, "no pattern"),
        (dict, {"direction": "z"}, "no direction"),
        (dict, {"to": 500}, "cannot be pushed"),
        (dict, {"to": float("nan")}, "cannot be pushed"),
        (dict, {"type": "D"}, "no type"),
    ],
)
def test_refusals(change, request_, words):
    data = frame(900, 100)
    change(data["plans"]["typical"])
    with pytest.raises(zilzal.InputError, match=words):
        push(data, **request_)


def test_command():
    done = zilzal_command("pushover", EXAMPLES / "weak-storey.yaml", "--direction", "-y", "--strict")
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout.index("FAILS") < done.stdout.index("Failed checks") < done.stdout.index("storey sway")
    document = json.loads(zilzal_command("pushover", EXAMPLES / "homs-six-storey.yaml", "--to", 0.1, "--json").stdout)
    assert (document["end"], document["verdict"], document["curve"][-1][0]) == (
        "target reached",
        "incomplete",
        approx(0.1),
    )


def test_drift_across_the_push_counts():
    data = building(hinged(frame_plan([0, 15, 30], [0, 4]), 1e5, 1e5), codes={"ubc97": UBC}, pushover=NO_GRAVITY)
    data["plans"]["typical"]["walls"] = {"A": wall(12, 0, 18, 0, hinge={"moment": 1e6})}
    result = push(data, to=0.001)
    _, across, twist = result["displacements"][-1][0]
    share = result["assessment"]["roof_displacement"] / 0.001
    assert result["assessment"]["drift_ratios"] == approx([share * (abs(across) + 15 * abs(twist)) / 3.2], rel=0.01)


def test_more_modes_never_lessen_the_demand():
    data = yielding([1000] * 3, [40e3] * 3, [500, 2000, 2000], codes={"ubc97": UBC})
    plain, modal = (push(data, pattern=each)["assessment"] for each in ("mode", "modal"))
    assert modal["roof_displacement"] >= plain["roof_displacement"]
    assert (np.array(modal["drift_ratios"]) >= plain["drift_ratios"]).all()
