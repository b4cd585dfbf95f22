"""What is kept during a study, and after it."""

import gc

import pytest

import zilzal
from tests.support.buildings import building, run, wall
from zilzal._core.memory import per_study, remembering


def test_nothing_is_remembered_from_one_job_to_the_next():
    made = per_study(lambda _: object())
    with remembering():
        first = made(1)
        assert made(1) is first
    with remembering():
        assert made(1) is not first
    with pytest.raises(zilzal.InputError):
        run(building({"walls": {"W": wall(0, 0, 4, 0)}}, analysis={"stiffness": {"torsion": 0}}))
    assert gc.isenabled()
