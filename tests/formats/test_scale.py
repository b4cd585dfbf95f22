"""Lengths in the wrong unit are refused before any analysis, and large real buildings are not."""

import json

import pytest
from pytest import approx

import zilzal
from tests.support.buildings import building, door, example, frame_plan, rectangle, wall
from tests.support.house import HOUSE_WEIGHT, command, house, refused

FOUR_GB = {"RLIMIT_AS": 4 * 2**30}


def placed(data, factor=1, shift=(0, 0)):
    def moved(point):
        return [factor * value + offset for value, offset in zip(point, shift, strict=True)]

    for plan in data["plans"].values():
        if "slab" in plan:
            plan["slab"]["outline"] = [moved(corner) for corner in plan["slab"]["outline"]]
        for kind in ("walls", "columns", "beams"):
            for member in plan.get(kind, {}).values():
                member |= {key: moved(at) for key in ("from", "to", "at") if isinstance(at := member.get(key), list)}
    return data


def box(width, depth, storeys, height=3.2, **keys):
    """Walls all round, and columns 40 m apart inside."""
    corners = rectangle(width, depth)
    walls = {f"W{i}": wall(*corners[i - 1], *corners[i], **keys) for i in range(4)}
    columns = {
        f"C{x}-{y}": {"at": [x, y], "size": [0.6, 0.6]} for x in range(40, width, 40) for y in range(40, depth, 40)
    }
    return building({"slab": {"outline": corners, "dead": 8}, "walls": walls, "columns": columns}, storeys, height)


@pytest.mark.parametrize(
    ("old", "new", "words", "unit"),
    [
        ("to: [16, 8]", "to: [16, 8000]", "W2 is 7997 m long", "mm"),
        ("to: [16, 8]", "to: [16, 800]", "W2 is 797 m long", "cm"),
        ("[16, 3], to: [16, 8]", "[16000, 3], to: [16000, 8]", "W2 lies 15984 m from", "mm"),
        ("[16, 11], [0", "[16, 11000], [0", "slab is 11000 m across", "mm"),
        ("[16, 11], [0", "[16, 1100], [0", "slab is 1100 m across", "cm"),
        ("height: 3.2", "height: 3200", "storeys[0].height", "mm"),
        ("height: 3.2", "height: 320", "storeys[0].height", "cm"),
        ("length: m", "length: mm", "storeys[0].height", "m"),
        ("length: m", "length: cm", "storeys[0].height", "m"),
        ("thickness: 25 cm", "thickness: 250", "W1.thickness", "mm"),
        ("repeat: 4", "set: {W2: {thickness: 300}}", "set.W2.thickness", "mm"),
        ("repeat: 4", "centre_of_mass: [8000, 5500]", "centre_of_mass lies", "mm"),
        ("repeat: 4", "radius_of_gyration: 560", "radius_of_gyration", "cm"),
    ],
)
def test_one_length_in_the_wrong_unit(old, new, words, unit):
    said = refused(zilzal.from_dict, house(old, new))
    assert words in said
    assert f"It may be in {unit}," in said


@pytest.mark.parametrize(("factor", "unit"), [(100, "cm"), (1000, "mm")])
@pytest.mark.parametrize("kind", ["walls", "frame", "bare frame", "small box"])
def test_a_whole_plan_in_the_wrong_unit(kind, factor, unit):
    data = house() if kind == "walls" else box(4, 3, 1) if "box" in kind else building(frame_plan([0, 4, 8], [0, 4]))
    if kind == "bare frame":
        del next(iter(data["plans"].values()))["slab"]
    said = refused(zilzal.from_dict, placed(data, factor))
    assert f"m long. It may be in {unit}," in said


def test_a_plan_in_metres_in_a_file_of_centimetres():
    data = house("length: m", "length: cm", "height: 3.2", "height: 320")
    assert "only 16 cm across. It may be in m," in refused(zilzal.from_dict, data)


