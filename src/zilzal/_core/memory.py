"""What one job works out about a building is remembered while it runs, and no longer."""

import gc
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple

_Arguments = TypeVarTuple("_Arguments")
_Result = TypeVar("_Result")
_memory: ContextVar[dict[Hashable, Any] | None] = ContextVar("memory", default=None)


@contextmanager
def remembering(*, brief: bool = True) -> Iterator[None]:
    """A `brief` job rests the garbage collector too, which would search its many new objects for few cycles."""
    token, resting = _memory.set({}), brief and gc.isenabled()
    if resting:
        gc.disable()
    try:
        yield
    finally:
        _memory.reset(token)
        if resting:
            gc.enable()


def per_study(function: Callable[[*_Arguments], _Result]) -> Callable[[*_Arguments], _Result]:
    """Within `remembering`, equal arguments share one result, which nobody may change."""

    @wraps(function)
    def remembered(*arguments: *_Arguments) -> _Result:
        memory = _memory.get()
        if memory is None:
            return function(*arguments)
        key = (function, arguments)
        if (result := memory.get(key, memory)) is memory:
            result = memory[key] = function(*arguments)
        return result

    return remembered
