"""Holds a building to its row of the code's table of systems."""

import math
from collections.abc import Iterator, Mapping

from zilzal._codes.loads import common
from zilzal._codes.loads.given_values import held_to_code
from zilzal._codes.loads.records import BuildingFacts, Findings
from zilzal._codes.loads.systems import NOT_PERMITTED, Factor, StructuralSystem, SystemTable, kind_along
from zilzal._core.provisions import Calculation
from zilzal._core.text import Text, message
from zilzal._core.trace import BUILDING, Basis, Check, Status, Traced, not_evaluated
from zilzal._core.units import FRACTION

_PERMITTED = ("system.permitted", "System permitted at this seismicity")
_FACTOR_TITLES = {"Cd": "Deflection factor of the system", "Omega0": "Overstrength factor of the system"}
_MAJOR_PART = Traced("major_part", 0.5, FRACTION, "share above which members carry most of a load", Basis.COMPUTED)


def against_table(
    table: SystemTable,
    chosen: Mapping[str, StructuralSystem],
    calculation: Calculation,
    facts: BuildingFacts,
    zone: str,
) -> Iterator[Check]:
    if facts.system is None:
        why = message("The file does not say what the system is. Add 'system: walls', 'frames' or 'dual'.")
        yield not_evaluated(*_PERMITTED, why, clause=table.clause)
    rows = list(chosen.values())
    by_subject = {BUILDING: rows[0]} if all(row is rows[0] for row in rows) else {str(d): r for d, r in chosen.items()}
    for subject, row in by_subject.items():
        for factor in table.factors:
            if factor.symbol in row.factors:
                yield _factor_check(table, row, factor, calculation, subject)
        if facts.system is not None:
            yield from _limits(table, row, calculation, facts, zone, subject)


def against_members(table: SystemTable, calculation: Calculation, facts: BuildingFacts) -> Iterator[Check]:
    if facts.members is None and not calculation.option("system"):
        return
    named = table.named(calculation.option("system"))
    for direction in facts.directions:
        fault = _mismatch(named, facts, direction)
        status = Status.FAIL if fault else Status.PASS
        title = "The members make the system"
        yield Check("system.members", title, direction, status, table.clause, Basis.COMPUTED, note=fault)


def _mismatch(named: StructuralSystem | None, facts: BuildingFacts, direction: str) -> Text | None:
    members = facts.members
    kind = named.kind if named else facts.declared_system
    if named and facts.declared_system not in (None, named.kind):
        return message("The file's 'system' and this code's 'system' disagree. Correct one of them.")
    if named and named.wall_ductility == "special" and facts.ductility == "ordinary":
        return message("This system has special walls. Set design.ductility to special, or choose another.")
    if members is None:
        return None
    if direction not in members.walls and kind_along(facts, direction) is None:
        return message("No wall or frame resists this direction. Add walls along it.")
    if kind in ("walls", "dual") and direction not in members.walls:
        return message(
            "No wall lies along this direction. Add some, or remove 'system' and give the lesser system's R."
        )
    if kind in ("frames", "dual") and direction not in members.frames:
        return message("No frame of columns and beams lies along this direction. Add one, or choose a system of walls.")
    if kind == "frames" and direction in members.walls:
        return message("Walls resist this direction. Choose a system that has walls.")
    if named and named.building_frame and not members.columns:
        return message("With no columns, the walls carry the floors. Draw the columns, or choose bearing walls.")
    return None


def _factor_check(
    table: SystemTable, row: StructuralSystem, factor: Factor, calculation: Calculation, subject: str
) -> Check:
    used = calculation[factor.symbol]
    limit = table.value(calculation, row, factor.symbol)
    limit = limit._replace(symbol=f"{factor.symbol}_table", meaning="the table's value for the system")
    other = row.also_published.get(factor.symbol)
    if other and not factor.allows(used.value, limit.value) and factor.allows(used.value, other):
        limit = limit._replace(value=other)
    passes = factor.allows(used.value, limit.value)
    remedy = message(
        "The table gives {symbol} = {value:g} to the system '{name}'. Use that, or name another system that the "
        "members make.",
        symbol=factor.symbol,
        value=limit.value,
        name=message(row.title),
    )
    return Check(
        f"system.{factor.symbol}",
        _FACTOR_TITLES.get(factor.symbol, "Factor of the structural system"),
        subject,
        Status.PASS if passes else Status.FAIL,
        table.clause,
        limit.basis,
        value=used,
        relation="<=" if factor.divides else ">=",
        limit=limit,
        note=None if passes else remedy,
    )


