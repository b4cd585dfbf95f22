"""The design of one member in one storey: the record that every output reads, whatever the kind of member."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, NamedTuple

from zilzal._building.members import Wall
from zilzal._building.reinforcement import Bars, SpacedBars
from zilzal._core.arrays import Floats
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Check, Traced, any_fail, governing_check, values_of
from zilzal._core.units import NUMBER, Dimension

DC_RATIO = message("D/C ratio")


class GoverningDemand(NamedTuple):
    combination: str
    case: str | None  # the seismic case that adds most to it
    at_top: bool = False
    axial: float = 0.0
    moment: float = 0.0


class MaterialQuantities(NamedTuple):
    """The volume of concrete and the masses of steel, without laps, hooks or waste."""

    concrete: float
    main_bars: float
    web_bars: float
    ties: float

    @property
    def steel(self) -> float:
        return self.main_bars + self.web_bars + self.ties


class CrossSection(NamedTuple):
    """What a drawing of a section needs, in the section's own axes."""

    outline: Floats
    bars: Floats  # the place and the diameter of each
    lines: Sequence[Floats]  # ties and stirrups
    labels: Sequence[Text]
    stations: Sequence[float] = ()  # where the dimension along the section is divided


class InteractionDiagram(NamedTuple):
    """Points are (M, N) for bending about one axis, and (My, Mx) for biaxial bending at the compression `axial`."""

    name: str  # of the member or section that it is drawn for
    strength: Floats
    demands: Floats
    governing: Floats
    axial: float | None = None


class Entry(NamedTuple):
    """One cell of a table, with the title of its column. One with a dimension is a number."""

    title: str | Text
    value: Any
    dimension: Dimension | None = None
    digits: int = 4


class TableRow(NamedTuple):
    table: Text  # rows with the same title make one table
    entries: Sequence[Entry]


def drawn_names(wall: Wall) -> tuple[str, ...]:
    """The members of the file that a wall is drawn as."""
    return tuple(member.name for member in wall.as_drawn)


def given_bars(reinforcement: Any) -> frozenset[str]:
    """The keys of a member's `reinforcement` that the file gives."""
    return frozenset(field.name for field in fields(reinforcement) if getattr(reinforcement, field.name))


@dataclass(frozen=True, kw_only=True, eq=False)
class MemberDesign:
    """A kind of member is a subclass. It sets `kind`, `noun` and `bar_titles`; the methods all have defaults."""

    kind: ClassVar[str]  # its key under `design` in the JSON
    noun: ClassVar[Text]
    bar_titles: ClassVar[Mapping[str, Text]] = {}  # by the keys of the building file
    other_json_keys: ClassVar[tuple[str, ...]] = ()  # under which `json_entries` also lists it
    is_drawn: ClassVar[bool] = True  # False for what is found within or between members, such as a coupling beam
    worked_in_report: ClassVar[int] = 1  # how many of this kind the report works through
    material_symbols: ClassVar[tuple[str, ...]] = ()  # provisions that it uses outside any formula

    name: str
    storey: int
    drawn: tuple[str, ...]  # the drawn members that it belongs to. The first has its quantities
    given: frozenset[str] = frozenset()  # the keys of the bars that the file gives
    governing: GoverningDemand
    calculation: Calculation  # every value of the design, by the standard's symbols
    checks: tuple[Check, ...]

    @property
    def failed(self) -> bool:
        return any_fail(self.checks)

    @property
    def reinforcement(self) -> dict[str, Bars | SpacedBars | None]:
        """The bars, by the keys of the building file. Each is the subclass's field of that name."""
        return {key: getattr(self, key) for key in self.bar_titles}

    @property
    def has_designed_steel(self) -> bool:
        """Whether its strength rests on bars that the file does not give."""
        return any(check.bars_designed for check in self.checks)

    @property
    def dc_ratio(self) -> float:
        """That of its governing check, as on the plan and in a batch."""
        governing = governing_check(self.checks)
        return governing.dc_ratio if governing else 0.0

    @property
    def severity(self) -> tuple[float, ...]:
        """What ranks members of one kind, so that the worst can be shown."""
        return (self.dc_ratio,)

    def title(self, storey: str) -> Text:
        return message("{kind} {name}, storey {storey}", kind=self.noun, name=self.name, storey=storey)

    def results(self) -> list[Traced]:
        """The values whose steps make up its calculation."""
        return values_of(self.checks)

    def steel_needed(self) -> tuple[Text, Amount, Amount] | None:
        """Words for the main steel that it needs, its area, and its reinforcement ratio."""
        return None

    def quantities(self) -> MaterialQuantities | None:
        return None

    def cross_section(self) -> CrossSection | None:
        return None

    def interaction_diagram(self) -> InteractionDiagram | None:
        return None

    def explanation(self) -> Iterator[Text]:
        """The paragraphs that open its worked calculation."""
        yield message("The governing combination is {combination}.", combination=self.governing.combination)

    def notes(self) -> Iterator[Text]:
        """Assumptions that the engineer must be told."""
        return iter(())

    def schedule_rows(self, standard: Text) -> Iterator[TableRow]:
        title = message("{title}: {subject}", title=self.noun, subject=standard)
        yield TableRow(title, [*self._bar_entries(), Entry(DC_RATIO, self.dc_ratio, NUMBER, 3)])

    def worked_rows(self) -> Iterator[TableRow]:
        """Tables that follow its worked calculation."""
        return iter(())

    def appendix_rows(self) -> Iterator[TableRow]:
        return iter(())

    def json_entries(self) -> Iterator[tuple[str, str, dict[str, Any]]]:
        """A key under `design`, a name, and what is listed there. Traced values and amounts take the file's units."""
        yield self.kind, self.name, {"utilisation": self.dc_ratio, "reinforcement": self.reinforcement}

    def _bar_entries(self) -> list[Entry]:
        return [Entry(self.bar_titles[key], bars) for key, bars in self.reinforcement.items()]

    def _bar_labels(self) -> list[Text]:
        entries = (entry for entry in self._bar_entries() if entry.value)
        return [message("{title}: {subject}", title=entry.title, subject=str(entry.value)) for entry in entries]
