"""The weight that ETABS's mass source puts on each level, and the dead and live loads of its patterns."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from zilzal._building.weights import area_lump
from zilzal._core.arrays import Floats, Point
from zilzal._core.text import message
from zilzal._core.units import GRAVITY
from zilzal._formats.etabs.objects import CLOSE, Area, Frame, Model

_DEAD, _LIVE = ("DEAD", "SUPER DEAD", "SUPERDEAD"), ("LIVE", "REDUCIBLE LIVE", "REDUCE LIVE", "ROOF LIVE")


class Share(NamedTuple):
    """How much of each load pattern counts, and of self-weight."""

    patterns: Mapping[str, float]
    own_weight: float
    own_mass: float = 0.0  # the members' mass, which has modifiers of its own
    added_mass: bool = False

    def of(self, loads: Mapping[str, float]) -> float:
        return sum(self.patterns.get(pattern, 0.0) * load for pattern, load in loads.items())


def _patterns(model: Model) -> dict[str, tuple[str, float]]:
    """Each one's type and self-weight. Version 9 calls them cases."""
    records = model.records.named("LOADPATTERN") or model.records.named("LOADCASE")
    return {name: (record.option("TYPE"), record.number("SELFWEIGHT")) for name, record in records.items()}


def mass_source(model: Model) -> Share:
    records, patterns = model.records, _patterns(model)
    if sources := records.named("MASSSOURCE"):
        source = next(
            (each for each in sources.values() if each.option("ISDEFAULT") == "YES"), next(iter(sources.values()))
        )
        listed = {r.word(1): r.value(r.word(2)) for r in records["MASSSOURCELOAD"] if r.name == source.name}
        elements, loads, added = (source.option(f"INCLUDE{key}") == "YES" for key in ("ELEMENTS", "LOADS", "ADDEDMASS"))
    else:
        listed = {r.keys["LOAD"]: r.number("FACTOR") for r in records["MASSOPTIONS"] if "LOAD" in r.keys}
        kind = next((r.option("SOURCE") for r in records["MASSOPTIONS"] if "SOURCE" in r.keys), "MASS")
        elements, loads, added = "MASS" in kind, "LOAD" in kind, "MASS" in kind
    listed = listed if loads else {}
    own = sum(factor * patterns.get(name, ("", 0.0))[1] for name, factor in listed.items())
    if elements and own:
        model.losses.add(
            message("The mass source counts self-weight twice, and so do the weights here"),
            message("Correct the storeys' weights."),
            ", ".join(listed),
        )
    return Share(listed, own, float(elements), added)


def gravity_shares(model: Model, mass: Share) -> tuple[Share, Share]:
    """Dead and live. A pattern of another type is dead load as far as it is mass."""
    types = {name: kind for name, (kind, _) in _patterns(model).items()}
    dead = {
        name: 1.0 if kind in _DEAD else mass.patterns.get(name, 0.0)
        for name, kind in types.items()
        if kind not in _LIVE
    }
    return Share(dead, 1.0), Share({name: 1.0 for name, kind in types.items() if kind in _LIVE}, 0.0)


def reach_into(depth: float, width: float, angle: float, axis: Point) -> float:
    """From the centre of a column at `angle` to its face, along a beam."""
    turn = math.radians(angle) - math.atan2(axis[1], axis[0])
    return 0.5 / max(abs(math.cos(turn)) / depth, abs(math.sin(turn)) / width)


