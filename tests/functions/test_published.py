"""Answers from the textbooks, and the traps in them."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import kepler_ext as kx

pytestmark = pytest.mark.kernels


def test_worked_parabola():
    mean = kx.parabolic.mean_from_time(6 * 3600, h=79720, mu=398600)
    anomaly = kx.parabolic.anomaly_from_mean(mean)
    assert (mean, anomaly) == approx((6.7737, 3.1481), abs=5e-5)
    assert np.degrees(kx.parabolic.true_from_anomaly(anomaly)) == approx(144.754, abs=5e-4)
    assert kx.parabolic.radius(anomaly, q=7972) == approx(86976.62, abs=5e-3)  # not 86,899


def test_curtis():
    assert kx.hyperbolic.anomaly_from_true(np.radians(100), 2.7696) == approx(2.2927, abs=5e-5)
    assert kx.hyperbolic.mean_from_true(np.radians(100), 2.7696) == approx(11.279, abs=5e-4)
    assert kx.hyperbolic.anomaly_from_mean(40.69, 2.7696) == approx(3.46309, abs=5e-6)


def test_vallado():
    assert kx.hyperbolic.anomaly_from_mean(np.radians(235.4), 2.4) == approx(
        1.6013761449, abs=1e-10
    )


def test_meeus():
    radius, nu = kx.position(1237.1, 3.363943, 1.05731, 0.01720209895**2)
    assert np.degrees(nu) == approx(109.40598, abs=5e-6)
    assert radius == approx(10.668551, abs=5e-7)


def test_parabolic_mean_is_half_of_poliastros():
    assert kx.parabolic.mean_from_anomaly(3) == approx((3 + 3**3 / 3) / 2)


@pytest.mark.parametrize("mean", [1e-10, -1e7, -1e8])
def test_where_the_printed_cube_root_fails(mean):
    anomaly = kx.parabolic.anomaly_from_mean(mean)
    assert anomaly / 2 + anomaly**3 / 6 == approx(mean, rel=2e-15, abs=0)


@pytest.mark.parametrize("a", [3, -3])
def test_hyperbolic_radius_has_the_conic_denominator(a):
    nu = kx.hyperbolic.true_from_anomaly(1.2, 2)
    assert kx.hyperbolic.radius(1.2, a, 2) == approx(3 * (2**2 - 1) / (1 + 2 * np.cos(nu)))


def test_350_degrees():
    back, forward = np.radians([-10, 350])
    for e in (1, 1.5):
        assert kx.time_from_true(forward, 1, e, 1) == approx(kx.time_from_true(back, 1, e, 1))
    period = 2 * np.pi * 2**1.5
    assert kx.time_from_true(forward, 1, 0.5, 1) == approx(
        kx.time_from_true(back, 1, 0.5, 1) + period
    )


def test_constants():
    assert (
        approx(2.959122082841194e-4, rel=1e-15, abs=0) == kx.constants.MU_SUN_AU3_DAY2
    )  # Horizons
    # The IAU 2009 ratios of the Sun's mass to each planet's, moons included but for the Earth's.
    ratios = {
        "MERCURY": 6.0236e6,
        "VENUS": 4.08523719e5,
        "EARTH": 332946.0487,
        "MARS": 3.09870359e6,
        "JUPITER": 1.047348644e3,
        "SATURN": 3.4979018e3,
        "URANUS": 2.290298e4,
        "NEPTUNE": 1.941226e4,
        "MOON": 332946.0487 / 1.23000371e-2,
    }
    for body, ratio in ratios.items():
        mu = getattr(kx.constants, f"MU_{body}_KM3_S2")
        assert kx.constants.MU_SUN_KM3_S2 / mu == approx(ratio, rel=2e-5)
