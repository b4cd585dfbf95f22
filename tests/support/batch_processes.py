"""Watching the processes of a batch."""

import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import pytest

from tests.support.batches import UBC, by_file, equal_displacement, read_csv, save, yielding
from tests.support.buildings import building, frame_plan, reinforced

psutil = pytest.importorskip("psutil")
PATIENCE = 120  # s: only so that a fault cannot hang the tests


def endless():
    """Its pushover takes many minutes."""
    lines = [5 * index + 0.07 * index**2 for index in range(9)]
    return building(reinforced(frame_plan(lines, lines, (1.0, 1.0)), "16T25"), 30, codes={"ubc97": UBC})


def street(folder):
    """The third of five is endless."""
    for name in "abcde":
        save(folder / f"{name}.json", endless() if name == "c" else yielding(8))
    return folder


def until(found):
    deadline = time.monotonic() + PATIENCE
    while not (value := found()):
        assert time.monotonic() < deadline
        time.sleep(0.03)
    return value


def workers_of(pid):
    found = []
    for child in psutil.Process(pid).children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            found += [child] * ("zilzal._api.batching.worker" in child.cmdline())
    return found


def gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def rows_kept(table):
    journal = table.with_name(table.name + ".journal")
    return journal.read_bytes().count(b"}]") if journal.exists() else 0


@contextmanager
def started(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def as_at_a_terminal():
    """A job in the background would inherit deafness to Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def pushing(folder, table, *more, **options):
    return started("-m", "zilzal", "batch", folder, "--out", table, "--pushover", *more, **options)


def assert_the_others_are_right(table):
    rows = read_csv(table)
    assert sorted(by_file(rows)) == [f"{name}.json" for name in "abcde"]
    assert [float(row["Shortfall"]) for row in rows[1:]] == pytest.approx([equal_displacement() / 0.16] * 4, rel=1e-4)
    return rows[0]
