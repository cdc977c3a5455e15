"""Turns what the caller passed into arrays and options, or says why it cannot."""

import itertools
import numbers
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._declarations.slots import Slot
from .threads import usable_cores

NUMPY_NUMBERS = frozenset(np.dtype(code).type for code in "bhilqBHILQefd")
PLAIN = NUMPY_NUMBERS | {bool, float, int, np.ndarray, list, tuple}
# A default time that needs no unit. It is known by its identity.
ZERO = float("0")
# The default of a direction, whose order is x, y, z beside any labels. It too is known so.
Z_AXIS = (0, 0, 1)
_KINDS = {"b": "booleans", "c": "complex numbers", "S": "strings", "U": "strings", "T": "strings"}


class Options(NamedTuple):
    """The keywords that every function shares, but for `out`."""

    errors: str
    workers: int
    check: bool


def read_options(errors: Any, workers: Any, check: Any) -> Options:
    if not isinstance(errors, str) or errors not in ("raise", "nan"):
        raise ValueError(f"errors must be 'raise' or 'nan', not {errors!r}")
    check = read_flag("check", check)
    if read_integer("workers", workers) == 0 or (workers < 0 and workers < -usable_cores()):
        raise ValueError(f"workers must be positive, or -1 for every core, not {workers}")
    return Options(errors, int(workers), check)


def read_flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def read_integer(name: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    return operator.index(value)


def require_real(slot: Slot, dtype: np.dtype[Any]) -> None:
    name = slot.label
    if dtype.kind == "b" and slot.dtype is np.bool_:
        return
    if dtype.kind in "mM":
        raise TypeError(
            f"{name} is {dtype}, whose unit would be lost: divide a time difference by the unit "
            "of time in mu, such as np.timedelta64(1, 's')"
        )
    if dtype.kind not in "fiu":
        raise TypeError(f"{name} must hold real numbers, not {_KINDS.get(dtype.kind, dtype)}")


def require_no_units(name: str, value: Any) -> None:
    if any(getattr(value, mark, None) is not None for mark in ("unit", "units", "dimensionality")):
        raise TypeError(
            f"{name} holds a {type(value).__name__} whose units would be lost: pass one astropy "
            "Quantity, or plain numbers in radians and the units of mu"
        )


def _require_bare_items(name: str, items: Sequence[Any], depth: int = 0) -> None:
    """NumPy would strip the units, masks and labels of a list's items."""
    kinds = set(map(type, items))
    for kind in kinds - PLAIN:
        if hasattr(kind, "__array__") and not issubclass(kind, np.generic):
            raise TypeError(
                f"{name} is a list of {kind.__name__}, whose units, mask or labels would be "
                "lost: join the items into one array first"
            )
        require_no_units(name, next(item for item in items if type(item) is kind))
    if (list in kinds or tuple in kinds) and depth < 64:  # NumPy refuses what is deeper
        for item in items:
            if type(item) in (list, tuple):
                _require_bare_items(name, item, depth + 1)


def as_array(slot: Slot, value: Any) -> NDArray[Any]:
    """An array of reals, which is not copied if it is a large one already."""
    name = slot.label
    if isinstance(value, Sequence) and not isinstance(value, memoryview):
        _require_bare_items(name, value)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array") from error
    if array.dtype.kind == "O":
        for item in array.flat:
            if not isinstance(item, numbers.Real) or isinstance(item, np.timedelta64):
                raise TypeError(f"{name} must hold real numbers, not {type(item).__name__}")
            require_no_units(name, item)
        try:
            return array.astype(np.float64)
        except OverflowError as error:
            raise ValueError(f"{name} is too large for a float") from error
    require_real(slot, array.dtype)
    return array


def row_shape(slot: Slot, shape: tuple[int, ...]) -> tuple[int, ...]:
    """The shape less the axes within one row."""
    rank = len(shape) - len(slot.core)
    if rank < 0 or shape[rank:] != slot.core:
        hint = ": for a vector in the plane, add a zero as its z" if shape[-1:] == (2,) else ""
        raise ValueError(
            f"{slot.label} must have a last axis of length 3, but its shape is {shape}{hint}"
        )
    return shape[:rank]


def broadcast_shape(slots: Sequence[Slot], shapes: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
    distinct = set(map(row_shape, slots, shapes)) - {()}
    if len(distinct) < 2:
        return distinct.pop() if distinct else ()
    # Not by np.broadcast_shapes, which raises alike for a mismatch and for too many rows.
    axes = [set(x) - {1} for x in itertools.zip_longest(*map(reversed, distinct), fillvalue=1)]
    if all(len(lengths) < 2 for lengths in axes):
        return tuple(max(lengths, default=1) for lengths in reversed(axes))
    listed = ", ".join({f"{s.label} {x}": None for s, x in zip(slots, shapes, strict=True) if x})
    vectors = ", last axis of a vector aside" if any(s.core for s in slots) else ""
    last = [s.label for s, x in zip(slots, shapes, strict=True) if row_shape(s, x)]
    last = [x for x in last if x.isidentifier()] or ["orbits"]
    name = next((x for x in last if x in ("t", "dt")), last[0])
    raise ValueError(
        f"the shapes do not broadcast together{vectors}: {listed}. For every combination, give "
        f"each its own axis, as in {name}[:, None]"
    )
