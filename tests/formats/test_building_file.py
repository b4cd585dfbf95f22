import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import zilzal
from tests.support.buildings import EXAMPLES, example
from zilzal._building.reinforcement import parse_bars, parse_spaced_bars

HOMS = (EXAMPLES / "homs-six-storey.yaml").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("files") / "مبنى.yaml"


def edited(old, new):
    assert old in HOMS
    return HOMS.replace(old, new, 1)


def analysed(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return zilzal.analyse(zilzal.load(path))


def line_of(text, words):
    return text[: text.index(words)].count("\n") + 1


UPPER = "  - {plan: typical, height: 3.5, repeat: 6}\n"
REFUSED = [
    ("thickness: 0.25, dead", "thicknes: 0.25, dead", "thicknes:", "W1.thicknes", "Did you mean 'thickness'"),
    ("      W3:", "      W2:", "W2: {from: [6,", "W2", "repeated; it is also on line"),
    ("live: 0.2", "live: 0.2\n      Live: 0.3", "live: 0.2", "slab", "repeated"),
    ("[15, 0], [15, 7]", "[15, 7], [15, 0]", "outline:", "slab.outline", "crosses itself"),
    (
        "dead: 1.0",
        "dead: 1.0\n      openings: [[[13, 6], [16, 6], [16, 8]]]",
        "openings",
        "openings[0]",
        "outside the slab",
    ),
    (
        "dead: 1.0",
        "dead: 1.0\n      openings: [[[0, 9], [14, 9], [14, 10], [0, 10]]]",
        "openings",
        "openings",
        "separate parts",
    ),
    ("to: [10, 5]", "to: [6, 5]", "W4:", "W4", "zero length"),
    ("[6, 5], to: [10, 5]", "[7, 1.5], to: [12, 1.5]", "W4:", "W4", "lies on top of W3"),
    ("[6, 5], to: [10, 5]", "[60, 5], to: [64, 5]", "W4:", "W4", "does not touch the slab"),
    (
        UPPER,
        UPPER + "  - {plan: typical, height: 3, set: {W4: {from: [6, 8], to: [10, 8]}}}\n",
        "set:",
        "set.W4",
        "stands on nothing",
    ),
    (
        UPPER,
        UPPER + "  - {plan: typical, height: 3, omit: [W2, W3, W4, W5]}\n",
        "omit",
        "storeys[1]",
        "storey 7 can twist",
    ),
    (UPPER, UPPER + "  - {height: 3, weight: 100}\n", "weight: 100", "storeys[1]", "no walls or columns"),
    ("repeat: 6", "repeat: 6, set: {W9: {thickness: 0.3}}", "W9", "set.W9", "no 'W9' to change"),
    ("repeat: 6", "repeat: 6, set: {columns: {size: [1, 1]}}", "set:", "set.columns", "no 'columns' to change"),
    ("repeat: 6", "repeat: 2.5", "repeat", "storeys[0].repeat", "whole number"),
    ("repeat: 6", "repeat: 100000000", "repeat", "storeys[0].repeat", "from 1 to 500"),
    ("plan: typical", "plan: typcal", "typcal", "storeys[0].plan", "Did you mean 'typical'"),
    ("height: 3.5", "height: -3.5", "height:", "height", "greater than zero"),
    ("height: 3.5", "height: .nan", "height:", "height", "number is expected"),
    ("height: 3.5", "height: 1e400", "height:", "height", "out of all range"),
    ("height: 3.5", "height: 3.5 kN", "height:", "height", "not a unit of length"),
    ("height: 3.5", "height:3.5", "height:", "storeys[0]", "space after the colon"),
    ("height: 3.5, ", "", "plan: typical", "storeys[0]", "'height' is missing"),
    (", thickness: 0.25}", "}", "W2:", "W2", "'thickness' is missing"),
    ("dead: 1.0", "dead: 1,0", "1,0", "slab.dead", "decimals with a point"),
    ("dead: 1.0", "dead:", "dead:\n", "slab.dead", "no value"),
    ("R: 4.5", "R: 4,5", "R: 4", "R", "decimals with a point"),
    ("Z: 0.25", "Z: 0.27", "Z: 0.27", "syria-2012-ubc.Z", "0.075, 0.15, 0.2, 0.25, 0.3, 0.4"),
    ("soil: SC", "soil: SX", "soil", "soil", "SA, SB"),
    ("syria-2012-ubc:", "syria-2012-ub:", "syria-2012-ub:", "codes", "Did you mean 'syria-2012-ubc'"),
    ("rho: 1", "rho: 1, weights: [1, 2]", "weights", "weights", "2 values, but the building has 6"),
    ("force: tf", "force: ton", "units:", "units.force", "kgf"),
    ("format: 1", "format: 2", "format", "format", "newer Zilzal"),
    ("      dead: 1.0", "\tdead: 1.0", "\tdead", "", "tab"),
    ("[0, 15]]", "[0, 15]", "outline", "", "bracket"),
    ("name: Six", "name: !!python/object:os.system Six", "name:", "name", "tags are not read"),
    ("live: 8", "live: 8, material: C300", "C300", "W1.material", "C200"),
    ("live: 8", "live: 8, reinforcement: {ends: 8X20}", "8X20", "reinforcement.ends", "8T20"),
    ("live: 8", "live: 8, reinforcement: {vertical: T10@20}", "T10@20", "reinforcement.vertical", "20 mm apart"),
    ("live: 8", "live: 8, end_columns: {length: 2.6}", "end_columns", "W1.end_columns", "longer than the wall"),
    ("analysis:", "system: frames\nanalysis:", "system", "system", "do not make a system"),
    ("analysis:", "loads: {y-: {x: [1, 1, 1, 1, 1, 1]}}\nanalysis:", "loads", "loads.y-", "belongs to a case"),
]


@pytest.mark.parametrize(("old", "new", "at", "key", "words"), REFUSED, ids=[row[4] for row in REFUSED])
def test_bad_input_names_line_key_and_remedy(path, old, new, at, key, words):
    text = edited(old, new)
    with pytest.raises(zilzal.InputError) as caught:
        analysed(path, text)
    problem = caught.value.problems[0]
    assert words in str(problem)
    assert (problem.file, problem.line) == (str(path), line_of(text, at))
    assert key in problem.key
    assert problem.remedy


@pytest.mark.parametrize(
    "content",
    [b"", b"just words", b"- 1\n- 2", b"\x89PNG\r\n\x1a\n\x00\x00", b"a: " + b"[" * 5000, b"a: &a [*a]", b"\xff\xfea"],
    ids=["empty", "words", "list", "picture", "deep", "loop", "cut"],
)
def test_files_that_are_not_buildings(path, content):
    path.write_bytes(content)
    with pytest.raises(zilzal.InputError, match="مبنى"):
        zilzal.load(path)


def test_aliases_cannot_multiply_without_end(path):
    levels = [f"k{i}: &k{i} [{', '.join([f'*k{i - 1}'] * 9)}]" for i in range(1, 12)]
    with pytest.raises(zilzal.InputError, match="aliases expanded"):
        analysed(path, "\n".join(["k0: &k0 [1]", *levels]))


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("thickness: 0.25, dead", "thickness: 25, dead", "W1.thickness"),
        ("stress: kgf/cm2", "stress: MPa", "C200.fc"),
        ("unit_weight: 2.5", "unit_weight: 25", "C200.unit_weight"),
        ("dead: 1.0", "dead: 10", "slab.dead"),
        ("repeat: 6", "repeat: 6, set: {W2: {thickness: 20}}", "set.W2.thickness"),
    ],
)
def test_implausible_values_warn_about_units_and_still_run(path, old, new, key):
    text = edited(old, new)
    warning = next(each for each in analysed(path, text).warnings if key in each.key)
    assert "Check the units" in warning.remedy
    assert warning.line == line_of(
        text, f"{key.rsplit('.')[-1]}: {new.split(': ')[-1]}" if "stress" not in new else "fc:"
    )


