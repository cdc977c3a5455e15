"""Masked arrays, astropy quantities, and other carriers of units."""

from collections import UserList

import numpy as np
import pytest
from inputs import assert_same_bits
from numpy.testing import assert_allclose

import kepler_ext as kx

u = pytest.importorskip("astropy.units")
MU = 398600 * u.km**3 / u.s**2


def test_masked_rows_raise_nothing():
    e = np.ma.array([2, -1, 3, 4], mask=[0, 1, 0, 0])
    t = np.ma.array([1, 1, np.inf, 1], mask=[0, 0, 1, 0])
    for got, want in zip(kx.position(t, 1, e, 1), kx.position(1, 1, [2, 4], 1), strict=True):
        assert got.mask.tolist() == [False, True, True, False]
        assert_same_bits(got.compressed(), want)
    with pytest.raises(kx.DomainError, match="index 1"):
        kx.position(t, 1, e.data, 1)
    assert kx.parabolic.radius(np.ma.masked, 1).mask


def test_one_masked_component_masks_the_row():
    r = np.ma.masked_equal([[1, 0, 0], [1, 9, 0]], 9)
    got = kx.propagate_with_stm(r, [0, 1, 0], [[1], [2]], 1)
    for x in got:
        assert x.mask[:, 1].all()
        assert not x.mask[:, 0].any()


def test_quantities_are_converted():
    radius, nu = kx.position(6 * u.h, 7.972e6 * u.m, 1, MU)
    assert (radius.unit, nu.unit) == (u.m, u.rad)
    assert radius.to_value(u.km) == pytest.approx(86976.62, abs=0.005)
    assert nu.to_value(u.deg) == pytest.approx(144.754, abs=5e-4)
    assert kx.time_from_true(nu.to(u.deg), 7972 * u.km, 100 * u.percent, MU).to_value(
        u.h
    ) == pytest.approx(6)


def test_degrees_alone():
    assert kx.parabolic.anomaly_from_true(90 * u.deg).to_value(u.one) == pytest.approx(1)
    assert kx.radius_from_true(90 * u.deg, 1, 2) == pytest.approx(3)
    result = kx.hyperbolic.newton(235.4 * u.deg, 2.4, start=90 * u.deg)
    assert result.anomaly.to_value(u.rad) == pytest.approx(1.6013761449)
    assert result.fell_back is False


def test_states_come_back_in_their_own_units():
    r, v = [1, 0.1, 0] * u.au, [3, 35, 5] * u.km / u.s
    mu = kx.constants.MU_SUN_KM3_S2
    got = kx.propagate_with_stm(r, v, 40 * u.day, mu * u.km**3 / u.s**2)
    want = kx.propagate_with_stm(r.to_value(u.km), v.value, 40 * 86400, mu)
    scale = np.repeat([kx.constants.AU_KM, 1], 3)
    assert (got.r.unit, got.v.unit) == (u.au, u.km / u.s)
    assert_allclose(np.r_[got.r.value, got.v.value] * scale, np.r_[want.r, want.v], rtol=1e-13)
    assert_allclose(got.stm * scale[:, None] / scale, want.stm, rtol=1e-11)


def test_orbit_with_units():
    orbit = kx.Orbit.from_periapsis_speed(10 * u.km / u.s, MU, inc=30 * u.deg)
    assert orbit.h.to_value(u.km**2 / u.s) == pytest.approx(79720)
    assert orbit.position_at(6 * u.h).radius.to_value(u.km) == pytest.approx(86976.62)
    again = kx.Orbit.from_state(*orbit.state_at(6 * u.h), MU, t=6 * u.h)
    assert again.time_at_radius(86976.62 * u.km).to_value(u.h) == pytest.approx(6)
    assert again.position_at(0 * u.s).radius.to_value(u.km) == pytest.approx(7972)


@pytest.mark.parametrize(
    "args",
    [
        (1 * u.km, 1 * u.km, 1, MU),
        (1, 1 * u.km, 1, MU),
        (1 * u.s, 1 * u.km, 1, 1),
        (1, 1, 1 * u.deg, 1),
        (1 * u.one, 1, 1, 1),
    ],
)
def test_wrong_or_half_given_dimensions(args):
    with pytest.raises(u.UnitsError, match=r"does not convert|must have one too"):
        kx.position(*args)


