"""The components of the vectors that an Orbit is given, and of those that it gives back."""

from collections.abc import Mapping, Set
from typing import Any, TypeAlias

import numpy as np

from ..._declarations.slots import LENGTH, VELOCITY, Slot
from ..._types import BPlane, Values
from ..arguments import Z_AXIS
from .components import is_on_its_side, order_of, usual_labels
from .kinds import classify, is_instance, names_in
from .tables import numbers_in

# A velocity's labels as they were given, and in xarray the name of their dimension.
Components: TypeAlias = tuple[list[str], Any]
_B_PLANE = Slot("b_plane", LENGTH)


def _labels(x: Values) -> list[tuple[list[Any], Any]]:
    if is_instance(x, "xarray", "DataArray"):
        return [(x[d].values.tolist(), d) for d in x.dims[::-1] if x.sizes[d] <= 3]
    if not is_instance(x, "pandas", "Series", "DataFrame"):
        return []
    return [(list(x.axes[0 if is_on_its_side(x) else -1]), None)]


def components_of(v: Values, r: Values = None) -> Components | None:
    """None unless they are labelled in another order than x, y, z."""
    for x in (v, r):
        for labels, dimension in _labels(x):
            if (order := order_of(labels)) and order != sorted(order):
                return labels if x is v else usual_labels(VELOCITY, order), dimension
    return None


def require_labels(slot: Slot, x: Values, components: Components | None) -> None:
    """Beside an orbit that was built from z, y, x, a bare vector could be in either order."""
    if components is None or x is Z_AXIS:
        return
    is_table = classify(slot, x)[0] == "table"
    if not any(
        order_of(labels) for labels, _ in ([(names_in(x), None)] if is_table else _labels(x))
    ):
        raise ValueError(
            f"this orbit was built from components in the order {components[0]}, but {slot.name} "
            "has no labels for x, y and z, so its order is unknown: label it too"
        )


def in_order_of(other: Values, x: Values) -> Values:
    """The vectors x, whose order is x, y, z, with their components in the order of the other's."""
    components = components_of(other)
    if components is None:
        return x
    order = order_of(components[0])
    for labels, dimension in _labels(x):
        if dimension is not None and order_of(labels):
            return x.isel({dimension: order})
    return x.take(order, axis=x.ndim - 1) if hasattr(x, "iloc") else x[..., order]


def labelled(slot: Slot, x: Values, components: Components | None) -> Values:
    """A result in the order x, y, z, which without labels would be read in the order given."""
    if components is None or any(order_of(labels) for labels, _ in _labels(x)):
        return x
    labels, dimension = components
    order = order_of(labels) or []
    labels = labels if slot is VELOCITY else usual_labels(slot, order)
    if not hasattr(x, "dims") and (type(x) is not np.ndarray or x.ndim > 2):
        raise TypeError(
            f"this orbit was built from components in the order {components[0]}, whose labels "
            "this result could not carry: build it from x, y and z in that order"
        )
    if dimension is None and not hasattr(x, "dims"):
        import pandas as pd

        if x.ndim == 1:
            return pd.Series(x[order], labels, name=slot.name)
        return pd.DataFrame(x[:, order], columns=labels)
    import xarray as xr

    x, dimension = xr.DataArray(x, name=slot.name), dimension or "xyz"
    return x[..., order].rename({x.dims[-1]: dimension}).assign_coords({dimension: labels})


def pair(b_plane: Values) -> list[Values]:
    """B.T and B.R, with the labels and units that they came with."""
    if type(b_plane) is BPlane:
        return list(b_plane)
    kind, given = classify(_B_PLANE, b_plane)
    if isinstance(b_plane, Mapping) and (order := order_of(list(b_plane), "tr")):
        return [[*b_plane.values()][i] for i in order]
    if isinstance(b_plane, Mapping | Set) or getattr(getattr(given, "dtype", None), "names", None):
        raise TypeError(f"b_plane must be a pair, B.T and then B.R, not a {type(b_plane).__name__}")
    if kind == "astropy":
        from .astropy_values import as_quantity

        given = as_quantity(_B_PLANE, given)
    order = [0, 1]
    if kind == "table":
        order, given = order_of(names_in(given), "tr") or order, numbers_in(_B_PLANE, given).T
    for labels, dimension in _labels(given):
        if found := order_of(labels, "tr"):
            order, given = found, given if dimension is None else given.transpose(dimension, ...)
    if kind == "pandas" and given.ndim == 2:
        if order_of(list(given.index), "tr"):
            return pair(given.T)
        given = [column for _, column in given.items()]
    parts = list(given) if np.iterable(given) else []
    if len(parts) != 2:
        raise TypeError("b_plane must be a pair: B.T, and then B.R")
    return [parts[i] for i in order]
