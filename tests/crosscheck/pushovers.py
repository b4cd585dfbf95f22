"""Pushovers in OpenSees: frames with stiff elastoplastic springs at their ends, and walls of fibres."""

import itertools
import math

import numpy as np

from tests.buildings import E
from tests.crosscheck.opensees import storeys_of, torsion_constant

_STIFF = 1500  # a spring, over its member's E I / L


def _push(ops, roof, target, steps, total):
    ops.integrator("DisplacementControl", roof, 1, target / steps)
    ops.analysis("Static")
    curve, start = [(0.0, 0.0, 0.0)], ops.nodeDisp(roof, 1)
    for _ in range(steps):
        if ops.analyze(1):
            ops.integrator("DisplacementControl", roof, 1, target / steps / 50)
            assert ops.analyze(50) == 0
            ops.integrator("DisplacementControl", roof, 1, target / steps)
        curve.append((ops.nodeDisp(roof, 1) - start, total * ops.getLoadFactor(2), ops.nodeDisp(roof)[-1]))
    return np.array(curve)


def _solver(ops):
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-8, 500)
    ops.algorithm("KrylovNewton")


def frame_curve(ops, data, centres, forces, target, steps=400):
    """Roof displacement, base shear and twist. Members are uncracked, and each beam is one span."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags, nodes, level, masters = itertools.count(1), {}, 0.0, []

    def node(point, shared=True):
        if not shared or point not in nodes:
            ops.node(tag := next(tags), *map(float, point))
            if not shared:
                return tag
            nodes[point] = tag
            if point[2] == 0:
                ops.fix(tag, 1, 1, 1, 1, 1, 1)
        return nodes[point]

    def material(*arguments):
        ops.uniaxialMaterial(arguments[0], tag := next(tags), *arguments[1:])
        return tag

    def member(ends, major, depth, width, moments):
        length = math.dist(*ends)
        along, inertia = np.subtract(*ends[::-1]) / length, (depth * width**3 / 12, width * depth**3 / 12)
        ops.geomTransf("Linear", transform := next(tags), *np.cross(along, major).tolist())
        inner = [node(end, shared=False) for end in ends]
        section = (depth * width, E, E / 2.4, torsion_constant(depth, width), *inertia)
        ops.element("elasticBeamColumn", next(tags), *inner, *section, transform)
        for pair in ((node(ends[0]), inner[0]), (inner[1], node(ends[1]))):
            springs = [material("Elastic", 1e11)] * 4
            for own, (positive, negative) in zip(inertia, moments, strict=True):
                k = _STIFF * E * own / length
                plastic = material("ElasticPP", k, positive / k, -negative / k)
                springs.append(material("Parallel", plastic, material("Elastic", 1e-8 * k)))
            ops.element(
                "zeroLength",
                next(tags),
                *pair,
                "-mat",
                *springs,
                "-dir",
                *range(1, 7),
                "-orient",
                *along.tolist(),
                *major,
            )

    for storey, centre in zip(storeys_of(data), centres, strict=True):
        foot, level = level, level + storey["height"]
        for keys in storey["columns"].values():
            major, minor = keys["hinge"]["moment"]
            member(
                [(*keys["at"], z) for z in (foot, level)],
                (1.0, 0.0, 0.0),
                *keys["size"],
                [(minor, minor), (major, major)],
            )
        for keys in storey["beams"].values():
            ends = [(*keys[end], level) for end in ("from", "to")]
            member(ends, (0.0, 0.0, 1.0), keys["depth"], keys["width"], [(1e6, 1e6), keys["hinge"]["moment"]])
        masters.append(node((*centre, level), shared=False))
        ops.fix(masters[-1], 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, masters[-1], *[tag for point, tag in nodes.items() if point[2] == level])
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for master, force in zip(masters, forces, strict=True):
        ops.load(master, force, 0, 0, 0, 0, 0)
    _solver(ops)
    return _push(ops, masters[-1], target, steps, sum(forces))


def fibre_wall_curve(ops, storeys, height, length, thickness, end_steel, web_steel, axial, target):
    """Expected strengths of 45 and 525 MPa; six bars in each end column; loads that grow with height."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -45e3, -0.0025, -36e3, -0.006)
    ops.uniaxialMaterial("Steel01", 2, 525e3, 200e6, 0.002)
    ops.section("Fiber", 1)
    ops.patch("rect", 1, 200, 1, -length / 2, -thickness / 2, length / 2, thickness / 2)
    for sign in (-1, 1):
        ops.layer("straight", 2, 3, end_steel / 3, sign * (length / 2 - 0.05), 0, sign * (0.3 * length + 0.05), 0)
    ops.layer("straight", 2, 10, web_steel / 10, -0.27 * length, 0, 0.27 * length, 0)
    ops.geomTransf("PDelta", 1)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for floor in range(storeys + 1):
        ops.node(floor + 1, 0.0, floor * height)
    ops.fix(1, 1, 1, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for floor in range(1, storeys + 1):
        ops.element("forceBeamColumn", floor, floor, floor + 1, 1, 1)
        ops.load(floor + 1, 0, -axial, 0)
    _solver(ops)
    ops.integrator("LoadControl", 0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for floor in range(1, storeys + 1):
        ops.load(floor + 1, floor, 0, 0)
    return _push(ops, storeys + 1, target, 200, storeys * (storeys + 1) / 2)
