"""Calls as programs write them, each beside a peer or the same work passed in the plainest way."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import peers
import pykep_rust
from compiled import compiled_calls
from missions import derivatives, encounters
from pair import Pair
from rows import comets, hyperbolas, planets, states

import kepler_ext as kx

Array = peers.Array


def small_calls(rng: np.random.Generator) -> Iterator[Pair]:
    solve, their_solve = kx.hyperbolic.anomaly_from_mean, pykep_rust.hyperbolic_mean_to_anomaly
    yield Pair("one float", lambda: solve(3.0, 1.5), "pykep-rust", lambda: their_solve(3.0, 1.5))
    step, their_step = kx.propagate, pykep_rust.propagate_lagrangian
    start, velocity = [1.0, 0.0, 0.0], [0.0, 1.1, 0.2]
    state = start + velocity
    yield Pair(
        "one state, from lists",
        lambda: step(start, velocity, 0.3, 1.0),
        "pykep-rust",
        lambda: their_step(state, 0.3, 1.0),
    )
    yield Pair(
        "`position` by keywords",
        lambda: kx.position(t=3.0, q=1.0, e=1.2, mu=1.0, errors="nan"),
        "by position",
        lambda: kx.position(3.0, 1.0, 1.2, 1.0),
    )
    r, v, _ = planets(rng, 8)
    halves = tuple(np.hsplit(np.c_[r, v], 2))
    yield Pair(
        "8 planets in place",
        lambda: step(*halves, 0.1, mu=1.0, out=halves),
        "new arrays",
        lambda: step(r, v, 0.1, 1.0),
    )
    t, q, e = comets(rng, 10)
    grid = t[:, None], q, e
    flat = [x.ravel() for x in np.broadcast_arrays(*grid)]
    yield Pair(
        "10 orbits by 10 times",
        lambda: kx.position(*grid, 1.0),
        "flattened",
        lambda: kx.position(*flat, 1.0),
    )
    orbit = kx.Orbit(1.0, 1.2, 1.0, inc=0.3)
    for name, call in {
        "`Orbit(...)`": lambda: kx.Orbit(1.0, 1.2, 1.0, inc=0.3),
        "`Orbit.from_state`": lambda: kx.Orbit.from_state(start, velocity, 1.0),
        "`orbit.state_at`": lambda: orbit.state_at(3.0),
        "`orbit.period`": lambda: orbit.period,
    }.items():
        yield Pair(
            name,
            call,
            "`state_from_elements`",
            lambda: kx.state_from_elements(3.0, 1.0, 1.2, 0.3, 0.0, 0.0, 1.0),
        )


def large_calls(rng: np.random.Generator, n: int = 100_000) -> Iterator[Pair]:
    solve, (M, e), out = kx.hyperbolic.anomaly_from_mean, hyperbolas(rng, n), np.empty(n)
    gaps, bad = (np.where(np.arange(n) % 100, x, fill) for x, fill in ((M, np.nan), (e, 0.5)))
    for name, call in {
        "a solve into `out`": lambda: solve(M, e, out=out),
        "a solve, 1% NaN": lambda: solve(gaps, e),
        "a solve, 1% outside the domain": lambda: solve(M, bad, errors="nan"),
    }.items():
        yield Pair(name, call, "plain", lambda: solve(M, e), n)
    r, v, dt = planets(rng, n)
    yield Pair(
        "`propagate` in place",
        lambda: kx.propagate(r, v, dt, 1.0, out=(r, v)),
        "new arrays",
        lambda: kx.propagate(r, v, dt, 1.0),
        n,
    )
    many = planets(rng, 10 * n)
    room = np.empty((10 * n, 3)), np.empty((10 * n, 3))
    yield Pair(
        '`propagate` into `out`, `errors="nan"`, 10\N{SUPERSCRIPT SIX} rows',
        lambda: kx.propagate(*many, 1.0, out=room, errors="nan"),
        "new arrays",
        lambda: kx.propagate(*many, 1.0),
        10 * n,
    )
    grains, beta = states(rng, "hyperbolic", n), rng.uniform(0, 2, n)
    yield Pair(
        "`propagate_dust`, half repelled",
        lambda: kx.propagate_dust(*grains, 1.0, beta),
        "`propagate`",
        lambda: kx.propagate(*grains, 1.0),
        n,
    )
    some = dt * rng.integers(2, size=n)
    for name, call in {
        "half the bodies at dt = 0": lambda: kx.propagate(r, v, some, 1.0),
        "`propagate_increments`": lambda: kx.propagate_increments(r, v, dt, 1.0),
    }.items():
        yield Pair(name, call, "`propagate`", lambda: kx.propagate(r, v, dt, 1.0), n)
    yield Pair(
        "`observe`",
        lambda: kx.observe(*grains, 1.0, [1, 0, 0], 1e4),
        "`propagate`",
        lambda: kx.propagate(*grains, 1.0),
        n,
    )


def element_calls(rng: np.random.Generator, n: int = 1_000_000) -> Iterator[Pair]:
    def state(*elements: Array) -> Callable[[], Any]:
        return lambda: kx.state_from_elements(*elements, 1.0)

    t, q, e, inc, node, argp = elements = *comets(rng, n), *rng.uniform(0, 3, (3, n))
    for name, grid in {
        "1,000 orbits by 100 times": [t[:100], *(x[:1000, None] for x in elements[1:])],
        "100 times by 1,000 orbits": [t[:100, None], *(x[:1000] for x in elements[1:])],
    }.items():
        yield Pair(
            name,
            state(*grid),
            "flattened",
            state(*(x.ravel() for x in np.broadcast_arrays(*grid))),
            100_000,
        )
    bodies, earth = kx.Orbit(q[:1000], e[:1000], 1, inc=1), kx.Orbit(1, 0, 1)
    nights = t[:100, None]
    yield Pair(
        "`seen_from`, 1,000 comets on 100 nights",
        lambda: bodies.seen_from(earth, nights, 1e4),
        "`state_at`",
        lambda: bodies.state_at(nights),
        100_000,
    )
    some = [x[:20_000] for x in elements]
    yield Pair(
        "`state_with_jacobian`",
        lambda: kx.state_with_jacobian(*some, 1.0),
        "`state_from_elements`",
        state(*some),
        20_000,
    )
    given = {"q": q, "e": e, "inc": inc, "node": node, "argp": argp, "M": t, "epoch": 2460000.5}
    yield Pair(
        "`from_elements(...).state_at`, 10\N{SUPERSCRIPT SIX} orbits",
        lambda: kx.Orbit.from_elements(1.0, **given).state_at(2460001.5),
        "`state_from_elements`",
        state(*elements),
        n,
    )


def ephemerides(rng: np.random.Generator, n: int = 10_000) -> Iterator[Pair]:
    def known_by_a_state(name: str, orbits: kx.Orbit, t: Array) -> Pair:
        twin = kx.Orbit.from_state(*orbits.state_at(1.3), 1.0, t=1.3)
        ours, theirs = partial(twin.state_at, t), partial(orbits.state_at, t)
        return Pair(f"from a state: {name}", ours, "from elements", theirs, ours().r.size // 3)

    for e in (0.3, 0.995, 1.001, 1.2):
        yield known_by_a_state(f"e = {e}", kx.Orbit(1, e, 1, inc=0.3), np.linspace(0, 200, n))
    catalogue, dates = kx.Orbit(*comets(rng, 500)[1:], 1, inc=0.3), np.linspace(0, 60, 128)
    yield known_by_a_state("comets by dates", catalogue[:, None], dates)
    yield known_by_a_state("dates by comets", catalogue, dates[:, None])

    is_comet = rng.random(n) < 0.03
    e = np.where(is_comet, rng.uniform(0.999, 1.001, n), rng.uniform(0, 0.3, n))
    mixed = kx.state_from_elements(rng.uniform(-9, 9, n), 1, e, 0.3, 0, 0, 1)
    apart = [x[np.argsort(is_comet)] for x in mixed]
    yield Pair(
        "3% of comets among asteroids",
        lambda: kx.propagate(*mixed, 30.0, 1.0),
        "sorted",
        lambda: kx.propagate(*apart, 30.0, 1.0),
        n,
    )


def all_pairs() -> Iterator[Pair]:
    rng = np.random.default_rng(0)
    calls = small_calls, compiled_calls, large_calls, element_calls
    for pairs in (*calls, ephemerides, encounters, derivatives):
        yield from pairs(rng)
