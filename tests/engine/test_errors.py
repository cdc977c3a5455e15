"""Input outside the domain, or of the wrong kind."""

import datetime
import inspect
import pickle

import numpy as np
import pytest
from inputs import NAMES, arguments, as_tuple, assert_same_bits, public, states

import kepler_ext as kx
from kepler_ext._declarations import PUBLIC

X, Y = [1.0, 0, 0], [0, 1.0, 0]
VAST = np.broadcast_to(1.0, 2**31)


@pytest.mark.parametrize(
    ("function", "args", "message"),
    [
        (kx.hyperbolic.anomaly_from_mean, (1, 0.5), "use kepler_ext.elliptic.anomaly_from_mean"),
        (kx.hyperbolic.true_from_mean, (1, 1), "use kepler_ext.parabolic.true_from_mean"),
        (kx.hyperbolic.newton, (1, 1), "use kepler_ext.parabolic.anomaly_from_mean"),
        (kx.elliptic.radius, (1, 1, 1.5), "use kepler_ext.hyperbolic.radius"),
        (kx.hyperbolic.anomaly_from_mean, (1, -2), "e must not be negative"),
        (kx.position, (1, 1, -0.1, 1), "e must not be negative"),
        (kx.position, (1, 0, 1, 1), "q must be positive"),
        (kx.position, (1, 1, 1, -0.0), "mu must be positive"),
        (kx.parabolic.mean_from_time, (1, -1, 1), "h must be positive"),
        (kx.hyperbolic.radius, (1, 0, 2), "a must not be zero"),
        (kx.elliptic.radius, (1, -1, 0.5), "a must be positive"),
        (kx.parabolic.anomaly_from_true, (np.pi,), "asymptote"),
        (kx.hyperbolic.anomaly_from_true, (np.arccos(-1 / 2), 2), "asymptote"),
        (kx.hyperbolic.mean_from_true, (-2.2, 2), "asymptote"),
        (kx.radius_from_true, (np.radians(200), 1, 1.5), "asymptote"),
        (kx.time_from_true, (-np.pi, 1, 1, 1), "asymptote"),
        (kx.time_from_radius, (0.9, 1, 2, 1), "below the periapsis"),
        (kx.time_from_radius, (3.0000000001, 1, 0.5, 1), "beyond the apoapsis"),
        (kx.time_from_radius, (3, -1, 0.5, 1), "q must be positive"),
        (kx.propagate, ([0, 0, 0], Y, 1, 1), "r must not be zero"),
        (kx.propagate, (X, Y, 0, 0), "mu must be positive"),
        (kx.elements_from_state, (X, Y, -1), "mu must be positive"),
        (kx.reference.hyperbolic_anomaly, (1, 1), "greater than 1"),
        (kx.reference.eccentric_anomaly, (1, 1), "less than 1"),
        (kx.reference.propagate, (X, Y, 1e200, 1), "for the reference"),
    ],
)
def test_domain(function, args, message):
    with pytest.raises(kx.DomainError, match=message):
        function(*args)
    assert np.isnan(as_tuple(function(*args, errors="nan"))[0]).all()


def test_the_apoapsis_is_reached(rng):
    q, e = rng.uniform(0.1, 10, 1000), rng.uniform(0.01, 0.99, 1000)
    half_period = np.pi * (q / (1 - e)) ** 1.5
    for apoapsis in (q * (1 + e) / (1 - e), kx.position(half_period, q, e, 1).radius):
        np.testing.assert_allclose(kx.time_from_radius(apoapsis, q, e, 1), half_period, rtol=1e-6)
    assert kx.time_from_radius(2, 2, [0, 0.5, 1, 2], 1).tolist() == [0, 0, 0, 0]


@pytest.mark.parametrize("name", NAMES)
def test_infinity_raises_and_nan_passes(rng, name):
    function, good = public(name), arguments(rng, name, 20)
    want = as_tuple(function(*good))
    for i, argument in enumerate(list(inspect.signature(function).parameters)[: len(good)]):
        for value in (np.nan,) if argument == "c" else (np.inf, -np.inf, np.nan):  # c may be inf
            columns = [x.copy() for x in good]
            columns[i].reshape(20, -1)[7, -1] = value
            if np.isinf(value):
                with pytest.raises(kx.DomainError, match=f"{argument} must be finite .* index 7;"):
                    function(*columns)
            got = as_tuple(function(*columns, errors="nan" if np.isinf(value) else "raise"))
            assert all(np.isnan(x[7]).all() for x in got)
            assert_same_bits(*(tuple(np.delete(x, 7, 0) for x in y) for y in (got, want)))


def breaches(rule):
    """Values that break it: the nearest, one of ordinary size, and a huge one."""
    for limit, way in ((rule.low, -1), (rule.high, 1)):
        if np.isfinite(limit):
            yield from (np.nextafter(limit, way * np.inf), limit + way / 2, way * 1e300)
    yield from [0.0, -0.0] * rule.nonzero


