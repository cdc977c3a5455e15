"""Every method of Orbit that takes a vector or another orbit reads the components' labels."""

import inspect

import numpy as np
import pytest
from numpy.testing import assert_allclose

import kepler_ext as kx

pd, xr = map(pytest.importorskip, ["pandas", "xarray"])
R, V, PLACE = [1.0, 0.2, 0.5], [0.3, 1.9, -0.4], [0.5, -2.0, 3.0]
NUMBERS = {
    *("self", "t", "start", "end", "after", "distance", "c", "mu", "errors", "workers", "check"),
    *("q", "e", "a", "p", "h", "inc", "node", "argp", "nu", "M", "epoch", "t_periapsis"),
    *("f", "g", "k", "L", "period", "apoapsis", "degrees", "inbound", "speed", "b_angle"),
    *("impact_parameter", "radius"),
}


def built(vector):
    return kx.Orbit.from_state(vector(R), vector(V), 1)


def placed(orbit):
    return orbit.q, orbit.e, orbit.inc, orbit.node, orbit.argp


def orbits(vector):
    """One that keeps its state, and one that keeps its elements."""
    return built(vector), kx.Orbit(2, 0.5, 1, inc=1, node=2, argp=3)


# From a function that labels a vector, to results that must not depend on it.
CALLS = {
    "from_state": lambda x: [*placed(built(x)), built(x).state_at(1).r],
    "from_flyby": lambda x: placed(kx.Orbit.from_flyby(x(V), 1, q=1, b_angle=0.5)),
    "from_departure": lambda x: placed(kx.Orbit.from_departure(x(V), 1, q=1, inc=1)),
    "concatenate": lambda x: [kx.Orbit.concatenate(orbits(x)[:1] * 2).state_at(1).v],
    "moid": lambda x: [a.moid(b).distance for a, b in (orbits(x), orbits(x)[::-1])],
    "closest_approach": lambda x: orbits(x)[1].closest_approach(built(x), 0, 3),
    "time_to_distance": lambda x: [orbits(x)[1].time_to_distance(built(x), 3, -9, 3)],
    "time_at_node": lambda x: [
        *(a.time_at_node(x(PLACE), errors="nan") for a in orbits(x)),
        orbits(x)[1].time_at_node(built(x)),
        built(x).time_at_node(ascending=False),
    ],
    "time_in_shadow": lambda x: [t for a in orbits(x) for t in a.time_in_shadow(-x(R), 0.9)],
    "seen_from": lambda x: [
        part
        for body in (*orbits(np.array), built(labeller(x(R), "xyz")))
        for observer in (x(PLACE), kx.Orbit.from_state(x(PLACE), x(R), 1))
        for part in body.seen_from(observer, 1, 30)
    ],
}


def labeller(kind, order):
    wrap = xr.DataArray if isinstance(kind, xr.DataArray) or kind is xr.DataArray else pd.Series
    return lambda x: wrap(pd.Series(x, pd.Index([*"xyz"], name="xyz"))[[*order]])


def in_usual_order(x):
    x = x.to_pandas() if isinstance(x, xr.DataArray) and x.ndim else x
    return x.sort_index(axis=x.ndim - 1) if isinstance(x, pd.Series | pd.DataFrame) else x


def test_no_method_is_left_out():
    methods = {
        name
        for name, x in inspect.getmembers(kx.Orbit, inspect.isroutine)
        if name[0] != "_" and set(inspect.signature(x).parameters) - NUMBERS
    }
    assert methods - {"time_at_radius"} == set(CALLS)  # its r is a distance


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("order", ["xyz", "zyx", "yzx"])
@pytest.mark.parametrize("kind", [pd.Series, xr.DataArray])
def test_the_order_of_labelled_components_makes_no_difference(name, order, kind):
    for got, want in zip(CALLS[name](labeller(kind, order)), CALLS[name](np.array), strict=True):
        assert_allclose(in_usual_order(got), want, rtol=1e-13)


@pytest.mark.parametrize("from_state", [False, True])
def test_labelled_orbits_by_dates(from_state):
    q, times = pd.Series([1.0, 2.0], ["a", "b"]), pd.Series([1.0, 2, 3], ["Mo", "Tu", "We"])
    many = kx.Orbit(q, 0.5, 1)
    many = kx.Orbit.from_state(*many.state_at(0), 1) if from_state else many
    want = kx.position(times.values, np.c_[q], 0.5, 1).radius
    table = many[:, None].position_at(times).radius
    pd.testing.assert_frame_equal(table, pd.DataFrame(want, q.index, times.index))
    assert_allclose(many[None].position_at(np.c_[times]).radius[["a", "b"]], want.T)
    assert np.linalg.norm(many[:, None].state_at(times).r.loc["b", "We"]) == pytest.approx(
        want[1, 2]
    )
    assert many[:, None].time_at_true(0, after=[1, 2, 3]).shape == (2, 3)


@pytest.mark.parametrize("from_state", [False, True])
def test_sightings_at_a_table_of_times(from_state):
    times = pd.DataFrame([[1.0, 2, 3], [4, 5, 6]], ["a", "b"], ["Mo", "Tu", "We"])
    body, earth = orbits(np.array)[not from_state], kx.Orbit(1, 0, 1)
    want = body.seen_from(earth, times.values, 30)
    for observer in (earth, earth.state_at(times).r):
        got = body.seen_from(observer, times, 30)
        pd.testing.assert_frame_equal(got.delay, pd.DataFrame(want.delay, *times.axes))
        assert_allclose(got.offset.loc["b", "Tu"], want.offset[1, 1])
    with pytest.raises(ValueError, match="labels"):
        body.seen_from(earth.state_at(times[::-1]).r, times, 30)


def test_labelled_observers_by_dates():
    q, body = pd.Series([1.0, 2.0], ["a", "b"]), built(np.array)
    want = body.seen_from(kx.Orbit(np.c_[q], 0, 1), [1, 2, 3], 30).delay
    assert_allclose(body.seen_from(kx.Orbit(q, 0, 1)[:, None], [1, 2, 3], 30).delay, want)
    assert_allclose(body.seen_from(kx.Orbit(q, 0, 1), [[1], [2], [3]], 30).delay, want.T)
    assert_allclose(body.seen_from(kx.Orbit(q, 0, 1), 1, 30).delay, want[:, 0])


@pytest.mark.parametrize(("name", "rest"), [("time_at_node", ()), ("time_in_shadow", (0.5,))])
def test_a_bare_direction_beside_an_orbit_of_another_order(name, rest):
    with pytest.raises(ValueError, match="order is unknown"):
        getattr(built(labeller(pd.Series, "zyx")), name)(PLACE, *rest)
