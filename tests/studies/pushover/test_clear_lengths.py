"""Hinges lie at the faces of the joints, and shear spans come from the analysis."""

import math

import pytest
from pytest import approx

from tests.support.buildings import building, door, frame_plan, hinged, push, reinforced, wall
from tests.support.pushovers import ROOT, SOUND_STEEL, first_loss, hinges, old_frame, peak

NO_GRAVITY = {"gravity": False}
STRONG = {"moment": 1e5}


def column_strength(shear_span, depth, width, ties_per_length, axial=0.0, root=ROOT, fyt=525e3):
    """ASCE 41-17 Eq. 10-3."""
    d, area = 0.8 * depth, depth * width
    concrete = 0.5 * root / min(max(shear_span / d, 2), 4) * math.sqrt(1 + axial / (0.5 * root * area)) * 0.8 * area
    return ties_per_length * fyt * d + concrete


def portal(beam_depth, rigid_zones=0, **column):
    plan = reinforced(frame_plan([0, 6], [0], (0.5, 0.5), (0.5, beam_depth)), "4T16", "2xT10@100")
    plan["beams"]["X0"] |= {"hinge": STRONG, "stiffness": 1e4}
    for each in plan["columns"].values():
        each |= column
    return building(plan, 1, 3.0, pushover=NO_GRAVITY, analysis={"rigid_zones": rigid_zones})


@pytest.mark.parametrize("height", [0.7, 1.2, 2.0])
def test_a_cantilever_has_its_whole_length_as_its_shear_span(height):
    column = {"at": [0, 0], "size": [0.5, 0.5], "reinforcement": {"bars": "12T25", "ties": "2xT6@200"}}
    result = push(building({"columns": {"C": column}}, 1, height, pushover=NO_GRAVITY))
    expected = column_strength(height, 0.5, 0.5, 2 * 28.274e-6 / 0.2)
    assert hinges(result, "C", "shear")[0]["strength"] == approx([expected] * 2, rel=1e-4)


def test_a_cantilever_counts_one_hinge():
    """Table 10-8 without axial load: a = 0.042 + 0.63 rho - 0.023 V_yield / V_n."""
    column = {"at": [0, 0], "size": [0.5, 0.5], "reinforcement": {"bars": "8T25", "ties": "2xT10@200"}}
    foot, _ = hinges(push(building({"columns": {"C": column}}, 1, 2.0, pushover=NO_GRAVITY)), "C")
    ties = 2 * 78.54e-6 / 0.2
    ratio = foot["strength"][0] / 2.0 / column_strength(2.0, 0.5, 0.5, ties)
    assert foot["backbone"][1][0] == approx(0.042 + 0.63 * ties / 0.5 - 0.023 * ratio, rel=1e-3)


@pytest.mark.parametrize(("height", "printed"), [(3, 434), (4, 338)])
def test_a_pinned_column_bends_one_way_over_its_clear_height(height, printed):
    """The beam is 1 m deep. With 3 m clear, M / V d is past the equation's limit of 4."""
    steel = {"bars": "14T22", "ties": "T8@300"}
    columns = {
        name: {"at": [x, 0], "size": [0.9, 0.35], "base": "pinned", "reinforcement": steel}
        for name, x in (("A", 0), ("B", 6))
    }
    hinge = {"moment": 5000, "shear": 5000, "limits": [0.01, 0.02, 0.03]}
    beam = {"from": "A", "to": "B", "width": 0.5, "depth": 1.0, "hinge": hinge}
    data = building({"columns": columns, "beams": {"b": beam}}, 1, height, pushover={"method": "asce41"})
    data["storeys"][0]["weight"] = 1000
    data["materials"] = {"C": {"fc": 20, "fy": 400, "unit_weight": 25}}
    data["codes"] = {"asce7-16": {"SDS": 0.9, "SD1": 0.5, "S1": 0.4, "soil": "C", "I": 1, "R": 3, "Cd": 2.5, "TL": 8}}
    result = push(data)
    expected = column_strength(height - 1, 0.9, 0.35, 2 * 50.27e-6 / 0.3, 512, math.sqrt(30) * 1e3, 500e3)
    assert hinges(result, "A", "shear")[0]["strength"][0] == approx(expected, rel=0.005)
    assert expected == approx(printed, rel=0.005)
    assert (result["verdict"], first_loss(result)["action"]) == ("fail", "shear")


@pytest.mark.parametrize("rigid_zones", [0, 0.5, 1])
def test_a_storey_sways_between_the_floor_and_the_soffit(rigid_zones):
    """The columns' axial forces are equal and opposite, so their strengths add up as they do without them."""
    result = push(portal(0.9, rigid_zones), to=0.03)
    assert peak(result) == approx(4 * hinges(result, "C00")[0]["strength"][0] / 2.1, rel=0.01)


