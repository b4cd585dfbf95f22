"""From a check, which may name a pier, a lintel or a whole core, to the walls that were drawn."""

from collections import defaultdict

from zilzal._core.trace import Check
from zilzal._studies.result import AnalysisResult

Cell = tuple[int, str]  # a storey, and a wall's name


class Owners:
    """The walls that a check is about; none for a check of the whole building. A section names one for each leg."""

    def __init__(self, result: AnalysisResult) -> None:
        self._walls = {w.name: [w.name] for plan in result.building.plans for w in plan.walls}
        if rows := result.rows:
            self._walls |= {pier.member.name: [pier.wall] for pier in rows.piers}
            self._walls |= {coupling_beam.name: [coupling_beam.wall.name] for coupling_beam in rows.coupling_beams}
            self._walls |= {each.name: [rows.piers[pier].wall for pier in each.piers] for each in rows.sections}
        self._storeys = defaultdict(list)
        for index, storey in enumerate(result.building.storeys):
            self._storeys[storey.name].append(index)

    def walls(self, check: Check) -> list[str]:
        about_walls = check.storey is not None and check.id.startswith(("wall.", "section.", "lintel.", "transfer"))
        return self._walls.get(check.subject, []) if about_walls else []

    def cells(self, check: Check) -> list[Cell]:
        return [(storey, name) for name in self.walls(check) for storey in self._storeys[check.storey or ""]]
