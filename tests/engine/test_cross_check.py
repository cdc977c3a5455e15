"""The fallback to SciPy, and check=True."""

from pathlib import Path

import numpy as np
import pytest
from inputs import (
    KINDS,
    REGIMES,
    SEARCHES,
    SOLVERS,
    arguments,
    as_tuple,
    assert_same_bits,
    public,
    states,
)
from subprocesses import ROOT

import kepler_ext as kx
from kepler_ext._call import runner

pytestmark = pytest.mark.kernels


@pytest.fixture
def corrupt(monkeypatch):
    """Spoil rows 3 and 11 of a kernel's first result, between the kernel and its review."""

    def install(factor):
        def spoiled(declaration, table, check, review=runner.review):
            first = sum(3 if slot.core else 1 for slot in declaration.arguments)
            table[[3, 11], first : first + (3 if declaration.results[0].core else 1)] *= factor
            return review(declaration, table, check)

        monkeypatch.setattr(runner, "review", spoiled)

    return install


def assert_mended(got, want):
    for a, b in zip(as_tuple(got), as_tuple(want), strict=True):
        np.testing.assert_allclose(a, b, rtol=1e-11, atol=1e-11)
        assert_same_bits(np.delete(a, [3, 11], 0), np.delete(b, [3, 11], 0))


def gentle(rng, name):
    columns = arguments(rng, name, 20)
    if name in ("position", "state_in_plane", "state_from_elements", "state_with_jacobian"):
        return rng.uniform(1, 2, 20), 1, *columns[2:-1], 1
    if name == "flyby":
        return *(x / np.linalg.norm(x, axis=1, keepdims=True) for x in columns[:2]), 1
    if name in ("lambert", "lambert_with_jacobian"):
        return *columns[:4], 0, *columns[5:]
    if name == "lambert_least_time":
        return *columns[:3], 1, *columns[4:]
    return (
        (*columns[:2], 1, 1, *columns[4:])
        if name in ("propagate", "propagate_increments", "propagate_with_stm", "propagate_dust")
        else columns
    )


@pytest.mark.parametrize("factor", [1 + 1e-9, -1, np.inf])
@pytest.mark.parametrize("name", SOLVERS)
def test_check_catches_and_repairs(rng, corrupt, name, factor):
    columns = gentle(rng, name)
    want = public(name)(*columns)
    corrupt(factor)
    with pytest.warns(kx.CrossCheckWarning, match="2 of 20 rows") as caught:
        got = public(name)(*columns, check=True)
    assert [Path(w.filename).is_relative_to(ROOT / "tests") for w in caught] == [True]
    assert_mended(got, want)


@pytest.mark.parametrize("name", SEARCHES)
def test_check_catches_a_wrong_search(corrupt, name):
    spread = np.linspace(0, 0.2, 20)
    pair = [0, -1, 0], [1, 0, 0], [4, 0, 0], [0, 0.5, 0]
    columns = {
        "moid": (1, 0.1, 0, 0, 0, 2 + spread, 1.5, 1, 2, 3),
        "closest_approach": (*pair, 5 + spread, 1),
        "time_to_distance": (*pair, 3.5 + spread, 5, 1),
    }[name]
    want = public(name)(*columns)
    corrupt(1 + 1e-4)
    with pytest.warns(kx.CrossCheckWarning, match="2 of 20 rows"):
        assert_mended(public(name)(*columns, check=True), want)


def test_check_sees_ten_ulp(rng, corrupt):
    corrupt(1 + 10 * 2.0**-52)
    with pytest.warns(kx.CrossCheckWarning, match="2 of 20 rows"):
        kx.hyperbolic.anomaly_from_mean(rng.normal(size=20), 2, check=True)


@pytest.mark.parametrize("name", SOLVERS)
def test_an_unfinished_row_falls_back(rng, corrupt, name):
    columns = gentle(rng, name)
    want = public(name)(*columns)
    corrupt(np.nan)
    with pytest.warns(kx.FallbackWarning, match="2 of 20 rows"):
        assert_mended(public(name)(*columns, errors="nan", check=True), want)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", SOLVERS)
def test_check_never_cries_wolf(rng, samples, name, kind):
    columns = arguments(rng, name, 100 * samples, kind)
    assert_same_bits(public(name)(*columns, check=True), public(name)(*columns))


