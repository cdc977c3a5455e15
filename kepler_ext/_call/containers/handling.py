"""What an Orbit needs of its fields, whatever container holds them."""

from typing import Any

import numpy as np

from ..._types import Values
from .kinds import is_instance


def has_unit(x: Values) -> bool:
    return getattr(x, "unit", None) is not None


def has_labels(x: Values) -> bool:
    return hasattr(x, "iloc") or hasattr(x, "dims")


def has_only_tables(x: Values) -> bool:
    """Whether its container stops at two axes, so that a table of vectors takes the long form."""
    return is_instance(x, "pandas", "Series", "DataFrame")


def numbers(x: Values) -> Any:
    """Without any unit or labels, and NaN where masked."""
    x = x.value if has_unit(x) else x
    return np.ma.filled(np.ma.asanyarray(getattr(x, "unmasked", x), float), np.nan)


def zero_where_missing(span: Values) -> tuple[Values, Any]:
    """A Quantity with no mask, and the rows that were masked or not finite."""
    bare = span.unmasked if hasattr(span, "unmasked") else span
    missing = ~np.isfinite(bare) | getattr(span, "mask", False)
    return np.where(missing, 0, bare.value) << bare.unit, missing


def as_table_like(t: Values, table: Values) -> Values:
    """Where `table` is a DataFrame, `t` spread over its rows and columns."""
    if not is_instance(table, "pandas", "DataFrame"):
        return t
    return type(table)(np.broadcast_to(t, table.shape), *table.axes)


def guarded(x: Values) -> Values:
    """A view has a unit and a shape of its own. Labels, masks and task graphs need a copy."""
    if type(x) is float:
        return x
    return x.view() if isinstance(x, np.ndarray) and not hasattr(x, "mask") else x.copy()


def _is_label(key: Any) -> bool:
    if isinstance(key, slice):
        return _is_label((key.start, key.stop))
    if isinstance(key, tuple | list):
        return any(map(_is_label, key))
    kind = getattr(getattr(key, "dtype", None), "kind", "i")
    return isinstance(key, str) or kind in "OSUTM"


def positions(key: Any, field: Values) -> Any:
    """A labelled mask must have the orbits' labels. A masked entry selects nothing."""
    if _is_label(key):
        raise (TypeError if has_labels(field) else IndexError)(
            f"orbits are indexed by position, not by a label such as {key!r}: use "
            "orbits[table.index.get_loc(label)], or a mask such as orbits[table.index.isin(labels)]"
        )
    if is_instance(key, "pandas", "Series"):
        if key.dtype.kind == "b" and hasattr(field, "iloc") and not key.index.equals(field.index):
            raise ValueError("the labels of the mask and of the orbits differ: align them first")
        return key.to_numpy(bool, na_value=False) if key.dtype.kind == "b" else key.to_numpy()
    if isinstance(key, np.ndarray) and key.dtype.kind == "b" and hasattr(key, "filled"):
        return key.filled(False)
    return key


def _with_new_axis(x: Values, key: Any) -> Values:
    if hasattr(x, "dims"):
        raise TypeError("xarray broadcasts by name: give the other values a dimension of their own")
    from .with_pandas import with_new_axis

    return with_new_axis(x, key)


def selected(x: Values, key: Any, is_vector: bool = False) -> Values:
    if is_vector and any(part is Ellipsis for part in (key if type(key) is tuple else (key,))):
        key = (*key, slice(None)) if type(key) is tuple else (key, slice(None))
    if has_labels(x) and any(part is None for part in (key if type(key) is tuple else (key,))):
        return _with_new_axis(x, key)
    part = (x.iloc if hasattr(x, "iloc") else x)[key]
    return float(part) if type(part) is np.float64 else part
