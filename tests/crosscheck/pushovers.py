"""Pushovers in OpenSees: frames with stiff elastoplastic springs at their ends, and walls of fibres."""

import itertools
import math

import numpy as np

from tests.crosscheck.opensees import storeys_of, torsion_constant
from tests.support.buildings import E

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


def _fibre_model(ops):
    """In one plane, with expected strengths of 45 and 525 MPa."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -45e3, -0.0025, -36e3, -0.006)
    ops.uniaxialMaterial("Steel01", 2, 525e3, 200e6, 0.002)
    ops.geomTransf("PDelta", 1)


def _leg(ops, centre, length, thickness, end_steel, web_steel):
    """A wall along the push, with three rows of bars in each end column."""
    ops.patch("rect", 1, 200, 1, centre - length / 2, -thickness / 2, centre + length / 2, thickness / 2)
    for sign in (-1, 1):
        ops.layer(
            "straight",
            2,
            3,
            end_steel / 3,
            centre + sign * (length / 2 - 0.05),
            0,
            centre + sign * (0.3 * length + 0.05),
            0,
        )
    ops.layer("straight", 2, 10, web_steel / 10, centre - 0.27 * length, 0, centre + 0.27 * length, 0)


def _cantilever(ops, first, x, storeys, height):
    ops.beamIntegration("Lobatto", first, 1, 3)
    for floor in range(storeys + 1):
        ops.node(first + floor, x, floor * height)
    ops.fix(first, 1, 1, 1)
    for floor in range(1, storeys + 1):
        ops.element("forceBeamColumn", first + floor, first + floor - 1, first + floor, 1, first)


def _load_and_push(ops, firsts, storeys, axial, target):
    """Lateral loads grow with height."""
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for first, floor in itertools.product(firsts, range(1, storeys + 1)):
        ops.load(first + floor, 0, -axial, 0)
    _solver(ops)
    ops.integrator("LoadControl", 0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for floor in range(1, storeys + 1):
        ops.load(firsts[0] + floor, floor, 0, 0)
    return _push(ops, firsts[0] + storeys, target, 200, storeys * (storeys + 1) / 2)


def fibre_wall_curve(ops, storeys, height, leg, axial, target):
    _fibre_model(ops)
    ops.section("Fiber", 1)
    _leg(ops, 0.0, *leg)
    _cantilever(ops, 1, 0.0, storeys, height)
    return _load_and_push(ops, [1], storeys, axial, target)


def fibre_channel_curve(ops, storeys, height, flange, web, axial, side, target):
    """Two flanges along the push, and across it a web at one end of them; plane sections stay plane."""
    _fibre_model(ops)
    ops.section("Fiber", 1)
    (length, thickness, end_steel, web_steel), at = web, side * flange[0] / 2
    _leg(ops, 0.0, flange[0], *(2 * each for each in flange[1:]))
    ops.patch("rect", 1, 40, 1, at - thickness / 2, -length / 2, at + thickness / 2, length / 2)
    ops.fiber(at, 0, 2 * end_steel + web_steel, 2)
    _cantilever(ops, 1, 0.0, storeys, height)
    return _load_and_push(ops, [1], storeys, axial, target)


def fibre_coupled_curve(ops, storeys, height, pier, span, lintel_shear, axial, target):
    """Two piers on rigid floors. Each lintel is an elastoplastic shear spring between stiff arms."""
    _fibre_model(ops)
    ops.section("Fiber", 1)
    _leg(ops, 0.0, *pier)
    ops.uniaxialMaterial("Steel01", 3, lintel_shear, 3e5, 1e-5)
    ops.geomTransf("Linear", 2)
    half = (pier[0] + span) / 2
    for first, x in ((100, -half), (200, half)):
        _cantilever(ops, first, x, storeys, height)
        for floor in range(1, storeys + 1):
            ops.node(first + 50 + floor, 0.0, floor * height)
            ops.element("elasticBeamColumn", first + 50 + floor, first + floor, first + 50 + floor, 10, E, 100, 2)
    for floor in range(1, storeys + 1):
        ops.element("zeroLength", 300 + floor, 150 + floor, 250 + floor, "-mat", 3, "-dir", 2)
        ops.equalDOF(100 + floor, 200 + floor, 1)
    return _load_and_push(ops, [100, 200], storeys, axial, target)
