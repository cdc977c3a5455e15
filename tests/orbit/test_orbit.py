"""Orbit."""

import copy
import pickle

import numpy as np
import pytest
from inputs import assert_same_bits, states
from numpy.testing import assert_allclose

import kepler_ext as kx

INF, NAN, PI = np.inf, np.nan, np.pi


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("h", [3**0.5, 2, 6**0.5]),
        ("a", [4, INF, -2]),
        ("p", [3, 4, 6]),
        ("apoapsis", [6, INF, INF]),
        ("mean_motion", [1 / 8, 1 / 8, 8**-0.5]),
        ("energy", [-1 / 8, 0, 1 / 4]),
        ("c3", [-1 / 4, 0, 1 / 2]),
        ("period", [16 * PI, INF, INF]),
        ("excess_speed", [NAN, 0, 0.5**0.5]),
        ("asymptote", [NAN, PI, 2 * PI / 3]),
        ("turn_angle", [NAN, PI, PI / 3]),
        ("impact_parameter", [NAN, INF, 12**0.5]),
        ("b_plane", [[NAN, NAN, 12**0.5], [NAN, NAN, 0]]),
    ],
)
def test_quantities_on_each_conic(name, values):
    assert_allclose(getattr(kx.Orbit(2, [0.5, 1, 2], 1), name), values, rtol=1e-15)


def test_constructors_agree():
    for orbit in (
        kx.Orbit.from_periapsis_speed(1.5**0.5, 1, q=2),
        kx.Orbit.from_excess_speed(0.5**0.5, 1, q=2),
        kx.Orbit.from_excess_speed(0.5**0.5, 1, impact_parameter=12**0.5),
        kx.Orbit.from_state([0, 2, 0], [0, 0, 1.5**0.5], 1),
    ):
        assert_allclose([orbit.q, orbit.e, orbit.c3], [2, 2, 0.5], rtol=1e-14)
        assert type(orbit.q) is float


def test_a_slow_flyby_keeps_its_speed():
    assert kx.Orbit.from_excess_speed(1e-10, 1, q=1).excess_speed == pytest.approx(1e-10, 1e-15, 0)


def test_b_plane_from_a_distant_state(rng):
    orbit = kx.Orbit(
        1,
        rng.uniform(1.1, 5, 50),
        1,
        **dict(zip(("inc", "node", "argp"), rng.uniform(0, 3, (3, 50)), strict=True)),
    )
    r, v = orbit.state_at(-1e8)
    s = v / np.linalg.norm(v, axis=1, keepdims=True)
    t = np.cross(s, [0, 0, 1])
    t /= np.linalg.norm(t, axis=1, keepdims=True)
    assert_allclose(
        orbit.b_plane, [(r * t).sum(axis=1), (r * np.cross(s, t)).sum(axis=1)], atol=1e-5
    )


def test_one_clock_for_all_methods(rng):
    r, v, _ = states(rng, "hyperbolic", 30)
    orbit = kx.Orbit.from_state(r, v, 1, t=100)
    assert_same_bits(orbit.state_at(100), (r, v))
    radius, nu = orbit.position_at(100)
    assert_allclose(radius, np.linalg.norm(r, axis=1), rtol=1e-11)
    assert_allclose(orbit.time_at_true(nu), 100, rtol=1e-9)
    assert_allclose(
        orbit.time_at_radius(radius), orbit.t_periapsis + abs(100 - orbit.t_periapsis), atol=1e-7
    )
    fields = {
        name: getattr(orbit, name)
        for name in ("q", "e", "mu", "inc", "node", "argp", "t_periapsis")
    }
    assert_allclose(kx.Orbit(**fields).state_at(130), orbit.state_at(130), atol=1e-9)


def test_an_almost_radial_state_stays_exact():
    orbit = kx.Orbit.from_state([1, 0, 0], [0.5, 1e-12, 0], 1)
    assert orbit.a == pytest.approx(1 / 1.75, 1e-15)
    assert_same_bits(orbit.state_at(0.3), kx.propagate([1, 0, 0], [0.5, 1e-12, 0], 0.3, 1))
    radius = np.linalg.norm(orbit.state_at(0.3).r)
    assert orbit.position_at(0.3).radius == pytest.approx(radius, 1e-14)
    assert orbit.time_at_radius(radius) == pytest.approx(0.3, 1e-13)


def test_immutable():
    q = np.array([1.0, 2.0])
    orbit = kx.Orbit(q, 2, 1)
    q[0] = 5
    for twin in (orbit, copy.deepcopy(orbit), pickle.loads(pickle.dumps(orbit))):
        assert (twin.q.tolist(), twin.shape) == ([1, 2], (2,))
        with pytest.raises(AttributeError, match="immutable"):
            twin.q = 3
        with pytest.raises(AttributeError, match="immutable"):
            del twin.q
        with pytest.raises(ValueError, match="read-only"):
            twin.e[0] = 3


def test_repr_rebuilds():
    orbit = kx.Orbit(1, 2, 3, inc=0.1, t_periapsis=4)
    assert vars(eval(repr(orbit), vars(kx))) == vars(orbit)


@pytest.mark.parametrize(
    ("build", "error", "message"),
    [
        (lambda: kx.Orbit(-1, 1, 1), kx.DomainError, "q must be positive"),
        (lambda: kx.Orbit(1, 1, 1, inc=INF), kx.DomainError, "inc must be finite"),
        (lambda: kx.Orbit.from_periapsis_speed(0.5, 1, q=1), kx.DomainError, "circular speed"),
        (lambda: kx.Orbit.from_excess_speed(0, 1, impact_parameter=1), kx.DomainError, "positive"),
        (lambda: kx.Orbit.from_excess_speed(1, 1), TypeError, "either q or impact_parameter"),
        (lambda: kx.Orbit.from_state([0, 0, 0], [1, 0, 0], 1), kx.DomainError, "not be zero"),
    ],
)
def test_mistakes(build, error, message):
    with pytest.raises(error, match=message):
        build()


def test_errors_lead_somewhere():
    orbits = kx.Orbit([1, 2, 3], 0.5, 1)
    with pytest.raises(ValueError, match=r"as in t\[:, None\]"):
        orbits.state_at([1, 2])
    for name in ("state_at", "from_state", "moid", "concatenate"):
        with pytest.raises(TypeError, match=rf"^Orbit.{name}\(\) missing"):
            getattr(orbits, name)()
