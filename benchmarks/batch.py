"""Screens 1,000 seeded buildings on one worker and on two: `python -m benchmarks.batch [COUNT] [--pushover]`."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

from tests.support.buildings import random_pushover


def write_district(folder, count):
    """Frames, dual buildings, walls and cores of up to seven storeys."""
    folder.mkdir()
    for seed in range(count):
        data = json.loads(json.dumps(random_pushover(seed)[0] | {"name": f"Building {seed}"}, default=float))
        (folder / f"{seed:04}.yaml").write_text(yaml.safe_dump(data, default_flow_style=None), encoding="utf-8")


def timed(folder, table, *options):
    """The whole command, with its journal and table."""
    command = [sys.executable, "-m", "zilzal", "batch", folder, "--out", table, "--json", *options]
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, check=True)
    return time.perf_counter() - start, json.loads(done.stdout)


def main(*arguments):
    options = [each for each in arguments if each.startswith("--")]
    count = next((int(each) for each in arguments if each not in options), 1000)
    with tempfile.TemporaryDirectory() as name:
        folder, tables = Path(name) / "district", [Path(name) / f"{workers}.csv" for workers in (1, 2)]
        write_district(folder, count)
        runs = {
            "One worker": timed(folder, tables[0], "--workers", "1", *options),
            "Two workers": timed(folder, tables[1], "--workers", "2", *options),
            "Again, from the journal": timed(folder, tables[1], *options),
        }
    (alone, first), *others = runs.values()
    assert all(document["rows"] == first["rows"] for _, document in others), "the tables differ"
    print(f"{count} buildings: {first['counts']}. The three tables are identical.")
    for label, (seconds, _) in runs.items():
        print(f"{label:<26}{seconds:8.1f} s{count / seconds:8.1f} buildings/s{alone / seconds:8.2f} x")


if __name__ == "__main__":
    main(*sys.argv[1:])
