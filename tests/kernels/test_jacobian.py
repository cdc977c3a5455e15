"""state_in_plane and state_with_jacobian."""

import exact
import numpy as np
import pytest
from inputs import KINDS, arguments, assert_same_bits, decades, signed
from mpmath import mp

import kepler_ext as kx

pytestmark = pytest.mark.kernels


def column_errors(rows):
    for got, row in zip(kx.state_with_jacobian(*np.transpose(rows)).jacobian, rows, strict=True):
        for k, want in enumerate(exact.jacobian(row)):
            for part in (slice(0, 3), slice(3, 6)):
                miss = mp.norm(list(map(exact.miss, got[part, k], want[part])))
                yield float(miss / mp.norm(want[part])), [*row, k]


@pytest.mark.parametrize("kind", KINDS)
def test_the_plane(rng, samples, within, kind):
    t, q, e, mu = arguments(rng, "state_in_plane", 2 * samples, kind)
    rows = np.column_stack([t, q, e, np.zeros((len(t), 3)), mu]).tolist()
    found = zip(*kx.state_in_plane(t, q, e, mu), rows, strict=True)
    within(
        ((exact.elements_floors([x, y, 0], [vx, vy, 0], row), row) for x, y, vx, vy, row in found),
        4,
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_state_has_the_same_bits(rng, kind):
    columns = arguments(rng, "state_with_jacobian", 2000, kind)
    assert_same_bits(kx.state_with_jacobian(*columns)[:2], kx.state_from_elements(*columns))


@pytest.mark.parametrize("kind", KINDS)
def test_columns_against_mpmath(rng, samples, within, kind):
    _, q, e, inc, node, argp, mu = arguments(rng, "state_from_elements", samples, kind)
    if kind == "extreme":
        (q, mu), e = decades(rng, -90, 90, (2, samples)), np.minimum(e, 1e40)
    t = signed(rng, -8, np.where(e < 1, 4, 12), samples) * q * np.sqrt(q / mu / (1 + e))
    e[:3] = inc[2:5] = 0
    t[:3] = q[:3] * np.sqrt(q[:3] / mu[:3])
    rows = np.column_stack([t, q, e, inc, node, argp, mu]).tolist()
    within(column_errors(rows), 1e-10)


def test_columns_after_many_turns(rng, samples, within):
    """Close to the node, where the inc column is small, and shows any error in the phase."""
    e = np.where(rng.random(samples) < 0.2, 0, rng.uniform(0, 0.99, samples))
    q, mu = decades(rng, -50, 50, (2, samples))
    t = signed(rng, 1, 8, samples) * q * np.sqrt(q / mu)
    argp = signed(rng, -4, -2, samples) - kx.position(t, q, e, mu).true_anomaly
    inc, node = rng.uniform(0, np.pi, (2, samples))
    within(column_errors(np.column_stack([t, q, e, inc, node, argp, mu]).tolist()), 1e-10)


@pytest.mark.parametrize("t", [0.01, -3, 1000])
def test_no_seam_at_the_parabola(t):
    below, at, above = kx.state_with_jacobian(t, 1, [1 - 1e-15, 1, 1 + 1e-15], 1, 2, 3, 1).jacobian
    np.testing.assert_allclose([below, above], [at, at], rtol=1e-10, atol=1e-14)


def test_a_time_too_long_for_the_matrix():
    with pytest.raises(kx.DomainError, match="for the matrix"):
        kx.state_with_jacobian(1e60, 1, 2, 0, 0, 0, 1)


def test_labels_and_units():
    pd, u = pytest.importorskip("pandas"), pytest.importorskip("astropy.units")
    want = kx.state_with_jacobian(1, 2, [0.5, 3], 1, 2, 3, 4).jacobian
    labelled = kx.state_with_jacobian(1, 2, pd.Series([0.5, 3], ["a", "b"]), 1, 2, 3, 4).jacobian
    assert labelled.loc["b", ("vy", "e")] == want[1, 4, 2]
    got = kx.state_with_jacobian(1 * u.h, 2 * u.m, [0.5, 3], 1, 2, 3, (4 * u.m**3 / u.h**2).si)
    assert got.v.unit == u.m / u.h
    np.testing.assert_allclose(got.jacobian, want, atol=1e-14)
