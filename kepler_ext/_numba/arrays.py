"""What the generated functions call, to read their arguments inside numba."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import overload, register_jitable

NOT_A_VECTOR = "a vector must have a last axis of length 3"


def vector(x: Any) -> Any:
    if len(x) != 3:
        raise ValueError(NOT_A_VECTOR)
    return np.float64(x[0]), np.float64(x[1]), np.float64(x[2])


def vector_rows(x: Any) -> Any:
    if x.shape[-1] != 3:
        raise ValueError(NOT_A_VECTOR)
    return x.shape[:-1]


def spread(x: Any, shape: Any) -> Any:
    return np.ascontiguousarray(np.asarray(np.broadcast_to(x, shape), np.float64))


def overlap(x: Any, y: Any) -> Any:
    """For contiguous arrays."""
    a, b = np.intp(x.ctypes.data), np.intp(y.ctypes.data)
    return a < b + y.nbytes and b < a + x.nbytes


def safe_beside(x: Any, target: Any) -> Any:
    """A kernel may overwrite an input row for row, but not otherwise."""
    same = x.ctypes.data == target.ctypes.data and x.size == target.size
    return np.copy(x) if overlap(x, target) and not same else x


def stacked(items: Any) -> Any:
    array = np.empty((len(items),) + items[0].shape)  # noqa: RUF005, as numba cannot unpack here
    for i, item in enumerate(items):
        if item.shape != items[0].shape:
            raise ValueError("an argument is not a rectangular array")
        array[i] = item
    return array


def as_array(x: Any) -> Any:
    """np.asarray, which in numba takes no mixed tuple."""
    return np.asarray(x)


def _as_array(x: Any) -> Any:
    if isinstance(x, types.BaseTuple):
        nested = not isinstance(x[0], types.Number | types.Boolean)
        item = "as_array(x[{}]).astype(np.float64)" if nested else "np.float64(x[{}])"
        items = ", ".join(item.format(i) for i in range(len(x)))
        return eval(f"lambda x: {'stacked' if nested else 'np.array'}([{items}])")
    if isinstance(x, types.List | types.ListType):
        if isinstance(x.dtype, types.Number | types.Boolean):
            return lambda x: np.array([np.float64(item) for item in x])
        return lambda x: stacked([as_array(item).astype(np.float64) for item in x])
    return lambda x: np.asarray(x)


def register() -> None:
    for function in (vector, vector_rows, spread, overlap, safe_beside, stacked):
        register_jitable(function)
    overload(as_array, strict=False)(_as_array)
