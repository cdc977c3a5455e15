"""Orbit.time_at_node. tests/search has its accuracy."""

import numpy as np
import pytest

import kepler_ext as kx

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("e", [1 - 1e-9, 1, 1 + 1e-9])
def test_the_node_nearest_periapsis_has_no_seam(e):
    """It is a quarter of a turn on, where Barker's equation gives t = 4 sqrt(2) / 3."""
    comet = kx.Orbit(1, e, 1, inc=1, argp=1.5 * np.pi, t_periapsis=10)
    assert comet.time_at_node(ascending=[True, False]) - 10 == pytest.approx(
        [1.8856181, -1.8856181]
    )


def test_whole_turns_of_the_anomaly_belong_to_t_periapsis():
    orbit = kx.Orbit.from_elements(1, a=1, e=0, inc=1, argp=6, M=20)
    assert orbit.time_at_node() == pytest.approx(-20 + 2 * np.pi - 6)


@pytest.mark.parametrize("inc", [1e-13, np.pi - 1e-9])
@pytest.mark.parametrize("size", [5e-324, 1, 1e308])
def test_a_slight_inclination_and_a_normal_of_any_length(inc, size):
    orbit = kx.Orbit(1, 0, 1, inc=inc, node=2, argp=1)
    assert orbit.time_at_node([0, 0, size]) == pytest.approx(-1, rel=1e-15)


def test_each_orbit_crosses_the_other_on_one_line():
    one, other = kx.Orbit(1, 0.2, 1, inc=0.3, argp=4), kx.Orbit(2, 0.6, 9, inc=1, node=2)
    here = one.state_at(one.time_at_node(other)).r
    there = other.state_at(other.time_at_node(one, ascending=False)).r
    assert here / np.linalg.norm(here) == pytest.approx(there / np.linalg.norm(there))


@pytest.mark.parametrize("tilt", [1, 1e-6])
def test_a_body_at_its_node_is_there_now(rng, tilt):
    outward, ahead, pole = np.linalg.qr(rng.normal(size=(500, 3, 3)))[0].swapaxes(0, 1)
    v = ahead * rng.uniform(0.3, 2, (500, 1)) + outward * rng.normal(0, 0.3, (500, 1)) + tilt * pole
    orbits = kx.Orbit.from_state(outward, v, 1, t=5)
    assert (orbits.time_at_node(pole, after=5) == 5).all()
    closed = orbits.e < 1
    later = orbits[closed].time_at_node(pole[closed], after=5 + orbits.period[closed] / 2)
    assert later == pytest.approx(5 + orbits.period[closed])


@pytest.mark.parametrize(
    ("orbit", "asked", "text"),
    [
        ({"inc": 0}, {}, "plane is the orbit's own"),
        ({"inc": np.pi}, {}, "plane is the orbit's own"),
        ({}, {"plane": kx.Orbit(3, 0, 1, inc=1)}, "plane is the orbit's own"),
        ({}, {"plane": [0, 0, 0]}, "plane must not be zero"),
        ({}, {"plane": [0, np.inf, 1]}, "plane must be finite"),
        ({}, {"ascending": False}, "descending node lies beyond"),
        ({}, {"ascending": 2}, "True or False"),
        ({}, {"after": 1}, "after is too late"),
    ],
)
def test_mistakes(orbit, asked, text):
    parabola = kx.Orbit(1, 1, 1, **{"inc": 1} | orbit)
    with pytest.raises(kx.DomainError, match=text):
        parabola.time_at_node(**asked)
    assert np.isnan(parabola.time_at_node(**asked, errors="nan"))
