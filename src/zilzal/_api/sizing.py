"""The public call that sizes walls, and its result."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from zilzal._api.calls import _structure_of
from zilzal._api.results import Building, Reported
from zilzal._building.model import BuildingModel
from zilzal._core.errors import InputError, Problem, Source
from zilzal._core.text import message
from zilzal._formats import exchange
from zilzal._formats.building_file import reader
from zilzal._formats.building_file.revise import revised_tree
from zilzal._formats.files import check_target, newline_of, path_meant, read_bytes
from zilzal._formats.replacing import write_keeping
from zilzal._formats.results.sizing import sizing_document
from zilzal._studies.analyse import analyse
from zilzal._studies.result import AnalysisResult
from zilzal._studies.sizing.study import Sized, size_walls
from zilzal._studies.sizing.trials import code_of


@dataclass(frozen=True, eq=False)
class Sizing(Reported):
    """The result of `size`: the cheapest design found with which no check fails, or else the nearest miss.

    `passes` says only that no check fails. `verdict` also says whether every check was made.
    """

    passes: bool
    warnings: tuple[Problem, ...] = field(repr=False)
    _tree: dict[str, Any] = field(repr=False)
    _study: Sized = field(repr=False)

    @property
    def verdict(self) -> str:
        """'pass'; 'incomplete' if no check fails but some were not made; or 'fail' if no design was found."""
        return self._study.verdict

    @property
    def _subject(self) -> AnalysisResult:
        return self._study.result

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal size --json` prints it."""
        return sizing_document(self._study)

    def write(self, path: str | os.PathLike[str]) -> Path | None:
        """Write the sized building as .yaml or .json. One that fails is refused, and so is its own file's name.

        Another file of that name is kept, and the path of its copy returned.
        """
        path = path_meant(path)
        drawn = self._study.drawn.building.drawing
        code = code_of(self._study.drawn)
        text = exchange.revised_text(drawn.original, self._tree, writable(drawn, path))
        if not self.passes or analyse(reader.building_in(text, str(path), []), code).verdict == "fail":
            cause = message("It is not written, because no design passes.")
            raise InputError(Problem(cause, message("Mend what blocks, or widen the limits."), file=str(path)))
        if drawn.source.file:
            with suppress(InputError):  # it may have gone since it was read
                text = text.replace("\n", newline_of(read_bytes(Path(drawn.source.file))))
        return write_keeping(path, text.encode())


def size(building: Building, code: str | None = None) -> Sizing:
    """Search for the cheapest walls that pass under one of the file's codes; the first by default."""
    drawn = _structure_of(building)
    trees = []

    def reread(sized: BuildingModel) -> BuildingModel:
        return reader.building_from(revised_tree(drawn, sized), Source(), [])

    def written(sized: BuildingModel) -> BuildingModel:
        trees.append(revised_tree(drawn, sized))
        return reader.building_in(
            exchange.revised_text(drawn.original, trees[0], ".yaml"), None, list(drawn.original.notices)
        )

    study = size_walls(drawn, code, reread, written)
    return Sizing(study.blocking is None, study.drawn.warnings, trees[0], study)


def writable(drawn: BuildingModel, path: Path, known: Iterable[str] = exchange.OWN) -> str:
    """The extension of a path to which a result may go."""
    suffix = exchange.suffix_of(path, known)
    check_target(path, drawn.source.file)
    return suffix
