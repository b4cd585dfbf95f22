"""Seeded buildings as people draw them, other descriptions of the same ones, and what must hold for each."""

import copy
import itertools
import math

import numpy as np

from tests.support.buildings import rectangle
from tests.support.transforms import mapped

_CODES = (
    {"ubc97": {"Z": 0.3, "soil": "SC", "I": 1, "R": 4.5}},
    {"syria-2012-ubc": {"Z": 0.25, "soil": "SC", "I": 1, "R": 4.5}},
    {"asce7-16": {"Ss": 1.0, "S1": 0.35, "soil": "C", "I": 1, "R": 5, "Cd": 5, "TL": 8}},
    {"ubc97": {"Z": 0.075, "soil": "SB", "I": 1, "R": 4.5}},
    {"asce7-10": {"Ss": 0.4, "S1": 0.12, "soil": "B", "I": 1, "R": 5, "Cd": 5, "TL": 8}},
)
_MARGIN = 0.4  # m of slab beyond the outer axes


def untidy_building(seed, off_grid=0.12):
    """Members lie up to `off_grid` from their axes. Walls have openings, and skew and shorten from storey to storey."""
    random = np.random.default_rng(seed)
    xs, ys = (np.cumsum([0, *random.uniform(3.5, 6, random.integers(2, 4))]) for _ in "xy")
    grid = {(i, j): np.array([x, y]) for (i, x), (j, y) in itertools.product(enumerate(xs), enumerate(ys))}
    bays = [(a, b) for a in grid for b in ((a[0] + 1, a[1]), (a[0], a[1] + 1)) if b in grid]
    system = random.choice(["frames", "walls", "dual", "dual"])
    walled = [] if system == "frames" else _walled_bays(random, bays)

    def near(point, reach=off_grid):
        return (point + _in_a_disc(random, reach)).round(3).tolist()

    def name(kind, bay):
        return kind + "".join(map(str, np.ravel(bay)))

    plan = {"slab": _slab(random, xs[-1], ys[-1]), "walls": {}, "columns": {}, "beams": {}}
    axes = {}
    for bay in walled:
        start, end = grid[bay[0]], grid[bay[1]]
        axes[name("W", bay)] = start, start + (end - start) * random.choice([1, 1, random.uniform(0.6, 0.85)])
        plan["walls"][name("W", bay)] = _wall(random, *map(near, axes[name("W", bay)]))
    if system != "walls":
        plan["columns"] = {name("C", at): _column(random, near(point)) for at, point in grid.items()}
        for bay in (bay for bay in bays if bay not in walled):
            section = {"width": 0.3, "depth": float(random.choice([0.45, 0.6]))}
            plan["beams"][name("B", bay)] = {"from": near(grid[bay[0]]), "to": near(grid[bay[1]])} | section

    plans = {"P0": plan}
    for storey in range(1, random.integers(2, 6)):
        plan = plans[f"P{storey}"] = copy.deepcopy(plan)
        for key, wall in plan["walls"].items():
            start, end = axes[key]
            if random.random() < 0.25 and not wall["openings"] and math.dist(start, end) > 3:
                axes[key] = start, start + (end - start) * random.uniform(0.75, 0.95)
                wall["to"] = near(axes[key][1])
            elif random.random() < 0.3:
                wall["to"] = near(end)
        for column in plan["columns"].values():
            if random.random() < 0.2:
                column["at"] = near(np.array(column["at"]), off_grid / 3)
    return {
        "format": 1,
        "units": {"force": "kN", "length": "m", "stress": "MPa"},
        "materials": {"C": {"fc": 30, "fy": 420, "unit_weight": 25}},
        "plans": plans,
        "storeys": [{"plan": key, "height": round(random.uniform(2.8, 4), 2)} for key in plans],
        "codes": copy.deepcopy(_CODES[random.integers(len(_CODES))]),
        "analysis": {
            "method": str(random.choice(["static", "spectrum"])),
            "rigid_zones": float(random.choice([0, 0.5])),
            "wall_model": str(random.choice(["auto", "auto", "wide-column"])),
        },
    }


def _in_a_disc(random, radius):
    angle = random.uniform(0, 2 * math.pi)
    return radius * math.sqrt(random.random()) * np.array([math.cos(angle), math.sin(angle)])


