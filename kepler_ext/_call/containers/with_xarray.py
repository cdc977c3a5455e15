"""xarray DataArrays. They broadcast by name, and coordinates that meet must be equal."""

from collections.abc import Sequence
from typing import Any

import xarray as xr

from ..arguments import as_array, require_same_order, row_shape
from ..slots import Signature
from .kinds import Inner, kind_of

_AXES = {(): [], (3,): ["xyz"], (6, 6): ["final", "initial"]}


def apply(
    signature: Signature, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    operands, cores, components = [], [], {}
    named, unnamed, labels = set(), [], []
    for slot, value, kind in zip(signature.arguments, values, kinds, strict=True):
        x: Any = as_array(slot, value) if kind == "plain" else value
        rows = row_shape(slot, x.shape)
        if kind == "xarray":
            if kind_of(slot.name, x.data) == "astropy":
                raise TypeError(f"{slot.name} wraps a Quantity: pass the Quantity itself")
            named.update(x.dims[: len(rows)])
            if slot.core:
                components[slot.name] = [x.dims[-1]]
                labels.append(x[x.dims[-1]].values.tolist())
        elif rows:
            unnamed.append((slot.name, len(rows)))
        operands.append(x)
        cores.append(components.get(slot.name, []))
    require_same_order(labels)
    for name, rank in unnamed:
        if (rank, len(named)) != (1, 1):
            raise ValueError(f"the axes of {name} have no names to match by: make it a DataArray")
    # A vector keeps the name of its last dimension, or borrows the other vector's.
    axes = _AXES | {(3,): next(iter(components.values()), _AXES[3,])}
    outer = [
        components.get(slot.name, axes[slot.core]) if slot.core else []
        for slot in signature.results
    ]

    def bare(*arrays: Any) -> Any:
        results = inner(arrays)
        return tuple(results) if len(results) > 1 else results[0]

    found = xr.apply_ufunc(
        bare,
        *operands,
        input_core_dims=cores,
        output_core_dims=outer,
        join="exact",
        dask="allowed",
        keep_attrs=False,
    )
    found = found if isinstance(found, tuple) else (found,)
    return [x.rename(slot.name) for slot, x in zip(signature.results, found, strict=True)]
