"""A function of kepler_ext for JAX, from its kernel and a rule for its slopes."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import jax
import jax.numpy as jnp
from jax.custom_derivatives import SymbolicZero

from .._call.containers.kinds import classify, names_in
from .._call.containers.tables import without_tables
from .._declarations import BY_NAME
from .._declarations.slots import Slot
from ._primitive import aligned, run, varying_alike
from ._slopes import Slopes, changes, computed_once, slopes_of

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
    # JAX would try to fit a Python integer into 32 bits.
    array = jnp.asarray(jax.tree.map(lambda x: float(x) if type(x) is int else x, value))
    if not any(jnp.issubdtype(array.dtype, x) for x in (jnp.floating, jnp.integer, slot.dtype)):
        raise TypeError(f"{slot.name} must be real numbers, not {array.dtype}")
    if slot.core and array.shape[-1:] != slot.core:
        raise ValueError(f"{slot.name} must have a last axis of length 3, not shape {array.shape}")
    return array


def function(kernel: str, rule: Function[Slopes], smooth: Function[Any] | None = None) -> Any:
    """It takes all of the kernel's arguments, by position.

    `rule` gives the first derivatives. If JAX cannot see through it, as where it calls a kernel,
    `smooth` must give `Slopes.by` again in a form that it can. That serves for higher ones alone.
    """
    declaration = BY_NAME[kernel]
    slots = declaration.arguments
    reals = sum(slot.dimension not in ("plain", "direction") for slot in slots)

    def moving_in(tangents: Sequence[Any]) -> dict[int, Any]:
        return {k: x for k, x in enumerate(tangents[:reals]) if not isinstance(x, SymbolicZero)}

    @jax.custom_jvp
    def values(*arguments: Any) -> list[Any]:
        return run(kernel, *arguments)

    @functools.partial(jax.custom_jvp, nondiff_argnums=[0])
    def slopes(wanted: Sequence[int], *arguments: Any) -> Slopes:
        results, by, defined = rule(*arguments)
        return Slopes(list(results), [list(by[k]) for k in wanted], list(defined))

    @jax.numpy_dtype_promotion("standard")
    def first(arguments: Sequence[Any], tangents: Sequence[Any]) -> tuple[Any, Any]:
        moving = moving_in(tangents)
        results, by, defined = slopes(tuple(moving), *arguments)
        found = changes(by, defined, [*moving.values()], [arguments[k] for k in moving])
        return results, found or [jnp.zeros_like(x) for x in results]

    @jax.numpy_dtype_promotion("standard")
    def higher(wanted: Sequence[int], arguments: Sequence[Any], tangents: Sequence[Any]) -> Any:
        found, moving = slopes(wanted, *arguments), moving_in(tangents)
        still = jax.tree.map(jnp.zeros_like, found)
        if not (moving and wanted):
            return found, still

        def smooth_slopes(*moved: Any) -> list[Any]:
            given = (dict(enumerate(arguments)) | dict(zip(moving, moved, strict=True))).values()
            by = smooth(*given) if smooth else rule(*given).by
            return [slope for k in wanted for slope in by[k]]

        widths = (3 if slots[k].core else 1 for k in moving)
        second = slopes_of(smooth_slopes, *widths)(*(arguments[k] for k in moving))
        second = jax.tree.map(computed_once, second)
        by = changes(second, [*found.defined] * len(wanted), [*moving.values()])
        by = jax.tree.unflatten(jax.tree.structure(found.by), by)
        return found, Slopes(first(arguments, tangents)[1], by, still.defined)

    values.defjvp(first, symbolic_zeros=True)
    slopes.defjvp(higher, symbolic_zeros=True)

    @jax.jit
    @jax.numpy_dtype_promotion("standard")
    def on_arrays(*arrays: Any) -> list[Any]:
        dtype = jnp.dtype(jnp.result_type(float, *arrays[:reals]))
        dtype = jnp.promote_types(dtype, jnp.float32)
        return list(values(*aligned(kernel, varying_alike([x.astype(dtype) for x in arrays]))))

    def call(*given: Any) -> Any:
        kinds = ["table" if names_in(x) and not isinstance(x, tuple) else "" for x in given]
        results = on_arrays(*map(_array, slots, without_tables(slots, given, kinds)))
        return declaration.bundle(*results) if declaration.bundle else results[0]

    return call
