"""Tables that name their columns but not their rows: polars, Arrow and others.

Each column is read by its name and judged by its own type. Vectors come out as x, y, z.
"""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._declarations.slots import Slot
from ..arguments import as_array
from .components import order_of, require_clear_order
from .kinds import classify, names_in


def numbers_in(slot: Slot, table: Any) -> Any:
    if isinstance(table, tuple):
        return as_array(slot, table)
    columns = [classify(slot, table[name]) for name in names_in(table)]
    if any(kind != "plain" for kind, _ in columns):
        raise TypeError(f"{slot.label} has a column whose unit or mask would be lost")
    return np.stack([as_array(slot, x) for _, x in columns], axis=-1)


def without_tables(slots: Sequence[Slot], values: Sequence[Any], kinds: Sequence[str]) -> list[Any]:
    plain, tables = list(values), [k for k, kind in enumerate(kinds) if kind == "table"]
    names = {k: names_in(values[k]) for k in tables}
    require_clear_order(slots, values, [(slots[k], names[k]) for k in tables if slots[k].core])
    for k in tables:
        plain[k] = numbers_in(slots[k], values[k])
        if slots[k].core and (order := order_of(names[k])):
            plain[k] = plain[k][..., np.argsort(order)]
            del names[k]
    for (j, first), (k, second) in itertools.combinations(names.items(), 2):
        if first != second and set(first) == set(second):
            raise ValueError(
                f"{slots[j].label} and {slots[k].label} list their columns in different orders: "
                f"{first} and {second}"
            )
    return plain
