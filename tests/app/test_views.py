"""The views other than the plan, both languages, and long jobs."""

import re

import pytest

from tests.support.buildings import EXAMPLES, example
from tests.support.pushovers import wall_box

HOSTILE = "<img src=x onerror=alert(1)>"


def tour(editor):
    """The text of each view in turn."""
    for tab in editor.page.locator("nav.views [role=tab]").all():
        tab.click()
        editor.settled().page.locator("progress").wait_for(state="detached")
        for section in editor.page.locator(".sections [role=tab]").all():
            section.click()
            yield editor.text("main")
        yield editor.text("main")


def test_arabic_mirrors_the_interface_but_not_the_plan(visit, app):
    editor = visit(app).example("homs-six-storey")
    editor.click("العربية")
    editor.page.wait_for_selector("html[dir=rtl] .finding:has-text('تسليح')")

    def left(selector):
        return editor.page.locator(selector).bounding_box()["x"]

    assert left(".inspector") < left("[data-name=W1]") < left("[data-name=W2]") < left("aside.side")
    assert not re.findall(r"\b(?:the|of|and|is|by|wall|storey)\b", " ".join(tour(editor)))


@pytest.mark.parametrize("name", ["coupled-wall", "fourteen-storey-frame", "weak-storey-with-walls"])
@pytest.mark.slow
def test_every_view_shows_other_kinds_of_building(visit, app, name):
    shown = " ".join(tour(visit(app).example(name)))
    assert not re.findall(r"undefined|NaN|\[object|fault of its own", shown)
    assert "Periods and modes" in shown


def test_names_are_shown_as_text(visit, app, tmp_path):
    text = (EXAMPLES / "homs-six-storey.yaml").read_text(encoding="utf-8")
    for old, new in {"W1:": f"'{HOSTILE}':", "W2:": "'=1+1':", "W3:": "__proto__:", "W4:": "7:"}.items():
        text = text.replace(old, new)
    (tmp_path / "a.yaml").write_text(text.replace("typical", "constructor"), encoding="utf-8")
    editor = visit(app).example("starter")
    editor.click("Open")
    editor.choose_file("Open a file", tmp_path / "a.yaml")
    editor.page.wait_for_selector(".finding.fail")
    assert editor.failing() == [HOSTILE, "=1+1", "__proto__", "W5"]
    assert HOSTILE in editor.text(".finding.fail")
    editor.click("Copy", within=".inspector")
    editor.page.wait_for_selector(".toast")
    rows = [row.split("\t") for row in editor.page.evaluate("navigator.clipboard.readText()").splitlines()]
    assert [row[0] for row in rows] == ["Member", HOSTILE, "'=1+1", "__proto__", "7", "W5"]
    read_html = "async () => (await (await navigator.clipboard.read())[0].getType('text/html')).text()"
    assert "<td>&lt;img" in editor.page.evaluate(read_html)
    assert [editor.page.locator("main img").count() for _ in tour(editor)].count(1) == 0


def test_the_spectrum_is_read_at_any_period(visit, app):
    editor = visit(app).example("homs-six-storey")
    editor.view("Spectrum")
    # UBC 97 on soil SC at Z = 0.25: Ca = 0.29 and Cv = 0.38. The published bounds on V are 256.3 and 50.75 tf.
    for period, elastic, shear in ((0.3, 2.5 * 0.29, 256.3), (3.8, 0.38 / 3.8, 50.75)):
        editor.fill("Period, s", str(period), ".readings")
        assert editor.settled().number(".fact:has-text('Elastic') b") == pytest.approx(elastic, rel=1e-3)
        assert editor.number(".fact:has-text('base shear') b") == pytest.approx(shear, rel=1e-3)


def test_the_mode_moves_until_it_is_paused(visit, app):
    editor = visit(app).example("starter")
    editor.view("3D and modes")

    def picture():
        editor.settled()
        return editor.page.locator("canvas").evaluate("canvas => canvas.toDataURL()")

    assert len({picture() for _ in range(3)}) > 1
    editor.click("Pause")
    assert picture() == picture()


def test_a_long_job_shows_progress_and_is_cancelled_while_editing_goes_on(visit, app, tmp_path):
    editor = visit(app).example("two-cores")
    editor.view("Size the walls")
    editor.click("Search")
    editor.page.wait_for_selector(".activity progress")
    editor.open(tmp_path / "other.yaml", example("homs-six-storey"))
    assert editor.page.locator(".activity progress").count() == 1
    editor.click("Cancel")
    editor.page.locator(".activity").wait_for(state="detached")
    editor.view("Pushover")
    editor.click("Run the pushover")
    editor.page.wait_for_selector("main[data-current=true] .verdict")
    editor.fill("Along", "y", ".bar")
    assert editor.texts("main .pill") == ["Out of date"]
    assert editor.page.locator("main > .stale").count() == 1


def test_the_whole_building_can_be_assessed(visit, app, tmp_path):
    editor = visit(app).example("starter")
    editor.open(tmp_path / "box.yaml", wall_box(1))
    editor.view("Pushover")
    editor.page.get_by_label("Along", exact=True).select_option("whole")
    editor.click("Assess the building")
    editor.page.wait_for_selector("main[data-current=true] .verdict.pass")
    assert "The push that governs is along" in editor.texts("main .verdict")[0]


@pytest.mark.slow
def test_a_sizing_is_a_suggestion_to_accept_or_reject(visit, app):
    editor = visit(app).example("homs-six-storey")
    editor.view("Data")
    editor.click("Sizing", "tab")
    editor.fill("Analyses", "40", ".form")
    drawn = editor.building()
    editor.view("Size the walls")
    editor.click("Search")
    editor.click("Reject")
    assert editor.building() == drawn
    editor.click("Search")
    editor.click("Accept")
    assert editor.failing() == []
    editor.keys("Control+z")
    assert editor.building() == drawn
