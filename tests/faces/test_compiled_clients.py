"""Outside modules in Cython, C and C++, compiled against the installed package."""

import importlib
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from inputs import NAMES, arguments, as_tuple, assert_same_bits
from subprocesses import run

import kepler_ext as kx

pytest.importorskip("Cython")
HEADER = Path(kx.get_include(), "kepler_ext.h").read_text()
PXD = Path(kx.__file__).with_name("cython_api.pxd").read_text()


def signatures(pattern, text):
    return {
        name: (result, re.sub(r"\s", "", parameters))
        for result, name, parameters in re.findall(pattern, text.replace("\\", ""))
    }


EXPORTS = signatures(r"cdef (double|void) (\w+)\(([^)]*)\)", PXD)
LAYOUT = {"Py_ssize_tn": "n", "constPy_ssize_t*strides": "<Py_ssize_t*>strides"}


def cython_source():
    """For each export, a function that takes the addresses of its operands."""
    lines = [
        "# cython: language_level=3",
        "from kepler_ext.cython_api cimport " + ", ".join(EXPORTS),
    ]
    for name, (result, parameters) in EXPORTS.items():
        passed = [
            LAYOUT.get(x) or (f"p[{i}]" if "*" in x else f"p[{i}][0]")
            for i, x in enumerate(parameters.split(","))
        ]
        target = f"p[{len(passed)}][0] = " if result == "double" else ""
        lines += [
            f"def call_{name}(addresses, Py_ssize_t n, size_t strides=0):",
            "    cdef double* p[16]",
            "    for i, address in enumerate(addresses): p[i] = <double*><size_t>address",
            f"    with nogil: {target}{name}({', '.join(passed)})",
        ]
    return "\n".join(lines)


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clients")
    shutil.copytree(Path(__file__).with_name("clients"), folder, dirs_exist_ok=True)
    shutil.copy(folder / "c_client.c", folder / "cpp_client.cpp")
    (folder / "cython_client.pyx").write_text(cython_source())
    (folder / "future").mkdir()
    shutil.copy(folder / "c_client.c", folder / "future")
    (folder / "future/kepler_ext.h").write_text(
        re.sub(r"(define KX_API_VERSION) \d+", r"\1 999", HEADER)
    )
    run("setup.py", "build_ext", "--inplace", cwd=folder, CFLAGS="-O0")
    sys.path.append(str(folder))
    yield importlib.import_module
    sys.path.remove(str(folder))


def test_every_ufunc_is_exported_alike_to_both_languages():
    assert set(EXPORTS) == {
        name + suffix for name in NAMES for suffix in ("", "_batch", "_strided")
    }
    assert signatures(r"X\((double|void), (\w+),\s+\(([^)]*)\)", HEADER) == EXPORTS


@pytest.mark.parametrize("name", NAMES)
def test_cython_gets_the_same_bits(rng, load, name):
    client = load("cython_client")
    columns = [np.ascontiguousarray(x) for x in arguments(rng, name, 500)]
    columns[0][5] = np.inf
    want = as_tuple(getattr(kx.ufuncs, name)(*columns))
    batch, single = (tuple(np.zeros_like(x) for x in want) for _ in range(2))
    getattr(client, f"call_{name}_batch")([x.ctypes.data for x in (*columns, *batch)], 500)
    for i in range(500):
        getattr(client, f"call_{name}")([x[i:].ctypes.data for x in (*columns, *single)], 1)
    turned = [np.asfortranarray(x) for x in (*columns, *map(np.zeros_like, want))]
    strides = np.array([x.strides[0] for x in turned] + [n for x in turned for n in x.strides[1:]])
    call = getattr(client, f"call_{name}_strided")
    call([x.ctypes.data for x in turned], 500, strides.ctypes.data)
    assert_same_bits(tuple(turned[len(columns) :]), want)
    assert_same_bits(batch, want)
    assert_same_bits(single, want)


@pytest.mark.parametrize("module", ["c_client", "cpp_client"])
def test_c_gets_the_same_bits(load, module):
    r = kx.propagate([2, 0, 0], [0, 2, 0], 3, 1).r
    assert load(module).solve(3, 2) == (
        kx.hyperbolic.anomaly_from_mean(3, 2),
        *kx.position(3, 1, 2, 1),
        r[1],
    )
    assert np.isnan(load(module).solve(3, -1)[:3]).all()


def test_a_newer_header_is_refused(load):
    with pytest.raises(ImportError, match="compiled for version 999"):
        load("future_client")
