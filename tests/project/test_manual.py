import json
import re

import jsonschema
import pytest
import yaml

import zilzal
from tests.support.buildings import EXAMPLES, example
from tools.update_docs import DOCS, pages
from zilzal._formats.building_file.json_schema import building_schema

PAGES = [*DOCS.parent.glob("README*.md"), *sorted(DOCS.glob("*.md"))]


def blocks(language):
    found = [
        (page, code)
        for page in PAGES
        for code in re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)
    ]
    return [pytest.param(code, id=page.name) for page, code in found]


def test_generated_pages_are_current():
    written = pages()
    del written["building.schema.json"]
    stale = [name for name, text in written.items() if (DOCS / name).read_text(encoding="utf-8") != text]
    assert not stale, "run 'python tasks.py docs'"


def test_published_schema_has_every_key_and_accepts_the_examples():
    def keys(schema):
        groups = [schema, *schema["$defs"].values(), *schema["properties"]["codes"]["properties"].values()]
        return {key for group in groups for key in group.get("properties", ())}

    published = json.loads((DOCS / "building.schema.json").read_text(encoding="utf-8"))
    assert keys(published) == keys(building_schema()), "run 'python tasks.py docs'"
    for path in EXAMPLES.glob("*.yaml"):
        jsonschema.validate(example(path.stem), published)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(example("starter") | {"analysis": {"p_delt": True}}, published)


def test_every_key_of_the_file_is_in_the_manual():
    schema, page = building_schema(), (DOCS / "building-file.md").read_text(encoding="utf-8")
    keys = {key for group in (schema, *schema["$defs"].values()) for key in group.get("properties", ())}
    assert not {key for key in keys if not re.search(rf"[`{{ .]{key}[`:,}}]", page)}


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_run(code, monkeypatch, capsys):
    monkeypatch.chdir(DOCS.parent)
    exec(code, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("code", [block for block in blocks("yaml") if "format: 1" in block.values[0]])
def test_whole_files_in_the_manual_run(code):
    assert not zilzal.analyse(zilzal.from_dict(yaml.safe_load(code))).warnings


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))]
    assert not [link for page, link in links if not (page.parent / link).exists()]
