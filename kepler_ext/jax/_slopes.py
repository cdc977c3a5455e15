"""Derivatives row by row, and the changes that they make of tangents."""

import functools
import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
from jax.lax import stop_gradient

from ._bad_rows import product, widened
from ._rules import Moving, Rule, of_moving, ruled

Formula = Callable[..., Sequence[Any]]


class Slopes(NamedTuple):
    results: Sequence[Any]
    # For each leading argument, the derivative of each result: rows, its components, and then the
    # argument's. The arguments after these are choices, which have no derivative.
    by: Sequence[Sequence[Any]]
    defined: Sequence[Any]  # for each result, NaN in the rows where it has none


def _stacked(formula: Formula, given: Sequence[Any], widths: Sequence[int]) -> Sequence[Any]:
    """Each result's slopes by all components of the arguments, along a new last axis.

    Rows do not touch each other, so one nudge of them all gives every row's slope.
    """

    def nudged(nudge: Any) -> Sequence[Any]:
        pairs = zip(given, (nudge[k] for k in _places(widths)), strict=True)
        return formula(*(x + dx[(None,) * (x.ndim - dx.ndim)] for x, dx in pairs))

    slopes: Sequence[Any] = jax.jacfwd(nudged)(jnp.zeros(sum(widths)))
    return slopes


def _places(widths: Sequence[int]) -> list[int | slice]:
    starts = itertools.accumulate(widths, initial=0)
    return [slice(k, k + n) if n > 1 else k for k, n in zip(starts, widths, strict=False)]


def slopes_of(formula: Formula, *widths: int) -> Callable[..., Any]:
    """A function that gives `Slopes.by` of a formula. A vector's width is 3, and a number's 1."""

    def by(*given: Any) -> list[Sequence[Any]]:
        slopes = [*map(computed_once, _stacked(formula, given, widths))]
        return [[x[..., k] for x in slopes] for k in _places(widths)]

    return by


def computed_once(x: Any) -> Any:
    """XLA would compute x again for each tangent that it meets, unless x is a quotient."""
    return x / jnp.where(jnp.isnan(x), 2, jnp.ones_like(x))


def spoiled(slope: Any, by: Any) -> Any:
    """NaN wherever `by` is, which has as many axes or fewer."""
    return jnp.where(widened(jnp.isnan(by), slope), jnp.nan, slope)


def changes(slopes: Sequence[Any], tangent: Any, rows: Any) -> list[Any]:
    """Of each result, for one argument's tangent. `rows` is any array with a number for each."""
    # In reverse, the rows are then added up once for the argument, not once for each result.
    tangent = tangent * widened(jnp.ones_like(rows), tangent)
    if tangent.ndim == rows.ndim:
        return [product(x, widened(tangent, x)) for x in slopes]
    each = (tangent[(..., *[None] * (x.ndim - tangent.ndim), slice(None))] for x in slopes)
    return [product(x, dx).sum(-1) for x, dx in zip(slopes, each, strict=True)]


def added(terms: Sequence[Sequence[Any]]) -> list[Any]:
    return [functools.reduce(jnp.add, x) for x in zip(*terms, strict=True)]


def rule_of(formula: Formula, widths: Sequence[int], is_second: bool = False) -> Rule:
    """For slopes that this formula gives. Theirs are found in forward mode, and get such a rule.

    The arguments after those that have widths are choices.
    """

    def rule(values: Sequence[Any], arguments: Sequence[Any], tangents: Moving) -> Any:
        places = [k for k in tangents if k < len(widths)]
        axes = arguments[0].ndim - (widths[0] > 1)
        rows = values[0][(..., *[0] * (values[0].ndim - axes))]

        def alone(k: int) -> tuple[Formula, Any]:
            def slopes(*x: Any) -> Any:
                return jax.jvp(of_moving(formula, x, [k]), [x[k]], [jnp.ones_like(x[k])])[1]

            return slopes, tangents[k]

        def together() -> tuple[Formula, Any]:
            def slopes(*x: Any) -> Any:
                given, own = zip(*((x[k], widths[k]) for k in places), strict=True)
                return _stacked(of_moving(formula, x, places), given, own)

            parts = (tangents[k] if widths[k] > 1 else tangents[k][..., None] for k in places)
            return slopes, jnp.concatenate([x * jnp.ones_like(rows)[..., None] for x in parts], -1)

        # A few numbers run faster one by one, as JAX drops their zeros. But each is compiled anew.
        is_few = not places or (is_second and sum(widths[k] for k in places) == len(places) <= 3)
        terms = []
        for slopes, tangent in map(alone, places) if is_few else [together()]:
            found = zip(slopes(*stop_gradient(arguments)), stop_gradient(values), strict=True)
            kept = [computed_once(spoiled(*x)) for x in found]
            terms.append(changes(ruled(kept, arguments, rule_of(slopes, widths)), tangent, rows))
        return ruled(values, arguments, rule), added(terms) or [*map(jnp.zeros_like, values)]

    return rule
