"""A traced formula as runs of text, in symbols and again in numbers. Runs wrap, and paste into a word processor."""

import ast
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from zilzal._core.formula import BUILT_IN, compiled
from zilzal._core.trace import Traced
from zilzal._core.units import Units

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "eps": "ε", "theta": "θ", "kappa": "κ",
    "mu": "μ", "nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω", "Omega": "Ω",
}  # fmt: skip
_CONSTANTS = {"pi": "π", "metre": "m", "foot": "ft"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_OPPOSITES = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
_LOGIC, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_OPERATORS = {ast.Add: ("+", _SUM), ast.Sub: ("−", _SUM), ast.Mult: ("×", _PRODUCT), ast.Div: ("/", _PRODUCT)}


class TextRun(NamedTuple):
    text: str
    style: str = ""  # i, sub or sup


class Worked(NamedTuple):
    symbols: list[TextRun]
    numbers: list[TextRun]
    conditions: list[TextRun]  # under which this branch of the formula applies


def symbol_runs(symbol: str) -> list[TextRun]:
    """Short symbols get subscripts. Long ones stay as the file writes them."""
    greek = re.fullmatch(rf"({'|'.join(_GREEK)})(\d*(?:_\w+)?)", symbol)
    short = re.fullmatch(r"([A-Za-z])([a-z0-9]?(?:_\w+)?)", symbol)
    if not (found := greek or short):
        return [TextRun(symbol)]
    below = found[2].strip("_").replace("_", ",")
    return [TextRun(_GREEK.get(found[1], found[1]), "i"), *([TextRun(below, "sub")] if below else [])]


def plain(runs: list[TextRun]) -> str:
    return "".join({"sub": f"_{text}", "sup": f"^({text})"}.get(style, text) for text, style in runs)


def worked(value: Traced, units: Units) -> Worked:
    tree = ast.parse(value.formula, mode="eval").body
    in_symbols = _Writer(value, None)
    in_numbers = _Writer(value, units)
    if isinstance(tree, ast.BoolOp | ast.Compare) or isinstance(getattr(tree, "op", None), ast.Not):
        # A yes or no is shown by the comparisons that decided it.
        in_words, in_figures = (_joined(each.reasons(tree, bool(value.value))) for each in (in_symbols, in_numbers))
        return Worked(
            [TextRun(f"{value.value:g}")], [TextRun(f"{value.value:g}    ["), *in_figures, TextRun("]")], in_words
        )
    symbols = in_symbols.runs(tree)
    numbers = in_numbers.runs(tree)
    return Worked(symbols, numbers, _joined(in_symbols.conditions))


def _joined(conditions: Iterable[list[TextRun]]) -> list[TextRun]:
    return [run for each in conditions for run in (TextRun(";  "), *each)][1:]


class _Writer:
    """With units it writes numbers. Only the branches that were taken are written."""

    def __init__(self, value: Traced, units: Units | None) -> None:
        self._inputs = {each.symbol: each for each in value.inputs}
        self._units = units
        self.conditions: list[list[TextRun]] = []

    def _holds(self, test: ast.expr) -> bool:
        return bool(compiled(ast.unparse(test)).function({name: each.value for name, each in self._inputs.items()})[0])

    def reasons(self, test: ast.expr, holds: bool) -> Iterator[list[TextRun]]:
        """The comparisons that decided a test."""
        if isinstance(test, ast.BoolOp):
            for part in test.values:
                if self._holds(part) == holds:
                    yield from self.reasons(part, holds)
                    if holds == isinstance(test.op, ast.Or):
                        return
        elif isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
            yield from self.reasons(test.operand, not holds)
        elif isinstance(test, ast.Compare) and (holds or len(test.ops) == 1):
            yield self.runs(
                test if holds else ast.Compare(test.left, [_OPPOSITES[type(test.ops[0])]()], test.comparators)
            )
        else:
            yield [*self.runs(test, _SUM), TextRun(" ≠ 0" if holds else " = 0")]

    def runs(self, node: ast.expr, least: int = _LOGIC) -> list[TextRun]:
        while isinstance(node, ast.IfExp):
            holds = self._holds(node.test)
            self.conditions += self.reasons(node.test, holds)
            node = node.body if holds else node.orelse
        runs, binding = self._written(node)
        return runs if binding >= least else [TextRun("("), *runs, TextRun(")")]

    def _written(self, node: ast.expr) -> tuple[list[TextRun], int]:
        match node:
            case ast.Name(name):
                return self._name(name)
            case ast.BinOp(left, ast.Pow(), right):
                exponent = "".join(run.text for run in self.runs(right))
                return [*self.runs(left, _ATOM), TextRun(exponent, "sup")], _POWER
            case ast.BinOp(left, operator, right):
                sign, binding = _OPERATORS[type(operator)]
                sign = "·" if sign == "×" and not self._units else sign
                tighter = isinstance(operator, ast.Sub | ast.Div)
                return [*self.runs(left, binding), TextRun(f" {sign} "), *self.runs(right, binding + tighter)], binding
            case ast.UnaryOp(operator, operand):
                return [TextRun("¬" if isinstance(operator, ast.Not) else "−"), *self.runs(operand, _PRODUCT)], _SUM
            case ast.Call(ast.Name(name), arguments):
                inside = [run for each in arguments for run in (TextRun(", "), *self.runs(each))][1:]
                opening, closing = {"sqrt": ("√(", ")"), "abs": ("|", "|"), "log": ("ln(", ")")}.get(
                    name, (f"{name}(", ")")
                )
                return [TextRun(opening), *inside, TextRun(closing)], _ATOM
            case ast.Compare(left, operators, others):
                pairs = zip(operators, others, strict=True)
                rest = [
                    run
                    for sign, each in pairs
                    for run in (TextRun(f" {_COMPARISONS[type(sign)]} "), *self.runs(each, _SUM))
                ]
                return [*self.runs(left, _SUM), *rest], _LOGIC
            case ast.BoolOp(operator, parts):
                link = TextRun(" ∧ " if isinstance(operator, ast.And) else " ∨ ")
                return [run for part in parts for run in (link, *self.runs(part, _SUM))][1:], _LOGIC
        return [TextRun(ast.unparse(node))], _ATOM

    def _name(self, name: str) -> tuple[list[TextRun], int]:
        if name in BUILT_IN:
            return (
                ([TextRun("9.807\u00a0m/s²")], _SUM)
                if name == "g" and self._units
                else ([TextRun(_CONSTANTS.get(name, name))], _ATOM)
            )
        if self._units is None or name not in self._inputs:
            return symbol_runs(name), _ATOM
        text = self._units.show(self._inputs[name].value, self._inputs[name].dimension)
        binding = _SUM if text.startswith("-") else _PRODUCT if " " in text else _ATOM
        return [TextRun(text.replace(" ", "\u00a0").replace("-", "−"))], binding
