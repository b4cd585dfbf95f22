"""Nothing is lost: on saving, on a reload, when the server is killed, or when the file changes meanwhile."""

import time

import pytest

from tests.support.app import App
from tests.support.buildings import EXAMPLES, example

HOMS = (EXAMPLES / "homs-six-storey.yaml").read_text(encoding="utf-8")
THICKER = HOMS.replace("thickness: 0.25, dead", "thickness: 0.3, dead")


def thicken(editor):
    editor.settled().click_at(1, 5)
    with editor.page.expect_response("**/api/edit"):
        editor.fill("Thickness", "0.3")


def thickness(editor):
    return editor.settled().members("walls")["W1"]["thickness"]


def test_unsaved_work_survives_a_reload_and_a_killed_server(visit, homs):
    with App(homs.parent, homs) as app:
        editor = visit(app)
        thicken(editor)
        editor.page.reload()
        assert thickness(editor) == 0.3
        app.kill()
        editor.click_at(8, 5)
        editor.keys("Delete")
        editor.page.wait_for_selector(".banner.stopped")
        assert b"W4" not in editor.download("Download a copy")[1]
    assert homs.read_text(encoding="utf-8") == HOMS
    with App(homs.parent, homs) as app:
        editor = visit(app)
        assert thickness(editor) == 0.3
        assert "restored" in editor.text(".banner")
        assert editor.save() == 200
    assert homs.read_text(encoding="utf-8") == THICKER
    assert not list((homs.parent / ".state").glob("draft*"))


def test_units_in_arabic_are_drawn_and_kept(visit, homs):
    text = HOMS.replace("length: m", "length: متر").replace("thickness: 0.25}", "thickness: 25 سم}")
    homs.write_text(text, encoding="utf-8")
    with App(homs.parent, homs) as app:
        editor = visit(app)
        thicken(editor)
        length = "async () => (await import('/static/core/words.js')).lengthOf('٢٥ سم')"
        assert editor.page.evaluate(length) == pytest.approx(0.25)
        editor.save()
    assert homs.read_text(encoding="utf-8") == text.replace("thickness: 0.25, dead", "thickness: 0.3, dead")


def test_a_file_changed_on_disk_is_overwritten_only_when_asked(visit, homs):
    with App(homs.parent, homs) as app:
        editor = visit(app)
        thicken(editor)
        for theirs in ("# theirs\n", "# theirs, while the question stood\n"):
            homs.write_text(theirs + HOMS, encoding="utf-8")
            with editor.page.expect_response("**/api/save") as response:
                editor.click("Overwrite it") if "while" in theirs else editor.keys("Control+s")
            assert response.value.status == 409
            assert homs.read_text(encoding="utf-8") == theirs + HOMS
        editor.click("Overwrite it")
        assert "homs.yaml.bak" in editor.page.wait_for_selector(".toast").inner_text()
        assert homs.read_text(encoding="utf-8") == THICKER

        homs.write_text(HOMS, encoding="utf-8")
        editor.page.evaluate("dispatchEvent(new Event('focus'))")
        editor.click("Load the file from disk")
        editor.page.locator(".banner.changed").wait_for(state="detached")
        assert thickness(editor) == 0.25
        editor.click("Undo")
        assert thickness(editor) == 0.3

        newer = visit(app)
        editor.click("Redo")
        assert "another tab" in editor.text(".banner.superseded")
        assert thickness(newer) == 0.3


def test_a_chosen_file_opens_though_garbage_is_collected_meanwhile_and_again_when_chosen_again(visit, app, tmp_path):
    editor = visit(app).example("starter")
    editor.page.evaluate("addEventListener('keydown', () => setTimeout(gc))")
    for _ in range(2):
        editor.open(tmp_path / "again.yaml", example("homs-six-storey"))
        assert thickness(editor) == 0.25
        editor.example("starter")


def test_a_new_building_that_was_never_saved_is_offered_again(tmp_path):
    with App(tmp_path) as app:
        app.begin()
        app.call("edit", tree=app.call("open", source="empty")["tree"] | {"name": "مدرسة"})
    with App(tmp_path) as app:
        assert app.begin() is None
        (draft,) = app.call("offers")["drafts"]
        assert app.call("open", source="draft", id=draft["id"])["tree"]["name"] == "مدرسة"


def test_saving_keeps_the_form_of_the_file_and_the_order_of_its_materials(tmp_path):
    more = "  300: {fc: 300, fy: 4000, unit_weight: 2.5}\n  250: {fc: 250, fy: 4000, unit_weight: 2.5}\n  C200:"
    before = ("\ufeff" + HOMS.replace("  C200:", more)).replace("\n", "\r\n").encode()
    (path := tmp_path / "a.yaml").write_bytes(before)
    path.chmod(0o640)
    mode = path.stat().st_mode
    with App(tmp_path, path) as app:
        tree = app.begin()["tree"]
        assert not any(name.isdigit() for name in tree["materials"])  # a browser would sort those
        app.call("save", tree=tree | {"name": "Block 4"})
    assert path.read_bytes() == before.replace(b"Six-storey wall building, Homs", b"Block 4")
    assert (path.stat().st_mode, {each.name for each in tmp_path.iterdir()}) == (mode, {".state", "a.yaml"})


@pytest.mark.parametrize("text", ["plans: [", "- a list", HOMS.replace("format: 1", "format: 2")])
def test_a_text_that_is_no_building_is_refused_by_name(app, text):
    app.begin()
    status, answer = app.ask("upload", name="C:\\work\\bad.yaml", data=app.encoded(text.encode()))
    assert (status, answer["problems"][0]["file"]) == (422, "bad.yaml")


def test_a_second_launch_cannot_lose_the_work_of_the_first(homs):
    with App(homs.parent, homs) as first, App(homs.parent) as second:
        first.call("edit", tree=first.begin()["tree"] | {"name": "mine"})
        second.begin()
        assert second.call("open", source="recent", id=str(homs.resolve()))["restored"]
        second.call("open", source="disk")
        for _ in range(600):
            if drafts := second.call("offers")["drafts"]:
                break
            time.sleep(0.1)
        first.kill()
        assert second.call("open", source="draft", id=drafts[0]["id"])["tree"]["name"] == "mine"
