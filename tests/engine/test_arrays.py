"""Every form of plain input, `out`, and the edges of the doubles."""

import fractions
import inspect
import sys
import tracemalloc
import weakref

import numpy as np
import pytest
from inputs import CONICS, NAMES, arguments, as_tuple, assert_same_bits, public, states

import kepler_ext as kx
from kepler_ext._call.operands import arrays_overlap

EVERY = pytest.mark.parametrize("name", NAMES)


def unaligned(x):
    copy = np.empty(x.nbytes + 1, np.uint8)[1:].view(float).reshape(x.shape)
    copy[...] = x
    return copy


FORMS = {
    "list": np.ndarray.tolist,
    "byte-swapped": lambda x: x.astype(x.dtype.newbyteorder()),
    "read-only": lambda x: np.broadcast_to(x, x.shape),
    "reversed": lambda x: x[::-1].copy()[::-1],
    "Fortran": np.asfortranarray,
    "unaligned": unaligned,
    "long double": lambda x: x.astype(np.longdouble),
    "object": lambda x: x.astype(object),
    "subclass": lambda x: x.view(type("Bare", (np.ndarray,), {})),
}


@EVERY
def test_forms_of_array(rng, name):
    function, columns = public(name), arguments(rng, name, 30)
    want = getattr(kx.ufuncs, name)(*columns)
    for form in FORMS.values():
        assert_same_bits(function(*map(form, columns)), want)
    by_name = dict(zip(inspect.signature(function).parameters, columns, strict=False))
    assert_same_bits(function(**by_name), want)
    assert all(len(x) == 0 for x in as_tuple(function(*(x[:0] for x in columns))))


@pytest.mark.parametrize(
    "three",
    [
        3,
        3.0,
        np.float64(3),
        np.float32(3),
        np.float16(3),
        np.uint8(3),
        np.array(3.0),
        np.array(3),
        fractions.Fraction(3),
    ],
    ids=repr,
)
def test_floats_for_numbers(three):
    for result in (kx.parabolic.radius(three, 2), kx.parabolic.radius(D=three, q=2)):
        assert type(result) is float
        assert result == 20
    assert list(map(type, kx.position(three, 1, 1, 1))) == [float, float]


def test_narrow_types_are_widened_first():
    x = np.float32([0.1, 7])
    assert_same_bits(kx.position(x, x, x, 1), kx.position(*[x.astype(float)] * 3, 1))
    assert kx.parabolic.radius(0, 10**30) == 1e30


@pytest.mark.parametrize("conic", CONICS)
@pytest.mark.parametrize(
    "function",
    [
        "anomaly_from_mean",
        "mean_from_anomaly",
        "true_from_anomaly",
        "anomaly_from_true",
        "true_from_mean",
        "mean_from_true",
    ],
)
def test_zero_keeps_its_sign(conic, function):
    e = {"parabolic": (), "hyperbolic": (2,), "elliptic": (0.5,)}[conic]
    zeros = np.array([0.0, -0.0])
    assert_same_bits(public(f"{conic}_{function}")(zeros, *e), zeros)


@pytest.mark.parametrize("e", [0, 0.5, 1, 2])
def test_periapsis_is_exact(e):
    zeros = np.array([0.0, -0.0])
    for q in (3.0, 1e-300, 1e300):
        assert_same_bits(kx.position(zeros, q, e, 1), ([q, q], zeros))
        assert_same_bits(kx.time_from_true(zeros, q, e, 1), zeros)
        assert kx.radius_from_true(0, q, e) == q


def test_overflow_is_infinite_and_silent():
    with np.errstate(all="raise"):
        assert kx.hyperbolic.mean_from_anomaly([711, -1e300], 2).tolist() == [np.inf, -np.inf]
        assert kx.parabolic.radius(1e200, 1) == np.inf
        assert kx.position(1e308, 1, 1e10, 1).radius == np.inf
        assert kx.parabolic.radius([1e30], 1, out=np.empty(1, np.float32)) == np.inf


@pytest.mark.parametrize(
    "shape", [(300_000,), (3, 100_001), (100_001, 3), (7, 9, 5000), (2, 1, 70_000)]
)
def test_chunks_cover_any_shape(rng, shape):
    t, e = rng.normal(size=shape[-1:]), rng.uniform(0, 2, (*shape[:-1], 1))
    for workers in (1, 3):
        assert_same_bits(kx.position(t, 1, e, 1, workers=workers), kx.ufuncs.position(t, 1, e, 1))


@pytest.mark.parametrize("n", [50, 200_000])
def test_out(rng, n):
    x = rng.uniform(-5, 5, n + 1)
    want = kx.elliptic.anomaly_from_mean(x[:-1], 0.5)
    for pick in (np.s_[:-1], np.s_[1:], np.s_[:0:-1]):
        y = x.copy()
        out = y[pick]
        assert kx.elliptic.anomaly_from_mean(y[:-1], 0.5, out=out) is out
        assert_same_bits(out, want)
    y = x.copy()
    kx.parabolic.radius(y[:1], 1, out=y)  # out widens the shape, over its own input
    assert (y == kx.parabolic.radius(x[0], 1)).all()
    radius, nu = kx.position(x, 1, 1, 1, out=(None, y))
    assert nu is y
    assert_same_bits((radius, nu), kx.position(x, 1, 1, 1))
    _, narrow = kx.position(x, 1, 1, 1, out=(None, np.empty(n + 1, "f4")))
    assert (narrow == nu.astype("f4")).all()


