"""Compiled formulas against Python's own reading of the same text, and what a calculation records."""

from collections import defaultdict

import numpy as np

from zilzal._codes.assessment import PROVISIONS
from zilzal._codes.registry import CODES, STANDARDS
from zilzal._core.formula import BUILT_IN, compiled
from zilzal._core.provisions import Calculation, constant, formula, input_quantity, table
from zilzal._core.trace import Basis


def test_compiled_formulas_give_what_their_text_does():
    tables = [PROVISIONS, *(each.provisions for each in (*CODES.values(), *STANDARDS.values()))]
    texts = sorted({rule.formula for each in tables for rule in each.values() if rule.formula})
    random, compared = np.random.default_rng(5), 0
    for text in texts:
        values = defaultdict(lambda: random.uniform(1, 3), BUILT_IN)
        try:
            expected = float(eval(text, {}, values))
        except (ValueError, TypeError):  # the root or the power of a negative number
            continue
        assert compiled(text).function(values)[0] == expected
        compared += 1
    assert compared > 0.95 * len(texts)


def test_only_the_branch_that_is_taken_is_looked_up_and_recorded():
    provisions = table(
        input_quantity("a", ""),
        input_quantity("b", ""),
        constant("k", 5.0, "", "", Basis.UNVERIFIED),
        formula("y = max(a, 2*b if a > 1 else k)", ""),
    )
    low = Calculation(provisions, {}).where(a=0.5)
    high = low.where(a=9.0, b=3.0)
    assert (low("y"), [each.symbol for each in low["y"].inputs], low["y"].rests_on_unverified) == (5, ["a", "k"], True)
    assert (high("y"), [each.symbol for each in high["y"].inputs], high["y"].governs) == (9, ["a", "b"], "a")
    assert (low.where(a=0.7)["y"].inputs[0].value, high["y"].rests_on_unverified) == (0.7, False)
