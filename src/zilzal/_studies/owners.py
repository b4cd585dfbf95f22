"""From a check, which may name a pier, a coupling beam or a whole core, to the walls that were drawn."""

from collections import defaultdict

from zilzal._core.trace import Check
from zilzal._studies.result import AnalysisResult

Cell = tuple[int, str]  # a storey, and a member's name


class Owners:
    def __init__(self, result: AnalysisResult) -> None:
        self._walls = {wall.name for plan in result.building.plans for wall in plan.walls}
        self._storeys = defaultdict(list)
        for index, storey in enumerate(result.building.storeys):
            self._storeys[storey.name].append(index)

    def walls(self, check: Check) -> list[str]:
        members = check.members or ((check.subject,) if check.id == "transfer" else ())  # until it names its member
        return [name for name in members if name in self._walls]

    def cells(self, check: Check) -> list[Cell]:
        return [(storey, name) for name in self.walls(check) for storey in self._storeys[check.storey or ""]]
