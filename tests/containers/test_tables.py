"""Tables that name their columns and are not pandas'."""

import collections
import datetime

import numpy as np
import pytest
from inputs import assert_same_bits, states

import kepler_ext as kx

pl, pa = map(pytest.importorskip, ["polars", "pyarrow"])
MAKERS = {
    "polars": pl.DataFrame,
    "struct": lambda columns: pl.DataFrame(columns).to_struct(),
    "arrow": pa.table,
    "batch": pa.record_batch,
}


@pytest.fixture(params=MAKERS)
def table(request):
    return MAKERS[request.param]


def columns(x, order, prefix=""):
    return {prefix + name: x[:, "xyz".index(name)] for name in order}


@pytest.mark.parametrize("orders", [("xyz", "xyz"), ("zyx", "zyx"), ("yzx", "xyz")])
def test_components_are_read_by_name(rng, table, orders):
    r, v, dt = states(rng, "hyperbolic", 3)
    given = table(columns(r, orders[0])), table(columns(v, orders[1], "v"))
    want = kx.propagate(r, v, dt, 1)
    assert_same_bits(kx.propagate(*given, dt, 1, out=tuple(np.empty((2, 3, 3)))), want)
    assert_same_bits(kx.Orbit.from_state(*given, 1).state_at(dt), want)


def test_beside_a_vector_with_no_names(rng, table):
    r, v, dt = states(rng, "hyperbolic", 3)
    assert_same_bits(kx.propagate(table(columns(r, "xyz")), v, dt, 1), kx.propagate(r, v, dt, 1))
    with pytest.raises(ValueError, match="order is unknown"):
        kx.propagate(table(columns(r, "zyx")), v, dt, 1)


@pytest.mark.parametrize("odd", [datetime.timedelta(hours=6), datetime.date(2020, 1, 1), True, "1"])
def test_each_column_is_judged_by_its_own_type(table, odd):
    with pytest.raises(TypeError, match=r"^t "):
        kx.position(table({"a": [odd], "b": [21600.0]}), 7972, 1, 398600)


def test_numbers_and_gaps(table):
    got = kx.position(table({"a": [0, None], "b": [0.0, 0.0]}), [1, 2], 1, 1).radius
    np.testing.assert_array_equal(got, [[1, 2], [np.nan, 2]])
    with pytest.raises(ValueError, match="different orders"):
        kx.position(table({"a": [0], "b": [1]}), table({"b": [1], "a": [2]}), 1, 1)


def test_targets_in_the_b_plane(table):
    aimed = kx.Orbit.from_flyby([3, 4, 1], 1, b_plane=table({"BR": [1, 2], "BT": [3, 4]}))
    np.testing.assert_allclose(aimed.b_plane, [[3, 4], [1, 2]])


def test_a_row_as_a_named_tuple():
    row = collections.namedtuple("Row", "z y x")
    assert kx.elements_from_state(row(0, 0, 1), row(0, 1, 0), 1).inc == 0
