"""A wall that is drawn in pieces, or with columns at its ends, is analysed and designed as one wall."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import zilzal
from tests.support.buildings import E, box_plan, building, checks, door, run, statuses, value, wall
from tests.support.transforms import mapped

UBC = {"ubc97": {"Z": 0.3, "soil": "SC", "I": 1, "R": 4.5}}


def with_south(walls, columns=None, storeys=3, **sections):
    """A box of four walls, whose south wall runs from x = 7 to x = 13."""
    plan = box_plan(length=6, thickness=0.3)
    del plan["walls"]["S"]
    plan["walls"] |= walls
    return building(plan | {"columns": columns or {}}, storeys, codes=UBC, **sections)


def column(x, size=(0.6, 0.5), **keys):
    return {"at": [x, 0], "size": list(size), **keys}


def design_of(result, name):
    keys = ("boundary_steel", "provided_steel", "V", "M", "N", "neutral_axis", "tied_length")
    return [entry[key] for entry in result["design"]["walls"][name] for key in keys]


def periods(result):
    return [mode["period"] for mode in result["modes"]]


@pytest.mark.parametrize("openings", [[], [door(3.5)]])
def test_pieces_and_columns_give_the_results_of_the_wall_drawn_whole(openings):
    ends = {"length": 0.6, "width": 0.5}
    whole = run(with_south({"S": wall(7, 0, 13, 0, 0.3, end_columns=ends, openings=openings)}, storeys=2))
    pieces = {"B": wall(12.4, 0, 9, 0, 0.3, openings=[door(0.7)] * len(openings)), "A": wall(7.3, 0, 9.02, 0, 0.3)}
    result = run(with_south(pieces, {"C1": column(7.3), "C2": column(12.7)}, storeys=2))
    assert (result["verdict"], result["system"], result["counts"]) == (whole["verdict"], "walls", whole["counts"])
    assert [result["weight"], *periods(result)] == approx([whole["weight"], *periods(whole)])
    assert design_of(result, "A") == design_of(result, "B") == approx(design_of(whole, "S"))
    assert result["design"]["walls"]["A"][0]["part_of"] == result["design"]["columns"]["C1"][0]["part_of"] == "A+B"
    if not openings:
        steel = whole["design"]["walls"]["S"][0]["reinforcement"]
        assert result["design"]["columns"]["C2"][0]["reinforcement"] == {"bars": steel["ends"], "ties": steel["ties"]}


def test_the_drawn_members_share_the_forces_by_beam_theory_and_in_equilibrium():
    walls = {"A": wall(0, 0, 2, 0), "B": wall(6, 0, 2, 0)}
    loads = {"push": {"x": [100], "y": [10]}}
    data = building({"walls": walls}, unit_weight=0, loads=loads)
    data["storeys"][0] |= {"weight": 100, "centre_of_mass": [3, 0]}
    third = run(data)["cases"]["push"]["members"]["A"][0]
    assert third["shear"] == approx([100 * 7 / 27, 10 / 3])
    assert third["axial"] == approx(-100 * 3.2 * 2 * 2 / (6**3 / 12))

    data["plans"]["typical"]["columns"] = {"C": {"at": [0, 0.1], "size": [0.4, 0.7], "angle": 20}}
    members = run(data)["cases"]["push"]["members"]
    total = np.zeros(6)
    for name, centre in {"A": (1, 0, 0), "B": (4, 0, 0), "C": (0, 0.1, 0)}.items():
        forces = members[name][0]
        force = np.array([*forces["shear"], -forces["axial"]])
        total += [*force, *(np.array([*forces["moment"], forces["torque"]]) + np.cross(centre, force))]
    assert total == approx([100, 10, 0, -32, 320, 30], abs=1e-6)


def test_a_wall_with_one_column_sways_as_its_true_section():
    data = building({"walls": {"A": wall(0, 0, 5, 0)}, "columns": {"C": column(0)}}, height=30, unit_weight=0)
    data["storeys"][0] |= {"weight": 100, "centre_of_mass": [2, 0]}
    web, end = 4.7 * 0.25, 0.3
    inertia = web * 4.7**2 / 12 + end * 0.6**2 / 12 + web * end / (web + end) * 2.65**2
    sway = 100 * 30**3 / (3 * 0.7 * E * inertia) + 100 * 30 / (E / 2.4 * 5.3 * 0.25 / 1.2)
    for model, error in (("wide-column", 1e-6), ("membrane", 0.02)):
        result = run(data | {"loads": {"push": {"x": [100]}}, "analysis": {"wall_model": model}})
        assert result["cases"]["push"]["displacements"][0][0] == approx(sway, rel=error)


def nominal_moment(axial, strips, bars):
    """About the centroid, by thin slices, with the first strip compressed; fc = 30, fy = 420, in kN and m."""
    length = sum(each for each, _ in strips)
    x = (np.arange(20_000) + 0.5) * length / 20_000
    areas = np.array([w for _, w in strips])[np.searchsorted(np.cumsum([each for each, _ in strips]), x)] * x[0] * 2
    centroid = areas @ x / areas.sum()
    places, steel = np.array(bars).T
    beta = 0.85 - 0.05 * 2 / 7

    def forces(c):
        block = 850 * 30 * areas * np.clip((beta * c - x) / (2 * x[0]) + 0.5, 0, 1)
        return block, 1e3 * steel * (np.clip(600 * (1 - places / c), -420, 420) - 0.85 * 30 * (places < beta * c))

    block, in_bars = forces(brentq(lambda c: sum(each.sum() for each in forces(c)) - axial, 1e-6, length))
    return block @ (centroid - x) + in_bars @ (centroid - places)


@pytest.mark.parametrize(("in_column", "in_wall"), [((8, 16), (12, 25)), ((16, 25), (8, 16))])
def test_unequal_ends_are_checked_in_the_weaker_sense(in_column, in_wall):
    own = {"bars": "{}T{}".format(*in_column)}
    south = wall(7, 0, 13, 0, 0.3, reinforcement={"ends": "{}T{}".format(*in_wall)}, end_columns={"length": 0.5})
    result = run(with_south({"S": south}, {"C": column(7.3, reinforcement=own)}, design={"standard": "aci318-19"}))
    steps = result["design"]["walls"]["S"][0]["steps"]
    first, last = (count * math.pi * (size / 2000) ** 2 for count, size in (in_column, in_wall))
    axial = result["design"]["walls"]["S"][0]["N"] / value(steps, "phi")
    senses = [
        nominal_moment(axial, [(0.6, 0.5), (5.4, 0.3)], [(0.3, first), (5.75, last)]),
        nominal_moment(axial, [(5.4, 0.3), (0.6, 0.5)], [(0.25, last), (5.7, first)]),
    ]
    assert value(steps, "Mn") == approx(min(senses), rel=1e-3)
    assert [value(steps, "Ag"), value(steps, "Ast")] == approx([0.3 + 5.4 * 0.3, 1e4 * (first + last)])
    assert result["design"]["columns"]["C"][0]["reinforcement"]["bars"] == own["bars"]


@pytest.mark.parametrize("x", [7.3, 12.7])
def test_too_little_steel_in_the_column_fails_the_wall_at_either_end(x):
    def result(steel):
        return run(with_south({"S": wall(7, 0, 13, 0, 0.3)}, {"C": column(x, (0.7, 0.6), reinforcement=steel)}, 1))

    assert result({})["verdict"] == "pass"
    failed = result({"bars": "4T12", "ties": "T6@400"})
    assert statuses(failed, "wall.boundary-minimum", "S") == statuses(failed, "wall.tie-spacing", "S") == {"fail"}
    assert failed["design"]["columns"]["C"][0]["status"] == "fail"


@pytest.mark.parametrize("method", ["static", "spectrum"])
def test_mirroring_and_reversing_a_wall_with_unequal_ends_changes_nothing(method):
    def data(south):
        columns = {"C1": column(7.3), "C2": column(12.6, (0.8, 0.6))}
        return with_south({"S": south}, columns, analysis={"method": method})

    result = run(data(wall(7.3, 0, 12.6, 0, 0.3)))
    other = run(mapped(data(wall(13, 0, 7.6, 0, 0.3)), lambda x, y: (50 - x, y)))
    assert [*periods(other), *design_of(other, "S")] == approx([*periods(result), *design_of(result, "S")], rel=1e-5)
    for name in ("C1", "C2"):
        assert (
            other["design"]["columns"][name][0]["reinforcement"]
            == result["design"]["columns"][name][0]["reinforcement"]
        )
        extremes = [[each["envelopes"][name][0]["axial"][key] for key in ("min", "max")] for each in (result, other)]
        assert extremes[0] == approx(extremes[1], rel=1e-5)
        assert method == "static" or result["cases"]["x+"]["members"][name][0]["axial"] > 0


def test_unlike_pieces_are_designed_for_the_shear_of_the_whole_wall():
    whole = run(with_south({"S": wall(7, 0, 13, 0, 0.3)}))
    legs = run(with_south({"A": wall(7, 0, 10, 0, 0.3), "B": wall(13, 0, 10, 0, 0.301)}))
    shears = [legs["design"]["walls"][name][0]["V"] for name in "AB"]
    assert sum(shears) == approx(whole["design"]["walls"]["S"][0]["V"], rel=0.03)
    assert checks(legs, "section.flexure")


def test_sizing_keeps_the_pieces_alike_and_the_drawing_as_it_was(tmp_path):
    pieces = {"A": wall(7.3, 0, 9, 0, 0.45), "B": wall(13, 0, 9, 0, 0.45)}
    locked = {name: {"locked": True} for name in "NWE"}
    data = with_south(pieces, {"C": column(7.3)}, 1, sizing={"analyses": 6, "walls": locked})
    zilzal.size(zilzal.from_dict(data)).write(tmp_path / "sized.json")
    plan = json.loads((tmp_path / "sized.json").read_text())["plans"]["typical"]
    thickness = plan["walls"]["A"]["thickness"]
    assert thickness < 0.45
    assert [plan["walls"][name] for name in "AB"] == [each | {"thickness": thickness} for each in pieces.values()]
    assert plan["columns"] == {"C": column(7.3)}


@pytest.mark.parametrize("axial", [0, 200, 3000, 12000])
@pytest.mark.parametrize("size", [(0.4, 0.6), (1.0, 0.4)])
def test_the_steel_found_for_unequal_ends_is_just_enough(size, axial):
    def wall_with(area):
        steel = {"ends": f"{round(area / (math.pi * 0.25**2))}T5"} if area else {}
        plan = {
            "walls": {"A": wall(0, 0, 4, 0, 0.3, dead=axial, reinforcement=steel)},
            "columns": {"C": column(0, size)},
        }
        code = {"Z": 0.3, "Ca": 0.4, "Cv": 9, "T": 0.5, "I": 1, "R": 1, "weights": [150 + axial / 8]}
        result = run(building(plan, 1, 8, 0, codes={"ubc97": code}, analysis={"directions": ["x"]}))
        return result["design"]["walls"]["A"][0]["strength_steel"], statuses(result, "wall.flexure")

    needed, _ = wall_with(0)
    assert [wall_with(share * needed)[1] for share in (0.98, 1.02)] == [{"fail"}, {"pass"}]


@pytest.mark.parametrize(
    ("length", "keys", "full_length", "bars"),
    [
        (0.6, {}, 0.6, "8T20"),
        (0.59, {}, 1.2, "8T20"),
        (0.6, {"end_columns": {"length": 1}, "reinforcement": {"ends": "12T18"}}, 1, "8T20+12T18"),
    ],
)
def test_a_short_column_is_part_of_a_boundary_element_that_runs_on_into_the_web(length, keys, full_length, bars):
    columns = {"C": column(7 + length / 2, (length, 0.4), reinforcement={"bars": "8T20"})}
    data = with_south({"S": wall(7, 0, 13, 0, 0.3, **keys)}, columns, 1, design={"standard": "syria-2012"})
    result = run(data)
    entry = result["design"]["walls"]["S"][0]
    end = next(each for each in (entry, entry["other_end"]) if each["end_column"]["width"] > 0.3)
    assert end["end_column"] == approx({"length": full_length, "width": 0.3 + 0.1 * length / full_length})
    assert end["reinforcement"]["ends"].split("+")[: 1 + bool(keys)] == bars.split("+")
    assert (
        statuses(result, "wall.end-length-minimum", "S") == statuses(result, "wall.boundary-minimum", "S") == {"pass"}
    )


@pytest.mark.parametrize("flange", [{}, {"F": wall(13, 0, 13, 2, 0.3)}])
def test_a_weaker_column_does_not_lower_the_probable_strength(flange):
    def probable(material):
        steel = {"ends": "12T20", "vertical": "2xT12@200"}
        walls = {
            name: each | {"reinforcement": steel} for name, each in ({"S": wall(7, 0, 13, 0, 0.3)} | flange).items()
        }
        data = with_south(walls, {"C": column(7.3, material=material)}, 3, height=4)
        data["materials"]["old"] = data["materials"]["C"] | {"fy": 280, "fc": 28}
        return run(data)["design"]["walls"]["S"][0]["steps"]

    assert value(probable("old"), "Mpr") == approx(value(probable("C"), "Mpr"), rel=0.005)


def test_a_wide_column_does_not_hide_a_web_that_is_too_thin_to_confine():
    south = wall(7, 0, 13, 0, 0.2, dead=7000, end_columns={"length": 1.5})
    columns = {"C1": column(7.2, (0.4, 0.6)), "C2": column(12.8, (0.4, 0.6))}
    (check,) = checks(run(with_south({"S": south}, columns, 1, height=4)), "wall.confined-width", "S")
    assert (check["value"], check["limit"], check["status"]) == (approx(0.2), approx(4 / 16), "fail")


def test_results_keep_the_names_of_the_pieces():
    pieces = {"A": wall(7, 0, 9, 0, 0.3), "B": wall(13, 0, 9, 0, 0.3, openings=[door(0.6, 0.8), door(2.4, 0.8)])}
    result = run(with_south(pieces, storeys=1))
    assert set(result["design"]["lintels"]) == {"B.L1", "B.L2"}
    assert result["cases"]["x+"]["piers"]["A"] == result["cases"]["x+"]["members"]["A"]

    pieces["B"].pop("openings")
    case = run(with_south(pieces, storeys=1))["cases"]["x+"]
    shears = [case["piers"][name][0]["shear"][0] for name in "AB"]
    assert case["sections"]["A+B"][0]["local_shear"][0] == approx(sum(shears))
