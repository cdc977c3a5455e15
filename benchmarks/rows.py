"""The benchmark's rows: seeded inputs, who solves them, and how an answer is judged."""

import functools
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import peers

import kepler_ext as kx

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
import exact
from inputs import decades, mix, signed, states

Solver = Callable[..., Any]


class Row(NamedTuple):
    name: str
    inputs: tuple[Any, ...]
    ours: Solver
    others: dict[str, Callable[..., peers.Ready]]
    error: Callable[[Any, Any], float]  # of one row, given its results and its inputs
    unit: str
    yardsticks: dict[str, Callable[..., Any]]  # shown beside the peers, but not counted among them


def ulps_from(solve: Solver) -> Callable[[Any, Any], float]:
    return lambda got, row: exact.ulps(got[0], solve(*exact.numbers(row)))


def state_floors(got: Any, row: Any) -> float:
    return exact.propagation_floors(*got[:2], *row, 1)


def unit_mu(function: Solver) -> Solver:
    return lambda *args, **keywords: function(*args, 1.0, **keywords)


def hyperbolas(rng: np.random.Generator, n: int) -> tuple[Any, Any]:
    return signed(rng, -3, 3, n), 1 + decades(rng, -4, 1, n)


def comets(rng: np.random.Generator, n: int) -> tuple[Any, Any, Any]:
    e = mix(rng, rng.uniform(0, 0.99, n), np.ones(n), 1 + decades(rng, -4, 1, n))
    return signed(rng, -1, 3, n), decades(rng, -1, 1, n), e


def planets(rng: np.random.Generator, n: int) -> tuple[Any, Any, Any]:
    """An integrator's steps, at 20 to 60 an orbit."""
    e = rng.uniform(0.05, 0.7, n)
    r, v = kx.state_from_elements(rng.uniform(0, 7, n), 1 - e, e, *rng.uniform(0, 3, (3, n)), 1)
    return r, v, rng.uniform(0.1, 0.3, n)


def plane_floors(got: Any, row: Any) -> float:
    """Of the position alone."""
    t, q, e = exact.numbers(row)
    x, y, _, vx, vy, _ = exact.state_from_elements(t, q, e, 0, 0, 0, 1)
    miss = math.hypot(exact.miss(got[0], x), exact.miss(got[1], y))
    return miss / float(exact.EPS) / (math.hypot(x, y) + abs(row[0]) * math.hypot(vx, vy))


def anomaly_rows(rng: np.random.Generator, n: int) -> Iterator[Row]:
    M, e = hyperbolas(rng, n)
    solve, error = kx.hyperbolic.anomaly_from_mean, ulps_from(exact.hyperbolic_anomaly_from_mean)
    yield Row(
        "hyperbolic solve",
        (M, e),
        solve,
        {
            "plain C": functools.partial(peers.plain_c, "hyperbolas"),
            "NumPy": peers.numpy_newton,
            "boinor": peers.boinor_hyperbolic,
            "REBOUND": peers.rebound_solve,
        },
        error,
        "ulp",
        {"SciPy": peers.as_it_is(kx.reference.hyperbolic_anomaly)},
    )
    yield Row(
        "hyperbolic solve, one e",
        (M, 1.5),
        solve,
        {
            "plain C": lambda M, e: peers.plain_c("hyperbolas", M, np.full(n, e)),
            "NumPy": peers.numpy_newton,
            "boinor": peers.boinor_hyperbolic,
            "pykep-rust": peers.pykep_hyperbolic,
        },
        error,
        "ulp",
        {},
    )
    yield Row(
        "parabolic solve",
        (M,),
        kx.parabolic.anomaly_from_mean,
        {"NumPy": peers.numpy_barker, "boinor": peers.boinor_parabolic},
        ulps_from(exact.parabolic_anomaly_from_mean),
        "ulp",
        {"SciPy": peers.as_it_is(kx.reference.parabolic_anomaly)},
    )
    # heyoka and kepler.py answer in [0, 2 pi), so their error is fair only for such an M.
    yield Row(
        "elliptic solve",
        (rng.uniform(0, np.pi, n), rng.uniform(0, 0.99, n)),
        kx.elliptic.anomaly_from_mean,
        {
            "plain C": functools.partial(peers.plain_c, "ellipses"),
            "heyoka": peers.heyoka_solve,
            "kepler.py": peers.kepler_py,
            "boinor": peers.boinor_elliptic,
        },
        ulps_from(exact.elliptic_anomaly_from_mean),
        "ulp",
        {"SciPy": peers.as_it_is(kx.reference.eccentric_anomaly)},
    )


