"""Ties, wall piers, sliding, shear strength and the limits on materials."""

import math

import pytest
from pytest import approx

from tests.support.buildings import building, checks, door, rectangle, run, statuses, value, wall
from tests.support.walls import ASCE, ROOT_FC, STANDARDS, base, four_walls, loaded_wall

BOTH_SIDES = [(0.99, "pass"), (1.01, "fail")]
T10 = 78.54e-6
ORDINARY = {"ductility": "ordinary"}


@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
@pytest.mark.parametrize(("fy", "counted"), [(420, 420), (550, 420)])
def test_aci_shear_strength_stands_apart_from_minimum_steel_and_caps_the_yield_stress(use, status, fy, counted):
    strength = 0.75 * 1e3 * (0.25 * ROOT_FC + 2 * T10 / 0.3 / 0.25 * counted)
    keys = {"height": 4, "design": ORDINARY, "material": {"fy": fy}, "reinforcement": {"horizontal": "2xT10@300"}}
    result = loaded_wall("aci318-19", use * strength, **keys)
    (check,) = checks(result, "wall.shear-strength")
    assert (check["value"], check["limit"], check["status"]) == (approx(use * strength), approx(strength, 1e-4), status)
    assert statuses(result, "wall.shear") == {"fail"}  # 0.21 % against the minimum of 0.25 %


@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
def test_syrian_shear_strength_caps_the_yield_stress(use, status):
    strength = 0.75 * 2 * T10 / 0.15 * 420e3 * 0.8 * 4
    keys = {"height": 3, "material": {"fy": 500}, "reinforcement": {"horizontal": "2xT10@150"}}
    assert statuses(loaded_wall("syria-2012", use * strength, **keys), "wall.shear-strength") == {status}


@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
@pytest.mark.parametrize(
    ("standard", "design", "factor"),
    [("aci318-19", {}, 0.6), ("aci318-19", ORDINARY, 0.75 * 0.6), ("syria-2012", {}, 0.75)],
)
def test_sliding(use, status, standard, design, factor):
    steel = 8 * 113.1e-6 + 2 * T10 / 0.2 * 2.4
    strength = factor * (steel * 420e3 + 100)
    keys = {"height": 2, "design": design, "material": {"fy": 500}}
    result = loaded_wall(standard, use * strength, 100, reinforcement={"ends": "4T12", "vertical": "2xT10@200"}, **keys)
    assert statuses(result, "wall.sliding") == {status}


@pytest.mark.parametrize("given", [{}, {"vertical": "2xT10@200"}])
def test_chosen_steel_is_enough_against_sliding(given):
    """So squat a wall needs little for bending."""
    result = loaded_wall("syria-2012", 2100, 10, height=1, reinforcement=given)
    (check,) = checks(result, "wall.sliding")
    assert 2100 <= check["limit"] < 1.25 * 2100


@pytest.mark.parametrize(
    ("standard", "design", "material", "id", "status"),
    [
        ("aci318-19", {}, {"fc": 21}, "wall.concrete", "pass"),
        ("aci318-19", {}, {"fc": 20.9}, "wall.concrete", "fail"),
        ("aci318-19", {}, {"fc": 35, "fy": 690}, "wall.concrete", "pass"),
        ("aci318-19", {}, {"fc": 34, "fy": 690}, "wall.concrete", "fail"),
        ("aci318-19", ORDINARY, {"fc": 17}, "wall.concrete", "pass"),
        ("aci318-19", ORDINARY, {"fc": 16.9}, "wall.concrete", "fail"),
        ("syria-2012", {}, {"fc": 17}, "wall.concrete", "pass"),
        ("syria-2012", {}, {"fc": 16}, "wall.concrete", "fail"),
        ("aci318-19", {}, {"fy": 690}, "wall.steel-grade", "pass"),
        ("aci318-19", {}, {"fy": 700}, "wall.steel-grade", "fail"),
        ("syria-2012", {}, {"fy": 550}, "wall.steel-grade", "pass"),
        ("syria-2012", {}, {"fy": 560}, "wall.steel-grade", "fail"),
    ],
)
def test_limits_on_materials(standard, design, material, id, status):
    assert statuses(loaded_wall(standard, 100, design=design, material=material), id) == {status}


