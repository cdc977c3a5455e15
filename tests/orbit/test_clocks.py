"""An orbit built with a date has one clock."""

import numpy as np
import pytest

import kepler_ext as kx

u, Time = pytest.importorskip("astropy.units"), pytest.importorskip("astropy.time").Time
MU = 398600 * u.km**3 / u.s**2
SCALES = ["utc", "tai", "tt", "tdb", "tcb", "tcg"]


@pytest.mark.parametrize("own", SCALES)
def test_one_instant_is_one_place(own):
    orbit = kx.Orbit(7000 * u.km, 0, MU, t_periapsis=Time("2010-01-01", scale=own))
    instant, rate = Time("2010-04-11", scale=own), (398600 / 7000**3) ** 0.5
    for asked in SCALES:
        t = getattr(instant, asked)
        assert orbit.mean_anomaly_at(t).value == pytest.approx(rate * 8.64e6, abs=1e-10)
        reached = orbit.time_at_true(1, after=t)
        assert orbit.position_at(getattr(reached, asked)).true_anomaly.value == pytest.approx(
            1, 1e-10
        )


def test_a_leap_second_counts():
    orbit = kx.Orbit(1 * u.m, 0, 1 * u.m**3 / u.s**2, t_periapsis=Time("2016-12-31 23:59:59"))
    assert orbit.mean_anomaly_at(Time("2017-01-01")).value == pytest.approx(2)


@pytest.mark.parametrize("scale", ["tdb", "utc"])
def test_a_date_beyond_the_calendar(scale):
    sun, epoch = 1.32712440018e11 * u.km**3 / u.s**2, Time("2020-01-01", scale=scale)
    sedna = kx.Orbit.from_elements(sun, a=506 * u.au, e=0.85, M=358 * u.deg, epoch=epoch)
    assert "0.85" in repr(sedna)
    assert sedna.t_periapsis.jd == pytest.approx(epoch.jd - 506**1.5 * 365.2569 * 358 / 360, 1e-6)
    assert abs(sedna.mean_anomaly_at(sedna.t_periapsis).value) < 1e-14


def test_joined_orbits_share_a_clock():
    utc, tt, tdb = (
        kx.Orbit(7e6 * u.m, 0.1, MU, t_periapsis=Time("2010-01-01", scale=x))
        for x in ("utc", "tt", "tdb")
    )
    t = Time("2011-01-01")
    got = kx.Orbit.concatenate([utc, tt]).mean_anomaly_at(t).value
    np.testing.assert_allclose(got, [x.mean_anomaly_at(t).value for x in (utc, tt)], rtol=1e-15)
    with pytest.raises(ValueError, match="different clocks"):
        kx.Orbit.concatenate([tt, tdb])
    with pytest.raises(TypeError, match="some were not"):
        kx.Orbit.concatenate([tt, kx.Orbit(7e6 * u.m, 0.1, MU)])
