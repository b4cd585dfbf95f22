"""Which columns hold the displacement and the shear, and in which units."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from zilzal._core.errors import InputError, refuse
from zilzal._core.text import message
from zilzal._core.unit_names import in_symbols
from zilzal._core.units import FORCE, LENGTH, Dimension, parse_unit
from zilzal._formats.building_file.values import shown

HOW = "Give two columns, roof displacement and base shear, headed as in 'Displacement (mm), Base shear (kN)'."
_HEADINGS = (
    re.compile(r"displ|disp\b|roof|deflec|^[duδΔ][xy]?\b|[إا]زاحة|انتقال", re.IGNORECASE),
    re.compile(r"shear|(?<!-)force|reaction|^[vf]b?[xy]?\b|قص|قوة", re.IGNORECASE),
)
_LOAD = re.compile(r"\bload\b(?! *(?:case|step|factor|pattern))|حمولة", re.IGNORECASE)  # where no shear is named
_RATIO = re.compile(r"%|ratio|coefficient|نسب|/\s*[HW]\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]?")
# What follows one of these words is a unit, as in "shear in kN", where "in" is no inch.
_BEFORE_A_UNIT = re.compile(r"\bin\s+(?=\w)|\bبوا?حدة\s+|\bبـ?ال|\bبـ\s*", re.IGNORECASE)
_FACTOR = re.compile(
    r"(?<![\w.])[x×*]? ?10(?:0+|\^? ?-?[1-9])\b|\b1e[+-]?\d|thousand|million|hundred|[أآا]لا?ف|مليون"
    r"|[x×*] ?10\b|(?<![\w.])(?:10|0\.0*1) ?(?:k?n|tf?|kgf?|[cm]?m)\b"
)
# Where a value was taken, in words that could be read as its unit. CM is the centre of mass.
_PLACE = re.compile(
    r"(?:\bat|[=@]|عند) *\+?\d[\d.]* *(?:m|ft|م)\b|\b(?:at|of) (?:the )?(?-i:CM)\b|\bdir\w* N\b|\bN[-/]S\b",
    re.IGNORECASE,
)
_QUALIFIERS = ("roof", "top", "base", "monitored", "lateral", "total")
_LAST_NAME = re.compile(
    r".*(?:displacement|displ?|deflection|shear|force|reaction|load|زاحة|انتقال|قا?ص|قوة)(?:s|ing|ات|ي?ة)?",
    re.IGNORECASE,
)
# Words that say where or which way a value was taken, and so are no unknown unit.
_DESCRIPTION = re.compile(
    r"\b(?:(?:node|joint|point|storey|story|floor|level|step|case|mode|(?:ال)?(?:عقدة|طابق))\s*\d*|[a-z]*[xyz]|[uf]\d"
    r"|the|at|of|roof|top|base|total|abs|push\w*|direction|dir|axis|global|control|monitored|cent(?:re|er)|mass"
    r"|lateral|horizontal|longitudinal|transverse|positive|negative|left|right|north|south|east|west|along|in|for"
    r"|max|maximum|min|minimum|sum|average|values?|measured|test|building|[duvfpδ]b?|(?:بال|ال)?(?:اتجاه|قاعدي[ةه]?|كلي[ةه]?)"
    r"|في|عند|وفق|(?:لل|ال)?(?:مبنى|بناء|قمة|جانبي[ةه]?|[أا]فقي[ةه]|[أا]عظمي[ةه]?|علوي[ةه]?)"
    r"|(?:ال)?(?:اتجاه|محور|سطح|سقف|قاعدة|طولي|عرضي|[أا]فقي|[أا]خير))\b|[+-]",
    re.IGNORECASE,
)
_UNITS_TITLE = re.compile(r"unit|واحد|وحد", re.IGNORECASE)
_OTHER_UNITS = ("c", "f", "s", "rad", "deg")  # a program's title may list those of temperature and time too


class Row(NamedTuple):
    line: int
    cells: list[str]


def headed_columns(row: Row) -> list[int] | None:
    found = [[i for i, cell in enumerate(row.cells) if pattern.search(cell)] for pattern in _HEADINGS]
    found[1] = found[1] or [i for i, cell in enumerate(row.cells) if _LOAD.search(cell)]
    found[0] = [index for index in found[0] if index not in found[1]]
    if not all(found):
        return None
    if max(map(len, found)) > 1:
        raise refuse(
            message("Several columns could be the displacement or the shear."),
            message("Keep one of each."),
            line=row.line,
        )
    return [each[0] for each in found]


def grouped_words(words: Sequence[str]) -> list[str]:
    """The headings that single words make, as `Base shear kN`."""
    headings: list[str] = []
    previous = ""
    for word in filter(None, (word.lstrip("#") for word in words)):
        if headings and (previous.casefold() in _QUALIFIERS or _size(word, LENGTH) or _size(word, FORCE)):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
        previous = word
    return headings


def unit_size(titles: Sequence[Row], head: Sequence[Row], column: int, dimension: Dimension) -> float | None:
    """A unit stands in the heading, alone in a row under it, or in a title. None if the table names none."""
    cells = [(row, _PLACE.sub(" ", row.cells[column])) for row in head if column < len(row.cells)]
    for row, cell in cells:
        if _RATIO.search(cell):
            raise refuse(message("The column '{name}' holds ratios.", name=shown(cell)), message(HOW), line=row.line)
        if _FACTOR.search(_DESCRIPTION.sub(_without_number, cell).casefold()):
            raise _unknown(cell, dimension, row)
    unknown = []
    for row, cell in cells:
        name, marked = _parts(cell)
        if row is not head[0] and name:
            marked.append(name)
        sizes = (_size(written, dimension) or _size(_DESCRIPTION.sub(" ", written), dimension) for written in marked)
        if size := _only_one(sizes, cell, row):
            return size
        unknown += [_unknown(written, dimension, row) for written in marked if _may_be_a_unit(written)]
        if row is head[0] and (size := _among_words(name, dimension, row)):
            return size
    if unknown:
        raise unknown[0]
    if size := _in_titles(titles, dimension) or _paired([row for row in titles if row not in head], dimension):
        return size
    return _in_last_words(*cells[0], column, dimension) if cells else None


def _only_one(sizes: Iterable[float | None], heading: str, row: Row) -> float | None:
    found = set(filter(None, sizes))
    if len(found) > 1:
        cause = message("The heading '{name}' names more than one unit.", name=shown(heading))
        raise refuse(cause, message(HOW), line=row.line)
    return found.pop() if found else None


def _in_last_words(row: Row, heading: str, column: int, dimension: Dimension) -> float | None:
    """What follows the name of the quantity is taken for its unit, unless another heading has the same word."""
    name = _parts(heading)[0].replace("_", " ")
    if named := _LAST_NAME.match(name):
        others = {word for index, cell in enumerate(row.cells) if index != column for word in _words(cell)}
        words = _DESCRIPTION.sub(" ", name[named.end() :]).split()
        suspects = [word for word in words if _may_be_a_unit(word) and not others.issuperset(_words(word))]
    else:
        suspects = [name] if parse_unit(name) else []
    written = " ".join(suspects)
    size = _size(written, dimension)  # as in ShearKN
    if written and not size:
        raise _unknown(written, dimension, row)
    return size


def _may_be_a_unit(written: str) -> bool:
    return any(letter.isalpha() for letter in _DESCRIPTION.sub("", written))


def _without_number(description: re.Match[str]) -> str:
    """The 100 of `node 100` is no factor."""
    return "" if description[0][-1].isdigit() else description[0]


def _parts(cell: str) -> tuple[str, list[str]]:
    """The column's name, and the parts of the heading that stand where a unit would."""
    name, *marked = _BEFORE_A_UNIT.split(_BRACKETS.sub(" ", cell))
    marked += [_BEFORE_A_UNIT.sub("", inner) for inner in _BRACKETS.findall(cell)]
    name, *after_commas = re.split("[,،;:]", name)
    pieces = (piece.strip() for part in marked for piece in re.split("[,،;]", part))
    return " ".join([name, *after_commas]).strip(), [piece for piece in pieces if piece]


