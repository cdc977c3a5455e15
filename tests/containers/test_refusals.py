"""Input that cannot be read one way, or whose labels or units no result could keep."""

import numpy as np
import pytest

import kepler_ext as kx

pd, xr, u = map(pytest.importorskip, ["pandas", "xarray", "astropy.units"])
CartesianRepresentation = pytest.importorskip("astropy.coordinates").CartesianRepresentation
PLAIN, MEASURED = kx.Orbit(1, 0.5, 1), kx.Orbit(1 * u.km, 0.5, 1 * u.km**3 / u.s**2)
join = kx.Orbit.concatenate


def of(q):
    return kx.Orbit(q, 0.5, 1)


def backward():
    return kx.Orbit.from_departure(pd.Series([0, 0, 1], [*"zyx"]), 1, q=1)


REFUSALS = {
    "is a number, not a Cartesian": lambda: of(CartesianRepresentation([1, 2, 3] * u.km)),
    "broadcasts by name": lambda: of(xr.DataArray([1, 2], dims="body"))[:, None],
    "second axis differ": lambda: join([of(pd.DataFrame({x: [1]})) for x in "ab"]),
    "cannot be joined": lambda: join([of(pd.Series([1])), of(xr.DataArray([1], dims="body"))]),
    "sequence of Orbit": lambda: join([PLAIN, 1]),
    "at least one orbit": lambda: join([]),
    "could not carry": lambda: backward().state_at(np.ones((2, 2))),
    "observer's might not share": lambda: backward().seen_from([1, 2, 3], 0, 9),
    "only one axis of labels": lambda: of(pd.Series([1, 2]))[:, None, None],
    "has 1 label for 3 rows": lambda: kx.position(np.ones(3), pd.Series([1]), 0.5, 1),
    # Without fastpath, an old xarray drops the unit itself.
    "wraps a Quantity": lambda: of(xr.DataArray(xr.Variable("x", [1, 2] * u.km, fastpath=True))),
    "one of the orbits has units": lambda: PLAIN.moid(MEASURED),
    "tol must be a real number": lambda: kx.hyperbolic.newton(1, 2, tol="1e-9"),
}


@pytest.mark.parametrize("text", REFUSALS)
def test_it_is_refused_by_its_cause(text):
    with pytest.raises((TypeError, ValueError), match=text):
        REFUSALS[text]()


def test_an_angle_as_a_ratio_of_lengths():
    assert kx.radius_from_true(1000 * np.pi * u.m / u.km, 1, 0.5) == pytest.approx(3)


def test_a_missing_time_has_no_equinoctial_elements():
    assert np.isnan(PLAIN.equinoctial_at([0, np.nan])).tolist() == [[False, True]] * 6


def test_a_column_whose_type_has_units(monkeypatch):
    monkeypatch.setattr(pd.Float64Dtype, "units", "km", raising=False)  # as pint-pandas' has
    with pytest.raises(TypeError, match="whose units would be lost"):
        of(pd.Series([1], dtype="Float64"))


def test_a_table_of_another_library_with_a_unit_in_it():
    class Table(dict):
        shape, columns = (1, 3), "xyz"

        def __array__(self, dtype=None, copy=None):
            return np.column_stack([*self.values()])

    with pytest.raises(TypeError, match="a column whose unit or mask would be lost"):
        kx.propagate(Table.fromkeys("xyz", [1] * u.km), [0, 1, 0], 1, 1)
