"""A sizing, as a suggestion: what would change and why, and the building that accepting it would give."""

from zilzal._api.sizing import Sizing
from zilzal._app.wire import Json, StudyRequest, ordered
from zilzal._report.sizing import change_table, opening, totals
from zilzal._report.writers.layout import on_screen


def view(sizing: Sizing, _: StudyRequest) -> Json:
    sized = sizing._study
    units = sized.result.building.units
    return {
        "tree": ordered(sizing._tree) if sizing.passes and sized.changes else None,
        "opening": on_screen(opening(sized), units),
        "blocks": on_screen([totals(sized), change_table(sized)], units),
    }