@pytest.mark.parametrize(("end", "words"), [("[1.2, 5]", "separate walls"), ("[1.125, 5]", "analysed as joined")])
def test_walls_that_nearly_meet_are_reported(path, end, words):
    assert words in analysed(path, edited("from: [6, 5]", f"from: {end}")).warnings[0].cause


SAME = {
    "byte-order mark": (HOMS, "utf-8-sig"),
    "UTF-16": (HOMS, "utf-16"),
    "unmarked UTF-16": (HOMS, "utf-16-le"),
    "Windows Arabic": ("# مبنى في حمص\n" + HOMS, "cp1256"),
    "CRLF": (HOMS.replace("\n", "\r\n"), "utf-8"),
    "JSON": (json.dumps(example("homs-six-storey"), indent="\t"), "utf-8"),
    "Arabic digits": (edited("height: 3.5", "height: ٣٫٥"), "utf-8"),
    "direction marks": (edited("      dead: 1.0", "\u200f      dead: \u202a1.0\u202c"), "utf-8"),
    "letter case": (edited("thickness", "Thickness").replace("soil: SC", "SOIL: sc"), "utf-8"),
    "own units": (edited("thickness: 0.25", "thickness: 25 cm").replace("dead: 1.0", "dead: 1000 kg/m²"), "utf-8"),
    "unit spellings": (edited("force: tf", "force: t").replace("kgf/cm2", "Kg/cm²"), "utf-8"),
    "merge key": (edited("{fc: 200, fy: 4000,", "{<<: {fc: 200, fy: 1}, fy: 4000,"), "utf-8"),
}


