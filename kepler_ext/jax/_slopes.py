"""Derivatives row by row, and the changes that they make of tangents."""

import functools
import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp

from ._bad_rows import marked


class Slopes(NamedTuple):
    results: Sequence[Any]
    # For each leading argument, the derivative of each result: rows, its components, and then the
    # argument's. The arguments after these are choices, which have no derivative.
    by: Sequence[Sequence[Any]]
    defined: Sequence[Any]  # for each result, NaN in the rows where it has none


def slopes_of(formula: Callable[..., Sequence[Any]], *widths: int) -> Callable[..., Any]:
    """A function that gives `Slopes.by` of a formula. A vector's width is 3, and a number's 1.

    Rows do not touch each other, so one nudge of them all gives every row's slope.
    """
    starts = itertools.accumulate(widths, initial=0)
    places = [slice(k, k + n) if n > 1 else k for k, n in zip(starts, widths, strict=False)]

    def at_once(*given: Any) -> list[Sequence[Any]]:
        def nudged(nudge: Any) -> Sequence[Any]:
            pairs = zip(given, (nudge[k] for k in places), strict=True)
            return formula(*(x + dx[(None,) * (x.ndim - dx.ndim)] for x, dx in pairs))

        slopes = jax.jacfwd(nudged)(jnp.zeros(sum(widths), given[0].dtype))
        return [[x[..., k] for x in slopes] for k in places]

    def in_turn(*given: Any) -> list[Sequence[Any]]:
        def along(k: int, x: Any) -> Sequence[Any]:
            return formula(*given[:k], x, *given[k + 1 :])

        return [
            jax.jvp(functools.partial(along, k), [x], [jnp.ones_like(x)])[1]
            for k, x in enumerate(given)
        ]

    # The second runs faster, as JAX drops its zeros. But it is compiled again for each argument.
    return in_turn if sum(widths) == len(widths) <= 3 else at_once


def computed_once(x: Any) -> Any:
    """XLA would compute x again for each tangent that it meets, unless x is a quotient."""
    return x / jnp.where(jnp.isnan(x), 2, jnp.ones_like(x))


def _product(slope: Any, bad: Any, tangent: Any) -> Any:
    # A bad row's NaN must not flow back to an argument that other rows share.
    slope = jnp.where(bad[(..., *[None] * (slope.ndim - bad.ndim))], 0, slope)
    components = [None] * (slope.ndim - tangent.ndim)
    if tangent.ndim > bad.ndim:
        return (slope * tangent[(..., *components, slice(None))]).sum(-1)
    return slope * tangent[(..., *components)]


def changes(
    by: Sequence[Sequence[Any]],
    defined: Sequence[Any],
    tangents: Sequence[Any],
    arguments: Sequence[Any] = (),
) -> list[Any]:
    """Of each result. Given the arguments, a bad row's is NaN wherever that row counts."""
    terms, rows = [], jnp.ones_like(defined[0])
    for k, tangent in enumerate(tangents):
        # In reverse, the rows are then added up once for the argument, not once for each result.
        tangent = tangent * rows[(..., *[None] * (tangent.ndim - rows.ndim))]
        own = zip(by[k], map(jnp.isnan, defined), strict=True)
        terms.append(
            [
                marked(_product(x, bad, tangent), bad, arguments[k])
                if arguments
                else _product(x, bad, tangent)
                for x, bad in own
            ]
        )
    return [functools.reduce(jnp.add, x) for x in zip(*terms, strict=True)]
