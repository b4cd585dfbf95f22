"""SNiP's weight, systems and limits; Japan's limits; and what the codes without design rules share."""

import math

import pytest
from pytest import approx

from tests.support.buildings import UBC, G, box_plan, building, checks, frame_plan, run, springs, statuses, wall
from tests.support.plans import placed

SNIP = {"A": 0.2, "K1": 0.25, "soil": "II"}
JAPAN = {"Z": 1, "C0": 1, "soil": 2}
EC8 = {"ag": 0.1, "soil": "B", "spectrum": 1, "I": 1, "q": 1.5}
ASCE = {"SDS": 0.3, "SD1": 0.2, "S1": 0.2, "I": 1.5, "R": 5, "Cd": 5, "TL": 8}


def snip(data, **given):
    return run(data | {"codes": {"snip-ii-7-81": SNIP | given}})


def nine_storeys(system):
    return springs([1000] * 9, [6e5] * 9, system=system)


def test_snip_weighs_design_loads():
    data = building(box_plan(), unit_weight=0)
    assert snip(data)["weight"] == approx(240 * (0.9 * 1.1 * 8 + 0.5 * 1.3 * 2))
    assert snip(data, gravity_dead=1.2, live_combination=0.8)["weight"] == approx(240 * (0.9 * 1.2 * 8 + 0.8 * 1.3 * 2))


@pytest.mark.parametrize(
    ("kind", "named", "K2", "status"),
    [
        ("dual", {}, 1.4, "pass"),
        ("walls", {}, 1.2, "pass"),
        ("walls", {"system": "walls-over-frames"}, 1.5, "pass"),
        ("dual", {"system": "monolithic-walls"}, 1.2, "fail"),
        ("dual", {"K2": 1.39}, 1.39, "fail"),
        ("dual", {"K2": 1.4}, 1.4, "pass"),
    ],
)
def test_k2_is_held_to_the_system(kind, named, K2, status):
    result = snip(nine_storeys(kind), **named)
    unit = snip(nine_storeys(kind), K2=1)["directions"]["x"]["base_shear"]
    assert result["directions"]["x"]["base_shear"] == approx(K2 * unit)
    assert statuses(result, "system.K2") == {status}


def test_walls_on_a_storey_of_columns_take_the_greatest_k2():
    frames = frame_plan([0, 6, 12], [0, 6])
    data = building(frames)
    data["plans"]["upper"] = frames | {"walls": {"A": wall(0, 0, 6, 0), "B": wall(0, 6, 6, 6)}}
    data["storeys"].append({"plan": "upper", "height": 3, "repeat": 2})
    assert [check["value"] for check in checks(snip(data), "system.K2")] == [1.5]
    assert statuses(snip(data, K2=1), "system.K2") == {"fail"}


@pytest.mark.parametrize(("height", "Kpsi"), [(4.5, 1), (6, 1.25), (7.8, 1.5)])
def test_slender_columns_of_a_bare_frame_raise_the_damping_factor(height, Kpsi):
    (check,) = checks(snip(building(frame_plan([0, 6], [0, 6], column=(0.3, 0.3)), height=height)), "system.Kpsi")
    assert check["value"] == approx(Kpsi)


@pytest.mark.parametrize(
    ("A", "storeys", "height", "found"),
    [
        (0.1, 14, 3.2, {"pass"}),
        (0.2, 12, 3.25, {"pass"}),
        (0.2, 12, 3.26, {"pass", "fail"}),
        (0.4, 10, 3, {"pass", "fail"}),
    ],
)
def test_the_height_of_large_panel_buildings(A, storeys, height, found):
    data = springs([900] * storeys, [9e5] * storeys, height)
    assert statuses(snip(data, A=A, system="large-panel"), "system.height") == found


@pytest.mark.parametrize(
    ("width", "system", "status"),
    [
        (150, "monolithic-walls", "pass"),
        (151, "monolithic-walls", "fail"),
        (80, "large-panel", "pass"),
        (81, "large-panel", "fail"),
    ],
)
def test_the_length_between_joints_is_that_of_the_plan_however_it_is_turned(width, system, status):
    assert statuses(snip(placed(building(box_plan(width)), 45, False), system=system), "system.length") == {status}


@pytest.mark.parametrize(("width", "twists"), [(29.9, False), (30.1, True)])
def test_accidental_torsion_begins_at_30_m_however_the_plan_is_turned(width, twists):
    result = snip(placed(building(box_plan(width)), 45, False))
    assert (abs(result["cases"]["y+"]["displacements"][0][2]) > 1e-9) == twists


