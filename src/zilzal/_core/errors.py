"""Refused input and warnings, each tied to the line of the file that it concerns."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from zilzal._core.languages import LANGUAGES
from zilzal._core.text import Text, message, printable, suggest
from zilzal._core.units import SI, Units

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True, slots=True)
class Problem:
    """A fault or a warning about the input: where it is, its cause, and what to do."""

    _cause: Text
    _remedy: Text
    _path: KeyPath = ()
    line: int | None = None
    file: str | None = None
    _units: Units = SI

    @property
    def cause(self) -> str:
        return self._cause.render(self._units)

    @property
    def remedy(self) -> str:
        return self._remedy.render(self._units)

    @property
    def key(self) -> str:
        """Such as `plans.typical.walls.W1.thickness` or `storeys[0].height`."""
        return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in self._path)[1:]

    def _under(self, *path: str | int) -> "Problem":
        return replace(self, _path=(*path, *self._path))

    def __str__(self) -> str:
        place = [self.file, self.line and str(message("line {number}", number=self.line)), self.key]
        heading = ", ".join(part for part in place if part)
        return printable(f"{heading}: " * bool(heading) + f"{self.cause} {self.remedy}")


class InputError(ValueError):
    """Input that Zilzal refuses. `problems` lists every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse(cause: Text, remedy: Text, path: KeyPath = (), line: int | None = None) -> InputError:
    return InputError(Problem(cause, remedy, path, line))


@contextmanager
def inside(*path: str | int) -> Iterator[None]:
    """Problems raised here lie within this key."""
    try:
        yield
    except InputError as error:
        raise InputError(*(problem._under(*path) for problem in error.problems)) from None


def folded(path: KeyPath) -> KeyPath:
    return tuple(part.casefold() if isinstance(part, str) else part for part in path)


@dataclass(frozen=True, slots=True)
class Source:
    """The file that a building came from. `lines` is keyed by case-folded paths."""

    file: str | None = None
    lines: Mapping[KeyPath, int] = field(default_factory=dict, repr=False)
    units: Units = SI

    def locate(self, problem: Problem) -> Problem:
        """Give a problem the line of its key, or of the nearest key that holds it."""
        path = folded(problem._path)
        found = (self.lines.get(path[:depth]) for depth in range(len(path), -1, -1))
        line = problem.line or next(filter(None, found), None)
        return replace(problem, file=problem.file or self.file, line=line, _units=self.units)

    @contextmanager
    def locating(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            located = [problem if problem.file else self.locate(problem) for problem in error.problems]
            raise InputError(*dict.fromkeys(located)) from None


def unknown_language(name: str) -> InputError:
    return refuse(message("There is no language '{name}'.", name=name), suggest(name, LANGUAGES))
