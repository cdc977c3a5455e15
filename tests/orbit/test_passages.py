"""Orbit.time_within and time_in_shadow. tests/search has their accuracy."""

import numpy as np
import pytest

import kepler_ext as kx

pytestmark = pytest.mark.kernels
NEVER, ALWAYS, INF = (np.inf, np.inf), (-np.inf, np.inf), np.inf
ELLIPSE = kx.Orbit(1, 0.5, 1, t_periapsis=3)


@pytest.mark.parametrize(
    ("e", "radius", "after", "want"),
    [
        (0.5, 0.9, None, NEVER),
        (0.5, 1, None, (0, 0)),
        (0.5, 3, None, ALWAYS),
        (0.5, 1e308, 1e9, ALWAYS),
        (0, 1, None, ALWAYS),
        (1, 2, None, (-np.sqrt(32) / 3, np.sqrt(32) / 3)),
        (1, 2, -INF, (-np.sqrt(32) / 3, np.sqrt(32) / 3)),
        (1, 2, 1, (-np.sqrt(32) / 3, np.sqrt(32) / 3)),
        (1, 2, 2, NEVER),
        (0.5, 2, INF, NEVER),
        (0.5, 9, INF, NEVER),
    ],
)
def test_within(e, radius, after, want):
    assert kx.Orbit(1, e, 1).time_within(radius, after=after) == pytest.approx(want)


@pytest.mark.parametrize("epoch", [0, 2460000.5])
def test_the_end_of_a_stay_steps_on_to_the_next(rng, epoch):
    orbits = kx.Orbit.from_elements(
        1, q=1, e=rng.uniform(0.4, 0.9, 300), M=rng.uniform(-20, 20, 300), epoch=epoch, argp=2
    )
    for ask in (
        lambda **x: orbits.time_within(2, **x),
        lambda **x: orbits.time_in_shadow([1, 0, 0], 0.5, **x),
    ):
        first = stay = ask()
        assert (first.leaves >= orbits.t_periapsis).all()
        assert (first.leaves < orbits.t_periapsis + orbits.period).all()
        for turn in range(1, 6):
            assert np.subtract(ask(after=stay.enters), stay) == pytest.approx(0, abs=1e-8)
            stay = ask(after=stay.leaves)
            assert (np.subtract(stay, first) / orbits.period) == pytest.approx(turn)


def test_a_body_on_the_sphere_stays_only_if_it_is_coming_in(rng):
    r, v = rng.normal(size=(2, 2000, 3))
    orbits = kx.Orbit.from_state(r, v, 1)
    enters, _ = orbits.time_within(np.linalg.norm(r, axis=1), after=0)
    assert (abs(enters) < 1e-9).tolist() == (np.sum(r * v, axis=1) < 0).tolist()


def test_a_radial_fall():
    enters, leaves = kx.Orbit.from_state([2, 0, 0], [0, 0, 0], 1).time_within(1, after=0)
    assert (enters, leaves) == pytest.approx((np.pi / 2 + 1, 1.5 * np.pi - 1))


def is_dark(orbit, t, light, radius, half_angle):
    r = orbit.state_at(t).r
    apart = np.arctan2(np.linalg.norm(np.cross(r, light), axis=-1), -r @ light)
    return apart < np.arcsin(np.minimum(radius / np.linalg.norm(r, axis=-1), 1)) + half_angle


def stays(orbit, light, radius, half_angle):
    """All of those in one turn, checked against the path itself."""
    nu = np.linspace(-1, 1, 20_001)[1:-1] * (np.pi if orbit.e < 1 else orbit.asymptote)
    t, found = orbit.time_at_true(nu), []
    after = -orbit.period / 2
    while (stay := orbit.time_in_shadow(light, radius, half_angle=half_angle, after=after))[0] < t[
        -1
    ]:
        found.append(stay)
        after = stay.leaves
    within = np.any([t < -INF, *((a < t) & (t < b) for a, b in found)], axis=0)
    assert (within != is_dark(orbit, t, np.array(light), radius, half_angle)).sum() <= 1
    return found


def test_two_penumbras_in_one_turn():
    """One lies about a periapsis that skims the day side."""
    tilt, around = 0.8, 2.46
    light = -np.array([np.cos(tilt) * np.cos(around), np.cos(tilt) * np.sin(around), np.sin(tilt)])
    assert len(stays(kx.Orbit(1, 0.9, 1), light, 0.9999, 0.6)) == 2


@pytest.mark.parametrize("e", [1, 1.001])
def test_from_the_penumbra_and_back_into_it(e):
    first, second = stays(kx.Orbit(1, e, 1), [1, 0, 0], 0.5, 0.1)
    assert first == pytest.approx((-INF, -second.enters))
    assert second.leaves == INF


def test_a_shadow_across_apoapsis_keeps_the_digits_of_both_ends():
    orbit, light = kx.Orbit(1, 1 - 1e-12, 1), [1, 0, 0]
    edge = kx.Orbit(1, 1, 1).time_in_shadow(light, 0.5, half_angle=0.1).leaves
    assert orbit.time_in_shadow(light, 0.5, half_angle=0.1).enters == pytest.approx(-edge)
    assert orbit.time_in_shadow(light, 0.5, half_angle=0.1, after=-1e9).leaves == pytest.approx(
        edge
    )


