"""What a sizing may not exploit, and what it cannot mend."""

import zilzal
from tests.support.buildings import box_plan, building, rectangle, wall


def test_a_sized_tower_is_confined_where_it_leaves_its_basement(tmp_path):
    """The basement's walls take the moment off the tower's, which therefore yield at the ground floor."""
    walls = {"A": wall(8, 6, 14, 6, 0.35), "B": wall(16, 14, 22, 14, 0.35)}
    walls |= {"C": wall(5, 7, 5, 13, 0.35), "D": wall(25, 7, 25, 13, 0.35)}
    corners = rectangle(30, 20)
    perimeter = {f"P{i}": wall(*corners[i - 1], *corners[i], 0.3) for i in range(4)}
    data = building(
        {"slab": {"outline": rectangle(26, 16, 2, 2), "dead": 7, "live": 2}, "walls": walls},
        10,
        unit_weight=25,
        codes={"asce7-16": {"Ss": 0.75, "S1": 0.25, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8}},
        analysis={"method": "spectrum"},
        sizing={"analyses": 20, "band": 1},
    )
    data["plans"]["basement"] = {"slab": {"outline": corners, "dead": 10, "live": 3}, "walls": walls | perimeter}
    data["storeys"].insert(0, {"plan": "basement", "height": 3.5})
    sizing = zilzal.size(zilzal.from_dict(data))
    sizing.write(tmp_path / "sized.yaml")
    result = zilzal.analyse(zilzal.load(tmp_path / "sized.yaml")).to_dict()
    assert sizing.to_dict()["changes"]
    assert result["verdict"] == sizing.verdict == "pass"
    for name in walls:
        ground = result["design"]["walls"][name][1]
        assert (ground["to_critical_section"], ground["confined"]) == (0, True)


def test_no_search_is_made_for_a_factor_that_the_system_does_not_allow():
    data = building(box_plan(), codes={"ubc94": {"Z": 0.3, "S": 1.2, "I": 1, "Rw": 12}}, system="walls")
    document = zilzal.size(zilzal.from_dict(data)).to_dict()
    assert (document["blocking"]["check"]["id"], document["analyses"]) == ("system.Rw", 1)
