import math

import numpy as np
import pytest
from pytest import approx

from tests.support.buildings import UBC, G, box_plan, building, changed, refusal, run, springs, statuses
from tests.support.transforms import mapped

SPECTRUM = {"method": "spectrum"}
FLAT = SPECTRUM | {"spectrum": [[0, 0.5], [9, 0.5]]}
ASCE = {"Ss": 1.2, "S1": 0.45, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8}
EC8 = {"ag": 0.25, "soil": "B", "spectrum": 1, "I": 1, "q": 3}
TALL = springs([3000] * 12, [4e5] * 12)


def cqc(values, periods, damping=0.05):
    b = periods[1] / periods[0]
    rho = 8 * damping**2 * b**1.5 / ((1 + b) * (1 - b) ** 2 + 4 * damping**2 * b * (1 + b))
    return math.sqrt(values[0] ** 2 + values[1] ** 2 + 2 * rho * values[0] * values[1])


def test_two_masses_combine_each_response_after_finding_it_by_mode():
    result = run(springs([900, 900], [8e4, 8e4], analysis=FLAT | {"directions": ["x"]}))
    roots = [(3 - 5**0.5) / 2, (3 + 5**0.5) / 2]
    periods = [2 * math.pi / math.sqrt(root * 8e4 * G / 900) for root in roots]
    shapes = [np.array([1, 2 - root]) for root in roots]
    forces = [900 * 0.5 * shape * shape.sum() / (shape @ shape) for shape in shapes]
    shears = [cqc([f.sum() for f in forces], periods), cqc([f[1] for f in forces], periods)]
    assert result["directions"]["x"]["shears"] == approx(shears)
    drifts = result["drifts"]["x+"]
    assert [storey["drift"] for storey in drifts] == approx(np.array(shears) / 8e4)
    assert drifts[1]["drift"] > 1.01 * (drifts[1]["elastic"] - drifts[0]["elastic"])


@pytest.mark.parametrize(
    ("code", "parameters", "share"),
    [
        ("ubc97", UBC, 0.9),
        ("syria-2012-ubc", UBC, 0.9),
        ("ubc94", {"Z": 0.3, "I": 1, "S": 1.2, "Rw": 6, "computed_period": "none"}, 0.9),
        ("asce7-10", ASCE, 0.85),
        ("syria-2012-ibc", ASCE, 0.85),
        ("asce7-16", ASCE, 1.0),
    ],
)
def test_forces_are_scaled_up_to_each_editions_share(code, parameters, share):
    data = changed(TALL, codes={code: parameters})
    static, x = run(data)["directions"]["x"]["base_shear"], run(changed(data, analysis=SPECTRUM))["directions"]["x"]
    assert x["dynamic"]["base_shear"] < share * static
    assert [x["base_shear"], sum(x["forces"])] == approx([share * static] * 2)


def test_an_irregular_building_is_scaled_to_the_whole_static_shear():
    data = changed(springs([3000] * 12, [2e5] + [4e5] * 11), codes={"ubc97": UBC}, analysis=SPECTRUM)
    x = run(data)["directions"]["x"]
    assert x["base_shear"] == approx(x["dynamic"]["static_base_shear"])


def test_a_weak_storey_found_in_design_also_raises_the_scale():
    data = building(
        box_plan(reinforcement={"horizontal": "2xT10@100"}), 9, codes={"syria-2012-ubc": UBC}, analysis=SPECTRUM
    )
    weak = {"plan": "typical", "height": 3.2, "set": {"walls": {"reinforcement": {"horizontal": "2xT10@140"}}}}
    for storeys, share in [(data["storeys"], 0.9), ([weak, *data["storeys"]], 1.0)]:
        x = run(data | {"storeys": storeys})["directions"]["x"]
        assert x["base_shear"] == approx(share * x["dynamic"]["static_base_shear"])


def test_forces_are_never_scaled_down_and_eurocode_8_does_not_scale():
    strong = run(changed(TALL, codes={"ubc97": UBC}, analysis=SPECTRUM | {"spectrum": [[0, 3], [9, 3]]}))["directions"][
        "x"
    ]
    assert strong["dynamic"]["accelerations"][0] == approx(3 * 1.25 / 4.5)
    assert strong["dynamic"]["force_scale"] == 1
    assert run(changed(TALL, codes={"ec8": EC8}, analysis=SPECTRUM))["directions"]["x"]["dynamic"]["force_scale"] == 1


@pytest.mark.parametrize(
    ("code", "S1", "share"),
    [("asce7-16", 0.45, None), ("asce7-16", 0.7, 1), ("asce7-10", 0.7, 0.85), ("syria-2012-ibc", 0.7, None)],
)
def test_asce_scales_drifts_only_where_the_near_fault_minimum_governs(code, S1, share):
    data = springs([3000] * 12, [3e4] * 12, 9, codes={code: ASCE | {"S1": S1, "Ss": 1.0}}, analysis=SPECTRUM)
    x = run(data)["directions"]["x"]
    assert x["drift_base_shear"] == approx(share * 0.5 * S1 / 5 * 36_000 if share else x["dynamic"]["base_shear"])


