"""The public calls, and the frozen objects that they return."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from zilzal._building.model import Structure
from zilzal._core import units
from zilzal._core.arrays import Floats, frozen
from zilzal._core.errors import Problem, Source
from zilzal._formats import examples
from zilzal._formats.building_file import reader
from zilzal._formats.curve_table import given_curve, read_curve
from zilzal._formats.files import write_atomically
from zilzal._formats.results.compare import compare_document
from zilzal._formats.results.pushover import performance_document, pushover_document
from zilzal._formats.results.run import run_document
from zilzal._formats.results.wall_models import reductions_document, wall_document
from zilzal._studies import analyse as analyse_study
from zilzal._studies import compare as compare_study
from zilzal._studies.outcome import Outcome
from zilzal._studies.pushover.study import Performance, Pushover, assess_curve, push_over
from zilzal._studies.reductions.study import Reductions, study_reductions
from zilzal._studies.wall import WallStudy, study_wall


@dataclass(frozen=True, eq=False)
class Building:
    """A building that has been read and found sound. Make one with `load` or `from_dict`."""

    name: str
    warnings: tuple[Problem, ...]
    _structure: Structure = field(repr=False)


class _Reported:
    def report(self, path: str | os.PathLike[str], lang: str = "en") -> None:
        """Write the calculation report, as .html, .pdf or .xlsx, in English or Arabic."""
        # Reports need much that nothing else does, so they are loaded only when asked for.
        from zilzal._report.reports import report_bytes

        write_atomically(Path(path), report_bytes(self._subject, Path(path), lang))

    @property
    def _subject(self) -> Any:
        return vars(self).get("_outcome") or vars(self)["_study"]


@dataclass(frozen=True, eq=False)
class Analysis(_Reported):
    """The result of `analyse`, in the building file's units. Arrays run over storeys from the bottom up."""

    verdict: str
    weight: float
    storey_weights: Floats = field(repr=False)
    periods: Floats = field(repr=False)
    forces: Mapping[str, Floats] = field(repr=False)
    displacements: Mapping[str, Floats] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _outcome: Outcome = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal run --json` prints it."""
        return run_document(self._outcome)


@dataclass(frozen=True, eq=False)
class Comparison(_Reported):
    """The result of `compare`: an analysis for each code in the file, by id."""

    codes: Mapping[str, Analysis]
    warnings: tuple[Problem, ...] = field(repr=False)

    @property
    def _subject(self) -> dict[str, Outcome]:
        return {id: each._outcome for id, each in self.codes.items()}

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal compare --json` prints it."""
        return compare_document(self._subject)


@dataclass(frozen=True, eq=False)
class WallModels(_Reported):
    """The result of `wall`: the displacement of the far edge at each floor, by model."""

    models: Mapping[str, Floats] = field(repr=False)
    _study: WallStudy = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal wall --json` prints it."""
        return wall_document(self._study)


@dataclass(frozen=True, eq=False)
class ReducedModels:
    """The result of `reduce`."""

    _study: Reductions = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal reduce --json` prints it."""
        return reductions_document(self._study)


@dataclass(frozen=True, eq=False)
class PerformanceResult(_Reported):
    """The result of `performance`. `curve` holds roof displacement and base shear, in the building file's units."""

    verdict: str
    curve: Floats = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _study: Performance = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal performance --json` prints it."""
        return performance_document(self._study)


@dataclass(frozen=True, eq=False)
class PushoverResult(PerformanceResult):
    """The result of `pushover`, with the reason that the push ended."""

    _study: Pushover = field(repr=False)
    end: str

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal pushover --json` prints it."""
        return pushover_document(self._study)


def load(path: str | os.PathLike[str]) -> Building:
    """Read a building file, YAML or JSON. Raises `InputError` for one that is refused."""
    return _building(reader.read_building(Path(path)))


def from_dict(data: Mapping[str, Any]) -> Building:
    """Make a building from what its file would hold."""
    return _building(reader.building_from(dict(data), Source(), []))


def new(path: str | os.PathLike[str], example: str = examples.STARTER) -> None:
    """Write a commented building file to start from. An existing file is never replaced."""
    examples.write_example(Path(path), example)


