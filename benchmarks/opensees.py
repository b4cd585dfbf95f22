"""The buildings of `models` in OpenSeesPy, at the fastest settings found for it."""

import itertools

import numpy as np

from tests.crosscheck.opensees import FACTORS, storeys_of, torsion_constant
from tests.crosscheck.shells import build_shells
from tests.support.buildings import E, G

_COLUMN, _BEAM = 1, 2  # their transformations
_HARDENING = 1e-6


def _properties(depth, width, bending, torsion):
    """A, J, and the inertias about local y and z. The depth lies along local z."""
    area = depth * width
    return (
        area,
        torsion * torsion_constant(depth, width),
        bending * area * depth**2 / 12,
        bending * area * width**2 / 12,
    )


def _build(ops, data, floors, member):
    """Nodes are numbered storey by storey. Returns each floor's master node, and each member's tag."""
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", _COLUMN, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", _BEAM, 0.0, 0.0, 1.0)
    storeys, nodes, elements, masters, level = list(storeys_of(data)), itertools.count(1), {}, [], 0.0
    below = {name: next(nodes) for name in storeys[0]["columns"]}
    for name, node in below.items():
        ops.node(node, *storeys[0]["columns"][name]["at"], 0.0)
        ops.fix(node, 1, 1, 1, 1, 1, 1)
    for index, (storey, floor) in enumerate(zip(storeys, floors, strict=True)):
        level, above = level + storey["height"], {}
        for number, (name, keys) in enumerate(storey["columns"].items()):
            if number == len(storey["columns"]) // 2:
                masters.append(_master(ops, next(nodes), floor, level))
            above[name] = next(nodes)
            ops.node(above[name], *keys["at"], level)
            elements[name, index] = tag = len(elements) + 1
            member(tag, below[name], above[name], _COLUMN, tuple(keys["size"]), keys)
        for name, keys in storey["beams"].items():
            elements[name, index] = tag = len(elements) + 1
            ends = [end if isinstance(end, str) else tuple(end) for end in (keys["from"], keys["to"])]
            for point in (end for end in ends if end not in above):
                above[point] = next(nodes)
                ops.node(above[point], *point, level)
            member(tag, above[ends[0]], above[ends[1]], _BEAM, (keys["depth"], keys["width"]), keys)
        ops.rigidDiaphragm(3, masters[-1], *above.values())
        below = above
    ops.constraints("Transformation")
    ops.numberer("Plain")
    return masters, elements


def _master(ops, node, floor, level):
    ops.node(node, *floor["centre_of_mass"], level)
    ops.fix(node, 0, 0, 1, 1, 1, 0)
    _add_mass(ops, node, floor)
    return node


def _add_mass(ops, node, floor):
    mass = floor["weight"] / G
    ops.mass(node, mass, mass, 0, 0, 0, mass * floor["radius_of_gyration"] ** 2)


def _solved(ops, system, masters, cases):
    """Solves each case in turn on one factorisation, and yields the floors' displacements while it stands."""
    ops.system(system)
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    for tag, loads in enumerate(cases, 1):
        ops.timeSeries("Constant", tag)
        ops.pattern("Plain", tag, tag)
        for master, (x, y, torque) in zip(masters, loads, strict=True):
            ops.load(master, x, y, 0, 0, 0, torque)
        assert ops.analyze(1) == 0
        yield [[ops.nodeDisp(master, dof) for dof in (1, 2, 6)] for master in masters]
        ops.remove("loadPattern", tag)


def _periods(ops, count):
    return 2 * np.pi / np.sqrt(ops.eigen(count))


def linear(ops, data, floors, cases, modes):
    """Each case's floor displacements and the end forces of all members, then the periods."""
    known = {}

    def member(tag, first, second, kind, size, _):
        if (kind, size) not in known:
            bending = FACTORS["columns" if kind == _COLUMN else "beams"]
            area, *others = _properties(*size, bending, FACTORS["torsion"])
            known[kind, size] = (area, E, E / 2.4, *others, kind)
        ops.element("elasticBeamColumn", tag, first, second, *known[kind, size])

    masters, elements = _build(ops, data, floors, member)
    displacements, forces = [], []
    for moved in _solved(ops, "BandSPD", masters, cases):
        displacements.append(moved)
        forces.append({key: ops.eleForce(element) for key, element in elements.items()})
    return displacements, forces, _periods(ops, modes)


def shells(ops, data, floors, size, modes):
    """The roof's sway along x and y and its twist, each under 100 on every floor; then the periods."""
    masters = build_shells(ops, data, size)
    for master, floor in zip(masters, floors, strict=True):
        _add_mass(ops, master, floor)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    cases = [[unit] * len(masters) for unit in (100 * np.eye(3)).tolist()]
    roofs = [moved[-1][motion] for motion, moved in enumerate(_solved(ops, "Mumps", masters, cases))]
    return [*roofs, *_periods(ops, modes)]


def pushover(ops, data, floors, forces, target, steps):
    """Roof displacement and base shear. Members are force-based, with yielding sections at their ends."""
    known, tags = {}, itertools.count(1)

    def material(*arguments):
        ops.uniaxialMaterial(arguments[0], tag := next(tags), *arguments[1:])
        return tag

    def member(tag, first, second, kind, size, keys):
        key = (size, keys["hinge"]["moment"])
        if key not in known:
            area, torsion, about_y, about_z = _properties(*size, 1.0, 1.0)
            ops.section("Elastic", inner := next(tags), E, area, about_z, about_y, E / 2.4, torsion)
            parts = [material("Elastic", E * area), "P", material("Elastic", E / 2.4 * torsion), "T"]
            for inertia, code in ((about_y, "My"), (about_z, "Mz")):
                parts += [material("Steel01", key[1], E * inertia, _HARDENING), code]
            ops.section("Aggregator", end := next(tags), *parts)
            # Simpson's three points are the fewest that are exact while the member is elastic.
            ops.beamIntegration(
                "UserDefined", rule := next(tags), 3, end, inner, end, 0.0, 0.5, 1.0, 1 / 6, 2 / 3, 1 / 6
            )
            known[key] = rule
        ops.element("forceBeamColumn", tag, first, second, kind, known[key])

    masters, _ = _build(ops, data, floors, member)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for master, force in zip(masters, forces, strict=True):
        ops.load(master, force, 0, 0, 0, 0, 0)
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-3, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator("DisplacementControl", masters[-1], 1, target / steps)
    ops.analysis("Static")
    curve = []
    for _ in range(steps):
        assert ops.analyze(1) == 0
        curve.append((ops.nodeDisp(masters[-1], 1), sum(forces) * ops.getLoadFactor(1)))
    return np.array(curve)
