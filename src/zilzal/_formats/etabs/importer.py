"""Reads an ETABS text file as the data of a building file."""

import contextlib
import copy
from collections import Counter
from pathlib import Path

import numpy as np

from zilzal._building.idealised import idealised
from zilzal._building.weights import weigh
from zilzal._core import units
from zilzal._core.errors import InputError, Source, refuse
from zilzal._core.text import message
from zilzal._core.units import MPA, Units
from zilzal._formats.building_file.reader import building_from
from zilzal._formats.building_file.schema import FORMAT
from zilzal._formats.building_file.writer import Imported
from zilzal._formats.etabs import folding, masses, seismic, unread
from zilzal._formats.etabs.losses import CHECK, SOFTER, Losses
from zilzal._formats.etabs.objects import Model
from zilzal._formats.etabs.plans import Keys, Plan, Planner
from zilzal._formats.etabs.records import Record, Records, read_records
from zilzal._formats.files import read_bytes
from zilzal._mechanics.condensed import condense
from zilzal._studies.factored import studying

_MAXIMUM_PASSES = 25
_LIGHT = 0.9  # of the dead load


def _units(records: Records) -> Units:
    if records.force in ("LB", "KIP"):
        return Units("kip", "in" if records.length == "in" else "ft", "psi", "in2")
    return Units("kN", "m", "MPa") if records.force in ("N", "KN") else Units("tf", "m", "kgf/cm2")


def read_etabs(path: Path) -> Imported:
    return import_etabs(read_bytes(path), path)


def import_etabs(data: bytes, path: Path) -> Imported:
    """`path` only names the building and its notices."""
    with Source(str(path)).locating():
        losses = Losses()
        model = Model(read_records(data, path), losses)
        if not model.frames and not model.areas:
            raise refuse(
                message("The model has definitions, but no members."), message("Draw the building in ETABS first.")
            )
        tree = _Importer(model, path.stem).tree()
    return Imported(tree, losses.notices(str(path)))


