"""The `out` keyword."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._declarations.slots import Slot
from .operands import arrays_overlap

_HOLDERS = {np.float64: "fc", np.int64: "ifc", np.bool_: "biufc"}  # NumPy's "same_kind" casts


def _require_target(slot: Slot, x: Any) -> None:
    if type(x) not in (np.ndarray, np.memmap):
        raise TypeError(f"out for {slot.name} must be a plain ndarray, not {type(x).__name__}")
    if x.dtype.kind not in _HOLDERS[slot.dtype]:
        raise TypeError(f"out for {slot.name} is {x.dtype}, which cannot hold the result")
    if not x.flags.writeable:
        raise ValueError(f"out for {slot.name} is read-only")


def _widened(shape: tuple[int, ...], slot: Slot, x: NDArray[Any]) -> tuple[int, ...]:
    """As in NumPy, the inputs broadcast to `out`, but not the other way."""
    rows = x.shape[: max(x.ndim - len(slot.core), 0)]
    if rows == shape or len(rows) < len(shape):
        return shape
    fits = all(n in (1, m) for n, m in zip(shape[::-1], rows[::-1], strict=False))
    return rows if fits else shape


def read_out(
    slots: Sequence[Slot], out: Any, shape: tuple[int, ...]
) -> tuple[tuple[NDArray[Any] | None, ...], tuple[int, ...]]:
    """An array or None for each result, and the shape of their rows."""
    given = out if isinstance(out, tuple) else (out,)
    if len(given) != len(slots):
        names = ", ".join(slot.name for slot in slots)
        raise TypeError(f"out must be a tuple with an array or None for each of: {names}")
    seen: list[tuple[Slot, NDArray[Any]]] = []
    for slot, x in zip(slots, given, strict=True):
        if x is None:
            continue
        _require_target(slot, x)
        shape = shape if seen else _widened(shape, slot, x)
        if x.shape != shape + slot.core:
            raise ValueError(f"out for {slot.name} has shape {x.shape}, not {shape + slot.core}")
        for other, y in seen:
            if arrays_overlap(x, y):
                raise ValueError(f"out for {other.name} and for {slot.name} overlap")
        seen.append((slot, x))
    return tuple(given), shape
