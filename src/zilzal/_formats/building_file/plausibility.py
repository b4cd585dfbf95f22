"""Values that are allowed, but more likely a slip of units than a building."""

from collections.abc import Iterator, Mapping
from typing import Any

from zilzal._building.reinforcement import Mesh
from zilzal._core import units
from zilzal._core.errors import KeyPath, Problem
from zilzal._core.text import say
from zilzal._core.units import MPA, Dimension
from zilzal._formats.building_file.fields import Spec
from zilzal._formats.building_file.values import unusual

_SECTION = (units.LENGTH, (0.1, 3.0))
_CRACKING = (units.NUMBER, (0.05, 1.0))
_STEEL = (units.STRESS, (200 * MPA, 700 * MPA))
_USUAL: dict[str, dict[str, tuple[Dimension, tuple[float, float]]]] = {
    "MaterialSpec": {
        "fc": (units.STRESS, (8 * MPA, 100 * MPA)),
        "fy": _STEEL,
        "fyt": _STEEL,
        "E": (units.STRESS, (10e9, 60e9)),
        "unit_weight": (units.PER_VOLUME, (14e3, 30e3)),
    },
    "StoreySpec": {"height": (units.LENGTH, (1.5, 15.0))},
    "SlabSpec": {"dead": (units.PER_AREA, (1.5e3, 40e3)), "live": (units.PER_AREA, (0.4e3, 30e3))},
    "WallSpec": {"thickness": (units.LENGTH, (0.1, 1.5))},
    "EndColumnsSpec": {"length": (units.LENGTH, (0.15, 5.0)), "width": _SECTION},
    "ColumnSpec": {"size": _SECTION, "diameter": _SECTION},
    "BeamSpec": {"width": _SECTION, "depth": _SECTION},
    "PushoverSpec": {"hazard": (units.NUMBER, (0.2, 3.0))},
    "OwnStiffnessSpec": dict.fromkeys(("bending", "torsion", "shear", "axial"), (units.NUMBER, (0.01, 3.0))),
    "CrackingSpec": dict.fromkeys(("walls", "columns", "beams", "lintels"), _CRACKING)
    | {"torsion": (units.NUMBER, (0.0, 1.0))},
}


def doubts_in(spec: Spec, path: KeyPath = ()) -> Iterator[Problem]:
    usual = _USUAL.get(type(spec).__name__, {})
    for name in sorted(spec.model_fields_set):
        value, where = getattr(spec, name), (*path, name)
        if name in usual:
            dimension, limits = usual[name]
            found = (
                unusual(each, limits, dimension, name) for each in (value if isinstance(value, tuple) else [value])
            )
            yield from (doubt._under(*where) for doubt in found if doubt)
        elif isinstance(value, Mesh) and value.layers_assumed and name not in ("ties", "stirrups"):
            cause = say("The layers are not stated, so this is read as {mesh}: one on each face.", mesh=value)
            yield Problem(cause, say("Start with 2x to confirm it, or with 1x for a single layer."), where)
        else:
            yield from _within(value, where)


def _within(value: Any, path: KeyPath) -> Iterator[Problem]:
    if isinstance(value, Spec):
        yield from doubts_in(value, path)
    elif isinstance(value, list | Mapping):
        for key, item in enumerate(value) if isinstance(value, list) else value.items():
            if isinstance(item, Spec):
                yield from doubts_in(item, (*path, key))
