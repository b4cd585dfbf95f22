"""Coupling beams against the closed forms of ACI 318-19 18.6 and 18.10.7. Units are kN, m and MPa."""

import itertools
import json
import math

import ezdxf
import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import UBC, building, changed, checks, door, run, statuses, value, wall
from zilzal._building.members import Material, Wall
from zilzal._building.reinforcement import CouplingBeamReinforcement, parse_bars, parse_spaced_bars
from zilzal._codes.registry import STANDARDS
from zilzal._core.trace import Status
from zilzal._design.coupling_beams import CouplingBeam, design_coupling_beam
from zilzal._design.detailing import coupling_beam_quantities
from zilzal._design.result import GoverningDemand

ACI, SYRIA = "aci318-19", "syria-2012"
CONFINED = {"bars": "3T16", "diagonals": "6T22", "stirrups": "3xT14@125", "cross_ties": "4T14", "side_bars": "4T14"}
PLAIN = {"bars": "3T20", "stirrups": "2xT12@100", "side_bars": "2T12"}


def area(count, diameter):
    return count * math.pi / 4 * (diameter / 1e3) ** 2


def design(steel=(), standard=ACI, span=1.5, depth=1.0, width=0.35, fc=35, fy=420, special=True, **forces):
    """`forces` are V, M, middle and gravity."""
    given = {
        key: (parse_spaced_bars if key == "stirrups" else parse_bars)(text) for key, text in dict(steel).items() if text
    }
    material = Material("C", fc * 1e6, fy * 1e6, fy * 1e6, 25e3, 27e9, 0.2)
    keys = {"thickness": width, "coupling_beam_reinforcement": CouplingBeamReinforcement(**given)}
    member = Wall(name="A", material=material, start=(0, 0), end=(8, 0), **keys)
    shear = forces.get("V", 50)
    acting = (shear, forces.get("M", shear * span / 2), forces.get("middle", 0), forces.get("gravity", 0))
    calculation = STANDARDS[standard]({}, special).calculation
    forces = (1e3 * each for each in acting)
    beam = CouplingBeam("A.L1", 0, "1", member, span, depth, *forces, GoverningDemand("E", None))
    return design_coupling_beam(calculation, beam)


def failed(designed):
    return {check.id.removeprefix("lintel.") for check in designed.checks if check.status is Status.FAIL}


def limit(designed, id):
    return next(check.limit.value for check in designed.checks if check.id == f"lintel.{id}")


@pytest.mark.parametrize("standard", [ACI, SYRIA])
def test_one_hoop_does_not_confine_a_diagonal_beam(standard):
    designed = design({"diagonals": "6T22", "stirrups": "2xT16@125"}, standard, V=680)
    assert failed(designed) == {"cross-ties", "cross-tie-spacing", "leg-spacing"}
    assert designed.calculation("Ash_horizontal") == approx(402e-6, rel=1e-3)
    assert limit(designed, "cross-ties") == approx(891e-6, rel=1e-3)
    assert not failed(design(CONFINED, standard, V=680))


def test_the_second_term_governs_a_thin_beam():
    designed = design(CONFINED, width=0.2, depth=0.6)
    ratio = 0.3 * (0.2 * 0.6 / (0.15 * 0.55) - 1) * 35 / 420
    assert ratio > 0.09 * 35 / 420
    assert limit(designed, "stirrups") == approx(ratio * 0.15 / 0.2)
    assert limit(designed, "cross-ties") == approx(ratio * 0.125 * 0.55)


@pytest.mark.parametrize(
    ("change", "broken"),
    [
        ({"cross_ties": "3T16", "side_bars": "4T16"}, {"cross-tie-spacing"}),
        ({"cross_ties": "4T12"}, {"cross-ties"}),
        ({"stirrups": "2xT14@125"}, {"leg-spacing"}),
        ({"stirrups": "3xT10@125", "cross_ties": "5T14", "side_bars": "5T14"}, {"stirrups"}),
        ({"stirrups": "3xT14@135", "cross_ties": "5T14", "side_bars": "5T14"}, {"stirrup-spacing"}),
        ({"side_bars": "3T14"}, {"held-side-bars"}),
        ({"side_bars": "4T12"}, {"held-diameter"}),
        ({"bars": "2T20"}, {"held-bars"}),
        ({"diagonals": "3T32"}, {"diagonal-count"}),
        ({"diagonals": "4T22"}, {"diagonals", "shear-strength"}),
        ({"diagonals": "12T32"}, {"room"}),
    ],
)
def test_each_rule_of_a_diagonal_beam_fails_alone(change, broken):
    assert failed(design(CONFINED | change, V=600)) == broken


