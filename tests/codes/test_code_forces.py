"""The codes other than UBC 97, each limit from both sides."""

import math

import pytest
from pytest import approx

import zilzal
from tests.support.buildings import (
    G,
    box_plan,
    building,
    changed,
    checks,
    example,
    rectangle,
    refusal,
    run,
    springs,
    statuses,
    step,
    value,
    wall,
)
from zilzal._codes.registry import CODES
from zilzal._mechanics.solver import Condensation

PARAMETERS = {
    "asce7-10": {"SDS": 0.8, "SD1": 0.5, "S1": 0.4, "I": 1, "R": 5, "Cd": 4.5, "TL": 4},
    "syria-1995": {"Z": 0.3, "I": 1.25, "K": 1.33, "S": 1.2, "D": 16},
    "ubc94": {"Z": 0.4, "I": 1.25, "S": 1.2, "Rw": 6},
    "ec8": {"ag": 0.25, "soil": "C", "spectrum": 1, "I": 1.2, "q": 3},
    "snip-ii-7-81": {"A": 0.2, "K1": 0.25, "K2": 1.3, "Kpsi": 1.2, "soil": "II"},
    "japan-bsl": {"Z": 0.9, "C0": 0.2, "soil": 2},
}
PARAMETERS |= dict.fromkeys(("asce7-16", "syria-2012-ibc"), PARAMETERS["asce7-10"])
WEIGHTS = (1000, 900, 800)


def under(code, data=None, **parameters):
    given = {key: each for key, each in (PARAMETERS[code] | parameters).items() if each is not None}
    return run((data or springs(WEIGHTS)) | {"codes": {code: given}})


def along_x(code, data=None, **parameters):
    return under(code, data, **parameters)["directions"]["x"]


def one_mass(period, weight=2000, height=3.0, **more):
    return springs([weight], [weight / G * (2 * math.pi / period) ** 2], height, **more)


@pytest.mark.parametrize("code", CODES)
def test_a_missing_parameter_lists_every_symbol_with_its_meaning(code):
    message = refusal(one_mass(0.5, codes={code: {}}))
    required = [rule for rule in CODES[code].provisions.values() if rule.required]
    assert len(required) >= 3
    assert all(f"{rule.symbol}: {rule.meaning}" in message for rule in required)


@pytest.mark.parametrize(
    ("code", "dead", "live"),
    [
        ("asce7-16", 1, 0),
        ("syria-1995", 1, 0.25),
        ("ubc94", 1, 0),
        ("ec8", 1, 0.3),
        ("snip-ii-7-81", 0.9 * 1.1, 0.5 * 1.3),
        ("japan-bsl", 1, 1 / 3),
    ],
)
def test_each_code_has_its_own_seismic_weight(code, dead, live):
    assert under(code, building(box_plan(), unit_weight=0))["weight"] == approx(240 * (8 * dead + 2 * live))


@pytest.mark.parametrize(
    ("parameters", "Cs"),
    [
        ({"T": 0.62}, 0.8 / 5),
        ({"T": 0.63, "I": 1.25}, 0.5 * 1.25 / (5 * 0.63)),
        ({"T": 2.8}, 0.5 / (5 * 2.8)),
        ({"T": 2.9}, 0.044 * 0.8),
        ({"T": 3.9, "R": 2, "SDS": 0.6}, 0.5 / (2 * 3.9)),
        ({"T": 4.1, "R": 2, "SDS": 0.6}, 0.5 * 4 / (2 * 4.1**2)),
        ({"T": 3.9, "SDS": 0.2, "SD1": 0.1}, 0.01),
        ({"T": 2.5, "S1": 0.59}, 0.04),
        ({"T": 2.5, "S1": 0.6}, 0.06),
    ],
)
def test_asce_bounds(parameters, Cs):
    assert along_x("asce7-10", **parameters)["base_shear"] == approx(2700 * Cs)


@pytest.mark.parametrize(("T", "k"), [(0.4, 1), (1.1, 1.3), (2.7, 2)])
def test_asce_distribution(T, k):
    x = along_x("asce7-16", T=T)
    shape = [weight * level**k for weight, level in zip(WEIGHTS, (3, 6, 9), strict=True)]
    assert (x["forces"], x["top_force"]) == (approx([x["base_shear"] * each / sum(shape) for each in shape]), 0)


