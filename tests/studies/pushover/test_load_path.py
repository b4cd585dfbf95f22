"""Nothing passes while an action that carries the earthquake or gravity is unjudged."""

import math

import pytest
from pytest import approx

from tests.support.buildings import building, changed, frame_plan, hinged, push, rectangle, statuses, wall
from tests.support.pushovers import SOUND_STEEL, first_loss, held_back, hinges, peak, ubc, wall_box

ONE_PUSH = {"direction", "sense", "torsion"}
JUDGED = {"moment": 400, "shear": 2000, "limits": [0.02, 0.03, 0.04]}


def test_walls_pushed_across_their_plane_are_judged():
    walls = {name: wall(x, 0, x, 5, 0.2, reinforcement=SOUND_STEEL) for name, x in zip("ABC", (0, 4, 8), strict=True)}
    plan = {"slab": {"outline": rectangle(8, 5), "dead": 8}, "walls": walls}
    result = push(building(plan, 1, 3.0, codes=ubc(0.4, "SD"), pushover={"hazard": 1.5}))
    foot = hinges(result, "B", "minor bending")[0]
    assert foot["limits"] == approx({"IO": 0.002, "LS": 0.008, "CP": 0.015})
    assert (result["verdict"], first_loss(result)["action"]) == ("fail", "minor bending")
    assert foot["state"] != "elastic"


@pytest.mark.parametrize(("moment", "held"), [(5000, True), ([5000, 300], False)])
def test_one_given_moment_does_not_pass_a_wall_across_its_plane(moment, held):
    walls = {name: wall(x, 0, x, 5, hinge=JUDGED | {"moment": moment}) for name, x in (("A", 0), ("B", 4))}
    data = building({"slab": {"outline": rectangle(4, 5), "dead": 8}, "walls": walls}, 1, 3.0, codes=ubc())
    assert ["weak-axis" in held_back(push(data, direction=each)) for each in "xy"] == [held, False]


def squat_wall(horizontal):
    steel = {"ends": "12T25", "vertical": "2xT8@300", "horizontal": horizontal}
    data = building({"walls": {"A": wall(0, 0, 6, 0, dead=300, reinforcement=steel)}}, 1, 3.0, codes=ubc())
    data["storeys"][0]["weight"] = 5200
    return data | {"materials": {"C": {"fc": 20, "fy": 280, "unit_weight": 25}}}


def test_a_wall_with_little_horizontal_steel_is_force_controlled():
    """0.149 and 0.151 %. The strength is then that of the specified materials."""
    light, enough = (push(squat_wall(each)) for each in ("2xT8@270", "2xT8@266"))
    assert peak(light) == approx((0.17 * math.sqrt(20) * 1e3 + 2 * 50.27e-6 / 0.27 / 0.25 * 280e3) * 1.5, rel=2e-3)
    for action in ("shear", "bending"):
        assert hinges(light, "A", action)[0]["limits"] == {"IO": 0, "LS": 0, "CP": 0}
    assert hinges(enough, "A", "shear")[0]["limits"]["LS"] == approx(0.015 * 3, rel=0.02)
    assert light["verdict"] == "fail"


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "not evaluated")])
def test_a_long_low_wall_may_not_slide(share, status):
    """It stays elastic, and would slide before it yields in bending or in shear."""
    steel = {"ends": "4T12", "vertical": "2xT8@300", "horizontal": "2xT12@150"}
    data = building({"walls": {"A": wall(0, 0, 12, 0, dead=1000, reinforcement=steel)}}, 1, 3.0, 0, codes=ubc())
    friction = (8 * 1.131e-4 + 2 * 0.5027e-4 / 0.3 * 0.6 * 12) * 1.25 * 420e3 + 1000
    demand = push(data)["performance"]["atc40"]["base_shear"]
    result = push(changed(data, pushover={"hazard": share * friction / demand}))
    assert result["performance"]["atc40"]["base_shear"] == approx(share * friction, rel=1e-3)
    assert (statuses(result, "sliding"), result["push_verdict"] == "pass") == ({status}, status == "pass")
    assert "mu_sliding" in {each["symbol"] for each in result["to_confirm"]}


def test_a_force_at_the_roof_alone_cannot_pass_a_wall_that_fails_in_shear():
    """Over 12 m, its moment lets 500 kN through. The first mode's lever is shorter, so it asks more than 550."""
    hinge = {"moment": [6000, 600], "shear": 550, "limits": [0.005, 0.01, 0.02]}
    data = building({"walls": {"A": wall(0, 0, 4, 0, dead=500, hinge=hinge)}}, 4, 3.0, codes=ubc())
    by_mode, by_roof = (push(data, pattern=each) for each in ("mode", "roof"))
    assert (by_mode["push_verdict"], first_loss(by_mode)["action"]) == ("fail", "shear")
    assert (by_roof["push_verdict"], held_back(by_roof) - ONE_PUSH) == ("incomplete", {"pattern"})


@pytest.mark.parametrize(
    ("storeys", "pattern", "verdict"), [(2, "uniform", "incomplete"), (1, "uniform", "pass"), (2, "code", "pass")]
)
def test_patterns_that_can_pass(storeys, pattern, verdict):
    assert push(wall_box(storeys), pattern=pattern)["push_verdict"] == verdict


