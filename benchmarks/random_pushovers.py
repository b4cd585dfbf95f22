"""Pushes 200 seeded random buildings, and counts how the pushes end."""

import sys
import time
from collections import Counter

import zilzal
from tests.buildings import push, random_pushover


def main(first=0, last=200):
    ends, worst, times = Counter(), 0.0, []
    for seed in range(first, last):
        data, request = random_pushover(seed)
        start = time.perf_counter()
        try:
            result = push(data, **request)
        except zilzal.InputError as error:
            result = {"end": "refused", "out_of_balance": 0.0, "end_note": error.problems[0]}
        times.append(time.perf_counter() - start)
        ends[result["end"]] += 1
        worst = max(worst, result["out_of_balance"])
        if result["end"] in ("refused", "numerical failure"):
            print(f"Seed {seed}: {result['end_note']}")
    print(dict(ends))
    print(f"Worst imbalance {worst:.1e}; median {sorted(times)[len(times) // 2]:.2f} s; slowest {max(times):.1f} s")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
