"""Other solvers, each in its fastest form on one thread, with mu = 1.

Each function takes our arguments and does whatever converting its library needs. Only the call
that it returns is timed.
"""

import ctypes
import functools
import importlib.util
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import heyoka
import kepler
import numba
import numpy as np
import pykep_rust
import rebound
from boinor.core import angles
from boinor.core.propagation.farnocchia import nu_from_delta_t
from numpy.typing import NDArray
from spiceypy.cyice import cyice

Array = NDArray[np.float64]


class Ready(NamedTuple):
    call: Callable[[], Any]
    read: Callable[[Any], Any] = lambda results: results  # into our form, to judge the error


def as_it_is(function: Callable[..., Any], *last: Any, **keywords: Any) -> Callable[..., Ready]:
    return lambda *inputs: Ready(functools.partial(function, *inputs, *last, **keywords))


def _halves(states: Any) -> list[Array]:
    return np.hsplit(np.asarray(states), 2)


_REBOUND = ctypes.CDLL(rebound.__libpath__)
_mean_to_anomaly = _REBOUND.reb_M_to_E
_mean_to_anomaly.argtypes, _mean_to_anomaly.restype = [ctypes.c_double] * 2, ctypes.c_double
_drift = _REBOUND.reb_integrator_whfast_kepler_solver
_drift.argtypes = [ctypes.c_void_p, ctypes.c_double, ctypes.c_double, ctypes.c_void_p]
_drift.restype = None
_SIMULATION = rebound.Simulation()  # the drift reads its settings


def _compiled_loop(solve: Any) -> Callable[..., Ready]:
    return as_it_is(numba.vectorize(["float64(float64, float64)"])(lambda M, e: solve(M, e)))


boinor_hyperbolic = _compiled_loop(angles.M_to_F_scalar)
boinor_elliptic = _compiled_loop(angles.M_to_E_scalar)
rebound_solve = _compiled_loop(numba.njit(lambda M, e: _mean_to_anomaly(e, M)))
kepler_py = as_it_is(kepler.solve)
pykep_hyperbolic = as_it_is(pykep_rust.hyperbolic_mean_to_anomaly_batch, workers=1)
_barker = numba.vectorize(["float64(float64)"])(lambda M: angles.M_to_D(M))


def boinor_parabolic(M: Array) -> Ready:
    return as_it_is(_barker)(2 * M)


@as_it_is
@numba.njit
def boinor_position(t: Array, q: Array, e: Array) -> tuple[Array, Array]:
    radius, nu = np.empty(len(t)), np.empty(len(t))
    for i in range(len(t)):
        nu[i] = nu_from_delta_t(t[i], e[i], 1.0, q[i])
        radius[i] = q[i] * (1 + e[i]) / (1 + e[i] * np.cos(nu[i]))
    return radius, nu


@numba.njit
def _rebound_drift(states: Array, dt: Array, simulation: int) -> Array:
    after, particle = np.empty_like(states), np.zeros(32)  # a reb_particle starts with x to vz
    for i in range(len(dt)):
        for k in range(6):
            particle[k] = states[i, k]
        _drift(particle.ctypes.data, 1.0, dt[i], simulation)
        for k in range(6):
            after[i, k] = particle[k]
    return after


def rebound_propagate(r: Array, v: Array, dt: Array) -> Ready:
    return Ready(
        functools.partial(_rebound_drift, np.c_[r, v], dt, ctypes.addressof(_SIMULATION)), _halves
    )


def rebound_from_c() -> tuple[Any, Any, int]:
    """Its drift, the simulation that the drift takes, and the doubles in one of its particles."""
    return _drift, ctypes.byref(_SIMULATION), ctypes.sizeof(rebound.Particle) // 8


def whfast512(steps: int) -> Callable[[], Any]:
    """Eight planets. Its steps include the kick, which ours lack. Needs AVX-512."""
    planets = rebound.Simulation()
    planets.add(m=1)
    for a in np.geomspace(0.4, 30, 8):
        planets.add(m=1e-6, a=a, e=0.05, inc=a / 300, f=a)
    planets.integrator, planets.dt, planets.exact_finish_time = "whfast512", 0.08, 0
    planets.integrator.concatenate_steps = steps
    return functools.partial(planets.steps, 1)


def pykep_lagrangian(r: Array, v: Array, dt: Array) -> Ready:
    step = pykep_rust.propagate_lagrangian_batch
    return Ready(functools.partial(step, np.c_[r, v], dt, 1.0, workers=1), _halves)


def pykep_with_stm(r: Array, v: Array, dt: Array) -> Ready:
    step = pykep_rust.propagate_lagrangian_with_stm_batch
    return Ready(functools.partial(step, np.c_[r, v], dt, 1.0, workers=1), lambda x: _halves(x[0]))


def spice_states(t: Array, *elements: Array) -> Ready:
    table = np.column_stack([*elements, 0 * t, 0 * t, np.ones_like(t)])
    return Ready(functools.partial(cyice.conics_v, table, t), _halves)


def _heyoka(
    results: list[Any], variables: list[Any], columns: Any, batch: int = 32
) -> Callable[[], Any]:
    """Its default batch is one vector wide, which is about half as fast."""
    compiled = heyoka.cfunc(results, variables, batch_size=batch, force_avx512=True)
    return functools.partial(compiled, np.ascontiguousarray(columns), batch_parallel=False)


def heyoka_solve(M: Array, e: Array) -> Ready:
    variables = heyoka.make_vars("e", "M")
    return Ready(_heyoka([heyoka.kepE(*variables)], variables, [e, M]), lambda x: x[0])


