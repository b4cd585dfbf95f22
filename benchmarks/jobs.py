"""Zilzal's public calls as jobs. Each run gets a building that has only just been read."""

import os
from functools import partial
from operator import methodcaller

import zilzal
from benchmarks.measure import Job

_DOCUMENT = methodcaller("to_dict")


def analysis(data, answer=_DOCUMENT):
    return Job(partial(_on_new_building, "analyse", data), answer)


def pushover(data, **request):
    return Job(partial(_on_new_building, "pushover", data, **request), _DOCUMENT)


def _on_new_building(call, data, **request):
    return partial(getattr(zilzal, call), zilzal.from_dict(data), **request)


def plain(function, *arguments):
    """A job that needs nothing made anew."""
    return Job(partial(partial, function, *arguments))


def in_opensees(function, *arguments, threads=1):
    return Job(partial(_with_opensees, function, *arguments), _itself, threads)


def _with_opensees(function, *arguments):
    import openseespy.opensees as ops  # only in the peer's own process
    from threadpoolctl import threadpool_info

    if not any(pool["prefix"] == "libopenblas" for pool in threadpool_info()):
        raise SystemExit("OpenSeesPy is not running on OpenBLAS, which would be unfair to it. Install libopenblas0.")
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    return partial(function, ops, *arguments)


def _itself(result):
    return result