@pytest.mark.parametrize(("SD1", "Cu"), [(0.05, 1.7), (0.125, 1.65), (0.25, 1.45), (0.5, 1.4)])
@pytest.mark.parametrize(("system", "Ta"), [("frames", 0.0466 * 9**0.9), ("dual", 0.0488 * 9**0.75)])
def test_asce_period_cap(SD1, Cu, system, Ta):
    period = along_x("asce7-10", springs(WEIGHTS, system=system), SD1=SD1, computed_period=2)["period"]
    assert (period["approximate"], period["design"], period["drift"]) == approx((Ta, Cu * Ta, 2))


@pytest.mark.parametrize(
    ("code", "Cs"), [("asce7-10", 0.5 / 17.5), ("asce7-16", 0.5 / 17.5), ("syria-2012-ibc", 0.044 * 0.8)]
)
def test_asce_minimum_is_waived_for_drift_after_2005(code, Cs):
    assert along_x(code, computed_period=3.5)["drift_base_shear"] == approx(2700 * Cs)


@pytest.mark.parametrize(
    ("SDS", "SD1", "S1", "I", "category"),
    [
        (0.166, 0.066, 0.1, 1, "A"),
        (0.167, 0.05, 0.1, 1, "B"),
        (0.167, 0.05, 0.1, 1.5, "C"),
        (0.32, 0.133, 0.1, 1, "C"),
        (0.49, 0.19, 0.1, 1.25, "C"),
        (0.5, 0.1, 0.1, 1, "D"),
        (0.3, 0.2, 0.74, 1, "D"),
        (1, 1, 0.75, 1.25, "E"),
        (1, 1, 0.75, 1.5, "F"),
    ],
)
def test_asce_design_category(SDS, SD1, S1, I, category):
    result = under("asce7-10", building(box_plan()), SDS=SDS, SD1=SD1, S1=S1, I=I)
    assert f"Seismic design category {category}." in result["notes"]
    assert result["directions"]["x"]["rho"] == (1.3 if category >= "D" else 1)


@pytest.mark.parametrize(
    ("I", "system", "ratio"),
    [(1, "walls", 0.02), (1.25, "walls", 0.015), (1.5, "dual", 0.01), (1, "frames", 0.02 / 1.3)],
)
def test_asce_drift(I, system, ratio):
    storey = under("asce7-16", one_mass(0.3, system=system), I=I)["drifts"]["x+"][0]
    assert (storey["inelastic"], storey["limit"]) == approx((4.5 / I * storey["elastic"], 3 * ratio))


@pytest.mark.parametrize(("theta", "status"), [(0.11, "pass"), (0.112, "fail")])
def test_asce_greatest_stability_ratio(theta, status):
    data = springs([2000], [2000 / (3 * theta)], analysis={"p_delta": True})
    assert statuses(under("asce7-10", data), "stability.limit") == {status}


def test_asce_combinations_have_no_concrete_factor():
    found = {
        (c["dead"], c["live"], *map(abs, c["cases"].values()))
        for c in under("asce7-16", building(box_plan()))["combinations"]
    }
    assert sorted(found) == [approx(row) for row in [(0.74, 0, 1.3), (1.2, 1.6), (1.36, 0.5, 1.3), (1.4, 0)]]


def twisting(storeys=3):
    plan = box_plan()
    plan["walls"]["E"] = wall(20, 4.25, 20, 7.75)
    return building(plan, storeys)


@pytest.mark.parametrize(("SDS", "SD1", "amplified"), [(0.3, 0.1, False), (0.4, 0.1, True)])
def test_asce_amplifies_torsion_from_category_c(SDS, SD1, amplified):
    assert (under("asce7-10", twisting(), SDS=SDS, SD1=SD1)["directions"]["y"]["torsion"]["Ax"][-1] > 1) == amplified


