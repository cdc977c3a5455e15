"""Every example in the docstrings, the manual and the README."""

import doctest
import importlib
import inspect
import re

import numpy as np
import pytest
from inputs import NAMES, public
from subprocesses import ROOT, run

import kepler_ext as kx
from kepler_ext._cli import main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EVERY_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def run_examples(text, name, given=(kx, np)):
    for module in re.findall(r">>> (?:import|from) (\w+)", text):
        pytest.importorskip(module)
    test = doctest.DocTestParser().get_doctest(
        text, dict(zip(["kx", "np"], given, strict=False)), name, name, 0
    )
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert not result.failed
    return result.attempted


def documented():
    spaces = [kx, kx.parabolic, kx.hyperbolic, kx.elliptic, kx.reference]
    found = {f"{x.__name__}.{name}": getattr(x, name) for x in spaces for name in x.__all__}
    found |= {f"Orbit.{name}": getattr(kx.Orbit, name) for name in dir(kx.Orbit) if name[0] != "_"}
    return {name: x for name, x in found.items() if inspect.isroutine(x) or x is kx.Orbit} | {
        "kx": kx
    }


@pytest.mark.parametrize("name", documented())
def test_docstring(name):
    assert run_examples(documented()[name].__doc__, name)


@pytest.mark.parametrize("name", ["orbit", "orbits", "porkchop"])
def test_plot_docstring(name):
    pytest.importorskip("matplotlib")
    assert run_examples(getattr(importlib.import_module("kepler_ext.plot"), name).__doc__, name)


def test_jax_docstring():
    assert run_examples(pytest.importorskip("kepler_ext.jax").__doc__, "jax")


@pytest.mark.parametrize("name", NAMES)
def test_docstring_has_its_sections(name):
    sections = re.findall(r"(\w+)\n *-{4,}", public(name).__doc__)
    assert sections == ["Parameters", "Returns", "Notes", "Examples"]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda page: page.name
)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(x for x in blocks(page, "pycon") if "import torch" not in x)
    assert run_examples(text, page.name, given=())  # each page must work when pasted alone


def test_the_pytorch_example():
    assert run_examples(blocks(ROOT / "docs/fitting.md", "pycon")[-1], "PyTorch", given=())


@pytest.mark.parametrize("block", [block for page in PAGES for block in blocks(page, "console")])
def test_command_examples(block, capsys):
    command, _, output = block.partition("\n")
    main(command.removeprefix("$ kepler-ext").split())
    assert "".join(capsys.readouterr()) == output


def test_compiled_examples(tmp_path):
    pytest.importorskip("Cython")
    page = ROOT / "docs/simulation.md"
    (tmp_path / "stepper.pyx").write_text(*blocks(page, "cython"))
    (tmp_path / "escape.c").write_text(blocks(page, "c")[-1])
    (tmp_path / "setup.py").write_text(
        "import os, setuptools, kepler_ext as kx\n"
        "from Cython.Build import cythonize\n"
        "setuptools.setup(ext_modules=[\n"
        "    *cythonize('stepper.pyx', include_path=[os.path.dirname(*kx.__path__)]),\n"
        "    setuptools.Extension('escape', ['escape.c'], include_dirs=[kx.get_include()])])\n"
    )
    run("setup.py", "build_ext", "--inplace", cwd=tmp_path, CFLAGS="-O0")
    code = (
        "import numpy as np, escape, stepper; r, v = np.eye(3)[:2, None];"
        "stepper.drift(r, v, np.array([np.pi]), np.ones(1));"
        "print(f'{escape.radius(21600):.1f} {stepper.anomaly(40.69, 2.7696):.5f} {r[0, 0]:.9f}')"
    )
    assert run("-c", code, cwd=tmp_path).stdout == "86976.6 3.46309 -1.000000000\n"


@pytest.mark.parametrize(
    ("script", "needs", "output"),
    [
        ("comets_past_jupiter.py", "rebound", "0 before"),
        ("dask_reduction.py", "distributed", "1.405000"),
    ],
)
def test_example_script(script, needs, output):
    pytest.importorskip(needs)
    assert output in run(ROOT / "docs/examples" / script).stdout


@EVERY_PAGE
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", x).replace(" ", "-") for x in headings]
