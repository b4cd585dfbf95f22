"""Buildings for the tests, as the data that their files would hold. Units are kN, m and MPa unless stated."""

import copy
import math
from pathlib import Path

import numpy as np
import yaml

import zilzal

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
G = 9.80665
E = 27_000e3
UBC = {"Z": 0.3, "soil": "SD", "I": 1.25, "R": 4.5}


def example(name):
    return yaml.safe_load((EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8"))


def run(data, code=None):
    return zilzal.analyse(zilzal.from_dict(data), code).to_dict()


def changed(data, **sections):
    """A copy with some top-level sections merged in."""
    data = copy.deepcopy(data)
    for key, value in sections.items():
        data[key] = data.get(key, {}) | value if isinstance(value, dict) else value
    return data


def building(plan, storeys=1, height=3.2, unit_weight=24, **sections):
    return {
        "format": 1,
        "units": {"force": "kN", "length": "m", "stress": "MPa"},
        "materials": {"C": {"fc": 30, "fy": 420, "E": E / 1e3, "unit_weight": unit_weight}},
        "plans": {"typical": plan},
        "storeys": [{"plan": "typical", "height": height, "repeat": storeys}],
    } | sections


def springs(weights, stiffnesses=None, height=3.0, **sections):
    storeys = [{"height": height, "weight": weight} for weight in weights]
    for storey, stiffness in zip(storeys, stiffnesses or [], strict=False):
        storey["stiffness"] = stiffness
    return {"format": 1, "units": {"force": "kN", "length": "m"}, "system": "walls", "storeys": storeys} | sections


def wall(x1, y1, x2, y2, thickness=0.25, **more):
    return {"from": [x1, y1], "to": [x2, y2], "thickness": thickness, **more}


def rectangle(width, depth, x=0, y=0):
    return [[x, y], [x + width, y], [x + width, y + depth], [x, y + depth]]


def box_plan(width=20, depth=12, length=5, dead=8, live=2, **wall_keys):
    """One wall in the middle of each side."""
    x, y = (width - length) / 2, (depth - length) / 2
    walls = {
        "S": wall(x, 0, x + length, 0, **wall_keys),
        "N": wall(x, depth, x + length, depth, **wall_keys),
        "W": wall(0, y, 0, y + length, **wall_keys),
        "E": wall(width, y, width, y + length, **wall_keys),
    }
    return {"slab": {"outline": rectangle(width, depth), "dead": dead, "live": live}, "walls": walls}


def irregular_walls(seed):
    """Skew walls on an L-shaped slab with an opening. One wall stops, and the others thin or shorten."""
    random = np.random.default_rng(seed)
    walls = {}
    for index, (x, y) in enumerate([(4, 4), (13, 4), (22, 4), (4, 13), (13, 13), (4, 21)]):
        angle, half = math.radians(60 * index + random.uniform(-25, 25)), random.uniform(1.5, 3.2)
        dx, dy = half * math.cos(angle), half * math.sin(angle)
        walls[f"W{index}"] = wall(x - dx, y - dy, x + dx, y + dy, float(random.choice([0.25, 0.3, 0.35])))
    outline = [[0, 0], [26, 0], [26, 9], [17, 9], [17, 17], [9, 17], [9, 25], [0, 25]]
    slab = {"outline": outline, "openings": [rectangle(1.5, 2, 7.8, 7.6)], "dead": 8.5, "live": 2.5}
    shortened = [0.7 * end + 0.3 * start for start, end in zip(walls["W1"]["from"], walls["W1"]["to"], strict=True)]
    data = building({"slab": slab, "walls": walls}, codes={"ubc97": dict(UBC)}, analysis={"wall_model": "wide-column"})
    data["storeys"] = [
        {"plan": "typical", "height": 4.1},
        {"plan": "typical", "height": 3.1, "repeat": int(random.integers(1, 4))},
        {"plan": "typical", "height": 3.1, "repeat": 2, "set": {"W1": {"to": shortened}}},
        {
            "plan": "typical",
            "height": 2.9,
            "omit": ["W4"],
            "set": {"walls": {"thickness": 0.2}, "W1": {"to": shortened}},
        },
    ]
    return data


def checks(result, id, subject=None, storey=None):
    found = [check for check in result["checks"] if check["id"] == id]
    return [c for c in found if subject in (None, c["subject"]) and storey in (None, c["storey"])]


def statuses(result, id, subject=None, storey=None):
    return {check["status"] for check in checks(result, id, subject, storey)}


def step(steps, symbol):
    return next(each for each in steps if each["symbol"] == symbol)


def value(steps, symbol):
    return step(steps, symbol)["value"]


def irregular(result, id):
    return next(each for each in result["irregularities"] if each["id"] == id)


def refusal(data, code=None):
    """The message with which a building is refused."""
    try:
        run(data, code)
    except zilzal.InputError as error:
        return str(error)
    raise AssertionError("the building was accepted")


def frame_plan(xs, ys, column=(0.45, 0.45), beam=(0.3, 0.6), dead=7, live=2):
    """A grid of columns, each beam running the whole length of its line."""
    section = {"width": beam[0], "depth": beam[1]}
    beams = {f"X{j}": {"from": [xs[0], y], "to": [xs[-1], y], **section} for j, y in enumerate(ys) if len(xs) > 1}
    beams |= {f"Y{i}": {"from": [x, ys[0]], "to": [x, ys[-1]], **section} for i, x in enumerate(xs) if len(ys) > 1}
    columns = {f"C{i}{j}": {"at": [x, y], "size": list(column)} for i, x in enumerate(xs) for j, y in enumerate(ys)}
    plan = {"columns": columns, "beams": beams}
    if len(xs) > 1 and len(ys) > 1:
        plan["slab"] = {"outline": rectangle(xs[-1] - xs[0], ys[-1] - ys[0], xs[0], ys[0]), "dead": dead, "live": live}
    return plan


def irregular_dual(seed):
    """Turned, round and pinned columns; a planted one; secondary and released beams; beams into walls both ways."""
    random = np.random.default_rng(seed)
    a, b, c, d = (round(float(span), 2) for span in random.uniform(4, 7, 4))
    plan = frame_plan([0, a, a + b], [0, c, c + d])
    for column in plan["columns"].values():
        column |= {"size": random.choice([0.35, 0.5, 0.7], 2).tolist(), "angle": float(random.choice([0, 30, 90]))}
    plan["columns"]["C11"] = {"at": [a, c], "diameter": 0.6}
    plan["columns"]["C00"]["base"] = "pinned"
    plan["columns"]["P"] = {"at": [a + b / 2, 0], "size": [0.3, 0.3]}
    right, section = a + b + 4, {"width": 0.25, "depth": 0.5}
    plan["walls"] = {"W1": wall(right, 0.5, right, c + 1), "W2": wall(a + b + 1.5, c + d, right, c + d, 0.2)}
    plan["beams"] |= {
        "square": {"from": "C21", "to": [right, c], **section},
        "in-line": {"from": "C22", "to": [a + b + 1.5, c + d], **section},
        "skew": {"from": "C20", "to": [right, 0.5], **section, "releases": "from"},
        "secondary": {"from": [a / 3, 0], "to": [a / 3, c], **section},
        "pinned": {"from": [a, c + d / 2], "to": [a + b, c + d / 2], **section, "releases": "both"},
    }
    plan["slab"]["outline"] = rectangle(right, c + d)
    data = building(plan, codes={"ubc97": dict(UBC)}, analysis={"wall_model": "wide-column"})
    data["storeys"] = [
        {"plan": "typical", "height": 4.2, "omit": ["P"]},
        {"plan": "typical", "height": 3.1, "repeat": int(random.integers(2, 5))},
        {"plan": "typical", "height": 3.1, "set": {"beams": {"depth": 0.45}}, "omit": ["W2", "in-line"]},
    ]
    return data


UNCRACKED = {"stiffness": {"walls": 1, "lintels": 1, "beams": 1, "columns": 1, "torsion": 1}}


def door(offset, width=1.2, height=2.4, sill=0):
    return {"offset": offset, "width": width, "height": height, "sill": sill}


def channel(web=4.8, flange=3.2, thickness=0.2):
    """Open towards +x."""
    return {
        "web": wall(0, 0, 0, web, thickness),
        "south": wall(0, 0, flange, 0, thickness),
        "north": wall(flange, web, 0, web, thickness),
    }


def core(*openings, thickness=0.2):
    return channel(thickness=thickness) | {"front": wall(3.2, 0, 3.2, 4.8, thickness, openings=list(openings))}


def bare(walls, storeys, at=(0, 0), height=3.2, **analysis):
    """Weightless walls under three load cases: 100 along x, along y and about z, on every floor, at one point."""
    loads = {key: {key: [100] * storeys} for key in ("x", "y", "torque")}
    data = building({"walls": walls}, storeys, height, 0, loads=loads, analysis=UNCRACKED | analysis)
    data["storeys"][0] |= {"weight": 100, "centre_of_mass": list(at)}
    return data


def roofs(result):
    """Sway along x and y, and twist, each under its own case."""
    return np.array([result["cases"][key]["displacements"][-1][i] for i, key in enumerate(("x", "y", "torque"))])


def pierced(seed):
    """A core with a door and a window, a coupled wall and a skew one, thinner higher up."""
    random = np.random.default_rng(seed)
    offset, width = round(float(random.uniform(0, 0.6)), 1), round(float(random.uniform(0.9, 1.4)), 1)
    walls = core(door(offset, width, 2.2), door(2.8, 1.0, 1.0, 1.0), thickness=0.3)
    walls["coupled"] = wall(7, -3, 15, -3, 0.3, openings=[door(round(float(random.uniform(2, 4)), 1), 1.5)])
    walls["skew"] = wall(14, 3, 16, 8, 0.3)
    slab = {"outline": rectangle(19, 12, -2, -3), "dead": 8, "live": 2}
    data = building({"slab": slab, "walls": walls}, codes={"ubc97": dict(UBC)})
    data["storeys"] = [
        {"plan": "typical", "height": 3.2, "repeat": 3},
        {"plan": "typical", "height": 3.0, "repeat": 2, "set": {"walls": {"thickness": 0.25}}},
    ]
    return data


def push(data, **request):
    return zilzal.pushover(zilzal.from_dict(data), **request).to_dict()


def hinged(plan, column, beam):
    """Each is a yield moment, or all the keys of a hinge."""
    for kind, hinge in (("columns", column), ("beams", beam)):
        for member in plan[kind].values():
            member["hinge"] = hinge if isinstance(hinge, dict) else {"moment": hinge}
    return plan


def reinforced(plan, bars="8T20", ties="3xT10@100", top="4T16", bottom="3T16", stirrups="2xT10@125"):
    for column in plan["columns"].values():
        column["reinforcement"] = {"bars": bars, "ties": ties}
    for beam in plan["beams"].values():
        beam["reinforcement"] = {"top": top, "bottom": bottom, "stirrups": stirrups}
    return plan


def random_pushover(seed):
    """Frames, dual buildings, walls and cores, strong and weak, with a request to push each."""
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    xs, ys = (np.cumsum([0, *random.uniform(3.5, 6.5, random.integers(1, 4))]).round(2).tolist() for _ in "xy")
    plan = frame_plan(xs, ys, (pick(0.3, 0.45, 0.6), pick(0.3, 0.45)))
    if seed % 5 == 0:
        for member in (*plan["columns"].values(), *plan["beams"].values()):
            drop = {"a": random.uniform(0.005, 0.03), "b": 0.06, "c": pick(0, 0.2, 0.6)}
            slope = {"backbone": [[0, 1], [0.01, 1.1], [random.uniform(0.011, 0.06), 0.3]]}
            member["hinge"] = {"moment": random.uniform(150, 450, 2).tolist()} | pick({}, drop, slope)
    data = building(plan, int(random.integers(1, 7)), pick(3.0, 3.6), codes={"ubc97": dict(UBC)})
    data = {2: irregular_dual, 3: irregular_walls, 4: pierced}.get(seed % 5, lambda _: data)(seed)
    if seed % 5 in (1, 2):
        steel = pick("4T16", "8T16", "12T22"), pick("2xT6@250", "2xT8@150", "4xT10@100"), pick("3T16", "6T18")
        reinforced(data["plans"]["typical"], *steel, pick("3T14", "4T18"), pick("2xT6@250", "2xT10@125"))
    if seed % 5 == 3 or (seed % 5 > 1 and random.random() < 0.5):
        for each in data["plans"]["typical"]["walls"].values():
            each["reinforcement"] = {
                "ends": pick("4T14", "8T20"),
                "vertical": "2xT10@250",
                "horizontal": pick("2xT8@300", "2xT12@150"),
            }
    data["codes"]["ubc97"] |= {"Z": 0.2, "I": 1, "R": 5.5}
    if seed % 5 == 2:
        data["plans"]["typical"]["walls"]["W2"].setdefault("reinforcement", {"ends": "6T16"})  # too short to design
    data["pushover"] = {"gravity": bool(random.random() < 0.85)}
    patterns = ("mode", "roof", "code", "uniform", "adaptive", "modal")
    return data, {"direction": pick("x", "y", "-x", "-y"), "pattern": pick(*patterns)}
