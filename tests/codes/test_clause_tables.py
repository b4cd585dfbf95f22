"""The tables of clauses name real checks and provisions, and a clause that nobody checked holds back a pass."""

import re

import pytest

from tests.support.buildings import run
from tests.support.walls import four_walls
from tools.messages import SOURCE
from tools.update_docs import SOURCES
from zilzal._codes.concrete.aci318_19 import Aci318
from zilzal._core import clauses
from zilzal._core.clauses import Coverage, Gap, checked, unevaluated
from zilzal._core.trace import Check, Status


@pytest.mark.parametrize("id", SOURCES)
def test_every_code_has_a_table_whose_symbols_exist(id):
    source = SOURCES[id]
    assert len(source.clauses) >= 10
    assert {symbol for clause in source.clauses for symbol in clause.symbols} <= source.provisions.keys()


def test_every_check_of_a_wall_belongs_to_a_clause():
    made = {
        id
        for folder in ("_codes/concrete", "_design", "_studies")
        for path in (SOURCE / folder).rglob("*.py")
        if "clauses" not in path.name
        for id in re.findall(r'"((?:wall|section|lintel)\.[a-z-]+)"', path.read_text(encoding="utf-8"))
    }
    listed = {id for source in SOURCES.values() for clause in source.clauses for id in clause.checks}
    assert made <= listed
    assert {id for id in listed if id.startswith(("wall.", "section.", "lintel."))} <= made


def result_of(clause, conditions=(), **statuses):
    checks = [Check(id, "", "building", status) for id, status in statuses.items()]
    (result,) = clauses.review("code", [clause], conditions, checks)
    return result.coverage, result.failed, [check.id for check in clauses.gaps([result])]


def test_what_becomes_of_a_clause():
    limit = checked("1", "A limit", "a b", when=[clauses.WALLS])
    assert result_of(limit) == (Coverage.NOT_APPLICABLE, False, [])
    assert result_of(limit, [clauses.WALLS]) == (Coverage.NOT_EVALUATED, False, ["clauses"])
    assert result_of(limit, [clauses.WALLS], a=Status.PASS) == (Coverage.CHECKED, False, [])
    assert result_of(limit, [clauses.WALLS], a=Status.FAIL, b=Status.NOT_EVALUATED) == (
        Coverage.NOT_EVALUATED,
        True,
        [],
    )
    assert result_of(checked("2", "A limit", "a", unless="None is needed.")) == (Coverage.NOT_APPLICABLE, False, [])


@pytest.mark.parametrize(
    ("added", "verdict"),
    [
        ((), "pass"),
        ((checked("0", "A new rule", "never.made"),), "incomplete"),
        ((unevaluated("0", "A new rule", Gap("new", "New")),), "incomplete"),
        ((unevaluated("0", "A new rule", clauses.OUTSIDE_SITE),), "pass"),
    ],
)
def test_the_verdict_follows_the_table(added, verdict, monkeypatch):
    monkeypatch.setattr(Aci318, "clauses", (*Aci318.clauses, *added))
    result = run(four_walls(3))
    assert result["verdict"] == verdict
    listed = [each for each in result["clauses"] if each["source"] == "aci318-19"]
    assert [each["clause"] for each in listed] == [clause.number for clause in Aci318.clauses]
    assert {each["status"] for each in listed} == {"checked", "not applicable", "not evaluated"}