@pytest.mark.parametrize(("storeys", "found"), [(16, set()), (17, {"not evaluated"})])
def test_a_tall_building_needs_a_response_history(storeys, found):
    assert statuses(snip(springs([900] * storeys, [9e5] * storeys)), "code.response-history") == found


def test_fewer_modes_than_the_code_needs_are_not_used():
    data = springs([800] * 6, [6e4] * 6)
    result = snip(data | {"analysis": {"modes": 2}})
    assert result["directions"]["x"]["base_shear"] == approx(snip(data)["directions"]["x"]["base_shear"])
    assert any("needs the first 6 modes" in str(warning) for warning in result["warnings"])


@pytest.mark.parametrize(("C0", "status"), [(0.2, "pass"), (0.19, "fail")])
def test_japan_has_a_minimum_shear_coefficient(C0, status):
    assert statuses(run(springs([900], codes={"japan-bsl": JAPAN | {"C0": C0}})), "shear-coefficient") == {status}


def test_a_turned_plan_does_not_hide_japan_s_eccentricity():
    plan = box_plan()
    plan["walls"]["E"] = wall(16.5, 3.5, 16.5, 8.5)
    data = building(plan, codes={"japan-bsl": JAPAN})
    square, turned = (checks(run(each), "eccentricity-ratio") for each in (data, placed(data, 40, False)))
    (worst,) = (check for check in square if check["status"] == "fail")
    assert max(check["value"] for check in turned) == approx(worst["value"])


@pytest.mark.parametrize("standard", ["aci318-19", "syria-2012"])
@pytest.mark.parametrize(("code", "given"), [("ec8", EC8), ("snip-ii-7-81", SNIP), ("japan-bsl", JAPAN)])
def test_walls_designed_to_another_standard_do_not_pass(code, given, standard):
    result = run(building(box_plan(length=8, thickness=0.3), 2, codes={code: given}, design={"standard": standard}))
    assert result["design"]["walls"]
    assert (statuses(result, "code.walls"), result["verdict"]) == ({"not evaluated"}, "incomplete")


@pytest.mark.parametrize(
    ("code", "given", "factor"),
    [
        ("ubc97", UBC, 1.25 / 4.5),
        ("syria-2012-ubc", UBC, 1.25 / 4.5),
        ("ubc94", {"Z": 0.2, "I": 1.25, "S": 1, "Rw": 6}, 1.25 / 6),
        ("asce7-10", ASCE, 1.5 / 5),
        ("asce7-16", ASCE, 1.5 / 5),
        ("syria-2012-ibc", ASCE, 1.5 / 5),
        ("ec8", EC8 | {"I": 1.4, "q": 3}, 1.4 / 3),
        ("snip-ii-7-81", SNIP | {"K2": 1.3, "Kpsi": 1.2}, 0.25 * 1.3 * 1.2),
    ],
)
def test_every_code_applies_its_factors_to_the_user_s_spectrum(code, given, factor):
    analysis = {"method": "spectrum", "spectrum": [[0, 2], [4, 2]]}
    data = springs([1000], [1000 / G * (2 * math.pi / 0.3) ** 2], codes={code: given}, analysis=analysis)
    assert run(data)["directions"]["x"]["base_shear"] == approx(2000 * factor)


@pytest.mark.parametrize(
    ("code", "given", "static"),
    [("japan-bsl", JAPAN, 1000), ("syria-1995", {"Z": 0.3, "I": 1.5, "K": 1.33, "S": 1.2, "T": 0.1}, 86.184)],
)
def test_a_code_with_no_spectrum_scales_the_user_s_to_its_static_shear(code, given, static):
    analysis = {"method": "spectrum", "spectrum": [[0, 0.01], [4, 0.01]]}
    result = run(springs([1000], [1e5], codes={code: given}, analysis=analysis))
    assert result["directions"]["x"]["base_shear"] == approx(static)


@pytest.mark.parametrize(
    ("code", "given", "answer"),
    [("ec8", EC8, "live_share"), ("snip-ii-7-81", SNIP, "live_combination"), ("japan-bsl", JAPAN, "live_share")],
)
def test_a_heavy_live_load_raises_the_question_of_storage(code, given, answer):
    def found(live, **more):
        return statuses(run(building(box_plan(live=live), codes={code: given | more})), "weight.storage")

    assert found(4.9) == {"not evaluated"}
    assert found(4.8) == found(12, **{answer: 0.8}) == set()
