"""Load combinations and member forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from zilzal._core.text import say
from zilzal._core.units import FORCE, LENGTH, MOMENT, NUMBER
from zilzal._mechanics.frame import Force
from zilzal._report.chapters import common
from zilzal._report.paper.blocks import Block, Calculation, Cell, Column, Heading, Paragraph, Table, Words
from zilzal._studies import derivations
from zilzal._studies.outcome import Outcome

_MOST_COMBINATIONS = 40
_MEMBER = Column(say("Member"))


def forces(outcome: Outcome) -> Iterator[Block]:
    building = outcome.building
    for name, case in outcome.user_cases.items():
        if name == next(iter(outcome.user_cases)):
            yield Heading(say("Your load cases"))
        moved, shears = case.response.displacements, case.response.storey_shears
        columns = [(Column(f"V{d}", FORCE), shears[:, i]) for i, d in enumerate("xy")]
        columns += [(Column(f"u{d}", LENGTH), moved[:, i]) for i, d in enumerate("xy")]
        yield common.by_storey(
            say("Case {name}", name=name), building, [*columns, (Column("rz, rad", NUMBER), moved[:, 2])]
        )
    if outcome.gravity is None:
        return
    yield Heading(say("Member forces"))
    yield _at_the_base(outcome)
    if outcome.envelopes is not None:
        names = [each.name for each in outcome.combinations]
        yield Paragraph(
            say(
                "Load combinations: {count}. D is the dead load, L the live load, and the rest are the "
                "earthquake's cases.",
                count=len(names),
            )
        )
        yield Calculation(say("Load factors"), derivations.of_building(outcome))
        shown = names[:_MOST_COMBINATIONS]
        half = (len(shown) + 1) // 2
        yield Table(
            say("Load combinations") if shown == names else say("The first load combinations"),
            [Column(say("Combination"))] * 2,
            list(zip(shown[:half], [*shown[half:], ""], strict=False)),
        )
        severity = np.abs(outcome.envelopes.values[:, Force.MOMENT_MAJOR]).max(axis=1)
        worst = {outcome.parts[index].member.name: index for index in np.argsort(severity, kind="stable").tolist()}
        yield envelopes(
            outcome, say("Factored envelopes, in each member's storey of greatest moment"), sorted(worst.values())
        )


def _at_the_base(outcome: Outcome) -> Table:
    assert outcome.gravity is not None
    groups: dict[str, list[str]] = {}
    for name in outcome.cases:
        groups.setdefault(name if name in outcome.user_cases else name[0], []).append(name)
    groups, rows = dict(list(groups.items())[:3]), list[list[Cell]]()
    for part in outcome.parts:
        if part.storey == 0 and part.member.kind != "beam":
            lateral = [
                np.abs([outcome.cases[name].response.forces[part.first, 0] for name in names]).max(axis=0)
                for names in groups.values()
            ]
            pairs = [
                max(each[force], each[other])
                for each in lateral
                for force, other in ((Force.SHEAR_MAJOR, Force.SHEAR_MINOR), (Force.MOMENT_MAJOR, Force.MOMENT_MINOR))
            ]
            rows.append([part.member.name, *outcome.gravity.forces[:, part.first, 0, Force.AXIAL], *pairs])
    columns = [_MEMBER, Column(say("Dead load"), FORCE), Column(say("Live load"), FORCE)]
    columns += [
        Column(f"{symbol} ({name})", dimension)
        for name in groups
        for symbol, dimension in (("V", FORCE), ("M", MOMENT))
    ]
    return Table(
        say("Unfactored forces at the base: compression, and the greatest shear and moment of each case"), columns, rows
    )


def envelopes(outcome: Outcome, title: Words, parts: Sequence[int]) -> Table:
    assert outcome.envelopes is not None
    rows: list[list[Cell]] = []
    for index in parts:
        part, values = outcome.parts[index], outcome.envelopes.values[index]
        largest = np.abs(values).max(axis=1)
        forces = [
            *values[Force.AXIAL],
            largest[Force.SHEAR_MAJOR],
            largest[Force.SHEAR_MINOR],
            *values[Force.MOMENT_MAJOR],
            largest[Force.MOMENT_MINOR],
        ]
        rows.append([part.member.name, outcome.building.storeys[part.storey].name, *forces])
    columns = [Column(symbol, FORCE) for symbol in ("N min", "N max", "V1", "V2")] + [
        Column(symbol, MOMENT) for symbol in ("M1 min", "M1 max", "M2")
    ]
    return Table(
        say("{title}. 1 is the major plane; compression and sagging are positive", title=title),
        [_MEMBER, common.STOREY, *columns],
        rows,
    )
