"""Hinges from reinforcement, against hand calculations and the rows of the tables."""

import math

import pytest
from pytest import approx

from tests.support.buildings import UBC, E, building, changed, core, door, frame_plan, push, reinforced, statuses, wall
from tests.support.plastic import NO_GRAVITY, STEEL, strength, walls_alone
from zilzal._codes.assessment import PROVISIONS, hinge_tables
from zilzal._core.provisions import Calculation

ASCE, FEMA = hinge_tables.AcceptanceCriteria(False, False), hinge_tables.AcceptanceCriteria(True, False)


def numbers(rule):
    _, (a, _), (_, c), (b, _), _ = rule.backbone
    return a, b, c, *rule.limits


def hinge(result, member, action="bending"):
    return next(each for each in result["hinges"] if (each["member"], each["action"]) == (member, action))


def column(axial=0, height=3, options=None, **keys):
    keys = {
        "at": [0, 0],
        "size": [0.5, 0.5],
        "dead": axial,
        "reinforcement": {"bars": "4T25", "ties": "3xT10@100"},
    } | keys
    data = building(
        {"columns": {"C": keys}}, 1, height, 0, pushover=options or {}, codes={"ubc97": UBC | {"weights": [500]}}
    )
    return changed(data, storeys=[data["storeys"][0] | {"weight": axial or 1e-3}])


def test_column_equations():
    facts = {"fc": 25e6 / 1.5, "fyt": 420e6 / 1.25, "Ag": 0.25, "N_peak": 0.2 * 0.25 * 25e6, "rho_t": 0.004}
    rule = hinge_tables.column(Calculation(PROVISIONS, {}).where(**facts, r=0.7), True, 3, ASCE)
    assert numbers(rule) == approx((0.01982, 0.04734, 0.16, 0.00297, 0.02367, 0.03314), rel=2e-3)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (hinge_tables.beam(-0.1, True, 2, ASCE), (0.025, 0.05, 0.2, 0.01, 0.025, 0.05)),
        (hinge_tables.beam(0.9, False, 9, ASCE), (0.005, 0.01, 0.2, 0.0015, 0.005, 0.01)),
        (hinge_tables.beam(0.25, True, 4.5, ASCE), (0.02, 0.035, 0.2, 0.00625, 0.02, 0.035)),
        (hinge_tables.beam(0, True, 3, FEMA), (0.025, 0.05, 0.2, 0.01, 0.02, 0.025)),
        (
            hinge_tables.beam(0, True, 3, hinge_tables.AcceptanceCriteria(True, True)),
            (0.025, 0.05, 0.2, 0.01, 0.025, 0.05),
        ),
        (hinge_tables.wall(0.05, True, 4, ASCE), (0.015, 0.02, 0.75, 0.005, 0.015, 0.02)),
        (hinge_tables.wall(0.25, False, 6, ASCE), (0.002, 0.004, 0.2, 0.001, 0.002, 0.004)),
        (hinge_tables.wall_shear(0.05, False, ASCE)[1], (0.01, 0.02, 0.2, 0.004, 0.015, 0.02)),
        (hinge_tables.wall_shear(0.06, False, ASCE)[1], (0.0075, 0.01, 0, 0.004, 0.0075, 0.01)),
        (hinge_tables.wall_shear(0.16, False, ASCE)[1], (0,) * 6),
        (hinge_tables.coupling_beam(False, 6, ASCE, in_shear=True), (0.008, 0.014, 0.2, 0.004, 0.007, 0.012)),
    ],
)
def test_tables(rule, expected):
    assert numbers(rule) == approx(expected)


def test_a_beam_has_its_own_sagging_and_hogging_strengths():
    data = building(reinforced(frame_plan([0, 6], [0]), "12T25", top="5T20", bottom="3T16"), pushover=NO_GRAVITY)
    sagging, hogging = hinge(push(data), "X0")["strength"]
    force = 5 * 3.1416e-4 * 525e3
    assert hogging == approx(force * (0.555 - force / (2 * 0.85 * 45e3 * 0.3)), rel=0.02)
    assert sagging == approx(3 * 2.0106e-4 * 525e3 * 0.54, rel=0.06)


@pytest.mark.parametrize("axial", [1500, 3000])
def test_axial_force_raises_a_columns_strength(axial):
    # Both rows of bars yield, so the concrete carries the axial force.
    block = (axial + 9.82e-4 * 0.85 * 45e3) / (0.85 * 45e3 * 0.5)
    moment = (axial + 37.5) * (0.25 - block / 2) + 9.82e-4 * (2 * 525e3 - 0.85 * 45e3) * 0.2025
    first = push(column(axial))["events"][0]
    assert 3 * first["base_shear"] + axial * first["roof_displacement"] == approx(moment, rel=0.03)


def test_a_column_is_weaker_on_the_diagonal_than_its_two_axes_together():
    square, turned = (
        strength(push(column(options=NO_GRAVITY, angle=angle) | {"analysis": {"directions": ["x"]}}))
        for angle in (0, 45)
    )
    assert turned == approx(square * 1.26 / math.sqrt(2), rel=0.01)


