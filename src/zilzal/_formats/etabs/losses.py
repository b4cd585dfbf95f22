"""Counts what an ETABS model has and a building file cannot hold."""

from zilzal._core.errors import Problem
from zilzal._core.text import Text, message

STIFFER = message("The building here is stiffer, with shorter periods.")
SOFTER = message("The building here is more flexible, with longer periods, and other members take more.")
NO_EFFECT = message("Weights and periods do not depend on it.")
CHECK = message("Compare the periods with those of ETABS.")
_EXAMPLES = 5


class Losses:
    def __init__(self) -> None:
        self._found: dict[tuple[Text, Text], list[tuple[str, int | None]]] = {}

    def add(self, what: Text, effect: Text, name: str, line: int | None = None) -> None:
        self._found.setdefault((what, effect), []).append((name, line))

    def notices(self, file: str) -> list[Problem]:
        notices = []
        for (what, effect), items in self._found.items():
            names = list(dict.fromkeys(name for name, _ in items))
            listed = ", ".join(names[:_EXAMPLES]) + f" (+{len(names) - _EXAMPLES})" * (len(names) > _EXAMPLES)
            cause = message("{what}: {count} ({names}).", what=what, count=len(items), names=listed)
            notices.append(Problem(cause, effect, line=items[0][1], file=file))
        return notices
