"""An array of orbits as a sequence. Indices count positions, whatever labels the fields have."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from .._call.containers.handling import has_labels, has_only_tables, positions, selected
from .._call.containers.joining import joined
from .._declarations.orbits.fields import KEPT, Fields
from .._declarations.slots import STATE
from . import dates
from .base import Base

Whole = TypeVar("Whole", bound="Collection")  # as Built, in constructors.py


class Collection(Base):
    def __len__(self) -> int:
        if not self.shape:
            raise TypeError("a single orbit has no length, and takes no index")
        return self.shape[0]

    def __bool__(self) -> bool:
        return True

    def __iter__(self: Whole) -> Iterator[Whole]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self: Whole, key: Any) -> Whole:
        len(self)  # refuses a single orbit
        key = positions(key, self._fields.q)
        fields = Fields._make(selected(x, key) for x in self._fields)
        state = None
        # A table of vectors cannot gain an axis. The fields alone then serve.
        if self._state and not (has_only_tables(fields.q) and fields.q.ndim == 2):
            state = selected(self._state[0], key, True), selected(self._state[1], key, True)
        date = None if self._date is None else self._date[key]
        part = type(self).__new__(type(self))._keep(fields, date, state)
        vars(part).update(_components=self._components)
        return part

    @classmethod
    def concatenate(cls: type[Whole], orbits: Iterable[Whole]) -> Whole:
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
        # The fields alone serve as well, but do not give a state back bit for bit. A labelled state
        # may list its components in an order of its own.
        states = [x._state for x in parts if x._state and not has_labels(x._state[0])]
        state = None
        if len(states) == len(parts):
            r, v = map(joined, STATE, zip(*states, strict=True))
            state = r, v
        whole = cls.__new__(cls)._keep(fields, date, state)
        vars(whole).update(_components=next(filter(None, (x._components for x in parts)), None))
        return whole
