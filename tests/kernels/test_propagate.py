"""propagate against mpmath, an integrator, and the laws that it must keep."""

import exact
import numpy as np
import pytest
from inputs import REGIMES, assert_same_bits, decades, signed, states
from scipy.integrate import solve_ivp

import kepler_ext as kx

pytestmark = pytest.mark.kernels

EARTH = 398600.4418
BOTH = pytest.mark.parametrize(
    ("propagate", "limit"),
    [(kx.propagate, 4), (kx.reference.propagate, 8)],
    ids=["kernel", "reference"],
)


def errors(propagate, r, v, dt, mu):
    mu = np.broadcast_to(mu, dt.shape)
    for row in zip(*propagate(r, v, dt, mu), r, v, dt, mu, strict=True):
        yield exact.propagation_floors(*row), [x.tolist() for x in row[2:]]


def in_units(r, v, dt, length, mu):
    time = length * np.sqrt(length) / np.sqrt(mu)
    return r * np.c_[length], v * np.c_[length / time], dt * time, mu


@BOTH
@pytest.mark.parametrize("regime", REGIMES)
def test_regime(rng, samples, within, propagate, limit, regime):
    within(errors(propagate, *states(rng, regime, samples // 3), 1.0), limit)


@pytest.mark.parametrize(
    ("length", "mu"),
    [
        (7e3, EARTH),
        (1, 2.96e-4),
        (1.5e11, 1.327e20),
        (1.5e13, 1.327e26),
        (1e-200, 1e-290),
        (1e200, 1e250),
    ],
    ids=["km", "au", "SI", "CGS", "tiny", "huge"],
)
@BOTH
def test_any_units(rng, samples, within, propagate, limit, length, mu):
    within(errors(propagate, *in_units(*states(rng, "mixed", samples // 5), length, mu)), limit)


def test_scaling_by_powers_of_two_keeps_the_bits(rng):
    r, v, dt = states(rng, "mixed", 300)
    want = kx.propagate(r, v, dt, 1)
    for length, time in ((2.0**20, 2.0**10), (2.0**600, 2.0**800), (2.0**-600, 2.0**-800)):
        got = kx.propagate(
            r * length, v * (length / time), dt * time, length * (length / time) ** 2
        )
        assert_same_bits((got.r / length, got.v / (length / time)), want)


def test_extreme_speeds_and_steps(rng, samples, within):
    n = samples // 2
    r, v, dt = states(rng, "hyperbolic", n)
    with exact.mp.workprec(2500):
        v, dt = v * np.c_[decades(rng, -150, 100, n)], signed(rng, -150, 150, n)
        within(errors(kx.propagate, *in_units(r, v, dt, decades(rng, -20, 20, n), 1.0)), 4)


@BOTH
@pytest.mark.parametrize(
    ("r", "v", "dt", "mu"),
    [
        pytest.param([-500, 1500, 4012.09], [5021.38, -2900.7, 1000.354], 150, EARTH, id="huge e"),
        pytest.param([8000, 1000, 0], [-0.5, -0.5, 0], 3600, EARTH, id="almost radial"),
        pytest.param(
            [61445.76498656, 24827.93010168, 0],
            [-0.42581645, -0.18867869, 0],
            0,
            4902.79981,
            id="no time",
        ),
        pytest.param(
            [859.07256, -4137.20368, 5295.56871],
            [7.37289205, 2.08223573, 0.439999794],
            3155760000,
            EARTH,
            id="a century",
        ),
        pytest.param(
            [-0.15471122, -1.22591523, 2.3254562],
            [0.27518611, 0.68960786, -1.39252157],
            376.7683150716729,
            1,
            id="close pass",
        ),
        pytest.param([1, 0, 0], [0, 2, 0], -1e6, 2, id="parabola"),
        pytest.param([1, 0, 0], [-2, 0, 0], 5, 2, id="radial parabola"),
        pytest.param([1, 0, 0], [3, 0, 0], 1, 2, id="radial"),
        pytest.param([0, 0, 1], [0, 0, 0], 1, 1, id="from rest"),
        pytest.param([0, 1, 0], [1, 0, 0], 10, 1, id="circle"),
    ],
)
def test_hard_case(propagate, limit, r, v, dt, mu):
    assert exact.propagation_floors(*propagate(r, v, dt, mu), r, v, dt, mu) <= limit


@pytest.mark.parametrize("energy", [(-2, -0.02), (0.02, 3), (3, 1e5)])
def test_steps_that_end_near_a_close_periapsis(rng, samples, within, energy):
    """Where the equation for the change of anomaly cancels most. It starts at |r| = 1."""
    speed = np.sqrt(2 + rng.uniform(*energy, samples))
    slant = decades(rng, -3, -0.3, samples)
    r, v = (
        np.tile([1.0, 0, 0], (samples, 1)),
        (speed * [-np.cos(slant), np.sin(slant), 0 * slant]).T,
    )
    dt = -kx.elements_from_state(r, v, 1).t * (1 + signed(rng, -3, 0, samples))
    within(errors(kx.propagate, r, v, dt, 1.0), 4)


def test_parabola_for_ever():
    r, v = kx.propagate([1, 0, 0], [0, 2, 0], 1e300, 2)
    radius = np.cbrt(9.0) * 1e200  # (4.5 mu t**2)**(1/3)
    np.testing.assert_allclose([r[0], v[0]], [-radius, -np.sqrt(4 / radius)], rtol=1e-15)


def test_tiny_step_from_rest():
    r, v = kx.propagate([2, 0, 0], [0, 0, 0], 1e-200, 1)
    np.testing.assert_allclose([r, v], [[2, 0, 0], [-0.25e-200, 0, 0]], rtol=1e-15)


@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_no_time_returns_the_input(rng, zero):
    r, v, _ = states(rng, "mixed", 50)
    r[0], v[0], v[1] = [1e300, -0.0, 5e-324], [-0.0, 0.0, 1e-300], 0
    assert_same_bits(kx.propagate(r, v, zero, 1), (r, v))


def test_a_radial_orbit_bounces():
    fall = np.pi / np.sqrt(8)
    before, after = (kx.propagate([0, 0, 1], [0, 0, 0], fall + t, 1) for t in (-0.1, 0.1))
    np.testing.assert_allclose([after.r, after.v], [before.r, -before.v], rtol=1e-13)
    grazing = kx.propagate([0, 0, 1], [1e-10, 0, 0], fall + 0.1, 1)
    np.testing.assert_allclose(grazing, after, atol=1e-9)


@pytest.mark.parametrize(
    ("speed", "fall"), [(0, np.pi / np.sqrt(8)), (-np.sqrt(2), np.sqrt(2) / 3)]
)
def test_arriving_at_the_very_centre(speed, fall):
    r, v = kx.propagate([1, 0, 0], [speed, 0, 0], fall + np.arange(-8, 9) * np.spacing(fall), 1)
    assert (np.abs(r) < 1e-9).all()
    np.testing.assert_allclose(v[:, 0] ** 2 * r[:, 0] / 2, 1, rtol=1e-8)


def test_against_an_integrator(rng):
    def motion(_, y):
        return np.r_[y[3:], -y[:3] / np.linalg.norm(y[:3]) ** 3]

    for speed in (0.9, np.sqrt(2), 2.0):
        start = np.r_[0.6, 0.8, 0, speed * np.array([-0.6, 0, 0.8])]
        path = solve_ivp(motion, (0, 12), start, "DOP853", rtol=1e-13, atol=1e-14)
        got = np.hstack(kx.propagate(start[:3], start[3:], path.t, 1))
        np.testing.assert_allclose(got, path.y.T, atol=1e-9)


def energy_changes(e, dt, steps, rng, mu=1, a=1):
    def energy(r, v):
        return (v * v).sum(axis=1) / 2 - mu / np.linalg.norm(r, axis=1)

    phase, *angles = rng.uniform(0, 2 * np.pi, (4, len(dt)))
    r, v = kx.state_from_elements(phase * np.sqrt(a**3 / mu), a * (1 - e), e, *angles, mu)
    before = energy(r, v)
    for _ in range(steps):
        kx.ufuncs.propagate(r, v, dt, mu, out=(r, v))
    return energy(r, v) / before - 1


def test_energy_does_not_drift(rng):
    e, dt = rng.uniform(0.05, 0.7, 64), rng.uniform(0.1, 0.3, 64)
    assert np.sqrt(np.mean(energy_changes(e, dt, 100_000, rng) ** 2)) < 1.5e-13


@pytest.mark.parametrize(
    ("e", "steps_an_orbit"), [(0.05, 6), (0.3, 3.3), (0.5, 1.3), (0.7, 10), (0.9, 20), (0.99, 20)]
)
def test_the_drift_of_many_energies_has_no_sign(rng, samples, e, steps_an_orbit):
    """A bias grows as the steps, and the spread as their root. Chance gives a ratio of 0.04."""
    dt = 2 * np.pi / steps_an_orbit * rng.uniform(0.95, 1, 672)
    changes = energy_changes(e, dt, 750 * samples, rng)
    assert abs(changes.mean()) < 0.2 * changes.std()


@pytest.mark.parametrize(("mu", "dt"), [(1, 0.9), (4 * np.pi**2, 0.1), (0.9, 1), (1.2, 2.4)])
def test_nor_has_it_where_all_share_a_round_step_and_mu(rng, samples, mu, dt):
    a, e = rng.uniform(2.1, 3.2, 672), rng.uniform(0, 0.3, 672)
    changes = energy_changes(e, np.full(672, dt), 1500 * samples, rng, mu, a)
    assert abs(changes.mean()) < 0.2 * changes.std()


def test_a_comet_stepped_to_perihelion():
    r, v = kx.state_from_elements(-87, 1, 0.999, 0, 0, 0, 1)
    assert exact.propagation_floors(*kx.propagate(r, v, 87, 1), r, v, 87, 1) <= 4


def test_many_states_by_many_times(rng):
    r, v, _ = states(rng, "mixed", 7)
    times = np.linspace(-30, 30, 11)
    got = kx.propagate(r[:, None], v[:, None], times, 1)
    assert got.r.shape == (7, 11, 3)
    for j, t in enumerate(times):
        assert_same_bits((got.r[:, j], got.v[:, j]), kx.propagate(r, v, t, 1))
