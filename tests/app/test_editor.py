"""Drawing and editing, with the mouse and the keyboard."""

import ezdxf
import pytest

from tests.support.buildings import example


@pytest.fixture
def editor(visit, app):
    return visit(app).example("homs-six-storey")


def ends(member):
    return [member["from"], member["to"]]


def test_results_follow_a_drag_which_is_one_step_to_undo(editor):
    assert editor.number(".fact:has-text('Eccentricity') b") == pytest.approx(-1.178, abs=0.002)  # as published
    before = editor.page.locator(".plan .centre.rigidity").bounding_box()["x"]
    editor.drag((1, 5), (3.05, 5.02), release=False)
    assert editor.settled().page.locator(".plan .centre.rigidity").bounding_box()["x"] > before + 10
    editor.page.mouse.up()
    assert ends(editor.members("walls")["W1"]) == [[3, 3], [3, 8]]
    editor.keys("Control+z")
    assert editor.building()["plans"] == example("homs-six-storey")["plans"]


def test_escape_abandons_a_drag(editor):
    editor.drag((1, 5), (4, 5), release=False)
    editor.keys("Escape")
    editor.page.mouse.up()
    assert ends(editor.members("walls")["W1"]) == [[1, 3], [1, 8]]
    assert editor.page.get_by_role("button", name="Undo").is_disabled()


def test_shares_are_the_published_ones(editor):
    editor.fill("Case", "y-", ".stage")
    shears = {row.split()[0]: row.split()[1:] for row in editor.settled().texts(".inspector tbody tr")}
    assert float(shears["W1"][0]) == pytest.approx(102.83, rel=2e-3)
    assert sum(float(each[1]) for each in shears.values()) == pytest.approx(100, abs=0.2)
    editor.keys(*["PageUp"] * 6)
    assert float(editor.settled().texts(".inspector tbody tr")[0].split()[1]) == pytest.approx(27.28, rel=2e-3)


def test_an_end_snaps_to_another_off_the_grid_and_doors_stay_put(editor):
    editor.click_at(8, 1.5)
    editor.fill("From x", "5.87")
    editor.keys("d")
    editor.click_at(8, 5)
    editor.keys("v")
    editor.click_at(9.3, 5)
    editor.drag((6, 5), (5.9, 1.55))
    assert editor.members("walls")["W4"]["from"] == [5.87, 1.5]
    editor.keys("Control+z")
    editor.drag((6, 5), (5, 5))
    assert editor.members("walls")["W4"]["openings"] == [{"offset": 2.5, "width": 1, "height": 2.1}]
    editor.drag((8, 5), (7, 5.1))
    assert editor.members("walls")["W4"]["openings"][0]["offset"] == 1.5
    editor.keys("Delete")
    assert "openings" not in editor.members("walls")["W4"]


def test_many_are_selected_mirrored_copied_changed_and_deleted(editor):
    editor.drag((5, 0.5), (11, 6))
    editor.keys("i")
    editor.type_points("0,7", "1,7")
    assert [ends(editor.members("walls")[name]) for name in ("W6", "W7")] == [
        [[6, 12.5], [10.5, 12.5]],
        [[6, 9], [10, 9]],
    ]
    editor.fill("Thickness", "0.3")
    editor.keys("m")
    editor.type_points("0,0", "@1,0")
    editor.keys("ArrowDown", "k")
    editor.type_points("0,0", "1<270")
    assert editor.members("walls")["W9"] == {"from": [7, 7.75], "to": [11, 7.75], "thickness": 0.3}
    editor.drag((8, 13), (7.5, 7))  # to the left, so it takes what it touches
    editor.keys("Delete")
    assert editor.building()["plans"] == example("homs-six-storey")["plans"]


def test_a_key_that_comes_before_the_next_frame_is_not_lost(editor):
    editor.click_at(8, 5)
    editor.page.evaluate("() => { window.requestAnimationFrame = () => 0 }")
    editor.keys("m")
    editor.type_points("0,0", "@1,0")
    editor.keys("ArrowDown")
    assert editor.members("walls")["W4"]["from"] == [7, 4.75]


