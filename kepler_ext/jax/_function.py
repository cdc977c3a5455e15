"""A function of kepler_ext for JAX, from its kernel and a rule for its slopes."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import jax
import jax.numpy as jnp
from jax.lax import stop_gradient

from .._call.arguments import row_shape
from .._call.containers.kinds import classify, names_in
from .._call.containers.tables import without_tables
from .._declarations import BY_NAME
from .._declarations.slots import Slot
from ._bad_rows import excused
from ._primitive import aligned, run, varying_alike
from ._rules import Moving, ruled
from ._slopes import Slopes, added, changes, rule_of, spoiled

Result = TypeVar("Result")
Function = Callable[..., Result]


def _array(slot: Slot, value: Any) -> Any:
    for x in jax.tree.leaves(value):
        if not isinstance(x, jax.Array | int | float) and classify(slot, x)[0] != "plain":
            raise TypeError(
                f"{slot.name} is a {type(x).__name__}, whose labels, mask or unit JAX would drop: "
                "pass plain numbers"
            )
    if value is None or isinstance(value, str):
        raise TypeError(f"{slot.name} must be real numbers, not {value!r}")
    # JAX would try to fit a Python integer into 64 bits.
    array = jnp.asarray(jax.tree.map(lambda x: float(x) if type(x) is int else x, value))
    if not any(jnp.issubdtype(array.dtype, x) for x in (jnp.floating, jnp.integer, slot.dtype)):
        raise TypeError(f"{slot.name} must be real numbers, not {array.dtype}")
    row_shape(slot, array.shape)  # which refuses a vector of another length
    return array


def function(kernel: str, rule: Function[Slopes], smooth: Function[Any] | None = None) -> Any:
    """It takes all of the kernel's arguments, by position.

    `rule` gives the first derivatives. If JAX cannot see through it, as where it calls a kernel,
    `smooth` must give `Slopes.by` again in a form that it can. That serves for higher ones alone.
    JAX differentiates both only in forward mode, so a NaN that `where` drops does no harm.
    """
    declaration = BY_NAME[kernel]
    slots = declaration.arguments
    widths = [3 if x.core else 1 for x in slots if x.dimension not in ("plain", "direction")]

    def first(values: Sequence[Any], arguments: Sequence[Any], tangents: Moving) -> Any:
        places = [k for k in tangents if k < len(widths)]
        if not places:
            return ruled(values, arguments, first), [*map(jnp.zeros_like, values)]

        def formula(*given: Any) -> list[Any]:
            by = smooth(*given) if smooth else rule(*given).by
            return [x for k in places for x in by[k]]

        # The kernel that gives the slopes gives the values too, so JAX drops the other.
        values, by, defined = rule(*stop_gradient(arguments))
        slopes = [spoiled(*x) for k in places for x in zip(by[k], defined, strict=True)]
        each, terms = iter(ruled(slopes, arguments, rule_of(formula, widths, True))), []
        for k in places:
            own = [next(each) for _ in values]
            moved = zip(changes(own, tangents[k], defined[0]), defined, strict=True)
            terms.append([excused(x, jnp.isnan(y), arguments[k]) for x, y in moved])
        return ruled(values, arguments, first), added(terms)

    @jax.jit
    @jax.numpy_dtype_promotion("standard")
    def on_arrays(*arrays: Any) -> list[Any]:
        arguments = aligned(kernel, varying_alike([x.astype(jnp.float64) for x in arrays]))
        return ruled(run(kernel, *stop_gradient(arguments)), arguments, first)

    def call(*given: Any) -> Any:
        if not jax.config.jax_enable_x64:
            raise RuntimeError(
                "kepler_ext.jax needs JAX's 64-bit mode, as float32 cannot hold an orbit. Before "
                'you make any array, add the line: jax.config.update("jax_enable_x64", True)'
            )
        kinds = ["table" if names_in(x) and not isinstance(x, tuple) else "" for x in given]
        results = on_arrays(*map(_array, slots, without_tables(slots, given, kinds)))
        return declaration.bundle(*results) if declaration.bundle else results[0]

    return call
