"""An array of orbits as a sequence. Indices count positions, whatever labels the fields have."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Self

import numpy as np

from .._call.containers.joining import is_joinable_state, joined
from .._call.containers.kinds import is_instance
from .._declarations.orbits.building import KEPT
from .._declarations.slots import STATE
from .._types import Values
from . import dates
from .base import Base
from .fields import Fields


def _has_label(key: Any) -> bool:
    if isinstance(key, slice):
        return _has_label((key.start, key.stop))
    if isinstance(key, tuple | list):
        return any(map(_has_label, key))
    kind = getattr(getattr(key, "dtype", None), "kind", "i")
    return isinstance(key, str) or kind in "OSUTM"


def positions(key: Any, field: Values) -> Any:
    """A labelled mask must have the orbits' labels. A masked entry selects nothing."""
    if _has_label(key):
        raise (TypeError if hasattr(field, "iloc") or hasattr(field, "dims") else IndexError)(
            f"orbits are indexed by position, not by a label such as {key!r}: use "
            "orbits[table.index.get_loc(label)], or a mask such as orbits[table.index.isin(labels)]"
        )
    if is_instance(key, "pandas", "Series"):
        if key.dtype.kind == "b" and hasattr(field, "iloc") and not key.index.equals(field.index):
            raise ValueError("the labels of the mask and of the orbits differ: align them first")
        return key.to_numpy(bool, na_value=False) if key.dtype.kind == "b" else key.to_numpy()
    if isinstance(key, np.ndarray) and key.dtype.kind == "b" and hasattr(key, "filled"):
        return key.filled(False)
    return key


def selected(x: Values, key: Any, is_vector: bool = False) -> Values:
    if is_vector and any(part is Ellipsis for part in (key if type(key) is tuple else (key,))):
        key = (*key, slice(None)) if type(key) is tuple else (key, slice(None))
    part = (x.iloc if hasattr(x, "iloc") else x)[key]
    return float(part) if type(part) is np.float64 else part


class Collection(Base):
    def __len__(self) -> int:
        if not self.shape:
            raise TypeError("a single orbit has no length, and takes no index")
        return self.shape[0]

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Self]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, key: Any) -> Self:
        len(self)  # refuses a single orbit
        key = positions(key, self._fields.q)
        fields = Fields._make(selected(x, key) for x in self._fields)
        state = self._state and (
            selected(self._state[0], key, True),
            selected(self._state[1], key, True),
        )
        date = None if self._date is None else self._date[key]
        part = type(self).__new__(type(self))._keep(fields, date, state)
        vars(part).update(_components=self._components)
        return part

    @classmethod
    def concatenate(cls, orbits: Iterable[Self]) -> Self:
        """Return one array of orbits from several, each single or an array, in the order given.

        Units are converted to the first one's, and labels are kept. Each keeps its own epoch.
        Either all were built with a Time, on one clock, or none was.

        Examples
        --------
        >>> kx.Orbit.concatenate([kx.Orbit([1, 2], 0.5, mu=1), kx.Orbit(3, 2, mu=1)]).q
        array([1., 2., 3.])
        """
        parts = list(orbits)
        if not all(isinstance(x, Base) for x in parts):
            raise TypeError("concatenate takes a sequence of Orbit objects")
        if not parts:
            raise ValueError("concatenate needs at least one orbit")
        date = dates.joined([x._date for x in parts])
        by_field = zip(KEPT, zip(*(x._fields for x in parts), strict=True), strict=True)
        fields = Fields._make(joined(slot, x) for slot, x in by_field)
        # The fields alone serve as well, but do not give a state back bit for bit.
        states = [x._state for x in parts if x._state and is_joinable_state(x._state[0])]
        state = None
        if len(states) == len(parts):
            r, v = map(joined, STATE, zip(*states, strict=True))
            state = r, v
        whole = cls.__new__(cls)._keep(fields, date, state)
        vars(whole).update(_components=next(filter(None, (x._components for x in parts)), None))
        return whole
