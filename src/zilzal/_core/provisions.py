"""A code as a table of provisions, and the calculation that turns them into traced values and checks.

The table is the single source of a code's parameters, formulas, clauses and bases: the file reader,
the calculation and the manual all read it.
"""

from collections.abc import Collection, Iterable, Mapping
from enum import Enum
from functools import cache
from typing import Any, NamedTuple

from zilzal._core.arrays import Floats
from zilzal._core.formula import compiled, on_arrays
from zilzal._core.text import Text
from zilzal._core.trace import BUILDING, Basis, Check, CheckKind, Status, Traced
from zilzal._core.units import NUMBER, Dimension

Setting = float | str | tuple[float, ...]


class Role(Enum):
    INPUT = "input"  # only the user can give it
    CONSTANT = "constant"
    TABLE = "table"  # the code's module looks it up
    FORMULA = "formula"
    FACT = "fact"  # measured on the building


class Provision(NamedTuple):
    symbol: str
    meaning: str
    role: Role
    dimension: Dimension = NUMBER
    clause: str = ""
    basis: Basis = Basis.COMPUTED
    formula: str = ""
    default: float | None = None
    settable: bool = False
    required: bool = False
    choices: tuple[str, ...] = ()
    titles: tuple[str, ...] = ()  # of the choices, where they are names that need words
    usual: tuple[float, float] | None = None
    zero_allowed: bool = False
    per_storey: bool = False
    number_too: bool = False  # besides its choices
    waived_by: str = ""  # a parameter that may be given in place of this required one


def parameter(symbol: str, meaning: str, dimension: Dimension = NUMBER, **more: Any) -> Provision:
    return Provision(symbol, meaning, Role.INPUT, dimension, basis=Basis.GIVEN, settable=True, **more)


def constant(
    symbol: str, value: float, meaning: str, clause: str, basis: Basis, dimension: Dimension = NUMBER, **more: Any
) -> Provision:
    more.setdefault("zero_allowed", value == 0)
    return Provision(symbol, meaning, Role.CONSTANT, dimension, clause, basis, "", value, True, **more)


def tabled(
    symbol: str, meaning: str, clause: str, basis: Basis, dimension: Dimension = NUMBER, **more: Any
) -> Provision:
    return Provision(symbol, meaning, Role.TABLE, dimension, clause, basis, settable=True, **more)


def formula(
    equation: str,
    meaning: str,
    clause: str = "",
    basis: Basis = Basis.COMPUTED,
    dimension: Dimension = NUMBER,
    **more: Any,
) -> Provision:
    symbol, expression = equation.split(" = ", 1)
    # What is unverified can always be overridden.
    more.setdefault("settable", basis is Basis.UNVERIFIED)
    return Provision(symbol, meaning, Role.FORMULA, dimension, clause, basis, expression, **more)


def input_quantity(symbol: str, meaning: str, dimension: Dimension = NUMBER) -> Provision:
    return Provision(symbol, meaning, Role.FACT, dimension)


def table(*groups: Provision | Iterable[Provision]) -> dict[str, Provision]:
    """Provisions by symbol; a later one replaces an earlier one, so editions can share a base."""
    flat = [each for group in groups for each in ([group] if isinstance(group, Provision) else group)]
    return {each.symbol: each for each in flat}


class CodeCheck(NamedTuple):
    """A condition between two symbols, such as `drift <= drift_max`.

    A condition on an amount of steel may cover both strength and a minimum. Its `forces`, such as `Ve <= V_design`,
    then give its demand/capacity ratio. Where they do not explain the result, it is a check of detailing.
    """

    id: str
    condition: str
    title: str
    remedy: str
    kind: CheckKind = CheckKind.RULE
    bars: str = ""  # the key of the reinforcement that gives its capacity
    forces: str = ""


def strength(id: str, condition: str, title: str, remedy: str, bars: str, forces: str = "") -> CodeCheck:
    return CodeCheck(id, condition, title, remedy, CheckKind.STRENGTH, bars, forces)


def size(id: str, condition: str, title: str, remedy: str, forces: str = "") -> CodeCheck:
    return CodeCheck(id, condition, title, remedy, CheckKind.SIZE, forces=forces)


def detailing(id: str, condition: str, title: str, remedy: str) -> CodeCheck:
    return CodeCheck(id, condition, title, remedy, CheckKind.DETAILING)


_ROUND_OFF = 1e-9
_terms = cache(str.split)
# Every value of a design reads these, and looking one up in its enumeration is slow.
_UNVERIFIED = Basis.UNVERIFIED
_PASS = Status.PASS
_FACT = Role.FACT


