"""One storey of an ETABS model as a plan of a building file."""

import math
from collections import Counter
from typing import Any, cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from zilzal._core import units
from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.units import Dimension, Units
from zilzal._formats.etabs import masses, walls
from zilzal._formats.etabs.losses import CHECK, SOFTER, STIFFER
from zilzal._formats.etabs.objects import CLOSE, Area, Frame, Model, PlacedObject

Keys = dict[str, Any]
Plan = dict[str, Keys]  # the slab, and the members of each kind by name
RIGID_IN_SHEAR = 100.0
_NEAR_LEVEL = 0.35  # of the storey's height
_REACH = 0.3  # m from a column's centre
_MINIMUM_FACTOR = 1e-6


class Planner:
    """Members carry all their stiffness factors; those that most share are taken out later."""

    def __init__(
        self, model: Model, weigher: masses.Weigher, dead: masses.Share, live: masses.Share, file_units: Units
    ) -> None:
        self._model, self._weigher, self._shares, self._units = model, weigher, (dead, live), file_units
        self._lose, self._levels = model.losses.add, model.levels
        self.plans: list[Plan] = [{"walls": {}, "columns": {}, "beams": {}} for _ in model.levels[1:]]
        self.coupling_beam_factors, self.rigid_zones = Counter[float](), Counter[float]()
        self._kinds: dict[str, str] = {}
        self._totals = np.column_stack([weigher.lumps(share._replace(own_weight=0.0))[:, 0] for share in self._shares])
        self._floors: list[list[Area]] = [[] for _ in model.levels]
        self._supports = [
            (j.points[0], j.assign.option("RESTRAINT"))
            for j in model.joints.values()
            if "UZ" in j.assign.option("RESTRAINT")
        ]
        self._areas()
        self._frames()
        for level, floors in enumerate(self._floors[1:], 1):
            if floors:
                self.plans[level - 1] = {"slab": self._slab(level, floors)} | self.plans[level - 1]

    def number(self, value: Any, dimension: Dimension = units.LENGTH) -> Any:
        """Coordinates keep a tenth of a millimetre, and the rest five figures."""
        if np.ndim(value):
            return [self.number(each, dimension) for each in value]
        scaled = float(value) / self._units.size(dimension)
        return (
            round(scaled, 4 if self._units.length == "m" else 3) + 0.0
            if dimension is units.LENGTH
            else float(f"{scaled:.5g}")
        )

    def _add(self, storey: int, kind: str, label: str, keys: Keys) -> None:
        name, members = label.strip() or kind, self.plans[storey][kind]
        while (
            name in members
            or self._kinds.setdefault(name, kind) != kind
            or name.casefold() in (*self.plans[storey], "slab")
        ):
            name += "'"
        members[name] = keys

    @staticmethod
    def _common(placed: PlacedObject, **factors: float) -> Keys:
        stiffness = {
            key: float(f"{max(value, _MINIMUM_FACTOR * (key != 'torsion')):.4g}") for key, value in factors.items()
        }
        return {"material": placed.material, "stiffness": stiffness}

    def _areas(self) -> None:
        panels = []
        for area in self._model.areas.values():
            level = self._model.nearest_level(float(area.points[:, 2].mean()))
            if panel := None if area.is_level else walls.as_panel(area):
                panels += [panel] if area.thickness > 0 or area.is_opening else []
            elif abs(area.normal[2]) > 0.5 * np.linalg.norm(area.normal):
                self._floors[level] += [area] * (not area.is_opening)
                self._question_floor(area, level)
            else:
                self._lose(
                    message("Wall panels that are not upright rectangles are left out, but for their weight"),
                    SOFTER,
                    area.label,
                    area.assign.line,
                )
        for storey in range(len(self.plans)):
            for run in walls.runs_in(panels, *self._levels[storey : storey + 2]):
                self._wall(storey, run)

    def _question_floor(self, area: Area, level: int) -> None:
        kind, where = area.section.option("MODELINGTYPE") or area.section.option("TYPE"), (area.label, area.assign.line)
        if level and np.abs(area.points[:, 2] - self._levels[level]).max() > CLOSE:
            self._lose(message("Floors that slope or lie between levels are moved to the nearest level"), CHECK, *where)
        if area.section.option("SLABTYPE") in ("RIBBED", "WAFFLE") or (not area.is_opening and area.thickness <= 0):
            self._lose(
                message("Floors that are ribbed, or of unknown section, weigh only the concrete that could be read"),
                message("Compare the weight with that of ETABS."),
                *where,
            )
        if level and not area.is_opening and kind.startswith(("SHELL", "PLATE", "LAYERED")):
            self._lose(message("Floors that bend in ETABS have no bending stiffness here"), SOFTER, *where)

    def _wall(self, storey: int, run: walls.Run) -> None:
        panel, ends = run.panel, {"from": self.number(run.start), "to": self.number(run.end)}
        if run.depth:
            self._lose(
                message("Part-height panels with no pier at an end become beams at the floor above"),
                CHECK,
                panel.label,
                panel.assign.line,
            )
            size = {"width": self.number(panel.thickness), "depth": self.number(run.depth)}
            factors = {
                "bending": panel.modifier("F11"),
                "torsion": panel.modifier("M12"),
                "shear": panel.modifier("F12"),
            }
            self._add(storey, "beams", panel.label, ends | size | self._common(panel, **factors))
            return
        if run.mixed:
            self._lose(
                message("Walls whose panels differ in their modifiers take those of the largest"),
                CHECK,
                panel.label,
                panel.assign.line,
            )
        self.coupling_beam_factors.update(max(each.modifier("F11"), _MINIMUM_FACTOR) for each in run.coupling_beams)
        holes = [
            {
                key: self.number(getattr(each, key))
                for key in ("offset", "width", "height", "sill")
                if key != "sill" or each.sill
            }
            for each in run.openings
        ]
        keys = ends | {"thickness": self.number(panel.thickness)} | ({"openings": holes} if holes else {})
        if run.end_columns:
            keys["end_columns"] = dict(zip(("length", "width"), self.number(run.end_columns), strict=True))
        factors = {"bending": panel.modifier("F22"), "torsion": panel.modifier("M12"), "shear": panel.modifier("F12")}
        self._add(storey, "walls", panel.label, keys | self._common(panel, **factors))

    def _frames(self) -> None:
        stacks: dict[tuple[int, ...], list[Frame]] = {}
        for frame in self._model.frames.values():
            where = (frame.label, frame.assign.line)
            if frame.assign.option("SECTION") in ("", "NONE"):
                continue
            if frame.shape is None:
                self._lose(
                    message(
                        "Frames of steel or other unknown section are left out, but for their loads and any "
                        "weight that is known"
                    ),
                    SOFTER,
                    frame.assign.keys["SECTION"],
                    frame.assign.line,
                )
            elif frame.is_vertical:
                inside = np.diff(np.clip(self._levels, *sorted(frame.points[:, 2])))
                for storey in np.flatnonzero(inside > CLOSE).tolist():
                    stacks.setdefault((storey, *np.round(frame.points[0, :2] / CLOSE).astype(int).tolist()), []).append(
                        frame
                    )
                if (inside > CLOSE).sum() > 1:
                    self._lose(message("Columns that pass a level are tied to its floor"), STIFFER, *where)
            elif frame.is_level:
                self._beam(frame)
            else:
                self._lose(message("Braces and sloping frames are left out, but for their weight"), SOFTER, *where)
        for (storey, *_), pieces in stacks.items():
            self._column(storey, sorted(pieces, key=lambda frame: frame.points[:, 2].min()))

    def _frame_keys(self, frame: Frame, *, vertical: bool) -> Keys:
        shape, kind, assign = frame.shape, frame.section.option("SHAPE"), frame.assign
        assert shape is not None
        size = self.number(shape[:2])
        keys: Keys = {"diameter": size[0]} if shape.round else {"size": size}
        keys = keys if vertical else {"width": size[1], "depth": size[0]}
        minor = frame.modifier("I2") / max(frame.modifier("I3"), _MINIMUM_FACTOR) if vertical else 1.0
        if kind == "GENERAL" or abs(minor - 1) > 0.01 or (shape.round and not vertical):
            inertia = self.number([shape.inertia[0], shape.inertia[1] * max(minor, _MINIMUM_FACTOR)], units.INERTIA)
            sizes = {
                "shear_area": self.number(shape.shear_area, units.AREA),
                "torsion_constant": self.number(shape.torsion_constant, units.INERTIA),
            }
            keys["properties"] = {"area": self.number(shape.area, units.AREA), "inertia": inertia, **sizes}
        if (
            any(key.startswith(("OFFSET", "LENGTHOFF")) for key in assign.keys)
            or assign.option("TRANSFORMSTIFF") == "YES"
        ):
            self._lose(
                message(
                    "Frames with offsets of their own lie on their grid lines, with joints as large as the "
                    "members that meet"
                ),
                CHECK,
                frame.label,
                assign.line,
            )
        self.rigid_zones[min(max(assign.number("RIGIDZONE"), 0.0), 1.0)] += 1
        free = {"PINNED", "TI", "TJ"} & set(assign.option("RELEASE").split())
        factors = {
            "bending": frame.modifier("I3"),
            "torsion": frame.modifier("J") * (not free),
            "shear": frame.modifier("A2"),
        }
        return keys | self._common(frame, **factors, **({"axial": frame.modifier("A")} if vertical else {}))

    @staticmethod
    def _released(frame: Frame, end: int) -> bool:
        return bool({"PINNED", f"M3{'IJ'[end]}"} & set(frame.assign.option("RELEASE").split()))

    def _column(self, storey: int, pieces: list[Frame]) -> None:
        frame, (foot, head) = max(pieces, key=lambda each: each.length), self._levels[storey : storey + 2]
        if sum(each.length for each in pieces) < (1 - _NEAR_LEVEL) * (head - foot):
            self._lose(
                message("Columns that span little of their storey are left out, but for their weight"),
                CHECK,
                frame.label,
                frame.assign.line,
            )
            return
        keys = {"at": self.number(frame.points[0, :2])} | self._frame_keys(frame, vertical=True)
        ends = [
            self._released(each, int(pick(each.points[:, 2])))
            and abs(each.points[pick(each.points[:, 2]), 2] - z) < CLOSE
            for each, pick, z in ((pieces[0], np.argmin, foot), (pieces[-1], np.argmax, head))
        ]
        held = next((held for at, held in self._supports if math.dist(at, (*frame.points[0, :2], foot)) < CLOSE), "")
        codes = set(frame.assign.option("RELEASE").split())
        if any((f"M2{end}" in codes) != (f"M3{end}" in codes) for end in "IJ"):
            self._lose(
                message(
                    "Columns released about one axis only are released about both if it is axis 3, and else about "
                    "neither"
                ),
                CHECK,
                frame.label,
                frame.assign.line,
            )
        if not storey and (not {"UX", "UY"} <= set(held.split()) or ("RX" in held) != ("RY" in held)):
            self._lose(
                message("Column bases that are free, slide, or turn about one axis only are held"),
                STIFFER,
                frame.label,
                frame.assign.line,
            )
        held = held or "RX RZ"
        pinned = "RX" not in held and "RY" not in held
        if "RZ" not in held:
            keys["stiffness"]["torsion"] = 0.0  # its foot is free to spin
        more = {
            "angle": frame.assign.number("ANG"),
            "releases": ["", "bottom", "top", "both"][ends[0] + 2 * ends[1]],
            "base": "pinned" * pinned,
        }
        self._add(storey, "columns", frame.label, keys | {key: value for key, value in more.items() if value})

    def _beam(self, frame: Frame) -> None:
        level, where = self._model.nearest_level(frame.points[0, 2]), (frame.label, frame.assign.line)
        away = abs(frame.points[0, 2] - self._levels[level]) / np.diff(self._levels)[max(level - 1, 0)]
        if not level or away > _NEAR_LEVEL:
            self._lose(
                message("Beams at the base or half-way up a storey are left out, but for their weight"), SOFTER, *where
            )
            return
        if away > 0.01 or frame.assign.number("ANG") % 180:
            self._lose(message("Beams that are dropped or turned are set upright at the floor's level"), CHECK, *where)
        keys = {"from": self.number(frame.points[0, :2]), "to": self.number(frame.points[1, :2])} | self._frame_keys(
            frame, vertical=False
        )
        loads = [max(share.of(frame.loads), 0.0) for share in self._shares]
        kept = {"line_load": loads[0]} | ({} if self._floors[level] else {"live": loads[1]})
        self._totals[level, 0] -= loads[0]
        keys |= {key: self.number(load / frame.length, units.PER_LENGTH) for key, load in kept.items() if load}
        releases = ["", "from", "to", "both"][self._released(frame, 0) + 2 * self._released(frame, 1)]
        self._add(level - 1, "beams", frame.label, keys | ({"releases": releases} if releases else {}))

    def _slab(self, level: int, floors: list[Area]) -> Keys:
        """All the level's load that is on no beam is spread evenly over it."""
        joined = shapely.union_all([masses.outline(area).buffer(CLOSE, join_style="mitre") for area in floors]).buffer(
            -CLOSE, join_style="mitre"
        )
        net = (
            joined.difference(self._weigher.holes.get(level, shapely.Polygon()))
            .buffer(-CLOSE, join_style="mitre")
            .buffer(CLOSE, join_style="mitre")
        )
        points, apart = [area.points[:, :2] for area in floors], self._apart(level, joined)
        if apart:
            self._lose(
                message("Floors are widened to reach members that stand clear of them"),
                STIFFER,
                self._model.names[level],
            )
        if not isinstance(net, shapely.Polygon) or net.is_empty:
            self._lose(message("Floors in separate parts become one rigid floor"), STIFFER, self._model.names[level])
        if apart or not isinstance(net, shapely.Polygon) or net.is_empty:
            net = shapely.MultiPoint(np.vstack([*points, *apart])).convex_hull.buffer(CLOSE, join_style="mitre")
        net = cast(shapely.Polygon, shapely.normalize(net.simplify(CLOSE / 3)))
        own = sum(self._weigher.total(area, masses.Share({}, 1.0)) for area in floors)
        dead, live = np.maximum(self._totals[level] + (own, 0.0), 0.0) / net.area
        holes = [self._ring(ring) for ring in net.interiors]
        loads = {"dead": self.number(dead, units.PER_AREA), "live": self.number(live, units.PER_AREA)}
        return {"outline": self._ring(net.exterior), **({"openings": holes} if holes else {}), **loads}

    def _apart(self, level: int, floor: BaseGeometry) -> list[Floats]:
        """The columns that neither the floor nor any beam reaches, as in a hall two storeys high."""
        plan, size = self.plans[level - 1], self._units.size(units.LENGTH)
        lines = [
            shapely.LineString(size * np.array([keys["from"], keys["to"]]))
            for kind in ("walls", "beams")
            for keys in plan[kind].values()
        ]
        reached = shapely.GeometryCollection([floor, *lines])
        centres = (size * np.array(keys["at"]) for keys in plan["columns"].values())
        return [centre for centre in centres if reached.distance(shapely.Point(centre)) > _REACH]

    def _ring(self, ring: Any) -> Any:
        points: Floats = shapely.get_coordinates(ring)[:-1]
        return self.number(points)
