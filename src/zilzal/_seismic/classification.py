"""What Eurocode 8 and SNiP must know of a building to place it in their tables of systems.

These codes' factors depend on the measures, so the measures use forces that need no factor: weight times height.
"""

import itertools
from collections.abc import Sequence
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel, Plan, Storey
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Floats
from zilzal._mechanics.diaphragms import Diaphragms
from zilzal._mechanics.force_recovery import ForceRecovery
from zilzal._mechanics.frame import Force
from zilzal._seismic import floor_shape, offsets, regularity, setbacks
from zilzal._seismic.axes import axes_to_test, main_axes, own_axes
from zilzal._seismic.layout import greatest
from zilzal._seismic.response import ResponseRecovery
from zilzal._seismic.static import loads_along

_NARROWEST = 1e-3  # m


def classifying_measures(building: BuildingModel, recovery: ResponseRecovery) -> dict[str, Measure]:
    weights = recovery.floors.weights.weight
    forces = weights * building.elevations
    pushes = [(axis, forces) for pair in axes_to_test(building) for axis in pair.values()]
    measures = {
        "mass_to_next": regularity.mass_measure(building, weights),
        **regularity.stiffness_measures(building, recovery, pushes),
    }
    if not building.is_drawn:
        return measures
    # Each floor's mass is spread over its storey. At the floors, half of four equal storeys is in the upper third.
    in_upper_third = np.clip((building.elevations - 2 / 3 * building.elevations[-1]) / building.heights, 0, 1)
    measures["upper_mass"] = Measure(float(weights @ in_upper_third / weights.sum()))
    measures |= _in_plan(building) | _in_elevation(building) | _torsion(building, recovery.floors, forces)
    for direction, axis in own_axes(building).items():
        found = _system_along(building, recovery, forces, axis)
        measures |= {f"{symbol}_{direction}": Measure(value) for symbol, value in found.items()}
    return measures


def _in_plan(building: BuildingModel) -> dict[str, Measure]:
    storeys, axes = setbacks.main_storeys(building), main_axes(building)
    sizes = [(np.ptp(storey.plan.corners @ axes.T, axis=0), storey.name) for storey in storeys]
    measures = {"plan_length": greatest((float(size.max()), name) for size, name in sizes)}
    slabs = {storey.plan.slab: storey.name for storey in reversed(storeys) if storey.plan.slab}
    if slabs:
        measures["recess_share"] = greatest((floor_shape.recess_share(slab), name) for slab, name in slabs.items())
        measures["plan_slenderness"] = greatest(
            (float(size.max() / max(size.min(), _NARROWEST)), name) for size, name in sizes
        )
    return measures


def _in_elevation(building: BuildingModel) -> dict[str, Measure]:
    steps, storeys = setbacks.floor_steps(building), setbacks.main_storeys(building)
    changes = [(a.plan, b.plan, a.name) for a, b in itertools.pairwise(storeys) if a.plan is not b.plan]
    axes, basements = own_axes(building).values(), setbacks.basement_count(building)
    top_basement = building.storeys[basements - 1].name if basements else None
    return {
        "setback_symmetric": greatest(steps.symmetric),
        "setback_one_face": greatest(steps.one_face),
        "setback_in_all": greatest(steps.in_all),
        "stopped_walls": greatest(
            (offsets.stopped_walls(below, above), name) for below, above, name in changes if name != top_basement
        ),
        "walls_over_frames": greatest(
            (bool(_walls_along(above, axis) and not _walls_along(below, axis)), name)
            for below, above, name in changes
            for axis in axes
        ),
        "column_slenderness": greatest(
            (storey.height / min(column.shape.depth, column.shape.width), storey.name)
            for storey in storeys
            for column in storey.plan.columns
        ),
    }


