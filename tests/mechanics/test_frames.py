import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.support.buildings import (
    UBC,
    E,
    building,
    changed,
    checks,
    frame_plan,
    irregular_dual,
    rectangle,
    refusal,
    run,
    statuses,
    wall,
)  # fmt: skip
from tests.support.transforms import fingerprint, mapped

PLAIN = {"directions": ["x"], "shear_deformation": False, "stiffness": {"columns": 1, "beams": 1}}
IC, IB = 0.45**4 / 12, 0.3 * 0.6**3 / 12


def portal(columns=None, beam=None, span=6, **analysis):
    data = building(frame_plan([0, span], [0]), unit_weight=0, loads={"P": {"x": [100]}}, analysis=PLAIN | analysis)
    data["storeys"][0]["set"] = {"columns": {"stiffness": {"axial": 1e7}} | (columns or {}), "beams": beam or {}}
    return data


def sway(data):
    return run(data)["cases"]["P"]["displacements"][0][0]


K = IB / 6 / (IC / 3.2)


@pytest.mark.parametrize(
    ("columns", "beam", "factor"),
    [
        ({}, {}, (6 * K + 4) / (24 * (6 * K + 1))),
        ({"base": "pinned"}, {}, (2 * K + 1) / (12 * K)),
        ({}, {"releases": "both"}, 1 / 6),
        ({"releases": "top"}, {}, 1 / 6),
    ],
    ids=["fixed", "pinned", "released beam", "released columns"],
)
def test_portal_frame_sway(columns, beam, factor):
    assert sway(portal(columns, beam)) == approx(factor * 100 * 3.2**3 / (E * IC))


def test_round_and_turned_columns():
    assert sway(portal({"diameter": 0.5}, {"releases": "both"})) == approx(100 * 3.2**3 / (6 * E * np.pi * 0.5**4 / 64))
    turned = portal({"size": [0.3, 0.7], "angle": 90}, {"releases": "both"})
    assert sway(turned) == approx(100 * 3.2**3 / (6 * E * 0.3 * 0.7**3 / 12))


@pytest.mark.parametrize("share", [0.5, 1])
def test_rigid_zones_by_virtual_work(share):
    """On pinned bases the frame is determinate under sway: each column takes 50, and the moment at a joint is 160."""
    column, half = 3.2 - share * 0.6, 3 - share * 0.225
    work = 2 * 50**2 * column**3 / (3 * E * IC) + 2 * (160 / 3) ** 2 * half**3 / (3 * E * IB)
    assert sway(portal({"base": "pinned"}, rigid_zones=share)) == approx(work / 100)


def test_a_beam_drawn_to_the_faces_is_fixed_to_the_columns():
    assert sway(portal(beam={"from": [0.225, 0], "to": [5.775, 0]})) == approx(
        sway(portal(span=6, rigid_zones=0)), rel=0.06
    )
    held = run(portal({"stiffness": 1e7}, {"from": [0.225, 0], "to": [5.775, 0], "live": 20}))
    assert held["gravity"]["live"]["members"]["X0"][0]["local_moment"][0] == approx(-20 * 5.55**2 / 12)


@pytest.mark.parametrize(
    ("releases", "hogging", "sagging"), [("none", 1 / 12, 1 / 24), ("to", 1 / 8, 9 / 128), ("both", 0, 1 / 8)]
)
def test_beam_envelope_under_uniform_load(releases, hogging, sagging):
    data = portal({"stiffness": {"bending": 1e7, "axial": 1e7}}, {"dead": 30, "live": 12, "releases": releases})
    envelope = run(data | {"codes": {"ubc97": UBC | {"Z": 0.075, "rho": 1}}})["envelopes"]["X0"][0]["moment_major"]
    load = (1.4 * 30 + 1.7 * 12) * 36
    assert envelope["max"] == approx(load * sagging, rel=0.015)  # found at twelfths of the span
    assert envelope["min"] == approx(-load * hogging, abs=1e-3)
    assert envelope["max_combination"] == "1.4D + 1.7L"


