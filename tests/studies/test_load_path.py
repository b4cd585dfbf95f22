"""No pass while a real share of the earthquake or of gravity is unjudged, in `run`, `size` and `batch`."""

import json

import pytest
from pytest import approx
from typer.testing import CliRunner

import zilzal
from tests.support.buildings import box_plan, building, checks, core, door, frame_plan, rectangle, run, statuses, wall
from zilzal._cli.main import app

CODES = {"asce7-16": {"Ss": 0.5, "S1": 0.2, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8, "rho": 1.3}}
SLAB = {"outline": rectangle(10, 10, -4, -4), "dead": 6, "live": 2}
CONCURRENT = {
    "L": {"A": wall(0, 0, 5, 0), "B": wall(0, 0, 0, 5)},
    "T": {"A": wall(-3, 0, 3, 0), "B": wall(0, 0, 0, 5)},
    "cross": {"A": wall(-3, 0, 3, 0), "B": wall(0, -3, 0, 3)},
    "apart": {"A": wall(1, 0, 5, 0), "B": wall(0, 1, 0, 5), "C": wall(-1, -1, -3.5, -3.5)},
}


def unjudged(result):
    return {check["id"] for check in result["checks"] if check["id"].startswith("load-path.")}


def test_a_sound_wall_building_passes():
    result = run(building(box_plan(length=6, thickness=0.3), 4, codes=CODES))
    assert (result["verdict"], unjudged(result)) == ("pass", set())


@pytest.mark.parametrize("method", ["static", "spectrum"])
@pytest.mark.parametrize("walls", CONCURRENT.values(), ids=CONCURRENT)
def test_walls_that_meet_at_a_point_carry_torque_by_twisting(walls, method):
    result = run(building({"slab": SLAB, "walls": walls}, 3, codes=CODES, analysis={"method": method}))
    assert statuses(result, "load-path.torsion") == {"not evaluated"}
    assert result["verdict"] != "pass"


def test_the_share_of_the_torque_is_that_of_the_stiffnesses():
    """One storey: each wall resists by G J / h, and by bending across its plane at 3 m from the centre."""
    walls = {"A": wall(1, 0, 5, 0), "B": wall(0, 1, 0, 5), "C": wall(-1, 0, -5, 0), "D": wall(0, -1, 0, -5)}
    slab = SLAB | {"outline": rectangle(10, 10, -5, -5)}
    analysis = {"shear_deformation": False, "stiffness": {"torsion": 1}}
    result = run(building({"slab": slab, "walls": walls}, codes=CODES, analysis=analysis))
    twisting = 4 * 0.25**3 / 3 * (1 - 0.63 * 0.25 / 4) / 2.4 / 3.2
    bending = 3 * 0.7 * 4 * 0.25**3 / 12 / 3.2**3 * 3**2
    assert checks(result, "load-path.torsion")[0]["value"] == approx(twisting / (twisting + bending), rel=2e-3)


def test_a_closed_core_carries_torque_by_shear_in_its_walls():
    assert not unjudged(run(building({"slab": SLAB, "walls": core(door(1))}, 3, codes=CODES)))


def test_nibs_that_carry_a_storey_s_shear():
    def result(more):
        walls = {name: wall(x, -3, x, 3, 0.3) for name, x in (("W", -3), ("E", 5))}
        walls |= {f"N{x}{y}": wall(x, y, x + 0.55, y, 0.3) for x in (-3, 5) for y in (-3, -1, 1, 3)}
        codes = {"asce7-16": CODES["asce7-16"] | {"weights": [300]}}
        return run(building({"slab": SLAB, "walls": walls | more}, codes=codes))

    assert {check["subject"] for check in checks(result({}), "load-path.shear")} == {"x"}
    assert not checks(result({"S": wall(-1, 5, 4, 5)}), "load-path.shear")


@pytest.mark.parametrize(("dead", "missing"), [(200, 1120), (465, 60), (472, 0), (480, 0)])
def test_gravity_that_no_member_carries(dead, missing):
    """The slab weighs 1920 kN, its live load is 480, and the walls are weightless."""
    result = run(building(box_plan(dead=8) | {"walls": loaded(dead)}, 2, unit_weight=0, codes=CODES))
    found = checks(result, "load-path.gravity")
    assert [check["value"] for check in found] == approx([2 * missing] if missing else [])
    assert all(f"{100 * missing / 2400:.3g}"[:3] in check["note"] for check in found)


def loaded(dead):
    return {name: keys | {"dead": dead} for name, keys in box_plan(length=6, thickness=0.3)["walls"].items()}


def test_a_given_weight_that_no_member_carries():
    data = building(box_plan(), unit_weight=0, codes=CODES)
    data["storeys"][0]["weight"] = 2920
    assert checks(run(data), "load-path.gravity")[0]["value"] == approx(1000)


def on_undrawn_columns():
    data = building(box_plan() | {"walls": loaded(200)}, codes=CODES)
    return data | {"sizing": {"analyses": 6}}


def test_a_sizing_that_is_incomplete_is_written_but_is_no_pass(tmp_path):
    (source := tmp_path / "b.json").write_text(json.dumps(on_undrawn_columns()))
    document = zilzal.size(zilzal.load(source)).to_dict()
    assert (document["verdict"], document["passes"], document["blocking"]) == ("incomplete", True, None)
    done = CliRunner().invoke(app, ["size", str(source), str(out := tmp_path / "new.json"), "--strict"])
    assert (done.exit_code, out.exists()) == (0, True)
    assert "INCOMPLETE: some checks were not made" in done.stdout


def test_a_batch_row_is_incomplete_too(tmp_path):
    (source := tmp_path / "b.json").write_text(json.dumps(on_undrawn_columns()))
    done = CliRunner().invoke(app, ["batch", str(source), "--out", str(tmp_path / "t.csv"), "--strict", "--json"])
    assert (done.exit_code, json.loads(done.stdout)["rows"][0]["verdict"]) == (0, "incomplete")


@pytest.mark.parametrize(("column", "thinned"), [(0.2, True), (0.7, False)])
def test_walls_are_not_thinned_at_the_cost_of_columns_that_carry_the_earthquake(column, thinned):
    plan = frame_plan([0, 5, 10], [0, 5, 10], column=(column, column), beam=(0.2, column + 0.1))
    plan["walls"] = {name: wall(x, 3.5, x, 6.5, 0.35) for name, x in (("W", 2.5), ("E", 7.5))}
    plan["walls"] |= {name: wall(3.5, y, 6.5, y, 0.35) for name, y in (("S", 2), ("N", 8))}
    free = {"locked": ["length", "end_columns", "web_steel"], "thickness": {"min": 0.3, "max": 0.35}}
    data = building(plan, codes=CODES, system="walls", sizing={"limits": free})
    assert bool(zilzal.size(zilzal.from_dict(data)).to_dict()["changes"]) == thinned


@pytest.mark.parametrize(
    ("change", "id", "remedy"),
    [
        ({"materials": {"C": {"fc": 16, "fy": 420, "unit_weight": 24}}}, "wall.concrete", "stronger concrete"),
        ({"codes": {"asce7-16": CODES["asce7-16"] | {"R": 8}}}, "system.R", "R = "),
    ],
)
def test_a_failure_that_no_size_can_mend_is_named_without_a_search(change, id, remedy):
    document = zilzal.size(zilzal.from_dict(building(box_plan(), 2, codes=CODES) | change)).to_dict()
    assert (document["verdict"], document["blocking"]["check"]["id"], document["analyses"]) == ("fail", id, 1)
    assert remedy in document["blocking"]["message"]