def _torsion(building: BuildingModel, floors: Diaphragms, forces: Floats) -> dict[str, Measure]:
    """Under torques as large as the forces, a floor's twist turns its sway into lengths.

    Twist under the forces over twist under the torques is the eccentricity e0. Sway at the centre of stiffness over
    twist under the torques is the square of the torsional radius r.
    """
    if not floors.model.motions[2]:
        return {}
    count = len(setbacks.main_storeys(building))
    gyration = np.where(floors.weights.weight > 0, floors.weights.radius_of_gyration, np.nan)[:count]
    eccentricities, radii = [], []
    for axis in own_axes(building).values():
        pushed, turned = floors.displacements(regularity.force_and_torque(forces, axis), first_order=True)[:, :count]
        twist = np.maximum(np.abs(turned[:, 2]), 1e-30)
        eccentricity = np.abs(pushed[:, 2]) / twist
        radius = np.sqrt(np.maximum(pushed[:, :2] @ axis / twist - eccentricity**2, _NARROWEST**2))
        eccentricities.append(eccentricity / radius)
        radii.append(radius / np.maximum(gyration, _NARROWEST))
    return {
        "eccentricity_to_radius": regularity.worst_ratio(building, eccentricities),
        "radius_to_gyration": regularity.worst_ratio(building, radii, least=True),
    }


def _walls_along(plan: Plan, axis: Floats) -> list[Wall]:
    return [wall for wall in plan.walls if setbacks.resists(wall, axis)]


def _system_along(
    building: BuildingModel, recovery: ResponseRecovery, forces: Floats, axis: Floats
) -> dict[str, float]:
    """At the base, which is the top of any basement."""
    base, finite_elements = setbacks.basement_count(building), recovery.floors.model.finite_elements
    assert finite_elements is not None
    ground = building.storeys[base].plan
    columns = {round(float(axis @ ground.columns[i].centre), 1) for i, _ in setbacks.frame_joints(ground, axis)}
    found = {"bays": max(len(columns) - 1.0, 0.0), "wall_share": 0.0}
    walls = _walls_along(ground, axis)
    if not walls:
        return found
    response = recovery.under(loads_along(forces, axis)[:1], members=True, first_order=True).case(0)
    own_moment = response.forces[_wall_rows(finite_elements.rows, base), 0].sum(axis=0)[[Force.MX, Force.MY]]
    wall_shears = ((response.storey_shears - response.frame_shears) @ axis)[base:]
    overturning = wall_shears @ building.heights[base:]  # the frames' part of it couples no walls
    storeys = {(storey.plan, storey.height) for storey in setbacks.main_storeys(building)[base:]}
    is_coupled = overturning > 0 and all(_has_coupling_beams(plan, height, axis) for plan, height in storeys)
    return found | {
        "wall_share": float(wall_shears[0] / forces[base:].sum()),
        "wall_count": len(contact.joined(walls)),
        "wall_aspect": _summed_heights(building.storeys[base:], walls) / sum(wall.length for wall in walls),
        "coupling": float(1 - abs(own_moment @ (-axis[1], axis[0])) / overturning) if is_coupled else 0.0,
    }


def _wall_rows(rows: ForceRecovery, storey: int) -> list[int]:
    """One for each wall, pier or flanged section that bends on its own in the storey."""
    piers = [pier for pier in rows.piers if pier.storey == storey]
    divided = {pier.wall for pier in piers}
    walls = [part for part in rows.parts if part.storey == storey and part.member.kind == "wall"]
    return [
        *(part.first for part in walls if part.member.name not in divided),
        *(pier.row for pier in piers if pier.stands_alone),
        *(section.row for section in rows.sections if section.storey == storey),
    ]


def _summed_heights(storeys: Sequence[Storey], walls: list[Wall]) -> float:
    continuing = cache(lambda plan: sum(map(bool, contact.walls_under(walls, plan.walls))))
    return float(sum(storey.height * continuing(storey.plan) for storey in storeys))


def _has_coupling_beams(plan: Plan, height: float, axis: Floats) -> bool:
    """Wall that is deeper than the opening below it is no beam, and will not yield as one."""
    walls = _walls_along(plan, axis)
    if any(opening.height >= height / 2 for wall in walls for opening in wall.openings):
        return True
    beams = [beam for beam in plan.beams if setbacks.resists(beam, axis)]
    joined, _ = contact.pairs_touching(contact.footprints(beams), contact.footprints(walls))
    return bool((np.bincount(joined) > 1).any())