@pytest.mark.parametrize("zones", [0, 1])
def test_slab_reaches_beams_as_triangles_and_trapezoids(zones):
    data = building(frame_plan([0, 7], [0, 4], live=5), unit_weight=0, analysis={"rigid_zones": zones})
    data["storeys"][0]["set"] = {"columns": {"stiffness": {"bending": 1e7, "axial": 1e7}}}
    members = run(data)["gravity"]["live"]["members"]
    assert members["C00"][0]["axial"] == approx(5 * 28 / 4)
    if not zones:
        assert -members["Y0"][0]["local_shear"][0] == approx(5 * 4 / 2, rel=0.005)
        assert -members["Y0"][0]["local_moment"][0] == approx(5 * 10 * 16 / 96, rel=0.02)
        a = 2 / 7
        assert -members["X0"][0]["local_moment"][0] == approx(10 * 49 / 12 * (1 - 2 * a**2 + a**3), rel=0.02)


def test_an_overhang_that_loads_the_very_ends_of_beams_is_in_their_shears():
    for width, depth in np.random.default_rng(0).uniform(4, 8, (3, 2)).round(2).tolist():
        plan = frame_plan([0, width], [0, depth], live=5)
        plan["slab"]["outline"], main = rectangle(width + 3, depth + 3, -1.5, -1.5), list(plan["beams"])
        plan["beams"]["S"] = {"from": [width / 3, 0], "to": [width / 3, depth], "width": 0.2, "depth": 0.4}
        members = run(building(plan, analysis={"rigid_zones": 0}))["gravity"]["live"]["members"]
        shears = [end["far_end"]["local_shear"][0] - end["local_shear"][0] for name in main for end in members[name]]
        assert sum(shears) == approx(5 * (width + 3) * (depth + 3))


def test_a_beam_carried_by_beams():
    plan = frame_plan([0, 8], [0, 5], live=0)
    plan["beams"]["S"] = {"from": [3, 0], "to": [3, 5], "width": 0.2, "depth": 0.5, "live": 16, "releases": "both"}
    plan["beams"]["X0"]["releases"] = plan["beams"]["X1"]["releases"] = "both"
    members = run(building(plan))["gravity"]["live"]["members"]
    assert [members[name][0]["axial"] for name in ("C00", "C10")] == approx([40 * 5 / 8, 40 * 3 / 8])


def test_a_cantilever_beam_needs_no_torsion():
    data = portal(stiffness={"torsion": 0})
    data["plans"]["typical"]["beams"]["K"] = {"from": "C10", "to": [8, 0], "width": 0.3, "depth": 0.5, "live": 10}
    assert run(data)["gravity"]["live"]["members"]["K"][0]["local_moment"][0] == approx(-20)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"columns": {"base": "pinned"}, "beams": {"releases": "both"}}, "storey 1 can sway along x freely"),
        ({"X0": {"from": [2, 0], "to": [4, 0]}}, "X0 can drop or turn freely"),
        ({"X0": {"to": [4, 0], "releases": "from"}}, "X0 can drop or turn freely"),
        ({"X0": {"to": "C11"}}, "no column named 'C11'"),
    ],
)
def test_faulty_frames_are_refused(change, words):
    data = portal()
    data["storeys"][0]["set"] = change
    assert words in refusal(data)


def test_a_column_standing_on_nothing_is_refused():
    data = building(frame_plan([0, 5, 10], [0, 6]))
    data["storeys"].append({"plan": "typical", "height": 3, "set": {"C10": {"at": [5, 2]}, "Y1": {"from": [5, 2]}}})
    assert run(data)["modes"]  # on a beam
    data["storeys"][0]["omit"] = ["Y1"]
    assert "C10 in storey 2 stands on nothing" in refusal(data)


