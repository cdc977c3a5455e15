"""A period that is added and taken off again costs no digits, and a radial state is an orbit."""

import exact
import numpy as np
import pytest
from mpmath import mp
from numpy.testing import assert_allclose

import kepler_ext as kx
from kepler_ext._cli import main

pytestmark = pytest.mark.kernels

approx, EARTH = pytest.approx, 398600.4418
GAPS = pytest.mark.parametrize("gap", [1e-3, 1e-10, 2**-52])


@GAPS
@pytest.mark.parametrize("turns", [1, -1, 5])
def test_an_inbound_comet_as_catalogues_print_it(gap, turns):
    nu = 2 * np.pi * turns - np.pi / 2
    orbit = kx.Orbit.from_elements(1, q=1, e=1 - gap, nu=nu)
    coming = -exact.time_from_true(*exact.numbers([-np.pi / 2, 1, 1 - gap, 1]))
    assert orbit.position_at(0) == approx((2 - gap, -np.pi / 2), 1e-14)
    assert orbit.time_at_true(0, after=0) == approx(float(coming), 1e-14)
    assert orbit.time_at_true(2 * np.pi * turns) == approx(float(coming), 1e-14)
    assert orbit.time_at_radius(1, after=0) == approx(float(coming), 1e-14)
    assert orbit.t_periapsis == approx(float(coming) - turns * orbit.period, 1e-15)


@GAPS
def test_the_next_time_at_such_an_angle(gap):
    want = exact.time_from_true(*exact.numbers([-np.pi / 2, 1, 1 - gap, 1]))
    assert kx.Orbit(1, 1 - gap, 1).time_at_true(1.5 * np.pi, after=-9) == approx(float(want), 1e-14)


def test_the_turns_that_were_given_still_count():
    orbit = kx.Orbit.from_elements(1, a=1, e=0.5, M=[5, -20])
    assert_allclose([-orbit.t_periapsis, orbit.mean_anomaly_at(0)], [[5, -20]] * 2, 1e-15)
    assert_allclose(orbit.time_at_radius(0.5), [-5, 20], 1e-15)
    assert kx.Orbit.from_elements(1, a=1, e=0.5, nu=5).time_at_true(5) == 0


def test_the_command_line_keeps_the_speed(capsys):
    main(["--mu", "1", "--q", "1", "--e", "0.999999999999", "--to-anomaly", "270", "--csv"])
    assert float(capsys.readouterr().out.split(",")[-1]) == approx(1, 1e-11)


@pytest.mark.parametrize("up", [(0.6, 0.8, 0), (1, 0, 0), (0, 0, -1), (2 / 7, 3 / 7, 6 / 7)])
def test_a_vertical_launch(up):
    orbit, up = kx.Orbit.from_state(6378 * np.array(up), 3 * np.array(up), EARTH), np.array(up)
    top = 1 / (1 / mp.mpf(6378) - 4.5 / mp.mpf(EARTH))
    start = mp.acos(mp.sqrt(6378 / top))  # r = top cos(x)**2
    climb = float(mp.sqrt(top**3 / (2 * EARTH)) * (start + mp.sin(2 * start) / 2))
    for half_turn in (np.pi, -np.pi, 3 * np.pi):
        assert orbit.time_at_true(half_turn, after=0) == approx(climb, 1e-14)
        assert orbit.radius_at_true(half_turn) == approx(float(top), 1e-14)
    assert (orbit.e, orbit.apoapsis) == (1, approx(float(top), 1e-14))
    assert orbit.period == approx(np.pi * float(top**3 / 2 / EARTH) ** 0.5, 1e-14)
    assert orbit.time_at_radius(6378, inbound=True, after=1) == approx(2 * climb, 1e-14)
    assert_allclose(orbit.state_at(climb).r, float(top) * up, 1e-14, 1e-11)
    toward_periapsis = kx.state_from_elements(0, 1, 0, orbit.inc, orbit.node, orbit.argp, 1).r
    assert_allclose(toward_periapsis, -up, atol=1e-15)


@pytest.mark.parametrize("speed", [0, 2**0.5, 3])
@pytest.mark.parametrize("unit", [1e-100, 1, 1e100])
def test_a_radial_state_in_any_units(speed, unit):
    orbit = kx.Orbit.from_state([0, unit, 0], [0, -speed, 0], unit)
    fall = mp.quad(lambda r: (mp.mpf(speed) ** 2 + 2 * (1 - r) / r) ** -0.5, [0.5, 1])
    t = orbit.time_at_radius(unit / 2, inbound=True, after=0)
    assert (t / unit, orbit.position_at(t).radius / unit) == approx((float(fall), 0.5), 1e-14)
