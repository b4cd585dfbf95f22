"""A dangerous building is never ranked below a sound one, and no row reassures more than its study does."""

import math

import pytest

import zilzal
from tests.support.batches import (
    ANALYSIS,
    STIFFNESS,
    UBC,
    WEIGHT,
    by_file,
    equal_displacement,
    hut,
    hut_shortfall,
    row_of,
    save,
    yielding,
)
from tests.support.buildings import box_plan, building, changed, door, example, frame_plan, hinged, push, run, springs
from tests.support.pushovers import wall_box
from zilzal._api.batching.planning import with_site
from zilzal._studies.batch import screen_pushover

SYRIA = {"syria-2012-ubc": UBC}


def walls(storeys=2, codes=SYRIA, dead=8, **steel):
    steel = {"ends": "12T20", "vertical": "2xT12@200", "horizontal": "2xT12@150"} | steel
    return building(box_plan(dead=dead, reinforcement=steel), storeys, codes=codes)


def test_both_axes_are_pushed_unless_the_row_says_that_one_was_not():
    row = row_of(yielding(8, [4000, 1000]), pushover=True)
    assert (row["verdict"], row["direction"]) == ("fail", "y")
    assert row["shortfall"] == pytest.approx(equal_displacement(1000) / 0.16, rel=1e-4)
    both, one = (row_of(wall_box(1), pushover=True, direction=each) for each in (None, "x,-x"))
    assert [(row["verdict"], "other direction" in str(row["not_evaluated"])) for row in (both, one)] == [
        ("pass", False),
        ("incomplete", True),
    ]


def test_the_cautions_of_every_push_reach_the_row():
    data = yielding(8, [4000, 3000])
    said = row_of(data, pushover=True)["warnings"]["en"]
    notes = [f"Along {axis}: {note}" for axis in "xy" for note in push(data, direction=axis)["notes"]]
    assert len(notes) >= 2
    assert [note for note in notes if note not in said] == []


def test_a_shortfall_of_drift_alone_says_so_and_stays_above_those_of_strength(tmp_path):
    checked = walls()
    checked["plans"]["typical"]["columns"] = {"C": {"at": [10, 6], "size": [0.4, 0.4]}}
    save(tmp_path / "checked.json", checked)
    save(
        tmp_path / "unchecked.json",
        checked | {"codes": {"ec8": example("dual-ten-codes")["codes"]["ec8"] | {"q": 1.5}}},
    )
    first, second = zilzal.batch(tmp_path, workers=1).rows
    assert first["verdict"] == second["verdict"] == "incomplete"
    assert first["shortfall"] < second["shortfall"]
    assert ["No member's strength" in row["reason"] for row in (first, second)] == [True, False]


def test_a_mesh_under_the_least_breaks_a_rule_and_one_under_the_shear_has_its_ratio():
    light = row_of(walls(1, dead=1, horizontal="2xT6@200"))
    assert (light["verdict"], light["check"], light["shortfall"]) == ("fail", "wall.shear", None)
    data = walls(4, horizontal="2xT6@200", ends="16T25")
    shear = max(each[0]["V"] for each in run(data)["design"]["walls"].values())
    material, mesh = next(iter(data["materials"].values())), 2 * math.pi * 0.003**2 / 0.2
    concrete = 0.16 * math.sqrt(material["fc"])  # the least: compression adds to it
    assert mesh / 0.25 * material["fy"] < concrete
    row = row_of(data)
    assert row["check"] == "wall.shear"
    assert 0.85 < row["shortfall"] / (shear / (0.75 * concrete * 1000 * 0.25 * 0.8 * 5)) < 1 < row["shortfall"]


def ratios_of(data, id):
    """In the lowest storey, by member."""
    found = (check for check in run(data)["checks"] if (check["id"], check["storey"]) == (id, "1"))
    return {check["subject"]: check["demand_over_capacity"] for check in found if check["kind"] != "detailing"}


def test_shear_to_aci_is_weighed_against_its_design_strength():
    """ACI 318-19 Eq. 18.10.4.1 for a slender wall, with the factor of 0.75."""
    data = walls(4, {"ubc97": UBC}, horizontal="2xT8@200") | {"design": {"ductility": "ordinary"}}
    strength = 0.75 * 1000 * (0.17 * math.sqrt(30) * 0.25 + 2 * math.pi * 0.004**2 / 0.2 * 420) * 5
    shears = {name: each[0]["V"] for name, each in run(data)["design"]["walls"].items()}
    expected = {name: shear / strength for name, shear in shears.items()}
    assert ratios_of(data, "wall.shear-strength") == pytest.approx(expected)
    assert ratios_of(data, "wall.shear") == {}  # these bars fail only the minimum, which is a rule of detailing


