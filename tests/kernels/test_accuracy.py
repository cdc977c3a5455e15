"""Every function of the orbit's plane against mpmath."""

import functools
import sys

import exact
import numpy as np
import pytest
from inputs import CONICS, KINDS, NAMES, arguments, decades, eccentricity, mix, public

import kepler_ext as kx

pytestmark = pytest.mark.kernels

BIGGEST, EPS = sys.float_info.max, sys.float_info.epsilon
FACTORIALS = np.cumprod([1, *range(1, 36)], dtype=np.longdouble)
SOLVES = [f"{conic}_anomaly_from_mean" for conic in CONICS]
REFERENCES = dict(
    zip(SOLVES, ["parabolic_anomaly", "hyperbolic_anomaly", "eccentric_anomaly"], strict=True)
)
CONVERSIONS = [
    name
    for name in NAMES
    if getattr(kx.ufuncs, name).nout == 1
    and name not in [*SOLVES, "lambert_least_time", "time_to_distance"]
]
CORNER_MEANS = [
    0,
    5e-324,
    1e-320,
    2.3e-308,
    1e-200,
    2.0**-400,
    1e-24,
    1e-8,
    1,
    np.pi,
    2 * np.pi,
    3 * np.pi,
    2e6 * np.pi,
    2.0**23 * 2 * np.pi,
    1e17,
    2.0**62.4,
    2.0**83,
    2.0**510,
    1e300,
    BIGGEST,
]
CORNER_SHAPES = {
    "parabolic": [()],
    "hyperbolic": [(1 + EPS,), (1.5,), (2.0**53 + 2,), (2.0**600,), (BIGGEST,)],
    "elliptic": [(0,), (5e-324,), (0.3,), (0.5,), (1 - EPS / 2,)],
}


def rows_of(columns):
    return np.column_stack(columns).tolist()


def solve_errors(solve, name, columns):
    for got, row in zip(solve(*columns), rows_of(columns), strict=True):
        yield exact.ulps(got, getattr(exact, name)(*exact.numbers(row))), row


def columns_for(rng, name, samples, kind):
    if kind != "corners":
        return arguments(rng, name, samples, kind)
    shapes = CORNER_SHAPES[name.split("_")[0]]
    return np.array([(s * m, *e) for m in CORNER_MEANS for e in shapes for s in (1, -1)], float).T


@pytest.mark.parametrize("kind", [*KINDS, "corners"])
@pytest.mark.parametrize("name", SOLVES)
def test_solve(rng, samples, within, name, kind):
    within(solve_errors(public(name), name, columns_for(rng, name, 5 * samples, kind)), 2)


@pytest.mark.skipif(np.finfo(np.longdouble).nmant < 63, reason="needs a wide long double")
@pytest.mark.parametrize("kind", KINDS[:2])
@pytest.mark.parametrize("conic", CONICS)
def test_solve_densely(rng, samples, within, conic, kind):
    """Far more rows than mpmath could judge, by the residual in extended precision."""
    n, module = 2500 * samples, getattr(kx, conic)
    e = eccentricity(rng, conic, kind, n)
    shape = () if conic == "parabolic" else (e,)
    mean = module.mean_from_anomaly(
        mix(rng, rng.uniform(0, 3.1, n), decades(rng, -9, 0, n)), *shape
    )
    mean *= rng.uniform(0.999, 1, n)  # off the images of doubles
    got = module.anomaly_from_mean(mean, *shape)
    x, sign = got.astype(np.longdouble), np.sign(e - 1)
    excess, versine = (
        x**first * np.polyval(1 / FACTORIALS[first::2][::-1], sign * x * x) for first in (3, 2)
    )
    k = np.where(e == 1, 0.5, np.abs(e.astype(np.longdouble) - 1))
    ulps = np.abs(k * x + e * excess - mean) / (k + e * versine) / np.spacing(got)
    worst = ulps.argmax()
    within([(float(ulps[worst]), [float(mean[worst]), float(e[worst])])], 2)


@pytest.mark.parametrize("kind", [*KINDS, "corners"])
@pytest.mark.parametrize("name", SOLVES)
def test_reference_solve(rng, samples, within, name, kind):
    solve = getattr(kx.reference, REFERENCES[name])
    within(solve_errors(solve, name, columns_for(rng, name, samples, kind)), 4)


@pytest.mark.filterwarnings("ignore::kepler_ext.FallbackWarning")  # sinh overflows at the very top
@pytest.mark.parametrize("kind", [*KINDS, "corners"])
def test_newton(rng, samples, within, kind):
    def solve(*columns):
        return kx.hyperbolic.newton(*columns).anomaly

    name = "hyperbolic_anomaly_from_mean"
    within(solve_errors(solve, name, columns_for(rng, name, samples, kind)), 3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", CONVERSIONS)
def test_conversion(rng, samples, within, name, kind):
    columns = arguments(rng, name, samples, kind)
    floors = functools.partial(exact.floors, function=getattr(exact, name))
    results = zip(public(name)(*columns), rows_of(columns), strict=True)
    within(((floors(got, row=row), row) for got, row in results), 4)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("position", "limit"),
    [(kx.position, 4), (kx.reference.position, 8)],
    ids=["kernel", "reference"],
)
def test_position(rng, samples, within, position, limit, kind):
    columns = arguments(rng, "position", 3 * samples, kind)
    radius, nu = position(*columns)
    assert (np.abs(nu) <= np.pi).all()
    results = zip(radius, nu, rows_of(columns), strict=True)
    within(((exact.position_floors(*result), result[2]) for result in results), limit)


@pytest.mark.parametrize(
    "row",
    [
        (21600, 7972, 1, 398600),
        (-1191.5328125489923, 15.395515243651763, 0.9962001546703796, 398600.4418),
        (68.958, 0.251014, 1.001333, 2.959122082855911e-4),
        (-83.18, 1.11238, 1.00022, 2.959122082855911e-4),
        (12707.9, 42.2543833, 0, 2.959122082855911e-4),
        (0, 1, 2, 1),
        (1e15, 1, 2, 1),  # nu is the asymptote to the last digit, and cannot give the radius
        (1e300, 1e-300, 1 + EPS, 1e-300),
        (5e-324, 5e-324, BIGGEST, 5e-324),
    ],
)
def test_position_on_hard_cases(row):
    assert exact.position_floors(*kx.position(*row), row) <= 4


@pytest.mark.parametrize("t", [1e-6, 1.0, -300.0, 1e6])
def test_no_seam_at_the_parabola(t):
    radius, nu = kx.position(t, 1, [1 - EPS / 2, 1, 1 + EPS], 1)
    np.testing.assert_allclose(radius, radius[1], rtol=8 * EPS + EPS * radius[1])
    np.testing.assert_allclose(nu, nu[1], rtol=8 * EPS + EPS * radius[1] ** 0.5)