def test_beams_hold_on_to_their_columns(editor):
    editor.keys("c")
    editor.type_points("4,10", "9,10")
    editor.keys("b")
    editor.type_points("4,10", "9,10")
    editor.keys("v")
    editor.click_at(9, 10)
    editor.fill("Name", "عمود")
    editor.fill("Angle", "30")
    assert ends(editor.members("beams")["B1"]) == ["C1", "عمود"]
    editor.drag((3, 9), (10, 11))
    editor.keys("i")
    editor.type_points("0,9", "1,9")
    assert ends(editor.members("beams")["B2"]) == ["C2", "C3"]
    assert editor.members("columns")["C3"] == {"at": [9, 8], "size": [0.4, 0.4], "angle": 150}
    editor.settled().click_at(4, 10)
    editor.keys("Delete")
    assert ends(editor.settled().members("beams")["B1"]) == [[4, 10], "عمود"]


def test_the_slab_gains_and_loses_corners_and_openings(editor):
    editor.keys("o")
    editor.type_points("3,9", "5,11", "")
    editor.click_at(0, 11)
    editor.drag((0, 7.5), (-1, 9))
    editor.page.mouse.dblclick(*editor.pixel(15, 7))
    slab = editor.settled().members("slab")
    assert slab["outline"] == [[0, 0], [15, 0], [14, 7], [14, 15], [0, 15], [-1, 9]]
    assert slab["openings"] == [[[3, 9], [5, 9], [5, 11], [3, 11]]]


def test_an_edit_can_reach_one_storey_alone(editor):
    editor.fill("Storey", "4", ".stage")
    editor.fill("Reach of edits", "storey", ".stage")
    editor.click_at(1, 5)
    editor.fill("Thickness", "0.2")
    editor.keys("PageUp")
    editor.click_at(8, 5)
    editor.keys("Delete", "c")
    editor.type_points("4,10")
    row = {"plan": "typical", "height": 3.5}
    assert editor.building()["storeys"] == [
        row | {"repeat": 4, "omit": ["C1"]},
        row | {"set": {"W1": {"thickness": 0.2}}, "omit": ["C1"]},
        row | {"omit": ["W4"]},
    ]
    assert editor.members("walls") == example("homs-six-storey")["plans"]["typical"]["walls"]


def test_an_input_error_leads_to_its_field_and_old_results_look_old(editor):
    editor.click_at(8, 5)
    editor.fill("Thickness", "0,3")
    editor.keys("Escape")
    editor.page.locator(".finding.fail", has_text="comma").click()
    assert editor.page.get_by_label("Name", exact=True).input_value() == "W4"
    assert editor.page.get_by_label("Thickness").get_attribute("aria-invalid") == "true"
    assert editor.text("#verdict") == "Input to mend"
    assert editor.page.locator(".figures.stale, svg.plan.outdated").count() == 2


def test_changing_the_units_leaves_the_building_as_it_is(editor):
    editor.view("Data")
    editor.click("Project and units", "tab")
    for label, unit in (("Length", "cm"), ("Force", "kN")):
        editor.fill(label, unit, ".form")
        editor.click("Convert the values")
        editor.page.wait_for_function(
            "([state, key, unit]) => state.tree.units[key] === unit", arg=[editor.state(), label.lower(), unit]
        )
    assert editor.settled().number("[data-direction=x] b") == pytest.approx(200.5 * 9.80665, rel=1e-3)
    editor.view("Plan")
    editor.click_at(100, 500)
    assert editor.page.get_by_label("Thickness").input_value() == "25"


def test_a_drawing_is_traced(editor, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.MM)
    drawing.modelspace().add_lwpolyline([(3130, 9070), (8410, 9070), (8410, 11330)])
    drawing.saveas(tmp_path / "plan.dxf")
    editor.choose_file("Trace over a DXF drawing", tmp_path / "plan.dxf")
    editor.page.get_by_label("Unit of the drawing").wait_for()
    editor.keys("w")
    editor.click_at(3.1, 9.1)
    editor.click_at(8.45, 9)
    assert ends(editor.members("walls")["W6"]) == [[3.13, 9.07], [8.41, 9.07]]


def test_zooming_keeps_the_point_under_the_pointer(editor):
    before = editor.pixel(14, 7), editor.pixel(0, 0)
    editor.page.mouse.move(*before[0])
    editor.page.evaluate("addEventListener('wheel', () => document.body.dataset.wheeled = true, true)")
    editor.page.mouse.wheel(0, -200)  # returns before the page has heard of it
    editor.page.wait_for_selector("body[data-wheeled]")
    assert editor.pixel(14, 7) == pytest.approx(before[0], abs=1)
    assert editor.pixel(0, 0)[0] < before[1][0] - 100
    editor.keys("f")
    assert editor.pixel(0, 0) == pytest.approx(before[1])
