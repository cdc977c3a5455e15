"""Orbits by times, on whichever axes they lie: the same bits as the flattened call."""

import numpy as np
import pytest
from inputs import KINDS, NAMES, SEARCHES, arguments, as_tuple, assert_same_bits, public, states

import kepler_ext as kx

pytestmark = pytest.mark.kernels

# The shape of the first argument that is a number, and that of the others.
SHAPES = [
    ((), ()),
    ((3,), ()),
    ((250,), ()),
    ((10, 1), (10,)),
    ((130,), (7, 1)),
    ((2,), (300, 1)),
    ((3, 1), (300,)),
    ((150, 1), (3,)),
    ((9, 1), (17,)),
    ((11, 1), (48,)),
    ((5, 1), (97,)),
    ((101,), (33, 1)),
    ((4, 1, 5, 1), (3, 1, 40)),
    ((6, 7, 1), (6, 1, 120)),
    ((2, 1) * 4, (1, 2) * 4),
    ((400, 1), (400,)),
]


def shaped(rng, name, times, orbits):
    parts = zip(*(arguments(rng, name, 250, kind) for kind in KINDS), strict=True)
    columns = [np.concatenate(part) for part in parts]
    for x in columns:
        x[rng.integers(750, size=4)] = np.nan
    clock = next(j for j, x in enumerate(columns) if x.ndim == 1)
    pick = rng.integers(750, size=orbits)
    return [
        x[rng.integers(750, size=times) if j == clock else pick] for j, x in enumerate(columns)
    ], [x.shape[1:] for x in columns]


@pytest.mark.parametrize("name", [x for x in NAMES if getattr(kx.ufuncs, x).nin > 2])
def test_any_broadcast(rng, samples, name):
    # The last shape only adds chunks, and an emulator, which asks for few samples, takes minutes.
    for times, orbits in SHAPES[: 6 if name in SEARCHES else -1 if samples < 20 else None]:
        columns, cores = shaped(rng, name, times, orbits)
        shape = np.broadcast_shapes(times, orbits)
        flat = [
            np.broadcast_to(x, shape + core).reshape(-1, *core).copy()
            for x, core in zip(columns, cores, strict=True)
        ]
        want = tuple(
            x.reshape(shape + x.shape[1:]) for x in as_tuple(getattr(kx.ufuncs, name)(*flat))
        )
        assert_same_bits(public(name)(*columns, errors="nan"), want)
        assert_same_bits(getattr(kx.ufuncs, name)(*columns), want)
        out = tuple(np.zeros_like(x, order="F") for x in want)
        public(name)(*columns, errors="nan", out=out, workers=2)
        assert_same_bits(out, want)


@pytest.mark.parametrize(("times", "orbits"), SHAPES[3:])
@pytest.mark.parametrize("with_out", [False, True])
def test_the_first_bad_row_is_found_in_any_order(rng, times, orbits, with_out):
    t, q = rng.normal(size=times), rng.uniform(1, 2, orbits)
    t.flat[-1], q.flat[q.size // 2] = np.inf, -1
    bad = np.isinf(t) | (q < 0)
    out = (np.zeros(bad.shape), np.zeros(bad.shape, np.float32)) if with_out else None
    with pytest.raises(kx.DomainError) as caught:
        kx.position(t, q, 0.5, 1, out=out)
    assert (caught.value.index, caught.value.count) == (tuple(np.argwhere(bad)[0]), bad.sum())
    assert not np.any(out)


@pytest.mark.parametrize("n", range(1, 26))
def test_few_rows(rng, n):
    r, v = rng.normal(size=(2, 300, 3)) / 4 + np.eye(3)[:2, None]
    want = kx.propagate(r, v, 0.1, 1)
    for first in range(0, 280, 20):
        rows = np.s_[first : first + n]
        assert_same_bits(kx.propagate(r[rows], v[rows], 0.1, 1), (want.r[rows], want.v[rows]))
    steps = rng.uniform(-3, 3, 300)
    want = kx.propagate(r[0], v[0], steps, 1)
    assert_same_bits(kx.propagate(r[0], v[0], steps[:n], 1), (want.r[:n], want.v[:n]))


def comets_among_asteroids(rng, n, share):
    rare = rng.random(n) < share
    rare[-1] = True
    both = zip(states(rng, "near-parabolic", n), states(rng, "circular", n), strict=True)
    return [np.where(rare, x.T, y.T).T.copy() for x, y in both]


@pytest.mark.parametrize("n", [290, 300, 3000])
@pytest.mark.parametrize("share", [0.01, 0.15])
@pytest.mark.parametrize("name", ["propagate", "propagate_increments", "propagate_dust"])
def test_rare_rows_that_wait_get_their_own_bits(rng, name, share, n):
    r, v, dt = comets_among_asteroids(rng, n, share)
    r[5], dt[7], dt[9] = 1e200, 0, np.nan
    call, rest = getattr(kx.ufuncs, name), [1, 0.0][: 1 + name.endswith("dust")]
    want = tuple(np.array([call(*row, *rest) for row in zip(r, v, dt, strict=True)]).swapaxes(0, 1))
    assert_same_bits(call(r, v, dt, *rest), want)
    room = np.zeros((2, 3, n + 8)).swapaxes(1, 2)
    call(r, v, dt, *rest, out=(room[0, :n], room[1, :n]))
    assert_same_bits(tuple(room[:, :n]), want)
    assert not room[:, n:].any()
    call(r, v, dt, *rest, out=(r, v))
    assert_same_bits((r, v), want)


def test_a_bad_row_that_waits_is_named(rng):
    r, v, dt = comets_among_asteroids(rng, 3000, 0.03)
    r[[700, 2999]] = 0
    with pytest.raises(kx.DomainError) as caught:
        kx.propagate(r, v, dt, 1)
    assert (caught.value.index, caught.value.count) == ((700,), 2)


def test_one_state_at_no_time_among_other_times(rng):
    for r, v, _ in zip(*states(rng, "mixed", 20), strict=True):
        got = kx.propagate(r, v, np.arange(-100, 100.0), 1)
        assert_same_bits((got.r[100], got.v[100]), (r, v))