class Weigher:
    """A lump is [W, W x, W y, W (x² + y²)] about `origin`."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.origin = np.vstack([each.points for each in (*model.frames.values(), *model.areas.values())])[:, :2].mean(
            axis=0
        )
        self._heads = {
            _place(frame.points[frame.points[:, 2].argmax()]): frame
            for frame in model.frames.values()
            if frame.is_vertical and frame.shape
        }
        self._floors_of = Counter(a.assign.word(1) for a in model.areas.values() if a.is_level and not a.is_opening)
        holes: dict[int, list[BaseGeometry]] = {}
        for area in model.areas.values():
            if area.is_opening and area.is_level:
                holes.setdefault(model.nearest_level(area.points[0, 2]), []).append(outline(area))
        self.holes = {level: shapely.union_all(each) for level, each in holes.items()}

    def clear_length(self, frame: Frame) -> float:
        """ETABS weighs a beam between the faces of its columns."""
        if not frame.is_level:
            return frame.length
        dx, dy, _ = (frame.points[1] - frame.points[0]).tolist()
        columns = (column for end in frame.points if (column := self._heads.get(_place(end))))
        inside = sum(reach_into(*c.shape[:2], c.assign.number("ANG"), (dx, dy)) for c in columns if c.shape)
        return max(frame.length - inside, 0.0)

    def _own(self, placed: Frame | Area, share: Share) -> float:
        return self._model.own_weight(placed) * (
            share.own_weight * placed.modifier("W") + share.own_mass * placed.modifier("M")
        )

    def total(self, placed: Frame | Area, share: Share) -> float:
        if isinstance(placed, Frame):
            return self._own(placed, share) * self.clear_length(placed) + share.of(placed.loads)
        size = self._footprint(placed)[0] if placed.is_level else np.linalg.norm(placed.normal)
        return float((self._own(placed, share) + share.of(placed.loads)) * size) * (not placed.is_opening)

    def _footprint(self, area: Area) -> Floats:
        net = outline(area).difference(self.holes.get(self._model.nearest_level(area.points[0, 2]), shapely.Polygon()))
        return area_lump(net, self.origin)

    def _is_one_element(self, floor: Area) -> bool:
        """ETABS does not mesh a deck or membrane that fills one bay, so its mass lies at its corners."""
        kind = floor.section.option("MODELINGTYPE") or floor.section.option("TYPE")
        bays = self._floors_of[floor.assign.word(1)]
        return bays > 1 and (kind == "MEMBRANE" or floor.section.option("PROPTYPE") == "DECK")

    def _unit_lump(self, placed: Frame | Area) -> Floats:
        plan = placed.points[:, :2] - self.origin
        if isinstance(placed, Area) and placed.is_level and (lump := self._footprint(placed))[0] > 0:
            lump = lump / lump[0]
            if self._is_one_element(placed):
                lump[3] = lump[1:3] @ lump[1:3] + ((plan - lump[1:3]) ** 2).sum(axis=1).mean()
            return lump
        centre = (plan.min(axis=0) + plan.max(axis=0)) / 2
        return np.array([1.0, *centre, centre @ centre + np.ptp(plan, axis=0) @ np.ptp(plan, axis=0) / 12])

    def _levels(self, points: Floats) -> Iterator[tuple[int, float]]:
        """What lies within a storey goes half to each of its floors."""
        levels, low, high = self._model.levels, points[:, 2].min(), points[:, 2].max()
        inside = np.diff(np.clip(levels, low, high))
        if high - low < CLOSE or not inside.any():
            yield self._model.nearest_level(low), 1.0
            return
        for storey in np.flatnonzero(inside).tolist():
            yield from ((level, inside[storey] / inside.sum() / 2) for level in (storey, storey + 1))

    def lumps(self, share: Share) -> Floats:
        model, lumps = self._model, np.zeros((len(self._model.levels), 4))
        objects: list[Frame | Area] = [*model.frames.values(), *model.areas.values()]
        for placed in objects:
            if weight := self.total(placed, share):
                for level, part in self._levels(placed.points):
                    lumps[level] += part * weight * self._unit_lump(placed)
        for joint in model.joints.values():
            added = share.added_mass * GRAVITY * joint.assign.number("MASSUXUY", force=1, length=-1)
            at = joint.points[0, :2] - self.origin
            lumps[model.nearest_level(joint.points[0, 2])] += (added + share.of(joint.loads)) * np.array(
                [1.0, *at, at @ at]
            )
        return lumps


def outline(area: Area) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon(area.points[:, :2])).buffer(0)


def _place(point: Floats) -> tuple[int, ...]:
    return tuple(np.round(point / CLOSE).astype(int).tolist())
