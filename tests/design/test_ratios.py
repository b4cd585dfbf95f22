"""Every output shows the same demand/capacity ratio."""

import json

import pytest

import zilzal
from tests.support.batches import row_of
from tests.support.buildings import UBC, box_plan, building, checks, example, run
from zilzal._app.tasks import answer
from zilzal._app.wire import StudyRequest
from zilzal._report.checks import check_table


def on_the_plan(data, name, storey):
    found = json.loads(answer(StudyRequest(tree=data, task="run", storey=storey), None))
    return next((each["use"], each["status"]) for each in found["plan"]["uses"] if each["name"] == name)


def test_light_horizontal_bars_have_one_ratio_and_the_minimum_is_a_rule():
    data = example("homs-six-storey")
    data["plans"]["typical"]["walls"]["W4"]["reinforcement"] = {"horizontal": "2xT8@250"}
    analysis = zilzal.analyse(zilzal.from_dict(data))
    result = analysis.to_dict()
    (strength,) = checks(result, "wall.shear-strength", "W4", "1")
    (bottom,), (top,) = (checks(result, "wall.shear", "W4", storey) for storey in "16")
    ratio = strength["value"] / strength["limit"]
    assert 1 < ratio < bottom["limit"] / bottom["value"]
    assert (bottom["kind"], bottom["members"]) == ("strength", ["W4"])
    assert bottom["demand_over_capacity"] == pytest.approx(ratio)
    assert (top["status"], top["kind"], top["demand_over_capacity"]) == ("fail", "detailing", None)

    check = next(c for c in analysis._result.checks if (c.id, c.subject, c.storey) == ("wall.shear", "W4", "1"))
    assert check_table("", [check]).rows[0][5] == pytest.approx(ratio)
    assert on_the_plan(data, "W4", 0) == (pytest.approx(ratio), "fail")
    assert on_the_plan(data, "W4", 5) == (None, "fail")


def test_a_batch_ranks_by_the_maximum_on_the_plan_and_ignores_designed_bars():
    designed = building(box_plan(), 4, codes={"ubc97": UBC})
    given = building(box_plan(reinforcement={"ends": "12T20"}), 4, codes={"ubc97": UBC})
    for data, counts in ((designed, False), (given, True)):
        row = row_of(data)
        assert row["shortfall"] == pytest.approx(on_the_plan(data, row["subject"], int(row["storey"]) - 1)[0])
        bending = max(check["demand_over_capacity"] for check in checks(run(data), "wall.flexure"))
        assert (row["shortfall"] >= bending) is counts