def test_a_beam_shortens_a_column_only_in_its_own_plane():
    plan = reinforced(frame_plan([0, 6], [0, 6], (0.5, 0.5)), "4T16", "2xT10@100")
    for name, beam in plan["beams"].items():
        beam |= {"hinge": STRONG, "stiffness": 1e4, "depth": 1.0 if name.startswith("X") else 0.3}
    along_x, along_y = (push(building(plan, 1, 3.0, pushover=NO_GRAVITY), direction=each, to=0.03) for each in "xy")
    assert peak(along_x) / peak(along_y) == approx(2.7 / 2.0, rel=0.01)


@pytest.mark.parametrize("rigid_zones", [0, 0.5, 1])
def test_short_columns_under_deep_beams_fail_in_shear(rigid_zones):
    """Two hinges of 197 kN m take 171 kN over the 2.3 m that is clear, and the column has 153 kN."""
    result = push(old_frame((0.35, 0.35), "8T18", "2xT6@200", 0.2) | {"analysis": {"rigid_zones": rigid_zones}})
    assert hinges(result, "C11")[0]["strength"][0] == approx(197, rel=0.01)
    assert hinges(result, "C11", "shear")[0]["strength"][0] == approx(153, rel=0.01)
    assert (result["verdict"], first_loss(result)["action"]) == ("fail", "shear")
    assert ("joints are taken as rigid" in str(result["notes"])) is (rigid_zones < 1)


@pytest.mark.parametrize(("shear", "strength"), [(105, 2 * 100 * 2 / 3), (95, 2 * 95)])
def test_given_hinges_move_to_the_faces_only_where_shear_then_governs(shear, strength):
    """Two hinges of 100 kN m take 100 kN over 2 m."""
    hinge = {"moment": 100, "shear": shear, "shear_backbone": [[0, 1]]}
    assert peak(push(portal(1.0, hinge=hinge), to=0.05)) == approx(strength, rel=1e-3)


@pytest.mark.parametrize("rigid_zones", [0, 1])
def test_a_beam_hinges_at_the_faces_of_its_columns(rigid_zones):
    """On pinned columns the beam turns by the drift times its span over its clear span."""
    plan = hinged(frame_plan([0, 4], [0], (1.0, 0.4)), 1e5, 1)
    plan["beams"]["X0"] = plan["beams"]["X0"] | {"hinge": {}}
    reinforced(plan)
    for column in plan["columns"].values():
        column["base"] = "pinned"
    result = push(building(plan, 1, 3.0, pushover=NO_GRAVITY, analysis={"rigid_zones": rigid_zones}), to=0.04)
    assert peak(result) == approx(sum(hinges(result, "X0")[0]["strength"]) * (4 / 3) / 3.0, rel=1e-3)


@pytest.mark.parametrize("rigid_zones", [0, 1])
@pytest.mark.parametrize(("share", "fails"), [(1.03, True), (0.97, False)])
def test_gravity_shear_is_taken_at_the_face(rigid_zones, share, fails):
    plan = reinforced(frame_plan([0, 4], [0], (1.0, 0.4)), top="6T25", bottom="6T25")
    plan["beams"]["X0"] |= {"dead": share * 150 / 1.5, "hinge": {"shear": 150}}
    result = push(building(plan, 1, 3.0, 0, analysis={"rigid_zones": rigid_zones}))
    assert any(event["under_gravity"] and event["action"] == "shear" for event in result["events"]) is fails


def test_a_pier_between_windows_is_as_high_as_they_are():
    """Overturning takes a little from the outer piers. Over the storey's height they would have two fifths."""
    windows = [door(1.0, 2.0, 1.2, 1.0), door(4.0, 2.0, 1.2, 1.0)]
    steel = {"ends": "2T12", "vertical": "2xT8@400", "horizontal": "2xT16@100"}
    pierced = wall(0, 0, 7, 0, openings=windows, reinforcement=steel, lintel_hinge=STRONG)
    result = push(building({"walls": {"A": pierced}}, 1, 3.0, pushover=NO_GRAVITY), to=0.012)
    moment, slip = hinges(result, "A.P2")[0]["strength"][0], hinges(result, "A.P2", "shear")[0]["limits"]["CP"]
    assert peak(result) == approx(3 * 2 * moment / 1.2, rel=0.1)
    assert 0.017 * 1.2 < slip < 0.02 * 1.2


def test_a_beam_that_rests_on_a_coupling_beam_does_not_shorten_it():
    keys = {"openings": [door(3, 2, 2.2)], "reinforcement": SOUND_STEEL, "lintel_reinforcement": {"diagonals": "4T16"}}
    plan = {"walls": {"A": wall(0, 0, 8, 0, **keys), "B": wall(0, 4, 8, 4, reinforcement=SOUND_STEEL)}}
    alone = push(building(plan, 2, 3.0, pushover=NO_GRAVITY), to=0.01)
    plan["beams"] = {"X": {"from": [4, 0], "to": [4, 4], "width": 0.3, "depth": 0.5, "hinge": STRONG}}
    crossed = push(building(plan, 2, 3.0, pushover=NO_GRAVITY), to=0.01)
    assert hinges(crossed, "A.L1")[0]["strength"] == approx(hinges(alone, "A.L1")[0]["strength"])
