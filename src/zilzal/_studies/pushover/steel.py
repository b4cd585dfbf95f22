"""Every member's steel for a pushover: the file's, or for walls and coupling beams the design's."""

from dataclasses import replace
from functools import cached_property

from zilzal._building.members import Beam, BoundaryElement, Column, EndColumns, Wall
from zilzal._building.model import BuildingModel
from zilzal._building.reinforcement import BeamReinforcement, WallReinforcement
from zilzal._building.shapes import rectangle
from zilzal._core.arrays import Point
from zilzal._core.errors import InputError, Problem
from zilzal._core.text import Text, message
from zilzal._design.coupling_beams import CouplingBeamDesign
from zilzal._design.wall_results import WallDesign
from zilzal._nonlinear.wall_sections import HIDDEN_END
from zilzal._studies.analyse import analyse
from zilzal._studies.design.walls import is_short_return

_MAXIMUM_PROBLEMS = 20
_MINIMUM_BARS = 4


def _as_designed(design: WallDesign, at: Point) -> BoundaryElement:
    """The end that a design is seen from. Where its main bars exist already, no ties are assumed but the file's."""
    end = design.wall.boundary_elements[0]
    steel = WallReinforcement(
        design.ends, design.vertical, design.horizontal, design.ties, design.calculation("l_tied")
    )
    if end.reinforcement.ends or end.column_bars:
        steel = replace(steel, ties=end.reinforcement.ties, tied_length=end.reinforcement.tied_length)
    return end._replace(at=at, length=design.calculation("le"), reinforcement=steel)


def _as_column(pier: Wall) -> Column | None:
    """A pier that is mostly one end column, as beside a window, has that column's ties and not the web's bars."""
    first, last = pier.boundary_elements
    for column in pier.drawn:
        is_whole_pier = first.column == last.column == column.name
        if isinstance(column, Column) and is_whole_pier and column.reinforcement.bars and column.reinforcement.ties:
            return replace(column, name=pier.name, shape=rectangle(pier.length, first.width), hinge=pier.hinge)
    return None


class MemberSteel:
    def __init__(self, building: BuildingModel, code_id: str | None) -> None:
        self._building = building
        self._code_id = code_id
        self.designed: dict[str, None] = {}  # the members whose steel is not the file's
        self.with_added_bars: dict[str, None] = {}  # the walls whose end bars lie beside those of their columns
        self._problems: dict[str, Problem] = {}

    @cached_property
    def _designs(self) -> tuple[dict[tuple[str, int], WallDesign], dict[tuple[str, int], CouplingBeamDesign]]:
        design = analyse(self._building, self._code_id).design
        return (
            {(each.name, each.storey): each for each in design.walls},
            {(each.name, each.storey): each for each in design.coupling_beams},
        )

    def complete(self, member: Wall | Column | Beam, storey: int) -> Wall | Column | Beam:
        if member.hinge.moment:
            return member
        if isinstance(member, Wall):
            member = _as_column(member) or member
        if isinstance(member, Wall):
            return self._with_bars_beside_columns(self._wall(member, storey))
        if isinstance(member, Beam) and member.coupling_beam:
            return self._with_inset(self._coupling_beam(member, storey))
        keys = ("bars", "ties") if isinstance(member, Column) else ("top", "bottom", "stirrups")
        if absent := [key for key in keys if getattr(member.reinforcement, key) is None]:
            self._lacks(
                member,
                message("Give it 'reinforcement' with {keys}, or 'hinge' with a moment.", keys=", ".join(absent)),
            )
        bars = member.reinforcement.bars if isinstance(member, Column) else None
        if bars and (bars.count < _MINIMUM_BARS or (bars.count % 2 and not member.shape.round)):
            cause = message("The {count} bars of {name} cannot be placed evenly.", count=bars.count, name=member.name)
            self._problems[member.name] = Problem(cause, message("Give an even number, four or more."), member.path)
        return member

    def _lacks(self, member: Wall | Column | Beam, remedy: Text) -> None:
        cause = message("{name} has neither enough reinforcement nor a hinge for a pushover.", name=member.name)
        self._problems.setdefault(member.name, Problem(cause, remedy, member.path))

    def _wall(self, wall: Wall, storey: int) -> Wall:
        wall = wall.with_full_ends()
        given = wall.reinforcement
        if all(end.reinforcement.ends for end in wall.boundary_elements) and given.vertical and given.horizontal:
            return wall.from_end(0) if wall.own_ends else wall
        design = self._designs[0].get((wall.name, storey))
        if design is None and self._designs[0] and is_short_return(wall):
            return replace(wall, reinforcement=WallReinforcement())
        if design is None or not all(end.ends for end in design.both_ends):
            why = message("No bars fit its design.") if design else message("The file's code designs none.")
            self._lacks(wall, message("{why} Give it 'reinforcement' with ends, vertical, horizontal.", why=why))
            return wall
        self.designed[wall.name] = None
        ends = tuple(map(_as_designed, design.both_ends, (design.wall.start, design.wall.end)))
        sized = EndColumns(design.calculation("le"), wall.end_columns.width)
        return replace(wall, end_columns=sized, own_ends=ends).from_end(0)

    def _with_bars_beside_columns(self, wall: Wall) -> Wall:
        """In a design a column's bars replace the wall's. Here both count, or the wall draws too little shear."""
        given = next((piece.reinforcement.ends for piece in wall.pieces), None)
        ends = []
        for end in wall.own_ends:
            if given and end.column_bars and end.reinforcement.ends == end.column_bars != given:
                self.with_added_bars[wall.name] = None
                longer = end.run_on(HIDDEN_END * wall.length, wall.thickness)
                longer = longer._replace(column_length=end.column_length or longer.column_length)
                ends.append(longer._replace(reinforcement=replace(end.reinforcement, ends=end.column_bars + given)))
            else:
                ends.append(end)
        return replace(wall, own_ends=tuple(ends))

    def _coupling_beam(self, coupling_beam: Beam, storey: int) -> Beam:
        given = coupling_beam.reinforcement
        if given.diagonals or (given.top and given.stirrups):
            return coupling_beam
        if (design := self._designs[1].get((coupling_beam.name, storey))) is None:
            self._lacks(
                coupling_beam,
                message("Give its wall 'lintel_reinforcement' with bars and stirrups, or 'lintel_hinge'."),
            )
            return coupling_beam
        self.designed[coupling_beam.name] = None
        return replace(
            coupling_beam, reinforcement=BeamReinforcement(design.bars, design.bars, design.stirrups, design.diagonals)
        )

    def _with_inset(self, coupling_beam: Beam) -> Beam:
        inset = self._building.design.provisions.get("diagonal_inset")
        if not isinstance(inset, float):
            return coupling_beam
        return replace(coupling_beam, reinforcement=replace(coupling_beam.reinforcement, diagonal_inset=inset))

    def refuse_the_incomplete(self) -> None:
        if self._problems:
            raise InputError(*list(self._problems.values())[:_MAXIMUM_PROBLEMS])
