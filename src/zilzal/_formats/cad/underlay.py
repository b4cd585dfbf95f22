"""A drawing's lines, to trace a plan over."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from zilzal._core.errors import InputError, Source, refuse
from zilzal._core.text import message
from zilzal._core.units import LENGTH_UNITS
from zilzal._formats.cad.document import PLAN_ALONE, open_document
from zilzal._formats.cad.figures import Tally, figures_of
from zilzal._formats.cad.layers import assign_roles
from zilzal._formats.cad.scale import choose_unit, origin_of


class Underlay(NamedTuple):
    name: str
    lines: list[list[list[float]]]  # in the drawing's unit
    unit: str
    origin: list[float]  # the point of the drawing that lies at the plan's (0, 0)


def read_underlay(path: Path) -> Underlay:
    """Scaled and placed as `convert` would, so that it lies under a plan read from the same file."""
    with Source(str(path)).locating():
        document = open_document(path, [])
        names = document.layers
        visible = dict.fromkeys(set(names) - document.hidden, "walls")
        everything = figures_of(document.objects, visible, Tally([]))
        if not (lines := [figure.points for figure in everything["walls"] if len(figure.points) > 1]):
            raise refuse(message("The drawing has no lines to show."), message(PLAN_ALONE))
        structure = figures_of(document.objects, assign_roles(names, document.hidden, {}), Tally([]))
    figures, unit = structure if structure["walls"] or structure["columns"] else everything, document.unit or "m"
    with suppress(InputError):  # the user sees the scale, and can set it
        unit = choose_unit(figures, document.unit, [])
    origin = origin_of(figures, unit) / LENGTH_UNITS[unit]
    return Underlay(path.name, [line.round(4).tolist() for line in lines], unit, origin.tolist())
