"""kepler_ext.jax: NumPy's bits, mpmath's derivatives, and JAX's transformations."""

import inspect
import operator

import exact
import numpy as np
import pytest
from inputs import arguments, as_tuple, assert_same_bits, decades, function_of, states, transfers
from numpy.testing import assert_allclose
from subprocesses import python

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
NAMES = [*ANOMALIES, "position", "state_in_plane", "state_from_elements", "propagate", "lambert"]
R, V = np.array([1.0, 0.2, -0.1]), np.array([0.1, 1.2, 0.3])


def for_jax(name):
    return operator.attrgetter(name.replace("_", ".", 1) if name in ANOMALIES else name)(kj)


def in_plane(t, q, e, mu):
    x, y, _, vx, vy, _ = exact.state_from_elements(t, q, e, 0, 0, 0, mu)
    return x, y, vx, vy


def exact_jacobian(name, row):
    """Each result's numbers by each argument's."""
    row = exact.numbers(row)
    if name == "lambert":  # all but mu, which has a test of its own
        matrix = exact.lambert_derivatives(row[:3], row[3:6], row[6], 0, True, False)
        return np.array(matrix.tolist(), float)
    function = {
        "state_in_plane": in_plane,
        "propagate": lambda *x: exact.propagate(x[:3], x[3:6], *x[6:]),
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
    for twice in (jax.hessian, lambda f: jax.grad(jax.grad(f)), lambda f: jax.grad(jax.jacfwd(f))):
        with pytest.raises(NotImplementedError, match="second derivatives"):
            twice(lambda dt: kj.propagate(R, V, dt, 1).r[0])(1.0)


def test_float32():
    r, v = np.float32([R, V])
    got = kj.propagate(r, v, np.float32([[1], [1e4]]), 1)
    assert got.r.dtype == np.float32
    assert (got.r == np.float32(kx.propagate(r, v, [[1], [1e4]], 1).r)).all()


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
    assert python(code).stdout.split() == ["True", "3.0", "2", "2.0", "float32"]


def test_too_old_a_jax():
    done = python("import jax; jax.__version_info__ = 0, 4, 30; import kepler_ext.jax", check=False)
    assert "it needs 0.5.0 or later" in done.stderr
