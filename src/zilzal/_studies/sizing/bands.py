"""A wall's section, and the ladders of sections open to it in a run of storeys."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import SpacedBars


class Section(NamedTuple):
    """`width` is the end columns', and equals the thickness where they are hidden.

    The meshes are areas per length, and 0 where they are left to the design.
    """

    thickness: float
    width: float
    vertical: float = 0.0
    horizontal: float = 0.0


def tidy(size: float) -> float:
    """So that one size reached in two ways is one number."""
    return round(size, 11)


def mesh_area(mesh: SpacedBars | None) -> float:
    return tidy(mesh.area_per_length) if mesh else 0.0


def section_of(wall: Wall) -> Section:
    steel = wall.reinforcement
    return Section(tidy(wall.thickness), tidy(wall.end_width), mesh_area(steel.vertical), mesh_area(steel.horizontal))


class Band(NamedTuple):
    """Storeys in which one wall has one section, and the sections that it may have."""

    name: str
    storeys: tuple[int, ...]
    drawn: Section
    widths: Mapping[float, tuple[float, ...]]  # for each thickness
    vertical: tuple[float, ...]
    horizontal: tuple[float, ...]

    def sections(self) -> Iterator[Section]:
        for thickness, widths in self.widths.items():
            yield from itertools.starmap(
                Section, itertools.product([thickness], widths, self.vertical, self.horizontal)
            )

    def fitted(self, wanted: Section, up: bool) -> Section:
        """The nearest that it may have, rounding up or down."""
        thickness = _snapped(list(self.widths), wanted.thickness, up)
        ladders = (self.widths[thickness], self.vertical, self.horizontal)
        return Section(thickness, *(_snapped(each, size, up) for each, size in zip(ladders, wanted[1:], strict=True)))

    def stepped(self, section: Section, steps: Sequence[int]) -> Section:
        """So many places along each ladder. Hidden end columns stay hidden, and enlarged ones keep their width."""
        thickness = _moved(list(self.widths), section.thickness, steps[0])
        widths = self.widths[thickness]
        width = _snapped(widths, section.width, steps[0] < 0) if section.width > section.thickness else widths[0]
        return Section(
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
