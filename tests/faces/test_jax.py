"""kepler_ext.jax: NumPy's bits, mpmath's derivatives, and JAX's transformations."""

import functools
import inspect
import itertools
import operator
import re
import shutil
import subprocess

import exact
import numpy as np
import pytest
from inputs import (
    CONICS,
    arguments,
    as_tuple,
    assert_same_bits,
    decades,
    function_of,
    states,
    transfers,
)
from numpy.testing import assert_allclose
from subprocesses import ROOT, python, run

import kepler_ext as kx

jax = pytest.importorskip("jax")
kj = pytest.importorskip("kepler_ext.jax")
jnp = jax.numpy
jax.config.update("jax_enable_x64", True)

ANOMALIES = [
    f"{conic}_{name}_from_mean"
    for conic in ("parabolic", "hyperbolic", "elliptic")
    for name in ("anomaly", "true")
]
NAMES = [
    *ANOMALIES,
    "position",
    "state_in_plane",
    "state_from_elements",
    "propagate",
    "observe",
    "lambert",
    "time_from_true",
    "time_from_radius",
    "flyby",
]
R, V = np.array([1.0, 0.2, -0.1]), np.array([0.1, 1.2, 0.3])


def for_jax(name):
    return operator.attrgetter(name.replace("_", ".", 1) if name in ANOMALIES else name)(kj)


def exact_jacobian(name, row):
    """Each result's numbers by each argument's."""
    row = exact.numbers(row)
    if name == "lambert":  # all but mu, which has a test of its own
        matrix = exact.lambert_derivatives(row[:3], row[3:6], row[6], 0, True, False)
        return np.array(matrix.tolist(), float)
    function = {
        "propagate": lambda *x: exact.propagate(x[:3], x[3:6], *x[6:]),
        "observe": lambda *x: exact.observe(x[:3], x[3:6], *x[6:8], x[8:11], x[11]),
        "flyby": lambda *x: exact.flyby(x[:3], x[3:6], x[6]),
    }.get(name) or getattr(exact, name)
    here = np.ravel(function(*row))
    moved = ([x + exact.NUDGE * (j == k) for j, x in enumerate(row)] for k in range(len(row)))
    return np.array([(np.ravel(function(*x)) - here) / exact.NUDGE for x in moved], float).T


def rows_for(rng, name, n):
    """With the places where other solvers have no gradient."""
    mu = decades(rng, -1, 1, n)
    if name in ANOMALIES:
        mean, *e = arguments(rng, name, n)
        mean[0] = 0
        return mean, *e
    if name == "lambert":
        return *transfers(rng, "typical", n), np.ones(n)
    if name in ("observe", "flyby"):
        return arguments(rng, name, 3)
    if name.startswith("time_from"):
        e, nu = (
            np.r_[0.01, 1 - 1e-13, 1, 1 + 1e-13, rng.uniform(0, 3, n - 4)],
            rng.uniform(0.1, 1.9, n),
        )
        turns = 2 * np.pi * (e < 1)
        return nu + turns if name == "time_from_true" else kx.radius_from_true(nu, mu, e), mu, e, mu
    if name == "propagate":
        r, v, dt = states(rng, "mixed", n)
        r[0], v[0], mu[0], dt[:2] = [2, 0, 0], [0, 1, 0], 1, (5, 0)
        return r, v, dt, mu
    t, e, angles = rng.normal(0, 9, n), rng.uniform(0, 3, n), rng.uniform(0, 3, (3, n))
    e[:6], t[4:7], angles[0, ::2] = (0, 1, 1 - 1e-13, 1 + 1e-13, 0, 1), 0, 0
    return t, decades(rng, -1, 1, n), e, *(angles if name == "state_from_elements" else ()), mu


@pytest.mark.parametrize("name", NAMES)
def test_names_and_bits(rng, name):
    ours, theirs = for_jax(name), function_of(name)
    names = list(inspect.signature(ours).parameters)
    assert names == list(inspect.signature(theirs).parameters)[: len(names)]
    given = dict(zip(names, arguments(rng, name, 300, "extreme"), strict=True))
    got, want = ours(**given), theirs(**given)
    assert_same_bits(got, want)
    assert len(as_tuple(want)) == 1 or type(got) is type(want)


