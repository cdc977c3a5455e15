"""How an Orbit's fields are kept from change."""

from typing import Any, NoReturn, TypeVar, dataclass_transform

import numpy as np

from .._call.containers.handling import guarded
from .._declarations.orbits.fields import Fields
from .._types import Values
from . import dates

Class = TypeVar("Class", bound=type)


def lock(values: tuple[Values, ...]) -> None:
    for x in values:
        if isinstance(x, np.ndarray):
            x.flags.writeable = False


def _refuse(self: Any, name: str, value: Any = None) -> NoReturn:
    raise AttributeError("an Orbit is immutable: build a new one")


def _t_periapsis(orbit: Any) -> Values:
    t = orbit._fields.t_periapsis
    return guarded(t) if orbit._date is None else dates.to_date(orbit._date, t)


def _field(index: int) -> property:
    if Fields._fields[index] == "t_periapsis":
        return property(_t_periapsis)
    return property(lambda self: guarded(self._fields[index]))


@dataclass_transform(eq_default=False, frozen_default=True)
def immutable(cls: Class) -> Class:
    """Makes the annotated fields read-only, for type checkers too."""
    members: dict[str, Any] = {"__setattr__": _refuse, "__delattr__": _refuse}
    for index, name in enumerate(Fields._fields):
        if name in cls.__annotations__:
            members[name] = _field(index)
    for name, member in members.items():
        setattr(cls, name, member)
    return cls
