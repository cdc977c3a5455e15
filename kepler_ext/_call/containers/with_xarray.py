"""xarray DataArrays. They broadcast by name, and coordinates that meet must be equal."""

from collections.abc import Hashable, Sequence
from typing import Any

import xarray as xr

from ..._declarations.declaration import Declaration
from ..._declarations.slots import Slot
from ..arguments import as_array, row_shape
from .components import in_any_order, order_of, refuse_a_square_beside, require_clear_order
from .kinds import Inner, classify


def _components_last(x: Any, known: Sequence[Hashable]) -> Any:
    """They are the dimension xyz, one so labelled, that of another vector, or else the last."""
    labelled = [d for d in x.dims if x.sizes[d] == 3 and order_of(x[d].values.tolist())]
    found = [d for d in ("xyz", *labelled[::-1], *known) if x.sizes.get(d) == 3]
    return x.transpose(..., found[0]) if found else x


def _shared_coordinates(labelled: Sequence[tuple[Slot, Any]]) -> dict[Hashable, Any]:
    """Those that are no index. xarray compares indexes, but drops the others where they differ."""
    owners: dict[Hashable, tuple[Slot, Any]] = {}
    indexed = {name for _, x in labelled for name in x.xindexes}
    for slot, x in labelled:
        for name, coordinate in x.coords.variables.items():
            if coordinate.ndim == 0:  # left by a selection, it pairs nothing
                continue
            owner, agreed = owners.setdefault(name, (slot, coordinate))
            units = {y.attrs["units"] for y in (agreed, coordinate) if "units" in y.attrs}
            compared = name in x.xindexes and isinstance(agreed, xr.IndexVariable)
            sizes_agree = all(agreed.sizes.get(d, n) == n for d, n in coordinate.sizes.items())
            if len(units) > 1 or not (
                compared
                or agreed is coordinate
                or (sizes_agree and agreed.broadcast_equals(coordinate))
            ):
                raise ValueError(
                    f"the coordinate {name!r} of {owner.label} and of {slot.label} differs, in "
                    "value, order or units: align them first"
                )
    return {name: x for name, (_, x) in owners.items() if name not in indexed}


def apply(
    declaration: Declaration, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    operands, named, unnamed, labelled = [], set(), [], []
    components: dict[Slot, Hashable] = {}
    for slot, value, kind in zip(declaration.arguments, values, kinds, strict=True):
        x: Any = as_array(slot, value) if kind == "plain" else value
        if kind == "xarray" and slot.core:
            x = _components_last(x, list(components.values()))
            if x.dims != value.dims:
                others = [None if hasattr(y, "dims") else y for y in values]
                refuse_a_square_beside(slot, declaration.arguments, others)
        rows = row_shape(slot, x.shape)
        if kind == "xarray":
            if classify(slot, x.data)[0] == "astropy":
                raise TypeError(f"{slot.label} wraps a Quantity: pass the Quantity itself")
            named.update(x.dims[: len(rows)])
            labelled.append((slot, x))
            if slot.core:
                components[slot] = x.dims[-1]
        elif rows:
            unnamed.append((slot.label, len(rows)))
        operands.append(x)
    labels = [(slot, x[x.dims[-1]].values.tolist()) for slot, x in labelled if slot.core]
    require_clear_order(declaration.arguments, values, labels)
    inner = in_any_order(declaration, labels, inner)
    for name, rank in unnamed:
        if (rank, len(named)) != (1, 1):
            raise ValueError(f"the axes of {name} have no names to match by: make it a DataArray")
    coordinates = _shared_coordinates(labelled)
    # A vector keeps the name of its components' dimension, or borrows another vector's.
    by_name = {slot.name: x for slot, x in components.items() if slot.dimension != "direction"}
    borrowed = next(iter(by_name.values()), "xyz")

    def axes(slot: Slot) -> Sequence[Hashable]:
        if slot.core == (3,):
            return [by_name.get(slot.name, borrowed)]
        return list(slot.matrix.dimensions) if slot.matrix else []

    def bare(*arrays: Any) -> Any:
        results = inner(arrays)
        return tuple(results) if len(results) > 1 else results[0]

    def finished(slot: Slot, x: Any) -> Any:
        kept = {name: y for name, y in coordinates.items() if set(y.dims) <= set(x.dims)}
        x = x.assign_coords({name: y for name, y in kept.items() if name not in x.coords})
        x = x.rename(slot.name)
        x.attrs = {}  # they described an argument
        return x

    found = xr.apply_ufunc(
        bare,
        *operands,
        input_core_dims=[[components[x]] if x in components else [] for x in declaration.arguments],
        output_core_dims=[*map(axes, declaration.results)],
        join="exact",
        dask="allowed",
        keep_attrs="drop_conflicts",
    )
    return [*map(finished, declaration.results, found if isinstance(found, tuple) else (found,))]
