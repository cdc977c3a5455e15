"""Stores results and orbits by their public names, wherever their classes are defined."""

import copyreg
import sys
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def restore(name: str, *fields: Any) -> Any:
    cls = getattr(sys.modules["kepler_ext"], name)
    return cls.__new__(cls, *fields)


def _reduce(x: Any) -> tuple[Any, ...]:
    if isinstance(x, tuple):
        return restore, (type(x).__name__, *x)
    return restore, (type(x).__name__,), x.__getstate__()


def register(cls: Class) -> Class:
    copyreg.pickle(cls, _reduce)
    return cls
