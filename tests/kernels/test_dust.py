"""propagate_dust."""

import exact
import numpy as np
import pytest
from inputs import REGIMES, assert_same_bits, pressures, states
from mpmath import mpf
from scipy.integrate import solve_ivp

import kepler_ext as kx

pytestmark = pytest.mark.kernels


def errors(r, v, dt, mu, beta):
    for *got, b, a, u, t in zip(
        *kx.propagate_dust(r, v, dt, mu, beta), beta, r, v, dt, strict=True
    ):
        row = [a.tolist(), u.tolist(), float(t), mu, float(b)]
        yield exact.propagation_floors(*got, a, u, t, mpf(mu) * (1 - mpf(float(b)))), row


@pytest.mark.parametrize("regime", REGIMES)
def test_against_mpmath(rng, samples, within, regime):
    within(errors(*states(rng, regime, samples), 1.0, pressures(rng, samples)), 4)


@pytest.mark.parametrize(
    ("length", "time", "beta"),
    [(1e100, 1e-3, 1e10), (1e-100, 1e3, 1 + 1e-15), (1e200, 1e200, 1), (1, 1, -1e5)],
)
def test_extreme_units(rng, within, length, time, beta):
    r, v, dt = states(rng, "hyperbolic", 10)
    mu, pace = length / time * length / time * length, np.sqrt(abs(1 - beta)) or 1
    within(
        errors(r * length, v * (length / time * pace), dt * time / pace, mu, np.full(10, beta)), 4
    )


@pytest.mark.parametrize("regime", REGIMES)
def test_no_pressure_is_propagate(rng, regime):
    columns = *states(rng, regime, 300), rng.choice([1, 0.7, 1e-100], 300)
    assert_same_bits(kx.propagate_dust(*columns, 0), kx.propagate(*columns))


@pytest.mark.parametrize("regime", REGIMES)
def test_check_never_cries_wolf(rng, samples, regime):
    columns = *states(rng, regime, 50 * samples), 1, pressures(rng, 50 * samples)
    assert_same_bits(kx.propagate_dust(*columns, check=True), kx.propagate_dust(*columns))


def test_no_seam_at_the_straight_line(rng):
    r, v, dt = states(rng, "hyperbolic", 100)
    for beta in (1 - 2.0**-53, 1, 1 + 2.0**-52):
        got = kx.propagate_dust(r, v, dt, 1, beta)
        assert np.linalg.norm(got.v - v, axis=1).max() < 1e-13
    assert_same_bits(kx.propagate_dust(r, v, dt, 1, 1), (r + dt[:, None] * v, v))


@pytest.mark.parametrize("sideways", [0, 0.3])
def test_against_an_integrator(sideways):
    start = np.array([3, 0, 0, -2, sideways, 0])
    path = solve_ivp(
        lambda _, y: np.r_[y[3:], 1.5 * y[:3] / np.linalg.norm(y[:3]) ** 3],
        (0, 9),
        start,
        "DOP853",
        rtol=1e-13,
        atol=1e-14,
    )
    got = np.hstack(kx.propagate_dust(start[:3], start[3:], path.t, 1, 2.5))
    np.testing.assert_allclose(got, path.y.T, atol=1e-9)


@pytest.mark.parametrize("function", [kx.propagate, kx.propagate_with_stm])
@pytest.mark.parametrize("mu", [0, -1])
@pytest.mark.parametrize("dt", [0.01, 10, [0.01, 10] * 20])
def test_propagate_still_refuses_to_repel(function, mu, dt):
    with pytest.raises(kx.DomainError, match=r"mu must be positive.*propagate_dust"):
        function([1, 0, 0], [0, 1, 0], dt, mu)
