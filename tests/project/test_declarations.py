"""Mistakes in the glue stop the build or the import, with a message that names them."""

import shutil

import pytest
from subprocesses import ROOT, python

import kepler_ext as kx
from kepler_ext._call.operation import Operation
from kepler_ext._call.public import public
from kepler_ext._declarations import conic

CHECKS = "from building import translation; translation.prepare(); print('passed')"


@pytest.fixture
def plant(tmp_path):
    """Changes a file in a copy of the sources, and returns what the build then says."""
    for folder in ("kepler_ext", "building"):
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.so", "*.pyc")
        )

    def said(file, old, new):
        path = tmp_path / "kepler_ext" / file
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), "utf-8")
        done = python(CHECKS, cwd=tmp_path, check=False)
        return done.stdout + done.stderr

    return said


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "_kernels/conics/mean.pyx",
            "\n\ncdef ",
            "\ncdef double TWO = 2.0\n\ncdef ",
            "`cdef double TWO = 2.0` would never be run",
        ),
        (
            "_kernels/conics/mean.pyx",
            "\n\ncdef ",
            "\ncdef:\n    double TWO = 2.0\n\ncdef ",
            "`cdef:` would never",
        ),
        ("_kernels/conics/timing.pxd", "include", "cdef void f()\ninclude", "would never be run"),
        (
            "_kernels/conics/timing.pxd",
            "include",
            "# include",
            'needs the line `include "kepler_ext/_kernels/conics/timing.pxi"`',
        ),
        (
            "_declarations/conic.py",
            "[TRUE, PERIAPSIS, ECCENTRICITY]",
            "[TRUE, ECCENTRICITY, PERIAPSIS]",
            "radius_from_true is declared with (nu, e, q, r), but",
        ),
        (
            "_declarations/conic.py",
            "[TRUE, PERIAPSIS, ECCENTRICITY]",
            "[TRUE, PERIAPSIS, ECCENTRICITY, T]",
            "declared with t, which",
        ),
        (
            "_kernels/conics/arrival.pyx",
            "time_from_true(In nu, In q, In e",
            "time_from_true(In nu, In e, In q",
            "time_from_true is declared with (nu, q, e, mu, t), but",
        ),
        ("_functions/conic.py", '"""Return', '"""Give', "run `python -m building.faces`"),
        ("_declarations/conic.py", "Place and", "A place and", "passed"),
    ],
)
def test_the_build(plant, file, old, new, message):
    assert message in plant(file, old, new)


def test_a_body_that_would_never_run():
    def time_from_true(nu, q, e, mu, *, out=None, errors="raise", workers=1):
        """A time."""
        raise ValueError

    with pytest.raises(ImportError, match="time_from_true has a body, which would never run"):
        public(conic.TIME_FROM_TRUE)(time_from_true)


def test_a_signature_in_another_order():
    def time_from_true(nu, e, q, mu, *, out=None, errors="raise", workers=1):
        """A time."""

    with pytest.raises(ImportError, match=r"takes \(nu, e, q, .* declaration has \(nu, q, e, "):
        public(conic.TIME_FROM_TRUE)(time_from_true)


def test_another_default_or_another_function():
    def time_from_true(nu, q, e, mu, *, out=None, errors="nan", workers=1):
        """A time."""

    with pytest.raises(ImportError, match="may have defaults only after its"):
        public(conic.TIME_FROM_TRUE)(time_from_true)
    with pytest.raises(ImportError, match="is given the declaration of position"):
        public(conic.POSITION)(time_from_true)


def test_a_declaration_that_changed_after_the_build(monkeypatch):
    declared = conic.TIME_FROM_TRUE
    monkeypatch.setattr(declared, "arguments", declared.arguments[::-1])
    with pytest.raises(ImportError, match="time_from_true has changed: build again"):
        Operation(declared)


def test_keywords_that_were_not_typed_in_a_program():
    keywords = {"".join(["m", "u"]): 1, "".join(["err", "ors"]): "nan"}
    assert kx.position(0, 2, 1, **keywords) == kx.position.__call__(0, 2, 1, **keywords) == (2, 0)
