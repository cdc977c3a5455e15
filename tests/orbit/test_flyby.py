"""Orbit.from_flyby, and the velocities at infinity."""

import numpy as np
import pytest
from inputs import decades
from numpy.testing import assert_allclose

import kepler_ext as kx

pytestmark = pytest.mark.kernels


def assert_near(got, want, tolerance):
    assert (np.linalg.norm(got - want, axis=-1) <= tolerance * np.linalg.norm(want, axis=-1)).all()


def test_the_aim_by_its_definition(rng):
    incoming, aim = rng.normal(size=(100, 3)), rng.normal(size=(2, 100))
    r, v = kx.Orbit.from_flyby(incoming, 2, b_plane=aim, t_periapsis=5).state_at(-1e7)
    assert_near(v, incoming, 1e-4)
    s = incoming / np.linalg.norm(incoming, axis=1, keepdims=True)
    t = np.cross(s, [0, 0, 1])
    t /= np.linalg.norm(t, axis=1, keepdims=True)
    impact = aim[0, :, None] * t + aim[1, :, None] * np.cross(s, t)
    assert_near(np.cross(r, v), np.cross(impact, incoming), 1e-6)


def test_both_ways_agree(rng):
    incoming = rng.normal(size=(2000, 3)) * decades(rng, -6, 4, (2000, 1))
    incoming[:50, 2], angle = 0, rng.uniform(-np.pi, np.pi, 2000)
    angle[:20] = rng.choice([0, np.pi], 20)
    flyby = kx.Orbit.from_flyby(incoming, 3, q=2, b_angle=angle)
    again = kx.Orbit.from_flyby(incoming, 3, b_plane=flyby.b_plane)
    direction = np.c_[np.cos(angle), np.sin(angle)]
    assert_near(np.transpose(flyby.b_plane), flyby.impact_parameter[:, None] * direction, 1e-13)
    assert_allclose(again.q, 2, rtol=2e-15)
    for orbit in (flyby, again):
        assert_near(orbit.incoming_velocity, incoming, 2e-15)
        assert_near(orbit.outgoing_velocity, flyby.state_at(1e40).v, 1e-13)


def test_velocities_on_each_conic():
    orbits = kx.Orbit(1, [0.5, 1, 2], 1)
    want = np.array([[np.nan] * 3, [0, 0, 0], [0.5, 0.75**0.5, 0]])
    assert_allclose(orbits.incoming_velocity, want)
    assert_allclose(orbits.outgoing_velocity, want * [-1, 1, 1])


@pytest.mark.parametrize(
    ("incoming", "aim", "error", "message"),
    [
        ([1, 0, 0], {"q": 1}, TypeError, "q with b_angle"),
        ([1, 0, 0], {"q": 1, "b_angle": 0, "b_plane": (1, 0)}, TypeError, "q with b_angle"),
        ([1, 0, 0], {"b_plane": 1}, TypeError, "a pair"),
        ([1, 0, 0], {"b_plane": (0, 0)}, kx.DomainError, "both be zero"),
        ([1, 0, 0], {"q": -1, "b_angle": 0}, kx.DomainError, "q must be positive"),
        ([0, 0, 0], {"q": 1, "b_angle": 0}, kx.DomainError, "incoming must not be zero"),
        ([1, 0, 0], {"outgoing": [0, 2, 0]}, kx.DomainError, "use kepler_ext.flyby"),
        ([1, 0, 0], {"outgoing": [-1, 0, 0]}, kx.DomainError, "parallel or opposite"),
        ([1, 0, 0], {"outgoing": [0, 1, 0], "q": 1}, TypeError, "outgoing alone"),
        ([1, 0, 1], {"q": 1, "inc": 3}, kx.DomainError, "at most pi less"),
        ([0, 0, 2], {"q": 1, "b_angle": 0}, kx.DomainError, "along z"),
    ],
)
def test_mistakes(incoming, aim, error, message):
    with pytest.raises(error, match=message):
        kx.Orbit.from_flyby(incoming, 1, **aim)


def test_from_both_asymptotes(rng):
    incoming, outgoing = rng.normal(size=(2, 500, 3))
    outgoing *= (np.linalg.norm(incoming, axis=1) / np.linalg.norm(outgoing, axis=1))[:, None]
    flyby = kx.Orbit.from_flyby(incoming, 3, outgoing=outgoing)
    assert_near(flyby.state_at(-1e40).v, incoming, 1e-13)
    assert_near(flyby.state_at(1e40).v, outgoing, 1e-13)
    assert_allclose(flyby.q, kx.flyby(incoming, outgoing, 3).q, rtol=1e-13)


@pytest.mark.parametrize("ascending", [True, False])
@pytest.mark.parametrize(("build", "when"), [("from_flyby", -1e40), ("from_departure", 1e40)])
def test_by_inclination(rng, build, when, ascending):
    velocity = rng.normal(size=(500, 3))
    least = np.abs(np.arcsin(velocity[:, 2] / np.linalg.norm(velocity, axis=1)))
    inc = rng.uniform(least, np.pi - least)
    orbit = getattr(kx.Orbit, build)(velocity, 3, q=2, inc=inc, ascending=ascending)
    assert_near(orbit.state_at(when).v, velocity, 1e-13)
    assert_allclose([orbit.q, orbit.inc], [np.full(500, 2), inc], rtol=1e-14)
    toward_node = np.cos(orbit.node) * velocity[:, 0] + np.sin(orbit.node) * velocity[:, 1]
    assert ((toward_node > 0) == ascending).all()


@pytest.mark.parametrize(
    ("velocity", "inc"),
    [([3, 0, 0], 0), ([0, 3, -3], np.pi / 4), ([0, 0, 3], np.pi / 2), ([1, 0, 1e-9], 1e-9)],
)
def test_a_departure_has_the_least_inclination(velocity, inc):
    orbit = kx.Orbit.from_departure(velocity, 1, q=2)
    assert orbit.inc == pytest.approx(inc, rel=1e-15, abs=0)
    assert_near(orbit.state_at(1e40).v, np.array(velocity), 1e-14)


def test_too_low_an_inclination_is_told_the_least():
    with pytest.raises(kx.DomainError, match=r"at least 0\.785398") as caught:
        kx.Orbit.from_departure([1, 0, 1], 1, q=1, inc=0.5)
    least = float(caught.value.rule.split("at least ")[1].split(",")[0])
    assert kx.Orbit.from_departure([1, 0, 1], 1, q=1, inc=least).inc == pytest.approx(np.pi / 4)