@pytest.mark.parametrize(("share", "held"), [(1.02, True), (0.98, False)])
def test_a_wall_under_great_compression_is_not_counted_on(share, held):
    steel = 2 * 8 * 2.0106e-4 + 2 * 0.7854e-4 / 0.2 * 0.6 * 4
    crushing = 0.85 * 30e3 * (1.0 - steel) + 420e3 * steel
    plan = {"walls": {"A": wall(0, 0, 4, 0, dead=share * 0.35 * crushing, reinforcement=SOUND_STEEL)}}
    assert ("wall-compression" in held_back(push(building(plan, 1, 3.0, 0)))) is held


@pytest.mark.parametrize(("share", "held"), [(0.92, set()), (0.88, {"gravity"})])
def test_gravity_that_no_drawn_member_carries(share, held):
    data = wall_box(1)
    data["materials"]["C"]["unit_weight"] = 0
    for each in data["plans"]["typical"]["walls"].values():
        each |= {"dead": share * 8 * 120 / 4, "live": share * 2 * 120 / 4}
    assert held_back(push(data)) - ONE_PUSH == held


def test_a_push_without_gravity_cannot_pass():
    assert [push(changed(wall_box(1), pushover={"gravity": each}))["push_verdict"] for each in (True, False)] == [
        "pass",
        "incomplete",
    ]


@pytest.mark.parametrize(("share", "verdict"), [(0.9, "pass"), (1.1, "incomplete")])
def test_a_given_hinge_does_not_hide_crushing(share, verdict):
    column = {"at": [0, 0], "size": [0.5, 0.5], "hinge": JUDGED | {"moment": 5000}, "dead": share * 0.85 * 30e3 * 0.25}
    data = building({"columns": {"C": column}}, 1, 1.0, 0, codes=ubc(0.075))
    result = push(data)
    assert (result["push_verdict"], "elastic-actions" in held_back(result)) == (verdict, verdict != "pass")


def core_column(offset, **keys):
    """One column, away from the centre of its slab, so that only its torsion keeps the floor from turning."""
    column = {"at": [0, offset], "size": [1.0, 1.0], "stiffness": {"bending": 1, "torsion": 1}} | keys
    plan = {"slab": {"outline": rectangle(10, 10, -5, -5), "dead": 8}, "columns": {"C": column}}
    return building(plan, 1, 3.0, codes=ubc())


@pytest.mark.parametrize(("offset", "held"), [(0, False), (2, True)])
def test_torsion_that_resists_the_earthquake_is_not_passed(offset, held):
    """The column cracks at 0.33 sqrt(45) / 4 = 553 kN m, which a force of 280 kN gives at 2 m."""
    from_steel = push(core_column(offset, reinforcement={"bars": "24T25", "ties": "6xT12@100"}))
    given = push(core_column(offset, hinge=JUDGED | {"moment": 5000}))
    assert ("unjudged-actions" in held_back(from_steel)) is held
    assert ("elastic-actions" in held_back(given)) is held
    assert (from_steel["push_verdict"] == "pass", given["push_verdict"] == "pass") == (not held, not held)


def test_higher_modes_limit_the_use_of_one_pattern():
    data = building(hinged(frame_plan([0, 6], [0, 6]), JUDGED | {"moment": 3000}, JUDGED), 14, codes=ubc(0.075))
    data["plans"]["typical"]["walls"] = {"A": wall(1, 3, 5, 3, hinge=JUDGED | {"moment": 1e5, "shear": 1e5})}
    plain, modal = (push(data, pattern=each, to=0.3) for each in ("mode", "modal"))
    assert (statuses(plain, "higher-modes"), statuses(modal, "higher-modes")) == ({"not evaluated"}, {"pass"})
    assert plain["push_verdict"] == "incomplete"


@pytest.mark.parametrize(("share", "status"), [(1.02, "pass"), (0.98, "not evaluated")])
def test_shears_that_no_one_mode_breaks_are_added_up(share, status):
    data = building({"walls": {"A": wall(0, 0, 4, 0, dead=500, hinge={"moment": 1e6})}}, 10, 3.0, codes=ubc())
    data["pushover"] = {"gravity": False}
    data["plans"]["typical"]["walls"]["A"]["hinge"]["shear"] = 1e5
    together = push(data, pattern="modal")["modal"]["base_shear"]
    data["plans"]["typical"]["walls"]["A"]["hinge"]["shear"] = share * together
    result = push(data, pattern="modal")
    assert not any(mode["yields"] for mode in result["modal"]["modes"])
    assert statuses(result, "higher-modes") == {status}


@pytest.mark.parametrize(("strength", "status"), [(110, "not evaluated"), (400, "pass")])
def test_a_steep_fall_limits_the_use_of_a_static_procedure(strength, status):
    """P-delta alone makes the fall, of P / h over k - P / h; and the peak is at yield."""
    storey = {"height": 3, "weight": 1000, "stiffness": 4000, "strength": strength}
    data = building({}, codes=ubc(), pushover={"method": "asce41"}, system="walls") | {"storeys": [storey]}
    del data["plans"]
    (check,) = (each for each in push(data, to=0.3)["checks"] if each["id"] == "strength-ratio")
    stiffness = 4000 - 1000 / 3
    period = 2 * math.pi * math.sqrt(1000 / 9.80665 / stiffness)
    assert check["limit"] == approx(1 + (1000 / 3 / stiffness) ** -(1 + 0.15 * math.log(period)) / 4, rel=0.01)
    assert check["status"] == status
