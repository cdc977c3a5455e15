"""An array of orbits as a sequence. Indices count positions, whatever labels the fields have."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from .._call.containers.kinds import is_instance
from .._types import Values
from .base import Base
from .fields import Fields


def positions(key: Any, field: Values) -> Any:
    """A labelled mask must have the orbits' labels. A masked entry selects nothing."""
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
        return type(self).__new__(type(self))._keep(fields, date, state)
