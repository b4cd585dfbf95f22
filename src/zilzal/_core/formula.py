"""Formulas written once, as text: the same string is evaluated and shown.

Every formula is dimensionally consistent, so it holds in SI. An empirical one names its unit, as in
`sqrt(fc*MPa)` or `(hn/metre)**0.75`. Only the project's own literals come here, never a user's text.
"""

import ast
import math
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


class Compiled(NamedTuple):
    """`function` takes the symbols' values. It returns the result, and which term of an outer min or max governed."""

    function: Callable[[Mapping[str, float]], tuple[float, str]]
    symbols: tuple[str, ...] | None  # in order of use; None where a condition decides which are used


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


class _FromMapping(ast.NodeTransformer):
    """Turns `fc` into `values["fc"]`, so that a symbol is looked up only if its branch is taken."""

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return node if node.id in BUILT_IN else ast.parse(f"values[{node.id!r}]", mode="eval").body


def _tolerant(expression: str) -> ast.AST:
    return ast.fix_missing_locations(_Tolerant().visit(ast.parse(expression, mode="eval")))


def _source(expression: str) -> str:
    return ast.unparse(_FromMapping().visit(_tolerant(expression)))


@cache
def compiled(formula: str) -> Compiled:
    tree = ast.parse(formula, mode="eval")
    terms = [ast.unparse(term) for term in _competing_terms(tree.body)]
    governs = "".join(f"{term!r} if result == ({_source(term)}) else " for term in terms if len(terms) > 1)
    source = f"lambda values: (result := float({_source(formula)}), {governs}'')"
    function = eval(source, _NO_GLOBALS | BUILT_IN | {"float": float})
    if any(isinstance(node, ast.IfExp | ast.BoolOp) for node in ast.walk(tree)):
        return Compiled(function, None)
    return Compiled(function, tuple(name for name in _code(formula).co_names if name not in BUILT_IN))


@cache
def _code(formula: str) -> CodeType:
    return compile(ast.unparse(_tolerant(formula)), "<formula>", "eval")


def on_arrays(formula: str, lookup: Callable[[str], float], arrays: Mapping[str, Floats]) -> Floats:
    """The same formula over whole arrays; other names are looked up as single numbers."""
    code = _code(formula)
    known = _ON_ARRAYS | dict(arrays)
    names = {name: known[name] if name in known else lookup(name) for name in code.co_names}
    return np.asarray(eval(code, _NO_GLOBALS, names))
