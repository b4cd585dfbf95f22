"""The design of a whole building: every designer in turn, and the records that they give."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from zilzal._building.model import BuildingModel
from zilzal._codes.concrete.base import ConcreteStandard
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.registry import STANDARDS
from zilzal._core.text import message
from zilzal._core.trace import Check, not_evaluated
from zilzal._design.coupling_beams import CouplingBeamDesign
from zilzal._design.result import MemberDesign
from zilzal._design.wall_results import FlangedSectionDesign, WallDesign
from zilzal._studies.design.coupling_beams import design_coupling_beams
from zilzal._studies.design.demands import DesignBasis
from zilzal._studies.design.walls import design_walls

_Design = TypeVar("_Design", bound=MemberDesign)


class Designer(NamedTuple):
    """`design` yields a record for each member in each storey, and any check that belongs to no record."""

    design: Callable[[DesignBasis], Iterable[MemberDesign | Check]]
    kinds: tuple[type[MemberDesign], ...]


DESIGNERS = [
    Designer(design_walls, (WallDesign, FlangedSectionDesign)),
    Designer(design_coupling_beams, (CouplingBeamDesign,)),
]


@dataclass(frozen=True)
class BuildingDesign:
    standard: ConcreteStandard | None = None
    members: tuple[MemberDesign, ...] = ()
    checks: tuple[Check, ...] = ()

    def of_kind(self, kind: type[_Design]) -> list[_Design]:
        return [member for member in self.members if isinstance(member, kind)]

    def of_drawn_member(self, name: str | None, storey: int) -> list[MemberDesign]:
        return [member for member in self.members if member.storey == storey and name in member.drawn]

    def by_kind(self) -> list[list[MemberDesign]]:
        return [self.of_kind(kind) for kind in dict.fromkeys(map(type, self.members))]

    @property
    def walls(self) -> list[WallDesign]:
        return self.of_kind(WallDesign)

    @property
    def coupling_beams(self) -> list[CouplingBeamDesign]:
        return self.of_kind(CouplingBeamDesign)


def design_building(basis: DesignBasis) -> BuildingDesign:
    found = [each for designer in DESIGNERS for each in designer.design(basis)]
    if not found:
        return BuildingDesign()
    members = tuple(each for each in found if isinstance(each, MemberDesign))
    checks = [check for member in members for check in member.checks]
    checks += [each for each in found if isinstance(each, Check)]
    return BuildingDesign(basis.standard, members, tuple(checks))


def choose_standard(building: BuildingModel, code: SeismicCode | None) -> ConcreteStandard | Check:
    """The standard to design by, or the reason that there is none."""
    chosen = building.design.standard or (code and code.design_standard)
    if code is None or code.level is None:
        why = message("The file names no seismic code, so there are no forces to design for.")
    elif code.level != "strength":
        why = message(
            "The forces of {code} are at allowable-stress level; the standards here need strength level.", code=code.id
        )
    elif not chosen:
        why = message("No design standard goes with {code}. Name one under design.standard.", code=code.id)
    else:
        return STANDARDS[chosen](building.design.provisions, building.design.ductility == "special")
    return not_evaluated("wall.design", "Design of the walls", why)