class Calculation:
    """Evaluates provisions on demand for one member or building, and remembers each result.

    `wall = standard.where(lw=5.0, tw=0.3, ...)` binds input quantities, and leaves `standard` as it was.
    `wall("Vn")` is then the number, in SI. `wall["Vn"]` is the same number with its formula, inputs and clause.
    """

    __slots__ = ("_bound", "_constants", "_known", "given", "provisions")

    def __init__(self, provisions: Mapping[str, Provision], given: Mapping[str, Setting]) -> None:
        self.provisions = provisions
        self.given = given
        self._bound: dict[str, Traced] = {}
        self._known: dict[str, Traced] = {}  # those bound, and those derived from them
        self._constants: dict[str, Traced] = {}  # with the user's values; `where` shares them

    def where(self, **values: float | Traced) -> "Calculation":
        """A calculation with more input quantities or table values. What the user gave stands in their place."""
        added = {}
        for symbol, value in values.items():
            if symbol in self.given:
                continue
            if isinstance(value, Traced):
                added[symbol] = _under_name(value, symbol)
            elif symbol not in self._bound or not self._is_unchanged(symbol, value):
                added[symbol] = self.record(symbol, value)
        child = Calculation(self.provisions, self.given)
        child._constants = self._constants
        child._bound = self._bound | added
        # What is already derived still holds, unless something that it may have used has changed.
        child._known = self._known | added if self._known.keys().isdisjoint(added) else child._bound.copy()
        return child

    def _is_unchanged(self, symbol: str, value: float) -> bool:
        return self._bound[symbol].value == value and self.provisions[symbol].role is _FACT

    def record(self, symbol: str, value: float, basis: Basis | None = None, governs: str = "") -> Traced:
        """A value found outside a formula; `governs` says which row of its table was used."""
        rule = self.provisions[symbol]
        basis = basis or rule.basis
        unverified = basis is _UNVERIFIED
        return Traced(
            symbol, float(value), rule.dimension, rule.meaning, basis, rule.clause, "", (), governs, unverified
        )

    def __contains__(self, symbol: str) -> bool:
        rule = self.provisions.get(symbol)
        automatic = rule is not None and rule.role in (Role.CONSTANT, Role.FORMULA)
        return automatic or symbol in self._bound or symbol in self.given

    def __getitem__(self, symbol: str) -> Traced:
        return self._known.get(symbol) or self._find(symbol)

    def get(self, symbol: str) -> Traced | None:
        return self[symbol] if symbol in self else None  # noqa: SIM401 - this is get

    def __call__(self, symbol: str) -> float:
        return (self._known.get(symbol) or self._find(symbol)).value

    def _find(self, symbol: str) -> Traced:
        rule = self.provisions[symbol]
        if rule.formula and not isinstance(self.given.get(symbol), float):
            found = self._derive(rule)
        else:
            found = self._constants.get(symbol) or self._constants.setdefault(symbol, self._constant(rule))
        self._known[symbol] = found
        return found

    def _constant(self, rule: Provision) -> Traced:
        if isinstance(setting := self.given.get(rule.symbol), float):
            return self.record(rule.symbol, setting, Basis.GIVEN)
        if rule.default is None:
            raise LookupError(f"no value is bound to {rule.symbol}")
        return self.record(rule.symbol, rule.default)

    def _derive(self, rule: Provision) -> Traced:
        function, symbols = compiled(rule.formula)
        values: dict[str, float] = _OnDemand(self) if symbols is None else {}
        for symbol in symbols or ():
            values[symbol] = (self._known.get(symbol) or self._find(symbol)).value
        value, governs = function(values)
        inputs = []
        unverified = rule.basis is _UNVERIFIED
        for symbol in values:
            inputs.append(found := self._known[symbol])
            unverified = unverified or found.rests_on_unverified
        return Traced(
            rule.symbol,
            value,
            rule.dimension,
            rule.meaning,
            rule.basis,
            rule.clause,
            rule.formula,
            tuple(inputs),
            governs,
            unverified,
        )

    def on_arrays(self, symbol: str, **arrays: Floats) -> Floats | float:
        """A formula's value for whole arrays of its facts, untraced."""
        if symbol in self.given:
            return self(symbol)
        return on_arrays(self.provisions[symbol].formula, self, arrays)

    def option(self, symbol: str, default: str = "") -> str:
        """A parameter that is a word, such as the soil class."""
        setting = self.given.get(symbol)
        return setting if isinstance(setting, str) else default

    def check(
        self,
        rule: CodeCheck,
        subject: str = BUILDING,
        storey: str | None = None,
        members: tuple[str, ...] = (),
        given_bars: Collection[str] = (),
    ) -> Check:
        left, relation, right = _terms(rule.condition)
        value = self._known.get(left) or self._find(left)
        limit = self._known.get(right) or self._find(right)
        passes = _holds(value.value, relation, limit.value)
        forces = self._forces(rule, passes) if rule.forces else None
        status = _PASS if passes else Status.FAIL
        clause = limit.clause or value.clause
        basis = _UNVERIFIED if value.rests_on_unverified or limit.rests_on_unverified else limit.basis
        note = None if passes else Text(rule.remedy)
        kind = CheckKind.DETAILING if rule.forces and not forces else rule.kind
        bars_designed = rule.bars != "" and rule.bars not in given_bars
        return Check(
            rule.id, rule.title, subject, status, clause, basis, storey, value, relation, limit, note,
            kind, members, bars_designed, forces,
        )  # fmt: skip

    def _forces(self, rule: CodeCheck, passes: bool) -> tuple[float, float] | None:
        """The demand and the capacity, if they agree with the result of the check."""
        left, relation, right = _terms(rule.forces)
        demand, capacity = self(left), self(right)
        return (demand, capacity) if _holds(demand, relation, capacity) == passes else None


def _holds(value: float, relation: str, limit: float) -> bool:
    margin = limit - value if relation == "<=" else value - limit
    return margin >= -_ROUND_OFF * abs(limit)


def _under_name(value: Traced, symbol: str) -> Traced:
    """A value standing for another symbol, as in `T = Ta`."""
    if value.symbol == symbol:
        return value
    return value._replace(symbol=symbol, basis=Basis.COMPUTED, formula=value.symbol, inputs=(value,), governs="")


class _OnDemand(dict[str, float]):
    """The values of a formula's symbols, fetched only as it reaches them."""

    __slots__ = ("_calculation",)

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation

    def __missing__(self, symbol: str) -> float:
        value = self[symbol] = self._calculation(symbol)
        return value
