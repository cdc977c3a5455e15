"""What the generated functions call, to read their arguments inside numba."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import overload, register_jitable

NOT_A_VECTOR = "a vector must have a last axis of length 3: in the plane, add a zero as its z"


def vector(x: Any) -> Any:
    if len(x) != 3:
        raise ValueError(NOT_A_VECTOR)
    return np.float64(x[0]), np.float64(x[1]), np.float64(x[2])


def vector_rows(x: Any) -> Any:
    if x.shape[-1] != 3:
        raise ValueError(NOT_A_VECTOR)
    return x.shape[:-1]


def assign(target: Any, source: Any) -> None:
    """numba takes seconds to compile ``target[...] = source``."""
    for k, x in enumerate(source.flat):
        target.flat[k] = x


def stacked(items: Any) -> Any:
    array = np.empty((len(items),) + items[0].shape)  # noqa: RUF005, as numba cannot unpack here
    for i, item in enumerate(items):
        if item.shape != items[0].shape:
            raise ValueError("an argument is not a rectangular array")
        assign(array[i], item)
    return array


def _of_sequence(x: Any) -> Any:
    """In numba, np.asarray takes no mixed tuple."""
    if isinstance(x, types.BaseTuple):
        nested = not isinstance(x[0], types.Number | types.Boolean | types.Optional)
        item = "floats(x[{}])" if nested else "np.float64(x[{}])"
        items = ", ".join(item.format(i) for i in range(len(x)))
        return eval(f"lambda x: {'stacked' if nested else 'np.array'}([{items}])")
    if isinstance(x.dtype, types.Number | types.Boolean | types.Optional):
        return lambda x: np.array([np.float64(item) for item in x])
    return lambda x: stacked([floats(item) for item in x])


def floats(x: Any) -> Any:
    """An array of float64, which is not copied if it is one."""
    return np.asarray(x, np.float64)


def _floats(x: Any) -> Any:
    if isinstance(x, types.Array) and x.dtype == types.float64:
        return lambda x: x
    if isinstance(x, types.Number | types.Boolean):
        return lambda x: np.asarray(np.float64(x))
    if isinstance(x, types.Array):
        return lambda x: x.astype(np.float64)
    return _of_sequence(x)


def register() -> None:
    for function in (vector, vector_rows, assign, stacked):
        register_jitable(function)
    overload(floats, strict=False)(_floats)
