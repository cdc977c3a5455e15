"""An Orbit of any magnitude is right, or refused."""

import numpy as np
import pytest
from inputs import decades
from mpmath import mp, mpf

import kepler_ext as kx

pytestmark = pytest.mark.kernels
NAN = {"errors": "nan"}
X, Y = np.eye(3)[:2]
TOO_LARGE = "must lie between 1e-150 and 1e150"


def _aimed(speed, b, mu):
    slope2 = (b * speed**2 / mu) ** 2
    gap = slope2 / (1 + mp.sqrt(1 + slope2))
    return gap * mu / speed**2, gap


def _at_apsis(r, v, mu):
    w = r * v * v / mu
    return (r, w - 2) if w >= 1 else (r * w / (2 - w), -w)


# From two numbers and mu: the orbits, and by mpmath the q and e - 1 of one.
WAYS = {
    "q, e": (lambda x, y, mu: kx.Orbit(x, y, mu, **NAN), lambda x, y, mu: (x, y - 1)),
    "a, e": (
        lambda x, y, mu: kx.Orbit.from_elements(mu, a=x, e=y, **NAN),
        lambda x, y, mu: (x * abs(y - 1), y - 1),
    ),
    "h, e": (
        lambda x, y, mu: kx.Orbit.from_elements(mu, h=x, e=y, **NAN),
        lambda x, y, mu: (x * x / mu / (1 + y), y - 1),
    ),
    "period, e": (
        lambda x, y, mu: kx.Orbit.from_elements(mu, period=x, e=y, **NAN),
        lambda x, y, mu: (mp.cbrt(mu * (x / 2 / mp.pi) ** 2) * (1 - y), y - 1),
    ),
    "q, apoapsis": (
        lambda x, y, mu: kx.Orbit.from_elements(mu, q=x, apoapsis=y, **NAN),
        lambda x, y, mu: (x, -2 * x / (x + y)),
    ),
    "q, a": (
        lambda x, y, mu: kx.Orbit.from_elements(mu, q=x, a=-y, **NAN),
        lambda x, y, mu: (x, x / y),
    ),
    "speed, q": (
        lambda x, y, mu: kx.Orbit.from_periapsis_speed(x, mu, q=y, **NAN),
        lambda x, y, mu: (y, y * x * x / mu - 2),
    ),
    "excess, q": (
        lambda x, y, mu: kx.Orbit.from_excess_speed(x, mu, q=y, **NAN),
        lambda x, y, mu: (y, y * x * x / mu),
    ),
    "excess, aim": (
        lambda x, y, mu: kx.Orbit.from_excess_speed(x, mu, impact_parameter=y, **NAN),
        _aimed,
    ),
    "flyby": (
        lambda x, y, mu: kx.Orbit.from_flyby(np.outer(x, X), mu, b_plane=(y, 0), **NAN),
        _aimed,
    ),
    "state": (
        lambda x, y, mu: kx.Orbit.from_state(np.outer(x, X), np.outer(y, Y), mu, **NAN),
        _at_apsis,
    ),
}


def properties(q, gap, mu):
    a, p = -q / gap, q * (2 + gap)
    found = {"q": q, "a": a, "c3": -mu / a, "p": p, "h": mp.sqrt(mu * p)}
    found["mean_motion"] = mp.sqrt(mu / abs(a) ** 3)
    if gap < 0:
        return found | {"period": 2 * mp.pi / found["mean_motion"], "apoapsis": p / -gap}
    slope = mp.sqrt(gap * (2 + gap))
    return found | {"impact_parameter": -a * slope, "turn_angle": 2 * mp.atan(1 / slope)}


@pytest.mark.parametrize("way", WAYS)
def test_right_or_refused(rng, samples, way):
    build, exactly = WAYS[way]
    rows = decades(rng, -1, 1, (3, 20 * samples)) ** rng.choice([150, 300], 20 * samples)
    orbits = build(*rows)
    (built,) = np.nonzero(
        np.isfinite(orbits.q) & ((orbits.q > 1e-150 * rows[0]) | (way != "state"))
    )
    assert len(built) > samples
    for k in built:
        row = [*map(mpf, rows[:, k])]
        for name, want in properties(*exactly(*row), row[2]).items():
            got = getattr(orbits[k], name)
            assert got == pytest.approx(float(want), rel=1e-13, abs=1e-307), (name, rows[:, k])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: kx.Orbit.from_excess_speed(1e-170, 1e-170, q=1e170), "^speed .* other units"),
        (lambda: kx.Orbit(1e160, 0.5, 1), "^q .* other units"),
        (lambda: kx.Orbit(1, 0.5, 1e-160), "^mu .* other units"),
        (lambda: kx.Orbit.from_state([1e160, 0, 0], Y, 1e100), "^r .* other units"),
        (lambda: kx.Orbit.from_excess_speed(1e-140, 1e140, q=1), "out of range"),
        # Each of these has another limit, which holds and so must not be blamed.
        (lambda: kx.Orbit.from_elements(1, period=1e200, e=0.5), TOO_LARGE),
        (lambda: kx.Orbit.from_elements(1, a=1e200, apoapsis=1.5e200), TOO_LARGE),
        (lambda: kx.Orbit.from_periapsis_speed(1e200, 1, q=1), TOO_LARGE),
        (lambda: kx.Orbit.from_departure(X, 1, q=1e200, inc=1), TOO_LARGE),
    ],
)
def test_the_refusal_names_the_cause(call, words):
    with pytest.raises(kx.DomainError, match=words):
        call()
