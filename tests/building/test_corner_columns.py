"""A corner column may belong to one wall in one storey, and to the other wall in the next."""

import zilzal
from tests.support.buildings import building, wall
from zilzal._api.calls import _structure_of
from zilzal._building.idealised import idealised
from zilzal._building.supports import discontinued


def test_a_wall_that_takes_over_a_corner_column_is_not_discontinued_by_that():
    walls = {"A": wall(0, 0, 6, 0), "B": wall(0, 0, 0, 4)}
    data = building({"walls": walls, "columns": {"C": {"at": [0, 0], "size": [0.5, 0.5]}}})
    data["storeys"] = [{"plan": "typical", "height": 3, "omit": omit} for omit in ([], ["A"])]
    assert not discontinued(idealised(_structure_of(zilzal.from_dict(data))))
