"""Pins the public surface. A line of public_api.txt may only be added, or gain a keyword."""

import difflib
import importlib
import inspect
import pickle
import pkgutil
import re
import typing
from pathlib import Path

import numpy as np
import pytest
from inputs import CONICS
from subprocesses import ROOT

import kepler_ext as kx
from kepler_ext._cli import main

PACKAGE = Path(kx.__file__).parent


def describe(name, x):
    if isinstance(x, np.ufunc):
        yield f"{name} {x.signature or (x.nin, x.nout)}"
    elif hasattr(x, "_fields"):
        yield f"{name}({', '.join(x._fields)})"
    elif isinstance(x, type) and issubclass(x, Exception):
        yield f"{name} is a {x.__base__.__name__}"
    elif callable(x):
        parameters = inspect.signature(x).parameters.values()
        bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
        yield f"{name}{bare}"
    else:
        yield name
    if x is kx.Orbit:
        for member in dir(x):
            if not member.startswith("_"):
                yield from describe(f"{name}.{member}", getattr(x, member, None))


def surface():
    modules = [
        f"kepler_ext.{x.name}" for x in pkgutil.iter_modules(kx.__path__) if x.name[0] != "_"
    ]
    modules += [f"kepler_ext.jax.{conic}" for conic in CONICS]
    for module in map(importlib.import_module, ["kepler_ext", *modules]):
        for name in module.__all__:
            yield from describe(f"{module.__name__}.{name}", getattr(module, name))
    pxd = " ".join((PACKAGE / "cython_api.pxd").read_text().split())
    yield from (x.replace("( ", "(").replace(" )", ")") for x in re.findall(r"cdef .*? nogil", pxd))


def test_names_and_signatures():
    pytest.importorskip("matplotlib"), pytest.importorskip("jax")
    pinned = Path(__file__).with_name("public_api.txt").read_text().splitlines()
    changes = list(difflib.unified_diff(pinned, list(surface()), "pinned", "now", n=1, lineterm=""))
    assert not changes, "\n".join(changes)


def test_flags(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    assert set(re.findall(r"--([\w-]+)", capsys.readouterr().out)) == {
        "help",
        "version",
        "state",
        "body",
        "mu",
        "q",
        "impact-parameter",
        "e",
        "periapsis-speed",
        "excess-speed",
        "at",
        "to-anomaly",
        "to-radius",
        "csv",
        "json",
        "plot",
        "altitude",
        "a",
        "apoapsis",
        "h",
        "inbound",
        "more",
        "length-unit",
        "time-unit",
        "speed-unit",
        "anomalies",
    }


def test_the_stub_lists_every_ufunc():
    stubbed = re.findall(r"^([a-z]\w+): np.ufunc", (PACKAGE / "ufuncs.pyi").read_text(), re.M)
    assert stubbed == kx.ufuncs.__all__


def test_pickles_of_version_0_1_open():
    stored = Path(__file__).with_name("stored_0_1.pickle").read_bytes()
    flyby, from_state, position, error, function = pickle.loads(stored)
    assert (flyby.q, flyby.e, flyby.inc, flyby.position_at(4)) == (1, 3, 0.5, (1, 0))
    assert from_state.state_at(2).r.tolist() == [1, 2, 3]
    assert (position.radius, error.index, function) == (1, (2,), kx.hyperbolic.radius)


@pytest.mark.parametrize("name", [x for x in kx.__all__ if callable(getattr(kx, x))])
def test_introspection(name):
    member = getattr(kx, name)
    hints = typing.get_type_hints(member)
    if not (isinstance(member, type) and issubclass(member, Exception)):
        assert hints
        assert re.search(rf"^(class|def) {name}\b", inspect.getsource(member), re.M)


def test_inspect_takes_them_for_functions():
    assert inspect.getfullargspec(kx.lambert).kwonlydefaults["turns"] == 0
    assert inspect.signature(kx.position, eval_str=True).return_annotation is kx.Position


def test_pickles_name_no_private_module():
    things = [
        kx.Orbit(1, 2, 3),
        kx.position(0, 1, 1, 1),
        kx.DomainError("q", 0, "", (), 1),
        kx.position,
    ]
    stored = pickle.dumps(things)
    assert b"kepler_ext._" not in stored
    assert list(map(repr, pickle.loads(stored))) == list(map(repr, things))


@pytest.mark.parametrize("version", [1, 2, 3])
def test_stored_orbits_keep_all_that_they_knew(version):
    stored = Path(__file__).with_name(f"stored_format_{version}.pickle").read_bytes()
    slow, several = pickle.loads(stored)
    assert (slow.e, slow.excess_speed, slow.impact_parameter) == pytest.approx(
        (1, 1e-10, 2**0.5 * 1e10), 1e-15, 0
    )
    assert (several[1].inc, several.position_at([4, 5]).radius.tolist()) == (0.3, [1, 2])


@pytest.mark.parametrize("state", [None, (np.array([1e200, 0, 0]), np.array([0, 1.0, 0]), 3.0)])
def test_a_stored_orbit_opens_though_no_constructor_would_take_it(state):
    public = {"q": 1e200, "e": 0.0, "mu": 1e200, "inc": 51.6, "node": 0.0, "argp": 0.0}
    orbit = kx.Orbit.__new__(kx.Orbit)
    orbit.__setstate__(public | {"t_periapsis": 3.0, "c3": -1.0, "_state": state})
    orbit = pickle.loads(pickle.dumps(orbit))
    assert (orbit.inc, *orbit.position_at(1e200)) == pytest.approx((51.6, 1e200, 1))
    assert orbit.state_at(3).r == pytest.approx([1e200, 0, 0])


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade"):
        kx.Orbit.__new__(kx.Orbit).__setstate__({"_format": 4})


def test_the_manual_prints_signatures_as_they_are():
    """It may leave out the keywords. It names every function, result and member of Orbit."""
    pytest.importorskip("matplotlib"), pytest.importorskip("jax")
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    real = {re.sub(r".*\.(?=\w+\()|self, |, \*.*(?=\)$)", "", x) for x in surface()}
    printed = re.findall(r"`(\w+\([^`]+\))`", manual)
    assert len(printed) > 50
    assert set(printed) - real == set()
    members = [x for x in dir(kx.Orbit) if x[0] != "_"]
    assert [x for x in (*kx.__all__, *members) if not re.search(rf"`{x}[`(]", manual)] == []
