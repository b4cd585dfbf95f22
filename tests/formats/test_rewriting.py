import copy
import json
import random
import re

import pytest
import yaml

from tests.support.buildings import EXAMPLES
from zilzal import InputError
from zilzal._formats.building_file.rewrite import rewritten
from zilzal._formats.building_file.yaml_tree import parse_yaml

TEXT = """\
# مبنى سكني
format: 1  # never change
name: 'Block #4'
plans:
  typical:
    walls:
      # the stair
      W1: &stair {from: [1, 3], to: [1, 8.00], thickness: 25 cm}  # cast first
      W2:
        from: [4, 3]  # on grid B
        to: [4, 8]
      W3: {<<: *stair, from: [9, 3]}
      W4: *stair  # a twin
    columns: {}
storeys:
- {plan: typical, height: 4}  # shops
# flats
- plan: typical
  height: 3
"""


def changed(change, text=TEXT):
    tree = copy.deepcopy(json.loads(json.dumps(parse_yaml(text)[0])))
    change(tree)
    return rewritten(text, tree)


def walls(tree):
    return tree["plans"]["typical"]["walls"]


def as_text(node):
    if isinstance(node, dict):
        return {str(key): as_text(value) for key, value in node.items()}
    return [as_text(item) for item in node] if isinstance(node, list) else str(node)


def test_no_change_changes_nothing():
    assert changed(lambda tree: None) == TEXT


def test_one_value_changes_alone():
    assert changed(lambda tree: walls(tree)["W2"].update({"from": [4.5, 3]})) == TEXT.replace("[4, 3]", "[4.5, 3]")


def test_a_new_member_takes_one_line_after_the_others():
    text = changed(lambda tree: walls(tree).update({"جدار: ٥": {"from": [0, 0], "to": [2, 0]}}))
    assert text == TEXT.replace("# a twin\n", "# a twin\n      'جدار: ٥': {from: [0, 0], to: [2, 0]}\n")


def test_an_empty_section_fills_out_into_lines():
    text = changed(lambda tree: tree["plans"]["typical"]["columns"].update(C1={"at": [1, 1]}))
    assert text == TEXT.replace("columns: {}", "columns:\n      C1: {at: [1, 1]}")


def test_a_removed_member_leaves_its_comments_under_its_name():
    text = changed(lambda tree: walls(tree).pop("W2"))
    assert text == re.sub(r"W2:\n.*\n.*\n", "# W2: on grid B\n", TEXT)


def test_a_renamed_member_keeps_its_place_and_comments():
    def rename(tree):
        tree["plans"]["typical"]["walls"] = {name.replace("W2", "Lift"): each for name, each in walls(tree).items()}

    assert changed(rename) == TEXT.replace("W2:", "Lift:")


def test_a_member_renamed_and_changed_is_still_edited_in_place():
    def rename(tree):
        walls(tree)["W2"]["dead"] = 4
        tree["plans"]["typical"]["walls"] = {name.replace("W2", "Lift"): each for name, each in walls(tree).items()}

    assert changed(rename) == TEXT.replace("W2:", "Lift:").replace("[4, 8]\n", "[4, 8]\n        dead: 4\n")


def test_changing_an_anchor_leaves_its_aliases_as_they_were():
    text = changed(lambda tree: walls(tree)["W1"].update(thickness=0.4))
    assert [each.get("thickness") for each in walls(yaml.safe_load(text)).values()] == [0.4, None, "25 cm", "25 cm"]
    assert "<<: *stair" in text


def test_an_entry_that_outgrows_its_line_is_folded():
    changes = {f"W{n}": {"thickness": 0.3, "end_columns": {"length": 1, "width": 0.4}} for n in (1, 2, 3)}
    text = changed(lambda tree: tree["storeys"][0].update(set=changes))
    assert "# shops\n- plan: typical\n  height: 4\n  set:\n    W1: {thickness: 0.3, end_columns:" in text
    assert yaml.safe_load(text)["storeys"][0]["set"] == changes


def test_storeys_move_with_their_comments():
    assert changed(lambda tree: tree["storeys"].reverse()).endswith(
        "storeys:\n# flats\n- plan: typical\n  height: 3\n- {plan: typical, height: 4}  # shops\n"
    )


def test_json_stays_json():
    text = json.dumps({"format": 1, "walls": {"W1": {"thickness": 0.2}, "W2": {}}}, indent=2)
    edited = changed(lambda tree: tree["walls"].update({"7": {"thickness": "0.3", "name": "ب"}}), text)
    assert json.loads(edited)["walls"] == {"W1": {"thickness": 0.2}, "W2": {}, "7": {"thickness": 0.3, "name": "ب"}}


def test_forms_that_cannot_be_edited_in_place_still_keep_their_comments():
    text = changed(lambda tree: tree.update(b="2"), "# first\n? a\n: 1  # second\n")
    assert yaml.safe_load(text) == {"a": 1, "b": 2}
    assert all(comment in text for comment in ("# first", "# second"))


def test_what_would_read_back_differently_is_refused():
    with pytest.raises(InputError, match="read back"):
        changed(lambda tree: tree["plans"].update({"<<": {"walls": {}}}))


def containers(node):
    if isinstance(node, dict | list):
        yield node
        for child in node.values() if isinstance(node, dict) else node:
            yield from containers(child)


def mutate(tree, chance):
    values = ["3.5", "a: b", "# no comment", "عمود", "2xT10@200", "[x", "two\nlines", {"k": ["1", "2"]}, [], {}]
    for _ in range(chance.randint(1, 5)):
        node, value = chance.choice(list(containers(tree))), copy.deepcopy(chance.choice(values))
        keys = list(node) if isinstance(node, dict) else range(len(node))
        if len(keys) > (node is tree) and (what := chance.random()) < 0.7:
            node.pop(chance.choice(keys)) if what < 0.35 else node.__setitem__(chance.choice(keys), value)
        elif isinstance(node, dict):
            node[chance.choice(["new", "12", "a b", "x: y"])] = value
        else:
            node.insert(chance.randint(0, len(node)), value)


@pytest.mark.parametrize("name", ["this", "starter", "homs-six-storey", "coupled-wall", "weak-storey"])
def test_any_change_is_made_in_place_and_loses_no_comment(name):
    text = TEXT if name == "this" else (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8")
    text = text.replace("\nformat: 1", "\nformat:   1")  # a fresh dump would lose these spaces
    chance, comments = random.Random(name), re.findall(r"(?<!\S)# (.*)", text)
    for _ in range(40):
        tree = json.loads(json.dumps(parse_yaml(text)[0]))
        mutate(tree, chance)
        edited = rewritten(text, tree)
        assert as_text(parse_yaml(edited)[0]) == as_text(tree)
        assert [comment for comment in comments if comment not in edited] == []
        assert "format:   1" in edited or tree.get("format") != "1"