@pytest.mark.parametrize("declared", PUBLIC, ids=lambda x: x.name)
@pytest.mark.parametrize("rows", [1, 8, 200])
def test_a_kernel_gives_nan_for_each_rule_that_it_declares(rng, declared, rows):
    """The engine looks only into rows that are NaN, so a rule that a kernel forgets is lost."""
    good, missed = arguments(rng, declared.name, rows), []
    for k, slot in enumerate(declared.arguments):
        for value in (x for rule in slot.rules for x in breaches(rule)):
            columns = [*good[:k], np.full(good[k].shape, value), *good[k + 1 :]]
            results = as_tuple(getattr(kx.ufuncs, declared.name)(*columns))
            if not all(np.isnan(x).all() for x in results):
                missed.append((slot.name, value))
    assert missed == []


@pytest.mark.parametrize("workers", [1, 2])
def test_the_error_names_the_first_row_and_counts_all(workers):
    e = np.full((4, 100_000), 2.0)
    e[1, 70_000], e[2, 5], e[3, -1], e[0, 0] = 0.25, -1, np.inf, np.nan
    with pytest.raises(ValueError, match=r"e = 0.25, .*index \(1, 70000\); 3 rows") as caught:
        kx.hyperbolic.anomaly_from_mean(1, e, workers=workers)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.argument, error.value, error.index, error.count) == ("e", 0.25, (1, 70_000), 3)
    assert str(error) == str(caught.value)


@pytest.mark.parametrize("n", [10, 100_000])
def test_a_call_that_raises_overwrites_nothing(rng, n):
    r, v, dt = states(rng, "short", n)
    r[-1] = 0
    before = r.copy(), v.copy()
    with pytest.raises(kx.DomainError):
        kx.propagate(r, v, dt, 1, out=(r, v))
    assert_same_bits((r, v), before)
    nu = np.r_[np.ones(n), 3.0]
    with pytest.raises(kx.DomainError):
        kx.time_from_true(nu, 1, 2, 1, out=nu)
    assert (nu[:-1] == 1).all()
    a = np.r_[np.ones(n), 0.0]
    with pytest.raises(kx.DomainError, match="a must not be zero"):
        kx.hyperbolic.radius(1, a, 2, out=a)
    assert (a[:-1] == 1).all()


@pytest.mark.parametrize(
    "value",
    [
        1j,
        [1, 2j],
        np.ones(2, complex),
        "1.5",
        ["1"],
        b"1",
        None,
        [1.0, None],
        True,
        {1.0},
        {},
        np.timedelta64(1, "s"),
        [np.timedelta64(1, "D")],
        np.datetime64("2020-01-01"),
        datetime.timedelta(1),
        np.array([1.0, np.timedelta64(1, "s")], object),
    ],
    ids=repr,
)
def test_what_is_not_a_real_number(value):
    with pytest.raises(TypeError, match=r"^t (must hold real numbers|is .*would be lost)"):
        kx.position(value, 1, 1, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kx.position([1, 2], [1, 2, 3], 1, 1), r"broadcast.*t \(2,\), q \(3,\)"),
        (lambda: kx.position(VAST[:, None, None], VAST[:, None], VAST, 1), "more rows than an"),
        (lambda: kx.position([[1], [1, 2]], 1, 1, 1), "t is not a rectangular"),
        (lambda: kx.position(10**400, 1, 1, 1), "t is too large"),
        (lambda: kx.propagate(np.ones((3, 4)), Y, 1, 1), "r must have a last axis of length 3"),
        (lambda: kx.propagate(X, 1.0, 1, 1), "v must have a last axis of length 3"),
        (lambda: kx.propagate(X, [1.0], 1, 1), "v must have a last axis of length 3"),
        (lambda: kx.position(1, 1, 1, 1, errors="ignore"), "errors must be"),
        (lambda: kx.position(1, 1, 1, 1, workers=0), "workers must be"),
        (lambda: kx.position(1, 1, 1, 1, workers=-9999), "workers must be"),
        (lambda: kx.hyperbolic.newton(1, 2, tol=np.nan), "tol must be"),
        (lambda: kx.hyperbolic.newton(1, 2, max_iter=-1), "max_iter must"),
        (lambda: kx.parabolic.radius([1, 2], 1, out=np.empty(3)), "has shape"),
        (lambda: kx.parabolic.radius([1, 2], 1, out=np.empty(1)), "has shape"),
        (lambda: kx.parabolic.radius(1, 1, out=np.broadcast_to(0.0, 2)), "read-only"),
        (lambda: kx.position(1, 1, 1, 1, out=(np.empty(2),) * 2), "overlap"),
        (lambda: kx.position([1, 2], 1, 1, 1, out=(np.empty(2),) * 2), "overlap"),
    ],
)
def test_value_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "keywords",
    [
        {"workers": 1.5},
        {"check": "yes"},
        {"out": np.empty(())},
        {"out": ([0.0], None)},
        {"out": (np.empty((), int), None)},
    ],
)
def test_keywords_of_the_wrong_type(keywords):
    with pytest.raises(TypeError, match=f"^{next(iter(keywords))} "):
        kx.position(1, 1, 1, 1, **keywords)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kx.time_from_radius(0.5, 1.25, 2, 1), "periapsis q = 1.25$"),
        (lambda: kx.time_from_radius(4, 1, 0.5, 1), r"apoapsis .* = 3.0$"),
        (lambda: kx.Orbit(1, 2, 1).time_at_true(3), r"= 2.09439510239319\d*$"),
        (lambda: kx.radius_from_true(160, 1, 2), "radians"),
    ],
)
def test_a_limit_is_given_its_value(call, message):
    with pytest.raises(kx.DomainError, match=message):
        call()
