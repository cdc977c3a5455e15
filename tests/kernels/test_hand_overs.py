"""Sweeps in fine steps across the magnitudes at which one path hands its rows to another.

Two guards that leave a gap fail on a fraction of an octave, which random rows would miss.
"""

import numpy as np
import pytest
from inputs import NAMES, SEARCHES, arguments, as_tuple
from numpy.testing import assert_allclose

import kepler_ext as kx
from kepler_ext._declarations import BY_NAME

pytestmark = pytest.mark.kernels
X, Y, AT_REST = np.eye(4, 3)[[0, 1, 3]]


def octaves(low, high):
    return 2.0 ** np.arange(low, high, 1 / 16)


def assert_close(got, want, ulps=4):
    assert_allclose(got, np.broadcast_to(want, np.shape(got)), rtol=ulps * 2.0**-52)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("mu", [0.6, 1.2, 1.9, 2.0**-199, 2.0**201])
def test_ever_shorter_falls_from_rest(mu, way):
    """The pull is constant, so v = -mu t."""
    dt = way * octaves(-800, -30) / mu**0.5
    for v in (
        kx.propagate(X, AT_REST, dt, mu).v,
        kx.propagate_with_stm(X, AT_REST, dt, mu).v,
        kx.propagate_increments(X, mu**0.5 * Y, dt, mu).dv,
        -kx.propagate_dust(X, AT_REST, dt, mu, 2).v,
        kx.observe(X, AT_REST, dt, mu, Y, np.inf).v,
    ):
        assert_close(v[:, 0], -mu * dt)


@pytest.mark.parametrize("length", [0.5, 100])
def test_ever_faster_passes(length):
    """The path is straight, and the pull on it has an integral in closed form."""
    speed = octaves(35, 900)
    dv = kx.propagate_increments(X, np.outer(speed, Y), length / speed, 1.2).dv
    slant = np.hypot(1, length)
    assert_close(dv[:, :2] * np.c_[speed], -1.2 * np.array([length, slant - 1]) / slant, 16)


def test_ever_longer_escapes():
    """r = v t on a hyperbola, and (9 mu t**2 / 2)**(1/3) on the parabola."""
    t = octaves(100, 1000)
    for e, mu, want in ((3, 0.25, t * 0.5**0.5), (1, 0.5, np.cbrt(t) ** 2 * np.cbrt(2.25))):
        assert_close(kx.position(t, 1, e, mu).radius, want, 8)
        assert_close(np.hypot(*kx.state_in_plane(t, 1, e, mu)[:2]), want, 8)
        assert_close(kx.time_from_radius(want, 1, e, mu), t, 8)
        assert_close(np.hypot(*kx.propagate(X, Y, t, mu).r.T[:2]), want, 8)


@pytest.mark.parametrize("e", [0.3, 1 - 2**-30, 1, 1 + 2**-30, 3, 2.0**99, 2.0**101])
def test_ever_nearer_to_periapsis(e):
    """The angle grows at its first rate."""
    nu = octaves(-900, -30)
    t = nu / (1 + e) ** 0.5
    assert_close(kx.position(t, 1, e, 1).true_anomaly, nu, 8)
    assert_close(kx.state_in_plane(t, 1, e, 1).y, nu, 8)
    assert_close(kx.time_from_true(nu, 1, e, 1), t, 8)


def test_ever_smaller_and_larger_mean_anomalies():
    small, large, e = octaves(-1000, -30), octaves(100, 1023), octaves(60, 1000)
    assert_close(kx.elliptic.anomaly_from_mean(small, 0.5), 2 * small)
    assert_close(kx.parabolic.anomaly_from_mean(small), 2 * small)
    assert_close(kx.hyperbolic.anomaly_from_mean(small, 1.5), 2 * small)
    assert_close(kx.parabolic.anomaly_from_mean(large), np.cbrt(large) * np.cbrt(6))
    assert_close(kx.hyperbolic.anomaly_from_mean(large, 2), np.log(large))
    assert_close(kx.hyperbolic.anomaly_from_mean(e, e), np.arcsinh(1))


@pytest.mark.parametrize(("length", "time"), [(2, 3), (0, 1), (1, 1)])
@pytest.mark.parametrize("name", [x for x in NAMES if x not in SEARCHES])
def test_a_change_of_units_changes_nothing(rng, name, length, time):
    """Units that are powers of two are exact. Several rows together make the steps fine."""
    declared, function = BY_NAME[name], getattr(kx.ufuncs, name)
    steps = np.c_[np.arange(-800, 800) // max(2 * length, 2)]

    def scaled(slot, x, way):
        of_length, of_time = slot.dimension if isinstance(slot.dimension, tuple) else (0, 0)
        power = way * steps * (of_length * length + of_time * time)
        return np.ldexp(np.asarray(x, float), power[(..., *[None] * len(slot.core))])

    rows = arguments(rng, name, 8)
    found = function(
        *(scaled(slot, x, 1) for slot, x in zip(declared.arguments, rows, strict=True))
    )
    wanted = as_tuple(function(*rows))
    for slot, got, want in zip(declared.results, as_tuple(found), wanted, strict=True):
        if not slot.matrix:
            size = np.abs(want).max(axis=-1, keepdims=True) if slot.core else np.abs(want)
            assert (abs(scaled(slot, got, -1) - want) <= 1e-9 * size).all(), slot.name