@pytest.mark.parametrize(("text", "encoding"), SAME.values(), ids=SAME)
def test_the_same_building_saved_another_way(path, text, encoding):
    found, expected = analysed(path, text, encoding), analysed(path, HOMS)
    assert found.displacements["y-"] == approx(expected.displacements["y-"], rel=1e-12)


@pytest.mark.parametrize("name", ["010", "no", "1e3", "جدار ١"])
def test_names_stay_as_written(path, name):
    assert name in analysed(path, edited("W1:", f"{name}:")).to_dict()["design"]["walls"]


def test_a_change_by_name_wins_over_one_by_kind(path):
    text = edited("repeat: 6", "repeat: 6, set: {W1: {thickness: 0.3}, walls: {thickness: 0.2}}")
    assert analysed(path, text).storey_weights[0] == approx(217 + 3.5 * 2.5 * (5 * 0.3 + 19 * 0.2))


@pytest.mark.parametrize(
    ("text", "cm2"), [("4T16", 8.042), ("2x5T14", 15.394), ("4 Ø 20 + 2t12", 14.828), ("8#9", 51.613)]
)
def test_bar_notation(text, cm2):
    assert parse_bars(text).area * 1e4 == approx(cm2, abs=5e-4)


@pytest.mark.parametrize(
    ("text", "cm2_per_metre"),
    [("2x5T14", 15.394), ("T10@200", 7.854), ("1xT10@20cm", 3.927), ("2T12/150", 15.080), ("1x5T10/m", 3.927)],
)
def test_mesh_notation(text, cm2_per_metre):
    assert parse_spaced_bars(text).area_per_length * 1e4 == approx(cm2_per_metre, abs=5e-4)


FRAGMENTS = [
    "",
    "0",
    "-1",
    "1e-30",
    "1e30",
    "[]",
    "{}",
    "[1]",
    "~",
    "x",
    ":",
    ",",
    "\n",
    "'",
    "&a",
    "*a",
    "٣",
    "[[0, 0]]",
]


@settings(max_examples=120)
@given(st.integers(HOMS.index("format"), len(HOMS)), st.integers(0, 6), st.sampled_from(FRAGMENTS))
def test_a_damaged_file_is_analysed_or_refused_cleanly(path, at, length, fragment):
    try:
        outcome = json.dumps(analysed(path, HOMS[:at] + fragment + HOMS[at + length :]).to_dict(), allow_nan=False)
    except zilzal.InputError as error:
        outcome = all(problem.line and problem.cause and problem.remedy for problem in error.problems)
    assert outcome


def test_json_with_escaped_characters_beyond_16_bits_is_read(tmp_path):
    (path := tmp_path / "a.json").write_text(json.dumps(example("starter") | {"name": "بيت 🏠"}))
    assert zilzal.load(path).name == "بيت 🏠"
