"""The compiled kernels for JAX, on the CPU: under jit, vmap, scan, grad, jacfwd and jacrev.

Each function has the arguments, results and bits of its namesake in `kepler_ext`, and derivatives
of any order by every real argument. It raises nothing for a row outside the domain: that row is
NaN. A call needs JAX's 64-bit mode, and every result is float64.

Examples
--------
>>> import jax
>>> import kepler_ext.jax as kj
>>> jax.config.update("jax_enable_x64", True)
>>> print(f"{jax.grad(lambda e: kj.position(2.0, 1.0, e, 1.0).radius)(1.0):.4f}")
0.8608
"""

from .._call.arguments import Z_AXIS
from .._types import Elements, Flyby, PlaneState, Position, Sighting, State, Transfer
from . import _support  # noqa: F401, as it must judge this JAX before anything uses it

# isort: split
from jax import Array
from jax.typing import ArrayLike

from . import _arrivals, _elements, _states, _transfers, elliptic, hyperbolic, parabolic

__all__ = [
    "elements_from_state",
    "elliptic",
    "flyby",
    "hyperbolic",
    "lambert",
    "observe",
    "parabolic",
    "position",
    "propagate",
    "state_from_elements",
    "state_in_plane",
    "time_from_radius",
    "time_from_true",
]


def position(t: ArrayLike, q: ArrayLike, e: ArrayLike, mu: ArrayLike) -> Position:
    """Return the radius and the true anomaly at a time since periapsis, on any conic."""
    return _states.position(t, q, e, mu)


def time_from_true(nu: ArrayLike, q: ArrayLike, e: ArrayLike, mu: ArrayLike) -> Array:
    """Return the time since periapsis at a true anomaly, on any conic."""
    return _arrivals.time_from_true(nu, q, e, mu)


def time_from_radius(r: ArrayLike, q: ArrayLike, e: ArrayLike, mu: ArrayLike) -> Array:
    """Return the time from periapsis out to a distance. At an apsis its derivatives are NaN."""
    return _arrivals.time_from_radius(r, q, e, mu)


def state_in_plane(t: ArrayLike, q: ArrayLike, e: ArrayLike, mu: ArrayLike) -> PlaneState:
    """Return the position and the velocity in the orbit's plane, with x toward periapsis."""
    return _states.state_in_plane(t, q, e, mu)


def state_from_elements(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    inc: ArrayLike,
    node: ArrayLike,
    argp: ArrayLike,
    mu: ArrayLike,
) -> State:
    """Return the position and the velocity in space, at a time since periapsis."""
    return _states.state_from_elements(t, q, e, inc, node, argp, mu)


def elements_from_state(r: ArrayLike, v: ArrayLike, mu: ArrayLike) -> Elements:
    """Return the cometary elements of a state.

    In the reference plane the three angles have no derivative. On a circle only inc and node have
    one. Those derivatives are NaN, and spoil no other.
    """
    return _elements.elements_from_state(r, v, mu)


def propagate(r: ArrayLike, v: ArrayLike, dt: ArrayLike, mu: ArrayLike) -> State:
    """Return the position and the velocity after a time dt."""
    return _states.propagate(r, v, dt, mu)


def observe(
    r: ArrayLike, v: ArrayLike, dt: ArrayLike, mu: ArrayLike, observer: ArrayLike, c: ArrayLike
) -> Sighting:
    """Return where a body is seen, by the light that reaches an observer after a time dt."""
    return _states.observe(r, v, dt, mu, observer, c)


def lambert(
    r1: ArrayLike,
    r2: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    turns: ArrayLike = 0,
    prograde: ArrayLike = True,
    long_period: ArrayLike = False,
    pole: ArrayLike | tuple[float, ...] = Z_AXIS,
) -> Transfer:
    """Return the velocities at both ends of the orbit that goes from r1 to r2 in a time dt.

    Half a turn and the least time have no derivative. While one is being taken, such a row is NaN.
    Near those, and on an extremely fast or slow transfer, a second derivative is NaN if rounding
    could move it by 1e-8.
    """
    return _transfers.lambert(r1, r2, dt, mu, turns, prograde, long_period, pole)


def flyby(incoming: ArrayLike, outgoing: ArrayLike, mu: ArrayLike) -> Flyby:
    """Return the periapsis, and the burn there, that turn one excess velocity into another."""
    return _arrivals.flyby(incoming, outgoing, mu)
