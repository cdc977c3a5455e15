"""When an Orbit reaches a distance or an anomaly."""

import exact
import numpy as np
import pytest
from inputs import assert_same_bits, decades, eccentricity, states
from mpmath import mp
from numpy.testing import assert_allclose

import kepler_ext as kx

pytestmark = pytest.mark.kernels


def test_the_periapsis_that_we_compute_is_reached(rng, samples):
    n = 500 * samples
    q, e = decades(rng, -3, 3, n), eccentricity(rng, "any", "typical", n)
    r, v = kx.state_from_elements(0, q, e, *rng.uniform(0, 6, (3, n)), 1)
    radius = np.linalg.norm(r, axis=1)
    assert np.isfinite(kx.time_from_radius(radius, q, e, 1)).all()
    assert np.isfinite(kx.Orbit.from_state(r, v, 1).time_at_radius(radius)).all()
    assert np.isnan(kx.time_from_radius(q * (1 - 3e-15), q, e, 1, errors="nan")).all()


def test_an_orbit_reaches_the_apsis_it_was_built_at(rng, samples):
    n = 500 * samples
    frame, radius = np.linalg.qr(rng.normal(size=(n, 3, 3)))[0], decades(rng, -3, 3, n)
    speed = np.where(rng.integers(2, size=n), decades(rng, -9, 1, n), 1 + decades(rng, -17, 0, n))
    r, v = radius[:, None] * frame[:, 0], (speed / radius**0.5)[:, None] * frame[:, 1]
    orbit, radius = kx.Orbit.from_state(r, v, 1), np.linalg.norm(r, axis=1)
    assert_allclose(orbit.position_at(orbit.time_at_radius(radius)).radius, radius, rtol=4e-15)
    closed = orbit[orbit.c3 < 0]
    closed.time_at_radius(closed.apoapsis)
    round_ = closed[closed.e < 0.9]
    assert np.isnan(round_.time_at_radius(round_.apoapsis * (1 + 1e-14), errors="nan")).all()


def test_an_apoapsis_given_through_e(rng):
    q = decades(rng, 0, 4, 5000)
    apoapsis = q * (1 + decades(rng, -3, 8, 5000))
    orbit = kx.Orbit(q, (apoapsis - q) / (apoapsis + q), 1)
    assert_allclose(orbit.time_at_radius(apoapsis), orbit.period / 2, rtol=1e-3)
    assert np.isnan(orbit.time_at_radius(apoapsis * (1 + 1e-14 * apoapsis / q), errors="nan")).all()


@pytest.mark.parametrize("speed", [1.0, 10.671730905260201, 30.0])
@pytest.mark.parametrize("sideways", [1e-7, 1e-13, 1e-25, 1e-90, 0])
def test_an_almost_radial_fall(speed, sideways):
    mu, orbit = 398600.4418, kx.Orbit.from_state([7000, 0, 0], [-speed, sideways, 0], 398600.4418)
    with mp.workdps(30):
        energy = mp.mpf(speed) ** 2 - 2 * mp.mpf(mu) / 7000
        want = mp.quad(lambda r: 1 / mp.sqrt(energy + 2 * mu / r), [6378, 7000])
    assert orbit.time_at_radius(6378, inbound=True, after=0) == pytest.approx(float(want), 1e-13)


@pytest.mark.parametrize("sideways", [1e-60, 0])
def test_a_fall_has_a_place_however_radial(sideways):
    orbit = kx.Orbit.from_state([1, 0, 0], [-1, sideways, 0], 1)
    assert orbit.position_at(0) == pytest.approx((1, -np.pi), 1e-15)
    assert orbit.motion_at(0)[:3] == pytest.approx((1, -1, sideways), 1e-14, 1e-75)
    with pytest.raises(kx.DomainError, match="apoapsis"):
        orbit.time_at_radius(2.001)


def test_inbound_is_on_the_orbits_clock(rng):
    r, v, _ = states(rng, "hyperbolic", 20)
    orbit, radius = kx.Orbit.from_state(r, v, 1, t=100), 3 * np.linalg.norm(r, axis=1)
    for inbound in (True, False):
        times = orbit.time_at_radius(radius, inbound=inbound)
        for i, t in enumerate(times):
            state = np.array(exact.propagate(*map(exact.numbers, (r[i], v[i])), t - 100, 1), float)
            assert np.linalg.norm(state[:3]) == pytest.approx(radius[i], 1e-12)
            assert (state[:3] @ state[3:] < 0) == inbound