def _limits(
    table: SystemTable, row: StructuralSystem, calculation: Calculation, facts: BuildingFacts, zone: str, subject: str
) -> Iterator[Check]:
    if not any(each.heights for each in table.rows):
        return
    limit = calculation.record("height_limit", row.height_limit(zone), table.height_basis(row, zone), row.name)
    status, note = _permission(table, row, calculation, zone)
    if "height_limit" in calculation.given and limit.value < calculation("hn") * (1 - 1e-9):
        given = held_to_code(calculation["height_limit"], limit)
        if given.status is Status.NOT_APPLICABLE:
            yield given
        elif given.status is not Status.PASS:
            status = Status.NOT_EVALUATED
            note = message(
                "The table does not allow this system at this height, so the engineer must justify height_limit."
            )
    yield Check(*_PERMITTED, subject, status, table.clause, limit.basis, note=note)
    if "height_limit" in calculation.given or NOT_PERMITTED < limit.value < math.inf:
        height = calculation.where(height_limit=limit).check(common.HEIGHT, subject)
        only_by_factor = row.kind == "walls" and facts.declared_system == "dual" and not calculation.option("system")
        if height.status is Status.FAIL and only_by_factor:
            why = message(
                "This factor is that of walls, which may not be so tall. A dual system may be: name it with this "
                "code's parameter 'system'."
            )
            height = height._replace(status=Status.NOT_EVALUATED, note=why)
        yield height


def _permission(table: SystemTable, row: StructuralSystem, calculation: Calculation, zone: str) -> tuple[Status, Text]:
    name = message(row.title)
    below = table.assumed_zones.get(zone)
    symbol = table.factors[0].symbol
    if row.height_limit(zone) != NOT_PERMITTED:
        return Status.PASS, message("The system is '{name}'.", name=name)
    if below and row.height_limit(below) != NOT_PERMITTED:
        return Status.NOT_EVALUATED, message(
            "It is not known whether zone {zone} permits the system '{name}'. The zone above it does not.",
            name=name,
            zone=zone,
        )
    turns_on_frames = row.kind != "walls" and row.wall_ductility != "ordinary"
    if (
        turns_on_frames
        and not calculation.option("system")
        and not math.isclose(calculation(symbol), row.factors[symbol])
    ):
        return Status.NOT_EVALUATED, message(
            "This factor belongs to no frame in the table, so nothing says that the frames are ductile enough for the "
            "site. Name them with this code's parameter 'system'."
        )
    return Status.FAIL, message(
        "The system '{name}' is not permitted in zone or category {zone}. Detail the building as one that is, "
        "and name it with this code's parameter 'system'.",
        name=name,
        zone=zone,
    )


def against_forces(
    table: SystemTable, chosen: Mapping[str, StructuralSystem], facts: BuildingFacts, findings: Findings
) -> Iterator[Check]:
    """A few columns do not make a building frame, nor a token wall a system of walls."""
    if findings.wall_gravity_share is not None and any(row.building_frame for row in chosen.values()):
        meaning = "share of the gravity load that the walls carry"
        share = Traced("wall_gravity_share", findings.wall_gravity_share, FRACTION, meaning, Basis.COMPUTED)
        remedy = message(
            "The walls carry most of the gravity load. Use the factors of bearing walls, or draw the columns."
        )
        check = _minor_part("system.gravity", "Columns carry the floors", BUILDING, share, table.clause, remedy)
        # The codes give no share, and a file may leave out the columns that carry only gravity.
        yield check._replace(status=Status.NOT_EVALUATED) if check.status is Status.FAIL else check
    if not (facts.members and facts.members.columns):
        return
    remedy = message("The frames take most of the earthquake. Add walls, or name a dual system and design its frames.")
    for direction, value in findings.frame_shares.items():
        if chosen[direction].kind == "walls":
            share = Traced("frame_share", value, FRACTION, "share of the shear that the columns take", Basis.COMPUTED)
            check = _minor_part("system.shear", "Walls carry the earthquake", direction, share, table.clause, remedy)
            # A dual system may use the lower factors of walls, but nothing then says how ductile its frames are.
            is_open = check.status is Status.FAIL and facts.system == "dual"
            yield check._replace(status=Status.NOT_EVALUATED) if is_open else check


def _minor_part(id: str, title: str, subject: str, share: Traced, clause: str, remedy: Text) -> Check:
    status, note = (Status.PASS, None) if share.value <= _MAJOR_PART.value else (Status.FAIL, remedy)
    return Check(id, title, subject, status, clause, Basis.COMPUTED, None, share, "<=", _MAJOR_PART, note)