@pytest.mark.parametrize("n", [50, 100_000])
@pytest.mark.parametrize("order", ["C", "F"])
def test_states_in_place_within_one_array(rng, n, order):
    r, v, dt = states(rng, "short", n)
    table = np.array(np.hstack([r, v]), order=order)
    halves = table[:, :3], table[:, 3:]
    kx.propagate(*halves, dt, 1, out=halves)
    assert_same_bits(halves, kx.propagate(r, v, dt, 1))


@pytest.mark.parametrize("dtype", [np.float32, np.complex128, ">f8", np.longdouble])
@pytest.mark.parametrize("n", [5, 1000, 100_000])
def test_out_of_another_type(rng, dtype, n):
    x, out = rng.uniform(-5, 5, n), np.empty(n, dtype)
    kx.parabolic.anomaly_from_mean(x, out=out)
    assert (out == kx.parabolic.anomaly_from_mean(x).astype(dtype)).all()


def test_calls_that_python_would_refuse():
    for args, keywords in (
        ((1, 1, 1), {}),
        ((1, 1, 1, 1, None), {}),
        ((1, 1, 1, 1), {"t": 1}),
        ((1, 1, 1), {"errors": "nan"}),
        ((1, 1, 1, 1), {"tolerance": 1}),
    ):
        with pytest.raises(TypeError, match=r"position\(\)"):
            kx.position(*args, **keywords)
    with pytest.raises(TypeError, match="check"):
        kx.radius_from_true(1, 1, 1, check=True)
    built = {"".join("mu"): 1, "".join("errors"): "".join("nan")}  # strings that are not interned
    assert np.isnan(kx.position(1, -1, 1, **built).radius)


def test_a_plain_call_never_enters_python():
    r, v, t = np.eye(3)[:2], np.eye(3)[1:], np.ones(200_000, np.float32)
    out, frames = np.empty(200_000), []
    sys.setprofile(lambda frame, event, _: event == "call" and frames.append(frame.f_code))
    try:
        kx.position(t=np.int8(3), q=1, e=[[0.5], [np.nan], [-1]], mu=(1, 2.0), errors="nan")
        kx.propagate(r, v, 0.1, mu=1, out=(r, v))
        kx.propagate([1, 0, 0], (0, 1.0, 0), dt=np.nan, mu=1, workers=2)
        kx.hyperbolic.anomaly_from_mean(t, 2, out=out)
    finally:
        sys.setprofile(None)
    assert frames == []


def test_calls_leak_nothing():
    def calls():
        for _ in range(2000):
            kx.position(1, [1, 2], 1, 1), kx.propagate([1, 0, 0], [0, 1, 0], 1, 1)
            kx.position(1, 1, 1, 1, out=(None, np.empty(()))), kx.Orbit(1, 2, 3).state_at(4)

    calls()
    assert peak_megabytes(calls) < 0.02


def peak_megabytes(call):
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def test_no_temporary_grows_with_the_input():
    table = np.tile([1.0, 0, 0, 0, 1.2, 0], (3_000_000, 1))
    halves, t = (table[:, :3], table[:, 3:]), np.ones(3_000_000, np.float32)
    assert peak_megabytes(lambda: kx.propagate(*halves, t, 1, out=halves)) < 20
    t[::1000] = np.nan
    assert peak_megabytes(lambda: kx.position(t, 1, 2, 1, out=(table[:, 0], table[:, 1]))) < 20


@pytest.mark.parametrize("hold", [lambda r: r, lambda r: r[1:], memoryview, weakref.ref])
def test_a_vector_that_is_held_in_any_way_is_not_used_again(hold):
    held = hold(kx.propagate([1, 2, 3], [0, 1, 0], 0, 1).r)
    later = [kx.propagate([4, 5, 6], [0, 1, 0], 0, 1) for _ in range(9)]
    assert len({id(x) for state in later for x in state}) == 18
    assert held() is None if isinstance(held, weakref.ref) else held[-1] == 3


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    ("name", "value"), [("shape", (3, 1)), ("dtype", np.int64), ("write", False)]
)
def test_a_vector_that_was_altered_is_not_used_again(name, value):
    for _ in range(9):
        r = kx.propagate([1, 2, 3], [0, 1, 0], 0, 1).r
        assert (r.tolist(), r.flags.writeable) == ([1, 2, 3], True)
        r.setflags(write=value) if name == "write" else setattr(r, name, value)


def test_overlap_is_exact(rng):
    """Beside NumPy's own answer, on views of one table."""
    table = np.zeros((6, 7, 8))

    def some():
        cuts = (
            slice(rng.integers(n), None, rng.choice([-3, -2, -1, 1, 2, 3])) for n in table.shape
        )
        return table.view(rng.choice(["f4", "f8"]))[(*cuts,)].transpose(rng.permutation(3))

    pairs = [(some(), some()) for _ in range(2000)]
    want = [np.shares_memory(*pair) for pair in pairs]
    assert 200 < sum(want) < 1800
    assert [arrays_overlap(*pair) for pair in pairs] == want
    assert not arrays_overlap(table[:0], table)
