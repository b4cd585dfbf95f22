"""Walls as OpenSees shells on a uniform mesh, with rigid floors. Every dimension must be a multiple of the mesh."""

import itertools
import math

import numpy as np

from tests.crosscheck.opensees import storeys_of, torsion_constant
from tests.support.buildings import E


def shell_roofs(ops, data, size):
    """Sway along x and y, and twist, under 100 on every floor at its centre of mass."""
    return np.array(list(_solve(ops, build_shells(ops, data, size))))


def build_shells(ops, data, size):
    """Returns each floor's master node."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    nodes, tags, masters, level = {}, itertools.count(1), [], 0.0
    centre = data["storeys"][0]["centre_of_mass"]

    def node(x, y, z):
        key = (round(x, 6), round(y, 6), round(z, 6))
        if key not in nodes:
            nodes[key] = next(tags)
            ops.node(nodes[key], *map(float, key))
        return nodes[key]

    floors = []
    for storey in storeys_of(data):
        for keys in storey["walls"].values():
            _mesh(ops, tags, node, keys, level, storey["height"], size)
        level += storey["height"]
        floors.append(round(level, 6))
        for keys in storey["beams"].values():
            _beam(ops, tags, node, keys, level, size)
    for (_, _, z), tag in nodes.items():
        if z == 0:
            ops.fix(tag, 1, 1, 1, 1, 1, 1)
    for z in floors:
        masters.append(next(tags))
        ops.node(masters[-1], *map(float, centre), z)
        ops.fix(masters[-1], 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, masters[-1], *[tag for key, tag in nodes.items() if key[2] == z])
    return masters


def _mesh(ops, tags, node, keys, foot, height, size):
    section, length = next(tags), math.dist(keys["from"], keys["to"])
    ops.section("ElasticMembranePlateSection", section, E, 0.2, keys["thickness"], 0.0)
    axis = np.subtract(keys["to"], keys["from"]) / length
    for i, j in itertools.product(range(round(length / size)), range(round(height / size))):
        s, z = (i + 0.5) * size, (j + 0.5) * size
        if not any(
            0 < s - o["offset"] < o["width"] and 0 < z - o["sill"] < o["height"] for o in keys.get("openings", [])
        ):
            corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
            ops.element(
                "ASDShellQ4",
                next(tags),
                *(node(*(keys["from"] + a * size * axis), foot + b * size) for a, b in corners),
                section,
            )


def _beam(ops, tags, node, keys, level, size):
    """It runs on into the wall at each end for twice its depth, as the usual auxiliary beam."""
    length, b, d = math.dist(keys["from"], keys["to"]), keys["width"], keys["depth"]
    axis, transform = np.subtract(keys["to"], keys["from"]) / length, next(tags)
    ops.geomTransf("Linear", transform, 0, 0, 1)
    reach = np.arange(round(2 * d / size) + 1) * size
    points = [node(*(keys["from"] + s * axis), level) for s in (*-reach[::-1], *(length + reach))]
    for number, pair in enumerate(itertools.pairwise(points)):
        stiff = 1 if number == len(reach) - 1 else 10
        section = (b * d, torsion_constant(b, d), b * d**3 / 12, d * b**3 / 12, b * d / 1.2, b * d / 1.2)
        ops.element("ElasticTimoshenkoBeam", next(tags), *pair, stiff * E, stiff * E / 2.4, *section, transform)


def _solve(ops, masters):
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    for tag, dof in enumerate((1, 2, 6), 1):
        ops.timeSeries("Constant", tag)
        ops.pattern("Plain", tag, tag)
        for master in masters:
            ops.load(master, *(100.0 * (dof == each) for each in range(1, 7)))
        assert ops.analyze(1) == 0
        yield ops.nodeDisp(masters[-1], dof)
        ops.remove("loadPattern", tag)
