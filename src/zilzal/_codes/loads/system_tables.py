"""The concrete systems of the Uniform Building Code, ASCE 7 and the Syrian code of 1995."""

from collections.abc import Mapping

from zilzal._building.options import Ductility, System
from zilzal._codes.loads.systems import NOT_PERMITTED, Factor, StructuralSystem, SystemTable
from zilzal._core.trace import Basis
from zilzal._core.units import FOOT

_OVERSTRENGTH = Factor("Omega0", "overstrength factor", False, (2, 3), required=False)


_TITLES = {
    "bearing-wall": "Bearing walls",
    "building-frame": "Building frame with shear walls",
    "special-frame": "Special moment frames",
    "intermediate-frame": "Intermediate moment frames",
    "ordinary-frame": "Ordinary moment frames",
    "dual-special-frame": "Dual, with special frames",
    "dual-intermediate-frame": "Dual, with intermediate frames",
    "wall-frame-interaction": "Wall-frame interaction",
    "bearing-special-walls": "Special bearing walls",
    "bearing-ordinary-walls": "Ordinary bearing walls",
    "building-frame-special-walls": "Building frame with special walls",
    "building-frame-ordinary-walls": "Building frame with ordinary walls",
    "dual-special-frame-special-walls": "Dual, with special frames and special walls",
    "dual-special-frame-ordinary-walls": "Dual, with special frames and ordinary walls",
    "dual-intermediate-frame-special-walls": "Dual, with intermediate frames and special walls",
    "dual-intermediate-frame-ordinary-walls": "Dual, with intermediate frames and ordinary walls",
    "walls": "Shear walls",
    "frames": "Moment frames",
    "dual": "Dual, with a quarter on the frames",
    "dual-half-on-frames": "Dual, with half on the frames",
}


def _row(
    name: str,
    kind: System,
    factors: Mapping[str, float],
    heights: Mapping[str, float] | None = None,
    walls: Ductility | None = None,
) -> StructuralSystem:
    return StructuralSystem(name, _TITLES[name], kind, factors, heights or {}, walls, name.startswith("building-frame"))


def _in_zones(zones: str, feet: float) -> dict[str, float]:
    return dict.fromkeys(zones.split(), feet * FOOT)


_UP_TO_ZONE_1 = _in_zones("2 2C 3 4", NOT_PERMITTED)
# Syria's zone 2C takes the limits of zone 3, but keeps the dual system with intermediate frames, to the printed 160 ft.
_UBC_ROWS: tuple[tuple[str, System, float, float, Mapping[str, float]], ...] = (
    # Name, kind, R of 1997, Rw of 1994, heights.
    ("bearing-wall", "walls", 4.5, 6, _in_zones("2C 3 4", 160)),
    ("building-frame", "walls", 5.5, 8, _in_zones("2C 3 4", 240)),
    ("special-frame", "frames", 8.5, 12, {}),
    ("intermediate-frame", "frames", 5.5, 8, _in_zones("2C 3 4", NOT_PERMITTED)),
    ("ordinary-frame", "frames", 3.5, 5, _UP_TO_ZONE_1),
    ("dual-special-frame", "dual", 8.5, 12, {}),
    ("dual-intermediate-frame", "dual", 6.5, 9, _in_zones("2C", 160) | _in_zones("3 4", NOT_PERMITTED)),
)

UBC_97 = SystemTable(
    "UBC 97 Table 16-N",
    Basis.CHECKED,
    (Factor("R", "response modification factor of the system", True, (1, 8.5)), _OVERSTRENGTH),
    (
        *(_row(name, kind, {"R": R, "Omega0": 2.8}, heights) for name, kind, R, _, heights in _UBC_ROWS),
        _row("wall-frame-interaction", "dual", {"R": 5.5, "Omega0": 2.8}, _UP_TO_ZONE_1),
    ),
    checked_heights=("bearing-wall", "building-frame"),
    assumed_zones={"2C": "2"},
)

UBC_94 = SystemTable(
    "UBC 94 Table 16-N",
    Basis.UNVERIFIED,
    (Factor("Rw", "system coefficient", True, (3, 12)),),
    tuple(_row(name, kind, {"Rw": Rw}, heights) for name, kind, _, Rw, heights in _UBC_ROWS),
    assumed_zones={"2C": "2"},
)

_SPECIAL_WALLS = _in_zones("D E", 160) | _in_zones("F", 100)
_UP_TO_C = _in_zones("D E F", NOT_PERMITTED)
_UP_TO_B = _in_zones("C D E F", NOT_PERMITTED)
_INTERMEDIATE_DUAL = _in_zones("D", 160) | _in_zones("E F", 100)
_ASCE_ROWS: tuple[tuple[str, System, Ductility | None, float, float, float, Mapping[str, float]], ...] = (
    # Name, kind, walls, R, Omega0, Cd, heights.
    ("bearing-special-walls", "walls", "special", 5, 2.5, 5, _SPECIAL_WALLS),
    ("bearing-ordinary-walls", "walls", "ordinary", 4, 2.5, 4, _UP_TO_C),
    ("building-frame-special-walls", "walls", "special", 6, 2.5, 5, _SPECIAL_WALLS),
    ("building-frame-ordinary-walls", "walls", "ordinary", 5, 2.5, 4.5, _UP_TO_C),
    ("special-frame", "frames", None, 8, 3, 5.5, {}),
    ("intermediate-frame", "frames", None, 5, 3, 4.5, _UP_TO_C),
    ("ordinary-frame", "frames", None, 3, 3, 2.5, _UP_TO_B),
    ("dual-special-frame-special-walls", "dual", "special", 7, 2.5, 5.5, {}),
    ("dual-special-frame-ordinary-walls", "dual", "ordinary", 6, 2.5, 5, _UP_TO_C),
    ("dual-intermediate-frame-special-walls", "dual", "special", 6.5, 2.5, 5, _INTERMEDIATE_DUAL),
    ("dual-intermediate-frame-ordinary-walls", "dual", "ordinary", 5.5, 2.5, 4.5, _UP_TO_C),
    ("wall-frame-interaction", "dual", "ordinary", 4.5, 2.5, 4, _UP_TO_B),
)


def asce7(edition: str) -> SystemTable:
    factors = (
        Factor("R", "response modification coefficient", True, (1, 8)),
        Factor("Cd", "deflection amplification factor", False, (1, 8)),
        _OVERSTRENGTH,
    )
    rows = tuple(
        _row(name, kind, {"R": R, "Omega0": Omega0, "Cd": Cd}, heights, walls)
        for name, kind, walls, R, Omega0, Cd, heights in _ASCE_ROWS
    )
    basis = Basis.CHECKED if edition == "ASCE 7-16" else Basis.UNVERIFIED
    return SystemTable(f"{edition} Table 12.2-1", basis, factors, rows)


SYRIA_1995 = SystemTable(
    "Syrian code 1995",
    Basis.CHECKED,
    (Factor("K", "system factor: 0.8 frames, 1.0 dual, 1.33 walls", False, (0.67, 2.5)),),
    (
        _row("walls", "walls", {"K": 1.33})._replace(also_published={"K": 1.3}),
        _row("frames", "frames", {"K": 0.8}),
        _row("dual", "dual", {"K": 1.0}),
        _row("dual-half-on-frames", "dual", {"K": 0.8}),
    ),
)
