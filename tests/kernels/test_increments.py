"""The change of a state, which keeps its own digits on a short step."""

import exact
import numpy as np
import pytest
from inputs import REGIMES, assert_same_bits, states

import kepler_ext as kx

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("regime", REGIMES)
def test_they_add_up_to_the_state(rng, regime):
    r, v, dt = states(rng, regime, 300)
    start, end = np.array([r, v]), np.array(kx.propagate(r, v, dt, 1))
    sums = start + kx.propagate_increments(r, v, dt, 1)
    ulps = abs(sums - end).max(axis=2) / np.maximum(abs(start), abs(end)).max(axis=2) * 2.0**52
    assert ulps[0].max() <= 2
    assert regime != "fast" or ulps[1].max() <= 8
    # A slight change of velocity on a hyperbola is found by itself, without the end's own error.
    # In any regime it may then differ from the end, so mpmath decides.
    for k in np.flatnonzero(~(ulps[1] <= 2)):
        assert v[k] @ v[k] > 3 / np.linalg.norm(r[k])
        assert np.linalg.norm(end[1, k] - v[k]) < 0.5 * np.linalg.norm(v[k])
        assert exact.propagation_floors(*sums[:, k], r[k], v[k], dt[k], 1) <= 4


@pytest.mark.parametrize("length", [1, 2.0**400, 2.0**-400])
@pytest.mark.parametrize("mu", [1, 1e-150])
@pytest.mark.parametrize("dt", [1e-20, -1e-95, 1e-130])
def test_a_tiny_step_in_any_units(length, mu, dt):
    """The acceleration is constant over it."""
    r, v = np.array([0.6, 0.8, 0]), np.array([0, 0, 1.5])
    dr, dv = kx.propagate_increments(r * length, v, dt * length, mu * length)
    assert dv[:2] == pytest.approx(-mu * dt * r[:2], rel=1e-15, abs=0)
    assert dr[2] / length == pytest.approx(dt * v[2], rel=1e-15, abs=0)
    dr, _ = kx.propagate_increments(r * length, 0 * v, dt * length, length)
    assert dr == pytest.approx(-dt * r / 2 * length * dt, rel=1e-15, abs=1e-323)


def test_short_steps_beside_mpmath(rng, samples, within):
    r, v, dt = states(rng, "short", samples)
    errors = []
    for *got, a, b, t in zip(*kx.propagate_increments(r, v, dt, 1), r, v, dt, strict=True):
        start = exact.numbers([*a, *b])
        want = np.subtract(exact.propagate(start[:3], start[3:], exact.mpf(t), 1), start)
        for x, y in zip(got, np.split(want, 2), strict=True):
            errors.append((float(max(abs(x - y)) / max(abs(y)) / exact.EPS), (a, b, t)))
    within(errors, 4)


@pytest.mark.parametrize("rows", [1, 3, 8, 200])
def test_bodies_at_rest_among_others(rng, rows):
    r, v, dt = states(rng, "mixed", rows)
    r[:, 1], v[:, 2], dt[::2] = -0.0, -0.0, 0
    assert_same_bits(tuple(x[::2] for x in kx.propagate(r, v, dt, 1)), (r[::2], v[::2]))
    assert not np.array(kx.propagate_increments(r, v, dt, 1))[:, ::2].any()
    assert np.isnan(kx.propagate(r, v, dt, -1, errors="nan")).all()


def test_compensated_sums_keep_the_energy():
    state, lost = np.array(kx.state_from_elements(np.arange(16), 0.95, 0.05, 1, 2, 3, 1)), 0
    for _ in range(10_000):
        step = np.add(kx.propagate_increments(*state, 0.00628, 1), lost)
        state, lost = state + step, step - ((state + step) - state)
    r, v = np.linalg.norm(state, axis=2)
    assert np.std(2 / r - v**2) < 1.2e-15  # plain sums reach 1e-14


@pytest.mark.parametrize("mu", [1e-20, 1e-100, 1e-300])
@pytest.mark.parametrize("dt", [1, -3, 1e5, 1e100])
def test_the_deflection_under_weak_gravity(mu, dt):
    """To first order it is the pull along the straight line."""
    _, dv = kx.propagate_increments([1, 0, 0], [0, 1, 0], dt, mu)
    end = np.hypot(1, dt)
    assert dv == pytest.approx([-mu * (dt / end), -mu * (1 - 1 / end), 0], rel=2e-15, abs=0)
