"""A function of kepler_ext for JAX, from its kernel and a rule for its slopes."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
from jax.custom_derivatives import SymbolicZero

from .._call.containers.kinds import classify
from .._declarations import BY_NAME
from .._declarations.slots import Slot
from ._bad_rows import marked
from ._primitive import aligned, run, varying_alike


class Slopes(NamedTuple):
    results: Sequence[Any]
    # For each leading argument, the derivative of each result: rows, its components, and then the
    # argument's. The arguments after these are choices, which have no derivative.
    by: Sequence[Sequence[Any]]
    bad: Any  # the rows that have none


def _array(slot: Slot, value: Any) -> Any:
    for x in jax.tree.leaves(value):
        if not isinstance(x, jax.Array | int | float) and classify(slot, x)[0] != "plain":
            raise TypeError(
                f"{slot.name} is a {type(x).__name__}, whose labels, mask or unit JAX would drop: "
                "pass plain numbers"
            )
    if value is None or isinstance(value, str):
        raise TypeError(f"{slot.name} must be real numbers, not {value!r}")
    # JAX would try to fit a Python integer into 32 bits.
    array = jnp.asarray(jax.tree.map(lambda x: float(x) if type(x) is int else x, value))
    if not any(jnp.issubdtype(array.dtype, x) for x in (jnp.floating, jnp.integer, slot.dtype)):
        raise TypeError(f"{slot.name} must be real numbers, not {array.dtype}")
    if slot.core and array.shape[-1:] != slot.core:
        raise ValueError(f"{slot.name} must have a last axis of length 3, not shape {array.shape}")
    return array


def _terms(found: Slopes, k: int, slot: Slot, argument: Any, tangent: Any) -> Iterator[Any]:
    """The change of each result that is due to one argument."""
    bad = found.bad
    shared = ~bad.all(
        [axis for axis in range(bad.ndim) if argument.shape[axis] == 1], keepdims=True
    )
    for result, slope in zip(found.results, found.by[k], strict=True):
        components = [None] * (result.ndim - bad.ndim)
        slope = jnp.where(bad[(..., *components, *[None] * len(slot.core))], 0, slope)
        if slot.core:
            change = (slope * tangent[(..., *components, slice(None))]).sum(-1)
        else:
            change = slope * tangent[(..., *components)]
        yield marked(change, bad, shared, argument)


def function(kernel: str, rule: Callable[..., Slopes]) -> Callable[..., Any]:
    """It takes all of the kernel's arguments, by position."""
    declaration = BY_NAME[kernel]
    slots = declaration.arguments

    @jax.numpy_dtype_promotion("standard")
    def changes(arguments: Sequence[Any], tangents: Sequence[Any]) -> tuple[Any, Any]:
        found = rule(*arguments)
        terms = [
            list(_terms(found, k, slots[k], arguments[k], tangent))
            for k, tangent in enumerate(tangents[: len(found.by)])
            if not isinstance(tangent, SymbolicZero)
        ] or [[jnp.zeros_like(x) for x in found.results]]
        return list(found.results), [functools.reduce(jnp.add, x) for x in zip(*terms, strict=True)]

    @jax.custom_jvp
    def values(*arguments: Any) -> list[Any]:
        return run(kernel, *arguments)

    values.defjvp(changes, symbolic_zeros=True)

    @jax.jit
    @jax.numpy_dtype_promotion("standard")
    def on_arrays(*arrays: Any) -> list[Any]:
        choices = "plain", "direction"
        reals = (x for x, slot in zip(arrays, slots, strict=True) if slot.dimension not in choices)
        dtype = jnp.promote_types(jnp.dtype(jnp.result_type(float, *reals)), jnp.float32)
        return list(values(*aligned(kernel, varying_alike([x.astype(dtype) for x in arrays]))))

    def call(*given: Any) -> Any:
        results = on_arrays(*map(_array, slots, given))
        return declaration.bundle(*results) if declaration.bundle else results[0]

    return call