def analyse(building: Building, code: str | None = None) -> Analysis:
    """Analyse, design and check under one of the file's codes; the first by default."""
    return _analysis(analyse_study.analyse(_structure_of(building), code))


def compare(building: Building) -> Comparison:
    """Analyse under every code in the file, on one factorisation of the structure."""
    codes = {id: _analysis(outcome) for id, outcome in compare_study.compare(_structure_of(building)).items()}
    warnings = dict.fromkeys(warning for each in codes.values() for warning in each.warnings)
    return Comparison(MappingProxyType(codes), tuple(warnings))


def wall(building: Building, name: str, load: float, mesh: float | None = None) -> WallModels:
    """One wall alone by five models, under `load` per unit height. `mesh` asks for a plain, uniform membrane."""
    structure = _structure_of(building)
    length = structure.units.size(units.LENGTH)
    study = study_wall(
        structure, name, load * structure.units.size(units.PER_LENGTH), None if mesh is None else mesh * length
    )
    return WallModels(
        MappingProxyType({model: frozen(each.displacements / length) for model, each in study.models.items()}), study
    )


def reduce(building: Building, lump: int = 3) -> ReducedModels:
    """Smaller models of the building and its cores, each with its error. `lump` floors are merged up the height."""
    return ReducedModels(study_reductions(_structure_of(building), lump))


def pushover(
    building: Building,
    direction: str | None = None,
    pattern: str = "mode",
    to: float | None = None,
    type: str | None = None,
    code: str | None = None,
) -> PushoverResult:
    """Push the roof to `to` along x, y, -x or -y, and judge the building under the code's earthquake."""
    structure = _structure_of(building)
    target = None if to is None else to * structure.units.size(units.LENGTH)
    study = push_over(structure, direction, pattern, target, type, code)
    return PushoverResult(study.verdict, _curve(study), study.warnings, study, study.history.end.value)


def performance(
    curve: str | os.PathLike[str] | ArrayLike,
    building: Building,
    type: str | None = None,
    direction: str | None = None,
    code: str | None = None,
) -> PerformanceResult:
    """Judge a capacity curve: a CSV or XLSX file, or rows of roof displacement and base shear in the file's units."""
    structure = _structure_of(building)
    if isinstance(curve, str | os.PathLike):
        points, doubts = read_curve(Path(curve), structure.units)
    else:
        points, doubts = given_curve(curve, structure.units)
    study = assess_curve(structure, points, doubts, direction, type, code)
    return PerformanceResult(study.verdict, _curve(study), study.warnings, study)


def convert(source: str | os.PathLike[str], target: str | os.PathLike[str], lang: str = "en") -> tuple[Problem, ...]:
    """Write a building file in the form that the target's extension names. Returns the warnings."""
    from zilzal._report.reports import drawing_bytes

    result = analyse(load(source))
    write_atomically(Path(target), drawing_bytes(result._outcome, Path(target), lang))
    return result.warnings


def _curve(study: Performance) -> Floats:
    return frozen(
        study.demand.curve / np.array([study.building.units.size(each) for each in (units.LENGTH, units.FORCE)])
    )


def _structure_of(building: Building) -> Structure:
    if not isinstance(building, Building):
        raise TypeError(f"expected a Building from zilzal.load(), not {type(building).__name__}")
    return building._structure


def _building(structure: Structure) -> Building:
    return Building(structure.name, structure.warnings, structure)


def _analysis(outcome: Outcome) -> Analysis:
    force, length = (outcome.building.units.size(dimension) for dimension in (units.FORCE, units.LENGTH))
    forces = outcome.action.forces if outcome.action else {}
    return Analysis(
        verdict=outcome.verdict,
        weight=float(outcome.weights.weight.sum() / force),
        storey_weights=frozen(outcome.weights.weight / force),
        periods=outcome.modes.periods if outcome.modes else frozen(np.zeros(0)),
        forces=MappingProxyType({d: frozen(each.design.forces / force) for d, each in forces.items()}),
        displacements=MappingProxyType(
            {name: frozen(case.response.displacements / (length, length, 1)) for name, case in outcome.cases.items()}
        ),
        warnings=outcome.warnings,
        _outcome=outcome,
    )
