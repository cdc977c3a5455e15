"""The least distance between two orbits."""

import exact
import numpy as np
import pytest
from inputs import KINDS, conics, decades, signed

import kepler_ext as kx

pytestmark = pytest.mark.kernels

REGIMES = [*KINDS[:2], "coplanar", "circles", "almost equal", "needles", "nested"]


def pairs(rng, regime, n):
    one, other = (np.array(conics(rng, regime if regime in KINDS else "typical", n)) for _ in "12")
    match regime:
        case "coplanar":
            other[2:4] = one[2:4]
        case "circles":
            one[1], other[1] = 0, decades(rng, -12, -1, n)
        case "almost equal":
            one[1] = rng.uniform(0, 0.9, n)
            other = one * (1 + signed(rng, -8, -3, n) * rng.normal(size=(5, n)))
        case "needles":
            for x in (one, other):
                x[1] = 1 - decades(rng, -5, -2, n)
                x[0] *= 1 - x[1]
        case "nested":
            one[1], other[0] = rng.uniform(0, 0.5, n), other[0] * decades(rng, 1.5, 6, n)
    return one, other


def points(nu, q, e, inc, node, argp):
    z = q * (1 + e) / ((1 - e) + 2 * e * np.cos(nu / 2) ** 2) * np.exp(1j * (nu + argp))
    level = (z.real + 1j * z.imag * np.cos(inc)) * np.exp(1j * node)
    return np.stack([level.real, level.imag, z.imag * np.sin(inc)], axis=-1)


def sampled(orbit):
    """Even in the true anomaly, and in the eccentric one, which fills a needle's sides."""
    e, even = orbit[1], np.linspace(-1, 1, 1500)[1:-1]
    nu = [even * np.arccos(-1 / max(e, 1))]
    if e < 1:
        nu.append(2 * np.arctan(np.sqrt((1 + e) / (1 - e)) * np.tan(even * np.pi / 2)))
    return points(np.concatenate(nu), *orbit)


def test_published_values():
    """Of Ceres from Amphitrite and Urania, in au, by the method of Wisniowski and Rickman (2013).

    The elements and the distances are from the example of M. Kretlow's MOID.jl.
    """
    ceres, *others = (
        [a * (1 - e), e, *np.radians(angles)]
        for a, e, *angles in (
            (2.7691652, 0.0760091, 10.59407, 80.30553, 73.59764),
            (2.5541136, 0.0726956, 6.08252, 356.34176, 63.36319),
            (2.3655722, 0.127581, 2.09575, 307.46872, 87.42605),
        )
    )
    got = kx.moid(*ceres, *np.transpose(others)).distance
    assert got == pytest.approx([0.15677463452737, 0.24521440655832], abs=1e-13)


def test_against_mpmath(rng, samples, within):
    def error(distance, nu1, nu2, one, other):
        size = np.linalg.norm(points(nu1, *one))
        return float(abs(distance - exact.local_moid(nu1, nu2, one, other)) / size), [*one, *other]

    one, other = pairs(rng, "typical", samples // 4)
    within(map(error, *kx.moid(*one, *other), one.T.tolist(), other.T.tolist()), 1e-14)


@pytest.mark.parametrize("regime", REGIMES)
def test_no_sampled_places_are_nearer(rng, samples, regime):
    from scipy.spatial import KDTree

    one, other = pairs(rng, regime, samples // 4)
    for distance, nu1, nu2, a, b in zip(*kx.moid(*one, *other), one.T, other.T, strict=True):
        here, there = points(nu1, *a), points(nu2, *b)
        slack = 1e-11 * np.linalg.norm([here, there])
        assert np.linalg.norm(here - there) == pytest.approx(distance, abs=slack)
        nearer = max(distance - slack, 0)
        assert KDTree(sampled(a)).count_neighbors(KDTree(sampled(b)), nearer) == 0


@pytest.mark.parametrize("regime", REGIMES)
def test_turning_the_frame_and_swapping_change_nothing(rng, samples, regime):
    one, other = pairs(rng, regime, 25 * samples)
    distance, nu, _ = kx.moid(*one, *other)
    size = np.linalg.norm(points(nu, *one), axis=1) + distance
    for x in (one, other):  # a mirror, which reverses the search
        x[3:] = -x[3:]
    assert (np.abs(kx.moid(*other, *one).distance - distance) < 1e-12 * size).all()


@pytest.mark.parametrize(
    ("one", "other", "distance"),
    [
        ((1, 0, 0, 0, 0), (3, 0, 0, 1, 2), 2),
        ((1, -0.0, 0, 0, 0), (3, -0.0, 1, 1, 2), 2),
        ((1, 0, 0, 0, 0), (0.5, 1, 0, 0, 0), 0),
        ((1, 0.6, 1, 2, 3), (1, 0.6, 1, 2, 3), 0),
        ((1, 3, 1, 2, 3), (1, 3, 1, 2, 3), 0),
        ((1, 0.5, 0, 0, 0), (4, 0, 1, 0, 0), 1),
        ((1, 1, 0, 0, 0), (2, 1, 0, 0, 0), 1),
        ((1e-300, 0, 0, 0, 0), (3e-300, 7, 1, 0, 0), 2e-300),
    ],
)
def test_cases_that_geometry_settles(one, other, distance):
    assert kx.moid(*one, *other).distance == pytest.approx(distance, abs=4e-15 * other[0])


@pytest.mark.parametrize("e", [1e9, 1e18, 1e200])
def test_a_hyperbola_as_straight_as_a_line(e):
    """The line x = 3, tilted about the x axis, beside an ellipse whose apoapsis is at x = 2."""
    assert kx.moid(1, 1 / 3, 0, 0, np.pi, 3, e, 1, 0, 0).distance == pytest.approx(1, rel=1e-14)
    distance, _, nu = kx.moid(5, 0, 0, 0, 0, 3, e, 0, 0, 0)
    assert (distance, np.cos(nu)) == pytest.approx((0, 0.6), abs=1e-8)


def test_a_parabola_as_thin_as_a_ray():
    other = 1, 1.0067058908770752, 6.559988278736398, 3.403703513903171, -1.3109707929794325
    angles = 2.2267593174840794, 5.490931097433766, 2.5240764297328866
    ray, curve = points(np.pi - 1e-9, 1e-18, 1, *angles), points(np.linspace(-3, 3, 10**5), *other)
    ray /= np.linalg.norm(ray)
    want = np.linalg.norm(curve - np.maximum(curve @ ray, 0)[:, None] * ray, axis=1).min()
    assert kx.moid(*other, 1e-200, 1, *angles).distance == pytest.approx(want, rel=1e-7)


@pytest.mark.parametrize("regime", REGIMES)
def test_check_never_cries_wolf(rng, samples, regime):
    one, other = pairs(rng, regime, samples // 8)
    np.testing.assert_array_equal(kx.moid(*one, *other, check=True), kx.moid(*one, *other))


def test_a_dip_beside_the_other_orbits_axis():
    """The planes are almost at right angles, and there are two minima 4e-5 apart."""
    one = 1, 0.7900727882532476, 0, 0, 5.822209618115723
    other = 0.03820785127412837, 0.9927832706760203, 1.560613147799545, 2.6779736859859273
    other += (2.283863882307523e-05,)
    least = exact.local_moid(-0.0064, 2.768, one, other)
    assert kx.moid(*one, *other).distance == pytest.approx(float(least), abs=1e-14)