def test_a_sliver_of_shadow_at_apoapsis_is_no_whole_turn(rng):
    """Its ends are within rounding of each other, and of the angle where -pi meets pi."""
    orbit, n = kx.Orbit(1, 0.5, 1), 20_000
    light = np.c_[np.ones(n), rng.normal(size=n) * 3e-16, np.zeros(n)]
    stay = orbit.time_in_shadow(light, 10 ** rng.uniform(-18, -14, n), after=0)
    np.testing.assert_allclose(stay, orbit.period / 2, rtol=1e-13)
    assert (stay.leaves >= stay.enters).all()


@pytest.mark.parametrize("ulps", range(-6, 7))
@pytest.mark.parametrize("tilt", [0.6, 1.3])
def test_an_edge_a_quarter_of_a_turn_from_the_axis(ulps, tilt):
    """A turning point lies there too, on the very end of its range."""
    orbit, half = kx.Orbit(1, 0.3, 1, argp=np.pi / 2 - 0.1), 0.2
    radius = orbit.radius_at_true(0.1) * np.cos(half) * (1 + ulps * 2.0**-52)
    assert stays(orbit, [-np.cos(tilt), 0, np.sin(tilt)], radius, half)


def test_round_geometries():
    circle = kx.Orbit(2, 0, 8)
    assert circle.time_in_shadow([0, 0, 1], 1) == NEVER
    assert circle.time_in_shadow([0, 0, 1], 1.9, half_angle=0.4) == ALWAYS
    assert circle.time_in_shadow([1, 0, 0], 1, half_angle=-0.6) == NEVER  # past the umbra's tip
    assert circle.time_in_shadow([-1, 0, 0], 1) == pytest.approx((-np.pi / 6, np.pi / 6), rel=1e-15)
    assert circle.time_in_shadow([1, 0, 0], 2) == pytest.approx((np.pi / 2, 1.5 * np.pi), rel=1e-7)
    assert circle.time_in_shadow([1e308, 1e308, 0], 1e-100) == pytest.approx([1.25 * np.pi] * 2)
    assert circle.time_in_shadow([5e-324, 0, 0], 1e-100) == pytest.approx([np.pi] * 2)
    assert kx.Orbit(1, 1, 1).time_in_shadow([1, 0, 0], 0.5) == NEVER


@pytest.mark.parametrize(
    ("asked", "text"),
    [
        ({"light": [0, 0, 0]}, "light must not be zero"),
        ({"light": [INF, 0, 0]}, "light must be finite"),
        ({"radius": 0}, "radius must be positive"),
        ({"radius": 1.001}, "passes through the sphere"),
        ({"half_angle": 16}, "np.radians"),
        ({"after": -INF}, "no first stay"),
    ],
)
def test_mistakes(asked, text):
    asked = {"light": [1, 0, 0], "radius": 0.5} | asked
    with pytest.raises(kx.DomainError, match=text):
        ELLIPSE.time_in_shadow(**asked)
    assert np.isnan(ELLIPSE.time_in_shadow(**asked, errors="nan")).all()


def test_a_missing_number_gives_a_missing_passage():
    gaps, orbits = np.array([0.5, np.nan]), kx.Orbit(1, [0.5, np.nan], 1)
    for passage in (
        ELLIPSE.time_within(4 * gaps),
        ELLIPSE.time_within(9, after=gaps),
        orbits.time_within(0.5),
        orbits.time_in_shadow([0, 0, 1], 0.5),
        ELLIPSE.time_in_shadow([1, 0, 0], 0.5, half_angle=gaps),
        ELLIPSE.time_in_shadow([0, 0, 1], 0.5, after=gaps),
    ):
        assert np.isnan(passage).tolist() == [[False, True]] * 2


def test_labels_units_and_dates():
    pd, u = pytest.importorskip("pandas"), pytest.importorskip("astropy.units")
    date = pytest.importorskip("astropy.time").Time("2020-01-01", scale="utc")
    want = kx.Orbit([1, 3], 0.5, 1).time_within(2)
    labelled = kx.Orbit(pd.Series([1, 3], ["a", "b"]), 0.5, 1).time_within(2)
    assert labelled.enters.to_dict() == {"a": want.enters[0], "b": INF}
    dated = kx.Orbit([1, 3] * u.km, 0.5, u.km**3 / u.s**2 * 1, t_periapsis=date)
    first = dated.time_within(2000 * u.m)
    assert first.leaves.mask.tolist() == [False, True]
    second = dated.time_within(2000 * u.m, after=first.leaves)
    assert (second.enters[0] - date).sec == pytest.approx(want.enters[0] + 2 * np.pi * 8**0.5)
    with pytest.raises(u.UnitConversionError):
        dated.time_in_shadow([1, 0, 0], 0.5)
