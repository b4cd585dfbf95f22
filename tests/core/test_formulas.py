"""Compiled formulas against interpreted ones."""

import numpy as np

from zilzal._codes.assessment import PROVISIONS
from zilzal._codes.registry import CODES, STANDARDS
from zilzal._core.formula import BUILT_IN, evaluate, straight


def test_formulas_give_the_same_as_plain_functions():
    tables = [PROVISIONS, *(each.provisions for each in (*CODES.values(), *STANDARDS.values()))]
    random = np.random.default_rng(5)
    for formula in sorted({rule.formula for table in tables for rule in table.values() if rule.formula}):
        if plain := straight(formula):
            values = random.uniform(1, 3, len(plain.names)).tolist()
            names = BUILT_IN | dict(zip(plain.names, values, strict=True))
            try:
                expected = evaluate(formula, names)
            except (ValueError, TypeError):  # the root or the power of a negative number
                continue
            assert plain.function(*values) == expected
