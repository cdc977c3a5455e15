"""Seeded valid inputs for every kernel, at three levels of difficulty."""

import functools
import inspect
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple

import numpy as np

import kepler_ext as kx

CONICS = ("parabolic", "hyperbolic", "elliptic")
KINDS = ("typical", "near-parabolic", "extreme")
REGIMES = (
    "hyperbolic",
    "elliptic",
    "near-parabolic",
    "circular",
    "fast",
    "long",
    "short",
    "near-radial",
    "radial",
    "at-rest",
    "far-flyby",
)
TRANSFERS = (
    "typical",
    "near-parabolic",
    "fast",
    "slow",
    "half a turn",
    "narrow",
    "neighbours",
    "far apart",
)


def function_of(name):
    return getattr(CASES[name].module, CASES[name].attribute or name)


def public(name):
    """The public function, taking all that its ufunc does by position."""
    function = function_of(name)
    names = list(inspect.signature(function).parameters)
    if names.index("out") == function.__code__.co_argcount:
        return function

    @functools.wraps(function)
    def by_position(*columns, **keywords):
        return function(**dict(zip(names, columns, strict=False)), **keywords)

    return by_position


def as_tuple(results):
    return results if isinstance(results, tuple) else (results,)


def assert_same_bits(got, want):
    for a, b in zip(as_tuple(got), as_tuple(want), strict=True):
        a, b = np.asarray(a, float), np.asarray(b, float)
        np.testing.assert_array_equal(a, b, strict=True)
        np.testing.assert_array_equal(np.signbit(a) | np.isnan(a), np.signbit(b) | np.isnan(b))


def decades(rng, low, high, n):
    return 10.0 ** rng.uniform(low, high, n)


def signed(rng, low, high, n):
    return decades(rng, low, high, n) * rng.choice([-1, 1], n)


def mix(rng, *choices):
    return np.choose(rng.integers(len(choices), size=len(choices[0])), choices)


def eccentricity(rng, conic, kind, n):
    if conic == "parabolic":
        return np.ones(n)
    if conic not in CONICS:
        return mix(rng, *(eccentricity(rng, c, kind, n) for c in CONICS))
    close = decades(rng, -15.6, -2, n)
    if conic == "hyperbolic":
        wide = mix(rng, close, decades(rng, -3, 20, n), decades(rng, 20, 308, n))
        return 1 + (decades(rng, -3, 1.5, n), close, wide)[KINDS.index(kind)]
    wide = mix(rng, 1 - close / 2, rng.uniform(0, 1, n), decades(rng, -330, 0, n))
    return (rng.uniform(0, 1, n), 1 - close / 2, wide)[KINDS.index(kind)]


def _true_anomaly(rng, e, kind, n):
    limit = np.arctan2(np.sqrt(np.maximum(e - 1, 0)) * np.sqrt(e + 1), -1)
    if kind == "extreme":
        tiny = mix(rng, signed(rng, -290, -1, n) * limit, signed(rng, -1, 0, n))
        return np.where(e < 1, mix(rng, tiny, signed(rng, 0, 300, n)), tiny)
    edge = (1 - decades(rng, -13, -1, n)) * rng.choice([-1, 1], n)
    turned = rng.uniform(-0.99, 0.99, n) * limit + 2 * np.pi * rng.integers(-3, 4, n)
    return mix(rng, rng.uniform(-1, 1, n) * limit, edge * limit, turned)


def _radius(rng, q, e, kind, n):
    with np.errstate(all="ignore"):
        top = np.where(e < 1, 2 * e / (1 - e) * (1 - 1e-15), np.inf)
        height = mix(
            rng, decades(rng, -16, 0, n), rng.uniform(0, 1, n), 1 - decades(rng, -12, 0, n)
        )
        r = q + q * np.where(e < 1, height * top, decades(rng, -12, 12, n))
        if kind == "extreme":
            r = np.where(e < 1, r, mix(rng, r, np.maximum(decades(rng, -300, 308, n), q)))
        return np.where(np.isfinite(r) & ((r - q) / q <= top), r, q)


