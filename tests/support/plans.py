"""Changes to a building's data that must not change what is found about it."""

import copy
import math


def placed(data, degrees, mirrored):
    """Turned, moved and perhaps mirrored."""
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def point(x, y):
        y = -y if mirrored else y
        return [cosine * x - sine * y + 100, sine * x + cosine * y - 40]

    data = copy.deepcopy(data)
    for plan in data["plans"].values():
        slab = plan["slab"]
        slab["outline"] = [point(*corner) for corner in slab["outline"]]
        for ring in slab.get("openings", []):
            ring[:] = [point(*corner) for corner in ring]
        for member in (each for kind in ("walls", "columns", "beams") for each in plan.get(kind, {}).values()):
            member |= {key: point(*member[key]) for key in ("from", "to", "at") if isinstance(member.get(key), list)}
            if "size" in member:
                member["angle"] = degrees + (-1 if mirrored else 1) * member.get("angle", 0)
    for change in (each for storey in data["storeys"] for each in storey.get("set", {}).values()):
        change |= {key: point(*change[key]) for key in ("from", "to", "at") if key in change}
    return data
