"""The buildings that are timed, as the data that their files would hold. Units are kN, m and MPa."""

import itertools

import numpy as np

from tests.support.buildings import UBC, UNCRACKED, bare, building, core, door, hinged, rectangle, reinforced

_SPANS = (5.0, 6.0, 5.5, 6.5)


def grid_plan(bays_x, bays_y):
    """Unequal bays, with one beam for each."""
    xs, ys = (
        [0.0, *itertools.accumulate(_SPANS[(i + shift) % len(_SPANS)] for i in range(bays))]
        for shift, bays in enumerate((bays_x, bays_y))
    )
    places = list(itertools.product(range(len(xs)), range(len(ys))))
    beams = {
        f"{axis}{i}-{j}": {"from": f"C{i}-{j}", "to": f"C{i + di}-{j + dj}", "width": 0.3, "depth": 0.6}
        for axis, di, dj in (("X", 1, 0), ("Y", 0, 1))
        for i, j in places
        if i + di < len(xs) and j + dj < len(ys)
    }
    return {
        "slab": {"outline": rectangle(xs[-1], ys[-1]), "dead": 7, "live": 2},
        "columns": {f"C{i}-{j}": {"at": [xs[i], ys[j]], "size": [0.6, 0.6]} for i, j in places},
        "beams": beams,
    }


def tapering_frame(storeys, bays_x, bays_y):
    """No two storeys have the same height, columns or beams."""
    data = building(grid_plan(bays_x, bays_y), codes={"ubc97": dict(UBC)}, analysis={"shear_deformation": False})
    data["storeys"] = [
        {
            "plan": "typical",
            "height": round(3.6 - 0.5 * up, 5),
            "set": {
                "columns": {"size": [round(1.0 - 0.5 * up, 5), round(0.9 - 0.45 * up, 5)]},
                "beams": {"depth": round(0.8 - 0.25 * up, 5)},
            },
        }
        for up in (index / storeys for index in range(storeys))
    ]
    return data


def under_given_loads(data, cases):
    """With no code, so that the analysis makes no checks and no combinations. Each case is (storeys, 3)."""
    loads = {
        f"case {n}": dict(zip(("x", "y", "torque"), zip(*case, strict=True), strict=True))
        for n, case in enumerate(cases)
    }
    return {key: value for key, value in data.items() if key != "codes"} | {"loads": loads}


def written_out(data):
    """The same building with a plan of its own for every storey, as a file converted from ETABS has."""
    typical, plans = data["plans"]["typical"], {}
    for index, storey in enumerate(data["storeys"]):
        changed = {
            kind: {name: keys | change for name, keys in typical[kind].items()}
            for kind, change in storey["set"].items()
        }
        plans[f"P{index}"] = typical | changed
    storeys = [{"plan": name, "height": each["height"]} for name, each in zip(plans, data["storeys"], strict=True)]
    return data | {"plans": plans, "storeys": storeys}


def irregular_frame(storeys, bays_x, bays_y):
    """No two plans alike: columns off any grid, and on each floor other beams missing and its own secondary one."""
    data, random = written_out(tapering_frame(storeys, bays_x, bays_y)), np.random.default_rng(1)
    first = next(iter(data["plans"].values()))["columns"]
    places = {name: (keys["at"] + random.uniform(-0.3, 0.3, 2)).round(3) for name, keys in first.items()}
    for plan in data["plans"].values():
        plan["slab"] = plan["slab"] | {"outline": _around(list(places.values()), 0.3 + 0.5 * random.random())}
        for name, column in plan["columns"].items():
            column["at"] = places[name].tolist()
        beams, (i, j) = plan["beams"], random.integers((bays_x, bays_y))
        ends = []
        for name in (f"X{i}-{j}", f"X{i}-{j + 1}"):
            keys, share = beams.pop(name), random.uniform(0.3, 0.7)
            ends.append(((1 - share) * places[keys["from"]] + share * places[keys["to"]]).tolist())
            beams |= {f"{name}a": keys | {"to": ends[-1]}, f"{name}b": keys | {"from": ends[-1]}}
        beams["S"] = {"from": ends[0], "to": ends[1], "width": 0.2, "depth": 0.4}
        for name in random.choice([name for name in beams if name[0] == "Y"], 2, replace=False):
            del beams[name]
    return data


def _around(points, margin):
    low, high = np.min(points, axis=0) - margin, np.max(points, axis=0) + margin
    return rectangle(*(high - low).tolist(), *low.tolist())


def hinged_frame(storeys, bays):
    """Members weaken with height, so that yielding spreads through the whole frame."""
    analysis = UNCRACKED | {"shear_deformation": False}
    data = building(hinged(grid_plan(bays, bays), 1, 1), analysis=analysis, pushover={"gravity": False})
    data["storeys"] = [
        {
            "plan": "typical",
            "height": 3.2,
            "set": {
                "columns": {"hinge": {"moment": round(1100 - 700 * up)}},
                "beams": {"hinge": {"moment": round(420 - 300 * up**2)}},
            },
        }
        for up in (index / storeys for index in range(storeys))
    ]
    return data


def reinforced_frame(storeys, bays):
    plan = reinforced(grid_plan(bays, bays), "16T25", "4xT10@100", "5T20", "4T18")
    return building(plan, storeys, codes={"ubc97": dict(UBC)})


def pierced_core(storeys):
    return bare(core(door(1.6, 1.6)), storeys, (-1.2, 2.4))


def wall_sections():
    """In mm, plain and with enlarged ends: where the width changes, the widths, and each layer's depth and area."""
    for_length = {
        length: [
            (80, 1500),
            (520, 1500),
            *((length * i / 4, 500) for i in (1, 2, 3)),
            (length - 520, 1500),
            (length - 80, 1500),
        ]
        for length in (3000, 4000, 5000, 6500)
    }
    return [
        ([0, 600, length - 600, length], [end, 250, end], bars)
        for length, bars in for_length.items()
        for end in (250, 450)
    ]
