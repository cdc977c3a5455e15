"""Stores results and orbits by their public names, wherever their classes are defined."""

import copyreg
from typing import Any

_CLASSES: dict[str, Any] = {}


def restore(name: str, *fields: Any) -> Any:
    cls = _CLASSES[name]
    return cls.__new__(cls, *fields)


def _reduce(x: Any) -> tuple[Any, ...]:
    if isinstance(x, tuple):
        return restore, (type(x).__name__, *x)
    return restore, (type(x).__name__,), x.__getstate__()


def register(cls: type) -> None:
    _CLASSES[cls.__name__] = cls
    copyreg.pickle(cls, _reduce)
