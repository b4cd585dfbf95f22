"""Seeded untidy buildings, each also described in other ways. Run as `python -m benchmarks.untidy [COUNT [FIRST]]`."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import numpy as np

import zilzal
from tests.support import untidy
from tests.support.buildings import run

_BALANCE, _NOISE = 1e-6, 0.02


def _failures(result):
    return {check["id"] for check in result["checks"] if check["status"] == "fail"}


def _redescribed(data, result, seed):
    others = {
        "turned": untidy.turned(data, np.random.default_rng(seed).uniform(0, 360)),
        "mirrored": untidy.mirrored(data),
        "reordered": untidy.reordered(data),
        "split": untidy.split(data),
    }
    way = list(others)[seed % len(others)]
    other = run(others[way])
    if other["verdict"] != result["verdict"]:
        yield "verdict changed", f"{result['verdict']}, but {other['verdict']} when {way}"
    elif differing := _failures(other) ^ _failures(result):
        yield "failures changed", f"{sorted(differing)} when {way}"


def findings(seed):
    """Each building gets noise, and every third one is described in another way as well."""
    data = untidy.untidy_building(seed)
    try:
        result = run(data)
    except zilzal.InputError as error:
        return [("refused", error.problems[0].cause)]
    found = [(result["verdict"], "")]
    if (error := untidy.imbalance(result)) > _BALANCE:
        found.append(("out of balance", f"{error:.1e}"))
    if seed % 3 == 0:
        found += _redescribed(data, result, seed)
    bare = data | {"codes": {}, "analysis": data["analysis"] | {"method": "static"}}
    noisy = run(untidy.with_noise(bare, seed))
    if (change := np.abs(untidy.periods(noisy) / untidy.periods(result) - 1).max()) > _NOISE:
        warned = any("nearly meet" in each["cause"] for each in result["warnings"] + noisy["warnings"])
        found.append(("period moved, with a near miss" if warned else "period moved", f"{change:.1%}"))
    return found


def main(count=1000, first=0):
    seeds, totals = range(first, first + count), Counter()
    with ProcessPoolExecutor() as pool:
        for seed, future in [(seed, pool.submit(findings, seed)) for seed in seeds]:
            for kind, detail in [("error", repr(future.exception()))] if future.exception() else future.result():
                totals[kind] += 1
                if detail:
                    print(f"{seed}: {kind}: {detail}", flush=True)
    print(dict(totals))
    return bool(totals.keys() & {"error", "out of balance", "verdict changed"})


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
