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
    Path("main.c").write_text(re.search(r"```c\n(.*?)```", readme, re.S)[1])
    shell(re.search(r"`(cc .*)`", readme)[1])
    assert output() == ["-71032.6", "50192.6"]  # from Barker's equation in mpmath


def test_the_drift_in_fortran():
    needs("gfortran")
    Path("drift.f90").write_text(block("fortran"))
    shell(command("gfortran") + " -std=f2008 -Wall -Werror -O2")
    assert_half_a_turn(output())


def fortran(declarations, statements, standard="f2008"):
    needs("gfortran")
    Path("drift.f90").write_text(f"use kepler_ext\n{declarations}\n{statements}\nend\n")
    shell(f"{command('gfortran')} -std={standard} -fcheck=all")
    return subprocess.run("./a.out", capture_output=True, text=True, check=False)


def test_the_drift_of_fortran_sections():
    done = fortran(
        "real(c_double) :: s(7, 600) = 0",
        """s(1, :) = [(i, i = 1, 600)]; s(5, :) = 0.5d0; s(7, :) = s(1, :)
        call kx_drift(s(1:3, 600:1:-2), s(4:6, 600:1:-2), s(7, 600:1:-2), 2 * s(7, 600:1:-2))
        call kx_drift(s(1:3, 1:0), s(4:6, 1:0), 1d0, 1d0)
        print '(es25.17)', s(1:3, :)
        call kx_drift(s(1:3, :), s(4:5, :), 1d0, 1d0)""",
    )
    x = np.arange(1.0, 601)
    want = kx.propagate(np.outer(x, [1, 0, 0]), [0, 0.5, 0], x * (x % 2 == 0), 2 * x).r
    assert list(map(float, done.stdout.split())) == want.ravel().tolist()
    assert "must both have the shape (3, n)" in done.stderr


@pytest.mark.parametrize("optimised", ["", " -O3"])
def test_the_drift_is_pure_and_still_refuses(optimised):
    done = fortran(
        "real(c_double) :: r(3, 2, 2) = 1, v(3, 2, 2) = 0",
        """do concurrent (k = 1:2); call kx_drift(r(:, :, k), v(:, :, k), 0.5d0, 1d0); end do
        print '(es25.17)', r(1, 2, 2)
        call kx_drift(r(:, :, 1), v(:, :, 1), [1d0], [1d0])""",
        "f2008" + optimised,
    )
    assert float(done.stdout) == kx.propagate([1, 1, 1], [0, 0, 0], 0.5, 1).r[0]
    assert (done.returncode, "a value for each body" in done.stderr) == (1, True)


@pytest.mark.parametrize("also", ["", "use iso_c_binding"])
def test_fortran_still_gets_its_kinds_from_the_module(also):
    done = fortran(
        f"{also}\nreal(c_double) :: D(1)",
        "call kx_parabolic_anomaly_from_mean_batch([2d0 / 3], D, 1_c_ptrdiff_t); print *, D",
        "f2018",
    )
    assert float(done.stdout) == pytest.approx(1)


def test_a_bad_row_is_seen_under_fast_math():
    needs("cc")
    Path("drift.c").write_text(
        """#include <libkepler_ext.h>
        int main(void) {
            double bad = kx_elliptic_radius(1, 1, 2), infinite = kx_hyperbolic_radius(1e4, 1, 2);
            return kx_failed(bad) + 2 * kx_failed(infinite);
        }"""
    )
    shell(command("cc drift.c") + " -Ofast")
    assert subprocess.run("./a.out", check=False).returncode == 1


@pytest.mark.parametrize("kind", ["-static", "-static-pie"])
@pytest.mark.parametrize("finder", ["kepler-ext-config", "pkg-config"])
def test_a_static_program(kind, finder):
    needs("gcc")
    needs(finder)
    Path("empty.c").write_text("int main(void) { return 0; }")
    if subprocess.run(["gcc", kind, "empty.c", "-lm"], capture_output=True, check=False).returncode:
        pytest.skip(f"this system's C library cannot link with {kind}")
    Path("drift.c").write_text(block("c"))
    line = command("gcc -static").replace("-static", kind, 1)
    if finder == "pkg-config":
        line = f"gcc {kind} drift.c $(pkg-config --cflags --libs kepler_ext-static)"
    shell(f"export PKG_CONFIG_PATH=$(kepler-ext-config --pkgconfigdir); {line}")
    assert_half_a_turn(output())


def test_the_archive_can_be_unpacked_and_keeps_to_its_prefix():
    needs("ar")
    Path("drift.c").write_text(block("c"))
    shell(f"ar x {LIBRARY.with_suffix('.a')} && cc drift.c -I{kx.get_include()} *.o -lm")
    assert_half_a_turn(output())
    listed = shell(f"nm -g --defined-only {LIBRARY.with_suffix('.a')}")
    assert {name[:3] for name in re.findall(r"^\w+ \w (.*)", listed, re.M)} == {"kx_"}


def test_a_static_program_installed_by_cmake():
    needs("cmake")
    Path("drift.c").write_text(block("c"))
    static = block("cmake").replace("::kepler_ext", "::static")
    Path("CMakeLists.txt").write_text(static + "install(TARGETS drift DESTINATION .)")
    shell(command("cmake") + " && cmake --install build --prefix $PWD")
    assert_half_a_turn(output("./drift"))