def test_table_columns_keep_unit_and_mask():
    from astropy.table import Column, MaskedColumn
    from astropy.utils.masked import Masked

    for nu in (MaskedColumn([90, 180], mask=[0, 1], unit="deg"), Masked([90, 180] * u.deg, [0, 1])):
        got = kx.radius_from_true(nu, Column([2, 2], unit="km"), Column([1, 1]))
        assert got.mask.tolist() == [False, True]
        assert got.unmasked[0].to_value(u.km) == pytest.approx(4)


def test_other_units_are_refused():
    degrees = pytest.importorskip("pint").UnitRegistry().deg
    homemade = type("Angle", (float,), {"unit": "deg"})(90)
    for nu in (
        90 * degrees,
        np.ones(2) * degrees,
        [90 * degrees],
        homemade,
        [homemade],
        [90 * u.deg],
        [[1, 2] * u.deg],
        UserList([[1, 2] * u.deg]),
        [np.ma.array([1.0])],
    ):
        with pytest.raises(TypeError, match=r"^nu "):
            kx.radius_from_true(nu, 1, 0.5)


def test_out_is_for_plain_arrays():
    with pytest.raises(TypeError, match="out"):
        kx.parabolic.anomaly_from_true([1] * u.deg, out=np.empty(1))
    with pytest.raises(TypeError, match="out"):
        kx.parabolic.anomaly_from_true([1], out=np.empty(1) * u.deg)


class Gives:
    """As a netCDF4 variable does."""

    def __init__(self, array):
        self.array = array

    def __array__(self, dtype=None, copy=None):
        return self.array


def wrapped_right_angles():
    from astropy.nddata import CCDData, NDData, NDDataArray
    from astropy.table import Column, MaskedColumn

    degrees, radians, mask = np.array([90, 9e36]), np.array([np.pi / 2, 9e36]), [False, True]
    return [
        np.ma.array(degrees * u.deg, mask=mask),
        np.ma.masked_greater(Column(degrees, unit="deg"), 100),
        Gives(np.ma.array(radians, mask=mask)),
        Gives(np.ma.array(degrees * u.deg, mask=mask)),
        Gives(MaskedColumn(degrees, mask=mask, unit="deg")),
        NDDataArray(radians, mask=mask),
        NDData(degrees, mask=np.array(mask), unit="deg"),
        CCDData(degrees, mask=mask, unit="deg"),
    ]


@pytest.mark.parametrize("nu", wrapped_right_angles(), ids=lambda x: type(x).__name__)
def test_a_wrapped_unit_or_mask_is_kept(nu):
    got = kx.radius_from_true(nu, 1, 2)
    assert got.mask.tolist() == [False, True]
    assert float(got[0]) == pytest.approx(3)


def test_a_unit_that_arrives_through_array():
    assert kx.radius_from_true(Gives([90] * u.deg), 1, 2) == pytest.approx([3])


def test_an_uncertainty_is_refused():
    from astropy.nddata import NDData, StdDevUncertainty

    with pytest.raises(TypeError, match="uncertainty"):
        kx.parabolic.radius(NDData([1.0], uncertainty=StdDevUncertainty([0.1])), 1)


def test_a_column_that_may_be_in_radians():
    from astropy.table import Column, MaskedColumn, Table

    inc = Column([10.0, 200.0], unit="deg")
    want = kx.state_from_elements(1, 1, 0.5, np.radians([10, 200]), 0, 0, 1).r
    assert_allclose(kx.state_from_elements(1, 1, 0.5, inc, 0, 0, 1).r, want, atol=1e-15)
    kx.state_from_elements(1, 1, 0.5, (inc / 100).quantity, 0 * inc, 0, 1)
    hidden = MaskedColumn([1.0, 999], mask=[0, 1], unit="deg")
    comets = Table({"M": Column([10.0, 3000], unit="deg"), "node": Column([1.0, 9], unit="arcsec")})
    for given in (
        {"inc": np.radians(inc)},
        {"node": hidden},
        {"M": np.radians(comets["M"])},
        {"node": np.radians(comets["node"] / 3600)},
    ):
        with pytest.raises(ValueError, match=rf"^{next(iter(given))} is a column.* \.quantity"):
            kx.Orbit.from_elements(1, q=1, e=2, **given)
    mean = kx.Orbit.from_elements(1, q=1, e=2, M=comets["M"]).mean_anomaly_at(0)
    assert_allclose(mean.to_value(u.deg), [10, 3000])


