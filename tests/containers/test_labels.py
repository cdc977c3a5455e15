"""pandas and xarray."""

import numpy as np
import pytest
from inputs import assert_same_bits, states

import kepler_ext as kx

pd = pytest.importorskip("pandas")
xr = pytest.importorskip("xarray")
BODIES = ["Halley", "Encke", "unit"]
E = pd.Series([0.9, 1.0, 1.5], BODIES)


def test_series_keep_their_index():
    got = kx.position(10, pd.Series([1, 2, 3], BODIES, dtype="Int64"), E, 1)
    assert list(got.radius.index) == BODIES
    assert_same_bits(got, kx.position(10, [1, 2, 3], E.to_numpy(), 1))
    assert list(kx.Orbit(1, E, 1).period.index) == BODIES


def test_missing_values_are_nan():
    assert kx.parabolic.radius(pd.Series([1, None], dtype="Float64"), 1).isna().tolist() == [
        False,
        True,
    ]


def test_a_frame_meets_a_series_on_its_columns():
    t = pd.DataFrame([[1, 2, 3], [4, 5, 6]], ["May", "June"], BODIES)
    radius = kx.position(t, 1, E, 1).radius
    assert radius.loc["June", "Encke"] == kx.position(5, 1, 1, 1).radius
    assert list(kx.position([[1], [2]], 1, E, 1).radius.columns) == BODIES


def test_frames_of_vectors(rng):
    r, v, dt = states(rng, "mixed", 3)
    frames = pd.DataFrame(r, BODIES, ["a", "b", "c"]), pd.DataFrame(v, BODIES, ["da", "db", "dc"])
    got, want = (kx.propagate_with_stm(*x, dt, 1) for x in (frames, (r, v)))
    assert got.v.loc["Encke", "db"] == want.v[1, 1]
    assert got.stm.loc["Encke", ("y", "vz")] == want.stm[1, 1, 5]
    assert list(kx.propagate(frames[0].iloc[0], v[0], 1, 1).r.index) == ["a", "b", "c"]
    assert list(kx.elements_from_state(*frames, 1).q.index) == BODIES
    assert list(kx.state_from_elements(1, 1, E, 0, 0, 0, 1).v.columns) == ["vx", "vy", "vz"]


@pytest.mark.parametrize(
    "q",
    [
        E[::-1],
        E.reset_index(drop=True),
        E[:1],
        pd.DataFrame(1, BODIES, ["x", "y", "z"]),
        np.ones((2, 2, 3)),
    ],
)
def test_pandas_never_pairs_against_labels(q):
    with pytest.raises(ValueError, match=r"labels|more axes"):
        kx.position(1, q, E, 1)


def test_components_in_different_orders():
    r = pd.DataFrame(np.eye(3), columns=list("xyz"))
    with pytest.raises(ValueError, match="different orders"):
        kx.propagate(r, r[list("zyx")], 1, 1)
    r = xr.DataArray([1.0, 0, 0], {"axis": list("xyz")})
    for v in (r[::-1], r[::-1].rename(axis="other")):
        with pytest.raises(ValueError, match=r"align|different orders"):
            kx.propagate(r, v, 1, 1)


def test_xarray_broadcasts_by_name():
    t, e = xr.DataArray([1.0, 2, 3], {"time": [10, 20, 30]}), xr.DataArray(E, dims="body")
    assert (
        kx.position(t, 1, e, 1).radius.sel(time=30, body="Encke") == kx.position(3, 1, 1, 1).radius
    )
    r, v = kx.state_from_elements(0, 1, e, 0.1, 0.2, 0.3, 1)
    got = kx.propagate_with_stm(r, v, t, 1)
    assert (got.r.dims, got.stm.dims) == (
        ("body", "time", "xyz"),
        ("body", "time", "final", "initial"),
    )
    assert_same_bits(got, kx.propagate_with_stm(r.data[:, None], v.data[:, None], t.data, 1))
    with pytest.raises(ValueError, match="align"):
        kx.position(1, e[::-1], e, 1)