@pytest.mark.parametrize(("share", "factor"), [(0.05, 0.3), (0.3, 0.5), (0.52, 0.7)])
def test_effective_stiffness_follows_the_axial_force(share, factor):
    axial = share * 0.25 * 45e3
    roof, shear = push(column(axial))["curve"][1]
    flexibility = 27 / (3 * factor * E * 0.5**4 / 12) + 3 / (E / 2.4 * 0.25 / 1.2)
    assert shear / roof == approx(1 / flexibility - axial / 3)


@pytest.mark.parametrize(("role", "state"), [("primary", [0, 0, 0]), ("secondary", None)])
def test_a_short_column_fails_in_shear_before_it_yields(role, state):
    result = push(column(500, 0.8, role=role, reinforcement={"bars": "12T25", "ties": "2xT6@200"}))
    root = math.sqrt(45) * 1e3
    expected = 2 * 28.27e-6 * 525e3 * 0.4 / 0.2 + 0.5 * root / 2 * math.sqrt(1 + 500 / (0.5 * root * 0.25)) * 0.2
    assert (result["events"][0]["action"], result["events"][1]["event"]) == ("shear", "strength loss")
    assert strength(result) == approx(expected, rel=0.01)
    assert (list(hinge(result, "C", "shear")["limits"].values()) == [0, 0, 0]) is bool(state)


def test_a_crushed_column_lets_the_floor_down():
    assert push(column(7500))["end"] == "loss of gravity support"
    assert push(column(7000))["events"][0]["under_gravity"] is False


def test_a_squat_wall_cracks_and_then_yields_in_shear():
    steel = {"ends": "20T28", "vertical": "2xT12@200", "horizontal": "2xT8@300"}
    result = push(building({"walls": {"A": wall(0, 0, 6, 0, 0.2, reinforcement=steel)}}, pushover=NO_GRAVITY))
    nominal = (0.17 * math.sqrt(45) * 1e3 + 2 * 50.27e-6 / 0.06 * 525e3) * 1.2
    assert (result["events"][0]["base_shear"], strength(result)) == approx((0.6 * nominal, nominal), rel=1e-3)
    assert result["mechanism"]["kind"] == "wall shear"


@pytest.mark.parametrize(("ties", "a"), [("7xT12@100", 0.015), ("7xT12@150", 0.008), ("3xT8@100", 0.008)])
def test_a_wall_is_confined_by_enough_close_ties(ties, a):
    data = building({"walls": {"A": wall(0, 0, 4, 0, reinforcement=STEEL | {"ties": ties})}}, 6)
    assert hinge(push(data), "A")["backbone"][1] == approx([a, 1])


def test_gravity_can_put_a_hinge_in_the_span():
    plan = reinforced(frame_plan([0, 8], [0]), "12T25", top="6T20", bottom="3T16")
    plan["beams"]["X0"]["dead"] = 40
    assert "span" in {event["place"] for event in push(building(plan, unit_weight=0))["events"]}


def test_the_user_can_replace_what_is_recalled():
    given = push(
        column(
            hinge={"a": 0.01, "b": 0.02, "c": 0.5, "limits": [0.001, 0.002, 0.003]},
            options={"provisions": {"steel_expected": 1}},
        )
    )
    assert (hinge(given, "C")["backbone"][2], hinge(given, "C")["basis"]) == ([0.01, 0.5], "given")
    assert "steel_expected" not in str(given["to_confirm"])
    assert "steel_expected" in str(push(column())["to_confirm"])
    assert strength(given) == approx(strength(push(column())) / 1.25, rel=0.04)


@pytest.mark.parametrize("releases", ["none", "both"])
def test_a_beam_that_cannot_carry_its_load_fails_however_it_is_held(releases):
    plan = reinforced(frame_plan([0, 8], [0]), top="2T12", bottom="2T12")
    plan["beams"]["X0"] |= {"dead": 35, "releases": releases}
    assert push(building(plan))["end"] == "loss of gravity support"
    plan["beams"]["X0"]["hinge"] = {"moment": [40, 120]}
    result = push(building(plan))
    assert (statuses(result, "span"), statuses(result, "shear")) == ({"fail"}, {"not evaluated"})


def test_a_core_loses_strength_with_its_webs():
    walls = {name: each | {"reinforcement": STEEL} for name, each in core().items()}
    result = push(walls_alone(walls), pattern="roof")
    lost = next(event for event in result["events"] if event["event"] == "strength loss")
    assert result["curve"][-1][1] < 0.7 * lost["base_shear"]


def test_too_few_ties_give_no_limits():
    limits = [
        hinge(push(column(reinforcement={"bars": "4T16", "ties": ties})), "C")["limits"]
        for ties in ("2xT6@220", "2xT6@230")
    ]
    assert [bool(each) for each in limits] == [True, False]


@pytest.mark.parametrize(("provisions", "rise"), [({}, 0.55), ({"diagonal_inset": 0.2}, 0.4)])
def test_diagonals_slope_by_the_files_own_inset(provisions, rise):
    keys = {"openings": [door(3, 2, 2.2)], "hinge": {"moment": 2000}, "lintel_reinforcement": {"diagonals": "4T16"}}
    data = changed(
        walls_alone({"A": wall(0, 0, 8, 0, **keys)}), design={"standard": "aci318-19", "provisions": provisions}
    )
    shear = 2 * math.pi * 0.016**2 * 525e3 * rise / math.hypot(rise, 2)
    assert hinge(push(data, pattern="roof"), "A.L1")["strength"] == approx([shear * 2 / 2] * 2)
