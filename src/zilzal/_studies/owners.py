"""From a check, which may name a pier, a coupling beam or a whole core, to the walls that were analysed."""

from collections import defaultdict

from zilzal._core.trace import Check
from zilzal._studies.result import AnalysisResult

Cell = tuple[int, str]  # a storey, and a member's name


class Owners:
    def __init__(self, result: AnalysisResult) -> None:
        self._walls = {
            (storey.name, member.name): wall.name
            for storey in result.building.storeys
            for wall in storey.plan.walls
            for member in (wall, *wall.drawn)
        }
        self._storeys = defaultdict(list)
        for index, storey in enumerate(result.building.storeys):
            self._storeys[storey.name].append(index)

    def walls(self, check: Check) -> list[str]:
        places = ((check.storey or "", name) for name in check.members)
        return list(dict.fromkeys(self._walls[place] for place in places if place in self._walls))

    def cells(self, check: Check) -> list[Cell]:
        return [(storey, name) for name in self.walls(check) for storey in self._storeys[check.storey or ""]]
