"""The seismic load patterns of an ETABS model, as codes or as the user's own load cases."""

from collections.abc import Sequence

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.units import FOOT
from zilzal._formats.etabs.objects import Model
from zilzal._formats.etabs.plans import Keys
from zilzal._formats.etabs.records import Record

_ASCE = {"ASCE7-16": "asce7-16", "ASCE7-10": "asce7-10", "ASCE7-05": "syria-2012-ibc"}
_NUMBERS = {
    "ubc97": {"Z": "Z", "CA": "Ca", "CV": "Cv", "I": "I", "R": "R"},
    "asce": {"SS": "Ss", "S1": "S1", "I": "I", "R": "R", "CD": "Cd", "TL": "TL"},
}
_GIVE = message("Give the code's parameters under 'codes'.")


def _kind(record: Record) -> str:
    return record.word(1).upper().replace(" ", "").replace("_", "")


def codes(model: Model, levels: Sequence[int]) -> Keys:
    """The first pattern of each code speaks for it. `levels` are those kept, from the base up."""
    found: Keys = {}
    for name, record in model.records.named("SEISMIC").items():
        kind, lose = _kind(record), model.losses.add
        if kind.startswith("USER"):
            continue
        if kind != "UBC97" and kind not in _ASCE:
            lose(
                message("Seismic patterns of other codes are left out"),
                _GIVE,
                f"{name} ({record.word(1)})",
                record.line,
            )
            continue
        keys: Keys = {
            symbol: record.number(key)
            for key, symbol in _NUMBERS["asce" if kind in _ASCE else "ubc97"].items()
            if key in record.keys
        }
        keys |= {"soil": soil} if (soil := record.option("SOIL") or record.option("SITECLASS")) else {}
        keys |= {"eccentricity": share} if (share := record.number("ECC")) not in (0, 0.05) else {}
        keys |= {"T": record.number("USERT")} if "USERT" in record.keys else {}
        keys |= {"computed_period": "none" if record.option("PERIODTYPE") == "APPROXIMATE" else "modal"}
        if kind == "UBC97":
            keys |= {"Ct": round(record.number("CT") / FOOT**0.75, 4)} if "CT" in record.keys else {}
            if "Z" not in keys:
                keys["Z"] = min((0.075, 0.15, 0.2, 0.3, 0.4), key=lambda zone: abs(zone - keys.get("Ca", 0.4)))
                lose(message("The zone is guessed from Ca"), _GIVE, name, record.line)
            if keys["Z"] == 0.4:
                keys |= {"Na": 1, "Nv": 1}
                lose(message("Near-source factors are set to 1"), _GIVE, name, record.line)
        if found.setdefault(_ASCE.get(kind, "ubc97"), keys) != keys:
            lose(
                message("Seismic patterns that differ from the first of their code are left out"),
                _GIVE,
                name,
                record.line,
            )
        limits = [model.names[level] for level in (levels[0], levels[-1])]
        if [
            record.keys.get(key, limit) for key, limit in zip(("BOTTOMSTORY", "TOPSTORY"), limits, strict=True)
        ] != limits:
            lose(
                message("Seismic patterns over some storeys only act on all of them here"),
                message("The base shear will differ."),
                name,
                record.line,
            )
    return found


def own_loads(model: Model, levels: Sequence[int], weights: Floats, widths: Floats) -> dict[str, Floats]:
    """(storeys, 3) by name. `widths` are each floor's extent along x and y, for the eccentricity."""
    row_of, found = {model.names[level]: row for row, level in enumerate(levels[1:])}, dict[str, Floats]()

    def add(name: str, rows: int | slice, axis: int, forces: Floats | float, eccentricity: float) -> None:
        table = found.setdefault(name, np.zeros((len(weights), 3)))
        table[rows, axis] += forces
        table[rows, 2] += (2 * axis - 1) * forces * eccentricity * widths[rows, 1 - axis]

    usual = {r.name: r.number("ECC") for r in model.records["SEISMIC"] if _kind(r) == "USERLOADS"}
    for record in model.records["SEISMIC"]:
        if _kind(record) == "USERLOAD":
            row = next(
                (row_of[word] for word in record.words[2 + 2 * ("SET" in record.keys) :] if word in row_of), None
            )
            for axis, key in enumerate(("FX", "FY")):
                if key in record.keys and row is not None:
                    add(
                        record.name,
                        row,
                        axis,
                        record.number(key, force=1),
                        record.number("ECC", usual.get(record.name, 0.0)),
                    )
            if "MZ" in record.keys and row is not None:
                found.setdefault(record.name, np.zeros((len(weights), 3)))[row, 2] += record.number(
                    "MZ", force=1, length=1
                )
        elif _kind(record).startswith("USERCOEFF"):
            bottom = (
                model.levels[model.names.index(name)]
                if (name := record.keys.get("BOTTOMSTORY")) in model.names
                else model.levels[levels[0]]
            )
            heights = np.maximum(model.levels[list(levels[1:])] - bottom, 0.0)
            heights[row_of.get(record.keys.get("TOPSTORY", ""), len(heights)) + 1 :] = 0
            shape = weights * heights ** min(max(record.number("HEIGHTEXPONENT", 1.0), 0.01), 9)
            forces = record.number("SHEARCOEFF") * weights[heights > 0].sum() * shape / (shape.sum() or 1.0)
            directions = record.option("DIR").split()
            for each in (each for each in directions if each[0] in "XY"):
                sign = {"+": 1, "-": -1}.get(each[1:2], 0)
                add(
                    record.name + f" {each}" * (len(directions) > 1),
                    slice(None),
                    "XY".index(each[0]),
                    forces,
                    sign * record.number("ECC"),
                )
    return {name: table for name, table in found.items() if table.any()}