@pytest.mark.parametrize(("bars", "status"), [("2x#5@18in", "pass"), ("2xT16@18in", "pass"), ("2x#5@18.5in", "fail")])
def test_the_inch_pound_edition_allows_eighteen_inches(bars, status):
    assert statuses(loaded_wall("aci318-19", 100, reinforcement={"vertical": bars}), "wall.vertical-spacing") == {
        status
    }


@pytest.mark.parametrize(("fy", "near", "far"), [(420, 0.15, 0.2), (550, 0.15, 0.15), (690, 0.128, 0.15)])
def test_spacing_of_ties_on_heavy_end_steel_follows_the_grade(fy, near, far):
    result = run(four_walls(6, fy=fy, reinforcement={"ends": "12T32"}, end_columns={"length": 1.0}, dead=50, live=0))
    spacing = [check["limit"] for check in checks(result, "wall.tie-spacing", "A")]
    assert not any(each["confined"] for each in result["design"]["walls"]["A"][3:])
    assert spacing[-1] == approx(far)
    assert spacing[0] <= near + 1e-9


def confined_wall(thickness=0.35, standard="aci318-19", **steel):
    return loaded_wall(standard, 600, 9000, storeys=4, thickness=thickness, reinforcement=steel)


@pytest.mark.parametrize(("thickness", "legs"), [(0.25, 2), (0.35, 3), (0.6, 3), (0.9, 4)])
def test_bars_across_the_end_are_held_at_two_thirds_of_its_width(thickness, legs):
    result = loaded_wall("aci318-19", 600, 26e3 * thickness, storeys=4, length=6, thickness=thickness)
    (check,) = checks(result, "wall.tie-legs-across", storey="1")
    assert base(result)["legs_along"] == legs
    assert (check["limit"], check["status"]) == (approx(min(0.35, 2 * thickness / 3)), "pass")


@pytest.mark.parametrize(("legs", "spacing", "status"), [(2, 0.248, "fail"), (3, 0.124, "pass")])
def test_given_legs_along_the_wall_are_checked(legs, spacing, status):
    (check,) = checks(confined_wall(ends="14T32", legs_along=legs), "wall.tie-legs-across", storey="1")
    assert (check["value"], check["status"]) == (approx(spacing), status)


@pytest.mark.parametrize(("standard", "longest"), [("aci318-19", 0.7), ("syria-2012", 0.9)])
def test_long_boundary_elements_get_overlapping_hoops(standard, longest):
    design = base(confined_wall(standard=standard, ends="20T20", tied_length=1.5, ties="11xT12@100"))
    hoops = design["hoops"]
    assert hoops["length"] <= longest
    assert hoops["count"] * hoops["length"] - (hoops["count"] - 1) * 0.145 >= 1.45 - 1e-9


def test_a_leg_with_no_bar_to_hold_does_not_count():
    assert statuses(confined_wall(ends="4T32", ties="9xT12@100"), "wall.tie-legs", storey="1") == {"fail"}


@pytest.mark.parametrize(("ties", "status"), [("T10@300", "pass"), ("T10@310", "fail")])
def test_web_bars_in_the_hinge_region_need_cross_ties(ties, status):
    result = confined_wall(web_ties=ties)
    assert statuses(result, "wall.web-ties", storey="1") == {status}
    assert base(confined_wall())["reinforcement"]["web_ties"].endswith("@300")
    assert "web_ties" not in base(loaded_wall("aci318-19", 100))["reinforcement"]


@pytest.mark.parametrize(
    ("standard", "ends", "ties", "status"),
    [
        ("aci318-19", "14T25", "7xT10@100", "pass"),
        ("aci318-19", "14T25", "7xT8@100", "fail"),
        ("syria-2012", "14T22", "7xT8@100", "pass"),
        ("syria-2012", "14T25", "7xT8@100", "fail"),
    ],
)
def test_diameter_of_ties(standard, ends, ties, status):
    assert statuses(confined_wall(standard=standard, ends=ends, ties=ties), "wall.tie-diameter") == {status}


