"""Where walls, columns and beams share a place."""

import pytest
from pytest import approx

from tests.support.buildings import UBC, box_plan, building, changed, checks, frame_plan, run, statuses, wall


def roof(data):
    return run(changed(data, loads={"push": {"x": [100] * 6}}))["cases"]["push"]["displacements"][-1][0]


@pytest.mark.parametrize("model", ["wide-column", "membrane"])
@pytest.mark.parametrize("embedded", [0, 0.1, 0.5])
def test_a_beam_pinned_to_two_walls_does_not_couple_them(embedded, model):
    walls = {"A": wall(0, 0, 4, 0), "B": wall(6, 0, 10, 0)}
    link = {"from": [4 - embedded, 0], "to": [6 + embedded, 0], "width": 0.25, "depth": 0.8, "releases": "both"}
    linked, apart = ({"walls": walls, "beams": beams} for beams in ({"L": link}, {}))
    options = {"analysis": {"wall_model": model}}
    assert roof(building(linked, 6, **options)) == approx(roof(building(apart, 6, **options)), rel=0.02)


def test_a_beam_along_a_wall_leaves_it_its_load():
    plan = box_plan()
    beams = {
        f"B{name}": {"from": w["from"], "to": w["to"], "width": 0.25, "depth": 0.4} for name, w in plan["walls"].items()
    }
    loads = [
        [each[0]["axial"] for name, each in run(building(p))["gravity"]["live"]["members"].items() if name in "SNWE"]
        for p in (plan, plan | {"beams": beams})
    ]
    assert loads[1] == approx(loads[0], rel=0.01)


def test_columns_in_the_ends_of_a_wall_act_as_enlarged_ends():
    columns = {name: {"at": [x, 0], "size": [0.6, 0.6]} for name, x in (("a", 0), ("b", 6))}
    drawn = {"walls": {"A": wall(0.3, 0, 5.7, 0)}, "columns": columns}
    enlarged = {"walls": {"A": wall(-0.3, 0, 6.3, 0, end_columns={"length": 0.6, "width": 0.6})}}
    assert roof(building(drawn, 6)) == approx(roof(building(enlarged, 6)), rel=0.06)


def test_frames_alone_carry_a_quarter_with_no_help_from_walls_between_columns():
    plan = frame_plan([0, 6, 12], [0, 6]) | {"walls": {"A": wall(0, 0, 6, 0), "B": wall(0, 0, 0, 6)}}
    result = run(building(plan, 5, codes={"ubc97": UBC | {"R": 8.5}}))
    members = result["frames_alone"]["x+"]["members"]
    in_columns = sum(each[0]["shear"][0] for name, each in members.items() if name.startswith("C"))
    assert in_columns == approx(0.25 * result["directions"]["x"]["base_shear"], rel=1e-3)


def test_columns_at_the_ends_of_walls_take_their_part_in_the_frames_alone():
    plan = frame_plan([0, 6], [0, 6]) | {"walls": {"A": wall(0, 0, 6, 0), "B": wall(0, 6, 6, 6)}}
    result = run(building(plan, 3, codes={"ubc97": UBC | {"R": 8.5}}, system="dual"))
    assert statuses(result, "dual.frames", "x") == {"not evaluated"}
    cases = [result["frames_alone"][name]["members"]["C00"][0] for name in ("x+", "x-")]
    quarter = 0.25 * result["directions"]["x"]["base_shear"]
    assert sum(case["shear"][0] for case in cases) / 2 == approx(quarter / 4, rel=1e-3)
    assert result["envelopes"]["C00"][0]["moment_major"]["max"] > abs(cases[0]["local_moment"][0])


def test_a_light_given_weight_does_not_lighten_the_stability_check():
    data = building(frame_plan([0, 6, 12], [0, 6]), 4, codes={"ubc97": UBC | {"R": 8.5}})
    light = changed(data, storeys=[data["storeys"][0] | {"weight": 100}])
    first = [next(c["value"] for c in run(each)["checks"] if "stability" in c["id"]) for each in (data, light)]
    assert first[1] == approx(first[0], rel=0.05)


@pytest.mark.parametrize(("R", "warned"), [(5.5, True), (8.5, False)])
def test_frames_of_low_ductility_fail_in_a_high_zone(R, warned):
    result = run(building(frame_plan([0, 6], [0, 6]), 2, codes={"ubc97": UBC | {"R": R}}))
    assert (statuses(result, "system.permitted") == {"fail"}) is warned


@pytest.mark.parametrize(("Z", "status"), [(0.2, set()), (0.25, {"fail"})])
def test_the_height_limit_starts_above_zone_2B(Z, status):
    result = run(building(box_plan(length=9), 16, codes={"ubc97": UBC | {"Z": Z, "Ca": 0.3, "Cv": 0.4}}))
    assert {c["status"] for c in result["checks"] if "height" in c["id"]} - {"not applicable"} == status


@pytest.mark.parametrize(("mesh", "status"), [("2xT12@200", "pass"), ("2xT32@50", "fail")])
def test_too_much_web_steel_fails(mesh, status):
    result = run(building(box_plan(reinforcement={"vertical": mesh}), 2, codes={"ubc97": dict(UBC)}))
    assert checks(result, "wall.vertical-maximum")
    assert statuses(result, "wall.vertical-maximum") == {status}
