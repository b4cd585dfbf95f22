import pytest

from tests.verification.cases import CASES

ROWS = [pytest.param(row, id=f"{case.__name__}: {row.quantity}") for case in CASES for row in case()]


@pytest.mark.parametrize("row", ROWS)
def test_agrees_with_its_source(row):
    assert row.agrees, row
