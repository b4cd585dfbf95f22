"""Gives the code's overstrength forces to whatever carries a discontinued wall or column, and to nothing else."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from zilzal._building.axes import Axis
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel
from zilzal._building.supports import Support, discontinued, supports_of
from zilzal._codes.loads.base import Orthogonal, SeismicCode
from zilzal._codes.loads.overstrength import overstrength_of
from zilzal._core.arrays import Floats
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Basis, Check, Status
from zilzal._core.units import LENGTH
from zilzal._mechanics.finite_elements import GravityForces
from zilzal._mechanics.force_recovery import ForceRecovery
from zilzal._seismic.combinations import LoadCombination, expand_load_combinations
from zilzal._seismic.envelopes import Envelopes, envelopes
from zilzal._studies.loading import Loading
from zilzal._studies.owners import Owners
from zilzal._studies.result import AnalysisResult

_TITLE = "Supports of discontinued members"


class Transfer:
    def __init__(self, building: BuildingModel, code: SeismicCode, rows: ForceRecovery) -> None:
        self._building = building
        self._rows = rows
        self._discontinued = discontinued(building)
        self._supports = supports_of(building, self._discontinued)
        self._overstrength = overstrength_of(code)
        self._places = {(each.storey, self._name(each)) for each in self._supports}

    def _name(self, support: Support) -> str:
        return self._building.storeys[support.storey].plan.members[support.member].name

    def combinations(self, axes: Sequence[Axis], orthogonal: Orthogonal, signed: bool) -> tuple[LoadCombination, ...]:
        if not (self._supports and self._overstrength):
            return ()
        factors = dict.fromkeys(axes, self._overstrength.factor.value)
        plain = expand_load_combinations(self._overstrength.rules, factors, orthogonal, signed)
        return tuple(each._replace(name=f"{each.name}, overstrength", overstrength=True) for each in plain)

    def loading(self, gravity: Floats, cases: Mapping[str, Floats], combinations: Sequence[LoadCombination]) -> Loading:
        """A section acts as one, so it takes the overstrength forces if any of its piers does."""
        rows, places = self._rows, self._places
        piers = {index for index, pier in enumerate(rows.piers) if (pier.storey, pier.wall) in places}
        supporting = [
            *(part.first for part in rows.parts if (part.storey, part.member.name) in places),
            *(rows.piers[index].row for index in piers),
            *(row for each in rows.sections if piers.intersection(each.piers) for row in (each.row, *each.in_own_axes)),
            *(
                coupling_beam.row
                for coupling_beam in rows.coupling_beams
                if self._carries(coupling_beam.storey, coupling_beam.wall)
            ),
        ]
        return Loading(gravity, cases, combinations, frozenset(supporting))

    def _carries(self, storey: int, wall: Wall) -> bool:
        """Whether a wall's coupling beams lie straight under a discontinued member. Lower ones are meant to yield."""
        members = self._building.storeys[storey].plan.members
        direct = (each.supports for each in self._discontinued if each.storey == storey + 1)
        return any(members[member].name == wall.name for supports in direct for member in supports)

    def envelopes(
        self, gravity: GravityForces, cases: Mapping[str, Floats], combinations: Sequence[LoadCombination]
    ) -> Envelopes:
        """The combinations with overstrength come last."""
        parts = self._rows.parts
        usual = envelopes(parts, gravity, cases, [each for each in combinations if not each.overstrength])
        if not combinations[-1].overstrength:
            return usual
        raised = envelopes(parts, gravity, cases, combinations)
        supporting = np.array([(part.storey, part.member.name) in self._places for part in parts])[:, None, None]
        return Envelopes(
            np.where(supporting, raised.values, usual.values),
            np.where(supporting, raised.combination, usual.combination),
        )

    def checks(self, result: AnalysisResult) -> Iterator[Check]:
        """One for each supporting member in each storey, and one for each wall that has nothing under some of it."""
        if not self._discontinued:
            return
        owners = Owners(result)
        designed = {(each.storey, name) for each in result.design.walls for name in each.drawn}
        unsound = {
            status: {cell for check in result.design.checks if check.status is status for cell in owners.cells(check)}
            for status in (Status.FAIL, Status.NOT_EVALUATED)
        }
        for support in self._supports:
            place = (support.storey, self._name(support))
            names = ", ".join(support.carried)
            status = Status.NOT_EVALUATED
            if self._overstrength is None:
                finding = message("Zilzal has no overstrength factor for this code.")
            elif place in unsound[Status.FAIL]:
                status = Status.FAIL
                finding = message("Strengthen it, or continue what it carries to the ground.")
            elif place in designed and place not in unsound[Status.NOT_EVALUATED]:
                status = Status.PASS
                finding = message("It is designed with overstrength.")
            else:
                finding = message("Design it for its envelope, which includes overstrength.")
            note = message("It carries {names} of a higher storey. {finding}", names=names, finding=finding)
            yield self._check(*place, status, note)
        for each in self._discontinued:
            if each.unsupported or not each.supports:
                length = Amount(each.unsupported, LENGTH)
                note = message("Nothing lies under {length} of it. Design that part as a deep beam.", length=length)
                yield self._check(each.storey, each.member.name, Status.NOT_EVALUATED, note)

    def _check(self, storey: int, name: str, status: Status, note: Text) -> Check:
        rule = self._overstrength
        storey_name = self._building.storeys[storey].name
        clause, basis = (rule.clause, rule.factor.basis) if rule else ("", Basis.COMPUTED)
        return Check("transfer", _TITLE, name, status, clause, basis, storey_name, note=note, members=(name,))