def test_a_mask_of_astropy_with_no_unit():
    from astropy.utils.masked import Masked

    x = Masked([1.0, 2.0], mask=[False, True])
    orbits = kx.Orbit(x, 0.5, 1)
    joined = kx.Orbit.concatenate([orbits[:1], kx.Orbit(np.ma.masked_equal([3], 3), 0, 1)])
    for result in (
        kx.position(x, np.ma.array([1, 1]), 1, 1).radius,
        kx.position(1 * u.s, 1 * u.km, x, MU).radius,
        orbits.period,
        orbits.state_at(1).r[:, 0],
        joined.q,
    ):
        assert (result * u.km).mask.tolist() == [False, True]


def test_the_pure_numbers_of_astroquery():
    from astropy.table import Column

    assert np.asarray(
        kx.radius_from_true(np.pi / 2, 1, Column([0.5], unit="---"))
    ) == pytest.approx([1.5])


def test_spans_and_dates():
    from astropy.time import Time, TimeDelta

    for span in (TimeDelta(21600, format="sec"), Time("2020-01-01 06:00") - Time("2020-01-01")):
        assert kx.position(span, 7972 * u.km, 1, MU).radius.value == pytest.approx(86976.62)
    spans = TimeDelta(np.ma.array([0.25, 1], mask=[0, 1]), format="jd")
    assert kx.position(spans, 7972 * u.km, 1, MU).radius.mask.tolist() == [False, True]
    with pytest.raises(TypeError, match=r"^t is a Time.*subtract an epoch"):
        kx.position(Time("2020-01-01"), 7972 * u.km, 1, MU)


def test_cartesian_representations():
    from astropy.coordinates import CartesianDifferential, CartesianRepresentation, SkyCoord

    r, v = [[7000, 0, 1], [0, 8000, 2], [5, 0, 9000]] * u.km, [1, 7, 2] * u.km / u.s
    got = kx.propagate(CartesianRepresentation(r.T), CartesianDifferential(v), 1 * u.h, MU)
    assert_same_bits(got, kx.propagate(r, v, 1 * u.h, MU))
    with pytest.raises(TypeError, match=r"\.xyz"):
        kx.propagate(SkyCoord(1 * u.deg, 2 * u.deg, 3 * u.km), v, 1 * u.h, MU)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kx.Orbit(1 * u.km, 1, MU).state_at(5), "the orbit has a unit, so t must"),
        (lambda: kx.Orbit(1, 1, 1).position_at(5 * u.s), "t has a unit, so the orbit must"),
        (lambda: kx.Orbit(1, 1, 1).time_at_radius(5 * u.m), "r has a unit, so the orbit must"),
        (lambda: kx.Orbit(1 * u.km, 1, 1), "q has a unit, so mu must"),
        (lambda: kx.Orbit.from_periapsis_speed(1, MU), "mu has a unit, so speed must"),
        (lambda: kx.Orbit([1, 2], 1, 1).state_at([1, 2, 3]), r"t \(3,\), the orbit \(2,\)\. "),
        (lambda: kx.Orbit(1, 1, 1).time_at_true("1"), "^nu "),
    ],
)
def test_messages_name_what_the_caller_passed(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_the_clock_does_not_choose_the_units_of_an_orbit():
    mu, speed = MU.to(u.km**3 / u.day**2), 12 * u.km / u.s
    for orbit, clock in (
        (kx.Orbit.from_periapsis_speed(speed, mu, q=7000 * u.km, t_periapsis=1 * u.h), u.h),
        (kx.Orbit.from_state([7000, 0, 0] * u.km, [0, 1, 0] * speed, mu, t=1 * u.h), u.day),
    ):
        assert (orbit.c3.unit, orbit.excess_speed.unit, orbit.period.unit) == (
            speed.unit**2,
            speed.unit,
            u.s,
        )
        assert (orbit.t_periapsis.unit, orbit.time_at_true(1).unit) == (clock, u.day)


def test_the_derivatives_of_a_transfer_follow_the_units_given():
    u = pytest.importorskip("astropy.units")
    want = kx.lambert_with_jacobian([1, 0, 0], [0, 2, 1], 2, 1)
    got = kx.lambert_with_jacobian(
        [1, 0, 0] * u.km, [0, 2000, 1000] * u.m, 2 * u.h, 1 * u.km**3 / u.h**2
    )
    assert (got.v1.unit, got.dv2_dt.unit) == (u.km / u.h, u.km / u.h**2)
    np.testing.assert_allclose(got.dv2_dt.value, want.dv2_dt, rtol=1e-13)
    np.testing.assert_allclose(got.jacobian, want.jacobian / np.repeat([1, 1000], 3), atol=1e-14)
