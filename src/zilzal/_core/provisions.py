"""A code as a table of provisions, and the scope that turns them into traced values and checks.

The table is the single source of a code's parameters, formulas, clauses and bases: the file reader,
the calculation and the manual all read it.
"""

from collections.abc import Collection, Iterable, Mapping
from enum import Enum
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from zilzal._core.arrays import Floats
from zilzal._core.formula import BUILT_IN, evaluate, on_arrays, straight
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
    # What is only recalled can always be overridden.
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
_UNVERIFIED, _PASS = Basis.UNVERIFIED, Status.PASS
_terms, _rests_on_recall = cache(str.split), attrgetter("rests_on_recall")


class Calculation:
    """Evaluates provisions on demand for one set of facts, remembering each result."""

    def __init__(self, provisions: Mapping[str, Provision], given: Mapping[str, Setting]) -> None:
        self.provisions = provisions
        self.given = given
        self._bound: dict[str, Traced] = {}
        self._known: dict[str, Traced] = {}  # those bound, and those derived from them
        self._fixed: dict[str, Traced] = {}  # constants and the user's values, shared with every child

    def where(self, **values: float | Traced) -> "Calculation":
        """A scope with more facts or table values. What the user gave stands in place of a table value."""
        added = {
            symbol: _under_name(value, symbol) if isinstance(value, Traced) else self.record(symbol, value)
            for symbol, value in values.items()
            if symbol not in self.given and not self._is_bound(symbol, value)
        }
        child = Calculation(self.provisions, self.given)
        child._fixed, child._bound = self._fixed, self._bound | added
        # What is already derived still holds, unless something that it may have used has changed.
        child._known = (self._known if self._known.keys().isdisjoint(added) else self._bound) | added
        return child

    def _is_bound(self, symbol: str, value: float | Traced) -> bool:
        """Binding a fact again to the value that it has need not undo what was derived from it."""
        bound = self._bound.get(symbol)
        return bound is not None and bound.value == value and self.provisions[symbol].role is Role.FACT

    def record(self, symbol: str, value: float, basis: Basis | None = None, governs: str = "") -> Traced:
        """A value found outside a formula; `governs` says which row of its table was used."""
        rule = self.provisions[symbol]
        basis = basis or rule.basis
        recalled = basis is _UNVERIFIED
        return Traced(symbol, float(value), rule.dimension, rule.meaning, basis, rule.clause, "", (), governs, recalled)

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
        rule, setting = self.provisions[symbol], self.given.get(symbol)
        if isinstance(setting, float):
            found = self._fixed.get(symbol) or self._fixed.setdefault(symbol, self.record(symbol, setting, Basis.GIVEN))
        elif rule.default is not None:
            found = self._fixed.get(symbol) or self._fixed.setdefault(symbol, self.record(symbol, rule.default))
        elif rule.formula:
            found = self._derive(rule)
        else:
            raise LookupError(f"no value is bound to {symbol}")
        self._known[symbol] = found
        return found

    def _derive(self, rule: Provision) -> Traced:
        if plain := straight(rule.formula):
            inputs, values, known = [], [], self._known
            for name in plain.names:
                inputs.append(found := known.get(name) or self._find(name))
                values.append(found.value)
            value, governs = plain.function(*values)
        else:
            names = _Recorder(self)
            (value, governs), inputs = evaluate(rule.formula, names), names.used
        recalled = rule.basis is _UNVERIFIED or any(map(_rests_on_recall, inputs))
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
            recalled,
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
        value, limit = self[left], self[right]
        passes = _holds(value.value, relation, limit.value)
        kind, forces = rule.kind, None
        if rule.forces:
            demand, _, capacity = _terms(rule.forces)
            forces = (self(demand), self(capacity))
            if _holds(forces[0], "<=", forces[1]) != passes:
                kind, forces = CheckKind.DETAILING, None
        return Check(
            id=rule.id,
            title=rule.title,
            subject=subject,
            status=_PASS if passes else Status.FAIL,
            clause=limit.clause or value.clause,
            basis=_UNVERIFIED if value.rests_on_recall or limit.rests_on_recall else limit.basis,
            storey=storey,
            value=value,
            relation=relation,
            limit=limit,
            note=None if passes else Text(rule.remedy),
            kind=kind,
            members=members,
            bars_designed=bool(rule.bars) and rule.bars not in given_bars,
            forces=forces,
        )


def _holds(value: float, relation: str, limit: float) -> bool:
    margin = limit - value if relation == "<=" else value - limit
    return margin >= -_ROUND_OFF * abs(limit)


def _under_name(value: Traced, symbol: str) -> Traced:
    """A value standing for another symbol, as in `T = Ta`."""
    if value.symbol == symbol:
        return value
    return value._replace(symbol=symbol, basis=Basis.COMPUTED, formula=value.symbol, inputs=(value,), governs="")


class _Recorder(dict[str, Any]):
    """The names of one formula, fetched only as it reaches them."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self.used: list[Traced] = []

    def __missing__(self, name: str) -> Any:
        if name in BUILT_IN:
            return BUILT_IN[name]
        found = self._calculation[name]
        self.used.append(found)
        self[name] = found.value
        return found.value