class _Importer:
    def __init__(self, model: Model, name: str) -> None:
        self._model, self._name, self._units, self._lose = model, name, _units(model.records), model.losses.add
        self._mass, self._weigher = masses.mass_source(model), masses.Weigher(model)
        self._dead, live = masses.gravity_shares(model, self._mass)
        self._planner = Planner(model, self._weigher, self._dead, live, self._units)
        self._number, self._plans = self._planner.number, self._planner.plans
        self._lumps = self._weigher.lumps(self._mass)

    def tree(self) -> Keys:
        self._prune()
        levels = self._kept_levels()
        unread.count(self._model, levels)
        for level in set(range(levels[0] + 1, len(self._model.names))) - set(levels):
            self._lose(
                message("Storeys with no wall or column are left out; their weight goes to the nearest floor"),
                CHECK,
                self._model.names[level],
            )
        if self._lumps[1:, 0].sum() < _LIGHT * self._weigher.lumps(self._dead)[1:, 0].sum():
            self._lose(
                message("The mass source leaves out much of the dead load, and so do the weights here"),
                message("Remove each storey's 'weight' to count all of it."),
                "MASSSOURCE",
            )
        plans = copy.deepcopy([self._plans[level - 1] for level in levels[1:]])
        tree = self._head(plans)
        storeys = self._storeys(levels)
        tree |= folding.folded(plans, storeys)
        tree["analysis"] = tree.pop("analysis")
        if codes := seismic.codes(self._model, levels):
            tree["codes"] = codes
        weights = np.array([storey["weight"] for storey in storeys]) * self._units.size(units.FORCE)
        widths = np.array([np.ptp(_corners(plan), axis=0) for plan in plans]) * self._units.size(units.LENGTH)
        columns = (("x", units.FORCE), ("y", units.FORCE), ("torque", units.MOMENT))
        loads = {
            name + "'" * (name.casefold() in ("x+", "x-", "y+", "y-")): {
                key: self._number(values, unit)
                for (key, unit), values in zip(columns, table.T, strict=True)
                if values.any()
            }
            for name, table in seismic.own_loads(self._model, levels, weights, widths).items()
        }
        return tree | ({"loads": loads} if loads else {})

    def _kept_levels(self) -> list[int]:
        """The base, then the top of each storey that has a vertical member."""
        standing = [level for level, plan in enumerate(self._plans, 1) if plan["walls"] or plan["columns"]]
        if not standing:
            lost = self._model.losses.notices("")
            cause = message("The model has no concrete wall or column that can be read.")
            raise refuse(cause, lost[0]._cause if lost else message("Draw the building in ETABS first."))
        return [standing[0] - 1, *standing]

    def _head(self, plans: list[Plan]) -> Keys:
        """Takes from the members what they share."""
        names = [name for name, _ in Counter(keys["material"] for keys in folding.members(plans)).most_common()]
        for keys in folding.members(plans):
            if keys["material"] == names[0]:
                del keys["material"]
        analysis, records = folding.shared_options(plans), self._model.records
        analysis["stiffness"]["lintels"] = folding.commonest(self._planner.coupling_beam_factors.elements(), 1.0)
        zones = folding.commonest(self._planner.rigid_zones.elements(), 0.0)
        active = {word for record in records["ACTIVEDOF"] for word in record.name.upper().split()}
        directions = [axis for axis in "xy" if f"U{axis.upper()}" in active]
        chosen = {
            "rigid_zones": zones,
            "p_delta": any(r.option("METHOD") not in ("", "NONE") for r in records["PDELTA"]),
            "directions": directions * (len(directions) == 1),
        }
        return {
            "format": FORMAT,
            "name": self._name,
            "units": {key: getattr(self._units, key) for key in ("force", "length", "stress", "steel")},
            "materials": {name: self._material(name) for name in names},
            "analysis": analysis | {key: value for key, value in chosen.items() if value},
        }

    def _material(self, name: str) -> Keys:
        materials = self._model.materials
        record = materials.get(name, Record(0, [], {}))
        bars = (section.keys.get("LONGBARMATERIAL", "") for section in self._model.records["CONCRETESECTION"])
        rebars = [
            record,
            *(materials[each] for each in bars if each in materials),
            *(m for m in materials.values() if m.option("TYPE") == "REBAR"),
        ]
        fy = next((each.number("FY", force=1, length=-2) for each in rebars if "FY" in each.keys), 420 * MPA)
        stresses = {
            "fc": record.number("FC", 25 * MPA, force=1, length=-2),
            "fy": fy,
            "E": record.number("E", 25e9, force=1, length=-2),
        }
        if not {"FC", "E"} <= record.keys.keys() or not any("FY" in each.keys for each in rebars):
            self._lose(
                message("Materials that lack fc, fy or E get placeholders"),
                message("Correct them under 'materials'."),
                name,
            )
        weight = self._model.unit_weight(name)
        keys = {key: self._number(value, units.STRESS) for key, value in stresses.items()}
        return keys | {
            "poisson": round(record.number("U", 0.2), 4),
            "unit_weight": self._number(weight, units.PER_VOLUME),
        }

    def _storeys(self, levels: list[int]) -> list[Keys]:
        model, lumps = self._model, np.zeros((len(levels), 4))
        np.add.at(lumps, np.abs(model.levels[:, None] - model.levels[levels]).argmin(axis=1), self._lumps)
        storeys = []
        for below, level, (weight, *moments, polar) in zip(levels, levels[1:], lumps[1:].tolist(), strict=False):
            keys = {
                "name": model.names[level],
                "height": self._number(model.levels[level] - model.levels[below]),
                "weight": self._number(max(weight, 0.0), units.FORCE),
            }
            if weight > 0:
                centre = np.array(moments) / weight
                radius = np.sqrt(max(polar / weight - centre @ centre, 0.0))
                keys |= {
                    "centre_of_mass": self._number((centre + self._weigher.origin).round(3)),
                    "radius_of_gyration": self._number(radius.round(3)),
                }
            storeys.append(keys)
        return storeys

    def _prune(self) -> None:
        """Leaves out, and counts, the members that nothing holds once what cannot be read is gone."""
        for _ in range(_MAXIMUM_PASSES):
            levels = self._kept_levels()
            plans = copy.deepcopy([self._plans[level - 1] for level in levels[1:]])
            storeys = [
                keys | {"plan": str(level)} for level, keys in zip(levels[1:], self._storeys(levels), strict=True)
            ]
            tree = self._head(plans) | {
                "plans": dict(zip(map(str, levels[1:]), plans, strict=True)),
                "storeys": storeys,
            }
            try:
                with studying(building := building_from(tree, Source(), [])):
                    building = idealised(building)
                    condense(building, weigh(building).gravity().centre)
            except InputError as error:
                paths = [
                    each._path for each in error.problems if len(each._path) > 3 and each._path[2] in folding.KINDS
                ]
                for _, level, kind, name, *_ in paths:
                    with contextlib.suppress(KeyError):
                        del self._plans[int(level) - 1][str(kind)][str(name)]
                        what = message(
                            "Members that would stand on nothing, or on one another, are left out, but for their weight"
                        )
                        self._lose(what, SOFTER, f"{name} ({self._model.names[int(level)]})")
                if paths:
                    continue
            return


def _corners(plan: Plan) -> list[list[float]]:
    ends = [keys[key] for keys in folding.members([plan]) for key in ("at", "from", "to") if key in keys]
    return plan["slab"]["outline"] if "slab" in plan else ends
