"""What a kernel asks of the thread that calls it, and what it leaves behind."""

import ctypes
import itertools
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from inputs import KINDS, NAMES, arguments, as_tuple
from subprocesses import ROOT, python

import kepler_ext as kx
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


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer pads the stack")
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_every_kernel_fits_the_stack_that_the_manual_states(rng, tmp_path, within):
    source, built = Path(__file__).with_name("stack.c"), tmp_path / "stack.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-pthread", source, "-o", built], check=True)
    stack_used = ctypes.CDLL(built).stack_used
    library, used = ctypes.CDLL(Path(LIBRARY_FOLDER, "libkepler_ext.so")), []
    for name, kind in itertools.product(NAMES, KINDS):
        columns = [np.array(x, float, order="C") for x in arguments(rng, name, 300, kind)]
        if name.startswith(("propagate", "observe")):  # steps of every length in each block
            columns[2][::2] = np.resize([1e9, 0.01, -3, 1e-200, 1e300, 0], 150)
        results = as_tuple(getattr(kx.ufuncs, name)(*columns))
        given = (ctypes.c_void_p * 16)(*(x.ctypes.data for x in (*columns, *results)), 300)
        used.append((stack_used(library[f"kx_{name}_batch"], given) / 1024, name))
    manual = (ROOT / "docs/simulation.md").read_text("utf-8")
    within(used, int(re.search(r"(\d+) KiB of stack", manual)[1]))
