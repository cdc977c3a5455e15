"""Light time. The search judges its last digits."""

import numpy as np
import pytest
from inputs import KINDS, arguments, assert_same_bits

import kepler_ext as kx

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("c", np.geomspace(1.001, 1e7, 30).tolist())
@pytest.mark.parametrize("height", [0, 3, 1000])
def test_a_circle_seen_from_its_axis(c, height):
    """The distance is constant. These cross from the short way to the search."""
    delay = np.hypot(1, height) / c
    angle, bound = 2 - delay, 1e-15 * (2 + delay)
    for seen in (
        kx.observe([1, 0, 0], [0, 1, 0], 2, 1, [0, 0, height], c),
        kx.Orbit(1, 0, 1).seen_from([0, 0, height], 2, c),
    ):
        assert seen.delay == pytest.approx(delay, rel=1e-15 * (1 + 1 / c), abs=0)
        assert seen.offset == pytest.approx([np.cos(angle), np.sin(angle), -height], abs=bound)
        assert seen.v == pytest.approx([-np.sin(angle), np.cos(angle), 0], abs=bound)


@pytest.mark.parametrize("unit", [1, 1e-200, 1e200])
@pytest.mark.parametrize("speed", [0, 0.6, -0.6, -0.999])
def test_a_straight_line(unit, speed):
    seen = kx.observe([unit, 0, 0], [speed, 0, 0], 0, 1e-40 * unit, [0, 0, 0], 1)
    assert seen.delay == pytest.approx(unit / (1 + speed), rel=1e-12, abs=0)
    assert seen.offset[0] == pytest.approx(seen.delay, rel=1e-15, abs=0)


def test_no_delay(rng):
    r, v, dt, mu, observer, c = arguments(rng, "observe", 200, "extreme")
    there, velocity, stm = kx.propagate_with_stm(r, v, dt, mu)
    at_once = kx.observe_with_jacobian(r, v, dt, mu, observer, np.inf)
    assert_same_bits(at_once, (there - observer, velocity, 0 * c, stm))
    assert_same_bits(kx.observe(r, v, dt, mu, there, c), (there - there, velocity, 0 * c))


@pytest.mark.parametrize("kind", KINDS)
def test_the_matrix_comes_with_the_same_sighting(rng, kind):
    row = arguments(rng, "observe", 300, kind)
    assert_same_bits(kx.observe_with_jacobian(*row)[:3], kx.observe(*row))


@pytest.mark.parametrize(
    ("v", "observer", "c", "message"),
    [
        (30, 5, 2, "c must exceed the body's speed"),
        (2, 5, 2, "c must exceed"),
        (1, 5, 0, "c must be positive"),
        (1, 5, -np.inf, "c must be positive"),
        (1, np.inf, 9, "observer must be finite"),
    ],
)
def test_refusals(v, observer, c, message):
    with pytest.raises(kx.DomainError, match=message):
        kx.observe([1, 0, 0], [0, v, 0], 0, 1, [0, 0, observer], c)


def test_too_fast_when_the_light_left():
    comet, light = kx.Orbit(0.01, 1, 1), 10
    assert comet.motion_at(1).speed < light < comet.motion_at(0).speed
    with pytest.raises(kx.DomainError, match="must exceed"):
        comet.seen_from([0.01, 0, 10], 1, light)


def test_orbits_by_nights(rng):
    comets = kx.Orbit(10 ** rng.uniform(-2.5, 1, 150), rng.uniform(0.5, 2, 150), 1, inc=1)
    earth, nights = kx.Orbit(1, 0.02, 1.00001), np.linspace(-1, 1, 7)[:, None]
    seen = comets.seen_from(earth, nights, 1e4, check=True)
    then = comets.state_at(nights - seen.delay)
    assert seen.offset + earth.state_at(nights).r == pytest.approx(then.r, abs=1e-13)
    assert np.linalg.norm(seen.offset, axis=-1) == pytest.approx(1e4 * seen.delay, rel=1e-14)
    assert_same_bits(comets[5].seen_from(earth, nights[:, 0], 1e4), tuple(x[:, 5] for x in seen))
    again = kx.Orbit.from_state(*comets.state_at(0.3), 1, t=0.3).seen_from(earth, nights, 1e4)
    assert again.offset == pytest.approx(seen.offset, abs=1e-11)
    with pytest.raises(ValueError, match="different centres"):
        comets.seen_from(kx.Orbit(1, 0, 2), 0, 1e4)


def test_the_constants():
    """The light time of one au is from the IAU's 2009 system."""
    assert pytest.approx(499.00478384, abs=1e-8) == kx.constants.DAY_S / kx.constants.C_AU_DAY
    assert np.degrees(kx.constants.OBLIQUITY_J2000) == pytest.approx(23.4392911, abs=1e-7)