def test_envelopes_hold_every_combination_and_name_the_governing_one():
    result = run(irregular_dual(3))
    cases = result["cases"] | {name + ", frames alone": case for name, case in result["frames_alone"].items()}

    def axial(combination):
        parts = [(result["gravity"][load], combination[load]) for load in ("dead", "live")]
        parts += [(cases[name], factor) for name, factor in combination["cases"].items()]
        return sum(factor * case["members"]["C22"][1]["axial"] for case, factor in parts)

    governing = max((each for each in result["combinations"] if not each["overstrength"]), key=axial)
    envelope = result["envelopes"]["C22"][1]["axial"]
    assert (envelope["max"], envelope["max_combination"]) == (approx(axial(governing)), governing["name"])


def dual(wall_length, **more):
    plan = frame_plan([0, 6, 12], [0, 6])
    plan["slab"]["outline"] = rectangle(12, 10, 0, -2)
    plan["walls"] = {name: wall(6 - wall_length / 2, y, 6 + wall_length / 2, y) for name, y in [("S", -2), ("N", 8)]}
    return building(plan, 4, codes={"ubc97": UBC}, analysis={"directions": ["x"]}, **more)


@pytest.mark.parametrize(("wall_length", "status"), [(1.0, "pass"), (5.0, "not evaluated")])
def test_dual_system_frames_alone_carry_a_quarter(wall_length, status):
    result = run(dual(wall_length))
    x, columns = result["directions"]["x"], [name for name in result["envelopes"] if name[0] == "C"]

    def in_columns(case):
        return np.sum([[storey["shear"][0] for storey in case["members"][name]] for name in columns], axis=0)

    assert x["frame_share"] == approx(in_columns(result["cases"]["x+"]) / x["shears"])
    assert in_columns(result["frames_alone"]["x+"]) == approx(0.25 * np.array(x["shears"]), rel=1e-4)
    assert [(check["value"], check["status"]) for check in checks(result, "dual.frames")] == [
        (approx(min(x["frame_share"])), status)
    ]
    assert ("frames alone" in result["envelopes"]["C10"][0]["shear_major"]["max_combination"]) == (status != "pass")


def test_frames_that_cannot_stand_alone_fail_unless_the_system_is_walls():
    data = dual(5)
    data["storeys"][0]["set"] = {"columns": {"releases": "both"}}
    assert statuses(run(data), "dual.frames") == {"fail"}
    assert not checks(run(data | {"system": "walls"}), "dual.frames")


def test_frame_redundancy_counts_shared_columns_at_70_per_cent():
    data = building(frame_plan([0, 9, 18], [0, 16]), codes={"ubc97": UBC | {"eccentricity": 0}})
    data["storeys"][0]["set"] = {"beams": {"stiffness": 1e7}, "columns": {"stiffness": {"axial": 1e7}}}
    root_area = (18 * 16) ** 0.5 / 0.3048
    directions = run(data)["directions"]
    assert directions["x"]["rho"] == approx(max(2 - 20 / (1.7 / 6 * root_area), 1))
    assert run(changed(data, codes={"ubc97": UBC | {"eccentricity": 0, "AB": 900}}))["directions"]["x"][
        "rho"
    ] == approx(2 - 20 / (1.7 / 6 * 30 / 0.3048))


@settings(max_examples=4)
@given(st.integers(0, 10_000), st.sampled_from(["static", "spectrum"]))
def test_dual_buildings_are_unchanged_by_mirroring_and_reordering(seed, method):
    data = changed(irregular_dual(seed), analysis={"method": method, "rigid_zones": 0.5})
    other = mapped(data, lambda x, y: (40 - x, y + 3))
    plan = other["plans"]["typical"]
    for kind in ("walls", "columns", "beams"):
        plan[kind] = dict(reversed(plan[kind].items()))
    for column in plan["columns"].values():
        column["angle"] = -column.get("angle", 0)
    before, after = run(data), run(other)
    assert fingerprint(after) == approx(fingerprint(before), rel=1e-5)
    for name, storeys in before["envelopes"].items():
        assert after["envelopes"][name][1]["axial"]["max"] == approx(storeys[1]["axial"]["max"], rel=1e-5, abs=1e-6)
    total = sum(each[0]["axial"] for each in before["gravity"]["live"]["members"].values() if each[0])
    assert total == approx(sum(storey["drawn_weights"]["live"] for storey in before["storeys"]))
