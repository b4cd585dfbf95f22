"""A verification case is a function that returns rows. The tests and the manual's tables both run them."""

from typing import NamedTuple


class Row(NamedTuple):
    quantity: str
    expected: float
    computed: float
    tolerance: float = 0.002
    published: str = ""  # where it differs from the value tested
    margin: float = 0.0  # absolute: half of the last printed digit, for a value with few of them

    @property
    def agrees(self):
        return abs(self.computed - self.expected) <= max(self.tolerance * abs(self.expected), self.margin)


def series(quantity, expected, computed, tolerance=0.002, **more):
    pairs = enumerate(zip(expected, computed, strict=True), 1)
    return [Row(f"{quantity} {number}", one, other, tolerance, **more) for number, (one, other) in pairs]
