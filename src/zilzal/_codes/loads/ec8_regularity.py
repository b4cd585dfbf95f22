"""Regularity in plan and in elevation, by EN 1998-1 4.2.3."""

from zilzal._codes.loads import regularity
from zilzal._core.provisions import CodeCheck, constant, input_quantity, parameter
from zilzal._core.trace import Basis

CHECKED, UNVERIFIED = Basis.CHECKED, Basis.UNVERIFIED
_PLAN = "EN 1998-1 4.2.3.2"
_ELEVATION = "EN 1998-1 4.2.3.3"
_QUALITATIVE = "EN 1998-1 4.2.3, with the limits of UBC 97"

PROVISIONS = [
    *regularity.limits(_QUALITATIVE, _QUALITATIVE, UNVERIFIED),
    parameter("even_drift", "UBC's exception for even drift ratios, which this code does not have", usual=(1, 1.3)),
    input_quantity("stopped_walls", "number of walls that stop below the top of their part of the building"),
    input_quantity("setback_symmetric", "setback of both faces, over the width of the floor below"),
    input_quantity("setback_one_face", "setback of one face, over the width of the floor below"),
    input_quantity("setback_in_all", "sum of the setbacks of one face, over the width of the lowest floor"),
    input_quantity("plan_slenderness", "length of the plan over its width"),
    input_quantity("recess_share", "area of a recess in the plan, over the floor's area"),
    input_quantity("eccentricity_to_radius", "structural eccentricity e0 over the torsional radius r"),
    input_quantity("radius_to_gyration", "torsional radius r over the floor's radius of gyration ls"),
    constant("symmetric_limit", 0.2, "maximum symmetric setback", _ELEVATION, UNVERIFIED),
    constant("one_face_limit", 0.1, "maximum setback of one face", _ELEVATION, UNVERIFIED),
    constant("in_all_limit", 0.3, "maximum sum of the setbacks of one face", _ELEVATION, UNVERIFIED),
    constant("slenderness_limit", 4.0, "maximum slenderness in plan", _PLAN, CHECKED),
    constant("recess_limit", 0.05, "maximum area of a recess", _PLAN, CHECKED),
    constant("eccentricity_limit", 0.3, "maximum e0 over r", _PLAN, CHECKED),
    constant("radius_limit", 1.0, "minimum r over ls", _PLAN, CHECKED),
]

_SHARED = ("soft-storey", "mass", "setback", "in-plane-offset", "out-of-plane-offset")
_IN_ELEVATION = (
    *(test for test in regularity.TESTS if test.id in _SHARED),
    CodeCheck("setback", "setback_symmetric <= symmetric_limit", "Setback", ""),
    CodeCheck("setback", "setback_one_face <= one_face_limit", "Setback", ""),
    CodeCheck("setback", "setback_in_all <= in_all_limit", "Setback", ""),
    CodeCheck("interrupted-wall", "stopped_walls <= none_allowed", "Interrupted wall", ""),
)
_IN_PLAN = (
    CodeCheck("plan-slenderness", "plan_slenderness <= slenderness_limit", "Slender plan", ""),
    CodeCheck("re-entrant-corner", "recess_share <= recess_limit", "Re-entrant corner", ""),
    *(test for test in regularity.TESTS if test.id == "diaphragm"),
    CodeCheck("eccentricity", "eccentricity_to_radius <= eccentricity_limit", "Eccentric stiffness", ""),
    CodeCheck("torsional-radius", "radius_to_gyration >= radius_limit", "Torsional flexibility", ""),
)
TESTS = (*_IN_ELEVATION, *_IN_PLAN)
IN_ELEVATION = tuple(dict.fromkeys(test.id for test in _IN_ELEVATION))
IN_PLAN = tuple(dict.fromkeys(test.id for test in _IN_PLAN))