def _walled_bays(random, bays):
    """Two or three along each axis."""
    chosen = []
    for axis in (0, 1):
        along = [bay for bay in bays if bay[0][axis] != bay[1][axis]]
        chosen += [along[index] for index in random.choice(len(along), random.integers(2, 4), replace=False)]
    return chosen


def _slab(random, width, depth):
    outline = rectangle(round(width + 2 * _MARGIN, 2), round(depth + 2 * _MARGIN, 2), -_MARGIN, -_MARGIN)
    return {"outline": outline, "dead": round(random.uniform(5, 9), 2), "live": 2}


def _wall(random, start, end):
    openings = []
    if (length := math.dist(start, end)) > 3.4 and random.random() < 0.4:
        shape = [{"height": 2.1}, {"height": 1.3, "sill": 0.9}][random.integers(2)]
        openings = [{"offset": round(random.uniform(1, length - 2.3), 2), "width": 1.0} | shape]
    return {"from": start, "to": end, "thickness": float(random.choice([0.2, 0.25, 0.3])), "openings": openings}


def _column(random, at):
    size = [[0.3, 0.3], [0.4, 0.5], [0.3, 0.5], [0.7, 0.5]][random.integers(4)]
    return {"at": at, "size": size, "angle": float(random.choice([0, 0, 90, 25]))}


def _members(data, *kinds):
    return [keys for plan in data["plans"].values() for kind in kinds for keys in plan[kind].values()]


def _without_empty_openings(data):
    data = copy.deepcopy(data)
    for wall in _members(data, "walls"):
        if not wall.get("openings"):
            wall.pop("openings", None)
    return data


def turned(data, degrees):
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    data = mapped(_without_empty_openings(data), lambda x, y: (100 + cosine * x - sine * y, sine * x + cosine * y - 40))
    for column in _members(data, "columns"):
        column["angle"] += degrees
    return data


def mirrored(data):
    data = mapped(_without_empty_openings(data), lambda x, y: (-x, y))
    for column in _members(data, "columns"):
        column["angle"] = -column["angle"]
    return data


def reordered(data):
    """The members are listed in reverse, and each wall and beam is drawn from its other end."""
    data = copy.deepcopy(data)
    for plan in data["plans"].values():
        plan |= {kind: dict(reversed(plan[kind].items())) for kind in ("walls", "columns", "beams")}
    for keys in _members(data, "walls", "beams"):
        keys["from"], keys["to"] = keys["to"], keys["from"]
        for opening in keys.get("openings", ()):
            opening["offset"] = math.dist(keys["from"], keys["to"]) - opening["offset"] - opening["width"]
    return data


def split(data, share=0.45):
    """Every beam and solid wall is drawn in two pieces."""
    data = copy.deepcopy(data)
    for members in (plan[kind] for plan in data["plans"].values() for kind in ("walls", "beams")):
        for name in [name for name, keys in members.items() if not keys.get("openings")]:
            keys = members.pop(name)
            joint = ((1 - share) * np.array(keys["from"]) + share * np.array(keys["to"])).tolist()
            members |= {f"{name}a": keys | {"to": joint}, f"{name}b": keys | {"from": joint}}
    return data


def with_noise(data, seed, reach=0.02):
    """Every end and column moved on its own in every storey, by up to `reach`."""
    data, random = copy.deepcopy(data), np.random.default_rng(seed)
    for keys in _members(data, "walls", "columns", "beams"):
        for key in sorted(keys.keys() & {"from", "to", "at"}):
            keys[key] = (keys[key] + _in_a_disc(random, reach)).tolist()
    return data


def periods(result):
    return np.array([mode["period"] for mode in result["modes"][:3]])


def imbalance(result):
    """The maximum share of a storey's shear, or of the live load, that the members do not carry."""
    errors = []
    for case in (case for case in result["cases"].values() if case.get("loads")):
        shears = np.cumsum(np.array(case["loads"])[::-1, :2], axis=0)[::-1]
        for index, shear in enumerate(shears):
            members = [each[index] for each in case["members"].values() if each[index]]
            errors.append(
                np.abs(np.sum([each["shear"] for each in members], axis=0) - shear).max() / np.abs(shears).max()
            )
    on_the_ground = [
        each[0] for name, each in result["gravity"]["live"]["members"].items() if each[0] and name[0] != "B"
    ]
    live = sum(storey["drawn_weights"]["live"] for storey in result["storeys"])
    return max([*errors, abs(sum(each["axial"] for each in on_the_ground) / live - 1)])