def test_the_next_crossing(rng):
    e, after = rng.uniform(0.2, 0.9, 3000), rng.normal(size=3000) * decades(rng, 0, 6, 3000)
    orbit = kx.Orbit.from_elements(1, a=1, e=e, M=rng.uniform(-9, 9, 3000), epoch=17.3)
    for time_at in (
        lambda after: orbit.time_at_radius(1.1, inbound=True, after=after),
        lambda after: orbit.time_at_true(-20, after=after),
    ):
        t = time_at(after)
        assert ((after <= t) & (t < after + 2 * np.pi)).all()
        turns = (t - time_at(None)) / (2 * np.pi)
        assert_allclose(turns, turns.round(), atol=1e-9)
        assert_same_bits(time_at(t), t)
        assert_allclose(time_at(t + orbit.period / 2) - t, 2 * np.pi, atol=1e-8)


def test_an_open_orbit_passes_once():
    orbit = kx.Orbit(1, [1, 2], 1)
    assert_same_bits(orbit.time_at_radius(5, after=1), orbit.time_at_radius(5))
    with pytest.raises(kx.DomainError, match=r"^after = 1.0.*passed"):
        orbit.time_at_radius(5, inbound=True, after=1)
    with pytest.raises(kx.DomainError, match="periapsis"):
        orbit.time_at_radius(0.5, after=1)
    with pytest.raises(kx.DomainError, match="True or False"):
        orbit.time_at_radius(5, inbound=2)
    assert np.isnan(orbit.time_at_true(0, after=1, errors="nan")).all()


@pytest.mark.parametrize("epoch", [0, 2460000.5])
@pytest.mark.parametrize("regime", ["elliptic", "hyperbolic", "near-parabolic", "near-radial"])
def test_what_is_happening_now_counts(rng, regime, epoch):
    r, v, dt = states(rng, regime, 3000)
    orbit = kx.Orbit.from_state(r, v, 1, t=epoch)
    for now in (epoch + 0 * dt, epoch + np.clip(dt, -300, 300)):
        r, v = orbit.state_at(now)
        radius, inbound = np.linalg.norm(r, axis=1), (r * v).sum(axis=1) < 0
        assert_same_bits(orbit.time_at_radius(radius, inbound=inbound, after=now), now)
        wide = orbit.q > 1e-9 * radius  # or no double lies between the anomaly and the asymptote
        nu = orbit.position_at(now).true_anomaly[wide]
        assert_same_bits(orbit[wide].time_at_true(nu, after=now[wide]), now[wide])


@pytest.mark.parametrize("nu", [0, np.pi])
def test_a_burn_at_an_apsis(rng, nu):
    e = decades(rng, -5, 0.5 if nu == 0 else -0.01, 3000)
    inc, node, argp = rng.uniform(0, 3, (3, 3000))
    r, v = kx.Orbit.from_elements(1, q=1, e=e, nu=nu, inc=inc, node=node, argp=argp).state_at(0)
    orbit = kx.Orbit.from_state(r, v, 1, t=7)
    assert (orbit.time_at_true(nu, after=7) == 7).all()
    for inbound in (False, True):
        assert (
            orbit.time_at_radius(np.linalg.norm(r, axis=1), inbound=inbound, after=7) == 7
        ).all()


@pytest.mark.parametrize("e", [0, 1e-12, 0.5])
def test_what_has_just_passed_is_past(e):
    orbit = kx.Orbit(1, e, 1)
    assert orbit.time_at_true(0, after=[1e-13, -1e-13]) == pytest.approx([orbit.period, 0], abs=0)


def test_a_radius_that_has_just_been_passed():
    """r = a at E = pi / 2. A circle is always at its radius."""
    orbit, t = kx.Orbit(0.5, 0.5, 1), np.pi / 2 - 0.5
    assert orbit.time_at_radius(1, after=t + 1e-12) == pytest.approx(t + 2 * np.pi, 1e-14)
    assert kx.Orbit(1, 0, 1).time_at_radius(1, after=2.5) == 2.5


@pytest.mark.parametrize("scale", ["tdb", "utc"])
def test_a_date_that_is_now(rng, scale):
    u, time = map(pytest.importorskip, ["astropy.units", "astropy.time"])
    zero = time.Time("2020-01-01", scale="tdb")
    orbit = kx.Orbit(7000 * u.km, 0.1, 398600 * u.km**3 / u.s**2, t_periapsis=zero)
    nu = rng.uniform(-1, 1, 200)
    now = getattr(orbit.time_at_true(nu), scale)
    assert (orbit.time_at_true(nu, after=now) == now.tdb).all()