@pytest.mark.parametrize("name", NAMES)
def test_derivatives_against_mpmath(rng, name):
    columns = rows_for(rng, name, 12)
    cuts = np.cumsum([x[0].size for x in columns])[:-1]

    def flat(row):
        parts = (x.reshape(y[0].shape) for x, y in zip(jnp.split(row, cuts), columns, strict=True))
        return jnp.hstack(as_tuple(for_jax(name)(*parts)))

    rows = np.column_stack(columns)
    for row, got in zip(rows, np.asarray(jax.jit(jax.vmap(jax.jacrev(flat)))(rows)), strict=True):
        want = exact_jacobian(name, row)
        scale = np.abs(want).max(axis=0) + 1e-4 * np.abs(want).max()
        assert_allclose(got[:, : len(scale)] / scale, want / scale, atol=1e-10, err_msg=str(row))


def test_lambert_by_mu_with_whole_turns():
    def velocities(space, mu):
        return space.lambert(R, V, 30.0, mu, turns=2, long_period=True, pole=(0, 1, 1))

    near = np.array(velocities(kx, 1.3 + np.array([-1e-6, 1e-6])))
    got = jax.jacfwd(lambda mu: velocities(kj, mu))(1.3)
    assert_allclose(got, (near[:, 1] - near[:, 0]) / 2e-6, atol=1e-8)