@pytest.mark.parametrize(
    ("code", "data", "parameters", "id", "status"),
    [
        ("asce7-10", twisting(2), {}, "method", "pass"),
        ("asce7-10", twisting(3), {}, "method", "fail"),
        ("asce7-10", twisting(3), {"SDS": 0.4, "SD1": 0.15}, "method", "pass"),
        ("asce7-10", building(box_plan(), 15), {"T": 2.2}, "method", "pass"),
        ("asce7-10", building(box_plan(), 16), {"T": 2.18}, "method", "pass"),
        ("asce7-10", building(box_plan(), 16), {"T": 2.2}, "method", "fail"),
        ("syria-2012-ibc", building(box_plan(), 15), {"T": 2.2}, "method", "fail"),
        ("asce7-10", twisting(), {"S1": 0.8, "extreme_torsion": 1.25}, "system.irregularity", "fail"),
        ("asce7-10", twisting(), {"S1": 0.7, "extreme_torsion": 1.25}, "system.irregularity", "pass"),
        ("asce7-10", building(box_plan(), 15), {}, "system.height", "pass"),
        ("asce7-10", building(box_plan(), 16), {}, "system.height", "fail"),
        ("ec8", building(box_plan(), 3), {"T": 2.0}, "method", "pass"),
        ("ec8", building(box_plan(), 3), {"T": 2.01}, "method", "fail"),
        ("ec8", building(box_plan(), 3), {"T": 1.01, "spectrum": 2}, "method", "fail"),
        ("ec8", springs([900] * 4, [5e4, 1e5, 1e5, 1e5]), {}, "method", "fail"),
        ("japan-bsl", springs([900] * 20), {}, "method", "pass"),
        ("japan-bsl", springs([900] * 20, height=3.01), {}, "method", "fail"),
        ("syria-1995", one_mass(0.4), {}, "method", "not evaluated"),
        ("syria-1995", one_mass(0.4), {}, "drift", "not evaluated"),
        ("syria-1995", one_mass(0.4), {"drift_ratio": 0.001}, "drift", "pass"),
        ("syria-1995", one_mass(0.4), {"drift_ratio": 0.0009}, "drift", "fail"),
        ("ec8", building(box_plan()), {}, "wall.design", "not evaluated"),
        ("ubc94", building(box_plan(), design={"standard": "aci318-19"}), {}, "wall.design", "not evaluated"),
    ],
)
def test_limits_of_use(code, data, parameters, id, status):
    assert statuses(under(code, data, **parameters), id) == {status}


MAPPED = {"SDS": None, "SD1": None, "Ss": 0.9}


@pytest.mark.parametrize(("S1", "factor", "status"), [(0.19, 1, set()), (0.2, 1, {"fail"}), (0.2, 1.5, {"pass"})])
def test_asce7_16_site_d_needs_a_study_or_its_exception(S1, factor, status):
    result = under("asce7-16", **MAPPED, soil="D", S1=S1, SM1_factor=factor)
    assert statuses(result, "site-study") == status
    assert value(result["directions"]["x"]["steps"], "SD1") == approx(2 / 3 * factor * (2.6 - 2 * S1) * S1)


@pytest.mark.parametrize(("soil", "Ss", "S1"), [("E", 1.0, 0.1), ("E", 0.5, 0.2), ("F", 0.3, 0.1)])
def test_asce7_16_has_no_coefficient_where_a_study_is_required(soil, Ss, S1):
    with pytest.raises(zilzal.InputError, match="site study"):
        under("asce7-16", **MAPPED | {"Ss": Ss}, soil=soil, S1=S1)


@pytest.mark.parametrize(
    ("soil", "data", "Fa"),
    [("B", "measured", 0.9), ("B", "assumed", 1), ("D", "measured", 1.14), ("D", "assumed", 1.2)],
)
def test_asce7_16_assumed_site_class(soil, data, Fa):
    assert value(along_x("asce7-16", **MAPPED, soil=soil, soil_data=data)["steps"], "Fa") == approx(Fa)


def test_the_developed_method_says_what_it_rests_on():
    result = under("syria-2012-ibc", building(box_plan()))
    assert "ASCE 7-05 basis" in result["notes"][0]
    assert result["design"]["standard"] == "syria-2012"


@pytest.mark.parametrize(("system", "T"), [("frames", 0.3), ("walls", 0.09 * 9 / 4)])
def test_syria_1995_period_and_cap(system, T):
    x = along_x("syria-1995", springs(WEIGHTS, system=system))
    assert (x["period"]["design"], x["base_shear"]) == approx((T, 0.3 * 1.25 * 1.33 * 0.12 * 1.2 * 2700))
    assert value(along_x("syria-1995", T=0.32)["steps"], "C") == approx(1 / (15 * 0.32**0.5))


def test_syria_1995_takes_the_plans_length_along_each_force():
    directions = under("syria-1995", building(box_plan(), 5), D=None)["directions"]
    assert [directions[axis]["period"]["design"] for axis in "xy"] == approx([1.44 / 20**0.5, 1.44 / 12**0.5])
    with pytest.raises(zilzal.InputError, match="D: length of the plan"):
        under("syria-1995", D=None)


@pytest.mark.parametrize(("Ts", "S"), [(1.6, 1.375), (0.8, 1.5), (0.5, 1.392), (0.2, 1), (None, 1.5)])
def test_syria_1995_soil_factor(Ts, S):
    assert value(along_x("syria-1995", T=0.8, S=None, Ts=Ts)["steps"], "S") == approx(S)