@pytest.mark.parametrize("regime", REGIMES)
def test_check_never_cries_wolf_on_states(rng, samples, regime):
    columns = *states(rng, regime, 100 * samples), 1
    assert_same_bits(kx.propagate(*columns, check=True), kx.propagate(*columns))


def test_check_allows_for_a_phase_that_rounding_has_lost():
    row = 1.7244144485430203e262, 8.3862797662943e50, 0.9998560504701268, 2.200152436923465e-306
    assert kx.position(*row, check=True) == kx.position(*row)
    r = [-7.425737623749191, 5.376119006034492, -0.4999475493517682]
    row = r, [0.3513673533402654, -0.3067388342820201, -0.01699667327381168], 2.90541837284e19, 1
    assert_same_bits(kx.propagate(*row, check=True), kx.propagate(*row))


def test_check_passes_over_bad_rows():
    got = kx.hyperbolic.anomaly_from_mean([1, np.nan, 1], [0.5, 2, 2], check=True, errors="nan")
    assert np.isnan(got).tolist() == [True, True, False]


def test_newton_is_the_plain_iteration():
    mean, e, anomaly, steps, step = 40.69, 2.7696, 6.0, 0, np.inf
    while abs(step) > 1e-3:
        step = (e * np.sinh(anomaly) - anomaly - mean) / (e * np.cosh(anomaly) - 1)
        anomaly, steps = anomaly - step, steps + 1
    result = kx.hyperbolic.newton(mean, e, start=6, tol=1e-3)
    assert result == (pytest.approx(anomaly, rel=1e-14), steps, False)
    assert list(map(type, result)) == [float, int, bool]


@pytest.mark.parametrize(
    ("keywords", "iterations"),
    [
        ({"start": 300}, 50),
        ({"start": -1e300}, 1),
        ({"max_iter": 0}, 0),
        ({"start": 1, "max_iter": 2}, 2),
    ],
)
def test_newton_falls_back(keywords, iterations):
    with pytest.warns(kx.FallbackWarning, match="1 of 1 rows"):
        result = kx.hyperbolic.newton(40.69, 2.7696, **keywords)
    assert result == (pytest.approx(3.46309, abs=5e-6), iterations, True)


def test_newton_treats_rows_apart():
    with pytest.warns(kx.FallbackWarning, match="1 of 4 rows"):
        result = kx.hyperbolic.newton(
            [1, 1, np.nan, 1], [2, 2, 2, 0], start=[1, 700, 1, 1], errors="nan"
        )
    assert result.fell_back.tolist() == [False, True, False, False]
    assert result.iterations[1:].tolist() == [50, 0, 0]
    assert result.anomaly[0] == kx.hyperbolic.newton(1, 2, start=1).anomaly


def test_newton_stops_without_a_tolerance(rng):
    columns = arguments(rng, "hyperbolic_anomaly_from_mean", 2000, "extreme")
    assert kx.hyperbolic.newton(*columns, tol=0, max_iter=10**30).iterations.max() <= 6


@pytest.mark.parametrize("shape", [(60,), (300, 400)])
def test_the_fallback_in_place(rng, shape):
    mean = rng.uniform(1, 9, shape).T
    start = np.where(rng.uniform(size=mean.shape) < 0.1, 1e5, 2.0)
    want = kx.hyperbolic.anomaly_from_mean(mean, 2)
    with pytest.warns(kx.FallbackWarning, match=f"{(start > 2).sum()} of {mean.size} rows"):
        result = kx.hyperbolic.newton(mean, 2, start=start, out=(mean, None, None))
    np.testing.assert_allclose(mean, want, rtol=2e-15)
    assert (result.fell_back == (start > 2)).all()


def test_newton_can_be_watched():
    mean, e, anomaly = 40.69, 2.7696, -1.0
    for steps in range(40):
        result = kx.hyperbolic.newton(mean, e, start=-1, max_iter=steps, fallback=False)
        assert (result.anomaly, result.fell_back) == (pytest.approx(anomaly, rel=1e-13), False)
        anomaly -= (e * np.sinh(anomaly) - anomaly - mean) / (e * np.cosh(anomaly) - 1)
    assert kx.hyperbolic.newton(mean, e, start=1e5, fallback=False).anomaly == 1e5
    with pytest.raises(kx.DomainError, match="greater than 1"):
        kx.hyperbolic.newton(mean, 0.5, fallback=False)