def _in_the_plane(conic, *names):
    """Makes the arguments of these names, for one kind of conic or for "any"."""

    def make(rng, n, kind):
        e = eccentricity(rng, conic, kind, n)
        span = 307 if kind == "extreme" else 3
        size, mu = decades(rng, -span, span, (2, n))
        low, high = {"typical": (-3, 3), "near-parabolic": (-20, 9), "extreme": (-300, 308)}[kind]
        x = mix(rng, signed(rng, low, high, n), signed(rng, low, high, n), rng.uniform(-7, 7, n))
        nu = _true_anomaly(rng, e, kind, n)
        if kind == "extreme":
            x[::10] = nu[::10] = 0
        anomaly = np.fmod(x, 1500 if kind == "extreme" else 50) if conic == "hyperbolic" else x
        made = {"x": x, "anomaly": anomaly, "nu": nu, "size": size, "e": e, "mu": mu}
        made["r"] = _radius(rng, size, e, kind, n)
        made["inc"], made["node"], made["argp"] = rng.uniform(-7, 7, (3, n))
        return tuple(made[name] for name in names if name != "e" or conic != "parabolic")

    return make


_elements = _in_the_plane("any", "x", "size", "e", "inc", "node", "argp", "mu")


def _elements_for_a_matrix(rng, n, kind):
    t, q, e, *angles, mu = _elements(rng, n, kind)
    longest = np.exp(np.minimum(1.5 * np.log(q) - np.log(mu) / 2 - np.log1p(e) / 2 + 110, 700))
    return np.clip(t, -longest, longest), q, e, *angles, mu


def _steps(rng, n, _):
    return *states(rng, "mixed", n), decades(rng, -0.2, 0.2, n)


def _sightings(rng, n, kind):
    r, v, dt, mu = _steps(rng, n, kind)
    h = np.linalg.norm(np.cross(r, v), axis=1)
    fastest = 2 * mu / h + np.linalg.norm(v, axis=1)
    c = fastest * decades(
        rng, *{"typical": (3, 5), "near-parabolic": (1, 3), "extreme": (0, 1)}[kind], n
    )
    length, time = decades(rng, -50, 50, (2, n)) ** (kind == "extreme")
    observer, speed = rng.normal(size=(n, 3)) * np.c_[decades(rng, -1, 1, n)], length / time
    L, S = np.c_[length], np.c_[speed]
    return r * L, v * S, dt * time, mu * length * speed**2, observer * L, c * speed


def _without(make, *places):
    return lambda *x: tuple(column for j, column in enumerate(make(*x)) if j not in places)


def transfers(rng, regime, n):
    """r1, r2 and a dt with no whole turn, for mu = 1."""
    ratio, apart, pace = (
        decades(rng, -0.8, 0.8, n),
        rng.uniform(0.05, 3.1, n),
        decades(rng, -0.7, 1.4, n),
    )
    match regime:
        case "fast":
            pace = mix(rng, decades(rng, -7, -0.7, n), decades(rng, -25, -7, n))
        case "slow":
            pace = mix(rng, decades(rng, 1.4, 9, n), decades(rng, 9, 30, n))
        case "half a turn":
            apart = np.pi - decades(rng, -12, -1.5, n)
        case "narrow":
            apart = decades(rng, -12, -1.5, n)
        case "neighbours":
            apart = decades(rng, -12, -1.5, n)
            ratio, pace = 1 + apart * rng.normal(size=n), pace * apart ** rng.uniform(0, 1, n)
        case "far apart":
            ratio = decades(rng, 1, 12, n) ** rng.choice([-1, 1], n)
    frame, radius = np.linalg.qr(rng.normal(size=(n, 3, 3)))[0], decades(rng, -1, 2, (n, 1))
    r1 = radius * frame[:, 0]
    r2 = radius * (ratio * (np.cos(apart) * frame[:, 0].T + np.sin(apart) * frame[:, 1].T)).T
    chord = np.linalg.norm(r2 - r1, axis=1)
    s = (radius[:, 0] * (1 + ratio) + chord) / 2
    if regime == "near-parabolic":  # Euler's equation
        pace = 2 / 3 * (1 - np.sign(np.cross(r1, r2)[:, 2]) * (1 - chord / s) ** 1.5)
        pace *= 1 + signed(rng, -17, -1, n)
    return r1, r2, pace * np.sqrt(s**3 / 2)