def test_sections_in_centimetres_are_named_beside_the_overlap_that_they_cause():
    said = refused(zilzal.from_dict, building(frame_plan([0, 4, 8], [0, 4], column=(40, 40))))
    assert "size = 40 m is implausible" in said


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("thickness: 25 cm", "thickness: 25", "thickness"),
        ("stress: kgf/cm2", "stress: MPa", "fc"),
        ("fy: 4000", "fy: 4000 MPa", "fy"),
        ("force: tf", "force: kN", "unit_weight"),
        ("force: tf", "force: kgf", "unit_weight"),
        ("thickness: 25 cm", "thickness: 2", None),
        ("unit_weight: 2.5", "unit_weight: 0.001", None),
    ],
)
def test_a_value_that_no_building_has_holds_back_a_pass(old, new, key):
    made = zilzal.from_dict(house(old, new, "repeat: 4", "repeat: 1"))
    for result in (zilzal.analyse(made), zilzal.performance([[0.01, 300], [0.1, 400]], made)):
        held = [check for check in result.to_dict()["checks"] if check["id"] == "input"]
        assert [(check["status"], key in check["note"]) for check in held] == [("not evaluated", True)] * bool(key)


def test_an_opening_in_millimetres():
    data = house("[0, 8], thickness", "[0, 8], openings: [{offset: 1000, width: 900, height: 2100}], thickness")
    assert "The wall is 5 m long" in refused(zilzal.from_dict, data)


def test_survey_coordinates_change_nothing():
    here, far = (zilzal.analyse(zilzal.from_dict(placed(house(), 1, at))) for at in ((0, 0), (290_000, 3_845_000)))
    assert far.weight == approx(HOUSE_WEIGHT)
    assert far.periods == approx(here.periods, rel=1e-6)


@pytest.mark.parametrize(
    "data", [box(600, 250, 2), box(120, 90, 1, height=30), building(frame_plan([0, 60], [0, 180]))]
)
def test_large_buildings_are_read(data):
    assert zilzal.from_dict(data)._structure.is_drawn


@pytest.mark.parametrize("span", [250, 700])
def test_a_test_rig_may_have_a_very_long_rigid_beam(span):
    columns = {name: {"at": [x, 0], "size": [0.4, 0.4]} for name, x in (("A", 0), ("B", span))}
    beam = {"from": "A", "to": "B", "width": 0.3, "depth": 0.3}
    rig = building({"columns": columns, "beams": {"rig": beam | {"stiffness": 1e7}}}, 1)
    assert zilzal.from_dict(rig)._structure.is_drawn
    assert f"{span} m long" in refused(zilzal.from_dict, building({"columns": columns, "beams": {"rig": beam}}, 1))


@pytest.mark.slow
def test_every_command_refuses_within_four_gigabytes(tmp_path):
    (path := tmp_path / "a.json").write_text(json.dumps(house("to: [16, 8]", "to: [16, 8000]")))
    for name, *more in (
        ["run"],
        ["wall", "W2", "--load", 1],
        ["reduce"],
        ["pushover"],
        ["size", tmp_path / "b.yaml"],
        ["convert", tmp_path / "b.e2k"],
    ):
        done = command(name, path, *more, limits=FOUR_GB)
        assert (done.returncode, "W2 is 7997 m long. It may be in mm" in done.stderr) == (2, True)
    done = command("batch", path, "--out", tmp_path / "t.csv", "--json", limits=FOUR_GB)
    assert "W2 is 7997 m long" in json.dumps(json.loads(done.stdout)["rows"])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (box(40, 20, 500, openings=[door(2), door(7), door(12)]), "the limit is 15000000"),
        (box(900, 200, 1), "one storey needs"),
    ],
)
def test_the_mesh_of_a_building_has_a_stated_limit(tmp_path, data, words):
    (path := tmp_path / "a.json").write_text(json.dumps(data))
    done = command("run", path, limits=FOUR_GB)
    assert (done.returncode, words in done.stderr, "Its longest wall is W1" in done.stderr) == (2, True, True)


def test_the_mesh_of_one_wall_has_a_stated_limit():
    data = example("coupled-wall")
    assert "more than 250000 elements" in refused(zilzal.wall, zilzal.from_dict(data), "W", 10, 0.01)
    data["storeys"][0]["repeat"] = 500
    assert "the limit is 250000" in refused(zilzal.wall, zilzal.from_dict(data), "W", 10)


def test_running_out_of_memory_is_a_refusal(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("zilzal._studies.factored.condense", exhausted)
    assert "more memory" in refused(zilzal.analyse, zilzal.from_dict(house()))
