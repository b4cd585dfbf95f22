"""A column that has become the end of a wall must fail where it would as a column."""

import math

import pytest
from pytest import approx

from tests.support.buildings import push, wall
from tests.support.pushovers import SOUND_STEEL, first_loss, hinges, old_frame, peak

LOOSE_TIES = "2xT6@300"
CLOSE_TIES = "4xT12@75"


def strengthened(size, ties, **keys):
    """One bay, with a wall along x between the columns of each side."""
    data = old_frame(size, "12T25", ties, 0.3, 1, (0, 4.5), (0, 5))
    plan = data["plans"]["typical"]
    plan["walls"] = {f"W{y}": wall(0, y, 4.5, y, 0.25, reinforcement=SOUND_STEEL, **keys) for y in (0, 5)}
    return data


def test_end_columns_with_loose_ties_fail_in_shear_across_the_wall():
    data = strengthened((0.3, 0.8), LOOSE_TIES)
    walled = push(data, direction="y")
    del data["plans"]["typical"]["walls"]
    bare = push(data, direction="y")
    assert first_loss(walled)["action"] == first_loss(bare)["action"] == "minor shear"
    assert peak(walled) == approx(peak(bare), rel=0.25)


def test_end_columns_with_close_ties_bend_across_the_wall():
    result = push(strengthened((0.3, 0.8), CLOSE_TIES), direction="y")
    assert first_loss(result)["action"].endswith("bending")
    # Half of the bars of two columns, at 500 MPa, on a lever arm of 0.72 m; the web adds to it.
    assert hinges(result, "W0", "minor bending")[0]["strength"][0] > 12 * math.pi * 0.0125**2 * 500e3 * 0.72


def test_an_end_column_beside_a_window_is_a_short_column():
    window = {"offset": 0.25, "width": 4.0, "height": 1.0, "sill": 1.3}
    lintel = {"bars": "6T25", "stirrups": "4xT12@100"}
    result = push(strengthened((0.5, 0.5), LOOSE_TIES, openings=[window], lintel_reinforcement=lintel))
    assert (first_loss(result)["kind"], first_loss(result)["action"]) == ("column", "shear")


def test_a_column_keeps_its_own_section_where_the_end_runs_on_into_the_web():
    result = push(strengthened((0.3, 0.8), LOOSE_TIES, end_columns={"length": 1.0}), direction="y")
    alone = strengthened((0.3, 0.8), LOOSE_TIES)
    for keys in alone["plans"]["typical"]["walls"].values():
        keys["reinforcement"] = SOUND_STEEL | {"ends": "12T25"}
    assert peak(result) == approx(peak(push(alone, direction="y")), rel=0.05)  # the web has more bars


def test_the_end_bars_of_a_new_wall_add_to_those_of_the_old_column():
    """They count as if the file had asked for ends of 0.2 of the length."""
    data = strengthened((0.4, 0.4), CLOSE_TIES, end_columns={"length": 0.98})
    asked = hinges(push(data, to=0.001), "W0")[0]["strength"]
    result = push(strengthened((0.4, 0.4), CLOSE_TIES), to=0.001)
    assert hinges(result, "W0")[0]["strength"] == approx(asked)
    assert any("are added to the bars" in note for note in result["notes"])


@pytest.mark.parametrize("backwards", [False, True])
def test_a_wall_is_stronger_with_its_stronger_end_in_tension(backwards):
    """The two senses differ by the extra force in the bars at x = 0, times a lever arm of nearly 4.5 m."""
    data = strengthened((0.4, 0.4), CLOSE_TIES) | {"pushover": {"gravity": False}}
    data["materials"]["new"] = data["materials"]["C"] | {"fy": 500}
    plan = data["plans"]["typical"]
    del plan["beams"]
    for column in plan["columns"].values():
        column["reinforcement"] = {"bars": "4T16", "ties": CLOSE_TIES}
        if column["at"][0] == 0:
            column |= {"material": "new", "reinforcement": {"bars": "8T16", "ties": CLOSE_TIES}}
    for keys in plan["walls"].values() if backwards else ():
        keys["from"], keys["to"] = keys["to"], keys["from"]
    for keys in plan["walls"].values():
        keys["reinforcement"] = {"vertical": "2xT10@200", "horizontal": "2xT12@150"}
    forwards, back = (peak(push(data, direction=each, to=0.015)) for each in ("x", "-x"))
    extra = 1.25 * math.pi * 0.008**2 * (8 * 500e3 - 4 * 400e3)
    assert (forwards - back) * 3.0 == approx(2 * extra * 4.5, rel=0.07)
