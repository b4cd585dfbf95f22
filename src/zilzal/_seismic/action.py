"""One code's earthquake on the floors: forces, torsion, drifts, stability and the measures of regularity."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from zilzal._building.model import Structure
from zilzal._building.options import Direction
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Floats
from zilzal._core.trace import Check
from zilzal._mechanics.modes import Modes
from zilzal._seismic import drift, regularity, static
from zilzal._seismic.response import Observer, Response


class Case(NamedTuple):
    response: Response
    loads: Floats | None  # None for the peaks of a spectrum analysis, which balance no loads


@dataclass(frozen=True)
class Action:
    forces: Mapping[Direction, static.Forces]
    measures: Mapping[str, Measure]
    torsion: Mapping[Direction, static.Torsion] = field(default_factory=dict)
    cases: Mapping[str, Case] = field(default_factory=dict)
    drifts: Mapping[str, drift.Drifts] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()


def forces_only(building: Structure, code: SeismicCode, weights: Floats) -> Action:
    forces = {d: static.static_forces(code, d, weights, None, None) for d in building.analysis.directions}
    return Action(forces, {"mass_to_next": regularity.mass_measure(building, weights)})


def earthquake(building: Structure, code: SeismicCode, observer: Observer, modes: Modes, carried: Floats) -> Action:
    """`carried` is the gravity load on and above each storey."""
    floors, directions = observer.floors, building.analysis.directions
    weights = floors.weights.weight
    forces = {d: static.static_forces(code, d, weights, floors, modes) for d in directions}
    first_pass = {d: static.accidental_torsion(code, d, forces[d].design, observer) for d in directions}
    edge_ratios = [ratio for ratio, _ in first_pass.values()]
    amplifies = code.amplifies_torsion(max(float(ratio.max()) for ratio in edge_ratios))
    torsion = {direction: amplified(amplifies) for direction, (_, amplified) in first_pass.items()}
    central = {
        d: observer.under(static.lateral_loads(forces[d].design.forces, d)[:1], first_order=True).case(0)
        for d in directions
    }
    measures = {
        "mass_to_next": regularity.mass_measure(building, weights),
        **regularity.stiffness_measures(building, central),
        **regularity.torsion_measures(building, edge_ratios),
    }
    cases, drifts = {}, {}
    checks: list[Check] = []
    for direction in directions:
        design, for_drift = forces[direction].design, forces[direction].drift
        arm = torsion[direction].eccentricity * torsion[direction].amplifier
        loads = static.lateral_loads(design.forces, direction, arm)
        response = observer.under(loads, members=True)
        swayed = observer.under(static.lateral_loads(for_drift.forces, direction, arm))
        for index, name in enumerate(direction + sense for sense in static.SENSES):
            cases[name] = Case(response.case(index), loads[index])
            drifts[name] = drift.storey_drifts(building, code, for_drift.scope, name, direction, swayed.case(index))
            checks += drifts[name].checks
        checks += drift.stability(
            building, code, design.scope, direction, observer.under(loads, first_order=True), carried
        )
    return Action(forces, measures, torsion, cases, drifts, tuple(checks))
