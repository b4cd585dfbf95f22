"""Formulas written once, as text: the same string is evaluated and shown.

Every formula is dimensionally consistent, so it holds in SI. An empirical one names its unit, as in
`sqrt(fc*MPa)` or `(hn/metre)**0.75`. Only the project's own literals come here, never a user's text.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache, reduce
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.units import FOOT, GRAVITY, MM, MPA

_CONSTANTS = {"pi": math.pi, "g": GRAVITY, "MPa": MPA, "kPa": 1e3, "metre": 1.0, "mm": MM, "foot": FOOT}
BUILT_IN: dict[str, Any] = _CONSTANTS | {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "log": math.log}
_ON_ARRAYS: dict[str, Any] = _CONSTANTS | {
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "abs": np.abs,
    "sqrt": np.sqrt,
}
_ROUND_OFF = 1e-9
BUILT_IN["_excess"] = lambda a, b: 0.0 if abs(a - b) <= _ROUND_OFF * abs(b) else a - b
_NO_GLOBALS: dict[str, Any] = {"__builtins__": {}}


class Straight(NamedTuple):
    """A formula without conditions, which always uses the same names and so can be a plain function."""

    names: tuple[str, ...]  # in the order of their first use
    function: Callable[..., tuple[float, str]]  # what `evaluate` gives, from the values of `names`


class _Compiled(NamedTuple):
    whole: CodeType
    terms: tuple[tuple[str, CodeType], ...]


def _competing_terms(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in ("min", "max"):
        return [term for argument in node.args for term in _competing_terms(argument)]
    return [node]


class _Tolerant(ast.NodeTransformer):
    """Round-off must not decide which side of a code's limit a value falls."""

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        excess = ast.Call(ast.Name("_excess", ast.Load()), [node.left, *node.comparators], [])
        return ast.Compare(excess, node.ops, [ast.Constant(0)])


def _code(expression: str) -> CodeType:
    return compile(
        ast.fix_missing_locations(_Tolerant().visit(ast.parse(expression, mode="eval"))), "<formula>", "eval"
    )


@cache
def _compile(formula: str) -> _Compiled:
    terms = [ast.unparse(term) for term in _competing_terms(ast.parse(formula, mode="eval").body)]
    competing = tuple((term, _code(term)) for term in terms if len(terms) > 1)
    return _Compiled(_code(formula), competing)


@cache
def straight(formula: str) -> Straight | None:
    """None where the names used depend on their values."""
    if any(isinstance(node, ast.IfExp | ast.BoolOp) for node in ast.walk(ast.parse(formula))):
        return None
    whole, terms = _compile(formula)
    names = tuple(name for name in whole.co_names if name not in BUILT_IN)
    governs = "".join(f"{term!r} if _same(_value, {term}) else " for term, _ in terms)
    source = f"lambda {', '.join(names)}: (_value := float({formula}), {governs}'')"
    return Straight(names, eval(_code(source), _NO_GLOBALS | BUILT_IN | {"float": float, "_same": operator.eq}))


def evaluate(formula: str, names: Mapping[str, Any]) -> tuple[float, str]:
    """The value, and which term of an outer min or max governed."""
    compiled = _compile(formula)
    value = eval(compiled.whole, _NO_GLOBALS, names)
    governs = next((text for text, code in compiled.terms if eval(code, _NO_GLOBALS, names) == value), "")
    return float(value), governs


def on_arrays(formula: str, lookup: Callable[[str], float], arrays: Mapping[str, Floats]) -> Floats:
    """The same formula over whole arrays; other names are looked up as single numbers."""
    code = _compile(formula).whole
    known = _ON_ARRAYS | dict(arrays)
    names = {name: known[name] if name in known else lookup(name) for name in code.co_names}
    return np.asarray(eval(code, _NO_GLOBALS, names))
