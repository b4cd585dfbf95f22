"""Zilzal beside OpenSeesPy and concreteproperties, on the same models."""

import importlib
import os
from functools import partial

import numpy as np

from benchmarks import jobs, models, opensees
from benchmarks.measure import Job, agree, at_least, measure, show
from tests.crosscheck.sections import our_section, their_section
from tests.support.buildings import push, roofs, run

_MODES = 12
_MESHES = (0.8, 0.4, 0.2)  # m


def _on_any_threads(function, *arguments):
    return [jobs.in_opensees(function, *arguments, threads=threads) for threads in sorted({1, os.cpu_count()})]


def _fastest(measured):
    return min(measured, key=lambda each: each.seconds)


def _periods(result):
    return [mode["period"] for mode in result["modes"][:_MODES]]


def _linear_answer(analysis):
    """The floors' displacements, the moments at both ends of every member, and the periods."""
    result = analysis.to_dict()
    cases = result["cases"].values()
    moments = [
        {
            (name, storey): [*np.negative(each["moment"]), *each["far_end"]["moment"]]
            for name, by_storey in case["members"].items()
            for storey, each in enumerate(by_storey)
            if each
        }
        for case in cases
    ]
    return np.array([case["displacements"] for case in cases]), moments, _periods(result)


def frame():
    """40 storeys of 8 x 8 bays, no two plans alike: the model, four cases with all member forces, and 12 modes"""
    coded = models.irregular_frame(40, 8, 8)
    result = run(coded)
    loads = [case["loads"] for case in result["cases"].values()]
    given = models.under_given_loads(coded, loads)
    peers = _on_any_threads(opensees.linear, coded, result["storeys"], loads, _MODES)
    ours, whole, *theirs = measure(15, *(jobs.analysis(data, _linear_answer) for data in (given, coded)), *peers)
    peer = _fastest(theirs)
    displacements, forces, periods = peer.answer
    moved, moments, own_periods = zip(ours.answer, whole.answer, strict=True)
    agree("periods", own_periods, [periods] * 2, 1e-4)
    agree("sways", np.array(moved)[..., :2], np.array([displacements] * 2)[..., :2], 1e-4)
    agree("twists", np.array(moved)[..., 2], np.array([displacements] * 2)[..., 2], 1e-4)
    expected = [[[*each[3:5], *each[9:11]] for each in case.values()] for case in forces]
    agree(
        "end moments", [[[case[key] for key in forces[0]] for case in each] for each in moments], [expected] * 2, 1e-3
    )
    show("OpenSeesPy", peer)
    show("Zilzal, which adds gravity and all 120 modes", ours, at_least(peer.seconds / ours.seconds, 3))
    show("Zilzal with UBC 97's checks and envelopes too", whole, f"{peer.seconds / whole.seconds:.1f} x as fast")


def pushover():
    """12 storeys of 4 x 4 bays with plastic hinges, pushed to 2.5 % drift"""
    data = models.hinged_frame(12, 4)
    request = {"pattern": "code", "to": 0.025 * sum(storey["height"] for storey in data["storeys"])}
    loads = push(data, **request)["loads"]
    peers = _on_any_threads(opensees.pushover, data, run(data)["storeys"], loads, request["to"], 100)
    ours, *theirs = measure(7, jobs.pushover(data, **request), *peers)
    peer, curve = _fastest(theirs), np.transpose(ours.answer["curve"])
    agree("the ends of the curves", curve[0, -1], peer.answer[-1, 0], 1e-6)
    agree("base shears", np.interp(peer.answer[:, 0], *curve), peer.answer[:, 1], 1e-3)
    show("OpenSeesPy in 100 steps", peer)
    show(f"Zilzal, through {len(ours.answer['events'])} events", ours, at_least(peer.seconds / ours.seconds, 5))


def core():
    """20 storeys of a pierced core: three static cases and 12 modes"""
    data = models.pierced_core(20)
    floors = run(data)["storeys"]
    peers = [jobs.in_opensees(opensees.shells, data, floors, size, _MODES) for size in _MESHES]
    ours, *theirs = measure(3, jobs.analysis(data), *peers)
    coarse, middle, fine = answers = np.array([each.answer for each in theirs])
    # Richardson, at the observed rate; that lies between the corners' first order and the smooth second.
    limit = fine + (fine - middle) / (np.clip((middle - coarse) / (fine - middle), 2, 4) - 1)
    own = np.concatenate([roofs(ours.answer), _periods(ours.answer)]) / limit
    agree("sways, twist and periods, against converged shells,", own, np.ones(len(own)), 0.05)
    error, errors = np.abs(own - 1).max(), np.abs(answers / limit - 1).max(axis=1)
    for size, each, off in zip(_MESHES, theirs, errors, strict=True):
        show(f"OpenSeesPy shells of {size} m, off by {off:.1%}", each, f"{each.seconds / ours.seconds:.0f} x as long")
    # The finest mesh that is no more accurate than Zilzal, so that the comparison errs towards the peer.
    equal = theirs[max(int((errors >= error).sum()) - 1, 0)]
    show(f"Zilzal, off by {error:.1%}", ours, at_least(equal.seconds / ours.seconds, 20))


def _their_strengths(walls, forces):
    made = [their_section(importlib.import_module, *wall) for wall in walls]
    return lambda: [each.ultimate_bending_capacity(n=axial).m_x / 1e3 for each in made for axial in forces]


def _our_strengths(walls, forces, together):
    from zilzal._sections.uniaxial import Sections, strength_under

    batches = [(our_section(*wall), np.array([axial])) for wall in walls for axial in forces]
    if together:
        made, axial = zip(*batches, strict=True)
        batches = [(Sections(*map(np.concatenate, zip(*made, strict=True))), np.concatenate(axial))]
    return lambda: np.concatenate([strength_under(*batch).moment for batch in batches])


def sections():
    """Bending strength of 8 wall sections, each at 5 axial forces"""
    cases = (models.wall_sections(), (-6e5, 0.0, 1.5e6, 4e6, 8e6))
    own = (Job(partial(_our_strengths, *cases, together), list) for together in (True, False))
    ours, singly, peer = measure(5, *own, Job(partial(_their_strengths, *cases), list))
    agree("moments", np.divide([ours.answer, singly.answer], peer.answer), np.ones((2, len(peer.answer))), 3e-3)
    show("concreteproperties, with its sections already made", peer)
    show("Zilzal in one batch, as a design does it", ours, at_least(peer.seconds / ours.seconds, 100))
    show("Zilzal, one call for each", singly, f"{peer.seconds / singly.seconds:.0f} x as fast")
