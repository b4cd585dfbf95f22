"""The structural types of EN 1998-1 5.2.2, and the behaviour factor that each allows."""

from typing import NamedTuple

from zilzal._building.options import System
from zilzal._codes.loads import ec8_regularity, regularity
from zilzal._codes.loads.records import Irregularity, Measures
from zilzal._core.provisions import Calculation, formula, input_quantity, parameter, tabled
from zilzal._core.trace import Basis

CHECKED = Basis.CHECKED
_TABLE = "EN 1998-1 Table 5.1"
_FACTORS = "EN 1998-1 5.2.2.2"


class StructuralType(NamedTuple):
    basic: tuple[float, float]  # q0 for DCM and for DCH, before the ratio alpha_u / alpha_1
    with_alpha: tuple[bool, bool]
    walls_prevail: bool  # so kw depends on their aspect ratio


TYPES = {
    "frame": StructuralType((3.0, 4.5), (True, True), False),
    "frame-equivalent-dual": StructuralType((3.0, 4.5), (True, True), False),
    "wall-equivalent-dual": StructuralType((3.0, 4.5), (True, True), True),
    "coupled-walls": StructuralType((3.0, 4.5), (True, True), True),
    "uncoupled-walls": StructuralType((3.0, 4.0), (False, True), True),
    "torsionally-flexible": StructuralType((2.0, 3.0), (False, False), True),
    "inverted-pendulum": StructuralType((1.5, 2.0), (False, False), False),
}
LOW_DUCTILITY_Q = 1.5
_MAXIMUM_DUCTILE: dict[System | None, str] = {"walls": "coupled-walls", "dual": "frame-equivalent-dual"}
_SLENDER_WALLS = 2.0  # the aspect ratio from which kw is 1

PROVISIONS = [
    parameter("q", "behaviour factor", required=True, waived_by="ductility", usual=(1, 6.75)),
    parameter("ductility", "ductility class, from which q is found", choices=("DCL", "DCM", "DCH")),
    parameter("system", "structural type (default: that of the members)", choices=tuple(TYPES)),
    tabled("q_basic", "basic behaviour factor, before alpha_u / alpha_1", _TABLE, CHECKED, usual=(1.5, 4.5)),
    tabled("alpha_ratio", "alpha_u / alpha_1; its mean with 1 if irregular in plan", _FACTORS, CHECKED, usual=(1, 1.5)),
    input_quantity("with_alpha", "1 where the table multiplies by alpha_u / alpha_1"),
    formula("q0 = q_basic*min(alpha_ratio, 1.5) if with_alpha else q_basic", "basic behaviour factor", _TABLE, CHECKED),
    tabled("kR", "0.8 if irregular in elevation, else 1", _FACTORS, CHECKED, usual=(0.8, 1)),
    input_quantity("walls_prevail", "1 for a wall, wall-equivalent or torsionally flexible system that has walls"),
    input_quantity("wall_aspect", "sum of the walls' heights over the sum of their lengths"),
    formula(
        "kw = min(max((1 + wall_aspect)/3, 0.5), 1) if walls_prevail else 1",
        "factor for the failure mode of the walls",
        _FACTORS,
        CHECKED,
    ),
    formula("q_max = max(q0*kR*kw, 1.5)", "maximum behaviour factor", _FACTORS, CHECKED),
]


class Along(NamedTuple):
    """The measures of one direction. What was not measured takes the value that allows the maximum q."""

    measures: Measures
    direction: str

    def get(self, symbol: str, default: float) -> float:
        found = self.measures.get(f"{symbol}_{self.direction}")
        return default if found is None else found.value

    @property
    def is_measured(self) -> bool:
        return f"wall_share_{self.direction}" in self.measures


def type_of(along: Along, found: tuple[Irregularity, ...], declared: System | None) -> str:
    """By 5.1.2 and 5.2.2.1, with the shares of the base shear standing for those of the resistance."""
    if not along.is_measured:
        return _MAXIMUM_DUCTILE.get(declared, "frame")
    walls = along.get("wall_share", 0.0)
    top_heavy = along.measures["upper_mass"].value >= 0.5
    if top_heavy or (walls <= 0.5 and not along.get("bays", 0)):
        return "inverted-pendulum"
    if regularity.regular(found, ("torsional-radius",)) is False:
        return "torsionally-flexible"
    if walls > 0.65:
        return "coupled-walls" if along.get("coupling", 0.0) >= 0.25 else "uncoupled-walls"
    return "wall-equivalent-dual" if walls > 0.5 else "frame-equivalent-dual" if walls >= 0.35 else "frame"


def _alpha_ratio(name: str, along: Along, storeys: float) -> float:
    if name == "uncoupled-walls":
        return 1.1 if along.get("wall_count", 3) > 2 else 1.0
    if TYPES[name].walls_prevail:
        return 1.2
    return 1.1 if storeys == 1 else 1.2 if along.get("bays", 2) <= 1 else 1.3


def as_type(
    calculation: Calculation, name: str, ductility: str, along: Along, found: tuple[Irregularity, ...]
) -> Calculation:
    """The scope in which q_max is that of one type and ductility class."""
    row = TYPES[name]
    column = int(ductility == "DCH")
    basic = LOW_DUCTILITY_Q if ductility == "DCL" else row.basic[column]
    alpha = _alpha_ratio(name, along, calculation("n"))
    if regularity.regular(found, ec8_regularity.IN_PLAN) is False:
        alpha = (1 + alpha) / 2
    return calculation.where(
        q_basic=calculation.record("q_basic", basic, governs=f"{name}, {ductility}"),
        with_alpha=ductility != "DCL" and row.with_alpha[column],
        alpha_ratio=alpha,
        kR=0.8 if regularity.regular(found, ec8_regularity.IN_ELEVATION) is False else 1.0,
        walls_prevail=row.walls_prevail and along.get("wall_share", 1.0) > 0,
        wall_aspect=along.get("wall_aspect", _SLENDER_WALLS),
    )
