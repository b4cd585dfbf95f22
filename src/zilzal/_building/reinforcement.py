"""Bars and web reinforcement, read and written as engineers write them: `4T16`, `2x5T14`, `T10@200`."""

import math
import re
from dataclasses import dataclass

from zilzal._core.errors import InputError, refuse
from zilzal._core.text import message
from zilzal._core.unit_names import in_symbols
from zilzal._core.units import INCH, LENGTH_UNITS, MM

# ASTM A615 bar numbers: diameter in inches, area in square inches.
_US_BARS = {
    3: (0.375, 0.11), 4: (0.5, 0.2), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.6), 8: (1.0, 0.79),
    9: (1.128, 1.0), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.0),
}  # fmt: skip
DIAGONAL_INSET = (
    0.125  # m from a coupling beam's face to the centre of a diagonal group, unless the file says otherwise
)
_DIAMETERS_MM = range(5, 58)
_SPACINGS = (40 * MM, 1.0)
_BAR = r"(?P<mark>[tøφϕ⌀∅#])(?P<size>\d{1,3})"
_GROUP = re.compile(rf"(?:(?P<rows>\d{{1,2}})[x×*])?(?P<count>\d{{1,4}}){_BAR}")
_SPACED = re.compile(
    rf"(?:(?P<layers>\d{{1,2}})[x×*])?(?P<count>\d{{1,3}})?{_BAR}"
    r"(?:[@/](?P<spacing>\d{1,5}(?:\.\d+)?)(?P<unit>[^\W\d]{1,12})?|/[mم])?"
)


@dataclass(frozen=True, slots=True)
class Bar:
    label: str
    diameter: float
    area: float


def metric_bar(millimetres: int) -> Bar:
    return Bar(f"T{millimetres}", millimetres * MM, math.pi / 4 * (millimetres * MM) ** 2)


@dataclass(frozen=True, slots=True)
class Bars:
    groups: tuple[tuple[int, Bar], ...]

    @property
    def area(self) -> float:
        return sum(count * bar.area for count, bar in self.groups)

    @property
    def count(self) -> int:
        return sum(count for count, _ in self.groups)

    @property
    def thinnest(self) -> float:
        return min(bar.diameter for _, bar in self.groups)

    @property
    def thickest(self) -> float:
        return max(bar.diameter for _, bar in self.groups)

    @property
    def half(self) -> "Bars":
        """Half of the bars of each size, rounded down, but at least one."""
        return Bars(tuple((max(count // 2, 1), bar) for count, bar in self.groups))

    def __add__(self, other: "Bars") -> "Bars":
        return Bars(self.groups + other.groups)

    def __str__(self) -> str:
        return "+".join(f"{count}{bar.label}" for count, bar in self.groups)


@dataclass(frozen=True, slots=True)
class SpacedBars:
    """Equally spaced bars. `layers` counts the faces of a web, or the legs of a tie across the wall."""

    bar: Bar
    spacing: float
    layers: int = 2
    layers_assumed: bool = False

    @property
    def area_per_length(self) -> float:
        return self.layers * self.bar.area / self.spacing

    @property
    def is_in_inches(self) -> bool:
        half_inches = 2 * self.spacing / INCH
        return self.bar.label.startswith("#") or math.isclose(half_inches, round(half_inches))

    def __str__(self) -> str:
        return f"{self.layers}x{self.bar.label}@{self.spacing / MM:.4g}"


@dataclass(frozen=True, slots=True)
class CouplingBeamReinforcement:
    bars: Bars | None = None  # at the top, and as many at the bottom
    stirrups: SpacedBars | None = None
    diagonals: Bars | None = None  # in each of the two groups
    cross_ties: Bars | None = None  # horizontal, at each stirrup
    side_bars: Bars | None = None  # on each side face


@dataclass(frozen=True, slots=True)
class WallReinforcement:
    """What the file gives; the rest is designed."""

    ends: Bars | None = None
    vertical: SpacedBars | None = None
    horizontal: SpacedBars | None = None
    ties: SpacedBars | None = None
    tied_length: float | None = None
    legs_along: int | None = None  # of the ties, parallel to the wall
    web_ties: SpacedBars | None = None


@dataclass(frozen=True, slots=True)
class ColumnReinforcement:
    bars: Bars | None = None
    ties: SpacedBars | None = None


@dataclass(frozen=True, slots=True)
class BeamReinforcement:
    top: Bars | None = None
    bottom: Bars | None = None
    stirrups: SpacedBars | None = None
    diagonals: Bars | None = None  # in a coupling beam
    diagonal_inset: float = DIAGONAL_INSET


def _bar(match: re.Match[str], text: str) -> Bar:
    size = int(match["size"])
    if match["mark"] == "#" and size in _US_BARS:
        diameter, area = _US_BARS[size]
        return Bar(f"#{size}", diameter * INCH, area * INCH**2)
    if match["mark"] != "#" and size in _DIAMETERS_MM:
        return metric_bar(size)
    raise refuse(
        message("'{text}' names a bar size that does not exist.", text=text),
        message("Give the diameter in mm after T, as in T16, or a US number, as in #5."),
    )


def _squeezed(text: str) -> str:
    return "".join(text.split()).lower()


def parse_bars(text: str) -> Bars:
    groups = []
    for part in _squeezed(text).split("+"):
        match = _GROUP.fullmatch(part)
        count = int(match["rows"] or 1) * int(match["count"]) if match else 0
        if not match or count == 0:
            raise refuse(
                message("'{text}' is not a group of bars.", text=text),
                message("Write the number and the diameter in mm, as in 8T20 or 4T20+6T16."),
            )
        groups.append((count, _bar(match, text)))
    return Bars(tuple(groups))


def _not_spaced(text: str) -> InputError:
    return refuse(
        message("'{text}' is not a row of equally spaced bars.", text=text),
        message("Write 2xT10@200 (two layers, spacing in mm) or 2x5T10 (two layers of five bars per metre)."),
    )


def parse_spaced_bars(text: str) -> SpacedBars:
    match = _SPACED.fullmatch(_squeezed(text))
    if not match or not (match["count"] or match["spacing"]):
        raise _not_spaced(text)
    layers = match["layers"]
    if match["spacing"]:
        if layers and match["count"]:
            raise _not_spaced(text)
        layers = layers or match["count"]  # 2T10@200 is two bars at each spacing
        if (unit := in_symbols(match["unit"] or "mm")) not in LENGTH_UNITS:
            raise _not_spaced(text)
        spacing = float(match["spacing"]) * LENGTH_UNITS[unit]
    else:
        spacing = 1 / int(match["count"]) if int(match["count"]) else math.inf
    if layers and int(layers) == 0:
        raise _not_spaced(text)
    if not _SPACINGS[0] <= spacing <= _SPACINGS[1]:
        raise refuse(
            message("'{text}' puts the bars {spacing:g} mm apart.", text=text, spacing=spacing / MM),
            message("A spacing lies between 40 and 1000 mm, and is read in mm unless it has a unit: T10@20cm."),
        )
    return SpacedBars(_bar(match, text), spacing, int(layers or 2), layers_assumed=not layers)
