"""Zilzal by itself: how it grows, how it reads, and how long everyday jobs take."""

import json
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections import Counter
from functools import partial
from pathlib import Path

import yaml

import zilzal
from benchmarks import jobs, models
from benchmarks.measure import at_most, measure, median_seconds, report, show
from tests.support.buildings import EXAMPLES, changed, example, push, random_pushover, run


def _allocated(data, _):
    """The most megabytes that an analysis holds at once. A process's peak would be mostly its libraries."""
    building = zilzal.from_dict(data)
    tracemalloc.start()
    zilzal.analyse(building)
    return tracemalloc.get_traced_memory()[1] / 2**20


def scaling():
    """Ten times the storeys"""
    frame = partial(models.irregular_frame, bays_x=8, bays_y=8)
    for name, make in (("Frame of 8 x 8 bays", frame), ("Pierced core", models.pierced_core)):
        low, tall = measure(7, *(jobs.analysis(data, partial(_allocated, data)) for data in (make(10), make(100))))
        show(f"{name}, 10 storeys, allocating {low.answer:.0f} MB", low)
        growth = f"{tall.seconds / low.seconds:.1f} x the time, {tall.answer / low.answer:.1f} x the memory"
        show(f"{name}, 100 storeys, allocating {tall.answer:.0f} MB", tall, growth)


def large():
    """100 storeys of 12 x 13 bays, no two plans alike: 52,000 members under UBC 97"""
    data = models.irregular_frame(100, 12, 13)
    for label, runs, job in (
        ("analyse", 3, jobs.analysis(data, None)),
        ("analyse by the spectrum method", 1, jobs.analysis(changed(data, analysis={"method": "spectrum"}), None)),
        ("from_dict, analyse and to_dict", 1, jobs.plain(run, data)),
    ):
        (measured,) = measure(runs, job)
        show(label, measured, at_most(measured.megabytes / 1024, 2, "GB"))


def reading():
    """The 40-storey frame's file, against its analysis"""
    data = models.tapering_frame(40, 8, 8)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("one plan with changes.yaml", "a plan for each storey.yaml")]
        for path, each in zip(paths, (data, models.written_out(data)), strict=True):
            unshared = json.loads(json.dumps(each))  # or YAML would write aliases
            path.write_text(yaml.safe_dump(unshared, default_flow_style=None, sort_keys=False), encoding="utf-8")
        analysed, *read = measure(7, jobs.analysis(data, None), *(jobs.plain(zilzal.load, path) for path in paths))
        show("analyse", analysed)
        for path, each in zip(paths, read, strict=True):
            label = f"load: {path.stem}, {path.stat().st_size / 1e3:.0f} kB"
            show(label, each, at_most(each.seconds / analysed.seconds, 3, "analyses"))


def _command(*arguments):
    return partial(subprocess.run, [sys.executable, "-m", "zilzal", *arguments], capture_output=True, check=True)


def commands():
    """Whole processes"""
    print(f"  zilzal --help: {at_most(median_seconds(_command('--help'), 9), 0.3, 's')}")
    homs = ("run", EXAMPLES / "homs-six-storey.yaml")
    report("  zilzal run, on the Homs example", _command(*homs), 5)
    with tempfile.TemporaryDirectory() as folder:
        for form in ("pdf", "html", "xlsx"):
            asked = _command(*homs, "--lang", "ar", "--report", Path(folder, f"homs.{form}"))
            report(f"  The same with an Arabic report as {form}", asked, 3)


def everyday():
    """In process, with all checks and design"""
    homs, tower = example("homs-six-storey"), example("two-cores")
    analysed, whole = measure(41, jobs.analysis(homs, None), jobs.plain(run, homs))
    show("Homs example: analyse", analysed)
    show("Homs example: from_dict, analyse and to_dict", whole)
    cores, frame = measure(3, jobs.analysis(tower, None), jobs.pushover(models.reinforced_frame(12, 4)))
    show("two-cores example: analyse", cores)
    show("Reinforced frame of 12 storeys and 4 x 4 bays: pushover", frame)


def pushover_scaling():
    """Reinforced frames of 325 members and of about 2,800, in two shapes"""
    frames = (models.reinforced_frame(*size) for size in ((5, 4), (21, 6), (12, 8)))
    small, *large = measure(3, *map(jobs.pushover, frames))
    show("5 storeys of 4 x 4 bays", small)
    for label, each in zip(("21 storeys of 6 x 6 bays", "12 storeys of 8 x 8 bays"), large, strict=True):
        ratio = at_most(each.seconds / small.seconds, 15, "x the time")
        show(label, each, f"{ratio}; {at_most(each.megabytes / 1024, 1, 'GB')}")


def random_pushovers():
    """200 seeded buildings of up to seven storeys, under every pattern"""
    ends, worst, times = Counter(), 0.0, []
    for seed in range(200):
        data, request = random_pushover(seed)
        start = time.perf_counter()
        result = push(data, **request)
        times.append(time.perf_counter() - start)
        if result["end"] == "numerical failure":
            raise SystemExit(f"THE PUSH OF SEED {seed} FAILED: {result['end_note']}")
        ends[result["end"]] += 1
        worst = max(worst, result["out_of_balance"])
    print(f"  {', '.join(f'{end}: {count}' for end, count in ends.most_common())}")
    print(f"  Worst imbalance {worst:.0e}; median {sorted(times)[len(times) // 2]:.2f} s; slowest {max(times):.1f} s")
