"""Programs in C, C++ and Fortran, with no Python in them, linked to the installed library."""

import ctypes
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from inputs import NAMES, arguments, as_tuple, assert_same_bits
from subprocesses import ROOT, python

import kepler_ext as kx
from kepler_ext import _kernels
from kepler_ext._cli import linking

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's tools")

LIBRARY = Path(_kernels.LIBRARY_FOLDER, "libkepler_ext.so")
MANUAL = (ROOT / "docs/simulation.md").read_text("utf-8")
ABOUT = r"""
#include <stdio.h>
#include <libkepler_ext.h>
int main(void) {
    printf("%.5f %s %d\n", kx_hyperbolic_anomaly_from_mean(40.69, 2.7696), kx_simd_level(),
           kx_api_version() == KX_API_VERSION);
}
"""


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


def needs(tool):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    if "ASAN_OPTIONS" in os.environ:
        pytest.skip("the program would need the sanitizer too")


def shell(line):
    return subprocess.check_output(line, shell=True, text=True)


def block(language):
    return re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.M | re.S)[0]


def command(start):
    return re.search(rf"^{start} .*", MANUAL, re.M)[0]


def output(program="./a.out", **environment):
    return subprocess.check_output(program, env=environment, text=True).split()


def assert_half_a_turn(numbers):
    """Two circles, of radius 1 and 4, after a time pi."""
    want = [-1, 0, 4 * np.cos(np.pi / 8), 4 * np.sin(np.pi / 8)]
    assert list(map(float, numbers)) == pytest.approx(want, abs=1e-6)


@pytest.mark.parametrize("compiler", ["cc -std=c99", "c++ -x c++"])
def test_the_drift_in_c(compiler):
    needs(compiler.split()[0])
    Path("drift.c").write_text(block("c"))
    shell(command("cc drift.c").replace("cc", f"{compiler} -pedantic -Wall -Werror", 1))
    assert_half_a_turn(output())


def test_the_readme_in_c():
    needs("cc")
    readme = (ROOT / "README.md").read_text("utf-8")
    main = """#include <stdio.h>
        int main(void) {
            double r[] = {7972, 0, 0}, v[] = {0, 10, 0};
            step(r, v);
            printf("%f %f", r[0], r[1]);
        }"""
    Path("main.c").write_text(re.search(r"```c\n(.*?)```", readme, re.S)[1] + main)
    shell(re.search(r"`(cc .*)`", readme)[1])
    assert np.hypot(*map(float, output())) == pytest.approx(86976.6, abs=0.05)


def test_the_drift_in_fortran():
    needs("gfortran")
    Path("drift.f90").write_text(block("fortran"))
    shell(command("gfortran") + " -std=f2018 -Wall -Werror -O2")
    assert_half_a_turn(output())


@pytest.mark.parametrize(("below", "found"), [("<", False), ("", True)])
def test_a_range_of_versions_in_cmake(below, found):
    needs("cmake")
    Path("find.cmake").write_text(
        f"""set(PACKAGE_FIND_VERSION 0.2)
        set(PACKAGE_FIND_VERSION_MAX {kx.__version__})
        set(PACKAGE_FIND_VERSION_RANGE_MAX {"EXCLUDE" if below else "INCLUDE"})
        include({Path(kx.__file__).parent}/lib/cmake/kepler_ext/kepler_extConfigVersion.cmake)
        message(STATUS ${{PACKAGE_VERSION_COMPATIBLE}})"""
    )
    assert str(found).upper() in shell("cmake -P find.cmake")


def test_cmake():
    needs("cmake")
    Path("drift.c").write_text(block("c"))
    Path("CMakeLists.txt").write_text(block("cmake"))
    shell(command("cmake"))
    assert_half_a_turn(output("build/drift"))


def test_a_copy_runs_where_it_lies():
    needs("pkg-config")
    Path("drift.c").write_text(block("c"))
    shell(f"export HOME=$PWD; {command('mkdir')}; {command('export')}; {command('gcc')}")
    assert os.getcwd() in re.search(r"libkepler_ext.so => (.*)", shell("ldd a.out"))[1]
    assert_half_a_turn(output())


@pytest.mark.parametrize("asked", [*_kernels.AVAILABLE, "", "sse9"])
def test_the_level(asked):
    needs("cc")
    Path("main.c").write_text(ABOUT)
    shell(f"cc main.c -I{kx.get_include()} {LIBRARY} -Wl,-rpath,{LIBRARY.parent}")
    level = asked if asked in _kernels.AVAILABLE else _kernels.AVAILABLE[-1]
    assert output(KEPLER_EXT_SIMD=asked) == ["3.46309", level, "1"]


def test_what_it_exports_and_needs():
    needs("nm")
    exported = {x.split()[-1] for x in shell(f"nm -D --defined-only {LIBRARY}").splitlines()}
    declared = re.findall(r"(kx_\w+)\(", Path(kx.get_include(), "libkepler_ext.h").read_text())
    assert {x for x in exported if not x.startswith("kx_private_")} - {"_init", "_fini"} == {
        *declared
    }
    needed = shell(f"nm -D --undefined-only {LIBRARY}")
    assert not re.search(r"Py|alloc", needed)


@pytest.mark.kernels
@pytest.mark.parametrize("name", NAMES)
def test_fields_of_records_have_the_bits_of_the_ufunc(rng, name):
    columns = list(arguments(rng, name, 300))
    columns[0][7] = np.inf
    want = as_tuple(getattr(kx.ufuncs, name)(*columns))
    fields = [("", float, x.shape[1:]) for x in (*columns, *want)]
    records = np.zeros(301, np.dtype([*fields, ("id", np.int32)], align=True))[:0:-1]
    views = [records[x] for x in records.dtype.names[:-1]]
    for view, x in zip(views, columns, strict=False):
        view[...] = x
    strides = np.array([x.strides[0] for x in views] + [n for x in views for n in x.strides[1:]])
    strided = getattr(ctypes.CDLL(str(LIBRARY)), f"kx_{name}_strided")
    addresses = [ctypes.c_void_p(x.ctypes.data) for x in views]
    for n in (0, -1):
        strided(*[None] * len(views), ctypes.c_ssize_t(n), None)
    strided(*addresses, ctypes.c_ssize_t(300), ctypes.c_void_p(strides.ctypes.data))
    assert_same_bits(tuple(views[len(columns) :]), want)


def test_another_versions_library_is_refused():
    needs("cc")
    Path("other.c").write_text(
        "static const unsigned long other[9] = {1};\n"
        "const void *kx_private_chosen_level(void) { return other; }\n"
        "const void *kx_private_highest_level(void) { return other; }\n"
    )
    shell("cc -shared -fPIC other.c -o libkepler_ext.so -Wl,-soname,libkepler_ext.so")
    assert python("import kepler_ext", LD_LIBRARY_PATH=os.getcwd()).returncode == 0
    loaded = f"import ctypes; ctypes.CDLL('{os.getcwd()}/libkepler_ext.so'); import kepler_ext"
    assert "another version" in python(loaded, check=False).stderr


def test_awkward_folders_are_quoted(monkeypatch, capsys):
    monkeypatch.setattr(linking, "LIBRARY_FOLDER", "/a b,c")
    linking.main(["--libs"])
    assert capsys.readouterr().out == "'-L/a b,c' -Xlinker -rpath -Xlinker '/a b,c' -lkepler_ext\n"
