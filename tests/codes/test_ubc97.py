import pytest
from pytest import approx

from tests.support.buildings import (
    UBC,
    box_plan,
    building,
    changed,
    checks,
    irregular,
    rectangle,
    refusal,
    run,
    springs,
    statuses,
    step,
    value,
    wall,
)  # fmt: skip


def along_x(code="ubc97", weights=(1000, 900, 800), **parameters):
    return run(springs(weights, codes={code: UBC | parameters}))["directions"]["x"]


@pytest.mark.parametrize(
    ("code", "Z", "soil", "Ca", "Cv", "basis"),
    [
        ("ubc97", 0.075, "SE", 0.19, 0.26, "checked"),
        ("ubc97", 0.15, "SC", 0.18, 0.25, "checked"),
        ("ubc97", 0.2, "SD", 0.28, 0.40, "checked"),
        ("ubc97", 0.3, "SA", 0.24, 0.24, "checked"),
        ("ubc97", 0.4, "SE", 0.36, 0.96, "checked"),
        ("syria-2012-ubc", 0.25, "SC", 0.29, 0.38, "checked"),
        ("syria-2012-ubc", 0.25, "SD", 0.32, 0.47, "recalled"),
        ("syria-2012-ubc", 0.3, "SB", 0.30, 0.30, "recalled"),
    ],
)
def test_site_tables_carry_their_basis(code, Z, soil, Ca, Cv, basis):
    steps = along_x(code, Z=Z, soil=soil)["steps"]
    assert (value(steps, "Ca"), value(steps, "Cv"), step(steps, "Ca_table")["basis"]) == (Ca, Cv, basis)


@pytest.mark.parametrize(
    ("source", "distance", "Na", "Nv"), [("A", 1, 1.5, 2), ("A", 7.5, 1.1, 1.4), ("B", 3.5, 1.15, 1.4), ("A", 30, 1, 1)]
)
def test_near_source_factors_are_interpolated(source, distance, Na, Nv):
    steps = along_x(Z=0.4, source=source, distance=distance)["steps"]
    assert (value(steps, "Ca"), value(steps, "Cv")) == approx((0.44 * Na, 0.64 * Nv))


def test_zone_4_without_near_source_factors_warns():
    assert "near-source" in run(springs([100], codes={"ubc97": UBC | {"Z": 0.4}}))["warnings"][0]["cause"]


@pytest.mark.parametrize(
    ("parameters", "words"),
    [({"Z": 0.25}, "no zone with Z = 0.25"), ({"soil": "SF"}, "Give Ca and Cv"), ({"soil": "SG"}, "SA, SB")],
)
def test_a_value_that_is_not_in_the_tables_is_refused(parameters, words):
    assert words in refusal(springs([100], codes={"ubc97": UBC | parameters}))


def test_given_coefficients_stand_and_are_shown_as_given():
    x = along_x(Z=0.27, soil="SF", Ca=0.31, Cv=0.52, T=0.9)
    assert x["base_shear"] == approx(0.52 * 1.25 * 2700 / (4.5 * 0.9))
    assert {step(x["steps"], symbol)["basis"] for symbol in ("Ca", "Cv", "T")} == {"given"}


def test_a_missing_parameter_lists_what_the_code_needs():
    message = refusal(springs([100], codes={"ubc97": {"Z": 0.3, "soil": "SD"}}))
    assert "missing I, R" in message
    assert "R: response modification factor" in message


