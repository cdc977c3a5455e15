"""Elements to states, and back."""

import exact
import numpy as np
import pytest
from inputs import KINDS, arguments, states

import kepler_ext as kx

pytestmark = pytest.mark.kernels

PI = np.pi


def round_trip_error(r, v, mu=1.0):
    back = kx.state_from_elements(*kx.elements_from_state(r, v, mu), mu)
    return np.max(
        [
            np.abs(a - b).max(axis=-1) / np.abs(b).max(axis=-1)
            for a, b in zip(back, (r, v), strict=True)
        ],
        axis=0,
    )


@pytest.mark.parametrize("kind", KINDS)
def test_state_against_mpmath(rng, samples, within, kind):
    columns = arguments(rng, "state_from_elements", samples, kind)
    rows = np.column_stack(columns).tolist()
    results = zip(*kx.state_from_elements(*columns), rows, strict=True)
    with exact.mp.workprec(4000 if kind == "extreme" else 700):
        within(((exact.elements_floors(*result), result[2]) for result in results), 4)


@pytest.mark.parametrize("regime", ["hyperbolic", "elliptic", "near-parabolic", "circular", "fast"])
def test_round_trip(rng, regime):
    r, v, _ = states(rng, regime, 3000)
    elements = kx.elements_from_state(r, v, 1)
    assert (round_trip_error(r, v) < 4e-15 * (1 + np.linalg.norm(r, axis=1) / elements.q)).all()
    assert ((elements.inc >= 0) & (elements.inc <= PI)).all()
    assert all(((x >= 0) & (x < 2 * PI)).all() for x in (elements.node, elements.argp))


@pytest.mark.parametrize(("length", "speed"), [(1.5e13, 3e6), (1e-200, 1e20), (1e200, 1e-50)])
def test_round_trip_in_any_units(rng, length, speed):
    r, v, _ = states(rng, "elliptic", 100)
    assert round_trip_error(r * length, v * speed, length * speed**2).max() < 1e-11


@pytest.mark.parametrize(
    ("r", "v", "elements"),
    [
        pytest.param([0, 1, 0], [-1, 0, 0], (PI / 2, 1, 0, 0, 0, 0), id="circular equatorial"),
        pytest.param([0, 1, 0], [1, 0, 0], (-PI / 2, 1, 0, PI, 0, 0), id="and retrograde"),
        pytest.param([0, 0, 1], [0, -1, 0], (PI / 2, 1, 0, PI / 2, PI / 2, 0), id="circular polar"),
        pytest.param([0, 1, 0], [-2, 0, 0], (0, 1, 3, 0, 0, PI / 2), id="equatorial"),
        pytest.param([0, 1, 0], [2, 0, 0], (0, 1, 3, PI, 0, 1.5 * PI), id="retrograde"),
        pytest.param([2, 0, 0], [0, 1, 0], (0, 2, 1, 0, 0, 0), id="parabola"),
        pytest.param([1, 0, 0], [0, 1e100, 0], (0, 1, 1e200, 0, 0, 0), id="straight"),
    ],
)
def test_conventions(r, v, elements):
    np.testing.assert_allclose(kx.elements_from_state(r, v, 1), elements, rtol=1e-15, atol=1e-15)
    assert round_trip_error(np.array(r), np.array(v)) < 1e-15


def test_periapsis_of_an_almost_radial_orbit_keeps_its_digits(rng):
    r, v, _ = states(rng, "near-radial", 20)
    for q, *state in zip(kx.elements_from_state(r, v, 1).q, r, v, strict=True):
        a, b = map(exact.numbers, state)
        size, speed2 = exact.mp.norm(a), exact.mp.fdot(b, b)
        p = size**2 * speed2 - exact.mp.fdot(a, b) ** 2
        assert exact.ulps(q, p / (1 + exact.mp.sqrt(1 + p * (speed2 - 2 / size)))) < 32


@pytest.mark.parametrize("v", [[2, 4, 6], [-0.5, -1, -1.5], [0, 0, 0]])
def test_a_radial_state_has_no_elements(v):
    with pytest.raises(kx.DomainError, match="parallel to r"):
        kx.elements_from_state([1, 2, 3], v, 1)


def test_oumuamua_against_horizons():
    """JPL Horizons, heliocentric ecliptic, MJD 58080 TDB."""
    angles = np.radians([122.7417062847286, 24.5969095552324, 241.8105360304898])
    elements = (
        51.15761979385627 / 0.6867469493396313,
        0.2559115812959117,
        1.201133796102373,
        *angles,
    )
    r = [1.889136186533479, 0.6815829716216527, 0.259065170725899]
    v = [0.0210650228586455, 0.003903782164346327, 0.008115468208135282]
    mu = kx.constants.MU_SUN_AU3_DAY2
    np.testing.assert_allclose(kx.state_from_elements(*elements, mu), [r, v], rtol=1e-12)
    np.testing.assert_allclose(kx.elements_from_state(r, v, mu), elements, rtol=1e-12)


@pytest.mark.parametrize("size", [1, 1e-120, 1e120])
def test_a_state_that_is_radial_but_for_rounding_is_refused(rng, size):
    outward = np.vstack([[3, 4, 5], rng.normal(size=(200, 3))])
    r, v = 1000 * size * outward, 1.7 * outward / np.c_[np.linalg.norm(outward, axis=1)]
    assert np.isnan(kx.ufuncs.elements_from_state(r, v, 398600 * size)).all()
    with pytest.raises(kx.DomainError, match=r"Orbit\.from_state"):
        kx.elements_from_state(r, v, 398600 * size)
    energy = 1.7**2 / 2 - 398.6 / np.linalg.norm(outward, axis=1)
    assert kx.Orbit.from_state(r, v, 398600 * size).energy == pytest.approx(energy, rel=1e-13)


def test_a_transverse_speed_that_was_given_counts_however_small():
    assert kx.elements_from_state([1, 0, 0], [0.5, 1e-20, 0], 1).q == pytest.approx(5e-41, abs=0)
    assert kx.elements_from_state([1, 1, 0], [1, 1 + 1e-14, 0], 1).q > 0


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize(
    ("ulps", "is_radial"), [(-3.5, True), (4, True), (-4.5, False), (5, False)]
)
def test_how_much_rounding_may_explain(axis, ulps, is_radial):
    """An ulp in each of the four numbers that a component of r x v is made of."""
    r, v = np.roll([[1, 1, 0], [1 + ulps * 2.0**-52, 1, 0]], axis, 1)
    assert np.isnan(kx.ufuncs.elements_from_state(r, v, 1)[0]) == is_radial
