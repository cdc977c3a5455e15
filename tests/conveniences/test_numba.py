"""The public functions inside @njit."""

import inspect
import tracemalloc

import numpy as np
import pytest
from inputs import NAMES, arguments, as_tuple, assert_same_bits, function_of, public, states
from subprocesses import run

import kepler_ext as kx

numba = pytest.importorskip("numba")


@pytest.mark.parametrize("name", NAMES)
def test_one_row(rng, name):
    function = function_of(name)
    row = [x[0] for x in arguments(rng, name, 1)]
    keywords = ", ".join(
        f"{x}=row[{i}]"
        for i, x in enumerate(inspect.signature(function).parameters)
        if i < len(row)
    )
    compiled = numba.njit(eval(f"lambda row: function({keywords})", {"function": function}))
    got, want = compiled(tuple(row)), public(name)(*row)
    assert type(got) is type(want)
    assert_same_bits(got, want)


def test_arrays_broadcast(rng):
    @numba.njit
    def both(t, e, r, v):
        return kx.position(t, 1, e, 1), kx.propagate(r, v, t, 1), kx.parabolic.anomaly_from_mean(t)

    t, e = np.arange(8).reshape(4, 2)[:, :1], rng.uniform(0, 2, 5).astype(np.float32)
    r, v, _ = states(rng, "mixed", 5)
    for got, want in zip(both(t, e, r, v[0]), both.py_func(t, e, r, v[0]), strict=True):
        assert_same_bits(got, want)
    assert as_tuple(both(t[:0], e, r, v[0]))[0].radius.shape == (0, 5)


def test_parallel(rng):
    @numba.njit(parallel=True)
    def drift(r, v, dt):
        out = np.empty((len(dt), 4))
        for i in numba.prange(len(dt)):
            out[i, :3] = kx.propagate(r[i], (v[i, 0], v[i, 1], v[i, 2]), dt[i], 1).r
            out[i, 3] = kx.hyperbolic.anomaly_from_mean(dt[i], 2)
        return out

    r, v, dt = states(rng, "mixed", 2000)
    want = np.c_[kx.propagate(r, v, dt, 1).r, kx.hyperbolic.anomaly_from_mean(dt, 2)]
    assert_same_bits(drift(r, v, dt), want)


def test_defaults_and_flags():
    @numba.njit
    def both(r1, r2, dt):
        return kx.lambert(r1, r2, 30, 1), kx.lambert(r1, r2, dt, 1, turns=1, long_period=True)

    row = np.array([1.0, 0, 0]), (0, 2, 0.5), np.array([20, 40.0])
    for got, want in zip(both(*row), both.py_func(*row), strict=True):
        assert_same_bits(got, want)


def test_mixed_tuples_typed_lists_and_0d_integers():
    step = numba.njit(lambda r, v, dt: kx.propagate(r, v, dt, 1))
    typed = numba.typed.List
    for row in (
        ((1.0, 0, 0), (0, np.float32(1), 0), np.array(2)),
        (typed([1, 0, 0]), typed([0.0, 1, 0]), np.int8(2)),
        (((1, 0.0, 0), (2.0, 0, 0)), typed([typed([0, 1, 0])] * 2), (2, 0.5)),
        ((1.0, 0, 0), np.array([0, 1, 0]), typed([1, 2, 3])),
    ):
        assert_same_bits(step(*row), kx.propagate(*(np.array(x, float) for x in row), 1))


@pytest.mark.parametrize("rows", [np.s_[0], np.s_[:]], ids=["one", "many"])
def test_out(rng, rows):
    step = numba.njit(lambda r, v, dt, out: kx.propagate(r, v, dt, 1, out=out))
    r, v, dt = (x[rows] for x in states(rng, "mixed", 300))
    want = kx.propagate(r, v, dt, 1)
    for pair in ((r.copy(), v.copy()), tuple(np.split(np.hstack([r, v]), 2, axis=-1))):
        assert_same_bits(step(*pair, dt, pair), want)
        assert_same_bits(pair, want)
    assert_same_bits(step(r, v, dt, (None, v.copy())), want)
    with pytest.raises(ValueError, match=r"wrong shape|broadcast"):
        step(r, v, dt, (r[..., :2].copy(), v.copy()))
    with pytest.raises(ValueError, match="overlap"):
        step(r, v, dt, (r, r))
    table = np.hstack([r, v])
    with pytest.raises(ValueError, match="overlap"):
        step(table[..., :3], table[..., 3:], dt, (table[..., :3], table[..., 2:5]))
    with pytest.raises(numba.TypingError, match="array of floats"):
        step(r, v, dt, (r.astype(int), v))


