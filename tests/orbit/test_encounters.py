"""One Orbit against another. Two circles in one plane have answers in closed form."""

import itertools
import math
from contextlib import nullcontext

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from subprocesses import python

import kepler_ext as kx

# The inner body gains 7/8 rad in unit time, so it passes under the outer one at t = 1.
INNER, OUTER = kx.Orbit(1, 0, 1), kx.Orbit(4, 0, 1, argp=0.875)
ENTRY = 1 - np.arccos((1 + 16 - 3.5**2) / 8) / 0.875


@pytest.mark.parametrize("check", [False, True])
def test_plain_numbers(check):
    assert INNER.moid(OUTER, check=check).distance == pytest.approx(3)
    assert INNER.closest_approach(OUTER, -2, 3, check=check) == pytest.approx((1, 3))
    entries = INNER.time_to_distance(OUTER, [2, 3.5, 5], -2, 3, check=check)
    assert entries == pytest.approx([np.inf, ENTRY, -2])


def test_each_orbit_keeps_its_own_epoch():
    late = kx.Orbit.from_state(*OUTER.state_at(700), 1, t=700)
    assert late.closest_approach(INNER, -2, 3) == pytest.approx((1, 3))


def test_a_catalogue_against_one_body():
    pd = pytest.importorskip("pandas")
    radii = pd.Series([4, 9], index=["near", "far"])
    bodies = kx.Orbit(radii, 0, 1, argp=1 - radii**-1.5)
    t, distance = bodies.closest_approach(INNER, -2, 3)
    assert t.to_dict() == pytest.approx({"near": 1, "far": 1})
    for found in (distance, INNER.moid(bodies).distance):
        assert found.to_dict() == pytest.approx({"near": 3, "far": 8})