def heyoka_plane(t: Array, q: Array, e: Array) -> Ready:
    """With a = 1 its M is our t. It gives x and y alone, and no rates."""
    shape, mean = variables = heyoka.make_vars("e", "M")
    anomaly = heyoka.kepE(shape, mean)
    place = [heyoka.cos(anomaly) - shape, heyoka.sqrt(1.0 - shape * shape) * heyoka.sin(anomaly)]
    return Ready(_heyoka(place, variables, [e, t]))


def heyoka_propagate(r: Array, v: Array, dt: Array, with_stm: bool = False) -> Ready:
    *start, time = variables = heyoka.make_vars("x", "y", "z", "vx", "vy", "vz", "t")
    after = heyoka.model.lagrange_prop(
        pos0=start[:3], vel0=start[3:], mu=heyoka.expression(1.0), tm=time
    )
    results = [*after[0], *after[1]]
    if with_stm:
        results += heyoka.diff_tensors(results, start, diff_order=1).jacobian.ravel().tolist()
    call = _heyoka(results, variables, np.c_[r, v, dt].T, 16 if with_stm else 32)
    return Ready(call, lambda x: _halves(x[:6].T))


IVLAM = importlib.util.find_spec("ivlam")


@functools.cache
def _ivlam_library() -> Any:
    """Its Python wrapper needs NumPy 1, so this calls the Fortran."""
    folder = Path(IVLAM.origin).parent
    library, table = (
        ctypes.CDLL(str(next(folder.glob("_ivlam*.so")))),
        bytes(next(folder.glob("*.bin"))),
    )
    any_turns, status = ctypes.c_int(-1), ctypes.c_int()
    library.ivlam_initialize_(
        ctypes.byref(any_turns), table, ctypes.byref(status), ctypes.c_size_t(len(table))
    )
    return library


def ivlam(r1: Array, r2: Array, dt: Array, turns: int) -> Ready:
    """Prograde, and with whole turns the long period. It is told which way round that is."""
    rows, library = len(dt), _ivlam_library()
    way = np.where(np.cross(r1, r2)[:, 2] < 0, -1, 1).astype(np.int32)
    problem = [np.int32([rows]), *map(np.ascontiguousarray, (r1, r2, dt)), way]
    answers, flags = [*np.empty((2, rows, 3))], [*np.empty((2, rows), np.int32)]
    solve = library.ivlam_zerorev_multipleinput_
    operands = problem + answers + flags
    if turns:
        solve, other_branch = library.ivlam_singlen_multipleinput_, [*np.empty((2, rows, 3))]
        wanted = [np.full(rows, turns, np.int32), np.int32([0])]
        operands = problem + wanted + answers + other_branch + flags
    addresses = [x.ctypes.data_as(ctypes.c_void_p) for x in operands]
    return Ready(functools.partial(solve, *addresses), lambda _: answers)


SWIFTEST = importlib.util.find_spec("swiftest")


def swiftest(r: Array, v: Array, dt: Array) -> Ready:
    """Its Fortran drift, which takes every argument by address and works in place."""
    (file,) = Path(SWIFTEST.origin).parents[1].glob("swiftest.libs/libswiftest*")
    drift = ctypes.CDLL(str(file))["__swiftest_MOD_swiftest_drift_one"]
    drift.argtypes, drift.restype = [ctypes.c_void_p] * 9, None

    @numba.njit
    def every_row(states: Array, dt: Array) -> Array:
        after, spare = states.copy(), np.ones(2)
        mu, flag = spare.ctypes.data, spare.ctypes.data + 8
        for i in range(len(dt)):
            x, step = after.ctypes.data + 48 * i, dt.ctypes.data + 8 * i
            drift(mu, x, x + 8, x + 16, x + 24, x + 32, x + 40, step, flag)
        return after

    return Ready(functools.partial(every_row, np.c_[r, v], dt), _halves)


@functools.cache
def _vector_maths() -> ctypes.CDLL:
    """Linking with -Ofast would switch off subnormal numbers for every contestant."""
    source = Path(__file__).with_name("vector_maths.c")
    with tempfile.TemporaryDirectory() as folder:
        for command in (
            ["-Ofast", "-march=native", "-mprefer-vector-width=512", "-fPIC", "-c", source],
            ["-shared", "vector_maths.o", "-o", "loops.so", "-lmvec", "-lm"],
        ):
            subprocess.run(["gcc", *command], cwd=folder, check=True)
        return ctypes.CDLL(f"{folder}/loops.so")


def plain_c(name: str, M: Array, e: Array) -> Ready:
    loop = _vector_maths()[name]
    loop.argtypes = [ctypes.c_long, *[ctypes.c_void_p] * 3]

    def solve() -> Array:
        roots = np.empty(len(M))
        loop(len(M), M.ctypes.data, e.ctypes.data, roots.ctypes.data)
        return roots

    return Ready(solve)


@as_it_is
def numpy_newton(M: Array, e: Array) -> Array:
    """On whole arrays, from a bound above the root, so that no step overshoots."""
    size = np.abs(M)
    bound = np.minimum(size / (e - 1), np.cbrt(6 * size / e))
    F, unsettled = np.arcsinh((size + bound) / e), True
    while unsettled:
        step = e * np.sinh(F) - F - size
        step /= e * np.cosh(F) - 1
        F -= step
        unsettled = (step > 1e-8 * F).any()
    return np.copysign(F, M)


@as_it_is
def numpy_barker(M: Array) -> Array:
    """Cardano's root in its hyperbolic form."""
    D = np.arcsinh(3 * M)
    D *= 1 / 3
    np.sinh(D, out=D)
    D *= 2
    return D
