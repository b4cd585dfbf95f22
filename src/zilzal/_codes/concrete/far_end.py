"""The provisions for a wall whose two boundary elements differ. `le`, `be` and `As` are then those of one end."""

from zilzal._core.provisions import Calculation, input_quantity, table
from zilzal._core.units import LENGTH, STEEL

_FAR_END = [
    input_quantity("le_far", "length of the boundary element at the other end", LENGTH),
    input_quantity("be_far", "width of the boundary element at the other end", LENGTH),
    input_quantity("As_far", "steel provided at the other end", STEEL),
]
# Each term of the standards that counts one end twice, and the same term for two different ends.
_BOTH_ENDS = {
    "lw - 2*le": "lw - le - le_far",
    "2*le*(be - tw)": "le*(be - tw) + le_far*(be_far - tw)",
    "2*le*be**3": "le*be**3 + le_far*be_far**3",
    "2*As + ": "As+As_far + ",
}


def with_unequal_ends(standard: Calculation) -> Calculation:
    """The same standard, with every sum over a wall's two ends written out."""
    provisions = dict(table(standard.provisions.values(), _FAR_END))
    for twice, both in _BOTH_ENDS.items():
        for symbol, provision in provisions.items():
            if twice in provision.formula:
                provisions[symbol] = provision._replace(formula=provision.formula.replace(twice, both))
    unequal = standard.where()
    unequal.provisions = provisions
    return unequal


def at_both_ends(wall: Calculation, symbol: str) -> tuple[float, float]:
    """The value of `le`, `be` or `As` at this end, and at the other."""
    return wall(symbol), wall(f"{symbol}_far" if "le_far" in wall else symbol)


def web_length(wall: Calculation) -> float:
    return wall("lw") - sum(at_both_ends(wall, "le"))
