"""Buildings to size, and reading what sizing wrote."""

import copy
import tempfile
from pathlib import Path

import yaml

import zilzal
from tests.support.buildings import box_plan, building, wall

SYRIA = {"syria-2012-ubc": {"Z": 0.3, "soil": "SD", "I": 1, "R": 4.5}}
LOCKS = ["thickness", "length", "end_columns", "web_steel"]


def block(storeys=2, dead=24, length=3.5, codes=SYRIA, **wall_keys):
    """W and E fail as drawn, and are the walls to size; S and N are ample."""
    plan = box_plan(20, 12, length, dead, **wall_keys)
    plan["walls"] |= {"S": wall(6, 0, 14, 0, 0.3), "N": wall(6, 12, 14, 12, 0.3)}
    return building(plan, storeys, codes=copy.deepcopy(codes))


def only(*free, **limits):
    return {"locked": [lock for lock in LOCKS if lock not in free], **limits}


def limited(data, analyses=300, prices=None, **walls):
    """Walls that are not named are locked."""
    sizing = {"analyses": analyses, "limits": {"locked": True}, "walls": walls}
    return data | {"sizing": sizing | ({"prices": prices} if prices else {})}


def size(data, code=None):
    return zilzal.size(zilzal.from_dict(data), code)


def written(result):
    """The data of the file that a sizing writes."""
    with tempfile.TemporaryDirectory() as folder:
        result.write(path := Path(folder, "out.yaml"))
        return yaml.safe_load(path.read_text(encoding="utf-8"))


def by_storey(data, name):
    """A wall's keys in each storey, with `set` applied; None where it is absent."""
    found = []
    for storey in data["storeys"]:
        keys, changes = data["plans"][storey["plan"]]["walls"].get(name), storey.get("set", {})
        for change in (changes.get("walls", {}), changes.get(name, {})) if keys else ():
            keys = keys | {k: keys.get(k, {}) | v if isinstance(v, dict) else v for k, v in change.items()}
        found += [None if name in storey.get("omit", ()) else keys] * storey.get("repeat", 1)
    return found


def thicknesses(data, name):
    return [keys["thickness"] for keys in by_storey(data, name) if keys]