def _transfers(rng, n, kind):
    parts = [transfers(rng, x, n) for x in (TRANSFERS if kind == "extreme" else [kind])]
    pick = rng.integers(len(parts), size=n), np.arange(n)
    r1, r2, dt = (np.array(column)[pick] for column in zip(*parts, strict=True))
    turns, prograde, long_period = (
        mix(rng, np.zeros(n), rng.integers(9, size=n)),
        *rng.integers(2, size=(2, n)) * 1.0,
    )
    reach = np.linalg.norm(r1, axis=1) + np.linalg.norm(r2, axis=1)
    dt = np.where(turns > 0, (turns + 1) * np.pi * reach**1.5 * decades(rng, 0, 2, n), dt)
    length, time = decades(rng, -50, 50, (2, n)) ** (kind == "extreme")
    r1, r2, dt, mu = r1 * length[:, None], r2 * length[:, None], dt * time, length**3 / time**2
    pole = rng.normal(size=(n, 3)) * length[:, None]
    return r1, r2, dt, mu, turns, prograde, long_period, pole


def asymptotes(rng, kind, n):
    """Two excess velocities, and mu."""
    turn, ratio = rng.uniform(0.1, 3, n), decades(rng, -0.5, 0.5, n)
    if kind != "typical":
        edge = decades(rng, -12, -1, n)
        turn = mix(rng, edge, np.pi - edge)
        ratio = mix(rng, decades(rng, -4, 4, n), 1 + signed(rng, -16, -1, n))
    frame = np.linalg.qr(rng.normal(size=(n, 3, 3)))[0].T
    speed, mu = decades(rng, -2, 2, (2, n)) ** (35 if kind == "extreme" else 1)
    outgoing = ratio * (np.cos(turn) * frame[:, 0] + np.sin(turn) * frame[:, 1])
    return (speed * frame[:, 0]).T.copy(), (speed * outgoing).T.copy(), mu


def conics(rng, kind, n):
    """q, e, inc, node and argp."""
    q = decades(rng, -0.5, 0.5, n) * (1e200 if kind == "extreme" else 1)
    e = eccentricity(rng, "any", "typical" if kind == "extreme" else kind, n)
    return q, e, *rng.uniform(-7, 7, (3, n))


def _bodies(rng, n, kind):
    regime = "near-parabolic" if kind == "near-parabolic" else "mixed"
    (r1, v1, _), (r2, v2, _) = states(rng, regime, n), states(rng, "mixed", n)
    nearer = np.linalg.norm([r1, r2], axis=2).min(axis=0)
    length, time = decades(rng, -50, 50, (2, n)) ** (kind == "extreme")
    reach = np.linalg.norm(r1 - r2, axis=1) * rng.uniform(0.9, 1.01, n) * length
    scales = length[:, None], (length / time)[:, None]
    return (
        *(x * scale for x, scale in zip((r1, v1, r2, v2), scales * 2, strict=True)),
        reach,
        rng.uniform(0, 2, n) * nearer**1.5 * time,
        length**3 / time**2,
    )


def pressures(rng, n):
    """Values of beta."""
    return mix(rng, rng.uniform(-1, 3, n), np.ones(n), 1 + signed(rng, -15.5, 4, n))


def states(rng, regime, n):
    """r, v and dt, for mu = 1."""
    if regime == "mixed":
        parts = [states(rng, name, n) for name in ("hyperbolic", "elliptic", "short")]
        pick = rng.integers(3, size=n), np.arange(n)
        return tuple(np.array(column)[pick] for column in zip(*parts, strict=True))
    radius = decades(rng, -1, 2, n)
    escape = rng.uniform(0.2, 2, n)  # speed over escape speed
    slant = rng.uniform(0.05, np.pi - 0.05, n)  # from the outward direction
    step = signed(rng, -2, 2.3, n)
    match regime:
        case "hyperbolic":
            escape = rng.uniform(1.01, 4, n)
        case "elliptic":
            escape = rng.uniform(0.3, 0.99, n)
        case "near-parabolic":
            escape, step = 1 + signed(rng, -17, -3, n), signed(rng, -3, 7, n)
        case "circular":
            escape = np.sqrt(0.5) + signed(rng, -17, -2, n)
            slant = np.pi / 2 + signed(rng, -17, -2, n)
        case "fast":
            escape = decades(rng, 1, 6, n)
            step = mix(rng, step, step / escape)
        case "long":
            step = signed(rng, 3, 10, n)
        case "short":
            step = signed(rng, -15, -0.5, n)
        case "near-radial":
            slant = rng.choice([0, np.pi], n) + decades(rng, -12, -2, n)
        case "radial":
            slant = rng.choice([0, np.pi], n)
        case "at-rest":
            escape, step = (
                decades(rng, -18, -0.5, n) * rng.integers(2, size=n),
                signed(rng, -3, 1, n),
            )
        case "far-flyby":
            escape = decades(rng, 1, 3, n)
            slant = np.pi - decades(rng, -1, 1.3, n) / escape**2
            step = rng.uniform(0.7, 2.5, n) / escape
    frame = np.linalg.qr(rng.normal(size=(n, 3, 3)))[0]
    outward, ahead = frame[:, 0], frame[:, 1]
    if regime == "radial":
        outward, ahead = np.eye(3)[rng.integers(3, size=n)], 0 * ahead
    heading = np.cos(slant)[:, None] * outward + np.sin(slant)[:, None] * ahead
    speed = escape * np.sqrt(2 / radius)
    return radius[:, None] * outward, speed[:, None] * heading, step * radius**1.5