@pytest.mark.parametrize(("T", "C"), [(0.4, 2.75), (0.5, 2.3811), (6.0, 1.5 / 6 ** (2 / 3)), (6.2, 0.45)])
def test_ubc94_coefficient(T, C):
    assert along_x("ubc94", T=T)["base_shear"] == approx(0.5 * C * 2700 / 6, rel=1e-4)


@pytest.mark.parametrize(
    ("T", "Rw", "ratio"), [(0.69, 6, 0.005), (0.69, 12, 0.04 / 12), (0.7, 6, 0.004), (0.7, 12, 0.0025)]
)
def test_ubc94_drift_limit(T, Rw, ratio):
    assert under("ubc94", one_mass(0.3), T=T, Rw=Rw)["drifts"]["y-"][0]["limit"] == approx(3 * ratio)


PLATEAU = 2.5 * 0.3 * 1.15 / 3


@pytest.mark.parametrize(
    ("T", "Sd", "correction"),
    [
        (0.1, 0.345 * (2 / 3 + 0.5 * (2.5 / 3 - 2 / 3)), 0.85),
        (0.6, PLATEAU, 0.85),
        (1.2, PLATEAU / 2, 0.85),
        (1.21, PLATEAU * 0.6 / 1.21, 1),
        (2.3, PLATEAU * 1.2 / 2.3**2, 1),
        (2.5, 0.06, 1),
    ],
)
def test_eurocode_8_lateral_force(T, Sd, correction):
    x = along_x("ec8", computed_period=T)
    assert x["forces"] == approx([Sd * correction * 2700 * share / 5200 for share in (1000, 1800, 2400)])


def test_eurocode_8_two_storeys_and_type_2():
    x = along_x("ec8", springs([500, 500]), spectrum=2, T=0.5)
    assert x["base_shear"] == approx(2.5 * 0.3 * 1.5 / 3 * 0.25 / 0.5 * 1000)


@pytest.mark.parametrize(
    ("I", "partitions", "ratio"), [(1, None, 0.01), (1.2, "ductile", 0.01875), (1.4, "none", 0.025)]
)
def test_eurocode_8_drift_and_stability_include_q(I, partitions, ratio):
    result = under("ec8", springs([2000], [50e3]), I=I, partitions=partitions)
    storey = result["drifts"]["x+"][0]
    assert (storey["drift"], storey["limit"]) == approx((3 * storey["elastic"], 3 * ratio))
    assert checks(result, "stability")[0]["value"] == approx(3 * 2000 / (50e3 * 3))


@pytest.mark.parametrize(
    ("soil", "T", "beta"),
    [
        ("I", 0.3, 3),
        ("I", 0.35, 1 / 0.35),
        ("II", 0.4, 2.7),
        ("II", 0.42, 1.1 / 0.42),
        ("III", 0.7, 2),
        ("III", 1.8, 1.5 / 1.8),
        ("III", 1.9, 0.8),
    ],
)
def test_snip_dynamic_factor(soil, T, beta):
    assert along_x("snip-ii-7-81", one_mass(T), soil=soil)["base_shear"] == approx(0.25 * 1.3 * 1.2 * 0.2 * beta * 2000)


@pytest.mark.parametrize(("T", "modes", "count"), [(0.39, None, 1), (0.41, None, 3), (0.41, 5, 5)])
@pytest.mark.parametrize("softer_y", [1, 9])
def test_snip_number_of_modes(T, modes, count, softer_y):
    k = 800 / G * (math.pi / (T * math.sin(math.pi / 26))) ** 2
    x = along_x("snip-ii-7-81", springs([800] * 6, [[k, k / softer_y]] * 6), modes=modes)
    assert len(x["modal_forces"]) == count


def test_snip_combines_effects_and_never_forces():
    x = along_x("snip-ii-7-81", springs([800] * 6, [6e4] * 6))
    modal = x["modal_forces"]
    assert x["shears"] == approx([math.hypot(*(sum(forces[i:]) for forces in modal)) for i in range(6)])
    assert x["base_shear"] < 0.9 * sum(map(math.hypot, *modal))


@pytest.mark.parametrize(
    ("system", "storeys", "K2"),
    [("frames", 5, 1), ("frames", 8, 1.3), ("frames", 12, 1.5), ("walls", 5, 0.9), ("walls", 9, 1.2)],
)
def test_snip_k2_by_rule_is_marked_recalled(system, storeys, K2):
    found = step(
        along_x("snip-ii-7-81", springs([800] * storeys, [6e4] * storeys, system=system), K2=None)["steps"], "K2"
    )
    assert (found["value"], found["basis"]) == (approx(K2), "recalled")


