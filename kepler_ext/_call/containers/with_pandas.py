"""pandas objects. They broadcast as their arrays would, and labels that meet must be equal."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..._declarations.declaration import Declaration
from ..._declarations.slots import Slot
from ..arguments import as_array, broadcast_shape, require_no_units, require_real
from .components import (
    Order,
    in_any_order,
    is_on_its_side,
    matrix_labels,
    order_of,
    refuse_a_square_beside,
    require_clear_order,
    shared_order,
    usual_labels,
)
from .kinds import Inner


def _numbers(slot: Slot, x: Any) -> Any:
    require_no_units(slot.label, x.values)  # a Series can be a view of a Quantity
    for dtype in x.dtypes if x.ndim == 2 else [x.dtype]:
        if hasattr(dtype, "units"):
            raise TypeError(f"{slot.label} is {dtype}, whose units would be lost")
        if dtype.kind == "O":
            return as_array(slot, x.to_numpy())
        require_real(slot, dtype)
    return x.to_numpy(np.float64, na_value=np.nan)


def _long_form(x: Any, axes: list[Any]) -> tuple[Any, list[Any]]:
    """Two axes of rows as one, which leaves the columns for a vector or a matrix."""
    outer, inner = (
        pd.RangeIndex(n) if y is None else y for y, n in zip(axes, x.shape, strict=False)
    )
    rows = outer.repeat(len(inner)), inner[np.tile(np.arange(len(inner)), len(outer))]
    levels = [index.get_level_values(i) for index in rows for i in range(index.nlevels)]
    return x.reshape(len(rows[0]), *x.shape[2:]), [pd.MultiIndex.from_arrays(levels)]


def with_new_axis(x: Any, key: Any) -> Any:
    """x[:, None] or x[None] of a Series. The new axis has the label None, which meets any other."""
    places = np.arange(x.size).reshape(x.shape)[key]
    if x.ndim != 1 or places.ndim != 2:
        raise ValueError("pandas holds only one axis of labels beside a new one: use xarray")
    column = x.iloc[places.ravel()].to_frame().set_axis([None], axis=1)
    return column.T if (key[0] if type(key) is tuple else key) is None else column


def _is_new(axis: Any) -> bool:
    return len(axis) == 1 and axis[0] is None


def _short_form(x: Any, axes: list[Any], tables: Sequence[Any]) -> tuple[Any, list[Any]]:
    """Vectors in the long form of another argument's table get its two axes back."""
    for table in tables if len(axes) == 1 and axes[0].nlevels > 1 else ():
        if _long_form(table.to_numpy(), table.axes)[1][0].equals(axes[0]):
            return x.reshape(*table.shape, -1), table.axes
    return x, axes


def _labelled(slot: Slot, x: Any, axes: list[Any], components: dict[str, Any], order: Order) -> Any:
    if slot.core and len(axes) == 2:
        x, axes = _long_form(x, axes)
    if slot.matrix:
        labels = [matrix_labels(x, order) for x in (slot.matrix.rows, slot.matrix.columns)]
        if not axes:
            return pd.DataFrame(x, *labels)
        return pd.DataFrame(x.reshape(-1, 36), axes[0], pd.MultiIndex.from_product(labels))
    if slot.core:
        axes = [*axes, components.get(slot.name, usual_labels(slot, order))]
    if len(axes) == 2:
        return pd.DataFrame(x, *axes, copy=False)
    return pd.Series(x, axes[0], name=slot.name, copy=False) if axes else x


def _upright(slots: Sequence[Slot], values: Sequence[Any], kinds: Sequence[str]) -> list[Any]:
    """With the components of each table of vectors as its columns."""
    values, tables = list(values), [k for k, kind in enumerate(kinds) if kind == "pandas"]
    turned = [k for k in tables if slots[k].core and is_on_its_side(values[k])]
    for k in turned:
        values[k] = values[k].T
    if turned:
        named = [k for k in tables if order_of(values[k].axes[-1])]
        others = [None if k in named else x for k, x in enumerate(values)]
        refuse_a_square_beside(slots[turned[0]], slots, others)
    return values


def apply(
    declaration: Declaration, values: Sequence[Any], kinds: Sequence[str], inner: Inner
) -> Sequence[Any]:
    values = _upright(declaration.arguments, values, kinds)
    arguments = list(zip(declaration.arguments, values, kinds, strict=True))
    arrays = [(_numbers if kind == "pandas" else as_array)(s, x) for s, x, kind in arguments]
    labels: dict[int, tuple[str, Any]] = {}  # by axis of the rows, counted from the last
    vectors, new_axes = [], {}
    tables = [
        x for slot, x, kind in arguments if kind == "pandas" and x.ndim == 2 and not slot.core
    ]
    for k, (slot, x, kind) in enumerate(arguments):
        axes = list(x.axes) if kind == "pandas" else []
        if axes and slot.core:
            vectors.append((slot, axes.pop()))
            arrays[k], axes = _short_form(arrays[k], axes, tables)
        for axis, index in enumerate(axes, -len(axes)):
            if _is_new(index):
                new_axes[axis] = slot.label, index
                continue
            owner, agreed = labels.setdefault(axis, (slot.label, index))
            if not index.equals(agreed):
                raise ValueError(
                    f"the labels of {owner} and {slot.label} differ, in value or order, on the "
                    "axis where they meet: align them first"
                )
    order, components = shared_order(vectors), {slot.name: x for slot, x in vectors}
    require_clear_order(declaration.arguments, values, vectors)
    shape = broadcast_shape(declaration.arguments, [x.shape for x in arrays])
    labels = {axis: x for axis, x in new_axes.items() if shape[axis] == 1} | labels
    for axis, (owner, index) in labels.items():
        if len(index) != shape[axis]:
            raise ValueError(f"{owner} has {len(index)} label for {shape[axis]} rows")
    if len(shape) > 2:
        raise ValueError("the result has more axes than a DataFrame: use xarray or plain arrays")
    axes = [labels[axis][1] if axis in labels else None for axis in range(-len(shape), 0)]
    results = zip(
        declaration.results, in_any_order(declaration, vectors, inner)(arrays), strict=True
    )
    return [_labelled(slot, x, axes, components, order) for slot, x in results]
