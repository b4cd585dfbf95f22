"""Buildings whose plastic strength is known."""

from tests.support.buildings import UNCRACKED, E, building, changed, springs

NO_GRAVITY = {"gravity": False}


def strength(result):
    return max(shear for _, shear in result["curve"])


def yielding(weights, stiffnesses, strengths, **sections):
    data = springs(weights, stiffnesses, **sections)
    for storey, each in zip(data["storeys"], strengths, strict=True):
        storey["strength"] = each
    return data


def cantilevers(*hinges):
    columns = {f"C{i}": {"at": [3 * i, 0], "size": [0.5, 0.5], "hinge": hinge} for i, hinge in enumerate(hinges)}
    data = building(
        {"columns": columns}, 1, 3, 0, pushover=NO_GRAVITY, analysis=UNCRACKED | {"shear_deformation": False}
    )
    return changed(data, storeys=[data["storeys"][0] | {"weight": 100}]), 3 * E * 0.5**4 / 12 / 27


STEEL = {"ends": "6T16", "vertical": "2xT10@250", "horizontal": "2xT16@100"}


def walls_alone(walls, storeys=8):
    data = building({"walls": walls}, storeys, 3, 0, pushover=NO_GRAVITY)
    return changed(data, storeys=[data["storeys"][0] | {"weight": 300}])
