"""An edit made in one storey does to the others what the user meant."""

import pytest

from tests.support.buildings import example

DOOR = {"offset": 2, "width": 1, "height": 2.1}


def row(repeat, **more):
    return {"plan": "typical", "height": 3.5, "repeat": repeat, **more}


@pytest.fixture
def opened(visit, app, tmp_path):
    def with_rows(*rows, walls=(), **more):
        building = example("homs-six-storey") | {"storeys": list(rows)} | more
        for name, keys in dict(walls).items():
            building["plans"]["typical"]["walls"][name] |= keys
        return visit(app).example("starter").open(tmp_path / "rows.yaml", building)

    return with_rows


def test_doors_stay_put_in_every_storey_when_an_end_moves(opened):
    tall = {"W1": {"openings": [DOOR | {"height": 2.6}]}}
    editor = opened(row(2, set=tall), row(2), row(2, set={"W1": {"from": [1, 4]}}), walls={"W1": {"openings": [DOOR]}})

    def doors():
        building = editor.building()
        walls = [
            building["plans"]["typical"]["walls"]["W1"] | r.get("set", {}).get("W1", {}) for r in building["storeys"]
        ]
        return [(wall["from"][1], wall["from"][1] + wall["openings"][0]["offset"]) for wall in walls]

    assert doors() == [(3, 5), (3, 5), (4, 6)]
    editor.click_at(1, 7.5)
    editor.drag((1, 3), (1, 2))
    assert doors() == [(2, 5), (2, 5), (4, 6)]
    assert "5–6" in editor.text(".toast")
    editor.fill("Storey", "5", ".stage")
    editor.drag((1, 4), (1, 4.5))
    assert doors() == [(2, 5), (2, 5), (4.5, 6)]


def test_a_copy_and_a_cut_keep_what_the_storeys_change(opened):
    editor = opened(row(2), row(2, set={"W5": {"thickness": 0.2, "to": [6, 14]}}), row(2, omit=["W5"]))
    before = editor.building()
    editor.click_at(4, 14)
    editor.keys("Control+x", "Control+v")
    assert editor.building() == before
    editor.keys("i")
    editor.type_points("7.5,0", "7.5,1")
    assert [(each.get("set", {}).get("W6"), each.get("omit")) for each in editor.building()["storeys"]] == [
        (None, None),
        ({"thickness": 0.2, "to": [9, 14]}, None),
        (None, ["W5", "W6"]),
    ]


def test_an_edit_can_reach_every_plan(opened):
    editor = opened(row(3), row(3))
    editor.page.locator(".storey-row select").first.select_option(" ")
    editor.fill("Reach of edits", "building", ".stage")
    editor.click_at(8, 5)
    editor.keys("r")
    editor.type_points("6,5", "90")
    editor.fill("Thickness", "0.3")
    for plan in ("typical", "plan-1"):
        assert editor.settled().members("walls", plan)["W4"] == {"from": [6, 5], "to": [6, 9], "thickness": 0.3}


def test_keys_do_not_change_the_reach_of_edits_and_idle_ones_change_nothing(opened):
    editor = opened(row(6))
    editor.page.get_by_label("Reach of edits").focus()
    editor.keys("End", "PageUp", "ArrowUp", "Delete")
    assert editor.building()["storeys"] == [row(6)]
    assert [editor.page.get_by_label(each, exact=True).input_value() for each in ("Reach of edits", "Storey")] == [
        "storey",
        "1",
    ]


def test_given_centres_and_lists_over_the_storeys_follow(opened):
    editor = opened(row(2, centre_of_mass=[7, 7]), row(3), row(2), loads={"wind": {"x": [1, 2, 3, 4, 5, 6, 7]}})
    editor.keys("Control+a", "m")
    editor.type_points("0,0", "5,0")
    assert editor.building()["storeys"][0]["centre_of_mass"] == [12, 7]
    editor.fill("Storey", "3", ".stage")
    editor.click("Remove this row")
    assert editor.building()["loads"]["wind"]["x"] == [1, 2, 6, 7]


def test_members_keep_what_they_do_not_share_and_a_decimal_comma_is_refused(opened):
    editor = opened(row(6))
    editor.keys("c")
    for depth, point in (("0.6", "4,10"), ("0.8", "9,10")):
        editor.fill("Size y", depth)
        editor.type_points(point)
    editor.keys("v")
    editor.drag((3, 9), (10, 11))
    editor.fill("Size x", "0.5")
    assert [each["size"] for each in editor.members("columns").values()] == [[0.5, 0.6], [0.5, 0.8]]
    editor.click("Hinge")
    editor.fill("Moment", "120,5")
    editor.page.locator(".finding.fail", has_text="comma").first.wait_for()


def test_a_new_member_never_takes_a_deleted_ones_name(opened):
    editor = opened(row(6))
    editor.click_at(4, 14)
    editor.keys("Delete", "w")
    editor.type_points("2,12", "7,12")
    assert list(editor.members("walls")) == ["W1", "W2", "W3", "W4", "W6"]
