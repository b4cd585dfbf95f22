"""A batch on a real Dask scheduler and workers, all on 127.0.0.1."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

import zilzal
from tests.support.batch_processes import (
    PATIENCE,
    as_at_a_terminal,
    assert_the_others_are_right,
    endless,
    gone,
    psutil,
    pushing,
    rows_kept,
    started,
    street,
    until,
    workers_of,
)
from tests.support.batches import read_csv, save, yielding

dask, distributed = pytest.importorskip("dask"), pytest.importorskip("distributed")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
PACKAGE = Path(zilzal.__file__).parent


class Cluster(ExitStack):
    """Its folder holds no building, and batches name theirs by relative paths, so no disk is shared."""

    def start(self, folder, **settings):
        self._folder, file = folder, folder / "scheduler.json"
        folder.mkdir()
        self.scheduler = self._node("scheduler", "--port", 0, "--scheduler-file", file, **settings)
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}") and self._read(file))
        self.client = self.enter_context(distributed.Client(self.address, set_as_default=False))
        return self

    def _read(self, file):
        self.address = json.loads(file.read_text())["address"]
        return self.address.startswith("tcp://127.0.0.1:")

    def _node(self, kind, *arguments, **environment):
        environment = os.environ | {"PYTHONPATH": str(PACKAGE.parent)} | environment
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        module = f"distributed.cli.dask_{kind}"
        return self.enter_context(
            started("-m", module, *arguments, *LOOPBACK, cwd=self._folder, env=environment, **quiet)
        )

    def add_workers(self, count, **environment):
        options = ("--no-nanny", "--nthreads", 1, "--local-directory", self._folder)
        wanted = len(self.client.nthreads()) + count
        workers = [self._node("worker", self.address, *options, **environment) for _ in range(count)]
        self.client.wait_for_workers(wanted, PATIENCE)
        sockets = [each for node in (self.scheduler, *workers) for each in psutil.Process(node.pid).net_connections()]
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
        return workers

    def at_work(self):
        """The process ids of the workers that have a job."""
        answers = self.client.run(lambda dask_worker: (os.getpid(), dask_worker.state.executing_count))
        return [pid for pid, jobs in answers.values() if jobs]


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Cluster() as cluster:
        yield cluster


@pytest.mark.slow
def test_a_killed_worker_costs_only_its_own_row_and_a_lost_scheduler_costs_none(cluster, tmp_path):
    cluster.start(tmp_path / "cluster", DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="0")
    workers, table = cluster.add_workers(1), Path("t.csv")
    save(Path("in/c.json"), endless())
    with pushing("in", table, "--scheduler", cluster.address) as batch:
        (child, *_) = until(lambda: workers_of(workers[0].pid))
        workers += cluster.add_workers(1)
        workers[0].kill()
        assert batch.wait(PATIENCE) == 0
    until(lambda: gone(child))
    assert [(row["Verdict"], "was lost" in row["Reason"]) for row in read_csv(table)] == [("CRASHED", True)]

    impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "3s"}
    with pushing(street(Path("in")), table, "--scheduler", cluster.address, env=impatient) as batch:
        until(lambda: rows_kept(table) >= 1)
        cluster.client.close()
        cluster.scheduler.kill()
        _, said = batch.communicate(timeout=PATIENCE)
    assert (batch.returncode, "cannot be reached" in said, said.count("\n")) == (2, True, 1)
    save(Path("in/c.json"), yielding(4))
    assert zilzal.batch("in", table, pushover=True, workers=1).reused >= 1
    assert_the_others_are_right(table)


@pytest.mark.slow
def test_the_jobs_of_a_killed_worker_go_to_another_which_stops_at_the_limit(cluster, tmp_path):
    workers, table = cluster.start(tmp_path / "cluster").add_workers(2), Path("t.csv")
    with pushing(street(Path("in")), table, "--scheduler", cluster.address, "--time-limit", 5) as batch:
        killed = {each.pid: each for each in workers}[until(cluster.at_work)[0]]
        killed.kill()
        assert batch.wait(PATIENCE) == 0
    assert assert_the_others_are_right(table)["Verdict"] == "TIMED OUT"
    workers.remove(killed)
    until(lambda: not workers_of(workers[0].pid))

    if sys.platform != "win32":  # the next run tries the endless one again, and Ctrl-C stops it on the worker too
        with pushing("in", table, "--scheduler", cluster.address, preexec_fn=as_at_a_terminal) as batch:
            (child, *_) = until(lambda: workers_of(workers[0].pid))
            batch.send_signal(signal.SIGINT)
            assert (batch.communicate(timeout=PATIENCE)[1].count("\n"), batch.returncode) == (1, 130)
        until(lambda: gone(child))


def test_a_cluster_with_no_workers_or_another_version_is_refused(cluster, tmp_path):
    path = save(Path("a.json"), yielding(8))
    cluster.start(tmp_path / "cluster")
    impatient = dask.config.set({"distributed.comm.timeouts.connect": "2s"})
    with impatient, pytest.raises(zilzal.InputError, match="has no workers"):
        zilzal.batch(path, scheduler=cluster.address)
    other = shutil.copytree(PACKAGE, tmp_path / "other" / "zilzal")
    with (other / "_core" / "units.py").open("a") as file:
        file.write("GRAVITY = 10\n")
    cluster.add_workers(1, PYTHONPATH=str(other.parent))
    with pytest.raises(zilzal.InputError, match=r"127\.0\.0\.1:\d+ has Zilzal .* Install the same"):
        zilzal.batch(path, scheduler=cluster.address)


def test_an_unreachable_scheduler_is_named(tmp_path):
    with socket.socket() as deaf, dask.config.set({"distributed.comm.timeouts.connect": "0.3s"}):
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(zilzal.InputError, match=f"{address} cannot be reached"):
            zilzal.batch(save(tmp_path / "a.json", yielding(8)), scheduler=address)


def test_without_dask_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(zilzal.InputError, match=r"\.\[cluster\]"):
            zilzal.batch(save(tmp_path / "a.json", yielding(8)), scheduler=f"127.0.0.1:{deaf.getsockname()[1]}")
