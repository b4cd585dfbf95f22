"""Counts the parts of an ETABS model, other than its members, that do not carry over."""

from collections.abc import Sequence

from zilzal._core.text import message
from zilzal._formats.etabs.losses import CHECK, NO_EFFECT, SOFTER, STIFFER
from zilzal._formats.etabs.objects import Model

_READ = set(
    """PROGRAM UNITS STORY DIAPHRAGM MATERIAL FRAMESECTION CONCRETESECTION SHELLPROP POINT LINE AREA POINTASSIGN
    LINEASSIGN AREAASSIGN LOADPATTERN SEISMIC POINTLOAD LINELOAD AREALOAD SHELLUNIFORMLOADSET ACTIVEDOF PDELTA
    MASSSOURCE MASSSOURCELOAD MASSOPTIONS HINGEASSIGN END""".split()  # noqa: SIM905
)
# Labels, results and design settings; and definitions whose use by a member or a joint is counted there.
_HARMLESS = set(
    """TITLE1 TITLE2 PROJECTINFO RLLF GRID GRIDSYSTEM GENGRID COORDSYSTEM ELEVATION DIMLINE DIMENSIONLINE GROUP PIERNAME
    SPANDRELNAME FUNCTION LOADCASE RSCASE COMBO DYNAMICS WIND SPECIALSEISMICDATA PUSHOVERPLOT CONCRETEDATA COMPOSITEDATA
    REBARDEFINITION HINGEOVERWRITE MODELHINGESINLINKS AUTOMESHOPTIONS AUTORECTMESH AREAUSERMESH AUTOSECTION BRBSECTION
    NONPRISMATICSECTION TENDONSECTION LINKPROP PANELZONE POINTSPRING AREASPRING""".split()  # noqa: SIM905
)


def count(model: Model, levels: Sequence[int]) -> None:
    records, lose = model.records, model.losses.add
    placed = [*model.joints.values(), *model.frames.values(), *model.areas.values()]
    for each in placed:
        keys, where = each.assign.keys, (each.label, each.assign.line)
        if (
            any(word.startswith("SPRING") for word in (*keys, *each.assign.words[2:3]))
            or "LINK" in keys
            or "LINKPROP" in keys
        ):
            lose(message("Springs and links are left out, and the base is fixed"), STIFFER, *where)
        if any("MASS" in key and key != "MASSUXUY" for key in keys):
            lose(
                message("Added masses other than those of joints in plan are left out"),
                message("Add them to the storeys' weights."),
                *where,
            )
        if "RESTRAINT" in keys and model.nearest_level(each.points[0, 2]) > levels[0]:
            lose(message("Supports above the base are left out"), SOFTER, *where)
        if each.assign.option("DIAPH") == "DISCONNECTED":
            lose(message("Joints that ETABS frees from the floor are tied to it"), STIFFER, *where)
    rigid = {name for name, record in records.named("DIAPHRAGM").items() if record.option("TYPE") == "RIGID"}
    for level in levels[1:]:
        named = {p.assign.keys.get("DIAPH") for p in placed if p.assign.word(1) == model.names[level]}
        if len(named & rigid) != 1:
            lose(
                message("Floors with no rigid diaphragm, or with several, become one rigid floor"),
                STIFFER,
                model.names[level],
            )
    zones = {frame.assign.number("RIGIDZONE") for frame in model.frames.values() if frame.shape}
    if len(zones) > 1:
        lose(
            message("Rigid-zone factors differ, and the commonest is used for all"),
            CHECK,
            ", ".join(f"{each:g}" for each in sorted(zones)),
        )
    for record in records["HINGEASSIGN"]:
        lose(
            message("Hinges and given reinforcement are left out"),
            message("Give them before a pushover."),
            record.name,
            record.line,
        )
    _count_keywords(model)


def _count_keywords(model: Model) -> None:
    """Only a keyword that is known can be called harmless. Any other may be a load or a member, misspelt."""
    skipped = [keyword for keyword in model.records.by_keyword if keyword not in _READ]
    for keyword in sorted(skipped, key=lambda each: each not in ("FUNCTION", "LOADCASE", "RSCASE", "COMBO")):
        if keyword in _HARMLESS or keyword.endswith("PREFERENCE"):
            what = message(
                "Kinds of record that are not read, such as spectra, cases, combinations and design settings"
            )
            model.losses.add(what, NO_EFFECT, keyword[:30])
            continue
        for record in model.records[keyword]:
            effect = message(
                "Members, loads or mass may be missing. Export the model again, and compare weight and periods."
            )
            model.losses.add(
                message("Records of an unknown kind, perhaps damaged, are left out"), effect, keyword[:30], record.line
            )