@pytest.mark.parametrize(
    ("parameters", "coefficient", "governs"),
    [
        ({"T": 0.59}, 2.5 * 0.36 * 1.25 / 4.5, "V_max"),
        ({"T": 0.61}, 0.54 * 1.25 / (4.5 * 0.61), "V_period"),
        ({"T": 3.0}, 0.54 * 1.25 / (4.5 * 3.0), "V_period"),
        ({"T": 3.1}, 0.11 * 0.36 * 1.25, "V_min"),
        ({"Z": 0.4, "Na": 1.1, "Nv": 1.3, "T": 1.95}, 0.64 * 1.3 * 1.25 / (4.5 * 1.95), "V_period"),
        ({"Z": 0.4, "Na": 1.1, "Nv": 1.3, "T": 2.05}, 0.8 * 0.4 * 1.3 * 1.25 / 4.5, "V_zone4"),
    ],
)
def test_each_bound_on_the_base_shear(parameters, coefficient, governs):
    x = along_x(**parameters)
    assert (x["base_shear"], step(x["steps"], "V")["governs"]) == (approx(2700 * coefficient), governs)


@pytest.mark.parametrize(("T", "share"), [(0.7, 0), (0.71, 0.07 * 0.71), (3.5, 0.245), (3.7, 0.25)])
def test_top_force_and_distribution(T, share):
    x = along_x(T=T)
    V = x["base_shear"]
    rest = [(1 - share) * V * wh / 5200 for wh in (1000, 1800, 2400)]
    assert x["top_force"] == approx(share * V)
    assert x["forces"] == approx([rest[0], rest[1], rest[2] + share * V])


@pytest.mark.parametrize(
    ("Z", "over", "used"), [(0.3, 0.8, 0.8), (0.3, 1.39, 1.39), (0.3, 1.41, 1.4), (0.4, 1.29, 1.29), (0.4, 1.31, 1.3)]
)
def test_period_cap_holds_for_strength_and_not_for_drift(Z, over, used):
    Ta = 0.0488 * 9**0.75
    period = along_x(Z=Z, computed_period=over * Ta)["period"]
    assert (period["design"], period["drift"]) == approx((used * Ta, over * Ta))


def test_drift_forces_drop_equation_30_6_and_keep_30_7():
    assert along_x(computed_period=4)["drift_base_shear"] == approx(0.54 * 1.25 * 2700 / (4.5 * 4))
    assert along_x(Z=0.4, computed_period=4)["drift_base_shear"] == approx(0.8 * 0.4 * 1.25 * 2700 / 4.5)


def one_spring(stiffness, weight=2000, code="ubc97", analysis=None, **parameters):
    return run(springs([weight], [stiffness], codes={code: UBC | parameters}, analysis=analysis or {}))


@pytest.mark.parametrize("method", ["rayleigh", "modal"])
def test_computed_period_of_one_mass(method):
    period = one_spring(150e3, computed_period=method)["directions"]["y"]["period"]["computed"]
    assert period == approx(6.2831853 * (2000 / 9.80665 / 150e3) ** 0.5)


