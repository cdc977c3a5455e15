"""Encounters and derivatives, each beside what one would do without them."""

from collections.abc import Callable, Iterator
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jaxoplanet.core import kepler
from pair import Pair
from rows import comets, transfer_rows

import kepler_ext as kx
import kepler_ext.jax as kj

jax.config.update("jax_enable_x64", True)


def encounters(rng: np.random.Generator, n: int = 1000) -> Iterator[Pair]:
    """Asteroids against the Earth, in au and in years over 2 pi."""
    earth = 0.983, 0.0167, 0.0, 0.0, 1.8
    asteroids = rng.uniform([0.5, 0.05, 0, 0, 0], [1.3, 0.7, 0.5, 7, 7], (n, 5)).T.copy()
    rows = comets(rng, 200 * n)
    yield Pair(
        "`moid`",
        lambda: kx.moid(*asteroids, *earth),
        "200 rows of `position`",
        lambda: kx.position(*rows, 1.0),
        n,
    )
    one = kx.state_from_elements(rng.uniform(0, 30, n), *asteroids, 1.0)
    other = kx.state_from_elements(0.0, *earth, 1.0)
    span = 6 * np.pi
    times = np.linspace(0, span, 1000)[:, None]

    def grid() -> Any:
        apart = kx.propagate(*one, times, 1.0).r - kx.propagate(*other, times, 1.0).r
        return np.einsum("...k,...k", apart, apart).min(axis=0)

    for name, call in {
        "`closest_approach`": lambda: kx.closest_approach(*one, *other, span, 1.0),
        "`time_to_distance`": lambda: kx.time_to_distance(*one, *other, 0.1, span, 1.0),
    }.items():
        yield Pair(f"{name}, three turns", call, "a grid of 1,000 times", grid, n)


def _our_curve(mean: Any, e: Any, omega: Any) -> Any:
    plane = kj.state_in_plane(mean, 1 - e, e, 1.0)
    return (plane.vx * jnp.sin(omega) + plane.vy * jnp.cos(omega)) * jnp.sqrt(1 - e**2)


def _their_curve(mean: Any, e: Any, omega: Any) -> Any:
    sine, cosine = kepler(mean, e)
    return jnp.cos(omega) * (e + cosine) - jnp.sin(omega) * sine


def derivatives(rng: np.random.Generator) -> Iterator[Pair]:
    trips = next(transfer_rows(rng, 100_000)).inputs
    yield Pair(
        "`lambert_with_jacobian`",
        lambda: kx.lambert_with_jacobian(*trips, 1.0),
        "`lambert`",
        lambda: kx.lambert(*trips, 1.0),
        len(trips[0]),
    )
    days, seen = rng.uniform(0, 300, 1000), rng.normal(size=1000)

    def misfit(curve: Callable[..., Any]) -> Callable[[], Any]:
        def squares(x: Any) -> Any:
            amplitude, motion, phase, e, omega = x
            return ((amplitude * curve(motion * days + phase, e, omega) - seen) ** 2).sum()

        both, start = jax.jit(jax.value_and_grad(squares)), jnp.array([1.5, 0.3, 1, 0.5, 2])
        return lambda: jax.block_until_ready(both(start))

    ours, theirs = misfit(_our_curve), misfit(_their_curve)
    np.testing.assert_allclose(ours()[1], theirs()[1], rtol=1e-8)
    yield Pair("JAX: 1,000 radial velocities, with gradient", ours, "jaxoplanet", theirs)
