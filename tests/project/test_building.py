"""A rebuild redoes what a change touches."""

import importlib
import os
import platform
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from subprocesses import ROOT

pytest.importorskip("setuptools")


@pytest.fixture
def load(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.syspath_prepend(ROOT)
    return lambda name: importlib.import_module(f"building.{name}")


def test_a_module_depends_on_all_that_cython_finds(load, monkeypatch, tmp_path):
    tree = pytest.importorskip("Cython.Build.Dependencies").DependencyTree
    context = pytest.importorskip("Cython.Compiler.Main").Context
    monkeypatch.setattr(load("glue"), "FOLDER", tmp_path)
    load("glue").write()
    found_by_cython, seen = tree(context([".", str(tmp_path)], {})), set()
    for module in Path("kepler_ext").rglob("*.pyx"):
        theirs = {Path(x).resolve() for x in found_by_cython.all_dependencies(str(module))}
        own = {x for x in theirs if {ROOT / "kepler_ext", tmp_path} & set(x.parents)}
        assert own <= {x.resolve() for x in load("translation").sources_of(module)}
        seen |= {x.name for x in own}
    assert seen >= {"blocks.pxd", "placement.pxi", "propagation.pxd"}


def test_headers_are_followed(load):
    found = load("command").headers_of(Path("kepler_ext/_kernels/library/level.c"))
    assert {x.name for x in found} >= {"level.h", "kernel.h", "libkepler_ext.h", "names.h"}


@pytest.mark.parametrize("level", ["avx2", "avx512"])
def test_clang_cl_vectorises_and_does_not_fuse(load, tmp_path, level):
    if not shutil.which("clang"):
        pytest.skip("needs Clang")
    own, source = load("flags").CLANG_CL, tmp_path / "x.c"
    source.write_text("void f(double *x, long long n) { while (n--) x[n] = x[n] * x[n] + 1; }")
    command = ["clang", "--driver-mode=cl", "--target=x86_64-windows-msvc", "/c", "/FA", "x.c"]
    subprocess.run(
        [*command, *own.common, *own.kernel, *own.levels[level]], cwd=tmp_path, check=True
    )
    code = (tmp_path / "x.asm").read_text()
    assert "vfmadd" not in code
    assert ("ymm" if level == "avx2" else "zmm") in code


def test_a_stamp_goes_by_contents_and_settings(load, tmp_path):
    source, product = tmp_path / "a.pxd", tmp_path / "a.o"

    def stamp(settings="-O3"):
        return load("stamps").Stamp(product, [source], settings)

    source.write_text("1")
    product.touch()
    stamp().finish()
    assert stamp().is_fresh()
    assert not stamp("-O2").is_fresh()
    source.write_text("2")
    os.utime(source, (0, 0))
    assert not stamp().is_fresh()
    stamp().finish()
    stamp().begin()
    assert not stamp().is_fresh()


@pytest.mark.parametrize(
    "flag",
    ["-Ofast", "-ffast-math", "-funsafe-math-optimizations", "-ffinite-math-only", "-mfpmath=387"],
)
def test_fast_math_is_dropped_or_stops_the_build(load, flag):
    harmless = ["cc", "-O2", "-fno-math-errno", "-mfpmath=sse"]
    assert load("flags").safe([*harmless, flag]) == harmless
    if not shutil.which("gcc") or platform.machine() != "x86_64":
        pytest.skip("needs GCC on x86-64")
    command = ["gcc", "-E", f"-I{sysconfig.get_path('include')}", str(load("command").PRELUDE)]
    assert "needs IEEE" in subprocess.run([*command, flag], capture_output=True, text=True).stderr


def compiler_or_skip(name):
    if not shutil.which(name) or platform.machine() != "x86_64":
        pytest.skip(f"needs {name} on x86-64")


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize(
    ("loosening", "cause"),
    [
        ("-fassociative-math -fno-signed-zeros", "reorders sums"),
        ("-freciprocal-math", "divides by reciprocals"),
        ("-fno-signed-zeros", "ignores the sign of zero"),
        ("-ffinite-math-only", "assumes there is no NaN"),
        ("-ffp-contract=fast", "fuses products"),
    ],
)
def test_what_a_wrapper_adds_is_undone_or_named(load, compiler, loosening, cause):
    compiler_or_skip(compiler)
    dialect, require_ieee = (
        getattr(load("flags"), compiler.upper()),
        load("arithmetic").require_ieee,
    )
    ours = dialect.common + dialect.kernel + dialect.levels["avx2"]
    require_ieee([compiler, *loosening.split()], ours)
    with pytest.raises(SystemExit, match=cause):
        require_ieee([compiler], ours + loosening.split())


def test_a_strict_model_is_kept(load):
    given = ["-ffp-model=precise", "-fp-model=fast=2", "-ffp-model=fast", "-fp-model=strict"]
    assert load("flags").safe(given) == [given[0], given[3]]


@pytest.mark.parametrize("loose", [None, "arm64", "x86_64"])
def test_each_half_of_a_universal_build_is_probed(load, monkeypatch, loose):
    compiler_or_skip("clang")
    monkeypatch.setenv("ARCHFLAGS", both := "-arch arm64 -arch x86_64")
    flags, require_ieee = load("flags"), load("arithmetic").require_ieee
    compiler = ["clang", "-target", "arm64-apple-macos11", *both.split()]
    ours = flags.CLANG.common + flags.CLANG.kernel + flags.of_level(flags.CLANG, "avx2")
    if loose is None:
        return require_ieee(compiler, ours)
    with pytest.raises(SystemExit, match="fuses products"):
        require_ieee(compiler, [*ours, f"-Xarch_{loose}", "-ffp-contract=fast"])