@pytest.mark.parametrize(("T", "ratio"), [(0.69, 0.025), (0.7, 0.02)])
@pytest.mark.parametrize(("use", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_drift_limit(T, ratio, use, status):
    shear = 0.54 * 1.25 * 2000 / (4.5 * T)
    result = one_spring(0.7 * 4.5 * shear / (use * ratio * 3), T=T)
    assert result["drifts"]["x+"][0]["drift"] == approx(use * ratio * 3)
    assert statuses(result, "drift") == {status}


@pytest.mark.parametrize(("limit", "status"), [(None, "not evaluated"), (0.00118, "pass"), (0.00116, "fail")])
def test_syrian_check_on_the_elastic_drift(limit, status):
    """0.7 x 500 kN / 100,000 kN/m / 3 m = 0.001167."""
    result = one_spring(100e3, code="syria-2012-ubc", **({"elastic_drift_ratio": limit} if limit else {}))
    assert statuses(result, "drift.elastic") == {status}


@pytest.mark.parametrize(
    ("theta", "Z", "p_delta", "status"),
    [
        (0.099, 0.2, False, "pass"),
        (0.101, 0.2, False, "fail"),
        (0.101, 0.2, True, "not applicable"),
        (0.101, 0.3, False, "fail"),
    ],
)
def test_stability_ratio(theta, Z, p_delta, status):
    check = checks(one_spring(2000 / (theta * 3), Z=Z, analysis={"p_delta": p_delta}), "stability")[0]
    assert (check["value"], check["status"]) == (approx(theta), status)


@pytest.mark.parametrize(
    ("Z", "Ca", "status"), [(0.3, 0.058, "not applicable"), (0.3, 0.06, "fail"), (0.2, 0.058, "fail")]
)
def test_small_drift_excuses_p_delta_in_zones_3_and_4(Z, Ca, status):
    """The drift ratio is theta V / W = 0.1085 x 2.5 Ca 1.25 / 4.5, against 0.02 / 4.5; they meet at Ca = 0.059."""
    assert statuses(one_spring(2000 / (0.1085 * 3), Z=Z, Ca=Ca), "stability") == {status}


def twisting(span, storeys=1, **code):
    """Four equal walls close to the centre of a 20 x 12 slab; the nearer they are, the more it twists."""
    walls = {
        "W": wall(10 - span, 4, 10 - span, 8, 0.2), "E": wall(10 + span, 4, 10 + span, 8, 0.2),
        "S": wall(8, 3, 12, 3, 0.2), "N": wall(8, 9, 12, 9, 0.2),
    }  # fmt: skip
    plan = {"slab": {"outline": rectangle(20, 12), "dead": 8}, "walls": walls}
    analysis = {"shear_deformation": False, "stiffness": {"torsion": 0}}
    return run(building(plan, storeys, unit_weight=0, codes={"ubc97": UBC | code}, analysis=analysis))


@pytest.mark.parametrize("span", [7, 6.3, 3])
def test_accidental_torsion_and_its_amplifier(span):
    weak = (0.2 / 4) ** 2
    ratio = 1 + 1.0 * 10 * (1 + weak) / (span**2 + 9)
    Ax = max((ratio / 1.2) ** 2, 1)
    result = twisting(span)
    y = result["directions"]["y"]
    assert (y["torsion"]["edge_to_mean"], y["torsion"]["Ax"]) == (approx([ratio]), approx([Ax]))
    assert irregular(result, "torsion")["present"] == (ratio > 1.2)
    torques = {name: case["loads"][0][2] / y["base_shear"] for name, case in result["cases"].items()}
    assert (torques["y+"], torques["y-"]) == approx((Ax, -Ax))
    assert torques["x+"] == approx(-0.6 * result["directions"]["x"]["torsion"]["Ax"][0])
    shears = {name: each[0]["shear"][1] for name, each in result["cases"]["y+"]["members"].items()}
    assert shears["E"] > shears["W"]


def test_amplifier_stops_at_three_and_can_be_given():
    assert twisting(3, eccentricity=0.2)["directions"]["y"]["torsion"]["Ax"] == [3]
    assert twisting(3, Ax=1)["directions"]["y"]["torsion"]["Ax"] == [1]


@pytest.mark.parametrize(("Z", "length", "capped"), [(0.3, 3.0, None), (0.3, 1.2, 1.5), (0.3, 6, 1), (0.2, 1.2, 1)])
def test_redundancy(Z, length, capped):
    code = UBC | {"Z": Z, "eccentricity": 0}
    data = building(box_plan(length=length), 3, codes={"ubc97": code}, analysis={"shear_deformation": False})
    share = 0.5 / (1 + (0.25 / length) ** 2)
    by_formula = 2 - 20 / (share * 10 / (length / 0.3048) * (240 / 0.3048**2) ** 0.5)
    result = run(data)
    assert result["directions"]["x"]["rho"] == approx(capped or by_formula)
    assert max(each["cases"].get("x+", 0) for each in result["combinations"]) == approx(1.1 * (capped or by_formula))


@pytest.mark.parametrize(("live", "f1"), [(4.8, 0.5), (4.9, 1.0)])
def test_combinations(live, f1):
    result = run(building(box_plan(live=live), codes={"ubc97": UBC}))
    Ev = 0.5 * 0.36 * 1.25
    found = sorted({(each["dead"], each["live"], len(each["cases"])) for each in result["combinations"]})
    assert found == [approx(row) for row in [(1.1 * (0.9 - Ev), 0, 1), (1.4, 1.7, 0), (1.1 * (1.2 + Ev), 1.1 * f1, 1)]]
    assert len(result["combinations"]) == 1 + 2 * 4 * 2


@pytest.mark.parametrize(
    ("Z", "orthogonal", "together"), [(0.3, "auto", True), (0.075, "auto", False), (0.3, "none", False)]
)
def test_skew_walls_take_30_per_cent_of_the_other_direction(Z, orthogonal, together):
    plan = box_plan()
    plan["walls"]["K"] = wall(8, 4, 11, 7)
    result = run(building(plan, codes={"ubc97": UBC | {"Z": Z, "rho": 1}}, analysis={"orthogonal": orthogonal}))
    factors = {round(abs(factor), 9) for each in result["combinations"] for factor in each["cases"].values()}
    assert factors == ({1.1, 0.33} if together else {1.1})


def test_design_spectrum():
    spectrum = run(springs([100], codes={"ubc97": UBC}))["spectrum"]
    at = {round(period, 6): Sa for period, Sa in zip(spectrum["periods"], spectrum["Sa"], strict=True)}
    assert [at[T] for T in (0, 0.05, 0.12, 0.6, 1.5)] == approx([0.36, 0.36 * (1 + 1.5 * 0.05 / 0.12), 0.9, 0.9, 0.36])
    assert spectrum["design"][0] == approx(0.36 * 1.25 / 4.5)


def with_corner(storeys, height, cut=4, **code):
    plan = box_plan()
    plan["slab"]["outline"] = [[0, 0], [20, 0], [20, 12 - cut], [20 - cut, 12 - cut], [20 - cut, 12], [0, 12]]
    return run(building(plan, storeys, height, codes={"ubc97": UBC | code}))


@pytest.mark.parametrize(
    ("storeys", "height", "more", "status"),
    [
        (5, 3.9, {}, "pass"),
        (5, 4.0, {}, "fail"),
        (6, 3.0, {}, "fail"),
        (6, 3.0, {"cut": 2}, "pass"),
        (6, 3.0, {"Z": 0.075}, "pass"),
        (6, 3.0, {"Z": 0.2, "I": 1}, "pass"),
        (6, 3.0, {"Z": 0.2, "I": 1, "occupancy": "special"}, "fail"),
        (6, 3.0, {"Z": 0.2}, "fail"),
        (18, 4.06, {"cut": 2}, "pass"),
        (18, 4.07, {"cut": 2}, "fail"),
        (2, 3.0, {"soil": "SF", "Ca": 0.4, "Cv": 0.9, "T": 0.7}, "pass"),
        (2, 3.0, {"soil": "SF", "Ca": 0.4, "Cv": 0.9, "T": 0.71}, "fail"),
    ],
)
def test_whether_the_static_method_is_allowed(storeys, height, more, status):
    assert statuses(with_corner(storeys, height, **more), "method") == {status}


def test_untested_regularity_leaves_the_method_not_evaluated():
    assert statuses(run(springs([500] * 7, [2e5] * 7, codes={"ubc97": UBC})), "method") == {"not evaluated"}


@pytest.mark.parametrize(
    ("R", "height", "status"), [(4.5, 48.7, "pass"), (4.5, 48.8, "fail"), (5.5, 73.1, "pass"), (5.5, 73.2, "fail")]
)
def test_height_limit_of_wall_systems(R, height, status):
    data = changed(springs([100], height=height), codes={"ubc97": UBC | {"R": R}})
    assert statuses(run(data), "system.height") == {status}
