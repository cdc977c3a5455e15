"""The raw ufuncs: layout never changes a bit, and no input does harm."""

import inspect
import pickle

import numpy as np
import pytest
from inputs import (
    CASES,
    KINDS,
    NAMES,
    SEARCHES,
    arguments,
    as_tuple,
    assert_same_bits,
    function_of,
    mix,
    public,
)

import kepler_ext as kx

pytestmark = pytest.mark.kernels

EVERY = pytest.mark.parametrize("name", NAMES)
SPECIAL = [0.0, -0.0, 1, -1, 0.5, 2, np.pi, np.inf, -np.inf, np.nan, 5e-324, 1e-200, 1e200, 1.7e308]


def varied(rng, name, n):
    columns = zip(*(arguments(rng, name, n, kind) for kind in KINDS), strict=True)
    order = rng.permutation(3 * n)
    return [np.concatenate(parts)[order] for parts in columns]


def restrided(rng, x):
    """The same values, scattered through memory."""
    steps = rng.choice([-3, -1, 1, 2], x.ndim)
    room = np.empty(np.abs(steps) * x.shape, order=rng.choice(["C", "F"]))
    view = room[tuple(slice(None, None, step) for step in steps)]
    view[...] = x
    return view


@EVERY
def test_a_row_is_the_same_wherever_it_stands(rng, name):
    ufunc, columns = getattr(kx.ufuncs, name), varied(rng, name, 171)
    want = as_tuple(ufunc(*columns))
    order = rng.permutation(513)
    assert_same_bits(ufunc(*(x[order] for x in columns)), tuple(x[order] for x in want))
    out = tuple(restrided(rng, np.zeros_like(x)) for x in want)
    ufunc(*(restrided(rng, x) for x in columns), out=out)
    assert_same_bits(out, want)
    for i in range(0, 513, 3):
        assert_same_bits(public(name)(*(x[i].tolist() for x in columns)), tuple(x[i] for x in want))


@EVERY
def test_in_place(rng, name):
    ufunc, columns = getattr(kx.ufuncs, name), varied(rng, name, 171)
    want, spare = as_tuple(ufunc(*columns)), list(columns)
    out = []
    for x in want:
        same = [i for i, column in enumerate(spare) if column.shape == x.shape]
        out.append(spare.pop(same[0]) if same else np.empty_like(x))
    assert_same_bits(ufunc(*columns, out=tuple(out)), want)


def outside_domain(name, row):
    """The plain rules, stated again."""
    row = row | {"c": np.minimum(row["c"], 1)} if "c" in row else row  # which may be inf
    bad = np.any([~np.isfinite(x).reshape(len(x), -1).all(axis=1) for x in row.values()], axis=0)
    for positive in {"q", "q1", "q2", "h", "mu", "mu_primary", "c"} & set(row):
        bad |= row[positive] <= 0
    for not_negative in {"e1", "e2", "distance"} & set(row) | ({"dt"} if "v2" in row else set()):
        bad |= row[not_negative] < 0
    e, conic = row.get("e", np.ones(len(bad))), CASES[name].conic
    bad |= {"hyperbolic": e <= 1, "elliptic": (e >= 1) | (e < 0)}.get(conic, e < 0)
    if "a" in row:
        bad |= row["a"] == 0 if conic == "hyperbolic" else row["a"] <= 0
    not_zero = {"r1", "r2", "pole", "incoming", "outgoing"}
    for vector in not_zero & set(row) | ({"r"} if "v" in row else set()):
        bad |= ~row[vector].any(axis=1)
    if "turns" in row:
        bad |= (row["turns"] < 0) | (row["turns"] % 1 != 0) | (row.get("dt", 1) <= 0)
        bad |= ~np.isin([row["prograde"], row.get("long_period", 0 * e)], [0, 1]).all(axis=0)
    return bad, e


@EVERY
def test_arbitrary_bit_patterns(rng, name):
    def wild(x):
        noise = rng.integers(2**64, size=x.size, dtype=np.uint64).view(float)
        flat = mix(rng, x.ravel(), x.ravel(), noise, np.abs(noise), rng.choice(SPECIAL, x.size))
        return restrided(rng, flat.reshape(x.shape))

    columns = [wild(x) for x in varied(rng, name, 500 if name in SEARCHES else 3000)]
    with np.errstate(all="raise"):
        results = as_tuple(getattr(kx.ufuncs, name)(*columns))
    nan = np.hstack([np.isnan(x).reshape(len(x), -1) for x in results])
    failed = nan.any(axis=1)
    assert nan[failed].all()

    row = dict(zip(inspect.signature(public(name)).parameters, columns, strict=False))
    with np.errstate(all="ignore"):
        bad, e = outside_domain(name, row)
        unsure = np.zeros_like(bad)
        if "nu" in row:
            gap = np.where(e < 1, 1, 1 / e + np.cos(row["nu"]))
            bad, unsure = bad | (gap < -1e-15), np.abs(gap) < 1e-14
        if name == "time_from_radius":
            over = row["r"] / row["q"] * np.maximum(1 - e, 0) / (1 + e) - 1
            under, slack = (
                1 - row["r"] / row["q"],
                1e-14 + 3e-16 / np.abs(1 - e),
            )  # e is rounded too
            bad |= (under > 3e-15) | ((e < 1) & (over > slack))
            unsure = ((e < 1) & (np.abs(over) < slack)) | (row["r"] < row["q"])
    assert failed[bad].all()
    if not CASES[name].limited:
        assert not failed[~bad & ~unsure].any()
    # The public function can explain every NaN: it warns of none, and mends none.
    assert_same_bits(public(name)(*columns, errors="nan"), results)


def test_reduce_and_accumulate_feed_back():
    ufunc, x = kx.ufuncs.hyperbolic_anomaly_from_mean, np.linspace(1.01, 1.02, 20)
    want = [x[0]]
    for e in x[1:]:
        want.append(ufunc(want[-1], e))
    assert_same_bits(ufunc.accumulate(x), np.array(want))
    assert ufunc.reduce(x) == want[-1]


@pytest.mark.parametrize("shift", [-300, -1, 1, 300])
def test_shifted_overlap(rng, shift):
    x = rng.uniform(-5, 5, 2000)
    want = kx.ufuncs.elliptic_anomaly_from_mean(x[500:1500], 0.5)
    out = x[500 + shift : 1500 + shift]
    assert_same_bits(kx.ufuncs.elliptic_anomaly_from_mean(x[500:1500], 0.5, out=out), want)


def test_where():
    out = np.full(4, 7.0)
    kx.ufuncs.parabolic_radius(np.arange(4), 1, out=out, where=[True, False, True, False])
    assert out.tolist() == [1, 7, 5, 7]


# Before NumPy 2.2, pickle looks for a ufunc in every module, and deprecated ones complain.
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@EVERY
def test_pickles(name):
    for function in (getattr(kx.ufuncs, name), function_of(name)):
        assert pickle.loads(pickle.dumps(function)) is function
    assert isinstance(getattr(kx.ufuncs, name), np.ufunc)
