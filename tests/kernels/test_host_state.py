"""What a kernel asks of the thread that calls it, and what it leaves behind."""

import os
import platform
import sys

import pytest
from subprocesses import ROOT, python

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


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer pads the stack")
def test_every_kernel_fits_the_documented_stack():
    code = """
        import sys, threading, numpy as np, kepler_ext as kx
        sys.path.append(%r)
        from inputs import KINDS, NAMES, arguments, public
        rng = np.random.default_rng(0)
        calls = [(public(x), arguments(rng, x, 300, kind)) for x in NAMES for kind in KINDS]
        steps = np.tile([1e9, 0.01, -3, 1e-200, 1e300], 50)
        r, v = [1, 0, 0], np.tile([[0, 2, 0], [0, 1, 0]], (9, 1))[:, None]
        calls += [(f, (r, v, steps, 1)) for f in (kx.propagate, kx.propagate_with_stm)]
        calls += [(kx.Orbit.from_state, (r, v * np.array([[1], [1e40]]), 1))]
        calls += [(kx.state_from_elements, (steps, 1, v[..., 1] - 0.5, 1, 2, 3, 1))]
        def deepest():
            for function, columns in calls:
                function(*columns, errors="nan")
            print("done")
        threading.stack_size((96 + 16) * 1024)  # the thread and Python take some too
        threading.Thread(target=deepest).start()
    """
    assert python(code % str(ROOT / "tests")).stdout == "done\n"
