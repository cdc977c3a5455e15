"""Gives values their derivatives by a rule, which holds to any order and inside any loop.

That is what jax.custom_jvp is for, but JAX drops one when it differentiates a loop twice. So the
rule here belongs to a primitive, which passes its values through.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import jax
import jax.numpy as jnp
from jax.extend.core import Primitive
from jax.interpreters import ad, mlir

from ._primitive import batch_first, set_batching

Moving: TypeAlias = dict[int, Any]  # the tangents that are not zero, by their argument's place
# From the values, the arguments and their tangents: the values again, and their tangents.
Rule: TypeAlias = Callable[[Sequence[Any], Sequence[Any], Moving], tuple[list[Any], list[Any]]]

_RULED = Primitive("kepler_ext_ruled")
_RULED.multiple_results = True


def ruled(values: Sequence[Any], arguments: Sequence[Any], rule: Rule) -> list[Any]:
    """Each row of the values depends on that row of the arguments, and only as the rule says."""
    return list(_RULED.bind(*values, *arguments, count=len(values), rule=rule))


def of_moving(function: Callable[..., Any], arguments: Sequence[Any], places: Sequence[int]) -> Any:
    """As a function of the arguments at these places alone."""
    given = dict(enumerate(arguments))
    return lambda *moved: function(*(given | dict(zip(places, moved, strict=True))).values())


def root_of(miss: Callable[..., Any], root: Any, *arguments: Any, slope: Any = None) -> Any:
    """A known root of `miss(root, *arguments)`, with derivatives by the implicit function theorem.

    `slope` takes the same arguments, and gives that of `miss` where JAX's own would be less exact.
    """

    def rule(values: Sequence[Any], given: Sequence[Any], moving: Moving) -> Any:
        (x,) = ruled(values, given, rule)
        at_root = of_moving(lambda *y: miss(x, *y), given, [*moving])
        _, missed = jax.jvp(at_root, [given[k] for k in moving], [*moving.values()])
        if slope is None:
            return [x], [-missed / jax.jvp(lambda x: miss(x, *given), [x], [jnp.ones_like(x)])[1]]
        return [x], [-missed / slope(x, *given)]

    return ruled([jax.lax.stop_gradient(root)], arguments, rule)[0]


def _changed(primals: Sequence[Any], tangents: Sequence[Any], *, count: int, rule: Rule) -> Any:
    values, arguments = primals[:count], primals[count:]
    moving = {k: x for k, x in enumerate(tangents[count:]) if not isinstance(x, ad.Zero)}
    if not moving:
        return ruled(values, arguments, rule), [*map(jnp.zeros_like, values)]
    with jax.numpy_dtype_promotion("standard"):
        return rule(values, arguments, moving)


def _batched(arrays: Sequence[Any], axes: Sequence[int | None], *, count: int, rule: Rule) -> Any:
    values = _RULED.bind(*batch_first(arrays, axes), count=count, rule=rule)
    own = [None if axis is None else 0 for axis in axes[:count]]
    return [
        jnp.squeeze(x, 0) if axis is None else x for x, axis in zip(values, own, strict=True)
    ], own


def _values(*arrays: Any, count: int, rule: Rule) -> Sequence[Any]:
    return arrays[:count]


_RULED.def_impl(_values)
_RULED.def_abstract_eval(_values)
mlir.register_lowering(_RULED, lambda _, *arrays, **named: _values(*arrays, **named))
ad.primitive_jvps[_RULED] = _changed
set_batching(_RULED, _batched)
