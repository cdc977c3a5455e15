"""Dask arrays. Types and shapes are checked at once, and values when the graph runs."""

import functools
import math
from collections.abc import Sequence
from typing import Any

import dask.array as da
import numpy as np

from ..._declarations.declaration import Declaration
from ..._declarations.slots import Slot
from ..arguments import as_array, broadcast_shape, require_real
from .kinds import Inner, classify

_AXES = {(): "", (3,): "i", (6, 6): "jk"}


def _on_chunks(inner: Inner, *blocks: Any) -> tuple[Any, ...]:
    return tuple(map(np.asanyarray, inner(blocks)))


def _item(position: int, results: Sequence[Any]) -> Any:
    return results[position]


def _lazy(slot: Slot, x: Any, kind: str) -> Any:
    if kind != "dask":
        return da.from_array(x if kind == "masked" else as_array(slot, x), asarray=False)
    if classify(slot, x._meta)[0] not in ("plain", "masked"):
        raise TypeError(
            f"{slot.label} has chunks of {type(x._meta).__name__}, whose units would be lost"
        )
    require_real(slot, x.dtype)
    return x


def apply(
    declaration: Declaration, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    slots = declaration.arguments
    arrays = [_lazy(s, x, kind) for s, x, kind in zip(slots, values, kinds, strict=True)]
    # An axis whose length is not yet known passes as 1.
    known = [tuple(1 if math.isnan(n) else n for n in x.shape) for x in arrays]
    rows = tuple(f"row{axis}" for axis in range(len(broadcast_shape(slots, known))))

    operands: list[Any] = []
    for slot, x in zip(slots, arrays, strict=True):
        whole_rows = x.rechunk({x.ndim - 1: -1}) if slot.core and x.numblocks[-1] > 1 else x
        operands += [whole_rows, (*rows[len(rows) + len(slot.core) - x.ndim :], *_AXES[slot.core])]
    # Each block of `bundles` is the tuple of all results, so the kernel runs once for them.
    bundles = da.blockwise(
        functools.partial(_on_chunks, inner),
        rows,
        *operands,
        concatenate=True,
        meta=np.empty((0,) * len(rows)),
        token=declaration.name,
    )
    masked = any(isinstance(x._meta, np.ma.MaskedArray) for x in arrays)
    return [
        da.blockwise(
            functools.partial(_item, i),
            (*rows, *_AXES[slot.core]),
            bundles,
            rows,
            new_axes=dict(zip(_AXES[slot.core], slot.core, strict=True)),
            token=slot.name,
            meta=(np.ma if masked else np).empty((0,) * (len(rows) + len(slot.core)), slot.dtype),
        )
        for i, slot in enumerate(declaration.results)
    ]