def test_an_unlabelled_array_beside_xarray_must_fit():
    e = xr.DataArray(E, dims="body")
    assert_same_bits(kx.position([1, 2, 3], 1, e, 1), kx.position([1, 2, 3], 1, e.data, 1))
    with pytest.raises(ValueError, match="no names"):
        kx.position(xr.DataArray([1, 2, 3], dims="time"), [1, 2, 3], e, 1)


@pytest.mark.parametrize(
    "t",
    [
        pd.Series(pd.to_timedelta([1, 2, 3], "D"), BODIES),
        pd.to_timedelta([1, 2, 3], "D"),
        pd.Timedelta(1, "D"),
        pd.Timestamp("2020-01-01"),
        pd.Series(["1", "2", "3"], BODIES),
        xr.DataArray([1.0, 2, 3], attrs={"units": "days"}),
        xr.DataArray(np.ones(3, "m8[ns]")),
        xr.Dataset({"t": ("x", [1.0])}),
        [E, E],
    ],
)
def test_refused(t):
    with pytest.raises(TypeError, match=r"^t "):
        kx.position(t, 1, 1, 1)


def test_two_kinds_of_label_do_not_mix():
    with pytest.raises(TypeError, match="cannot be mixed"):
        kx.position(xr.DataArray([1, 2, 3]), 1, E, 1)


def test_coordinates_that_are_no_index():
    def named(names, **attributes):
        return xr.DataArray([0.1, 0.2], dims="body", coords={"name": ("body", names, attributes)})

    got = kx.position(named(["a", "b"], source="JPL"), 1, named(["a", "b"]), 1).radius
    assert (got.coords["name"].values.tolist(), got.coords["name"].attrs) == (
        ["a", "b"],
        {"source": "JPL"},
    )
    with pytest.raises(ValueError, match="'name' of t and of e"):
        kx.position(named(["a", "b"]), 1, named(["b", "a"]), 1)
    with pytest.raises(ValueError, match="'name' of t and of e"):
        kx.position(named([1, 2], units="d"), 1, named([1, 2], units="s"), 1)
    e = named(["a", "b"])
    assert kx.position(e[0], 1, e, 1).radius.coords["name"].values.tolist() == ["a", "b"]
    assert kx.position(e[0], 1, e[1], 1).radius == kx.position(0.1, 1, 0.2, 1).radius


def test_coordinates_keep_their_attributes():
    t = xr.DataArray([1.0, 2], {"time": ("time", [0, 1], {"units": "d"})}, attrs={"name": "t"})
    for x in kx.Orbit(1, xr.DataArray(E, dims="body"), 1).state_at(t):
        assert (x.time.attrs, x.attrs) == ({"units": "d"}, {})
    assert t.attrs == {"name": "t"}


@pytest.mark.parametrize("n", [3, 4])
@pytest.mark.parametrize("axis", ["xyz", "axis"])
def test_components_first(rng, n, axis):
    r, v, _ = states(rng, "mixed", n)
    coords = {} if axis == "xyz" else {axis: list("xyz")}
    first = xr.DataArray(r.T, coords, (axis, "body"))
    for second in (first.copy(data=v.T), xr.DataArray(v, dims=("body", axis))):
        got = kx.propagate(first, second, 1, 1)
        assert got.r.dims == ("body", axis)
        assert_same_bits(got, kx.propagate(r, v, 1, 1))


@pytest.mark.parametrize("order", ["zyx", "yzx"])
def test_components_in_any_order(rng, order):
    r, v, _ = (x[0] for x in states(rng, "mixed", 1))
    usual = pd.Series(r, list("xyz")), pd.Series(v, ["vx", "vy", "vz"])
    shuffled = usual[0][list(order)], usual[1][[f"v{x}" for x in order]]
    want = kx.propagate_with_stm(*usual, 1, 1)
    got = kx.propagate_with_stm(*shuffled, 1, 1)
    assert list(got.stm.index[:3]) == list(got.r.index) == list(order)
    assert all(a.reindex_like(b).equals(b) for a, b in zip(got, want, strict=True))
    labelled = [xr.DataArray(x.to_numpy(), {"xyz": list(order)}) for x in shuffled]
    for pair in (shuffled, labelled):
        assert_same_bits(kx.elements_from_state(*pair, 1), kx.elements_from_state(r, v, 1))
    with pytest.raises(ValueError, match="different orders"):
        kx.propagate(usual[0], shuffled[1], 1, 1)


