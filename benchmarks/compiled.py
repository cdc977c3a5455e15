"""Calls from compiled code: C that is linked to the library, and numba."""

import ctypes
import functools
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numba
import numpy as np
import peers
from pair import Pair
from rows import planets

import kepler_ext as kx
from kepler_ext._kernels import LEVEL


def _linked() -> ctypes.CDLL:
    config = [Path(sys.executable).with_name("kepler-ext-config"), "--cflags", "--libs"]
    flags = shlex.split(subprocess.check_output(config, text=True))
    with tempfile.TemporaryDirectory() as folder:
        source, made = Path(__file__).with_name("linked.c"), Path(folder, "linked.so")
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, "-o", made, *flags], check=True)
        return ctypes.CDLL(str(made))


def _ready(function: Any, *arguments: Any) -> Callable[[], Any]:
    passed = [
        x.ctypes.data_as(ctypes.c_void_p) if isinstance(x, np.ndarray) else x for x in arguments
    ]
    return functools.partial(function, *passed)


@numba.njit
def _rows_in_numba(r: peers.Array, v: peers.Array, dt: peers.Array) -> peers.Array:
    after = np.empty((len(dt), 6))
    for i in range(len(dt)):
        state = kx.propagate(r[i], v[i], dt[i], 1.0)
        for k in range(3):
            after[i, k], after[i, k + 3] = state.r[k], state.v[k]
    return after


def compiled_calls(rng: np.random.Generator) -> Iterator[Pair]:
    library, (*rebound, width) = _linked(), peers.rebound_from_c()
    for name, ours, n, steps in (
        ("C: a particle at a time", library.by_rows, 1000, 10),
        ("C: 2 structs, step after step", library.by_strides, 2, 1000),
        ("C: 8 structs, step after step", library.by_strides, 8, 1000),
        ("C: 100,000 structs", library.by_strides, 100_000, 1),
    ):
        r, v, dt = planets(rng, n)
        problem = np.c_[r, v, np.zeros((n, width - 6))], n, width, dt, steps
        theirs = _ready(library.by_rebound, *problem, *rebound)
        yield Pair(name, _ready(ours, *problem), "REBOUND, from C", theirs, n * steps)
    if LEVEL == "avx512":
        batch = _ready(library.by_batch, *planets(rng, 8), np.ones(8), 8, 1000)
        name = "C: 8 planets as a batch, the drift alone"
        yield Pair(name, batch, "a whole step of WHFast512", peers.whfast512(1000), 8000)
    states = planets(rng, 10_000)
    drift = peers.rebound_propagate(*states).call
    yield Pair(
        "numba: a state at a time", lambda: _rows_in_numba(*states), "REBOUND", drift, 10_000
    )
