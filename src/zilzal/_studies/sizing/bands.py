"""A wall's section, and the ladders of sections open to it in a run of storeys."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import SpacedBars


class WallSizes(NamedTuple):
    """`width` is the boundary elements', and equals the thickness where they are hidden.

    The web bars are areas per length, and 0 where they are left to the design.
    """

    thickness: float
    width: float
    vertical: float = 0.0
    horizontal: float = 0.0


def tidy(size: float) -> float:
    """So that one size reached in two ways is one number."""
    return round(size, 11)


def web_area(bars: SpacedBars | None) -> float:
    return tidy(bars.area_per_length) if bars else 0.0


def section_of(wall: Wall) -> WallSizes:
    steel = wall.reinforcement
    return WallSizes(tidy(wall.thickness), tidy(wall.end_width), web_area(steel.vertical), web_area(steel.horizontal))


class Band(NamedTuple):
    """Storeys in which one wall has one section, and the sections that it may have."""

    name: str
    storeys: tuple[int, ...]
    drawn: WallSizes
    widths: Mapping[float, tuple[float, ...]]  # for each thickness
    vertical: tuple[float, ...]
    horizontal: tuple[float, ...]

    def sections(self) -> Iterator[WallSizes]:
        for thickness, widths in self.widths.items():
            yield from itertools.starmap(
                WallSizes, itertools.product([thickness], widths, self.vertical, self.horizontal)
            )

    def fitted(self, wanted: WallSizes, up: bool) -> WallSizes:
        """The nearest that it may have, rounding up or down."""
        thickness = _snapped(list(self.widths), wanted.thickness, up)
        ladders = (self.widths[thickness], self.vertical, self.horizontal)
        return WallSizes(thickness, *(_snapped(each, size, up) for each, size in zip(ladders, wanted[1:], strict=True)))

    def stepped(self, section: WallSizes, steps: Sequence[int]) -> WallSizes:
        """So many places along each ladder. Hidden ends stay hidden, and enlarged ones keep their width."""
        thickness = _moved(list(self.widths), section.thickness, steps[0])
        widths = self.widths[thickness]
        width = _snapped(widths, section.width, steps[0] < 0) if section.width > section.thickness else widths[0]
        return WallSizes(
            thickness,
            _moved(widths, width, steps[1]),
            _moved(self.vertical, section.vertical, steps[2]),
            _moved(self.horizontal, section.horizontal, steps[3]),
        )


def _snapped(ladder: Sequence[float], size: float, up: bool) -> float:
    if up:
        return next((each for each in ladder if each >= size), ladder[-1])
    return next((each for each in reversed(ladder) if each <= size), ladder[0])


def _moved(ladder: Sequence[float], size: float, by: int) -> float:
    return ladder[min(max(ladder.index(size) + by, 0), len(ladder) - 1)]
