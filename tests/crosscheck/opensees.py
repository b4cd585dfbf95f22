"""The same building in OpenSeesPy, made from the test's own data without Zilzal's model.

A wall is a column on its centre, tied at each floor by very stiff arms to whatever meets it.
"""

import itertools
import math

import numpy as np

from tests.support.buildings import E, G

FACTORS = {"walls": 0.7, "columns": 0.7, "beams": 0.35, "torsion": 0.1}


def storeys_of(data):
    """Each storey's height and members, with `repeat`, `omit` and `set` applied."""
    for entry in data["storeys"]:
        plan, changes = data["plans"][entry["plan"]], entry.get("set", {})
        members = {
            kind: {
                name: keys | changes.get(kind, {}) | changes.get(name, {})
                for name, keys in plan.get(kind, {}).items()
                if name not in entry.get("omit", [])
            }
            for kind in ("walls", "columns", "beams")
        }
        yield from [members | {"height": entry["height"], "slab": plan.get("slab")}] * entry.get("repeat", 1)


def torsion_constant(a, b):
    """St Venant's series for a rectangle."""
    a, b = max(a, b), min(a, b)
    total = sum(math.tanh(n * math.pi * a / (2 * b)) / n**5 for n in range(1, 40, 2))
    return a * b**3 / 3 * (1 - 192 / math.pi**5 * b / a * total)


def _section(keys):
    if "diameter" in keys:
        inertia = math.pi * keys["diameter"] ** 4 / 64
        return math.pi * keys["diameter"] ** 2 / 4, inertia, inertia, 2 * inertia
    if "thickness" in keys:
        depth, width = math.dist(keys["from"], keys["to"]), keys["thickness"]
    else:
        depth, width = keys.get("size") or (keys["depth"], keys["width"])
    return depth * width, width * depth**3 / 12, depth * width**3 / 12, torsion_constant(depth, width)


def _along(point, start, end):
    """The share of the way along a line at which a point lies; None if it is not on it."""
    line, offset = np.subtract(end, start), np.subtract(point, start)
    share = float(offset @ line / (line @ line))
    return share if np.linalg.norm(offset - share * line) < 1e-6 and -1e-9 <= share <= 1 + 1e-9 else None


