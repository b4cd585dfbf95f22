"""Which layers hold which part of the structure."""

import fnmatch
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from zilzal._core.errors import Problem, refuse
from zilzal._core.text import Text, message, series, suggest
from zilzal._formats.building_file.values import shown

ROLES = ("slab", "openings", "walls", "columns", "beams")
NAME_THEM = "Name the layers yourself, as in --layer walls=A-WALL*."
_XREF = re.compile(r".*(?:\$\d+\$|\|)")
_LETTERS = str.maketrans("أإآةى", "اااهي", "ـ")
# In order: SLAB-OPENINGS holds openings, and SLAB-BEAMS holds beams.
_GUESSES = {
    "openings": re.compile(r"\b(?:open|opng|void|holes?\b|shaft)|فتح|منور|مناور"),
    "beams": re.compile(r"beam|girder|spandrel|\b(?:cb|bm)\b|جائز|جوائز|جيزان|كمر|جسر|جسور"),
    "columns": re.compile(r"column|pillar|\bcols?\b|عمود|اعمده|عامود|عواميد"),
    "walls": re.compile(r"wall|\b(?:sw|cores?)\b|جدار|جدران|حائط|حوائط|حيطان|نواه"),
    "slab": re.compile(r"slab|\bdeck\b|^(?:s )?floors?$|بلاطه|بلاطات|سقف"),
}
_NOT_STRUCTURE = re.compile(
    r"text|hatch|grid|rebar|reinf|\b(?:txt|dim|ann|note|tag|iden|name|label|patt|axis|axes|bars?\b|rft|foot|found|fndn"
    r"|stem|door|window|glaz|curtain|finish|brick|masonry|partition|prtn|demo|detail|section|schedule)"
    r"|نصوص|كتاب|ابعاد|محاور|تسليح|تهشير|اساسات|قواعد|ابواب|نوافذ|بلوك|قواطع|اسماء"
)


def _words(layer: str) -> str:
    plain = unicodedata.normalize("NFKC", _bare(layer)[:255]).casefold().translate(_LETTERS)
    return " ".join(re.findall(r"[^\W\d_]+", "".join(c for c in plain if not unicodedata.combining(c))))


def _bare(layer: str) -> str:
    return layer[prefix.end() :] if (prefix := _XREF.match(layer)) else layer


def _guess(layer: str) -> str | None:
    words = _words(layer)
    found = [role for role, pattern in _GUESSES.items() if pattern.search(words)]
    if not found or _NOT_STRUCTURE.search(words):
        return None
    doors = found[0] == "openings" and "slab" not in found and (len(found) > 1 or words.startswith("a "))
    return None if doors else found[0]


def _matching(pattern: str, layers: Sequence[str]) -> list[str]:
    wanted = pattern.strip().casefold()
    names = {layer: (layer.casefold(), _bare(layer).casefold()) for layer in layers}
    exact = [layer for layer in layers if wanted in names[layer]]
    return exact or [layer for layer in layers if any(fnmatch.fnmatchcase(name, wanted) for name in names[layer])]


def listed(layers: Iterable[str]) -> str:
    names = list(dict.fromkeys(shown(_bare(layer)) for layer in layers))
    return ", ".join(names[:40]) + ", ..." * (len(names) > 40) or "-"


def assign_roles(layers: Sequence[str], hidden: set[str], named: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """The role of each layer that is taken."""
    roles: dict[str, str] = {}
    for written, patterns in named.items():
        if (role := written.casefold()) not in ROLES:
            raise refuse(
                message("'{name}' is not a role that a layer can have.", name=written), suggest(written, ROLES)
            )
        for pattern in patterns:
            if not (found := _matching(pattern, layers)):
                cause = message("No layer with anything on it matches '{name}'.", name=pattern)
                raise refuse(cause, suggest(pattern, dict.fromkeys(map(_bare, layers))))
            for layer in found:
                if roles.setdefault(layer, role) != role:
                    raise refuse(message("Layer {layer} is given two roles.", layer=layer), message("Remove one."))
    guesses = {layer: _guess(layer) for layer in layers if layer not in roles and layer not in hidden}
    for role in set(ROLES) - {written.casefold() for written in named}:
        found = [layer for layer, guess in guesses.items() if guess == role]
        # Beside the engineer's S-WALL, the architect's A-WALL holds partitions.
        if any(_words(layer).startswith("s ") for layer in found):
            found = [layer for layer in found if not _words(layer).startswith("a ")]
        roles |= dict.fromkeys(found, role)
    return roles


def layer_notice(layers: Sequence[str], roles: Mapping[str, str]) -> Problem:
    taken: list[Text] = [
        message("{title}: {subject}", title=role, subject=listed(layer for layer in layers if roles.get(layer) == role))
        for role in ROLES
        if role in roles.values()
    ]
    ignored = listed(layer for layer in layers if layer not in roles)
    cause = message("Layers taken: {taken}. Layers ignored: {ignored}.", taken=series(taken), ignored=ignored)
    return Problem(cause, message("If that is wrong, name them, as in --layer walls=A-WALL*."))
