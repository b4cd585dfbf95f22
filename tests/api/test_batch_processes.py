"""A batch whose workers are killed or overrun, or which is itself interrupted."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import zilzal
from tests.support.batch_processes import (
    PATIENCE,
    as_at_a_terminal,
    assert_the_others_are_right,
    endless,
    gone,
    pushing,
    rows_kept,
    started,
    street,
    until,
    workers_of,
)
from tests.support.batches import save, yielding
from zilzal._api.batching.job import Job, fingerprint
from zilzal._api.batching.planning import request_of
from zilzal._api.batching.processes import Pool


def busy(process):
    start = process.cpu_times().user
    until(lambda: process.cpu_times().user > start + 0.2)
    return process


def test_a_killed_worker_costs_its_own_row_which_the_next_run_tries_again(tmp_path):
    with pushing(street(tmp_path / "in"), table := tmp_path / "t.csv", "--workers", 1) as batch:
        until(lambda: rows_kept(table) == 2)
        worker = busy(workers_of(batch.pid)[-1])
        assert worker.environ()["OPENBLAS_NUM_THREADS"] == "1"
        worker.kill()
        assert batch.wait(PATIENCE) == 0
    row = assert_the_others_are_right(table)
    assert (row["Verdict"], row["Shortfall"], "was killed" in row["Reason"]) == ("CRASHED", "", True)
    assert rows_kept(table) == 4


def test_a_job_past_its_limit_is_really_stopped_and_the_next_gets_a_new_process(tmp_path):
    request, pool, others = request_of(True, None, None, None, None, None), Pool(fingerprint()), workers_of(os.getpid())
    slow, quick = (Job("a.json", save(tmp_path / "a", data).read_bytes(), (), request) for data in (endless(), {}))
    with ThreadPoolExecutor(1) as threads:
        future = threads.submit(pool.run, slow.encoded(), 0.3)
        (worker, *_) = until(lambda: set(workers_of(os.getpid())) - set(others))
        row = future.result()
    assert (row["verdict"], "limit of 0.3 s" in row["reason"]["en"], gone(worker)) == ("timeout", True, True)
    assert pool.run(quick.encoded(), PATIENCE)["verdict"] == "refused"
    pool.close()
    assert workers_of(os.getpid()) == others


def test_a_timeout_is_kept_until_the_table_is_written_and_only_for_the_same_limit(tmp_path):
    def attempt(limit):
        return zilzal.batch(path, table, pushover=True, time_limit=limit)

    path, table = save(tmp_path / "a.json", endless()), tmp_path / "t.csv"
    table.mkdir()
    for limit in (0.05, 0.06):
        with pytest.raises(zilzal.InputError, match="cannot be written"):
            attempt(limit)
    assert rows_kept(table) == 2
    table.rmdir()
    assert [(result.reused, dict(result.counts)) for result in (attempt(0.05), attempt(0.05))] == [
        (1, {"timeout": 1}),
        (0, {"timeout": 1}),
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_no_process_and_goes_on_where_it_was(how, tmp_path):
    folder, table = street(tmp_path / "in"), tmp_path / "t.csv"
    with pushing(folder, table, "--workers", 1, preexec_fn=as_at_a_terminal) as batch:
        until(lambda: rows_kept(table) == 2)
        worker = busy(workers_of(batch.pid)[-1])
        batch.send_signal(getattr(signal, how))
        _, said = batch.communicate(timeout=PATIENCE)
    until(lambda: gone(worker))
    if how == "SIGINT":
        assert (batch.returncode, said.startswith("Interrupted"), said.count("\n")) == (130, True, 1)
    assert not table.exists()
    with (tmp_path / "t.csv.journal").open("ab") as journal:
        journal.write(b'\n0badf00d ["a line cut')
    save(folder / "c.json", yielding(4))
    assert zilzal.batch(folder, table, pushover=True, workers=1).reused == 2
    assert assert_the_others_are_right(table)["Verdict"] == "FAILS"


def test_a_script_needs_no_main_guard(tmp_path):
    save(tmp_path / "a.json", yielding(8))
    (tmp_path / "mine.py").write_text("import zilzal\nprint('once')\nprint(dict(zilzal.batch('.').counts))\n")
    with started("mine.py", cwd=tmp_path) as script:
        assert script.communicate(timeout=PATIENCE) == ("once\n{'incomplete': 1}\n", "")


def test_workers_that_cannot_start_stop_the_batch_with_the_cause(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise ImportError('DLL load failed')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(zilzal.InputError, match="cannot be started: ImportError: DLL load failed"):
        zilzal.batch(save(tmp_path / "a.json", yielding(8)))
