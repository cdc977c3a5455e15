"""What every part of `Orbit` rests on."""

from __future__ import annotations

from typing import Any, Self

import numpy as np

from .._call.arguments import PLAIN
from .._call.containers.vectors import Components, components_of
from .._declarations.orbits.fields import Fields
from .._types import Values
from .fields import immutable, lock


@immutable
class Base:
    q: Values
    e: Values
    mu: Values
    inc: Values
    node: Values
    argp: Values
    t_periapsis: Values
    c3: Values
    _fields: Fields
    _state: tuple[Values, Values] | None  # r and v at the epoch, if it was built from them
    _date: Any  # the Time that the clock counts from, or None
    _components: Components | None = None  # of the velocity that it was built from

    def _keep(self, fields: Fields, date: Any, state: tuple[Values, Values] | None = None) -> Self:
        if type(fields.q) is not float:
            lock(fields)
        if date is not None:
            date = np.broadcast_to(date.copy(), np.shape(fields.q))
        vars(self).update(_fields=fields, _date=date, _state=state)
        return self

    def _from_vectors(self, v: Values, r: Values = None) -> Self:
        if type(v) not in PLAIN or (r is not None and type(r) not in PLAIN):
            vars(self).update(_components=components_of(v, r))
        return self

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array of orbits; empty for one."""
        return np.shape(self._fields.q)

    @property
    def ndim(self) -> int:
        """The length of `shape`. By its zero, pandas tells a single orbit from a list."""
        return len(self.shape)
