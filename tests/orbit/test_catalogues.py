"""Arrays of orbits, and dates."""

import pickle

import numpy as np
import pytest
from inputs import assert_same_bits, states

import kepler_ext as kx


@pytest.mark.parametrize(
    "key",
    [1, -1, np.s_[1:3], np.s_[..., 0], (2, 1), [0, 3], np.eye(4, 3, dtype=bool), None],
    ids=repr,
)
def test_indices(rng, key):
    r, v, _ = (x.reshape(4, 3, -1) for x in states(rng, "mixed", 12))
    for orbits in (
        kx.Orbit.from_state(r, v, 1, t=2),
        kx.Orbit(1, np.abs(r[..., 0]), 1, node=v[..., 0]),
    ):
        assert len(orbits) == len(list(orbits)) == 4
        assert_same_bits(orbits[key].q, orbits.q[key])
        assert_same_bits(orbits[key].state_at(3).v[..., 2], orbits.state_at(3).v[..., 2][key])
        with pytest.raises(IndexError):
            orbits[4]


def test_a_single_orbit_is_no_sequence():
    orbit = kx.Orbit([1, 2], 0.5, 1)[1]
    assert (type(orbit.q), orbit.shape, bool(orbit), {orbit: 1}[orbit]) == (float, (), True, 1)
    assert not np.iterable(orbit)
    assert np.array([orbit, orbit]).shape == (2,)
    for use in (len, lambda x: x[0]):
        with pytest.raises(TypeError, match="single orbit"):
            use(orbit)


def test_a_single_orbit_fills_a_column():
    pd = pytest.importorskip("pandas")
    orbits = kx.Orbit([1, 2], 0.5, 1)
    table = pd.DataFrame({"t": [1, 2], "first": orbits[0]}).assign(last=orbits[1])
    assert (orbits.ndim, orbits[0].ndim) == (1, 0)
    assert [orbit.q for orbit in (*table["first"], *table["last"])] == [1, 1, 2, 2]


def test_bad_rows_of_a_catalogue():
    orbits = kx.Orbit.from_elements(1, a=[1, 1, -2], e=[0.1, 1, 2], M=1, errors="nan", workers=2)
    assert np.isnan(orbits.period).tolist() == [False, True, False]
    assert np.isnan(orbits.time_at_radius(5, errors="nan")).tolist() == [True, True, False]
    assert np.isnan(orbits.state_at(1, check=True).r[:, 0]).tolist() == [False, True, False]


def test_labelled_and_masked_catalogues():
    pd, xr = pytest.importorskip("pandas"), pytest.importorskip("xarray")
    e = pd.Series([0.5, 1, 2], ["a", "b", "c"])
    orbits = kx.Orbit.from_state(*kx.Orbit(1, e, 1).state_at(1), 1)
    assert list(orbits[orbits.e > 0.9].state_at(0).r.index) == ["b", "c"]
    assert orbits[-1].state_at(-1).r.tolist() == pytest.approx([1, 0, 0])
    with pytest.raises(ValueError, match="labels"):
        orbits[(e > 0.9)[::-1]]
    orbits = kx.Orbit(1, xr.DataArray(e, dims="body"), 1)
    assert orbits[orbits.e > 0.9].p.body.values.tolist() == ["b", "c"]
    orbits = kx.Orbit(1, np.ma.array([0.5, 1, 2], mask=[0, 1, 0]), 1)
    assert orbits[orbits.e > 0.9].p.tolist() == [3]


def test_dates():
    u, Time = pytest.importorskip("astropy.units"), pytest.importorskip("astropy.time").Time
    epoch = Time(["2016-12-31 23:00", "2016-12-31 22:00"], scale="utc")  # before a leap second
    orbits = kx.Orbit.from_elements(
        1 * u.km**3 / u.s**2, a=1e4 * u.km, e=[0, 2], M=1e-3, epoch=epoch
    )
    epoch[0], later = Time("2000-01-01"), Time("2017-01-01", scale="utc")
    for twin in (orbits, pickle.loads(pickle.dumps(orbits))):
        assert twin.mean_anomaly_at(later).to_value(u.rad) == pytest.approx(
            [4.601e-3, 8.201e-3], 1e-13
        )
    assert orbits.mean_motion.to_value(u.rad / u.s) == pytest.approx(1e-6)
    assert orbits[1].t_periapsis.iso == "2016-12-31 21:43:20.000"
    t = orbits.time_at_true(0, after=later, errors="nan")
    assert t.mask.tolist() == [False, True]
    assert (t[0] - orbits[0].t_periapsis).sec == pytest.approx(2e6 * np.pi)
    assert orbits[1].time_at_true(0, after=later, errors="nan").mask
    moved = kx.Orbit.from_state(*orbits.state_at(later), orbits.mu, t=later)
    assert moved[1].t_periapsis.iso == "2016-12-31 21:43:20.000"
    with pytest.raises(TypeError, match="t must be a Time"):
        orbits.state_at(1 * u.s)
    with pytest.raises(TypeError, match="built with one"):
        kx.Orbit(1, 1, 1).state_at(later)
