"""The labels of a vector's components, which may list x, y and z in any order."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._declarations.declaration import Declaration
from ..._declarations.slots import ACCELERATION, LENGTH, Slot
from ..arguments import Z_AXIS
from .kinds import Inner

Order = list[int]  # the axis that each component belongs to: 0 for x
_USUAL = [0, 1, 2]
_PREFIXES: dict[object, str] = {LENGTH: "", ACCELERATION: "a"}


def order_of(labels: Sequence[Any], axes: str = "xyz") -> Order | None:
    """For labels that differ in one letter, as vx, vy and vz do."""
    texts = [str(x).strip().lower() for x in labels] if len(labels) == len(axes) else []
    if len(set(map(len, texts))) != 1:
        return None
    letters = zip(*texts, strict=True)
    differing = [place for place in letters if len(set(place)) > 1]
    if len(differing) != 1 or set(differing[0]) != set(axes):
        return None
    return [axes.index(letter) for letter in differing[0]]


def is_on_its_side(table: Any) -> bool:
    """Whether a DataFrame has the components in its index, and so a vector in each column."""
    return table.ndim == 2 and bool(order_of(table.index)) and not order_of(table.columns)


def refuse_a_square_beside(turned: Slot, slots: Sequence[Slot], unlabelled: Sequence[Any]) -> None:
    """Beside vectors that stand in columns, 3 by 3 numbers could be rows or columns."""
    for slot, x in zip(slots, unlabelled, strict=True):
        if slot.core and not slot.owner and np.shape(x)[-2:] == (3, 3):
            raise ValueError(
                f"{turned.label} has its components first, and {slot.label} has no labels that "
                "tell its bodies from its components: label it too"
            )


def shared_order(labelled: Sequence[tuple[Slot, Sequence[Any]]]) -> Order:
    """Vectors may label their components differently, but not in different orders."""
    vectors = [(slot, list(x)) for slot, x in labelled if slot.dimension != "direction"]
    for (slot, first), (other, second) in itertools.pairwise(vectors):
        orders = order_of(first), order_of(second)
        shuffled = first != second and set(first) == set(second)
        if shuffled or (all(orders) and orders[0] != orders[1]):
            raise ValueError(
                f"{slot.label} and {other.label} list their components in different orders: "
                f"{first} and {second}"
            )
    return next((order for _, x in vectors if (order := order_of(x))), _USUAL)


def require_clear_order(
    slots: Sequence[Slot], values: Sequence[Any], labelled: Sequence[tuple[Slot, Sequence[Any]]]
) -> None:
    """Beside z, y, x, a vector with no such labels could be in that order or in the usual one."""
    orders = {slot: (order_of(list(x)), x) for slot, x in labelled}
    unusual = [(slot, x) for slot, (order, x) in orders.items() if order not in (None, _USUAL)]
    for slot, value in zip(slots, values, strict=True) if unusual else ():
        # An Orbit's own vectors have been put in the order of the others.
        if slot.core and not (orders.get(slot, [None])[0] or slot.owner or value is Z_AXIS):
            other, labels = unusual[0]
            raise ValueError(
                f"{other.label} has the labels {list(labels)}, but {slot.label} has none for x, y "
                f"and z, so its order is unknown: label it too, or put {other.label} in the order "
                "x, y, z"
            )


def usual_labels(slot: Slot, order: Order) -> list[str]:
    return [_PREFIXES.get(slot.dimension, "v") + "xyz"[axis] for axis in order]


def matrix_labels(slots: Sequence[Slot], order: Order) -> list[str]:
    """Of one axis of a matrix. Those of r and v need no more than the component's."""

    def labels(slot: Slot) -> list[str]:
        if slot.name in ("r", "v"):
            return usual_labels(slot, order)
        return [slot.name + "xyz"[axis] for axis in order] if slot.core else [slot.name]

    return [label for slot in slots for label in labels(slot)]


def in_any_order(
    declaration: Declaration, labelled: Sequence[tuple[Slot, Sequence[Any]]], inner: Inner
) -> Inner:
    """The kernel gets x, y and z, since another order could mirror the orbit.

    The results come in the order of the arguments. A direction is a setting rather than data, and
    may have an order of its own.
    """
    order = shared_order(labelled)
    own = {slot: order_of(list(x)) for slot, x in labelled}

    def sorted_(slot: Slot, x: Any) -> Any:
        given = own.get(slot) or _USUAL if slot.dimension == "direction" else order
        return x[..., [*map(given.index, _USUAL)]] if slot.core and given != _USUAL else x

    def restored(slot: Slot, x: Any) -> Any:
        if not slot.core or order == _USUAL:
            return x
        state = order + [axis + 3 for axis in order]
        return x[..., order] if slot.core == (3,) else x[..., state, :][..., state]

    return lambda arrays: [
        *map(restored, declaration.results, inner([*map(sorted_, declaration.arguments, arrays)]))
    ]
