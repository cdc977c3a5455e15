"""The state transition matrix."""

import exact
import numpy as np
import pytest
from inputs import REGIMES, assert_same_bits, states

import kepler_ext as kx

pytestmark = pytest.mark.kernels

HALVES = slice(0, 3), slice(3, 6)


def block_error(got, want):
    return np.max(
        [
            np.linalg.norm((got - want)[i, j] / np.abs(want[i, j]).max())
            for i in HALVES
            for j in HALVES
        ]
    )


@pytest.mark.parametrize("regime", REGIMES)
def test_against_mpmath(rng, samples, within, regime):
    r, v, dt = states(rng, regime, samples // 4)
    errors = []
    for got, *row in zip(kx.propagate_with_stm(r, v, dt, 1).stm, r, v, dt, strict=True):
        want = exact.transition_matrix(*row, 1)
        error = block_error(got, want)
        if error > 1e-10 and regime not in REGIMES[:3]:
            # Allowed only where rounding the input moves the exact matrix about as far.
            error *= 1e-10 / (
                100
                * max(
                    block_error(
                        exact.transition_matrix(
                            *(x * (1 + 2.0**-52 * rng.choice([-1, 1], np.shape(x))) for x in row), 1
                        ),
                        want,
                    )
                    for _ in range(4)
                )
            )
        errors.append((error, [x.tolist() for x in row]))
    within(errors, 1e-10)


def test_many_turns_of_an_almost_parabolic_ellipse():
    r = [-2.5491039079666837, -1.2485486210240624, 3.822528701124537]
    row = r, [0.4537208537105544, -0.4419824606178236, 0.13465832779027737], -58012366.78315528, 1
    assert block_error(kx.propagate_with_stm(*row).stm, exact.transition_matrix(*row)) < 1e-11


@pytest.mark.parametrize("dt", [1e4, -1e9, 1e15])
def test_a_long_hyperbolic_arc_keeps_its_digits(dt):
    row = [1, 0.2, 0.1], [-0.3, 2, 0.5], dt, 1
    assert block_error(kx.propagate_with_stm(*row).stm, exact.transition_matrix(*row)) < 1e-11


@pytest.mark.parametrize(
    ("length", "time"), [(1.5e13, 5e6), (7e3, 900), (1e-150, 1e-100), (1e120, 1e90)]
)
def test_any_units(length, time):
    speed = length / time
    row = (
        np.array([1, 0.2, 0.1]) * length,
        np.array([0.3, 1.5, 0]) * speed,
        7 * time,
        length * speed**2,
    )
    assert block_error(kx.propagate_with_stm(*row).stm, exact.transition_matrix(*row)) < 1e-13


def test_is_symplectic(rng):
    stm = kx.propagate_with_stm(*states(rng, "mixed", 500), 1).stm
    j = np.kron([[0, 1], [-1, 0]], np.eye(3))
    size = np.abs(stm).max(axis=(1, 2), keepdims=True) ** 2
    np.testing.assert_allclose((stm.transpose(0, 2, 1) @ j @ stm - j) / size, 0, atol=1e-11)


def test_composes(rng):
    r, v, dt = states(rng, "mixed", 500)
    first = kx.propagate_with_stm(r, v, 0.3 * dt, 1)
    second = kx.propagate_with_stm(first.r, first.v, 0.7 * dt, 1)
    size = (np.abs(second.stm) @ np.abs(first.stm)).max(axis=(1, 2), keepdims=True)
    whole = kx.propagate_with_stm(r, v, dt, 1).stm
    np.testing.assert_allclose(second.stm @ first.stm / size, whole / size, atol=1e-8)


def test_state_is_that_of_propagate(rng):
    row = *states(rng, "mixed", 300), 1
    assert_same_bits(kx.propagate_with_stm(*row)[:2], kx.propagate(*row))


def test_no_time_gives_the_identity():
    np.testing.assert_array_equal(kx.propagate_with_stm([1, 2, 3], [3, 1, 2], 0, 1).stm, np.eye(6))


def test_out_of_range_is_an_error():
    with pytest.raises(kx.DomainError, match="for the matrix"):
        kx.propagate_with_stm([1, 0, 0], [0, 2, 0], 1e200, 1)


def test_a_plunge_from_far_out_to_periapsis():
    r = [594.6208719134954, 3732.9742036320913, 4596.37773114808]
    v = [-0.00873620992555551, -0.05497709000497262, -0.06765108657231367]
    row = r, v, 67180.35822058492, 0.10474982921357869
    got, want = (
        x[:3, 3:] for x in (kx.propagate_with_stm(*row).stm, exact.transition_matrix(*row))
    )
    assert np.linalg.norm(got - want) < 5e-10 * np.linalg.norm(want)  # an ulp of dt is 5e-11


@pytest.mark.parametrize("share", [0.02, 0.5, 0.98])
def test_short_and_long_steps_do_not_change_each_other(rng, share):
    r, v, dt = states(rng, "elliptic", 500)
    dt = np.where(rng.random(500) < share, 1e-4 * dt, 50 + dt)
    r[::97] = 0
    together = kx.ufuncs.propagate_with_stm(r, v, dt, 1)
    alone = zip(*map(kx.ufuncs.propagate_with_stm, r, v, dt, [1] * 500), strict=True)
    assert_same_bits(together, tuple(map(np.array, alone)))
    assert_same_bits(together[:2], kx.ufuncs.propagate(r, v, dt, 1))


@pytest.mark.parametrize(
    ("length", "mu"), [(1e44, 1e-59), (1e-44, 1e59), (1e44, 1e59), (1e-44, 1e-59)]
)
@pytest.mark.parametrize("step", [0.3, 1e-30, 1e-89])
def test_a_short_step_at_the_limits_of_ordinary_units(length, mu, step):
    r, v, time = np.array([1, 0.2, 0.1]), np.array([0.3, 1.1, 0]), length**1.5 / mu**0.5
    got = kx.propagate_with_stm(r * length, v * (length / time), step * time, mu).stm
    got[:3, 3:] /= time
    got[3:, :3] *= time
    tide = 3 * np.outer(r, r) / (r @ r) ** 2.5 - np.eye(3) / (r @ r) ** 1.5
    linear = np.block([[np.eye(3), step * np.eye(3)], [step * tide, np.eye(3)]])
    assert (
        block_error(got, exact.transition_matrix(r, v, step, 1) if step > 0.1 else linear) < 1e-14
    )
