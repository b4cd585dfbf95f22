"""Long jobs say how far they have come."""

import pytest

import zilzal
from tests.support.buildings import UBC, building, door, example, frame_plan, reinforced, wall
from zilzal._core.progress import watched

FRAME = building(reinforced(frame_plan([0, 5], [0, 4])), 2, codes={"ubc97": UBC})
JOBS = {
    "pushover": (FRAME, zilzal.pushover),
    "modal pushover": (FRAME, lambda each: zilzal.pushover(each, pattern="modal")),
    "compare": (example("ten-storey-four-codes"), zilzal.compare),
    "wall": (building({"walls": {"A": wall(0, 0, 5, 0, openings=[door(2)])}}), lambda each: zilzal.wall(each, "A", 9)),
}


@pytest.mark.parametrize(("data", "job"), JOBS.values(), ids=JOBS)
def test_progress_rises_to_the_end(data, job):
    shares = []
    with watched(shares.append):
        job(zilzal.from_dict(data))
    assert shares == sorted(shares)
    assert len(set(shares)) >= 4
    assert shares[-1] == 1