@pytest.mark.parametrize(("fy", "diameters"), [(420, 6), (550, 5), (690, 4)])
def test_hoops_are_closer_round_stronger_bars(fy, diameters):
    assert limit(design(CONFINED, fy=fy), "stirrup-spacing") == approx(diameters * 0.022)


def test_diagonals_give_moment_at_the_ends_but_none_where_they_cross():
    cosine = 1.5 / math.hypot(1.5, 0.75)
    faces = 0.9 * 420e3 * area(3, 16) * 0.88
    ends = faces + 0.9 * 420e3 * area(6, 22) * cosine * 0.75
    assert not failed(design(CONFINED, M=0.99 * ends, middle=0.99 * faces))
    assert failed(design(CONFINED, M=1.01 * ends, middle=1.01 * faces)) == {"bending-strength", "flexure", "mid-span"}


@pytest.mark.parametrize(("standard", "special", "stress"), [(ACI, True, 550), (ACI, False, 420), (SYRIA, True, 420)])
def test_the_stress_counted_in_shear_is_limited(standard, special, stress):
    sine = 0.75 / math.hypot(1.5, 0.75)
    plain, diagonal = (design(steel, standard, fy=550, special=special) for steel in (PLAIN, CONFINED))
    assert limit(plain, "shear-strength") == approx(
        plain.calculation("rho_stirrup") * 0.35 * 0.94 * 0.75 * stress * 1e6
    )
    assert limit(diagonal, "shear-strength") == approx(2 * 0.85 * area(6, 22) * stress * 1e6 * sine)


def test_strength_is_reported_apart_from_the_least_steel():
    designed = design({"bars": "2T20", "stirrups": "2xT6@100"}, span=3.5, V=20)
    assert failed(designed) == {"flexure", "stirrups", "capacity-shear"}
    assert limit(designed, "bending-strength") == approx(0.9 * 420e6 * area(2, 20) * 0.88)
    assert limit(designed, "shear-strength") == approx(0.75 * 420e6 * area(2, 6) * 0.94 / 0.1)


@pytest.mark.parametrize("standard", [ACI, SYRIA])
def test_capacity_shear_is_that_of_both_hinges_and_gravity(standard):
    force = 1.25 * 420e3 * area(3, 20)
    hinges = 2 * force * (0.54 - force / (0.85 * 35e3 * 0.35) / 2) / 3
    spare = 0.75 * 420e3 * area(2, 12) * 0.54 / 0.1 - hinges
    keys = {"standard": standard, "span": 3, "depth": 0.6}
    assert not failed(design(PLAIN, gravity=0.99 * spare, **keys))
    assert failed(design(PLAIN, gravity=1.01 * spare, **keys)) == {"capacity-shear", "stirrups"}
    assert not failed(design(PLAIN, gravity=1.01 * spare, special=False, **keys))


@pytest.mark.parametrize(
    ("change", "width", "broken"),
    [
        ({}, 0.4, set()),
        ({}, 0.41, {"leg-spacing"}),
        ({"bars": "4T18"}, 0.35, {"legs"}),
        ({"bars": "4T18", "stirrups": "3xT10@100"}, 0.35, set()),
        ({"side_bars": "1T10"}, 0.35, {"side-steel"}),
        ({"side_bars": "1T12"}, 0.35, set()),
    ],
)
def test_hoops_and_side_bars_of_a_beam_without_diagonals(change, width, broken):
    assert failed(design(PLAIN | change, span=3, depth=0.6, width=width)) == broken


@pytest.mark.parametrize(("span", "width", "broken"), [(3.2, 0.24, set()), (3.2, 0.23, {"width"}), (3.1, 0.23, set())])
def test_a_slender_beam_needs_the_width_of_a_frame_beam(span, width, broken):
    assert failed(design(span=span, depth=0.8, width=width)) == broken


def test_a_second_row_lowers_the_strength_and_a_third_finds_no_room():
    two, three = (design({"bars": bars}, span=6, depth=0.5, width=0.2) for bars in ("4T16", "7T14"))
    assert limit(two, "bending-strength") == approx(0.9 * 420e6 * area(4, 16) * 0.32)
    assert ("rows" in failed(two), "rows" in failed(three)) == (False, True)


def test_the_syrian_limits_on_steel():
    designed = design(PLAIN, SYRIA, span=3, depth=0.6, fc=20, fy=400, V=20)
    assert limit(designed, "steel-maximum") == approx(0.0166 * 0.35 * 0.54, rel=3e-3)
    assert limit(designed, "flexure") == approx(0.9 / 400 * 0.35 * 0.54)


