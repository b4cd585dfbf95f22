"""The whole job in Chromium. Expected values are those of the published Homs solution."""

import io
import re
import unicodedata

import pypdf
import pytest

import zilzal
from tests.support.app import App

WALLS = ["1,3", "1,8", "14,7", "5.5<90", "6,1.5", "@4.5,0", "6,5", "@400cm,0", "٢،١٤", "7,14"]


def draw_homs(editor):
    editor.page.get_by_role("button", name="Empty plan").click()
    first = {"Storey height": "3.5", "Number of storeys": "6", "fc": "200", "Z": "0.25", "soil": "SC", "R": "4.5"}
    for label, value in first.items():
        editor.fill(label, value, "dialog")
    editor.click("Draw the plan")
    editor.keys("s")
    for corner in [(0, 0), (15, 0), (15, 7), (14, 7), (14, 15), (0, 15), (0, 0)]:
        editor.click_at(*corner)
    editor.fill("Dead load", "1")
    editor.fill("Live load", "0.2")
    editor.keys("w")
    editor.type_points(*WALLS)
    editor.keys("Escape")
    editor.click_at(1, 5)
    editor.fill("Dead load", "40")
    editor.fill("Live load", "8")
    editor.view("Data")
    editor.click("Give a derived or recalled value yourself")
    editor.fill("rho", "1", ".form")
    editor.click("Analysis", "tab")
    editor.fill("Shear deformation", "false", ".form")
    editor.click("Stiffness")
    editor.fill("Torsion", "0", ".form")
    editor.view("Plan")


def test_homs_from_an_empty_plan_to_the_arabic_report(visit, tmp_path):
    with App(tmp_path) as app:
        editor = visit(app)
        draw_homs(editor)
        assert "W1" in editor.failing()
        assert editor.number("[data-direction=y] b") == pytest.approx(200.5, rel=1e-3)
        assert editor.text("[data-direction=y] b").endswith(" tf")
        assert editor.text(".finding.fail span") == "Steel in the end columns: W1, storey 1"

        editor.keys("Escape")
        editor.page.locator(".finding.fail").first.click()
        assert editor.settled().number(".needed b") == pytest.approx(86.8, rel=0.01)
        editor.fill("Vertical", "2x5T14")
        assert editor.settled().number(".needed b") == pytest.approx(69.7, rel=0.02)
        assert "W1" in editor.failing()

        editor.click("Properties", "tab")
        editor.click("End columns")
        editor.fill("Length", "1", ".inspector .folding:has(> .fold:text('End columns'))")
        editor.fill("Width", "45 cm")
        assert "W1" not in editor.failing()
        editor.keys("Control+z")
        assert "W1" in editor.failing()
        editor.keys("Control+y")
        assert "W1" not in editor.failing()

        editor.keys("Control+s")
        editor.page.get_by_label("File name").fill("حمص")
        editor.keys("Enter")
        editor.page.locator(".toast", has_text="Saved as").wait_for()
    saved = zilzal.analyse(zilzal.load(tmp_path / "حمص.yaml")).to_dict()
    assert saved["design"]["walls"]["W1"][0]["end_column"] == pytest.approx({"length": 1, "width": 0.45})

    with App(tmp_path, "حمص.yaml") as app:
        editor = visit(app)
        assert "W1" not in editor.failing()
        assert editor.texts(".banner") == []
        push_and_slide(editor, zilzal.pushover(zilzal.load(tmp_path / "حمص.yaml"), "y").to_dict())
        editor.click("العربية")
        editor.view("المذكرات والتصدير")
        name, pdf = editor.download("المذكرة الحسابية للدراسة الزلزالية: PDF")
    text = unicodedata.normalize("NFKC", pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text())
    assert name == "حمص-report-ar.pdf"
    assert len(re.findall("[\u0621-\u064a]", text)) > 300
    assert f"{saved['directions']['y']['base_shear']:.1f}" in text


def push_and_slide(editor, expected):
    editor.view("Pushover")
    editor.fill("Along", "y", ".bar")
    editor.click("Run the pushover")
    editor.page.wait_for_selector("main[data-current=true]")
    assert editor.number("#push-state") == pytest.approx(expected["performance"]["atc40"]["roof_displacement"], 5e-3)

    def hinges():
        return {state: int(count) for state, count in re.findall(r"(\w[\w ]*): (\d+)", editor.text("#hinges"))}

    assert {state: count for state, count in hinges().items() if count} == {
        state: count for state, count in expected["assessment"]["states"].items() if state != "elastic"
    }
    editor.page.get_by_role("slider").press("Home")
    assert sum(hinges().values()) == 0
    editor.page.get_by_role("slider").press("End")
    assert sum(hinges().values()) == len({event["hinge"] for event in expected["events"]})