class Case(NamedTuple):
    """What the tests that run on every function need to know of one."""

    make: Callable  # its arguments, from rng, n and a kind
    solves: bool = False  # so it has `check`
    searches: bool = False
    limited: bool = False  # it may refuse valid rows of extreme magnitude
    conic: str = "any"
    module: ModuleType = kx
    attribute: str = ""  # its name there, if that is not the ufunc's


def _of_conic(conic):
    for name, solves, *names in (
        ("anomaly_from_mean", True, "x", "e"),
        ("mean_from_anomaly", False, "anomaly", "e"),
        ("true_from_anomaly", False, "anomaly", "e"),
        ("anomaly_from_true", False, "nu", "e"),
        ("true_from_mean", True, "x", "e"),
        ("mean_from_true", False, "nu", "e"),
        ("mean_from_time", False, "x", "size", "e", "mu"),
        ("time_from_mean", False, "x", "size", "e", "mu"),
        ("radius", False, "anomaly", "size", "e"),
    ):
        case = Case(_in_the_plane(conic, *names), solves, conic=conic, module=getattr(kx, conic))
        yield f"{conic}_{name}", case._replace(attribute=name)


_moment = _in_the_plane("any", "x", "size", "e", "mu")
CASES = {
    **dict(pair for conic in CONICS for pair in _of_conic(conic)),
    "position": Case(_moment, solves=True),
    "state_in_plane": Case(_moment, solves=True),
    "mean_from_time": Case(_moment),
    "time_from_mean": Case(_moment),
    "radius_from_true": Case(_in_the_plane("any", "nu", "size", "e")),
    "time_from_true": Case(_in_the_plane("any", "nu", "size", "e", "mu")),
    "time_from_radius": Case(_in_the_plane("any", "r", "size", "e", "mu")),
    "state_from_elements": Case(_elements, solves=True),
    "state_with_jacobian": Case(_elements_for_a_matrix, solves=True, limited=True),
    "elements_from_state": Case(_without(_steps, 2), limited=True),
    "propagate": Case(_steps, solves=True),
    "propagate_increments": Case(_steps, solves=True),
    "propagate_with_stm": Case(_steps, solves=True, limited=True),
    "propagate_dust": Case(
        lambda rng, n, kind: (*_steps(rng, n, kind), pressures(rng, n)), solves=True
    ),
    "observe": Case(_sightings, solves=True, limited=True),
    "observe_with_jacobian": Case(_sightings, solves=True, limited=True),
    "lambert": Case(_transfers, solves=True, limited=True),
    "lambert_with_jacobian": Case(_transfers, solves=True, limited=True),
    "lambert_least_time": Case(_without(_transfers, 2, 6), solves=True, limited=True),
    "flyby": Case(lambda rng, n, kind: asymptotes(rng, kind, n), solves=True, limited=True),
    "sphere_of_influence": Case(
        lambda rng, n, kind: tuple(decades(rng, -3, 3, (3, n)) ** (100 if kind == "extreme" else 1))
    ),
    "moid": Case(
        lambda rng, n, kind: (*conics(rng, kind, n), *conics(rng, kind, n)), searches=True
    ),
    "closest_approach": Case(_without(_bodies, 4), searches=True, limited=True),
    "time_to_distance": Case(_bodies, searches=True, limited=True),
}
NAMES = list(kx.ufuncs.__all__)
SOLVERS = [name for name in NAMES if CASES[name].solves]
SEARCHES = [name for name in NAMES if CASES[name].searches]


def arguments(rng, name, n, kind="typical"):
    """Valid arguments for a ufunc, as arrays of n rows."""
    return CASES[name].make(rng, n, kind)
