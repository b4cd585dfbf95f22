"""A code's table of structural systems, and the choice of a row.

A code sets `system_table` and includes its provisions among its own. The file may name a row with the parameter
`system`. Otherwise the row is the least ductile one that the members can be and that allows the given R.
"""

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from zilzal._building.options import Ductility, System
from zilzal._codes.loads.records import BuildingFacts
from zilzal._core.provisions import Calculation, Provision, Role, parameter, tabled
from zilzal._core.trace import Basis, Traced
from zilzal._core.units import LENGTH

NOT_PERMITTED = 0.0  # in place of a height limit
_ROUND_OFF = 1e-9


class StructuralSystem(NamedTuple):
    name: str
    title: str
    kind: System
    factors: Mapping[str, float]  # by symbol
    heights: Mapping[str, float] = MappingProxyType({})  # by zone or category; one that is absent has no limit
    wall_ductility: Ductility | None = None  # None where the table does not distinguish
    building_frame: bool = False  # columns, not the walls, carry most of the gravity load
    basis: Basis | None = None  # of the factors, where it is not the table's
    also_published: Mapping[str, float] = MappingProxyType({})  # a less safe factor that another source gives

    def height_limit(self, zone: str) -> float:
        return self.heights.get(zone, math.inf)


class Factor(NamedTuple):
    symbol: str
    meaning: str
    divides: bool  # it divides the demand, as R does, so the table's value is a maximum
    usual: tuple[float, float]
    required: bool = True  # unless the system is named

    def allows(self, used: float, tabled: float) -> bool:
        margin = tabled - used if self.divides else used - tabled
        return margin >= -_ROUND_OFF * tabled


class SystemTable(NamedTuple):
    clause: str
    basis: Basis
    factors: tuple[Factor, ...]  # the first one identifies a row that is not named
    rows: tuple[StructuralSystem, ...]
    checked_heights: tuple[str, ...] = ()  # the rows whose limits a source shows; the others are unverified
    assumed_zones: Mapping[str, str] = MappingProxyType({})  # those whose limits are assumed, each with the zone below

    def provisions(self) -> list[Provision]:
        names = tuple(row.name for row in self.rows)
        meaning = "structural system, which gives the factors of the code's table"
        return [
            parameter("system", meaning, choices=names, titles=tuple(row.title for row in self.rows)),
            *map(self._provision, self.factors),
            tabled("height_limit", "height allowed for the system", self.clause, Basis.UNVERIFIED, LENGTH),
        ]

    def _provision(self, factor: Factor) -> Provision:
        rule = tabled(factor.symbol, factor.meaning, self.clause, self.basis, usual=factor.usual)
        return rule._replace(role=Role.INPUT, required=True, waived_by="system") if factor.required else rule

    def named(self, name: object) -> StructuralSystem | None:
        return next((row for row in self.rows if row.name == name), None)

    def value(self, calculation: Calculation, row: StructuralSystem, symbol: str) -> Traced:
        return calculation.record(symbol, row.factors[symbol], row.basis or self.basis, row.name)

    def height_basis(self, row: StructuralSystem, zone: str) -> Basis:
        return (
            Basis.CHECKED if row.name in self.checked_heights and zone not in self.assumed_zones else Basis.UNVERIFIED
        )

    def ductility(self, value: float) -> float:
        """A value of the first factor, on a scale that grows as the forces fall."""
        return value if self.factors[0].divides else 1 / value


def kind_along(facts: BuildingFacts, direction: str) -> System | None:
    """The most that the members can be in one direction. None where nothing is known, or nothing resists it."""
    if facts.members is None:
        return facts.system
    has_frames = direction in facts.members.frames
    if direction not in facts.members.walls:
        return "frames" if has_frames or facts.members.columns else None
    return "dual" if has_frames and facts.system == "dual" else "walls"


def _can_be(row: StructuralSystem, facts: BuildingFacts, kind: System | None, zone: str) -> bool:
    # Special walls meet the rules for ordinary ones too.
    serves_as_ordinary = facts.ductility == "special" and row.height_limit(zone) != NOT_PERMITTED
    if row.wall_ductility not in (None, facts.ductility) and not serves_as_ordinary:
        return False
    if (kind, row.kind) == ("dual", "walls"):
        # Its walls may be taken as the whole system, but a declared one cannot borrow a building frame's height.
        return not (row.building_frame and facts.declared_system)
    return kind in (None, row.kind)


def choose(
    table: SystemTable, calculation: Calculation, facts: BuildingFacts, zone: str
) -> dict[str, StructuralSystem]:
    """The row that each direction is held to."""
    if named := table.named(calculation.option("system")):
        return dict.fromkeys(facts.directions, named)
    symbol = table.factors[0].symbol
    claimed = table.ductility(calculation(symbol)) * (1 - _ROUND_OFF)
    kinds = {direction: kind_along(facts, direction) for direction in facts.directions}

    def ductility(row: StructuralSystem) -> float:
        return table.ductility(row.factors[symbol])

    def preference(row: StructuralSystem) -> tuple[float, ...]:
        """Among rows with the same first factor, the one that suits the file best."""
        given = [factor for factor in table.factors if factor.symbol in calculation.given]
        unmet = sum(not factor.allows(calculation(factor.symbol), row.factors[factor.symbol]) for factor in given)
        height = row.height_limit(zone)
        return ductility(row), height == NOT_PERMITTED, unmet, row.building_frame, -height

    def best_row(kind: System | None, facts: BuildingFacts) -> StructuralSystem:
        possible = [row for row in table.rows if _can_be(row, facts, kind, zone)] or list(table.rows)
        enough = [row for row in possible if ductility(row) >= claimed] or [max(possible, key=ductility)]
        if kind is None or (kind == "frames" and set(kinds.values()) != {"frames"}):
            # One factor serves both directions, so it is that of the walls and says nothing of the frames.
            enough = [row for row in enough if row.height_limit(zone) != NOT_PERMITTED] or enough
        return min(enough, key=preference)

    chosen = {}
    for direction, kind in kinds.items():
        row = best_row(kind, facts)
        if row.height_limit(zone) == NOT_PERMITTED:  # a dual building may still be permitted as a building frame
            row = best_row(kind, facts._replace(declared_system=None))
        chosen[direction] = row
    return chosen
