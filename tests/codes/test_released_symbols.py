"""A symbol that a released file could set is still accepted."""

from pathlib import Path

import pytest
import yaml

import zilzal
from tests.support.buildings import UBC, box_plan, building
from zilzal._codes.registry import CODES, STANDARDS
from zilzal._formats.building_file.reader import PROVISIONS

RELEASED = yaml.safe_load(Path(__file__).with_name("released_symbols.yaml").read_text(encoding="utf-8"))


def any_value(rule):
    if rule.per_storey:
        return [1000]
    return rule.choices[0] if rule.choices else 1


@pytest.mark.parametrize("source", RELEASED)
def test_every_released_symbol_is_read(source):
    owner = (CODES | STANDARDS).get(source)
    provisions = owner.provisions if owner else PROVISIONS
    given = {symbol: any_value(provisions[symbol]) for symbol in RELEASED[source].split()}
    if source in CODES:
        sections = {"codes": {source: given}}
    elif source in STANDARDS:
        sections = {"codes": {"ubc97": UBC}, "design": {"standard": source, "provisions": given}}
    else:
        sections = {"pushover": {"provisions": given}}
    zilzal.from_dict(building(box_plan(), **sections))
    assert all(provisions[symbol].settable for symbol in given)
    assert {symbol for symbol, rule in provisions.items() if rule.required} <= given.keys()