@pytest.mark.parametrize(
    ("soil", "T", "Rt"),
    [
        (2, 0.59, 1),
        (2, 0.9, 0.95),
        (2, 1.19, 1 - 0.2 * (1.19 / 0.6 - 1) ** 2),
        (2, 1.5, 0.64),
        (1, 1, 0.64),
        (3, 1.2, 0.95),
    ],
)
def test_japan_vibration_factor(soil, T, Rt):
    assert along_x("japan-bsl", soil=soil, T=T)["base_shear"] == approx(0.9 * Rt * 0.2 * 2700)


@pytest.mark.parametrize("C0", [0.2, 1.0])
@pytest.mark.parametrize(("stiffness", "status"), [(24_100, "pass"), (23_900, "fail")])
def test_japan_checks_drift_under_the_moderate_earthquake(C0, stiffness, status):
    result = under("japan-bsl", springs([2000], [stiffness]), C0=C0)
    assert statuses(result, "drift") == {status}
    assert result["code"]["force_level"] == ("strength" if C0 == 1 else "allowable-stress")


@pytest.mark.parametrize(("east", "status"), [(4.6, "pass"), (4.4, "fail")])
def test_japan_eccentricity_ratio(east, status):
    plan = box_plan(thickness=0.1)
    plan["walls"]["E"] = wall(20, 6 - east / 2, 20, 6 + east / 2, 0.1)
    data = building(plan, 3, unit_weight=0, analysis={"shear_deformation": False, "stiffness": {"torsion": 0}})
    centre = 20 * east**3 / (125 + east**3)
    radius = math.sqrt((125 * centre**2 + east**3 * (20 - centre) ** 2 + 250 * 36) / (125 + east**3))
    found = checks(under("japan-bsl", data), "eccentricity-ratio", "y")
    assert [(c["value"], c["status"]) for c in found] == [(approx((10 - centre) / radius, rel=0.002), status)] * 3


@pytest.mark.parametrize(
    ("soft", "height", "status"), [(0.7, 3, "pass"), (0.6, 3, "fail"), (0.6, 16, "not applicable")]
)
def test_japan_stiffness_ratio(soft, height, status):
    """The lower of two equal floors carries about 1.7 times the upper's shear."""
    data = springs([900, 900], [soft * 1.1e5, 1e5 if height == 3 else 1.3e5], height)
    assert statuses(under("japan-bsl", data), "stiffness-ratio", "x", "1") == {status}


def test_compare_factors_once_and_gives_what_run_gives(monkeypatch):
    data = changed(example("dual-ten-codes"), analysis={"method": "static"}, system="walls")
    factored, original = [], Condensation.__init__
    monkeypatch.setattr(Condensation, "__init__", lambda *arguments: factored.append(1) or original(*arguments))
    compared = zilzal.compare(zilzal.from_dict(data)).to_dict()
    assert (len(factored), list(compared["codes"])) == (1, list(CODES))
    for code in ("syria-1995", "asce7-16", "snip-ii-7-81"):
        assert compared["codes"][code] == run(data, code)
    allowable = {id for id, row in compared["summary"].items() if row["force_level"] == "allowable-stress"}
    assert allowable == {"syria-1995", "ubc94", "japan-bsl"}
    cases = [compared["codes"]["ec8"]["cases"][name] for name in ("y+", "y-")]
    row = compared["summary"]["ec8"]["y"]
    assert row["roof_displacement"] == max(case["displacements"][-1][1] for case in cases)
    assert row["largest_moment"] == approx(
        max(abs(m[0]["local_moment"][0]) for c in cases for m in c["members"].values())
    )


def test_compare_uses_the_static_method_for_a_code_with_no_spectrum_and_says_so():
    compared = zilzal.compare(zilzal.from_dict(example("dual-ten-codes")))
    assert [compared.to_dict()["summary"][id]["method"] for id in ("syria-1995", "ec8")] == ["static", "spectrum"]
    assert "no spectrum" in compared.warnings[0].cause


def test_a_building_of_slabs_alone_gives_forces_and_no_more():
    result = under("ec8", building({"slab": {"outline": rectangle(10, 8), "dead": 9}}, 3))
    assert (result["modes"], result["cases"], statuses(result, "drift")) == ([], {}, {"not evaluated"})
    assert result["directions"]["x"]["period"]["design"] == approx(0.05 * 9.6**0.75)
