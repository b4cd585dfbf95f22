import ast
import re
import string
from pathlib import Path

import pytest

import zilzal
from tests.support.buildings import EXAMPLES
from tests.support.commands import zilzal_command
from tools.messages import catalogue, messages
from zilzal._core.languages import speaking
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE


def fields(template):
    return sorted({(name, spec) for _, name, spec, _ in string.Formatter().parse(template) if name})


def test_the_catalogue_has_every_message_and_no_other():
    assert sorted(messages().keys() ^ catalogue().keys()) == []


def test_translations_keep_their_values_and_western_digits():
    for english, arabic in catalogue().items():
        if re.search(r"\{\w+(:[^ }]*)?\}", english):
            assert fields(arabic) == fields(english), english
        assert not re.search("[٠-٩\u200e\u200f\u202a-\u202e\u2066-\u2069]", arabic), english


def test_values_and_latin_words_keep_their_own_direction():
    with speaking("ar", isolating=True):
        assert "\u2066-2 kN\u2069" in str(message("The period is {period}.", period=Amount(-2000, FORCE)))
        assert "\u2066P-delta\u2069" in str(message("P-delta is included."))
        assert str(message("{title}: {subject}", title=message("Walls"), subject="W1")).startswith("\u2067")
    assert str(message("Walls")) == "Walls"


def test_errors_speak_arabic(tmp_path):
    (path := tmp_path / "bad.yaml").write_text(
        "format: 1\nunits: {force: kN, length: m}\nstorys: []\n", encoding="utf-8"
    )
    done = zilzal_command("run", path, ZILZAL_LANG="ar")
    assert done.returncode == 2
    assert done.stderr.startswith("خطأ")
    assert all(words in done.stderr for words in ("السطر 3", "storeys"))
    assert zilzal_command("run", path, "--lang", "fr").returncode == 2


@pytest.mark.parametrize("command", ["run", "compare", "reduce", "pushover"])
def test_summaries_speak_arabic(command):
    done = zilzal_command(command, EXAMPLES / "homs-six-storey.yaml", "--lang", "ar")
    assert not re.findall(r"\b(?:the|of|and|is|in|storey|wall)\b", done.stdout.partition("\n")[2])
    assert (done.returncode, "\u2066" in done.stdout) == (0, False)


def test_json_stays_in_english():
    assert (
        "Thicken the wall" in zilzal_command("run", EXAMPLES / "homs-six-storey.yaml", "--json", "--lang", "ar").stdout
    )


def test_an_arabic_name_keeps_its_place_in_an_english_sentence():
    with speaking("en", isolating=True):
        wall = message("Wall {name}, storey {storey}", name="ج1", storey="2")
        assert str(message("{title}: {subject}", title=wall, subject="x")) == "Wall \u2067ج1\u2069, storey 2: x"


def test_every_message_is_given_the_values_that_it_names():
    calls = [
        node
        for path in Path(zilzal.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "message"
    ]
    assert len(calls) > 1000
    for call in calls:
        given = {keyword.arg for keyword in call.keywords}
        if isinstance(call.args[0], ast.Constant) and given and None not in given:
            assert set(re.findall(r"{(\w+)", call.args[0].value)) <= given, call.args[0].value
