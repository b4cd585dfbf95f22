import math

import pytest
from pytest import approx

from tests.support.buildings import UBC, box_plan, building, irregular, rectangle, run, springs, statuses, wall

CODES = {"ubc97": UBC}


def found(data, id):
    return irregular(run(data | {"codes": CODES}), id)


@pytest.mark.parametrize(
    ("stiffnesses", "soft"),
    [([69, 100], True), ([71, 100], False), ([79, 100, 100, 100], True), ([81, 100, 100, 100], False)],
)
def test_soft_storey(stiffnesses, soft):
    finding = found(springs([500] * len(stiffnesses), [1e3 * k for k in stiffnesses]), "soft-storey")
    assert (finding["present"], finding["storey"]) == (soft, "1")


def test_even_drifts_excuse_a_heavy_floor():
    weights = [400, 700, 400, 400, 400]
    assert found(springs(weights, [9e4] * 5), "mass")["present"]  # the third storey drifts 1.33 times the fourth
    excused = found(springs(weights, [9e4, 9e4, 8e4, 7e4, 7e4]), "mass")
    assert not excused["present"]
    assert "Excused" in excused["note"]


@pytest.mark.parametrize(
    ("weights", "uneven"),
    [([100, 151, 120, 120], True), ([100, 149, 120, 120], False), ([200, 200, 60], False), ([100, 100, 151], True)],
)
def test_uneven_mass(weights, uneven):
    assert found(springs(weights), "mass")["present"] == uneven


@pytest.mark.parametrize(("width", "upper_storeys", "setback"), [(15.3, 2, True), (15.5, 2, False), (13, 1, False)])
def test_setback(width, upper_storeys, setback):
    plan = box_plan()
    plan["walls"]["M"] = wall(width, 3, width, 9)
    data = building(plan, 2)
    data["storeys"].append({"plan": "typical", "height": 3, "repeat": upper_storeys, "omit": ["E"]})
    assert found(data, "setback")["present"] == setback


@pytest.mark.parametrize(("cut_x", "cut_y", "re_entrant"), [(3.1, 1.9, True), (2.9, 1.9, False), (3.1, 1.7, False)])
@pytest.mark.parametrize("degrees", [0, 30])
def test_re_entrant_corner(cut_x, cut_y, re_entrant, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    outline = [[0, 0], [20, 0], [20, 12 - cut_y], [20 - cut_x, 12 - cut_y], [20 - cut_x, 12], [0, 12]]
    plan = {
        "slab": {"outline": [[c * x - s * y, s * x + c * y] for x, y in outline], "dead": 8},
        "walls": {"A": wall(2, 5, 6, 5), "B": wall(4, 6, 4, 9)},
    }
    finding = found(building(plan), "re-entrant-corner")
    assert (finding["present"], finding["value"]) == (re_entrant, approx(min(cut_x / 20, cut_y / 12)))


@pytest.mark.parametrize(("width", "large"), [(15.1, True), (14.9, False)])
def test_large_openings(width, large):
    plan = box_plan()
    plan["slab"]["openings"] = [rectangle(width, 8, 2, 2)]
    assert found(building(plan), "diaphragm")["present"] == large


@pytest.mark.parametrize(("end", "skew"), [([12, 6.5], True), ([12, 6.02], False)])
def test_non_parallel_system(end, skew):
    plan = box_plan()
    plan["walls"]["K"] = wall(8, 6, *end)
    assert found(building(plan), "non-parallel")["present"] == skew


def test_a_wall_on_columns_is_an_offset_whose_supports_are_not_evaluated():
    data = building(box_plan(), codes=CODES)
    ground = box_plan()
    del ground["walls"]["S"]
    ground["columns"] = {name: {"at": [x, 0], "size": [0.5, 0.5]} for name, x in [("C1", 7.5), ("C2", 12.5)]}
    data["plans"]["ground"] = ground
    data["storeys"].insert(0, {"plan": "ground", "height": 4})
    result = run(data)
    assert irregular(result, "out-of-plane-offset")["present"]
    assert statuses(result, "transfer") == {"not evaluated"}
    assert irregular(result, "weak-storey")["present"]


@pytest.mark.parametrize(
    ("spacing", "weak", "allowed"), [(124, False, "pass"), (126, True, "pass"), (155, True, "fail")]
)
def test_weak_storey(spacing, weak, allowed):
    """Under the Syrian rules a wall's shear strength is in proportion to its horizontal steel."""
    data = building(box_plan(reinforcement={"horizontal": "2xT12@100"}), 2, codes={"syria-2012-ubc": UBC})
    lower = {"plan": "typical", "height": 3.2, "set": {"walls": {"reinforcement": {"horizontal": f"2xT12@{spacing}"}}}}
    data["storeys"].insert(0, lower)
    data["design"] = {"provisions": {"tau_max": 9}}
    result = run(data)
    finding = irregular(result, "weak-storey")
    assert (finding["value"], finding["present"]) == (approx(100 / spacing), weak)
    assert statuses(result, "system.weak-storey") == {allowed}
