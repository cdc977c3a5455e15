"""Type aliases, and the named tuples that functions return."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
# One chunk of an operation's arguments or results, each of shape (n,), (n, 3) or (n, 6, 6).
Rows: TypeAlias = Sequence[Array]
# A result is a float, an array or a container, as the arguments were.
Values: TypeAlias = Any
Out: TypeAlias = NDArray[Any] | tuple[NDArray[Any] | None, ...] | None
Errors: TypeAlias = Literal["raise", "nan"]


class Position(NamedTuple):
    """A place in the orbit's plane."""

    radius: Values
    true_anomaly: Values


class State(NamedTuple):
    """Position and velocity, each of shape (..., 3)."""

    r: Values
    v: Values


class Increments(NamedTuple):
    """The change of a position and of a velocity, each of shape (..., 3)."""

    dr: Values
    dv: Values


class StateWithSTM(NamedTuple):
    """A state, and its derivative by the initial state, of shape (..., 6, 6)."""

    r: Values
    v: Values
    stm: Values


class Sighting(NamedTuple):
    """From the observer to where a body was when the light left, its velocity, and how long ago.

    `v` is the body's own velocity. For that relative to the observer, take the observer's away.
    """

    offset: Values
    v: Values
    delay: Values


class SightingWithJacobian(NamedTuple):
    """A sighting, and the derivative of (offset, v) by the initial state, of shape (..., 6, 6)."""

    offset: Values
    v: Values
    delay: Values
    jacobian: Values


class Passage(NamedTuple):
    """When a body enters a region, and when it leaves.

    Both are inf if it never comes. `enters` is -inf if it has always been there, and `leaves` is
    inf if it stays for ever. A date is masked in place of either infinity.
    """

    enters: Values
    leaves: Values


class Elements(NamedTuple):
    """Cometary elements, in the order that `state_from_elements` takes them."""

    t: Values
    q: Values
    e: Values
    inc: Values
    node: Values
    argp: Values


class NewtonResult(NamedTuple):
    """The root, the Newton steps taken, and whether SciPy had to finish the row."""

    anomaly: Values
    iterations: Values
    fell_back: Values


class BPlane(NamedTuple):
    """The impact vector's components along the B-plane's T and R axes."""

    b_dot_t: Values
    b_dot_r: Values


class Motion(NamedTuple):
    """The velocity's size, its parts along and across the radius, and its angle above level."""

    speed: Values
    radial_speed: Values
    transverse_speed: Values
    flight_path_angle: Values


class Equinoctial(NamedTuple):
    """Modified equinoctial elements, in the order that `Orbit.from_equinoctial` takes them."""

    p: Values
    f: Values
    g: Values
    h: Values
    k: Values
    L: Values


class PlaneState(NamedTuple):
    """Position and velocity in the orbit's plane, with x toward periapsis."""

    x: Values
    y: Values
    vx: Values
    vy: Values


class StateWithJacobian(NamedTuple):
    """A state, and its derivative by (t, q, e, inc, node, argp), of shape (..., 6, 6)."""

    r: Values
    v: Values
    jacobian: Values


class Transfer(NamedTuple):
    """The velocities at the start and the end of a transfer, each of shape (..., 3)."""

    v1: Values
    v2: Values


class TransferWithJacobian(NamedTuple):
    """A transfer; (v1, v2) by (r1, r2), of shape (..., 6, 6); and each velocity by dt."""

    v1: Values
    v2: Values
    jacobian: Values
    dv1_dt: Values
    dv2_dt: Values


class Flyby(NamedTuple):
    """The periapsis distance of a flyby, and the change of speed there."""

    q: Values
    burn: Values


class Moid(NamedTuple):
    """The least distance between two orbits, and the true anomaly of that place on each."""

    distance: Values
    nu1: Values
    nu2: Values


class Approach(NamedTuple):
    """When two bodies are nearest each other, and how near."""

    t: Values
    distance: Values
