import math

import pytest
from pytest import approx

from tests.support.buildings import UBC, box_plan, building, changed, checks, irregular_walls, run, statuses, value
from tests.support.walls import ROOT_FC, STANDARDS, base, design_moment, loaded_wall


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("shear", "axial"), [(30, 20), (60, 200)])
def test_steel_is_found_where_both_ends_yield_in_tension(standard, shear, axial):
    design = base(loaded_wall(standard, shear, axial))
    assert design_moment(standard, axial, design["strength_steel"], 4, 0.25, 0.8) == approx(12 * shear, rel=2e-3)


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("shear", "axial"), [(500, 50), (800, 3000), (1200, 8000), (1000, 13_000)])
@pytest.mark.parametrize(
    "keys", [{}, {"end_columns": {"length": 0.6, "width": 0.4}, "reinforcement": {"vertical": "2xT14@200"}}]
)
def test_the_steel_found_gives_exactly_the_strength_needed(standard, shear, axial, keys):
    design = base(loaded_wall(standard, shear, axial, **keys))
    end = design["end_column"]
    web = 2 * 1.5394 / 0.2 * (4 - 2 * end["length"]) if keys else 0
    strength = design_moment(standard, axial, design["strength_steel"], 4, 0.25, end["length"], end["width"], web)
    assert (design["N"], design["M"]) == approx((axial, 12 * shear))
    assert design["strength_steel"] > 0
    assert strength == approx(12 * shear, rel=0.002)


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("use", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_given_bars_are_checked(standard, use, status):
    strength = design_moment(standard, 1500, 12 * math.pi, 4, 0.25, 0.8)
    result = loaded_wall(standard, use * strength / 12, reinforcement={"ends": "12T20"})
    assert checks(result, "wall.flexure")[0]["limit"] == approx(strength, rel=0.002)
    assert statuses(result, "wall.flexure") == {status}
    assert (base(result)["reinforcement"]["ends"], base(result)["given"]) == ("12T20", ["ends"])


@pytest.mark.parametrize(("use", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_axial_cap(use, status):
    steel = 24e-4 * math.pi
    cap = 0.8 * 0.65 * (850 * 30 * (1 - steel) + 420e3 * steel)
    assert statuses(loaded_wall("aci318-19", 1, use * cap, reinforcement={"ends": "12T20"}), "wall.axial") == {status}


def test_compression_beyond_the_diagram_leaves_no_moment_strength():
    result = loaded_wall("syria-2012", 10, 25_000, reinforcement={"ends": "12T20"})
    assert [(c["limit"], c["status"]) for c in checks(result, "wall.flexure")] == [(0, "fail")]


def test_axial_force_alone_can_set_the_steel():
    design = base(loaded_wall("aci318-19", 1, 16_000))
    assert design["strength_steel"] == approx(1e4 * (16_000 / 0.52 - 25_500) / (420e3 - 25_500) / 2)


@pytest.mark.parametrize(
    ("given", "count", "counted"), [(False, None, False), (True, None, True), (False, True, True), (True, False, False)]
)
def test_when_the_web_mesh_is_counted(given, count, counted):
    keys = {"reinforcement": {"vertical": "2x5T10"}} if given else {}
    design = base(loaded_wall("syria-2012", 700, design={} if count is None else {"count_web_steel": count}, **keys))
    assert design["web_steel_counted"] == counted
    assert (design["strength_steel"] < base(loaded_wall("syria-2012", 700))["strength_steel"] - 5) == counted


@pytest.mark.parametrize(
    ("standard", "ends", "id", "status"),
    [
        ("syria-2012", "16T20", "wall.boundary-ratio", "fail"),  # 2.51 %
        ("syria-2012", "14T20+2T18", "wall.boundary-ratio", "pass"),
        ("aci318-19", "16T25", "wall.boundary-ratio", "pass"),  # 3.93 %
        ("aci318-19", "14T25+2T28", "wall.boundary-ratio", "fail"),
        ("syria-2012", "10T16", "wall.boundary-minimum", "pass"),  # 1.005 %
        ("syria-2012", "8T16+2T14", "wall.boundary-minimum", "fail"),
        ("aci318-19", "12T12", "wall.boundary-minimum", "pass"),  # 0.679 % against 0.5 sqrt(fc) / fy = 0.652 %
        ("aci318-19", "8T14", "wall.boundary-minimum", "fail"),
    ],
)
def test_limits_on_the_end_steel(standard, ends, id, status):
    assert statuses(loaded_wall(standard, 100, reinforcement={"ends": ends}), id) == {status}


@pytest.mark.parametrize(
    ("standard", "keys", "id", "status"),
    [
        ("syria-2012", {"end_columns": {"length": 0.8}}, "wall.end-length", "pass"),
        ("syria-2012", {"end_columns": {"length": 0.81}}, "wall.end-length", "fail"),
        ("syria-2012", {"end_columns": {"length": 0.5}}, "wall.end-length-minimum", "pass"),
        ("syria-2012", {"end_columns": {"length": 0.49}}, "wall.end-length-minimum", "fail"),
        ("syria-2012", {"thickness": 0.2, "storeys": 3}, "wall.thickness", "pass"),
        ("syria-2012", {"thickness": 0.19, "storeys": 3}, "wall.thickness", "fail"),
        ("syria-2012", {"thickness": 0.15, "storeys": 2}, "wall.thickness", "pass"),
        ("syria-2012", {"thickness": 0.14, "storeys": 2}, "wall.thickness", "fail"),
        ("syria-2012", {"reinforcement": {"vertical": "2xT10@200"}}, "wall.vertical-spacing", "pass"),
        ("syria-2012", {"reinforcement": {"vertical": "2xT10@210"}}, "wall.vertical-spacing", "fail"),
        ("syria-2012", {"reinforcement": {"vertical": "2xT8@200"}}, "wall.vertical-steel", "pass"),
        ("syria-2012", {"reinforcement": {"vertical": "2xT8@205"}}, "wall.vertical-steel", "fail"),
        ("syria-2012", {"reinforcement": {"vertical": "2xT8@200"}}, "wall.vertical-diameter", "fail"),
        ("syria-2012", {"reinforcement": {"horizontal": "2xT12@310"}}, "wall.horizontal-spacing", "fail"),
        ("syria-2012", {"reinforcement": {"horizontal": "1xT16@200"}}, "wall.layers", "fail"),
        ("aci318-19", {"reinforcement": {"vertical": "2xT16@450"}}, "wall.vertical-spacing", "pass"),
        ("aci318-19", {"reinforcement": {"vertical": "2xT16@460"}}, "wall.vertical-spacing", "fail"),
        ("aci318-19", {"reinforcement": {"horizontal": "1xT16@200"}}, "wall.layers", "fail"),
        ("aci318-19", {"reinforcement": {"horizontal": "1xT16@200"}, "height": 7.9}, "wall.layers", "pass"),
    ],
)
def test_detailing_limits(standard, keys, id, status):
    assert statuses(loaded_wall(standard, 100, **keys), id) == {status}


SYRIAN_SHEAR_AREA = 0.75 * 0.25 * 0.8 * 4 * 1e3
SYRIAN_CONCRETE = 0.16 * (1 + 0.07 * 1.5) * ROOT_FC


@pytest.mark.parametrize(
    ("stress", "needed"), [(0.99 * SYRIAN_CONCRETE, 0.002), (1.01 * SYRIAN_CONCRETE, None), (2.9, None)]
)
def test_syrian_shear_steel(stress, needed):
    result = loaded_wall("syria-2012", stress * SYRIAN_SHEAR_AREA, height=3)
    assert checks(result, "wall.shear")[0]["limit"] == approx(needed or stress / 420)


def test_a_recalled_provision_is_marked_and_can_be_replaced():
    shear = 2.9 * SYRIAN_SHEAR_AREA
    usual = loaded_wall("syria-2012", shear, height=3)
    replaced = loaded_wall("syria-2012", shear, height=3, provisions={"phi_shear": 0.85, "concrete_share": 0.35})
    assert checks(replaced, "wall.shear")[0]["limit"] == approx((2.9 * 0.75 / 0.85 - 0.35 * SYRIAN_CONCRETE) / 420)
    assert "phi_shear" in {each["symbol"] for each in usual["to_confirm"]} - {
        e["symbol"] for e in replaced["to_confirm"]
    }


@pytest.mark.parametrize(
    ("standard", "most"), [("syria-2012", 0.65 * ROOT_FC * SYRIAN_SHEAR_AREA), ("aci318-19", 0.6 * 660 * ROOT_FC)]
)
@pytest.mark.parametrize(("use", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_greatest_shear(standard, most, use, status):
    assert statuses(loaded_wall(standard, use * most, height=3), "wall.shear-limit") == {status}


@pytest.mark.parametrize(
    ("height", "storeys", "amplifier", "alpha", "phi"),
    [
        (6, 2, 1, 0.25, 0.6),
        (7, 2, 1.5, 0.21, 0.6),
        (8, 4, 1.5 * 1.3, 0.17, 0.75),
        (21, 7, 1.5 * (1.3 + 7 / 30), 0.17, 0.75),
    ],
)
def test_aci_shear_amplification(height, storeys, amplifier, alpha, phi):
    shear = 9000 / height
    result = loaded_wall("aci318-19", shear, height=height, storeys=storeys, provisions={"probable_stress": 1})
    steps = base(result)["steps"]
    assert value(steps, "Ve") == approx(amplifier * shear)
    assert value(steps, "rho_shear") == approx(max(amplifier * shear / phi - 1e3 * alpha * ROOT_FC, 0) / 420e3)


def test_aci_shear_follows_the_probable_moment_up_to_three_times():
    strong = {"ends": "16T25"}
    steps = base(loaded_wall("aci318-19", 900, storeys=4, reinforcement=strong))["steps"]
    assert value(steps, "Ve") == approx(900 * 1.3 * value(steps, "Mpr") / (900 * 12))
    assert value(base(loaded_wall("aci318-19", 200, storeys=4, reinforcement=strong))["steps"], "Ve") == approx(600)


def test_a_squat_aci_wall_has_as_much_vertical_steel_as_horizontal():
    result = loaded_wall("aci318-19", 1900, height=4)
    assert checks(result, "wall.vertical-steel")[0]["limit"] == approx((1900 / 0.6 - 250 * ROOT_FC) / 420e3)


def test_ordinary_walls_take_no_amplification_and_are_barred_in_zone_3():
    result = loaded_wall("aci318-19", 700, storeys=4, design={"ductility": "ordinary"})
    assert value(base(result)["steps"], "Ve") == approx(700)
    assert statuses(result, "wall.ductility") == {"fail"}


@pytest.mark.parametrize(("stress", "confined"), [(0.199, False), (0.201, True)])
def test_aci_stress_method_for_squat_walls(stress, confined):
    shear = (stress * 30e3 - 1500) * (0.25 * 16 / 6) / 6
    assert base(loaded_wall("aci318-19", shear, height=6))["confined"] == confined


@pytest.mark.parametrize(("axial", "confined"), [(3500, False), (5500, True)])
def test_aci_displacement_method_confines_only_the_hinge(axial, confined):
    """The drift is under 0.005, so the limit on c is 4 / (600 x 0.0075) = 0.89 m; c is near N / (0.85 fc beta1 t)."""
    result = loaded_wall("aci318-19", 300, axial, storeys=4)
    assert value(base(result)["steps"], "c_limit") == approx(4 / 4.5)
    assert [base(result, storey)["confined"] for storey in range(4)] == [confined, confined, False, False]


@pytest.mark.parametrize(("axial", "height", "confined"), [(2990, 11.9, False), (3010, 11.9, True), (2990, 12.1, True)])
def test_syrian_confinement(axial, height, confined):
    assert base(loaded_wall("syria-2012", 300, axial, height=height))["confined"] == confined


@pytest.mark.parametrize(("ties", "status"), [("7xT10@110", "pass"), ("7xT10@116", "fail")])
def test_given_ties_are_checked(ties, status):
    """0.09 x 30 / 420 x 750 mm of core asks for 4.82 mm2 per mm of height."""
    result = loaded_wall("syria-2012", 300, 4000, reinforcement={"ends": "14T20", "ties": ties})
    assert statuses(result, "wall.confinement") == {status}


def test_bars_that_cannot_fit_fail():
    result = loaded_wall("aci318-19", 20, 100, height=3, length=0.24)
    assert base(result)["reinforcement"]["ends"] is None
    assert base(result)["status"] == "fail"


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("seed", range(3))
def test_chosen_steel_passes_when_written_back_into_the_file(standard, seed):
    data = changed(irregular_walls(seed), design={"standard": standard, "count_web_steel": True})
    data["codes"]["ubc97"] |= {"Z": 0.15, "soil": "SB"}
    data["storeys"] = [s | {"repeat": 1} for s in data["storeys"] for _ in range(s.get("repeat", 1))]
    designed = run(data)
    for name, storeys in designed["design"]["walls"].items():
        for storey, design in zip(data["storeys"], storeys, strict=True):
            if design:
                assert design["provided_steel"] >= design["boundary_steel"]
                steel = {"reinforcement": design["reinforcement"] | {"tied_length": design["tied_length"]}}
                storey["set"] = storey.get("set", {}) | {name: storey.get("set", {}).get(name, {}) | steel}
    by_steel = (
        "flexure biaxial shear shear-strength sliding vertical-steel boundary-minimum confinement tie-spacing tie-legs "
        "tie-legs-across hoop-length confined-length web-ties"
    )
    ids = {f"wall.{each}" for each in by_steel.split()}
    too_thin = {(c["subject"], c["storey"]) for c in checks(designed, "wall.shear-limit") if c["status"] == "fail"}
    failed = [c for c in run(data)["checks"] if c["id"] in ids and c["status"] != "pass"]
    assert {(c["id"], c["subject"], c["storey"]) for c in failed} == {("wall.shear-strength", *at) for at in too_thin}


def test_the_governing_case_is_the_one_that_moves_the_mass_towards_the_wall():
    walls = run(building(box_plan(), 6, codes={"syria-2012-ubc": UBC}))["design"]["walls"]
    assert {name: storeys[0]["case"] for name, storeys in walls.items()} == {"S": "x-", "N": "x+", "W": "y-", "E": "y+"}
    assert walls["E"][0]["combination"] == "1.1(0.9D - Ev + E[y+])"