def test_ubc_scales_drifts_to_the_static_shear_for_drift():
    data = changed(TALL, codes={"ubc97": UBC})
    static = run(data)["directions"]["x"]["drift_base_shear"]
    result = run(changed(data, analysis=SPECTRUM))
    shear = max(0.9 * static, result["directions"]["x"]["dynamic"]["base_shear"])
    assert result["drifts"]["x+"][0]["drift"] == approx(0.7 * 4.5 * shear / 4e5)


@pytest.mark.parametrize("rule", ["cqc", "srss"])
@pytest.mark.parametrize("degrees", [0, 17, 45])
def test_equal_periods_do_not_change_the_answer(rule, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    data = building(box_plan(14, 14), analysis=FLAT | {"modal_combination": rule, "modes": 1})
    result = run(mapped(data, lambda x, y: (c * x - s * y, s * x + c * y)) | {"analysis": data["analysis"]})
    assert result["cases"]["x+"]["storey_shears"][0] == approx([0.5 * result["weight"], 0], abs=1e-3)


def test_nearly_equal_periods_are_safe_under_cqc_and_snip_and_warned_of_under_srss():
    plan = box_plan(14, 14)
    plan["walls"]["S"]["thickness"] = plan["walls"]["N"]["thickness"] = 0.2501
    data = mapped(building(plan), lambda x, y: ((x - y) / 2**0.5, (x + y) / 2**0.5))
    result = run(data | {"analysis": FLAT})
    assert result["directions"]["x"]["base_shear"] == approx(0.5 * result["weight"], rel=1e-4)
    snip = run(data | {"codes": {"snip-ii-7-81": {"A": 0.2, "K1": 1, "K2": 1, "soil": "I"}}})
    assert snip["directions"]["x"]["base_shear"] == approx(0.6 * snip["weight"], rel=1e-4)
    assert "SRSS" in run(data | {"analysis": FLAT | {"modal_combination": "srss", "angle": 0}})["warnings"][0]["cause"]


def test_one_storey_spectrum_equals_the_static_method_with_its_torsion():
    data = building(box_plan(), codes={"ubc97": UBC | {"spectrum_share": 1, "reduction": 0.1}})
    data["analysis"] = {"orthogonal": "100-30"}
    static, dynamic = run(data), run(changed(data, analysis=SPECTRUM))
    for case in ("y+", "y-"):
        for name in ("W", "E", "N"):
            expected = np.abs(static["cases"][case]["members"][name][0]["shear"])
            assert dynamic["cases"][case]["members"][name][0]["shear"] == approx(expected, abs=1e-4)
    assert dynamic["drifts"]["y+"][0]["drift"] == approx(static["drifts"]["y+"][0]["drift"])
    assert dynamic["design"]["walls"]["E"][0]["M"] == approx(static["design"]["walls"]["E"][0]["M"])


def test_the_two_directions_are_combined_for_design():
    plan = box_plan(14, 14)
    plan["walls"]["D"] = {"from": [6, 6], "to": [8, 8], "thickness": 0.25}  # x and y load it alike
    data = building(plan, 3, codes={"ubc97": UBC | {"rho": 1, "eccentricity": 0}})
    for orthogonal, factor in [("auto", 2**0.5), ("100-30", 1.3), ("none", 1)]:
        result = run(data | {"analysis": SPECTRUM | {"orthogonal": orthogonal}})
        alone = result["cases"]["x+"]["members"]["D"][0]["local_shear"][0]
        assert result["design"]["walls"]["D"][0]["V"] == approx(1.1 * factor * alone)


@pytest.mark.parametrize(("modes", "status"), [(1, "fail"), (2, "pass")])
def test_mass_rule(modes, status):
    """The first mode of this frame holds 87.95 % of the mass, and the second 8.72 %."""
    data = springs(
        [500] * 5, [9e4] * 5, codes={"ubc97": UBC}, analysis=SPECTRUM | {"modes": modes, "directions": ["x"]}
    )
    assert statuses(run(data), "modal-mass") == {status}


def test_more_modes_are_taken_when_the_mass_needs_them():
    data = springs([40_000] + [500] * 39, [1e10] + [2e5] * 39, codes={"ubc97": UBC}, analysis=SPECTRUM)
    assert statuses(run(data), "modal-mass") == {"pass"}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (changed(TALL, analysis=SPECTRUM), "no code with a spectrum"),
        (
            changed(TALL, analysis=SPECTRUM, codes={"japan-bsl": {"Z": 1, "C0": 0.2, "soil": 1}}),
            "no code with a spectrum",
        ),
        (changed(TALL, analysis={"spectrum": [[0, 1], [4, 1]]}), "method is static"),
        (changed(TALL, analysis=SPECTRUM | {"spectrum": [[0, 1], [0.5, 1]]}), "never extrapolated"),
        (changed(TALL, analysis=SPECTRUM | {"spectrum": [[0, 1], [0, 2]]}), "rising periods"),
        (changed(TALL, analysis=SPECTRUM | {"spectrum": [[0, 3], [4, 7.4]]}), "in g"),
        (springs([100], analysis=SPECTRUM, codes={"ubc97": UBC}), "stiffness"),
    ],
)
def test_what_cannot_be_honoured_is_refused(data, words):
    assert words in refusal(data)
