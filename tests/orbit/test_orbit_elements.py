"""Orbit from the elements that people have, and the quantities that they ask for."""

import exact
import numpy as np
import pytest
from inputs import decades, eccentricity, signed
from mpmath import mp, mpf
from numpy.testing import assert_allclose

import kepler_ext as kx

pytestmark = pytest.mark.kernels

KINDS = pytest.mark.parametrize("kind", ["typical", "near-parabolic"])
PERIAPSIS = {
    "q": lambda q, e, mu: q,
    "a": lambda a, e, mu: abs(a * (1 - e)),
    "p": lambda p, e, mu: p / (1 + e),
    "h": lambda h, e, mu: h * h / mu / (1 + e),
    "period": lambda period, e, mu: mp.cbrt(mu * (period / 2 / mp.pi) ** 2) * (1 - e),
}


def rows_of(*columns):
    return np.column_stack(columns).tolist()


@KINDS
@pytest.mark.parametrize("size", PERIAPSIS)
def test_sizes(rng, samples, within, size, kind):
    e = eccentricity(rng, "elliptic" if size == "period" else "any", kind, 3 * samples)
    e = e[e != 1] if size == "a" else e
    x, mu = decades(rng, -20, 20, (2, len(e)))
    x = np.where((e > 1) & (size == "a"), x * rng.choice([-1, 1], len(e)), x)
    orbit = kx.Orbit.from_elements(mu, e=e, **{size: x})
    q = PERIAPSIS[size]
    for got, formula in (
        (orbit.q, q),
        (orbit.p, lambda x, e, mu: q(x, e, mu) * (1 + e)),
        (orbit.c3, lambda x, e, mu: mu * (e - 1) / q(x, e, mu)),
        (orbit.mean_motion, lambda x, e, mu: exact.mean_from_time(1, q(x, e, mu), e, mu)),
    ):
        rows = zip(got, rows_of(x, e, mu), strict=True)
        within(((exact.floors(y, formula, row), row) for y, row in rows), 4)


def test_apsides_keep_the_digits_that_e_cannot(rng, samples, within):
    apoapsis = 1 + decades(rng, -15, 15, samples)
    orbit = kx.Orbit.from_elements(1, q=1, apoapsis=apoapsis)
    assert_allclose(orbit.apoapsis, apoapsis, rtol=4 * 2.0**-52)
    t = orbit.period * rng.uniform(0, 1, samples)
    within(
        (
            (
                exact.floors(
                    r, lambda t, Q: exact.position(t, mpf(1), (Q - 1) / (Q + 1), 1)[0], row
                ),
                row,
            )
            for r, row in zip(
                np.linalg.norm(orbit.state_at(t).r, axis=1), rows_of(t, apoapsis), strict=True
            )
        ),
        4,
    )


@KINDS
def test_a_julian_date_costs_no_digits(rng, samples, within, kind):
    e, mean = eccentricity(rng, "any", kind, samples), signed(rng, -6, 0.7, samples)
    orbit = kx.Orbit.from_elements(3e-4, q=0.01, e=e, M=mean, epoch=2460000.5)
    assert_allclose(orbit.mean_anomaly_at(2460000.5), mean, rtol=2 * 2.0**-52)

    def radius(M, e):
        return exact.position(exact.time_from_mean(M, mpf(0.01), e, 1), mpf(0.01), e, 1)[0]

    rows = zip(orbit.position_at(2460000.5).radius, rows_of(mean, e), strict=True)
    within(((exact.floors(r, radius, row), row) for r, row in rows), 4)


@KINDS
def test_motion(rng, samples, within, kind):
    e = np.r_[eccentricity(rng, "any", kind, samples), decades(rng, -12, -1, 10)]
    t, q, mu = signed(rng, -3, 3, len(e)), *decades(rng, -1, 1, (2, len(e)))

    def parts(t, q, e, mu):
        nu, unit = exact.position(t, q, e, mu)[1], mp.sqrt(mu / q / (1 + e))
        radial, transverse = unit * e * mp.sin(nu), unit * (1 + e * mp.cos(nu))
        return mp.hypot(radial, transverse), radial, transverse, mp.atan2(radial, transverse)

    for k, got in enumerate(kx.Orbit(q, e, mu).motion_at(t, check=True)):
        rows = zip(got, rows_of(t, q, e, mu), strict=True)
        within(((exact.floors(y, lambda *x, k=k: parts(*x)[k], row), row) for y, row in rows), 4)


def test_curtis_hyperbola():
    """Examples 3.5 and 3.6 of Orbital Mechanics for Engineering Students."""
    orbit = kx.Orbit.from_elements(398600, h=100170, e=2.7696, nu=np.radians(100))
    assert orbit.radius_at_true(np.radians(100)) == pytest.approx(48497, 1e-4)
    assert orbit.t_periapsis == pytest.approx(-4141.4, 2e-4)
    assert orbit.position_at(3 * 3600).radius == pytest.approx(163180, 1e-4)
    assert orbit.motion_at(3 * 3600)[:3] == pytest.approx((10.51, 10.494, 0.61386), 3e-4)