def test_an_extension_outlives_the_copy_that_it_was_built_with():
    """As when pip builds it in a temporary environment."""
    needs("cc")
    shutil.copy(LIBRARY.with_suffix(".a"), ".")
    Path("x.c").write_text(
        "#include <libkepler_ext.h>\n"
        "double root(double M) { return kx_parabolic_anomaly_from_mean(M); }"
    )
    shell("cc -shared -fPIC x.c $(kepler-ext-config --cflags --static) libkepler_ext.a -lm -o x.so")
    os.remove("libkepler_ext.a")
    root = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(("root", ctypes.CDLL("./x.so")))
    assert root(2 / 3) == pytest.approx(1)
    assert "kx_" not in shell("nm -D x.so")


def test_the_outer_planets():
    needs("cc")
    source = ROOT / "docs/examples/outer_planets.c"
    shell(f"cc -O2 -std=c99 -Wall -Werror {source} $(kepler-ext-config --cflags --libs) -lm")
    coarse, fine = (
        np.abs(np.array(output(["./a.out", "1000", days]), float)[1::2]).max()
        for days in ("40", "4")
    )
    assert coarse < 1e-6
    assert coarse / fine == pytest.approx(100, rel=0.1)  # as for a method of second order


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
    shell(f"export HOME=$PWD; {command('mkdir')}; {command('export')}; {command('gcc drift.c')}")
    assert os.getcwd() in re.search(r"libkepler_ext.so => (.*)", shell("ldd a.out"))[1]
    assert_half_a_turn(output())


@pytest.mark.parametrize("asked", [*_kernels.AVAILABLE, "", "sse9"])
def test_the_level(asked):
    needs("cc")
    Path("main.c").write_text(ABOUT)
    shell(f"cc main.c -I{kx.get_include()} {LIBRARY} -Wl,-rpath,{LIBRARY.parent}")
    level = asked if asked in _kernels.AVAILABLE else _kernels.AVAILABLE[-1]
    assert output(KEPLER_EXT_SIMD=asked) == ["3.46309", level, "1"]


def test_fortran_has_every_function_of_the_header():
    header, module = (
        Path(kx.get_include(), x).read_text() for x in ("libkepler_ext.h", "kepler_ext.f90")
    )
    declared = re.findall(r"(?:function|subroutine) (kx_\w+)", module)
    assert {*declared} == {*re.findall(r"(kx_\w+)\(", header)}


def test_what_it_exports_and_needs():
    needs("nm")
    exported = {x.split()[-1] for x in shell(f"nm -D --defined-only {LIBRARY}").splitlines()}
    declared = re.findall(r"(kx_\w+)\(", Path(kx.get_include(), "libkepler_ext.h").read_text())
    assert {x for x in exported if not x.startswith("kx_private_")} - {"_init", "_fini"} == {
        *declared
    }
    needed = shell(f"nm -D --undefined-only {LIBRARY}")
    assert not re.search(r"Py|alloc|\b(sin|cos|sincos|atan2|exp|log|pow|cbrt)\b", needed)


@pytest.mark.kernels
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("rows", [2, 9, 300])
def test_fields_of_records_have_the_bits_of_the_ufunc(rng, name, rows):
    columns = list(arguments(rng, name, rows))
    columns[0][rows // 2] = np.inf
    want = as_tuple(getattr(kx.ufuncs, name)(*columns))
    fields = [("", float, x.shape[1:]) for x in (*columns, *want)]
    records = np.zeros(rows + 1, np.dtype([*fields, ("id", np.int32)], align=True))[:0:-1]
    views = [records[x] for x in records.dtype.names[:-1]]
    for view, x in zip(views, columns, strict=False):
        view[...] = x
    strides = np.array([x.strides[0] for x in views] + [n for x in views for n in x.strides[1:]])
    strided = getattr(ctypes.CDLL(str(LIBRARY)), f"kx_{name}_strided")
    addresses = [ctypes.c_void_p(x.ctypes.data) for x in views]
    for n in (0, -1):
        strided(*[None] * len(views), ctypes.c_ssize_t(n), None)
    strided(*addresses, ctypes.c_ssize_t(rows), ctypes.c_void_p(strides.ctypes.data))
    assert_same_bits(tuple(views[len(columns) :]), want)


@pytest.mark.kernels
@pytest.mark.parametrize("name", NAMES)
def test_short_batches_have_the_bits_of_a_long_one(rng, name):
    columns = [np.ascontiguousarray(x, float) for x in arguments(rng, name, 120)]
    want = as_tuple(getattr(kx.ufuncs, name)(*columns))
    for n in (*range(1, 26), *range(31, 98, 3), 72, 96):
        got = [np.zeros_like(x) for x in want]
        addresses = (ctypes.c_void_p(x.ctypes.data) for x in (*columns, *got))
        getattr(ctypes.CDLL(str(LIBRARY)), f"kx_{name}_batch")(*addresses, ctypes.c_ssize_t(n))
        assert_same_bits(tuple(x[:n] for x in got), tuple(x[:n] for x in want))
        assert not any(x[n:].any() for x in got)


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
    monkeypatch.setattr(linking, "get_include", lambda: "/a b")
    linking.main(["--fortran"])
    assert capsys.readouterr().out == "'/a b/kepler_ext.f90'\n"
