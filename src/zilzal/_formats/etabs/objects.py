"""An ETABS model's frames and areas, placed in space, with their sections and loads."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from zilzal._building import shapes
from zilzal._building.openings import distinct
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._core.units import FOOT
from zilzal._formats.building_file.schema import MAXIMUM_STOREYS
from zilzal._formats.etabs.losses import CHECK, Losses
from zilzal._formats.etabs.records import FORCES, Record, Records

CLOSE = 0.012  # m
_FRAME_MODIFIERS = {"A": "A", "A2": "A2", "A3": "A3", "J": "T", "I2": "I22", "I3": "I33", "M": "M", "W": "W"}
_NO_RECORD = Record(0, [], {})


@dataclass
class PlacedObject:
    """Loads are downward, by pattern: in all for a frame or point, and per area for an area."""

    label: str
    assign: Record
    section: Record
    points: Floats
    loads: dict[str, float] = field(default_factory=lambda: defaultdict(float))

    def modifier(self, name: str) -> float:
        return self.section.number(f"{name}MOD", 1.0) * self.assign.number(
            f"PROPMOD{_FRAME_MODIFIERS.get(name, name)}", 1.0
        )

    @property
    def material(self) -> str:
        return self.section.keys.get("MATERIAL") or self.section.keys.get("CONCMATERIAL", "")


_Kind = TypeVar("_Kind", bound=PlacedObject)


class Frame(PlacedObject):
    @cached_property
    def length(self) -> float:
        return math.dist(*self.points)

    @property
    def is_vertical(self) -> bool:
        return math.dist(*self.points[:, :2]) < CLOSE < self.length

    @property
    def is_level(self) -> bool:
        return abs(self.points[0, 2] - self.points[1, 2]) < CLOSE < self.length

    @cached_property
    def shape(self) -> shapes.Shape | None:
        """None for a section whose properties the file does not give."""
        kind, section = self.section.option("SHAPE"), self.section
        depth, width, area = (
            section.number("D", length=1),
            section.number("B", length=1),
            section.number("AREA", length=2),
        )
        if kind.endswith("RECTANGULAR") and min(depth, width) > 0:
            return shapes.rectangle(depth, width)
        if kind.endswith("CIRCLE") and depth > 0:
            return shapes.circle(depth)
        inertia = section.number("I33", length=4), section.number("I22", length=4)
        if kind != "GENERAL" or min(area, *inertia) <= 0:
            return None
        shear = [max(section.number(key, length=2), 0) or 1e3 * area for key in ("AS2", "AS3")]
        side = math.sqrt(area)
        return shapes.Shape(
            max(depth, 0) or side,
            max(width, 0) or side,
            area,
            inertia,
            (shear[0], shear[1]),
            abs(section.number("TORSION", length=4)),
        )


class Area(PlacedObject):
    @property
    def is_opening(self) -> bool:
        return self.assign.option("OPENING") == "YES"

    @property
    def is_level(self) -> bool:
        return bool(np.ptp(self.points[:, 2]) < CLOSE)

    @cached_property
    def thickness(self) -> float:
        """Of a deck, or a ribbed or waffle slab, the mean."""

        def size(*keys: str) -> float:
            return max(self.section.number(key, length=1) for key in keys)

        top = size("DECKSLABDEPTH", "SLABTHICKNESS", "WALLTHICKNESS", "TM")
        ribs = size("DECKRIBDEPTH") or max(size("OVERALLDEPTH") - top, 0.0)
        width = (size("DECKRIBWIDTHTOP", "SLABRIBWIDTHTOP") + size("DECKRIBWIDTHBOTTOM", "SLABRIBWIDTHBOTTOM")) / 2
        spacings = (size("DECKRIBSPACING", "SLABRIBSPACING", "SLABRIBSPACING1"), size("SLABRIBSPACING2"))
        return top + ribs * (1 - math.prod(1 - min(width / each, 1.0) for each in spacings if each > 0))

    @cached_property
    def normal(self) -> Floats:
        """Its size is the area."""
        corners = self.points - self.points[0]
        return np.asarray(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2)


class Model:
    """Level 0 is the base."""

    def __init__(self, records: Records, losses: Losses) -> None:
        self.records, self.losses = records, losses
        storeys = records["STORY"][::-1]
        heights = [each.number("HEIGHT", length=1) for each in storeys[1:]]
        if not 0 < len(heights) <= MAXIMUM_STOREYS or min(heights) < 10 * CLOSE or max(heights) > 1e3:
            cause = message("The model needs from 1 to {most} storeys, each with a height.", most=MAXIMUM_STOREYS)
            raise refuse(
                cause, message("Check the heights of the storeys, and the units of the model."), line=storeys[-1].line
            )
        self.names = [each.name for each in storeys]
        self.levels = storeys[0].number("ELEV", length=1) + np.cumsum([0.0, *heights])
        self._level_of = {name: index for index, name in enumerate(self.names)}
        self.materials, self._points = records.named("MATERIAL"), records.named("POINT")
        self.frames = self._placed("LINE", "FRAMESECTION", Frame)
        self.areas = self._placed("AREA", "SHELLPROP", Area)
        self.joints = {
            key: PlacedObject(key[0], assign, _NO_RECORD, self._point(assign, key[0], key[1])[None])
            for key, assign in (records.merged("POINTLOAD", 2) | records.merged("POINTASSIGN", 2)).items()
        }
        self._load()
        self._add_levels_above_the_top()

    def _point(self, user: Record, label: str, storey: str, down: float = 0) -> Floats:
        if label not in self._points or storey not in self._level_of:
            cause = message(
                "This record uses '{name}', which the file does not define.",
                name=storey if label in self._points else label,
            )
            raise refuse(cause, message("Export the model from ETABS again."), line=user.line)
        point = self._points[label]
        x, y, drop = (
            point.value(word, length=1) for word in (point.word(1), point.word(2), [*point.words[3:], "0"][0])
        )
        if max(abs(x), abs(y), abs(drop)) > 1e7 or down < 0:
            raise point.fault(" ".join(point.words))
        return np.array([x, y, self.levels[max(self._level_of[storey] - int(down), 0)] - drop])

    def _placed(self, keyword: str, sections: str, kind: type[_Kind]) -> dict[tuple[str, ...], _Kind]:
        templates, known, found = self.records.named(keyword), self.records.named(sections), {}
        for (label, storey), assign in self.records.merged(f"{keyword}ASSIGN", 2).items():
            if (template := templates.get(label)) is None:
                cause = message("This record uses '{name}', which the file does not define.", name=label)
                raise refuse(cause, message("Export the model from ETABS again."), line=assign.line)
            if keyword == "LINE":
                corners = [(template.word(2), template.value(template.word(4))), (template.word(3), 0.0)]
            else:
                count = int(template.value(template.word(2)))
                if not 2 < count < len(template.words):
                    raise template.fault(template.word(2))
                downs = [template.value(word) for word in template.words[3 + count : 3 + 2 * count]]
                corners = [(template.word(3 + i), down) for i, down in enumerate(downs + [0.0] * (count - len(downs)))]
            points = np.array([self._point(template, point, storey, down) for point, down in corners])
            found[label, storey] = kind(label, assign, known.get(assign.keys.get("SECTION", ""), _NO_RECORD), points)
        return found  # type: ignore[return-value]

    def _add_levels_above_the_top(self) -> None:
        """A model that a program built may have whole floors above its last storey, on points with negative drops."""
        floors = (float(area.points[0, 2]) for area in self.areas.values() if area.is_level)
        if not (above := distinct(z for z in floors if z > self.levels[-1] + 1.0)[:MAXIMUM_STOREYS]):
            return
        top, ends = (
            self.names[-1],
            np.concatenate([each.points[:, 2] for each in (*self.frames.values(), *self.areas.values())]),
        )
        kept = len(self.names) - (np.abs(ends - self.levels[-1]).min() > CLOSE)
        self.names = [*self.names[:kept], *(f"{top}+{number}" for number in range(1, len(above) + 1))]
        self.levels = np.append(self.levels[:kept], above)
        for name in self.names[kept:]:
            self.losses.add(message("Floors above the top storey become storeys of their own"), CHECK, name)

    def _load(self) -> None:
        sets = defaultdict(list)
        for record in self.records["SHELLUNIFORMLOADSET"]:
            sets[record.name].append((record.keys.get("LOADPAT", ""), record.number("VALUE", force=1, length=-2)))
        for keyword, objects in (("POINTLOAD", self.joints), ("LINELOAD", self.frames), ("AREALOAD", self.areas)):
            for record in self.records[keyword]:
                target = objects.get((record.name, record.word(1)))
                if target and record.option("TYPE") == "UNIFLOADSET":
                    for pattern, value in sets[record.word(4)]:
                        target.loads[pattern] += value
                elif target and (down := _downward(record, target)) is not None:
                    target.loads[record.keys.get("LC", "")] += down
                else:
                    self.losses.add(
                        message("Loads that are not vertical forces are left out"),
                        message("If they are dead or live loads, the weights here are too low."),
                        record.keys.get("LC", ""),
                        record.line,
                    )

    def unit_weight(self, name: str) -> float:
        material = self.materials.get(name, _NO_RECORD)
        return material.number("WEIGHTPERVOLUME", material.number("W", force=1, length=-3), force=1, length=-3)

    def own_weight(self, placed: Frame | Area) -> float:
        """Per length or area, before modifiers. An American steel shape's name holds its pounds per foot."""
        if isinstance(placed, Area):
            return placed.thickness * self.unit_weight(placed.material) + placed.section.number(
                "DECKUNITWEIGHT", force=1, length=-2
            )
        if placed.shape:
            return placed.shape.area * self.unit_weight(placed.material)
        pounds = re.fullmatch(r"(?:W|HP|M|S|C|MC)\d{1,2}X(\d{1,3}(?:\.\d+)?)", placed.section.option("SHAPE"))
        return float(pounds[1]) * FORCES["LB"] / FOOT if pounds else 0.0

    def nearest_level(self, z: float) -> int:
        return int(np.abs(self.levels - z).argmin())


def _downward(record: Record, target: PlacedObject) -> float | None:
    kind, sense = record.option("TYPE"), {"GRAV": 1.0, "GRAVPROJ": 1.0, "Z": -1.0}.get(record.option("DIR"))
    if kind == "FORCE":
        return -record.number("FZ", force=1) if "FZ" in record.keys else None
    if sense is None:
        return None
    if not isinstance(target, Frame):
        return sense * record.number("FVAL", force=1, length=-2) if kind == "UNIFF" else None
    ends = (record.number(key, force=1, length=-1) for key in ("FSTART", "FEND"))
    totals = {
        "UNIFF": record.number("FVAL", force=1, length=-1) * target.length,
        "POINTF": record.number("FVAL", force=1),
        "TRAPF": sum(ends) / 2 * (record.number("RDEND", 1.0) - record.number("RDSTART")) * target.length,
    }
    return sense * totals[kind] if kind in totals else None
