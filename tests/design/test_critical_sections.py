"""A wall is confined wherever it can yield."""

import pytest
from pytest import approx

from tests.support.buildings import rectangle, run, statuses, value, wall
from tests.support.walls import ASCE, design_moment, four_walls, loaded_wall


def confined(result, name="A"):
    return [each["confined"] for each in result["design"]["walls"][name]]


def test_a_thin_wall_on_a_strong_one_is_confined_where_it_starts():
    data = four_walls(9, 0.25, code={"asce7-16": ASCE | {"Ss": 0.8, "S1": 0.3}})
    strong = {"walls": {"thickness": 0.6, "reinforcement": {"ends": "30T28"}}}
    data["storeys"].insert(0, {"plan": "typical", "height": 3.2, "repeat": 3, "set": strong})
    result = run(data)
    assert result["design"]["walls"]["A"][3]["to_critical_section"] == 0
    assert all(confined(result)[:5])
    assert not confined(result)[-1]


def test_bars_that_just_suffice_in_many_storeys_are_confined_in_them_all():
    result = run(four_walls(11))
    used = [c["value"] / c["limit"] for c in result["checks"] if (c["id"], c["subject"]) == ("wall.flexure", "A")]
    yielding = [storey for storey, ratio in enumerate(used) if ratio > 0.95 * used[0]]
    assert len(yielding) >= 4
    assert all(confined(result)[storey] for storey in yielding)


def over_basements(basements, thickness, **design):
    data = four_walls(10, code={"asce7-16": ASCE | {"Ss": 0.6, "S1": 0.2}})
    data["plans"]["typical"]["slab"]["outline"] = rectangle(26, 16, -3, -1)
    corners = rectangle(30, 20, -5, -3)
    box = {f"P{i}": wall(*corners[i - 1], *corners[i], 0.3) for i in range(4)}
    inner = {name: each | {"thickness": thickness} for name, each in data["plans"]["typical"]["walls"].items()}
    if basements:
        data["plans"]["basement"] = {"slab": {"outline": corners, "dead": 10, "live": 3}, "walls": inner | box}
        data["storeys"].insert(0, {"plan": "basement", "height": 3.5, "repeat": basements})
    return run(data | {"analysis": {"method": "spectrum"}, "design": design})


@pytest.mark.parametrize(("basements", "thickness"), [(2, 0.6), (1, 0.35)])
def test_a_wall_over_basements_is_confined_at_the_ground_as_if_it_stood_there(basements, thickness):
    alone, over = over_basements(0, 0), over_basements(basements, thickness)
    ground = over["design"]["walls"]["A"][basements]
    assert confined(alone)[:2] == confined(over)[basements : basements + 2] == [True, True]
    assert confined(over)[basements - 1]
    assert value(ground["steps"], "hwcs") == approx(32)
    assert value(ground["steps"], "omega_v") == approx(1.3 + 10 / 30)


def test_the_hinge_over_a_basement_gets_hoops_and_cross_ties_on_its_web():
    result = over_basements(1, 0.35)
    assert statuses(result, "wall.confinement", "A", "2") == {"pass"}
    assert statuses(result, "wall.web-ties", "A", "2") == {"pass"}


@pytest.mark.parametrize(("ends", "critical"), [("16T20", False), ("16T14", True)])
def test_a_section_is_critical_if_it_yields_before_the_base_reaches_its_probable_strength(ends, critical):
    """Storey 2 takes three quarters of the base's moment."""
    web = 2 * 0.7854 / 0.25 * 2.4
    area = {"16T20": 50.27, "16T14": 24.63}
    probable = design_moment("aci318-19", 0.9 * 300, area["16T20"], 4, 0.25, 0.8, web=web, fy=525) / 0.9
    nominal = design_moment("aci318-19", 0.9 * 300, area[ends], 4, 0.25, 0.8, web=web) / 0.9
    assert (nominal < 0.7 * probable) == critical
    steel = {"ends": "16T20", "vertical": "2xT10@250"}
    upper = {"A": {"reinforcement": steel | {"ends": ends}}}
    result = loaded_wall("aci318-19", 300, 300, storeys=4, reinforcement=steel, changes={1: upper})
    assert (result["design"]["walls"]["A"][1]["to_critical_section"] == 0) == critical