def orbit_rows(rng: np.random.Generator, n: int) -> Iterator[Row]:
    orbits = comets(rng, n)
    yield Row(
        "position, mixed conics",
        orbits,
        unit_mu(kx.position),
        {"boinor": peers.boinor_position},
        lambda got, row: exact.position_floors(*got, [*row, 1]),
        "floors",
        {"SciPy": peers.as_it_is(kx.reference.position, 1.0)},
    )
    yield Row(
        "state_from_elements",
        (*orbits, *rng.uniform(0, np.pi, (3, n))),
        unit_mu(kx.state_from_elements),
        {"SPICE": peers.spice_states},
        lambda got, row: exact.elements_floors(*got, [*row, 1]),
        "floors",
        {},
    )
    e = rng.uniform(0, 0.99, n)
    yield Row(
        "state_in_plane, ellipses",
        (rng.uniform(0, 6, n), 1 - e, e),
        unit_mu(kx.state_in_plane),
        {"heyoka": peers.heyoka_plane},
        plane_floors,
        "floors",
        {},
    )


def state_rows(rng: np.random.Generator, n: int) -> Iterator[Row]:
    steps = planets(rng, n)
    # heyoka has no open orbits. pykep-rust raises on some long steps, so it gets the short alone.
    drifts = {"REBOUND": peers.rebound_propagate}
    if peers.SWIFTEST:
        drifts["Swiftest"] = peers.swiftest
    closed = {"heyoka": peers.heyoka_propagate, **drifts}
    for name, inputs, others in (
        ("propagate, hyperbolas", states(rng, "hyperbolic", n), drifts),
        ("propagate, ellipses", states(rng, "elliptic", n), closed),
        ("propagate, integrator steps", steps, {**closed, "pykep-rust": peers.pykep_lagrangian}),
    ):
        yield Row(name, inputs, unit_mu(kx.propagate), others, state_floors, "floors", {})
    yield Row(
        "propagate_with_stm",
        tuple(x[: n // 5] for x in steps),
        unit_mu(kx.propagate_with_stm),
        {
            "heyoka": functools.partial(peers.heyoka_propagate, with_stm=True),
            "pykep-rust": peers.pykep_with_stm,
        },
        state_floors,
        "floors",
        {},
    )


def transfer_rows(rng: np.random.Generator, n: int) -> Iterator[Row]:
    """From Earth's orbit to Mars's, in au and in years over 2 pi."""
    for turns, shortest, longest in ((0, 1, 9), (1, 16, 26)):
        t, dt = rng.uniform(0, 100, n // 5), rng.uniform(shortest, longest, n // 5)
        earth = kx.Orbit.from_elements(1, a=1, e=0.0167, argp=1.8).state_at(t).r
        mars = kx.Orbit.from_elements(1, a=1.524, e=0.0934, inc=0.032, argp=5.9).state_at(t + dt).r
        which = {"turns": turns, "long_period": True}
        yield Row(
            f"lambert, {turns} turn{'s' * (turns != 1)}",
            (earth, mars, dt),
            unit_mu(functools.partial(kx.lambert, **which)),
            {"ivLam": functools.partial(peers.ivlam, turns=turns)} if peers.IVLAM else {},
            lambda got, row, which=which: exact.lambert_floors(got, *row, **which),
            "floors",
            {},
        )


def all_rows(n: int) -> list[Row]:
    rng = np.random.default_rng(0)
    return [
        row
        for rows in (anomaly_rows, orbit_rows, state_rows, transfer_rows)
        for row in rows(rng, n)
    ]
