"""Numbers, traced values, checks and warnings as JSON data."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from zilzal._core import units
from zilzal._core.arrays import Floats, Point
from zilzal._core.clauses import ClauseResult
from zilzal._core.errors import Problem
from zilzal._core.trace import NO_CAPACITY, Check, Traced, steps
from zilzal._core.units import Dimension, Units

Json = dict[str, Any]
RESULTS_FORMAT = 1


class Encoder:
    def __init__(self, file_units: Units) -> None:
        self.units = file_units
        self.size, self._label = cache(file_units.size), cache(file_units.label)

    def head(self) -> Json:
        names = {"force": self.units.force, "length": self.units.length, "stress": self.units.stress}
        return {"format": RESULTS_FORMAT, "units": names | {"steel": self.units.steel}}

    def numbers(self, values: Floats | Point | float | None, dimension: Dimension = units.NUMBER) -> Any:
        # Adding zero turns a negative zero into a plain one.
        if isinstance(values, float):
            return float(values) / self.size(dimension) + 0.0
        return None if values is None else (np.asarray(values) / self.size(dimension) + 0.0).tolist()

    def displacements(self, displacements: Floats) -> Any:
        length = self.size(units.LENGTH)
        return self.numbers(displacements / (length, length, 1.0))

    def value(self, traced: Traced | None) -> float | None:
        return None if traced is None else traced.value / self.size(traced.dimension) + 0.0

    def step(self, traced: Traced) -> Json:
        symbol, value, dimension, meaning, basis, clause, formula, inputs, governs, _ = traced
        size = self.size
        return {
            "symbol": symbol,
            "value": value / size(dimension) + 0.0,
            "unit": self._label(dimension),
            "meaning": meaning,
            "formula": formula or None,
            "inputs": {each.symbol: each.value / size(each.dimension) + 0.0 for each in inputs} if inputs else {},
            "governs": governs or None,
            "clause": clause or None,
            "basis": str(basis),
        }

    def steps(self, results: Iterable[Traced | None]) -> list[Json]:
        return [self.step(each) for each in steps(*results)]

    def check(self, check: Check) -> Json:
        return {
            "id": check.id,
            "title": check.title,
            "subject": check.subject,
            "storey": check.storey,
            "value": self.value(check.value),
            "relation": check.relation or None,
            "limit": self.value(check.limit),
            "unit": self._label(check.value.dimension) if check.value else None,
            "status": str(check.status),
            "clause": check.clause,
            "basis": str(check.basis),
            "note": check.note.render(self.units) if check.note else None,
            "kind": str(check.kind),
            "members": list(check.members),
            "demand_over_capacity": min(check.dc_ratio, NO_CAPACITY) if check.has_demand else None,
        }

    def clauses(self, results: Iterable[ClauseResult]) -> list[Json]:
        return [
            {
                "source": each.source,
                "clause": each.clause.number,
                "title": each.clause.title,
                "status": str(each.coverage),
                "failed": each.failed,
                "checks": list(each.clause.checks),
                "note": each.note.render(self.units) if each.note else None,
            }
            for each in results
        ]

    @staticmethod
    def warning(problem: Problem) -> Json:
        return {"line": problem.line, "key": problem.key, "cause": problem.cause, "remedy": problem.remedy}
