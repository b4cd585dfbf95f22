"""Design of lintels: top and bottom bars with stirrups, or two diagonal groups."""

from dataclasses import dataclass, replace

from zilzal._building.members import Wall
from zilzal._building.reinforcement import Bars, Mesh
from zilzal._codes.concrete import lintels
from zilzal._core.provisions import Scope
from zilzal._core.text import say
from zilzal._core.trace import Check, Status
from zilzal._design import bars

SHALLOWEST = 0.2  # m: with less there is no room for two rows of bars


@dataclass(frozen=True)
class LintelDesign:
    scope: Scope
    bars: Bars
    stirrups: Mesh
    diagonals: Bars | None
    checks: tuple[Check, ...]


def design_lintel(
    standard: Scope, wall: Wall, span: float, depth: float, shear: float, moment: float, name: str, storey: str
) -> LintelDesign:
    """Diagonals are used where the standard requires them, or where they are allowed and nothing else will do."""
    given, material = wall.lintel_reinforcement, wall.material
    lintel = standard.where(
        ln=span, hb=depth, tw=wall.thickness, fc=material.fc, fy=material.fy, fyt=material.fyt, Vu=shear, Mu=moment
    )
    plain = _reinforced(lintel.where(diagonal=0.0), wall, None, name, storey)
    crowded = (lintels.CONVENTIONAL_SHEAR.id, lintels.CONVENTIONAL_STEEL.id)
    overloaded = any(check.status is Status.FAIL and check.id in crowded for check in plain.checks)
    wanted = given.diagonals or (not given.bars and (lintel("diagonals_required") or overloaded))
    if given.diagonals and not lintel("diagonals_allowed"):
        note = say("It is too slender or shallow for them, so it is checked without. Remove them.")
        unused = Check(
            "lintel.diagonals-allowed",
            "Diagonal bars allowed",
            name,
            Status.FAIL,
            lintel["diagonals_allowed"].clause,
            storey=storey,
            note=note,
        )
        return replace(plain, checks=(*plain.checks, unused))
    if not (wanted and lintel("diagonals_allowed")):
        return plain
    diagonals = given.diagonals or bars.choose_group(lintel("A_diagonal_req"), range(4, 10, 2))
    bound = lintel.where(diagonal=1.0, A_diagonal=diagonals.area, n_diagonal=diagonals.count)
    return _reinforced(bound, wall, diagonals, name, storey)


def _reinforced(lintel: Scope, wall: Wall, diagonals: Bars | None, name: str, storey: str) -> LintelDesign:
    given = wall.lintel_reinforcement
    faces = given.bars or bars.choose_group(
        lintel("A_face_req"), range(2, 2 * bars.in_a_row(wall.thickness, lintel("cover")) + 1)
    )
    lintel = lintel.where(A_face=faces.area, db=(diagonals or faces).thinnest)
    stirrups = given.stirrups or bars.choose_stirrups(
        lintel("rho_stirrup_req") * wall.thickness, lintel("s_stirrup_max")
    )
    lintel = lintel.where(rho_stirrup=stirrups.area_per_length / wall.thickness, s_stirrup=stirrups.spacing)
    checks = tuple(
        lintel.check(limit, name, storey) for limit in (lintels.DIAGONAL if diagonals else lintels.CONVENTIONAL)
    )
    return LintelDesign(lintel, faces, stirrups, diagonals, checks)