@pytest.mark.parametrize("kind", [pd.Series, xr.DataArray, np.ma.array])
def test_an_orbit_cannot_be_changed_through_a_container(kind):
    q = kind([1.0, 2.0])
    orbit = kx.Orbit(q, 0.5, 1)
    q[0], given = -5, orbit.q
    given[1] = np.ma.masked if kind is np.ma.array else -5
    assert np.ma.filled(orbit.q, 0).tolist() == [1, 2]


def test_the_derivatives_of_a_transfer_are_labelled():
    want = kx.lambert_with_jacobian([1, 0, 0], [0, 2, 1], 2, 1)
    r1, r2 = (pd.DataFrame([x], columns=[*"zyx"]) for x in ([0, 0, 1], [1, 2, 0]))
    got = kx.lambert_with_jacobian(r1, r2, 2, 1)
    assert got.jacobian["v2x", "r1y"].item() == want.jacobian[3, 1]
    assert got.dv1_dt["az"].item() == want.dv1_dt[2]


@pytest.mark.parametrize("wrap", [pd.Series, xr.DataArray])
def test_no_labels_beside_labels_out_of_order(wrap):
    r, v = (wrap(pd.Series(x, [*"zyx"])) for x in ([0, 0, 1.0], [0, 1.0, 0]))
    for call in (
        lambda: kx.propagate(r, [0.1, 1, 0], 1, 1),
        lambda: kx.Orbit.from_state([1, 0, 0], v, 1),
        lambda: kx.observe(r, v, 1, 1, [0, 0, 2], 100),
        lambda: kx.lambert(r, v, 1, 1, pole=[0, 0, 1]),
        lambda: kx.lambert([1, 0, 0], [0, 1, 0], 1, 1, pole=r),
        lambda: kx.propagate(pd.Series(r, [*"zyx"]), pd.Series([0.1, 1, 0]), 1, 1),
    ):
        with pytest.raises(ValueError, match="order is unknown: label it too"):
            call()
    assert np.asarray(kx.lambert(r, v, np.pi / 2, 1).v1) == pytest.approx([0, 1, 0], abs=1e-15)


@pytest.mark.parametrize(
    "labels", [["z", " y", " x"], [("r", x) for x in "zyx"], [b"Z", b"Y", b"X"]]
)
def test_labels_as_files_give_them(labels):
    r, v = (pd.Series(x, labels) for x in ([0, 0, 1.0], [0, 1.0, 0]))
    assert kx.elements_from_state(r, v, 1).inc == 0


@pytest.mark.parametrize("n", [2, 3, 4])
@pytest.mark.parametrize("order", ["xyz", "zxy"])
def test_a_frame_with_a_body_in_each_column(rng, n, order):
    r, v, _ = states(rng, "hyperbolic", n)
    frames = [pd.DataFrame(x.T, [*"xyz"], [*"ABCD"[:n]]).loc[[*order]] for x in (r, v)]
    want = kx.propagate(r, v, 1, 1).r
    for pair in (frames, (frames[0], frames[1].T)):
        assert_same_bits(kx.propagate(*pair, 1, 1).r.loc["B", [*"xyz"]].values, want[1])
    assert kx.Orbit.from_state(*frames, 1).state_at(1).r.loc["B", "x"] == want[1, 0]


@pytest.mark.parametrize("wrap", [pd.DataFrame, xr.DataArray])
def test_nine_plain_numbers_beside_bodies_in_columns(wrap):
    with pytest.raises(ValueError, match="bodies from its components"):
        kx.propagate(wrap(pd.DataFrame(np.eye(3), [*"xyz"], BODIES)), np.ones((3, 3)), 1, 1)
