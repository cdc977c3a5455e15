"""One Orbit against another. Two circles in one plane have answers in closed form."""

import math

import numpy as np
import pytest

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
