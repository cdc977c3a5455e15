"""What a kernel asks of the thread that calls it, and what it leaves behind."""

import ctypes
import itertools
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from inputs import KINDS, NAMES, arguments, as_tuple
from subprocesses import ROOT, python

import kepler_ext as kx
from kepler_ext._declarations import BY_NAME
from kepler_ext._kernels import LIBRARY_FOLDER

pytestmark = pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"),
    reason="uses the constants of x86-64 Linux",
)


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only glibc has feenableexcept")
def test_rounding_mode_and_traps_are_neither_felt_nor_changed():
    code = """
        import ctypes, numpy as np, kepler_ext as kx
        libm, upward, invalid_zero_overflow = ctypes.CDLL("libm.so.6"), 0x800, 0x0D
        t, e = np.geomspace(1e-300, 1e300, 99), np.tile([0.5, 1, 2], 33)
        want = kx.position(t, 1, e, 1).radius.tobytes()
        libm.fesetround(upward), libm.feclearexcept(0x3D)
        libm.feenableexcept(invalid_zero_overflow)
        got = kx.position(t, 1, e, 1).radius.tobytes()
        one, tiny = 1.0, 1e-30
        print(got == want, libm.fetestexcept(invalid_zero_overflow), one + tiny > 1)
    """
    assert python(code).stdout == "True 0 True\n"


KIB_OF_STACK = 96  # which leaves a host a quarter of musl's 128
NOT_SANITIZED = pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="that pads the stack")


def deep_rows(rng, name, kind, n=300):
    """With steps of every length in each block, so that each path is taken under the others."""
    columns = [np.array(x, float, order="C") for x in arguments(rng, name, n, kind)]
    if name.startswith(("propagate", "observe")):
        columns[2][::2] = np.resize([1e9, 0.01, -3, 1e-200, 1e300, 0], n // 2)
    return columns


def forms(name, operands):
    """The C functions, and their arguments: contiguous, a few rows, and one orbit at many times."""
    addresses, slots = [x.ctypes.data for x in operands], BY_NAME[name].arguments
    within_rows = [stride for x in operands for stride in x.strides[1:]]
    shared = [k < len(slots) and slots[k].name not in ("t", "dt") for k in range(len(operands))]
    for rows in (len(operands[0]), 16):
        yield "batch", (*addresses, rows)
        for still in ([False] * len(operands), shared):
            between = [0 if same else x.strides[0] for x, same in zip(operands, still, strict=True)]
            strides = np.array(between + within_rows, np.intp)
            yield "strided", (*addresses, rows, strides.ctypes.data)
    yield "batch", (*addresses, 1)  # as the form for one row does


@NOT_SANITIZED
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.kernels
def test_every_form_of_every_kernel_fits_the_stack(rng, tmp_path, within):
    source, built = Path(__file__).with_name("stack.c"), tmp_path / "stack.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-pthread", source, "-o", built], check=True)
    stack_used = ctypes.CDLL(built).stack_used
    library, used = ctypes.CDLL(Path(LIBRARY_FOLDER, "libkepler_ext.so")), []
    for name, kind in itertools.product(NAMES, KINDS):
        columns = deep_rows(rng, name, kind)
        operands = *columns, *as_tuple(getattr(kx.ufuncs, name)(*columns))
        for form, given in forms(name, operands):
            size = stack_used(library[f"kx_{name}_{form}"], (ctypes.c_void_p * 17)(*given))
            used.append((size / 1024, f"{name}_{form}"))
    within(used, KIB_OF_STACK)
    assert f"{KIB_OF_STACK} KiB of stack" in (ROOT / "docs/simulation.md").read_text("utf-8")


FACES = {
    "numpy": """
        calls = [(f(name), rows[name]) for name in NAMES for f in (ufunc, quiet)]
        calls += [(quiet(name), [x[:, None] if k != 2 else x for k, x in enumerate(rows[name])])
                  for name in NAMES if name.startswith(("propagate", "observe"))]
        r, v, dt, _ = rows["propagate"]
        for orbit in (kx.Orbit(1, 1.001, 1), kx.Orbit.from_state(r[0], v[0], 1)):
            many = kx.Orbit.from_state(r, v, 1)
            calls += [(functools.partial(f, errors="nan"), x) for f, *x in (
                (orbit.state_at, dt), (orbit.seen_from, many, dt, 1e3), (orbit.moid, many),
                (orbit.closest_approach, many, 0, 9), (orbit.time_to_distance, many, 1, 0, 9),
            )]
    """,
    "numba": """
        import numba
        calls = [
            (numba.njit(lambda r, v, t, mu: kx.propagate_with_stm(r, v, t, mu)), rows["propagate"]),
            (numba.njit(lambda r, v, t, mu, at, c: kx.observe_with_jacobian(r, v, t, mu, at, c)),
             rows["observe"]),
        ]
    """,
    "jax": """
        import jax, kepler_ext.jax as kj
        jax.config.update("jax_enable_x64", True)
        jax.config.update("jax_cpu_enable_async_dispatch", False)  # or XLA's threads would run it
        def slopes(*x):
            return jax.jvp(kj.observe, x, x)
        calls = [(jax.jit(slopes), rows["observe"])]
    """,
}


@NOT_SANITIZED
@pytest.mark.parametrize("face", FACES)
def test_every_face_runs_on_the_stack_of_a_musl_thread(face):
    """Each call is made once beforehand, since a compiler needs a stack of its own."""
    pytest.importorskip(face)
    before = """
        import functools, threading, numpy as np, kepler_ext as kx
        from inputs import NAMES, public
        from test_host_state import deep_rows
        rows = {x: deep_rows(np.random.default_rng(0), x, "typical") for x in NAMES}
        ufunc = functools.partial(getattr, kx.ufuncs)
        def quiet(name):
            return functools.partial(public(name), errors="nan")
    """
    after = """
        def run():
            print(len([repr(f(*x)) for f, x in calls]) > 0)  # which waits for JAX
        run()
        threading.stack_size(128 * 1024)
        threading.Thread(target=run).start()
    """
    here = Path(__file__).parent
    done = python(before + FACES[face] + after, PYTHONPATH=f"{here}{os.pathsep}{here.parent}")
    assert done.stdout == "True\nTrue\n"
