"""Load combinations and member forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from zilzal._core.text import message
from zilzal._core.units import FORCE, LENGTH, MOMENT, NUMBER
from zilzal._mechanics.frame import Force
from zilzal._report.chapters import common
from zilzal._report.writers.blocks import Block, Calculation, Cell, Column, Heading, Paragraph, Table, Words
from zilzal._studies import derivations
from zilzal._studies.result import AnalysisResult

_MOST_COMBINATIONS = 40
_MEMBER = Column(message("Member"))


def forces(result: AnalysisResult) -> Iterator[Block]:
    building = result.building
    for name, case in result.user_cases.items():
        if name == next(iter(result.user_cases)):
            yield Heading(message("Your load cases"))
        moved, shears = case.response.displacements, case.response.storey_shears
        columns = [(Column(f"V{d}", FORCE), shears[:, i]) for i, d in enumerate("xy")]
        columns += [(Column(f"u{d}", LENGTH), moved[:, i]) for i, d in enumerate("xy")]
        yield common.by_storey(
            message("Case {name}", name=name), building, [*columns, (Column("rz, rad", NUMBER), moved[:, 2])]
        )
    if result.gravity is None:
        return
    yield Heading(message("Member forces"))
    yield _at_the_base(result)
    if result.envelopes is not None:
        names = [each.name for each in result.combinations]
        yield Paragraph(
            message(
                "Load combinations: {count}. D is the dead load, L the live load, and the rest are the "
                "earthquake's cases.",
                count=len(names),
            )
        )
        yield Calculation(message("Load factors"), derivations.of_building(result))
        shown = names[:_MOST_COMBINATIONS]
        half = (len(shown) + 1) // 2
        yield Table(
            message("Load combinations") if shown == names else message("The first load combinations"),
            [Column(message("Combination"))] * 2,
            list(zip(shown[:half], [*shown[half:], ""], strict=False)),
        )
        severity = np.abs(result.envelopes.values[:, Force.MOMENT_MAJOR]).max(axis=1)
        worst = {result.parts[index].member.name: index for index in np.argsort(severity, kind="stable").tolist()}
        yield envelopes(
            result, message("Factored envelopes, in each member's storey of greatest moment"), sorted(worst.values())
        )


def _at_the_base(result: AnalysisResult) -> Table:
    assert result.gravity is not None
    groups: dict[str, list[str]] = {}
    for name in result.cases:
        groups.setdefault(name if name in result.user_cases else name[:-1], []).append(name)
    unchecked = result.unchecked_action.axes if result.unchecked_action else {}
    groups = dict([group for group in groups.items() if group[0] not in unchecked][:3])
    cases = result.cases
    rows: list[list[Cell]] = []
    for part in result.parts:
        if part.storey == 0 and part.member.kind != "beam":
            lateral = [
                np.abs([cases[name].response.forces[part.first, 0] for name in names]).max(axis=0)
                for names in groups.values()
            ]
            pairs = [
                max(each[force], each[other])
                for each in lateral
                for force, other in ((Force.SHEAR_MAJOR, Force.SHEAR_MINOR), (Force.MOMENT_MAJOR, Force.MOMENT_MINOR))
            ]
            rows.append([part.member.name, *result.gravity.forces[:, part.first, 0, Force.AXIAL], *pairs])
    columns = [_MEMBER, Column(message("Dead load"), FORCE), Column(message("Live load"), FORCE)]
    columns += [
        Column(f"{symbol} ({name})", dimension)
        for name in groups
        for symbol, dimension in (("V", FORCE), ("M", MOMENT))
    ]
    return Table(
        message("Unfactored forces at the base: compression, and the greatest shear and moment of each case"),
        columns,
        rows,
    )


def envelopes(result: AnalysisResult, title: Words, parts: Sequence[int]) -> Table:
    assert result.envelopes is not None
    rows: list[list[Cell]] = []
    for index in parts:
        part = result.parts[index]
        values = result.envelopes.values[index]
        largest = np.abs(values).max(axis=1)
        forces = [
            *values[Force.AXIAL],
            largest[Force.SHEAR_MAJOR],
            largest[Force.SHEAR_MINOR],
            *values[Force.MOMENT_MAJOR],
            largest[Force.MOMENT_MINOR],
        ]
        rows.append([part.member.name, result.building.storeys[part.storey].name, *forces])
    columns = [Column(symbol, FORCE) for symbol in ("N min", "N max", "V1", "V2")] + [
        Column(symbol, MOMENT) for symbol in ("M1 min", "M1 max", "M2")
    ]
    return Table(
        message("{title}. 1 is the major plane; compression and sagging are positive", title=title),
        [_MEMBER, common.STOREY, *columns],
        rows,
    )
