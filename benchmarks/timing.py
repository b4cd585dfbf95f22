import statistics
import time


def median_seconds(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(label, work, runs):
    print(f"{label:<58}{1e3 * median_seconds(work, runs):8.0f} ms")