def test_a_lintel_s_given_steel_is_weighed_by_its_forces():
    """It is 0.8 m deep, with its bars 60 mm from each face."""
    steel = {"bars": "3T20", "stirrups": "2xT10@100"}
    data = building(box_plan(length=8, openings=[door(3, 2)], lintel_reinforcement=steel), codes=SYRIA)
    lintel = run(data)["design"]["lintels"]["S.L1"][0]
    bending, shear = 0.9 * 420e3 * 3 * math.pi * 0.01**2 * 0.68, 0.75 * 420e3 * 2 * math.pi * 0.005**2 / 0.1 * 0.74
    assert ratios_of(data, "lintel.flexure")["S.L1"] == pytest.approx(lintel["M"] / bending)
    assert ratios_of(data, "lintel.shear-strength")["S.L1"] == pytest.approx(lintel["V"] / shear)
    assert ratios_of(data, "lintel.steel-maximum") == {}


def test_more_steel_in_the_ends_never_ranks_a_wall_as_worse():
    shortfalls = [row_of(walls(ends=ends))["shortfall"] for ends in ("10T20", "12T20", "12T25")]
    assert shortfalls == sorted(shortfalls, reverse=True)
    crowded = row_of(walls(ends="20T32"))
    assert (crowded["verdict"], crowded["shortfall"]) == ("fail", None)


def test_needing_p_delta_is_a_rule_of_method():
    """The stability ratio is W / (k h) = 0.111, and the drift is within its limit."""
    row = row_of(springs([WEIGHT], [3000], 3.0, codes={"ubc97": UBC | {"Ca": 0.06, "Cv": 0.06, "Z": 0.075}}))
    assert (row["verdict"], row["check"], row["shortfall"]) == ("fail", "stability", None)


def test_beams_that_break_under_gravity_have_no_capacity():
    data = building(hinged(frame_plan([0, 8], [0, 8], dead=12), 900, 20), codes={"ubc97": UBC})
    row = row_of(data, pushover=True)
    assert (row["check"], row["shortfall"]) == ("span", 999)


@pytest.mark.parametrize("hazard", [1, 2, 3])
def test_with_one_mode_the_modal_pattern_ranks_as_the_plain_one(hazard):
    data = example("weak-storey")
    data = changed(data | {"storeys": data["storeys"][:1]}, pushover={"hazard": hazard})
    pushes = (zilzal.pushover(zilzal.from_dict(data), "x", each)._study for each in ("mode", "modal"))
    plain, modal = (screen_pushover(each).dc_ratio for each in pushes)
    assert modal == pytest.approx(plain, rel=0.05)


def test_a_site_serves_the_files_that_lack_their_own(tmp_path):
    save(tmp_path / "bare.json", springs([WEIGHT], [STIFFNESS], 3.0))
    save(tmp_path / "own.json", hut())
    save(tmp_path / "other.json", hut() | {"codes": SYRIA})
    site = "UBC97: {Z: 0.3, soil: SD, I: 1, R: 5, rho: 1, Ca: 0.2}"
    for code, served in ((None, {"bare.json"}), ("ubc97", {"bare.json", "other.json"})):
        result = zilzal.batch(tmp_path, site=site, code=code, workers=1)
        rows = by_file(result.rows)
        assert {name for name, row in rows.items() if "--site" in (row["warnings"] or "")} == served
        assert [rows[name]["shortfall"] for name in ("bare.json", "own.json")] == pytest.approx(
            [hut_shortfall(Ca=0.2), hut_shortfall()]
        )
    assert result.to_dict()["options"]["site"]["ubc97"]["soil"] == "SD"


@pytest.mark.parametrize("code", example("dual-ten-codes")["codes"].items(), ids=lambda code: code[0])
def test_any_code_can_be_a_site(code):
    assert with_site(ANALYSIS, dict([code])).site.code == code[0]


def test_a_site_can_be_swept_and_a_new_one_is_not_served_from_the_journal(tmp_path):
    path, table = save(tmp_path / "a.json", springs([WEIGHT], [STIFFNESS], 3.0)), tmp_path / "t.csv"
    zilzal.batch(path, table, site={"ubc97": UBC}, workers=1)
    assert zilzal.batch(path, table, site={"ubc97": UBC | {"Ca": 0.3}}, workers=1).reused == 0
    swept = zilzal.batch(path, site={"ubc97": UBC}, sweep={"codes.ubc97.Ca": [0.2, 0.3]}, workers=1)
    assert [row["shortfall"] for row in swept.rows] == pytest.approx([hut_shortfall(Ca=0.3), hut_shortfall(Ca=0.2)])


def test_a_file_that_is_named_as_an_input_is_never_replaced_by_the_table(tmp_path):
    (survey := tmp_path / "survey.csv").write_text("mine")
    with pytest.raises(zilzal.InputError, match="over itself"):
        zilzal.batch([save(tmp_path / "a.json", hut()), survey], survey)
    assert survey.read_text() == "mine"
