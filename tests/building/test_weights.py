import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import UBC, box_plan, building, changed, rectangle, run, wall


def test_slab_with_an_opening_follows_the_parallel_axis_rule():
    slab = {"outline": rectangle(20, 12), "openings": [rectangle(4, 3, 13, 7)], "dead": 7}
    storey = run(building({"slab": slab}))["storeys"][0]
    whole, hole = 240 * 7, 12 * 7
    centre = (whole * np.array([10, 6]) - hole * np.array([15, 8.5])) / (whole - hole)
    inertia = whole * (544 / 12 + sum((centre - [10, 6]) ** 2)) - hole * (25 / 12 + sum((centre - [15, 8.5]) ** 2))
    assert storey["weight"] == approx(whole - hole)
    assert storey["centre_of_mass"] == approx(centre)
    assert storey["radius_of_gyration"] ** 2 == approx(inertia / (whole - hole))


def test_overlapping_openings_are_removed_once():
    slab = {"outline": rectangle(20, 12), "openings": [rectangle(4, 3, 5, 5), rectangle(4, 3, 7, 5)], "dead": 7}
    assert run(building({"slab": slab}))["weight"] == approx(7 * (240 - 18))


def test_each_floor_takes_half_of_the_walls_above_and_below():
    data = building(box_plan())
    data["storeys"] = [
        {"plan": "typical", "height": 4.4},
        {"plan": "typical", "height": 3, "set": {"walls": {"thickness": 0.2}}},
    ]
    lower, upper = 20 * 0.25 * 4.4 * 24, 20 * 0.2 * 3 * 24
    storeys = run(data)["storeys"]
    assert [storey["weight"] for storey in storeys] == approx([1920 + (lower + upper) / 2, 1920 + upper / 2])
    walls = upper / 2 * ((25 + 0.04) / 12 + (6**2 + 10**2) / 2)
    assert storeys[1]["radius_of_gyration"] ** 2 * storeys[1]["weight"] == approx(1920 * 544 / 12 + walls)


def test_enlarged_end_columns_add_weight():
    plain = run(building(box_plan()))["weight"]
    enlarged = run(building(box_plan(end_columns={"length": 0.8, "width": 0.45})))["weight"]
    assert enlarged - plain == approx(4 * 2 * 0.8 * 0.2 * 3.2 * 24 / 2)


@pytest.mark.parametrize(
    ("analysis", "code", "share"),
    [({}, {}, 0), ({"live_share": 0.25}, {}, 0.25), ({"live_share": 0.25}, {"live_share": 0.4}, 0.4)],
)
def test_share_of_live_load(analysis, code, share):
    result = run(building(box_plan(), unit_weight=0, analysis=analysis, codes={"ubc97": UBC | code}))
    assert result["weight"] == approx(240 * (8 + 2 * share))


def test_a_given_weight_is_spread_over_the_slab():
    data = building(
        {"slab": {"outline": rectangle(18, 9, 2, 1)}, "walls": {"A": wall(3, 2, 7, 2), "B": wall(3, 4, 3, 9)}}
    )
    data["storeys"][0]["weight"] = 1730
    result = run(data)
    storey = result["storeys"][0]
    assert [storey["weight"], *storey["centre_of_mass"]] == approx([1730, 11, 5.5])
    assert storey["radius_of_gyration"] ** 2 == approx((18**2 + 9**2) / 12)
    carried = sum(member[0]["axial"] for member in result["gravity"]["dead"]["members"].values())
    assert carried == approx(1730 + 9 * 0.25 * 3.2 * 24 / 2)  # the lower half of the walls is not the floor's


def test_weights_under_a_code_replace_the_storeys():
    data = building(box_plan(), 2, codes={"ubc97": UBC | {"weights": [2100, 1700]}})
    assert [storey["weight"] for storey in run(data)["storeys"]] == approx([2100, 1700])


def floor_load(result, name, case="dead"):
    return result["gravity"][case]["members"][name][-1]["far_end"]["axial"]


def test_tributary_areas_of_parallel_walls_split_the_spans():
    walls = {name: wall(x, 0, x, 8) for name, x in [("A", 1), ("B", 7), ("C", 16)]}
    result = run(building({"slab": {"outline": rectangle(18, 8), "dead": 6.5, "live": 3}, "walls": walls}))
    assert [floor_load(result, name) for name in walls] == approx([6.5 * 8 * width for width in (4, 7.5, 6.5)])
    assert floor_load(result, "B", "live") == approx(3 * 8 * 7.5)


def test_tributary_boundary_between_a_wall_and_a_column_is_a_parabola():
    """Points nearer to (0, 4) than to the line y = 0 lie above y = 2 + x^2 / 8."""
    plan = {
        "slab": {"outline": rectangle(8, 4, -4, 0), "dead": 10},
        "walls": {"A": wall(-4, 0, 4, 0)},
        "columns": {"C": {"at": [0, 4], "size": [0.4, 0.4]}},
    }
    assert floor_load(run(building(plan)), "C") == approx(10 * 2 / 3 * 8 * 2, rel=0.005)


def test_a_given_load_replaces_only_that_walls_share():
    data = building(box_plan(), 3)
    before = run(data)
    data["plans"]["typical"]["walls"]["S"]["dead"] = 150
    after = run(data)
    assert after["gravity"]["dead"]["members"]["S"][0]["axial"] == approx(3 * (150 + 5 * 0.25 * 3.2 * 24))
    assert floor_load(after, "N") == approx(floor_load(before, "N"))
    assert floor_load(after, "S", "live") == approx(floor_load(before, "S", "live"))
    assert after["weight"] == before["weight"]


def test_wall_loads_beyond_the_slabs_are_questioned():
    data = building(box_plan())
    data["storeys"][0]["set"] = {"walls": {"dead": 481}}
    assert "more than the slab's 1920 kN" in run(data)["warnings"][0]["cause"]
    assert not run(changed(data, storeys=[data["storeys"][0] | {"set": {"walls": {"dead": 479}}}]))["warnings"]


def test_a_wall_with_a_column_at_one_end_is_weighed_at_its_centroid():
    plan = {"walls": {"A": wall(0, 0, 4, 0)}, "columns": {"C": {"at": [4.3, 0], "size": [0.6, 0.6]}}}
    storey = run(building(plan, analysis={"directions": ["x"]}))["storeys"][0]
    assert storey["weight"] == approx((1 + 0.36) * 24 * 1.6)
    assert storey["centre_of_mass"] == approx([(2 + 0.36 * 4.3) / 1.36, 0])
