"""When two bodies are nearest, and when they first come within a distance."""

import exact
import numpy as np
import pytest
from inputs import decades, states
from mpmath import mp

import kepler_ext as kx

pytestmark = pytest.mark.kernels

REGIMES = pytest.mark.parametrize("regime", ["elliptic", "hyperbolic", "near-parabolic"])
CIRCLE = [1, 0, 0], [0, 1, 0]


def bodies(rng, regime, n):
    """Two states at a distance of 1 from the centre, for mu = 1."""
    for r, v, _ in (states(rng, regime, n), states(rng, "elliptic", n)):
        radius = np.linalg.norm(r, axis=1, keepdims=True)
        yield from (r / radius, v * np.sqrt(radius))


def separation(t, r1, v1, r2, v2):
    return np.linalg.norm(kx.propagate(r1, v1, t, 1).r - kx.propagate(r2, v2, t, 1).r, axis=-1)


def on_the_circle(angle):
    return [np.cos(angle), np.sin(angle), 0], [-np.sin(angle), np.cos(angle), 0]


@REGIMES
def test_against_mpmath(rng, samples, within, regime):
    def errors(*row):
        t, least = kx.closest_approach(*row, 6, 1)
        r, v = exact.relative_state(t, *row)
        size = 1 + t * mp.norm(v) + mp.norm(r)
        yield abs(least - mp.norm(r)) / size
        if 0 < t < 6:  # what is left to gain along the relative velocity
            yield (mp.fdot(r, v) / mp.norm(v)) ** 2 / least / size
        reach = (least + np.linalg.norm(row[0] - row[2])) / 2 + 1e-9
        if t := kx.time_to_distance(*row, reach, 6, 1):
            r, v = exact.relative_state(t, *row)
            yield abs(reach - mp.norm(r)) / (1 + t * mp.norm(v) + reach)

    rows = zip(*bodies(rng, regime, samples // 2), strict=True)
    within(((float(x), np.ravel(row).tolist()) for row in rows for x in errors(*row)), 1e-13)


@REGIMES
def test_no_time_on_a_grid_does_better(rng, samples, regime):
    pair, grid = list(bodies(rng, regime, 2 * samples)), np.linspace(0, 20, 2001)[:, None]
    apart = separation(grid, *pair)
    least = kx.closest_approach(*pair, 20, 1).distance
    assert (least <= apart.min(axis=0) + 1e-12).all()
    reach = least * (1 + decades(rng, -6, 0, len(least)))
    entry = kx.time_to_distance(*pair, reach, 20, 1)
    assert (entry <= 20).all()
    assert not ((grid < entry) & (apart < reach - 1e-12)).any()
    assert np.isinf(kx.time_to_distance(*pair, least * (1 - 1e-6), 20, 1)).all()


def test_a_fast_close_pass_is_not_missed(rng, samples):
    when, miss = rng.uniform(1, 59, samples), decades(rng, -8, -4, (samples, 1))
    r, v = kx.propagate(*CIRCLE, when, 1)
    passing = r * (1 + miss), v + decades(rng, -1, 1, (samples, 1)) * [0, 0, 1]
    other = kx.propagate(*passing, -when, 1)
    t, least = kx.closest_approach(*CIRCLE, *other, 60, 1)
    assert t == pytest.approx(when, abs=1e-9)
    assert least == pytest.approx(miss[:, 0], abs=1e-10)
    entry = kx.time_to_distance(*CIRCLE, *other, 1.25 * miss[:, 0], 60, 1)
    assert (when - entry) * passing[1][:, 2] == pytest.approx(0.75 * miss[:, 0], rel=1e-2)


def test_the_ends_count():
    outer = [0, 4, 0], [-0.5, 0, 0]
    assert kx.closest_approach(*CIRCLE, *outer, 0.3, 1).t == 0.3
    assert kx.closest_approach(*outer, *on_the_circle(2), 0.3, 1).t == 0
    assert kx.closest_approach(*CIRCLE, *outer, 0, 1) == (0, pytest.approx(17**0.5, rel=1e-15))
    assert kx.time_to_distance(*CIRCLE, *outer, [5, 2], 0, 1).tolist() == [0, np.inf]


@pytest.mark.parametrize("angle", [0, 1e-6, 1, np.pi])
def test_bodies_that_keep_their_distance(angle):
    pair, chord, dt = (*CIRCLE, *on_the_circle(angle)), 2 * np.sin(angle / 2), 99_999 * 2 * np.pi
    assert kx.closest_approach(*pair, dt, 1).distance == pytest.approx(chord, abs=5e-9)
    assert kx.time_to_distance(*pair, chord / 2, dt, 1) == (np.inf if angle else 0)


def test_a_slow_drift_over_many_turns():
    radius, lead = 1 + 1e-4, 2.0
    r, v = np.array(on_the_circle(lead))
    t, least = kx.closest_approach(*CIRCLE, r * radius, v / radius**0.5, 2e4, 1)
    assert (t, least) == pytest.approx((lead / (1 - radius**-1.5), 1e-4), rel=1e-7)


@pytest.mark.parametrize("when", [1e4, 3e4, 5e4])
def test_an_approach_so_slow_that_the_turns_are_bisected(when):
    gap, lead = 2.0**-40, 1e-3
    r, v = np.array(on_the_circle(lead))
    pair = *CIRCLE, r * (1 + gap), v / (1 + gap) ** 0.5
    reach = float(mp.norm(exact.relative_state(when, *pair)[0]))
    assert kx.time_to_distance(*pair, reach, 6e4, 1) == pytest.approx(when, rel=2e-3)


@pytest.mark.parametrize(
    ("dt", "message"),
    [(-1, "dt must not be negative"), (7e5, "dt must span at most 100,000 turns")],
)
def test_mistakes(dt, message):
    with pytest.raises(kx.DomainError, match=message):
        kx.closest_approach(*CIRCLE, [9, 0, 0], [0, 1, 0], dt, 1)
    with pytest.raises(kx.DomainError, match=message):
        kx.time_to_distance([9, 0, 0], [0, 1, 0], *CIRCLE, 1, dt, 1)


@REGIMES
def test_check_never_cries_wolf(rng, samples, regime):
    pair = list(bodies(rng, regime, samples // 2))
    for function, *rest in ((kx.closest_approach, 9, 1), (kx.time_to_distance, 0.7, 9, 1)):
        np.testing.assert_array_equal(function(*pair, *rest, check=True), function(*pair, *rest))


def test_two_bodies_whose_distance_is_all_rounding():
    r = np.array([-0.03793799492845352, -0.022795954965398737, 0.08446624312090371])
    v = np.array([-1.8418376484617, -3.646788670052578, -1.8115636215574196])
    apart, parting = np.array([[2.6585, 1.1671, -4.52], [-67.75, -103.5, -46.91]]) * 1e-14
    distance = kx.ufuncs.closest_approach(r, v, r + apart, v + parting, 6.358456224836422, 1)[1]
    assert 0 <= distance <= np.linalg.norm(apart) + 1e-16


def test_the_search_finishes_on_almost_identical_neighbours(rng):
    """Narrow orbits, whose energy would be rounded anew at each time if dt had a part in it."""
    e, t = 1 - 10 ** rng.uniform(-6, -3, 2000), rng.uniform(-0.1, 0.1, 2000)
    tilt = 10 ** rng.uniform(-14, -10, 2000) * rng.normal(size=(3, 2000))
    one, other = (kx.state_from_elements(t, 1 - e, e, *x, 1) for x in (1 + 0 * tilt, 1 + tilt))
    _, distance = kx.ufuncs.closest_approach(*one, *other, 15, 1)
    assert (distance <= np.linalg.norm(one.r - other.r, axis=1) + 1e-15).all()


def test_narrow_neighbours_meet_at_an_apoapsis_where_rounding_is_least():
    """They start 5e-14 apart, and are within 5e-16 at t = 84.70, where the floor is 6e-15."""
    one = (
        [-0.24172652179527118, 0.003168372574899683, 0],
        [-2.6968258846736077, 0.015243308123739242, 0],
    )
    two = (
        [-0.24172652179528015, 0.003168372574852388, 0],
        [-2.6968258846738045, 0.015243308123200204, 0],
    )
    assert kx.closest_approach(*one, *two, 959.6583601790032, 1).distance < 2e-14