def test_all_the_steel_is_weighed():
    ties = (area(3, 14) * 0.95 + area(6, 14) * 0.3) * 1.5 / 0.125
    assert coupling_beam_quantities(design(CONFINED))[2:] == approx([7850 * area(8, 14) * 1.5, 7850 * ties])


@pytest.mark.parametrize("seed", range(6))
def test_chosen_steel_fails_only_for_want_of_size_and_is_judged_alike_when_given(seed):
    random = np.random.default_rng(seed)
    for _ in range(25):
        sizes = {"span": random.uniform(0.8, 3), "depth": random.uniform(0.4, 2), "width": random.uniform(0.2, 0.5)}
        shear = random.uniform(100, 3000) * sizes["depth"] * sizes["width"]
        keys = sizes | {"standard": (ACI, SYRIA)[seed % 2], "fc": random.uniform(21, 40), "V": shear}
        chosen = design(**keys)
        assert failed(chosen) <= {"room", "rows", "shear-limit", "steel-maximum", "width"}, keys
        given = design({part: steel and str(steel) for part, steel in chosen.reinforcement.items()}, **keys)
        assert failed(given) == failed(chosen)


def coupled_wall(**keys):
    plan = {"walls": {"A": wall(0, 0, 7.5, 0, 0.35, dead=300, openings=[door(3, 1.5, 2.2)], **keys)}}
    return building(plan, codes={"ubc97": UBC | {"weights": [9000], "rho": 1}}, analysis={"directions": ["x"]})


def test_the_steel_is_reported_drawn_and_can_be_given_back(tmp_path):
    result = zilzal.analyse(zilzal.from_dict(coupled_wall()))
    steel = result.to_dict()["design"]["lintels"]["A.L1"][0]["reinforcement"]
    assert all(steel[part] for part in CONFINED)
    again = run(coupled_wall(lintel_reinforcement=steel))
    assert {check["status"] for check in again["checks"] if check["id"].startswith("lintel.")} == {"pass"}
    assert statuses(run(coupled_wall(lintel_reinforcement=steel | {"cross_ties": "1T8"})), "lintel.cross-ties") == {
        "fail"
    }
    (source := tmp_path / "wall.json").write_text(json.dumps(coupled_wall()))
    zilzal.convert(source, tmp_path / "sheet.dxf")
    texts = {each.dxf.text for each in ezdxf.readfile(tmp_path / "sheet.dxf").modelspace().query("TEXT")}
    assert {f"Cross-ties: {steel['cross_ties']}", f"Each side: {steel['side_bars']}"} <= texts


def test_the_gravity_shear_is_that_of_the_load_on_the_span():
    result = run(changed(coupled_wall(lintel_reinforcement=PLAIN), analysis={"wall_model": "wide-column"}))
    load = 300 / 7.5 + 24 * 0.35 * 1.0
    factor = 1.1 * (1.2 + 0.5 * 0.36 * 1.25)
    assert checks(result, "lintel.capacity-shear")
    steps = result["design"]["lintels"]["A.L1"][0]["steps"]
    assert value(steps, "V_gravity") == approx(factor * load * 1.5 / 2)


@pytest.mark.parametrize(("depth", "spacing"), [(0.2, 0.035), (0.25, 0.045), (0.26, 0.05)])
def test_the_hoops_of_a_very_shallow_beam_are_within_a_quarter_of_its_depth(depth, spacing):
    designed = design(depth=depth, span=1.2, V=5)
    assert (designed.stirrups.spacing, failed(designed)) == (approx(spacing), set())


def test_every_check_of_strength_and_steel_names_its_clause():
    for standard, steel in itertools.product((ACI, SYRIA), (PLAIN, CONFINED)):
        clauses = {check.id: check.clause for check in design(steel, standard).checks}
        assert all(clauses[f"lintel.{id}"] for id in ("flexure", "stirrups", "bending-strength", "shear-strength"))


def test_wide_columns_hide_the_forces_of_a_beam_under_a_solid_wall():
    data = changed(coupled_wall(), analysis={"wall_model": "wide-column"})
    data["storeys"][0]["repeat"] = 2
    data["storeys"].append({"plan": "typical", "height": 3.2, "set": {"A": {"openings": []}}})
    data["codes"]["ubc97"]["weights"] = [1000] * 3
    result = run(data)
    assert [check["storey"] for check in checks(result, "lintel.design")] == ["2"]
    assert [check["storey"] for check in checks(result, "lintel.flexure")] == ["1"]


def test_a_beam_that_is_not_designed_is_reported_once():
    data = coupled_wall()
    data["plans"]["typical"]["walls"]["A"]["openings"] = [door(3, 1.5, 3.05)]
    result = run(data)
    assert (statuses(result, "lintel.design"), checks(result, "clauses")) == ({"not evaluated"}, [])