@pytest.mark.parametrize(("end", "status"), [(0.5, "fail"), (1.9, "pass")])
def test_a_thin_web_within_the_confined_length_is_too_narrow(end, status):
    keys = {"storeys": 3, "thickness": 0.2, "end_columns": {"length": end, "width": 0.4}}
    assert statuses(loaded_wall("aci318-19", 300, 12_000, **keys), "wall.confined-width", storey="1") == {status}


def with_pier(standard, length, height=2.7, model="auto", **steel):
    pierced = {"openings": [door(length, 1.5, height)], "reinforcement": steel}
    lines = {"A": (3, 0, 13, 0), "B": (3, 12, 13, 12), "C": (0, 3, 0, 9), "D": (16, 3, 16, 9)}
    walls = {name: wall(*line, 0.3, **(pierced if name in "AB" else {})) for name, line in lines.items()}
    plan = {"slab": {"outline": rectangle(16, 12), "dead": 7, "live": 2}, "walls": walls}
    options = {"design": {"standard": standard}, "analysis": {"wall_model": model}}
    return run(building(plan, 3, 3.6, codes={"asce7-16": ASCE}, **options))


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(
    ("length", "height", "model", "is_pier"),
    [
        (1.3, 2.7, "auto", True),
        (1.3, 2.55, "auto", False),
        (1.3, 2.55, "wide-column", False),
        (1.65, 3.35, "auto", True),
    ],
)
def test_a_wall_pier_gets_hoops_at_150_mm(standard, length, height, model, is_pier):
    result = with_pier(standard, length, height, model)
    pier = result["design"]["piers"]["A.P1"][0]
    assert pier["wall_pier"] == is_pier
    assert statuses(result, "wall.pier-hoops", "A.P1") == ({"pass"} if is_pier else set())
    assert not result["design"]["piers"]["A.P2"][0]["wall_pier"]


@pytest.mark.parametrize(("length", "is_pier"), [(1.5, True), (1.51, False)])
def test_a_wall_pier_is_at_most_six_thicknesses_long(length, is_pier):
    assert base(loaded_wall("aci318-19", 20, 100, height=3.2, length=length))["wall_pier"] == is_pier


@pytest.mark.parametrize(("bars", "status"), [("2xT12@150", "pass"), ("2xT12@160", "fail")])
def test_given_hoops_of_a_wall_pier(bars, status):
    assert statuses(with_pier("aci318-19", 1.3, horizontal=bars), "wall.pier-hoops") == {status}


@pytest.mark.parametrize("shear", [10, 150])
def test_a_syrian_wall_pier_is_designed_for_both_ends_yielding_up_to_omega0(shear):
    steps = base(loaded_wall("syria-2012", shear, 100, height=3, length=1.4))["steps"]
    assert value(steps, "Ve") == approx(min(2.8 * shear, 2 * value(steps, "Mpr_own") / 3))


@pytest.mark.parametrize(("share", "open"), [(0.29, False), (0.31, True)])
def test_the_shortest_aci_piers_follow_the_rules_for_columns(share, open):
    result = loaded_wall("aci318-19", 20, share * 0.4 * 30e3, height=3, length=1, thickness=0.4)
    design = base(result)
    assert (design["confined"], design["tied_length"]) == (True, approx(0.5))
    assert design["provided_steel"] >= 0.01 * 4000 / 2
    assert checks(result, "wall.tie-spacing")[0]["limit"] <= 0.1 + 1e-9
    assert value(design["steps"], "Ve") == approx(2 * value(design["steps"], "Mpr_own") / 3)
    assert statuses(result, "wall.as-column") == ({"not evaluated"} if open else set())


def test_the_squash_load_counts_no_more_than_550_mpa():
    steel = 24e-4 * math.pi
    result = loaded_wall("aci318-19", 1, material={"fy": 690}, reinforcement={"ends": "12T20"})
    assert checks(result, "wall.axial")[0]["limit"] == approx(0.52 * (850 * 30 * (1 - steel) + 550e3 * steel))
