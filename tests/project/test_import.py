"""What `import kepler_ext` loads and chooses."""

import pickle
import shutil
from pathlib import Path

import pytest
from subprocesses import python

import kepler_ext as kx
from kepler_ext import _kernels
from kepler_ext._call.operation import operation_of
from kepler_ext._declarations import references
from kepler_ext._declarations.orbits import queries


def test_nothing_optional_is_loaded():
    code = """
        import sys, numpy
        before = set(sys.modules)
        import kepler_ext as kx
        kx.position([1, 2], 1, 1, 1), kx.Orbit(1, 2, 1).h
        new = {name.partition(".")[0] for name in set(sys.modules) - before}
        print(*new - sys.stdlib_module_names)
    """
    loaded = {name for name in python(code).stdout.split() if "cython" not in name}
    assert loaded - {"numpy"} == {"kepler_ext"}


@pytest.mark.parametrize(
    "first", [kx.Orbit(1, 2, 3), operation_of(queries.PERIOD), operation_of(references.LAMBERT)]
)
def test_a_pickle_loads_what_was_deferred(first):
    stored = pickle.dumps(first)
    code = f"""
        import pickle, sys, kepler_ext
        print(any(x.endswith(("_orbit", "_scipy", ".reference")) for x in sys.modules))
        print(type(pickle.loads({stored!r})).__name__)
    """
    assert python(code).stdout.split() == ["False", type(first).__name__]


@pytest.mark.parametrize("level", _kernels.AVAILABLE)
def test_choosing_a_level(level):
    code = """
        import kepler_ext as kx
        kx.show_config()
        radius = kx.position(21600, 7972, 1, 398600).radius
        print(round(radius, 2))
    """
    lines = python(code, KEPLER_EXT_SIMD=level).stdout.splitlines()
    assert f"SIMD level: {level}" in lines
    assert lines[-1] == "86976.62"


@pytest.mark.parametrize("level", sorted({"avx2", "avx512", "sse9"} - set(_kernels.AVAILABLE)))
def test_an_unsupported_level(level):
    done = python("import kepler_ext", check=False, KEPLER_EXT_SIMD=level)
    assert f"ImportError: KEPLER_EXT_SIMD={level} is not supported" in done.stderr


def test_unbuilt_source_says_so(tmp_path):
    compiled = shutil.ignore_patterns("*.so", "*.pyd")
    shutil.copytree(Path(kx.__file__).parent, tmp_path / "kepler_ext", ignore=compiled)
    assert (
        "the source hides an installed"
        in python("import kepler_ext", cwd=tmp_path, check=False).stderr
    )


@pytest.mark.parametrize("made", ["from_state(1, 2, 3)", "from_flyby(1, 2)[0]", "concatenate([])"])
def test_an_editor_completes_every_name_of_an_orbit(made):
    script = pytest.importorskip("jedi").Script(f"import kepler_ext as kx\nkx.Orbit.{made}.")
    assert {x.name for x in script.complete()} >= {x for x in dir(kx.Orbit) if x[0] != "_"}


def test_dir_lists_what_is_deferred():
    assert {"Orbit", "reference"} <= {
        *python("import kepler_ext as k; print(*dir(k))").stdout.split()
    }


@pytest.mark.parametrize(("part", "needed"), [("plot", "matplotlib"), ("jax", "JAX")])
def test_a_missing_package_is_named(part, needed):
    code = f"import sys; sys.modules[{needed.lower()!r}] = None; import kepler_ext.{part}"
    assert f"needs {needed}: " in python(code, check=False).stderr