def _size(written: str, dimension: Dimension) -> float | None:
    """Programs that write `ton` mean the metric one."""
    unit = parse_unit(re.sub(r"(?<!metric )\btons?\b", "tf", written.strip(" ."), flags=re.IGNORECASE))
    return unit.size if unit and unit.powers == dimension.powers else None


def _words(text: str) -> Iterator[str]:
    return (word for word in re.split(r"[\W_]+", in_symbols(text)) if word)


def _among_words(name: str, dimension: Dimension, row: Row) -> float | None:
    """As in `disp_mm`, or `Shear kN`."""
    words = list(_words(name))
    for word, following in itertools.pairwise(words):
        if _size(word, dimension) and (parse_unit(following) or following == "s"):  # as in kN/m
            raise _unknown(name, dimension, row)
    return _only_one((_size(word, dimension) for word in words), name, row)


def _in_titles(titles: Sequence[Row], dimension: Dimension) -> float | None:
    lines = [(row, line) for row in titles if _UNITS_TITLE.search(line := " ".join(row.cells))]
    for _, line in lines:
        for word in _words(_BEFORE_A_UNIT.sub("", line) if " in " in line and ":" not in line else line):
            if size := _size(word, dimension):
                return size
    for row, line in lines:
        for word in _words(line.partition(":")[2]):
            if not (_size(word, LENGTH) or _size(word, FORCE) or word in _OTHER_UNITS):
                raise _unknown(word, dimension, row)
    return None


def _paired(titles: Sequence[Row], dimension: Dimension) -> float | None:
    """A force and then a length, as in `Pushover (kN, mm)`."""
    for row in titles:
        words = _words(_BEFORE_A_UNIT.sub("", " ".join(row.cells)))
        for force, length in itertools.pairwise(word for word in words if word != "and"):
            if _size(force, FORCE) and _size(length, LENGTH):
                return _size(length if dimension is LENGTH else force, dimension)
    return None


def _unknown(written: str, dimension: Dimension, row: Row) -> InputError:
    cause = message("'{unit}' is not a unit of {kind}.", unit=shown(written), kind=message(dimension.name))
    return refuse(cause, message(HOW), line=row.line)