class Model:
    def __init__(self, ops, data, floors):
        """`floors` gives each floor's weight, centre of mass and radius of gyration."""
        self.ops, self.options = ops, data.get("analysis", {})
        self.factors = FACTORS | self.options.get("stiffness", {})
        self.storeys = list(storeys_of(data))
        self.levels = [0.0, *itertools.accumulate(storey["height"] for storey in self.storeys)]
        self.nodes, self.elements, self.masters, self._tags = {}, {}, [], itertools.count(1)
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        for index, storey in enumerate(self.storeys):
            self._uprights(index, storey)
            self._beams(index, storey)
        for index in range(len(self.storeys)):
            self._arms(index)
        for level, floor in enumerate(floors, 1):
            self._diaphragm(level, floor)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1)
        ops.analysis("Static")

    def node(self, level, point):
        key = (level, round(point[0], 6), round(point[1], 6))
        if key not in self.nodes:
            self.nodes[key] = tag = next(self._tags)
            self.ops.node(tag, *map(float, point), self.levels[level])
            if level == 0:
                self.ops.fix(tag, 1, 1, 1, 1, 1, 1)
        return self.nodes[key]

    def _element(self, first, second, major, section, factor, stiff=1.0):
        """`major` is the direction of the section's depth, which OpenSees calls local z."""
        area, strong, weak, torsion = section
        tag, shear = next(self._tags), 5 / 6 * area * (1 if self.options.get("shear_deformation", True) else 1e9)
        self.ops.geomTransf("Linear", tag, *map(float, major))
        twist = max(self.factors["torsion"], 1e-9) * torsion
        properties = (area, twist, factor * strong, factor * weak, shear, shear)
        self.ops.element("ElasticTimoshenkoBeam", tag, first, second, stiff * E, stiff * E / 2.4, *properties, tag)
        return tag

    def _hinged(self, node, level, point, axis):
        """A node that follows another but for the two bending rotations of a member along `axis`."""
        hinge, material = next(self._tags), next(self._tags)
        self.ops.node(hinge, *map(float, point), self.levels[level])
        self.ops.uniaxialMaterial("Elastic", material, 1e12)
        across = (1, 0, 0) if axis[2] else (0, 0, 1)
        springs = ("-mat", *[material] * 4, "-dir", 1, 2, 3, 4, "-orient", *map(float, axis), *across)
        self.ops.element("zeroLength", next(self._tags), node, hinge, *springs)
        return hinge

    def _uprights(self, index, storey):
        for kind in ("walls", "columns"):
            for name, keys in storey[kind].items():
                if kind == "walls":
                    centre, major = np.add(keys["from"], keys["to"]) / 2, np.subtract(keys["to"], keys["from"])
                else:
                    angle = math.radians(keys.get("angle", 0))
                    centre, major = keys["at"], (math.cos(angle), math.sin(angle))
                foot, head = self.node(index, centre), self.node(index + 1, centre)
                if index == 0 and keys.get("base") == "pinned":
                    foot = self._hinged(foot, 0, centre, (0, 0, 1))
                self.elements[name, index] = [
                    self._element(foot, head, (*major, 0), _section(keys), self.factors[kind])
                ]

    def _beams(self, index, storey):
        def place(end):
            return storey["columns"][end]["at"] if isinstance(end, str) else end

        lines = {name: (place(keys["from"]), place(keys["to"])) for name, keys in storey["beams"].items()}
        columns = [keys["at"] for each in self.storeys[index : index + 2] for keys in each["columns"].values()]
        supports = [end for line in lines.values() for end in line] + columns
        for name, (start, end) in lines.items():
            keys, axis = storey["beams"][name], (*np.subtract(end, start), 0)
            shares = sorted({round(s, 9) for point in supports if (s := _along(point, start, end)) is not None})
            points = [np.add(start, share * np.subtract(end, start)) for share in shares]
            nodes = [self.node(index + 1, point) for point in points]
            for position, word in ((0, "from"), (-1, "to")):
                if keys.get("releases") in (word, "both"):
                    nodes[position] = self._hinged(nodes[position], index + 1, points[position], axis)
            spans = itertools.pairwise(nodes)
            self.elements[name, index] = [
                self._element(*s, (0, 0, 1), _section(keys), self.factors["beams"]) for s in spans
            ]

    def _arms(self, index):
        for keys in self.storeys[index]["walls"].values():
            centre = self.node(index + 1, np.add(keys["from"], keys["to"]) / 2)
            for (level, *point), node in list(self.nodes.items()):
                if level == index + 1 and node != centre and _along(point, keys["from"], keys["to"]) is not None:
                    self._element(centre, node, (0, 0, 1), (1, 1, 1, 10), 1, stiff=1e5)

    def _diaphragm(self, level, floor):
        master, mass = next(self._tags), floor["weight"] / G
        self.ops.node(master, *floor["centre_of_mass"], self.levels[level])
        self.ops.fix(master, 0, 0, 1, 1, 1, 0)
        self.ops.mass(master, mass, mass, 0, 0, 0, mass * floor["radius_of_gyration"] ** 2)
        self.ops.rigidDiaphragm(3, master, *[tag for key, tag in self.nodes.items() if key[0] == level])
        self.masters.append(master)

    def periods(self, count):
        return 2 * np.pi / np.sqrt(self.ops.eigen("-genBandArpack", count))

    def solve(self, loads, element_loads=()):
        """Floor loads as [Fx, Fy, torque]; returns the floors' [ux, uy, rz]."""
        ops, tag = self.ops, next(self._tags)
        ops.reset()
        ops.timeSeries("Constant", tag)
        ops.pattern("Plain", tag, tag)
        for master, (x, y, torque) in zip(self.masters, loads, strict=True):
            ops.load(master, x, y, 0, 0, 0, torque)
        for element, per_length in element_loads:
            ops.eleLoad("-ele", element, "-type", "-beamUniform", *per_length)
        assert ops.analyze(1) == 0
        self.results = {key: (ops.eleForce(tags[0]), ops.eleForce(tags[-1])) for key, tags in self.elements.items()}
        displacements = [[ops.nodeDisp(master, dof) for dof in (1, 2, 6)] for master in self.masters]
        ops.remove("loadPattern", tag)
        return np.array(displacements)


def assert_close(found, expected, share=0.005):
    """Each value within a share of itself, or of a twentieth of the largest."""
    expected = np.array(expected)
    np.testing.assert_allclose(found, expected, rtol=share, atol=share * np.abs(expected).max() / 20)


def assert_same_response(model, case):
    displacements = model.solve(case["loads"])
    for column in range(3):
        assert_close(np.array(case["displacements"])[:, column], displacements[:, column])
    beams = {name for storey in model.storeys for name in storey["beams"]}
    vertical_members = [
        (case["members"][n][i], forces[0]) for (n, i), forces in model.results.items() if n not in beams
    ]
    assert_close(
        [ours["shear"] for ours, _ in vertical_members], [np.negative(theirs[:2]) for _, theirs in vertical_members]
    )
    assert_close(
        [ours["moment"] for ours, _ in vertical_members], [np.negative(theirs[3:5]) for _, theirs in vertical_members]
    )
    if beams:
        assert_close([ours["axial"] for ours, _ in vertical_members], [theirs[2] for _, theirs in vertical_members])
        spans = [(case["members"][n][i], forces) for (n, i), forces in model.results.items() if n in beams]
        assert_close([ours["moment"] for ours, _ in spans], [np.negative(theirs[0][3:5]) for _, theirs in spans])
        assert_close([ours["far_end"]["moment"] for ours, _ in spans], [theirs[1][9:11] for _, theirs in spans])
