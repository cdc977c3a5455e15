"""lambert_with_jacobian, against differences of Lagrange's solution in mpmath."""

import itertools

import exact
import numpy as np
import pytest
from inputs import KINDS, TRANSFERS, arguments, assert_same_bits, decades, public, transfers

import kepler_ext as kx

pytestmark = pytest.mark.kernels

R1, R2 = np.array([1.0, 0.2, -0.1]), np.array([-0.4, 1.5, 0.3])


def block_errors(r1, r2, dt, turns=0, prograde=True, long_period=False):
    found = kx.lambert_with_jacobian(
        r1, r2, dt, 1, turns=turns, prograde=prograde, long_period=long_period
    )
    row = [r1.tolist(), r2.tolist(), float(dt), turns, prograde, long_period]
    want = np.array(exact.lambert_derivatives(*row).tolist(), float)
    miss = np.c_[found.jacobian, np.ravel(found[3:])] - want
    for block in itertools.product(np.s_[:3, 3:], np.s_[:3, 3:6, 6:]):
        yield np.linalg.norm(miss[block]) / np.linalg.norm(want[block]), [*row, block]


@pytest.mark.parametrize("regime", TRANSFERS)
def test_against_mpmath(rng, samples, within, regime):
    rows = zip(*transfers(rng, regime, samples // 3), strict=True)
    within((x for row in rows for x in block_errors(*row, 0, rng.uniform() < 0.7)), 1e-9)


@pytest.mark.parametrize("regime", ["typical", "half a turn", "neighbours", "far apart"])
def test_whole_turns(rng, samples, within, regime):
    def errors(r1, r2, _):
        turns, long_period = int(rng.integers(1, 9)), rng.uniform() < 0.5
        dt = kx.lambert_least_time(r1, r2, 1, turns=turns) * (1 + decades(rng, -4, 12, None))
        return block_errors(r1, r2, dt, turns, True, long_period)

    rows = zip(*transfers(rng, regime, samples // 5), strict=True)
    within((x for row in rows for x in errors(*row)), 1e-9)


@pytest.mark.parametrize("off", [0, 0.9e-4, -0.9e-4, 1.1e-4, -1.1e-4, 1e-3])
def test_through_the_parabolic_time(within, off):
    chord = np.linalg.norm(R2 - R1)
    s = (np.linalg.norm(R1) + np.linalg.norm(R2) + chord) / 2
    within(block_errors(R1, R2, 2**0.5 / 3 * (s**1.5 - (s - chord) ** 1.5) * (1 + off / 2)), 1e-9)


def test_on_one_ray():
    got = kx.lambert_with_jacobian([1, 0, 0], [3, 0, 0], 2, 1).jacobian
    want = exact.lambert_derivatives([1, 0, 0], [3, 1e-12, 0], 2, 0, True, False)[:, :6]
    np.testing.assert_allclose(got, np.array(want.tolist(), float), atol=1e-11)


@pytest.mark.parametrize("kind", KINDS)
def test_the_velocities_have_the_same_bits(rng, kind):
    columns = arguments(rng, "lambert", 3000, kind)
    assert_same_bits(public("lambert_with_jacobian")(*columns)[:2], public("lambert")(*columns))


@pytest.mark.parametrize(("length", "time"), [(300, 200), (-300, -200), (2, -400), (-200, 150)])
def test_any_units(length, time):
    want = kx.lambert_with_jacobian(R1, R2, 3, 1)
    got = kx.lambert_with_jacobian(
        R1 * 2.0**length, R2 * 2.0**length, 3 * 2.0**time, 2.0 ** (3 * length - 2 * time)
    )
    powers = length - time, length - time, -time, length - 2 * time, length - 2 * time
    for a, b, power in zip(got, want, powers, strict=True):
        np.testing.assert_allclose(np.ldexp(a, -power), b, atol=1e-14)


@pytest.mark.parametrize("dt", [1e-100, 1e-140])
def test_so_fast_that_the_path_is_straight(dt):
    found = kx.lambert_with_jacobian(R1, R2, dt, 1)
    np.testing.assert_allclose(found.jacobian * dt, np.kron([[-1, 1]] * 2, np.eye(3)), atol=1e-14)
    np.testing.assert_allclose(found.dv1_dt * dt * dt, R1 - R2, rtol=1e-14)


@pytest.mark.parametrize(
    ("r2", "dt", "turns", "message"),
    [
        (-3 * R1, 5, 0, "must not be half a turn from r1"),
        (R2, kx.lambert_least_time(R1, R2, 1), 1, "is the least time"),
        (R2, 5, 1, "too short"),
        (R2, 1e200, 0, "must be below 1e114"),
        (R2, 1e200, 1, "must be below 1e114"),
        (R1, 1, 0, "must differ from r1"),
    ],
)
def test_where_there_is_no_derivative(r2, dt, turns, message):
    with pytest.raises(kx.DomainError, match=message):
        kx.lambert_with_jacobian(R1, r2, dt, 1, turns=turns)