@pytest.mark.parametrize("power", [-200, 200])
def test_derivatives_in_any_units(power):
    def by_e(length, time):
        rest = 0.8 * length, 1.3 * length**3 / time**2
        state = jax.jacfwd(lambda e: kj.state_in_plane(2 * time, rest[0], e, rest[1]))(1.1)
        return np.array(state) / [length, length, length / time, length / time]

    assert_allclose(by_e(2.0**power, 2.0 ** (power // 2)), by_e(1.0, 1.0), rtol=1e-13)


def test_broadcasting_and_vmap(rng):
    t, e = rng.normal(size=(50, 1)), np.array([0, 0.3, 1, 2.5])
    want = kx.state_from_elements(t, 1, e, 1, 2, 3, 1)
    assert_same_bits(kj.state_from_elements(t, 1, e, 1, 2, 3, 1), want)
    mapped = jax.vmap(lambda x: kj.state_from_elements(t[:, 0], 1, x[0], 1, 2, 3, 1), 1, 1)
    assert_same_bits(mapped(e[None]), want)
    got = jax.grad(lambda e: kj.state_from_elements(t, 1, e, 1, 2, 3, 1).r.sum())(e)
    by_e = kx.state_with_jacobian(t, 1, e, 1, 2, 3, 1).jacobian[..., :3, 2]
    assert_allclose(got, by_e.sum(axis=(0, 2)), rtol=1e-12)
    assert kj.propagate(np.empty((0, 3)), V, 1, 1).r.shape == (0, 3)


def test_scan_in_both_modes():
    def last(v):
        return jax.lax.scan(lambda x, _: (kj.propagate(*x, 0.5, 1), 0), kx.State(R, v), length=8)[0]

    want = kx.propagate_with_stm(R, V, 4, 1).stm[:, 3:]
    for mode in (jax.jacfwd, jax.jacrev):
        assert_allclose(np.vstack(mode(last)(V)), want, rtol=1e-11)


def test_a_bad_row_spoils_no_other():
    e = np.array([0.5, -1, 2])

    def squares(q, e):
        return kj.position(2, q, e, 1).radius ** 2

    def slopes(total, e):
        return jax.jit(jax.grad(lambda *x: total(squares(*x)), (0, 1)))(1.0, e)

    by_q, by_e = slopes(jnp.sum, e[::2])
    assert_allclose(np.hstack(slopes(jnp.nansum, e)), [by_q, by_e[0], np.nan, by_e[1]])
    for mode in (jax.jacfwd, jax.jacrev):
        rows = jax.jit(mode(lambda q: kj.position(2, q, e, 1).radius))(1.0)
        assert np.isnan(rows).tolist() == [False, True, False]
    assert np.isnan(jax.grad(squares)(1.0, -1.0))


def test_half_a_turn_has_a_value_but_no_derivative():
    def speed(dt):
        return kj.lambert(R, -2 * R, dt, 1).v1[0]

    assert speed(5.0) == kx.lambert(R, -2 * R, 5, 1).v1[0]
    assert np.isnan(jax.grad(speed)(5.0))


def test_second_derivatives():
    got = jax.jit(jax.hessian(lambda x: kj.hyperbolic.true_from_mean(*x)))(np.array([3.0, 1.5]))
    function = exact.hyperbolic_true_from_mean
    step = exact.mpf(2) ** -60
    want = [exact.mp.diff(function, (3, 1.5), x, h=step) for x in ((2, 0), (1, 1), (1, 1), (0, 2))]
    assert_allclose(got.ravel(), np.array(want, float), rtol=1e-13)


FAR_ROWS = [(0, 0, 3), (0.6, 1, 25_000), (1, -1e5, 2e5), (1 - 1e-9, -300, 600), (3, -1e5, 2e5)]
FAR_ROWS += [(3, -1e5, 9.9e4), (3, 1e5, -1e5), (1e4, -10, 20), (3, 1, 1e6), (0.3, 1, 0)]


def test_the_hessian_of_propagate_against_mpmath(rng):
    """Circles, 1,000 turns, parabolas, and flybys from far out, in one call."""
    e, start, dt = np.transpose(FAR_ROWS)
    r, v = kx.state_from_elements(start, 1, e, 0.3, 0.4, 0.5, 1)
    rows = np.c_[r, v, dt, 0 * e + 1]
    hessian = jax.hessian(lambda x: jnp.concatenate(kj.propagate(x[:3], x[3:6], x[6], x[7])))
    for x, got in zip(rows, np.asarray(jax.jit(jax.vmap(hessian))(rows)), strict=True):
        sizes = np.repeat(
            [np.linalg.norm(x[:3]), np.linalg.norm(x[3:6]), x[6] or 1, 1], [3, 3, 1, 1]
        )
        (a, b), h, want = rng.normal(size=(2, 8)) * sizes, exact.mpf(2) ** -70, 0
        for i, j in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            y = [
                p + h * (i * q) + h * (j * w)
                for p, q, w in zip(exact.numbers(x), a, b, strict=True)
            ]
            want += i * j * np.array(exact.propagate(y[:3], y[3:6], *y[6:])) / (4 * h * h)
        for ours, theirs in zip(
            np.split(got @ a @ b, 2), np.split(want.astype(float), 2), strict=True
        ):
            assert np.linalg.norm(ours - theirs) < 1e-9 * np.linalg.norm(theirs), x


ORDINARY_ROWS = {
    "position": (2.0, 0.8, 1.0, 1.3),
    "state_in_plane": (40.0, 0.8, 0.3, 1.3),
    "state_from_elements": (-7.0, 0.8, 1.2, 0.0, 1.0, 2.0, 1.3),
    "elements_from_state": (R, V, 1.3),
    "propagate": (R, 2 * V, -9.0, 1.3),
    "observe": (R, 2 * V, 3.0, 1.3, V[::-1], 20.0),
    "lambert": (R, V, 6.0, 1.3),
}


@pytest.mark.parametrize("name", ORDINARY_ROWS)
def test_higher_derivatives_against_differences_of_the_values(rng, name):
    """Along one line through the arguments, to the third order where that compiles quickly."""
    given = ORDINARY_ROWS[name]
    line = [rng.uniform(0.01, 0.03, np.shape(x)) for x in given]

    def along(space, s):
        return jnp.hstack(
            getattr(space, name)(*(x + s * dx for x, dx in zip(given, line, strict=True)))
        )

    steps = np.linspace(-0.05, 0.05, 11)
    series = np.polynomial.polynomial.polyfit(steps, [along(kx, s) for s in steps], 10)
    second = jax.jacfwd(jax.jacrev(lambda s: along(kj, s)))
    assert_allclose(jax.jit(second)(0.0), 2 * series[2], rtol=1e-6, atol=1e-10)
    if name == "position":
        assert_allclose(jax.jit(jax.jacfwd(second))(0.0), 6 * series[3], rtol=1e-4, atol=1e-8)


@pytest.mark.parametrize("order", range(5))
def test_stumpffs_functions_on_both_sides_of_their_series(order):
    z = np.array([0, 1e-9, -3, 15.99, 16.01, -15.99, -16.01, 50, -900, 4e7])
    for k, got in enumerate(kj._flow._stumpff(order, jnp.array(z)), 2):
        scale = (-1) ** order * exact.mp.factorial(order) / exact.mp.factorial(k + 2 * order)
        half = exact.mpf(k + 1) / 2 + order
        want = [scale * exact.mp.hyp1f2(order + 1, half, half + 0.5, -x / 4) for x in z]
        assert_allclose(got, np.array(want, float), rtol=1e-10)


@pytest.mark.parametrize("outer", [jax.jacfwd, jax.jacrev])
def test_a_bad_row_spoils_no_hessian(outer):
    twice = jax.jit(outer(jax.grad(lambda q, e: jnp.nansum(kj.position(2, q, e, 1).radius))))
    radii = kx.position(2, 1 + np.array([-1e-4, 0, 1e-4]), 1, 1).radius
    assert float(twice(1.0, jnp.array([1.0, -1]))) == pytest.approx(
        radii @ [1, -2, 1] / 1e-8, rel=1e-6
    )


def test_the_slopes_of_the_elements_invert_those_of_the_state():
    e = np.array([0.1, 0.99, 1 - 1e-12, 1, 6, 6])
    r, v, jacobian = kx.state_with_jacobian([-2, 900, -2, 5, 1, -300], 0.8, e, 2.5, 1, 2, 1.3)
    slopes = jax.jacrev(lambda x: jnp.stack(kj.elements_from_state(x[:3], x[3:], 1.3)))
    inverse = np.asarray(jax.jit(jax.vmap(slopes))(np.c_[r, v]))
    assert (abs(inverse @ jacobian - np.eye(6)) < 1e-11 * (1 + abs(inverse) @ abs(jacobian))).all()
    assert_same_bits(kj.elements_from_state(r, v, 1.3), kx.elements_from_state(r, v, 1.3))


def test_an_element_that_has_no_slope_spoils_no_other():
    slopes = jax.jit(jax.jacrev(lambda v: jnp.stack(kj.elements_from_state([1, 0, 0], v, 1))))
    flat, circle = np.asarray(slopes(np.r_[0, 1.2, 0])), np.asarray(slopes(np.r_[0, 0, 1.0]))
    assert_allclose(flat[1:3], [[0, 0, 0], [0, 2.4, 0]], atol=1e-14)  # e = v**2 - 1
    assert np.isnan(flat).any(axis=1).tolist() == [0, 0, 0, 1, 1, 1]
    assert np.isnan(circle).any(axis=1).tolist() == [1, 1, 1, 0, 0, 1]


def test_export_needs_leave_for_the_kernels():
    export, radius = (
        pytest.importorskip("jax.export"),
        jax.jit(lambda t: kj.position(t, 1, 2, 1).radius),
    )
    with pytest.raises(ValueError, match="custom call"):
        export.export(radius)(1.0)
    leave = [export.DisabledSafetyCheck.custom_call("kepler_ext")]
    assert export.export(radius, disabled_checks=leave)(1.0).call(1.0) == radius(1.0)


def test_every_result_is_float64():
    r, v = np.float32([R, V])
    got = kj.propagate(r, v, np.float32([[1], [1e4]]), 1.1)
    assert_same_bits(got, kx.propagate(r, v, [[1], [1e4]], 1.1))
    given = 315576005.0, 7000.0, np.float32(0.5), 398600.4418
    assert_same_bits(kj.position(*given), kx.position(*given))


def test_no_answer_without_64_bits():
    code = """
        import jax, kepler_ext.jax as kj
        for call in (kj.position, jax.jit(kj.position)):
            try:
                call(2460000.6, 1, 0, 1)
            except RuntimeError as error:
                line = str(error).partition("the line: ")[2]
        print(jax.config.jax_enable_x64)
        exec(line)
        print(kj.position(2460000.6, 1, 0, 1).radius.dtype)
    """
    assert python(code).stdout == "False\nfloat64\n"


def _steps(loop, mu):
    """Two time units in four steps."""

    def step(state):
        return tuple(kj.propagate(*state, 0.5, mu))

    if loop == "map":
        return jax.lax.map(lambda dt: kj.propagate(R, V, dt, mu).r[0], jnp.array([1.0, 2]))[1]
    if loop == "scan":
        return jax.lax.scan(lambda x, _: (step(x), None), (R, V), length=4)[0][0][0]
    return jax.lax.fori_loop(0, 4, lambda _, x: step(x), (R, V))[0][0]


@pytest.mark.parametrize(
    ("loop", "outer"), [("scan", jax.grad), ("fori_loop", jax.jacfwd), ("map", jax.grad)]
)
def test_a_second_derivative_through_a_loop(loop, outer):
    def x(mu):
        return exact.propagate(exact.numbers(R), exact.numbers(V), 2, mu)[0]

    got = jax.jit(outer(jax.grad(functools.partial(_steps, loop))))(1.3)
    assert got == pytest.approx(float(exact.mp.diff(x, 1.3, 2, h=exact.NUDGE)), 1e-11)


def test_a_third_derivative_through_a_loop():
    def twice(solve, e):
        return solve(solve(1.0, e), e)

    def looped(e):
        return jax.lax.fori_loop(0, 2, lambda _, M: kj.elliptic.anomaly_from_mean(M, e), 1.0)

    exactly = functools.partial(twice, exact.elliptic_anomaly_from_mean)
    want = exact.mp.diff(exactly, 0.5, 3, h=exact.mpf(2) ** -100)
    assert jax.jit(jax.grad(jax.grad(jax.grad(looped))))(0.5) == pytest.approx(float(want), 1e-11)


@pytest.mark.parametrize("modes", [*itertools.product("fr", repeat=2), "rrr", "frr"], ids="".join)
def test_a_bad_row_has_no_derivative_of_any_order_and_spoils_no_other(modes):
    def derivative(e):
        function = functools.partial(kj.elliptic.anomaly_from_mean, e=jnp.array(e))
        for mode in modes:
            function = (jax.jacfwd if mode == "f" else jax.jacrev)(function)
        return jax.jit(function)(1.0)

    want = exact.mp.diff(
        lambda M: exact.elliptic_anomaly_from_mean(M, 0.5), 1, len(modes), h=exact.mpf(2) ** -100
    )
    assert_allclose(derivative([0.5, 2]), [float(want), np.nan], rtol=1e-12)


def test_the_plane_of_a_circle_has_its_slopes():
    inc = np.arange(0.1, 3, 0.01)
    v = np.c_[0 * inc, np.cos(inc), np.sin(inc)]
    slopes = jax.vmap(jax.jacrev(lambda v: jnp.stack(kj.elements_from_state([1, 0, 0], v, 1))))(v)
    assert_allclose(slopes[:, 3], v[:, [0, 2, 1]] * [0, -1, 1], atol=1e-14)
    assert (np.isnan(slopes).any(axis=2) == [1, 1, 1, 0, 0, 1]).all()


def test_the_time_to_an_apsis_has_no_slope():
    slopes = jax.vmap(jax.grad(lambda r: kj.time_from_radius(r, 1, 0.5, 1)))(np.r_[1.0, 2, 3])
    assert_allclose(slopes, [np.nan, 8**0.5, np.nan])  # at r = a, the radial speed is e / sqrt(a)


def test_without_jit():
    with jax.disable_jit(), jax.numpy_rank_promotion("raise"):
        assert jax.grad(lambda mu: kj.propagate([[10**11, 0, 0]], V, 0, mu).r.sum())(1.0) == 0
        got = jax.grad(kj.parabolic.anomaly_from_mean)(2 / 3)
    assert got == pytest.approx(1)


@pytest.mark.parametrize(
    ("r", "error", "message"),
    [
        ([1, 0], ValueError, "last axis of length 3"),
        (R * 1j, TypeError, "real numbers"),
        (None, TypeError, "real numbers"),
        (R > 0, TypeError, "real numbers"),
        (np.ma.masked_less(R, 0), TypeError, "JAX would drop"),
        (np.ones((2, 3)), ValueError, "broadcast"),
    ],
)
def test_mistakes(r, error, message):
    with pytest.raises(error, match=message):
        kj.propagate(r, V, np.ones(5), 1)


def test_a_unit_is_not_dropped():
    u = pytest.importorskip("astropy.units")
    with pytest.raises(TypeError, match="JAX would drop"):
        kj.position(1 * u.h, 1, 1, 1)


def test_the_numpy_functions_point_here():
    with pytest.raises(TypeError, match=r"kepler_ext\.jax"):
        jax.grad(kx.parabolic.anomaly_from_mean)(1.0)


def test_another_device():
    traced = jax.jit(kj.parabolic.anomaly_from_mean).trace(1.0)
    with pytest.raises(NotImplementedError, match="CPU only"):
        traced.lower(lowering_platforms=("cuda",))


def test_a_refused_handler_leaves_jax_working():
    code = """
        import jax, kepler_ext.jax as kj
        jax.config.update("jax_num_cpu_devices", 2)
        jax.config.update("jax_enable_x64", True)
        ours, kj._support.INTERFACE = kj._support.INTERFACE, (0, 999)
        try:
            kj.position(1, 1, 1, 1)
        except RuntimeError as error:
            print("cannot serve" in str(error))
        print(jax.numpy.ones(3).sum(), len(jax.devices()))
        kj._support.INTERFACE = ours
        slope = jax.grad(kj.parabolic.anomaly_from_mean)(0.0)
        print(slope, slope.dtype)
    """
    assert python(code).stdout.split() == ["True", "3.0", "2", "2.0", "float64"]


def test_too_old_a_jax():
    done = python("import jax; jax.__version_info__ = 0, 4, 30; import kepler_ext.jax", check=False)
    assert "it needs 0.5.0 or later" in done.stderr


def test_the_hint_names_what_there_is():
    with pytest.raises(TypeError, match="no form for JAX") as caught:
        jax.grad(lambda r: kx.propagate_dust(r, V, 1, 1, 0).r[0])(R)
    named = re.search(r"jax: (.*)\. ", str(caught.value))[1].split(", ")
    assert {*named} == {*kj.__all__, *kj.elliptic.__all__} - {*CONICS}


def test_strict_promotion():
    with jax.numpy_dtype_promotion("strict"):
        got = jax.grad(lambda mu: kj.lambert(R, [1, 2, 0], np.int32(3), mu).v1[0])(1.0)
        assert kj.position(np.float32(2), np.arange(1, 3), 1, 1.0).radius.shape == (2,)
    assert got == jax.grad(lambda mu: kj.lambert(R, [1.0, 2, 0], 3.0, mu).v1[0])(1.0)


def test_a_bad_row_spoils_no_other_under_vmap():
    e = np.array([0.5, -1, 2])

    def square(q, e):
        return kj.position(2, q, e, 1).radius ** 2

    want = jax.grad(lambda q: square(q, e[::2]).sum())(1.0)
    got = jax.grad(lambda q: jnp.nansum(jax.vmap(square, (None, 0))(q, e)))(1.0)
    assert float(got) == pytest.approx(float(want), 1e-14)
    each = jax.vmap(jax.grad(square), (None, 0))(1.0, e)
    assert np.isnan(each).tolist() == [False, True, False]


def exact_by_mu(name, first, second, dt, mu):
    def solved(mu):
        given = *map(exact.numbers, (first, second)), exact.mpf(dt), mu
        return np.array(getattr(exact, name)(*given))

    return np.array(
        (solved(mu * (1 + exact.NUDGE)) - solved(exact.mpf(mu))) / exact.NUDGE / mu, float
    )


@pytest.mark.parametrize("mu", [1e-20, 3e-10, 1e-3, 1e3, 1e6])
@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("propagate", [-1e4, -1e3, 0], [6.1, 0, 0.1]),
        ("propagate", [-1e4, -0.1, 0], [6.1, 0, 0]),
        ("lambert", [-1e4, -1e3, 0], [8300, 900, 300]),
        ("lambert", [-1e4, -1e3, 0], [8300, -900, 300]),
        ("lambert", [-1e4, -1e3, 0], [-1e4, -1000.0001, 0]),
        ("lambert", [-1e4, -1e3, 0], [-1e4, -1200, 30]),
    ],
)
def test_the_derivative_by_mu_however_weak_gravity_is(name, first, second, mu):
    given = np.array(first), np.array(second), 3000.0
    found = jax.jacfwd(functools.partial(for_jax(name), *given))(mu)
    for got, want in zip(found, exact_by_mu(name, *given, mu).reshape(2, 3), strict=True):
        assert np.linalg.norm(got - want) < 1e-9 * np.linalg.norm(want)


def test_a_transfer_too_fast_to_feel_gravity_has_no_wrong_slope_by_mu():
    velocity = functools.partial(for_jax("lambert"), R, V, 1e-130)
    assert_allclose(velocity(1.0)[0], (V - R) * 1e130)
    assert np.isnan(jax.jacfwd(velocity)(1.0)).all()


@pytest.mark.parametrize(
    ("kernel", "given", "text"),
    [
        ("no_such", np.ones(2), "no such kernel"),
        (1, np.ones(2), "no such kernel"),
        ("position", np.ones(2), "no such kernel"),
        ("parabolic_anomaly_from_mean", np.ones(2, "f4"), "needs float64 operands that fit"),
        ("parabolic_anomaly_from_mean", np.ones(3), "needs float64 operands that fit"),
    ],
)
def test_the_handler_refuses_operands_that_it_would_overrun(kernel, given, text):
    kj.parabolic.anomaly_from_mean(1.0)  # which registers it
    call = jax.ffi.ffi_call(kj._support.TARGET, jax.ShapeDtypeStruct((2,), float))
    with pytest.raises((RuntimeError, ValueError), match=text):
        call(given, kernel=kernel).block_until_ready()


def test_the_header_is_read_as_a_compiler_reads_it(tmp_path):
    if not shutil.which("cc"):
        pytest.skip("needs a C compiler")
    header, lines = kj._header.Header(kj._support.HEADER.read_text()), ["#include <stddef.h>"]
    for name in kj._handler.assumptions():
        struct, _, path = f"XLA_FFI_{name}".partition(".")
        holds = f"{struct} == {header.number(name)}"
        if path:
            offset, size = header.place(name)
            holds = f"offsetof(struct {struct}, {path}) == {offset}"
            holds += f" && sizeof(((struct {struct}*)0)->{path}) == {size}"
        lines.append(f'_Static_assert({holds}, "{name}");')
    (tmp_path / "offsets.c").write_text("\n".join(lines))
    command = ["cc", "-fsyntax-only", "-include", kj._support.HEADER, tmp_path / "offsets.c"]
    subprocess.run(command, check=True)


def changed_header(pattern, replacement):
    text, count = re.subn(pattern, replacement, kj._support.HEADER.read_text())
    assert count
    return text


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        ("API_MAJOR 0", "API_MAJOR 1", "interface has changed"),
        (r"(int64_t rank;)", r"int64_t device; \1", "Buffer.rank"),
        (r"int64_t rank;", "int32_t rank;", "Buffer.rank"),
        (r"(void\*\* args;)", r"\1 void* more;", "CallFrame.rets.size"),
        (r"(int minor_version;)", r"\1 int patch;", "Api.XLA_FFI_Error_Create"),
        (r"(XLA_FFI_ExecutionStage stage;)", r"Unknown x[2]; \1", "CallFrame.stage"),
        ("DataType_F64 = 12", "DataType_F64 = 40", "DataType_F64"),
    ],
)
def test_a_layout_that_no_longer_matches_is_refused(pattern, replacement, cause):
    with pytest.raises(ImportError, match=cause):
        kj._support.interface(changed_header(pattern, replacement))


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"(int64_t\* dims;)", r"\1 Unknown more[4]; void (*call)(int);"),
        (r"(XLA_FFI_DataType dtype;)", r"\1 int32_t in_the_padding;"),
        (r"(struct XLA_FFI_Error_Destroy_Args {)", r"\1 int64_t first;"),
        (r"XLA_FFI_(Extension_Base|InternalExtension)\b", "XLA_FFI_Renamed"),
    ],
)
def test_a_change_to_what_we_do_not_use_is_harmless(pattern, replacement):
    text = re.sub(r"API_MINOR \d+", "API_MINOR 77", changed_header(pattern, replacement))
    assert kj._support.interface(text) == (0, 77)


def test_each_transformation_beside_a_twin_in_plain_jax():
    assert run(ROOT / "tests/faces/jax_twin.py").stdout.endswith("vmap in shard_map\n")


@pytest.mark.skipif(not hasattr(jax.sharding, "reshard"), reason="needs JAX's explicit meshes")
def test_an_explicit_mesh():
    assert run(ROOT / "tests/faces/jax_mesh.py").stdout == "sharded\n"


def test_the_pole_only_chooses_and_so_has_no_derivative():
    def speed(pole):
        return kj.lambert([1, 0, 0], [0, 2, 0], 3, 1, pole=pole).v1[0]

    assert not jax.jit(jax.hessian(speed))(np.array([0.1, 0, 1])).any()