def test_dates_and_units():
    u, time = pytest.importorskip("astropy.units"), pytest.importorskip("astropy.time")
    zero, mu = time.Time("2020-01-01", scale="tdb"), u.km**3 / u.h**2
    inner = kx.Orbit(1 * u.km, 0, 1 * mu, t_periapsis=zero)
    outer = kx.Orbit(4000 * u.m, 0, (1 * mu).si, t_periapsis=zero - 7 * u.h)
    span = (zero - 2 * u.h).tt, zero + 3 * u.h
    when, distance = inner.closest_approach(outer, *span)
    assert ((when - zero).to_value(u.h), distance.to_value(u.km)) == pytest.approx((1, 3))
    entries = inner.time_to_distance(outer, [2000, 3500] * u.m, *span)
    assert entries.mask.tolist() == [True, False]
    assert (entries.unmasked[1] - zero).to_value(u.h) == pytest.approx(ENTRY)
    assert inner.moid(outer).distance.to_value(u.km) == pytest.approx(3)
    with pytest.raises(TypeError, match="Time"):
        inner.closest_approach(outer, 0 * u.h, 3 * u.h)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: INNER.moid(kx.Orbit(4, 0, 2)), ValueError, "different centres"),
        (lambda: INNER.closest_approach(kx.Orbit(4, 0, 2), 0, 1), ValueError, "different centres"),
        (lambda: INNER.time_to_distance(OUTER, 1, 2, 1), kx.DomainError, "before start"),
        (lambda: INNER.time_to_distance(OUTER, -1, 0, 1), kx.DomainError, "not be negative"),
        (lambda: INNER.closest_approach(OUTER, 0, 1e6), kx.DomainError, "100,000 turns"),
        (lambda: INNER.moid((4, 0, 0, 0, 0)), TypeError, "must be an Orbit"),
    ],
)
def test_mistakes(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("ratio", [1 + 1e-11, 1.001, 0.991])
@pytest.mark.parametrize("other", [(1.3, 6), (1.001, 0.3), (1, 0.3)])
def test_each_body_moves_under_its_own_mu(ratio, other):
    one, two = kx.Orbit(1, 0.3, 1), kx.Orbit(*other, ratio, t_periapsis=1e-4)
    t, least = one.closest_approach(two, -30, 40, check=True)
    times = np.r_[t, np.linspace(-30, 40, 20001)]
    apart = np.linalg.norm(one.state_at(times).r - two.state_at(times).r, axis=1)
    assert [apart[0], apart.min()] == pytest.approx([least, least], abs=1e-13)
    reach = (least + apart[1]) / 2
    entry = one.time_to_distance(two, reach, -30, 40, check=True)
    assert entry <= times[apart < reach].min()
    assert math.dist(one.state_at(entry).r, two.state_at(entry).r) == pytest.approx(
        reach, abs=1e-12
    )


@pytest.mark.parametrize("across", [1e-3, 1e-8, 1e-40, 0])
@pytest.mark.parametrize("climb", [0.5, 2**0.5, 3])
def test_a_search_from_the_periapsis_of_a_narrow_orbit(climb, across):
    """The two were built to meet at time 0."""
    narrow, circle = (kx.Orbit.from_state([1, 0, 0], v, 1) for v in ([climb, across, 0], [0, 0, 1]))
    span = narrow.t_periapsis, 0.1
    assert narrow.closest_approach(circle, *span, check=True) == pytest.approx((0, 0), abs=1e-14)
    assert abs(circle.time_to_distance(narrow, 1e-9, *span, check=True)) < 1e-9


@pytest.mark.parametrize("check", [False, True])
@pytest.mark.parametrize("zero", [0, 2460000.5])
def test_the_next_entry_from_the_moment_of_leaving(zero, check):
    inner, outer = (kx.Orbit(q, 0, 1, t_periapsis=zero) for q in (1, 4))
    distance = np.linspace(3.001, 4.999, 50)
    leave = np.arccos((17 - distance**2) / 8) / 0.875
    want, near = 2 * np.pi / 0.875 - leave, {"abs": 1e-11 + 1e-15 * zero}
    got = inner.time_to_distance(outer, distance, zero + leave, zero + 20, check=check)
    assert got - zero == pytest.approx(want, **near)
    assert (inner.time_to_distance(outer, distance, zero + leave, zero + leave) == np.inf).all()
    for start in (zero + leave - 1e-7, zero - leave):  # still inside, and on the way in
        got = inner.time_to_distance(outer, distance, start, zero + 20, check=check)
        assert got == pytest.approx(start, **near)
    states = *inner.state_at(zero + leave), *outer.state_at(zero + leave)
    distance = np.linalg.norm(states[0] - states[2], axis=1)
    got = kx.time_to_distance(*states, distance, 20, 1, check=check)
    assert got == pytest.approx(want - leave, **near)


def test_a_flyby_that_has_left_a_moon_does_not_enter_at_once(rng):
    earth, moon, sphere = 398600.4418, kx.Orbit(363300, 0.055, 398600.4418, inc=0.09), 66100
    flybys = kx.Orbit.from_flyby(
        rng.normal(size=(300, 3)), 4902.8, q=2000, b_angle=1, t_periapsis=rng.uniform(0, 1e8, 300)
    )
    t = flybys.time_at_radius(sphere)
    after = kx.Orbit.from_state(*np.add(flybys.state_at(t), moon.state_at(t)), earth, t=t)
    assert (after.time_to_distance(moon, sphere, t, t + 3e6) > t + 1e4).all()


@pytest.mark.parametrize("span", [1e3, 1e9, 1e17, 1e30, 1e55])
def test_a_span_that_is_meant_as_for_ever(span):
    one, other = kx.Orbit(1, 2, 1), kx.Orbit(2, 3, 1, inc=1, argp=0.5, t_periapsis=1)

    def apart(t):
        return np.linalg.norm(one.state_at(t).r - other.state_at(t).r, axis=-1)

    times = np.linspace(-20, 20, 4001)
    near = times[apart(times).argmin()]
    least = minimize_scalar(apart, (near - 0.01, near, near + 0.01)).fun
    assert one.closest_approach(other, -span, span).distance == pytest.approx(least, 1e-14)
    entry = brentq(lambda t: apart(t) - 5, -20, near, xtol=1e-15)
    assert one.time_to_distance(other, 5, -span, span) == pytest.approx(entry, 1e-13)


@pytest.mark.parametrize("span", [1e62, 1e300])
def test_a_span_beyond_the_search(span):
    with pytest.raises(kx.DomainError, match="must be below"):
        kx.Orbit(1, 2, 1).closest_approach(kx.Orbit(2, 3, 1, inc=1), -span, span)


@pytest.mark.parametrize(("ratio", "is_one_centre"), [(0.99005, True), (0.98995, False)])
def test_two_values_of_mu_are_judged_alike_either_way_round(ratio, is_one_centre):
    for one, other in itertools.permutations([INNER, kx.Orbit(4, 0, ratio)]):
        assert np.isfinite(one.closest_approach(other, 0, 1, errors="nan").t) == is_one_centre
        with nullcontext() if is_one_centre else pytest.raises(ValueError, match="centres"):
            one.moid(other)


def test_a_bad_row_is_refused_before_any_is_searched():
    """To search these would take hours, and the subprocess would be stopped."""
    code = """
        import numpy as np, kepler_ext as kx
        q, earth = np.r_[np.ones(500_000), 1e-3], kx.Orbit(1, 0.0167, 1)
        bodies = kx.Orbit(q, 0.3, 1, inc=0.2)
        states = *bodies.state_at(0), *earth.state_at(0)
        for call in (
            lambda: bodies.closest_approach(earth, 0, 6e5),
            lambda: bodies.time_to_distance(earth, 1e-9, 0, 6e5),
            lambda: kx.closest_approach(*states, 6e5, 1),
            lambda: kx.time_to_distance(*states, 1e-9, 6e5, 1),
        ):
            try:
                call()
            except kx.DomainError as error:
                print(error.index, error.count, "turns" in error.rule)
    """
    assert python(code).stdout == "(500000,) 1 True\n" * 4


@pytest.mark.parametrize("q", [1e-30, 1e-37, 1e-140])
def test_the_thinnest_ellipse_still_reaches_its_apoapsis(q):
    """And no further: that is at 2, in the plane of these circles."""
    found = kx.Orbit.from_elements(1, q=q, a=1).moid(kx.Orbit([1.5, 3], 0, 1))
    assert found.distance == pytest.approx([0, 1], abs=1e-15)


def test_a_missing_orbit_has_no_approach():
    found = kx.Orbit([1, np.nan], 0, 1).closest_approach(OUTER, -2, 3)
    np.testing.assert_allclose(found, [[1, np.nan], [3, np.nan]])