def test_out_that_overlaps_its_input(rng):
    x = rng.normal(size=501)
    want = kx.parabolic.anomaly_from_mean(x[:-1])
    numba.njit(lambda x: kx.parabolic.anomaly_from_mean(x[:-1], out=x[1:]))(x)
    assert_same_bits(x[1:], want)


def test_mistakes():
    step = numba.njit(lambda r, mu: kx.propagate(r, r, 1, mu))
    assert np.isnan(step(np.ones(3), -1)).all()
    with pytest.raises(ValueError, match="last axis of length 3"):
        step(np.ones(2), 1)
    with pytest.raises(numba.TypingError, match="mu must be a real number"):
        step(np.ones(3), 1j)
    with pytest.raises(numba.TypingError, match="last axis of length 3"):
        step((1.0, 2.0), 1)
    with pytest.raises(numba.TypingError, match="for each of: radius, true_anomaly"):
        numba.njit(lambda t: kx.position(t, 1, 1, 1, out=t))(np.ones(2))


def test_cached_in_a_new_process(tmp_path):
    (tmp_path / "job.py").write_text(
        "import numba, kepler_ext as kx\n"
        "@numba.njit(cache=True)\n"
        "def radius(t):\n"
        "    return kx.position(t, 7972, 1, 398600).radius\n"
        "print(round(radius(21600.0), 2), len(radius.stats.cache_hits))\n"
    )
    assert [run("job.py", cwd=tmp_path).stdout for _ in range(2)] == [
        "86976.62 0\n",
        "86976.62 1\n",
    ]


def test_more_axes_than_the_driver_takes():
    M = np.arange(2.0**18).reshape([2] * 18).T
    e = np.array([[2], [3.0]])
    solve = numba.njit(lambda M, e: kx.hyperbolic.anomaly_from_mean(M, e))
    assert (solve(M, e) == kx.hyperbolic.anomaly_from_mean(M, e)).all()


def test_a_scalar_is_not_expanded():
    solve = numba.njit(lambda M, out: kx.hyperbolic.anomaly_from_mean(M, 2, out=out))
    M, out = np.ones((1000, 400))[:, ::2], np.empty((200, 1000)).T
    solve(M, out)
    tracemalloc.start()
    solve(M, out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < out.nbytes / 100
    assert (out == kx.hyperbolic.anomaly_from_mean(1, 2)).all()


def test_optional_values():
    @numba.njit
    def maybe(x, wanted):  # apart, or a later Python would copy the call into each branch
        return x if wanted else None

    @numba.njit
    def radius(known, given):
        return kx.radius_from_true(0, (1.0, 2.0), maybe(0.5, known), out=maybe(np.empty(2), given))

    assert radius(True, True).tolist() == radius(True, False).tolist() == [1, 2]
    assert numba.njit(lambda known: kx.radius_from_true(0, 2, maybe(0.5, known)))(True) == 2
    with pytest.raises(numba.TypingError, match="q must be a real number"):
        numba.njit(lambda known: kx.radius_from_true(0, (maybe(2.0, known),), 0))(True)
    with pytest.raises(TypeError, match="got None"):
        radius(False, False)


@pytest.mark.parametrize("parallel", [False, True])
def test_each_step_has_vectors_of_its_own(rng, parallel):
    @numba.njit(parallel=parallel)
    def two_steps(r, v, dt):
        changes = np.empty_like(r)
        for i in numba.prange(len(dt)):
            first = state = kx.propagate(r[i], v[i], dt[i], mu=1)
            for _ in range(2):
                state = kx.propagate(state.r, state.v, dt[i], 1.0)
            state = kx.propagate(*state[:], dt[i], 1.0)
            for k in range(3):
                changes[i, k] = state.r[k] - first.v[k]
        return changes

    columns = states(rng, "mixed", 500)
    assert_same_bits(two_steps(*columns), two_steps.py_func(*columns))
