import sys
import sysconfig
import zlib

import numpy as np
import pytest


def pytest_addoption(parser):
    parser.addoption("--samples", type=int, default=40, help="rows per accuracy test")
    parser.addoption("--effort", type=int, default=1, help="times the rows of a short search")
    parser.addoption("--seed", type=int, default=0, help="changes every test's random inputs")


@pytest.fixture
def samples(request):
    return request.config.getoption("--samples")


@pytest.fixture
def rng(request):
    name = zlib.crc32(request.node.name.encode())
    return np.random.default_rng([request.config.getoption("--seed"), name])


@pytest.fixture
def within(record_property):
    """Assert a bound on (error, input) pairs, and record the worst for --junitxml."""

    def check(errors, limit):
        errors = list(errors)
        error, row = max(errors, key=lambda pair: np.nan_to_num(pair[0], nan=np.inf))
        record_property("worst", f"{error:.3g} of {limit:g} at {row}")
        assert error <= limit, f"{error:.3g} at {row}"

    return check


@pytest.fixture(autouse=True)
def _the_gil_stays_off():
    """A module that does not declare itself safe would switch it on as it is imported."""
    yield
    assert not (sysconfig.get_config_var("Py_GIL_DISABLED") and sys._is_gil_enabled())