def test_equinoctial(rng):
    e = np.r_[0, 0, eccentricity(rng, "any", "typical", 60)]
    inc, (node, argp) = np.r_[0, 1, 0, rng.uniform(0, 3, 59)], rng.uniform(-7, 7, (2, 62))
    orbit = kx.Orbit(2, e, 3, inc=inc, node=node, argp=argp, t_periapsis=4)
    p, f, g, h, k, L = elements = orbit.equinoctial_at(5)
    # The position by the elements' own formulas.
    c, s, radius = np.cos(L), np.sin(L), p / (1 + f * np.cos(L) + g * np.sin(L))
    spread, skew = h * h - k * k, 2 * h * k
    direction = c + spread * c + skew * s, s - spread * s + skew * c, 2 * (h * s - k * c)
    assert_allclose(radius * direction / (1 + h * h + k * k), orbit.state_at(5).r.T, atol=1e-13)
    assert ((L >= 0) & (2 * np.pi > L)).all()
    again = kx.Orbit.from_equinoctial(*elements, 3, epoch=5)
    assert_allclose(again.state_at(6), orbit.state_at(6), atol=1e-12)
    assert (again.node[0], again.argp[0], again.argp[1]) == (0, 0, 0)


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        ({}, TypeError, "e with one of q, a, p, h, period or apoapsis, or q with one"),
        ({"a": 1}, TypeError, "not a$"),
        ({"a": 1, "q": 1, "e": 0}, TypeError, "not q and a and e"),
        ({"a": 1, "e": 0, "M": 1, "nu": 1}, TypeError, "one of M or nu"),
        ({"a": 1, "e": 0, "M": 1, "t_periapsis": 1}, TypeError, "one of M or nu"),
        ({"a": 1, "e": 0, "epoch": 1}, TypeError, "one of M or nu"),
        ({"a": 1, "e": 1}, kx.DomainError, "give q, p or h"),
        ({"a": -1, "e": 0.5}, kx.DomainError, "positive on an ellipse"),
        ({"period": 1, "e": 1}, kx.DomainError, "give q, p or h"),
        ({"period": 1, "e": 2}, kx.DomainError, "give q, a, p or h"),
        ({"period": -1, "e": 0}, kx.DomainError, "period must be positive"),
        ({"h": -1, "e": 0}, kx.DomainError, "h must be positive"),
        ({"q": 2, "apoapsis": 1}, kx.DomainError, "at least q = 2"),
        ({"q": 1, "e": 2, "nu": 3}, kx.DomainError, "asymptote"),
        ({"q": 1, "e": 2, "M": np.inf}, kx.DomainError, "M must be finite"),
        ({"h": 1e200, "e": 2}, kx.DomainError, "^h = .* between 1e-150 and 1e150"),
    ],
)
def test_mistakes(given, error, message):
    with pytest.raises(error, match=message):
        kx.Orbit.from_elements(1, **given)
    if error is kx.DomainError:
        assert np.isnan(kx.Orbit.from_elements(1, **given, errors="nan").state_at(0)).all()


def test_a_longitude_past_the_asymptote():
    with pytest.raises(kx.DomainError, match=r"^L = .*asymptote"):
        kx.Orbit.from_equinoctial(1, 0, 2, 0, 0, -1.5, 1)


def test_a_rounded_escape_or_circular_speed_is_exact(rng):
    q, mu = 10 ** rng.uniform(-5, 12, (2, 20_000))
    for speed, e in (
        (np.sqrt(2 * mu / q), 1),
        (2**0.5 * mu**0.5 / q**0.5, 1),
        ((mu / q) ** 0.5, 0),
    ):
        assert (kx.Orbit.from_periapsis_speed(speed, mu, q=q).e == e).all()
    assert (kx.Orbit.from_periapsis_speed(np.sqrt(2 * mu / q) * (1 + 2e-15), mu, q=q).c3 > 0).all()


@pytest.mark.parametrize(
    ("size", "e"),
    [
        ({"a": 4}, 0.5),
        ({"a": -4}, 1.5),
        ({"a": 2}, 0),
        ({"p": 4}, 1),
        ({"p": 7}, 2.5),
        ({"h": 3}, 0.5),
        ({"period": 16 * np.pi / 3**0.5}, 0.5),
    ],
)
def test_q_with_another_size(size, e):
    orbit = kx.Orbit.from_elements(3, q=2, **size)
    assert (orbit.q, orbit.e) == pytest.approx((2, e), rel=1e-15, abs=1e-15)


@pytest.mark.parametrize("size", [{"a": 1}, {"p": 1}, {"h": 1}, {"period": 1}])
def test_q_with_too_small_a_size(size):
    with pytest.raises(kx.DomainError, match=next(iter(size))):
        kx.Orbit.from_elements(3, q=2, **size)


@pytest.mark.parametrize("size", [{"e": 0.5}, {"a": 2}, {"q": 1}])
def test_an_apoapsis_with_any_other_size(size):
    orbit = kx.Orbit.from_elements(8, apoapsis=3, **size)
    assert (orbit.q, orbit.e, orbit.a, orbit.c3) == (1, 0.5, 2, -4)


@pytest.mark.parametrize(
    ("size", "text"),
    [({"e": 1}, "open"), ({"e": 2}, "open"), ({"a": 4}, "at least a"), ({"a": 1.5}, "twice")],
)
def test_an_apoapsis_that_fits_no_ellipse(size, text):
    with pytest.raises(kx.DomainError, match=text):
        kx.Orbit.from_elements(1, apoapsis=3, **size)


def test_a_vector_in_the_plane_is_told_to_add_a_zero():
    with pytest.raises(ValueError, match="add a zero"):
        kx.Orbit.from_state([1, 0], [0, 1], 1)
