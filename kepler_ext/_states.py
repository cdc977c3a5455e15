"""Positions and velocities in three dimensions."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._call import agreement
from ._call.domain import NOT_RADIAL
from ._call.operation import Operation
from ._call.slots import (
    DT,
    ELEMENTS,
    MU,
    STATE,
    Limit,
    Reference,
    Slot,
)
from ._scipy import placement, propagation
from ._types import Elements, Errors, Out, State, StateWithSTM

_PROPAGATION = Reference(propagation.propagate, agreement.propagated_states)
_PROPAGATE = Operation("propagate", [*STATE, DT, MU], STATE, bundle=State, reference=_PROPAGATION)


@_PROPAGATE.public
def propagate(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> State:
    """Return the state a time later, on any conic.

    Parameters
    ----------
    r : array_like, shape (..., 3)
        Position, not zero.
    v : array_like, shape (..., 3)
        Velocity. It may be radial, or zero.
    dt : array_like
        Time step, of either sign. It broadcasts against the axes before the last of r and v.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers, check
        See `kepler_ext`. ``out=(r, v)`` steps in place.

    Returns
    -------
    r, v : ndarray, shape (..., 3)
        For ``dt = 0``, the input bit for bit.

    Notes
    -----
    Solves ``r'' = -mu r / |r|**3``. A radial orbit that reaches the centre bounces back along
    its line, which is the limit of vanishing angular momentum. The error is within 4 floors.

    Examples
    --------
    >>> r, v = kx.propagate([7972, 0, 0], [0, 10, 0], 6 * 3600, 398600)
    >>> round(float(np.linalg.norm(r)), 2)
    86976.62
    """
    result: State = _PROPAGATE(r, v, dt, mu, out=out, errors=errors, workers=workers, check=check)
    return result


_MATRIX_IN_RANGE = Limit(
    "dt",
    lambda _: (
        "must be below 1e56 sqrt(|r|**3 / mu), and |v| below 1e28 sqrt(mu / |r|), for the matrix"
    ),
)
_PROPAGATE_WITH_STM = Operation(
    "propagate_with_stm",
    [*STATE, DT, MU],
    [*STATE, Slot("stm", "plain", core=(6, 6))],
    bundle=StateWithSTM,
    limits=[_MATRIX_IN_RANGE],
    reference=_PROPAGATION,
)


@_PROPAGATE_WITH_STM.public
def propagate_with_stm(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> StateWithSTM:
    """Return the state a time later, and its derivative by the initial state.

    Parameters
    ----------
    r, v, dt, mu : array_like
        As for `propagate`.
    out, errors, workers, check
        See `kepler_ext`. `check` covers the state, not the matrix.

    Returns
    -------
    r, v : ndarray, shape (..., 3)
        The same bits as `propagate` gives.
    stm : ndarray, shape (..., 6, 6)
        The state transition matrix: ``stm[i, j]`` is the derivative of final component i by
        initial component j, in the order x, y, z, vx, vy, vz.

    Notes
    -----
    Analytic, in universal variables, so it has no seam at e = 1. Each 3 by 3 block is within
    1e-10 of its own size, unless rounding the input moves it by more.

    Examples
    --------
    >>> stm = kx.propagate_with_stm([1, 0, 0], [0, 1, 0], np.pi / 2, 1).stm
    >>> round(float(stm[2, 5]), 12)  # out of the plane, a circular orbit is an oscillator
    1.0
    """
    result: StateWithSTM = _PROPAGATE_WITH_STM(
        r, v, dt, mu, out=out, errors=errors, workers=workers, check=check
    )
    return result


_STATE_FROM_ELEMENTS = Operation(
    "state_from_elements",
    [*ELEMENTS, MU],
    STATE,
    bundle=State,
    reference=Reference(placement.state_from_elements, agreement.states_from_elements),
)


@_STATE_FROM_ELEMENTS.public
def state_from_elements(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    inc: ArrayLike,
    node: ArrayLike,
    argp: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> State:
    """Return the state that cometary elements describe.

    Parameters
    ----------
    t : array_like
        Time since periapsis.
    q : array_like
        Periapsis distance, q > 0.
    e : array_like
        Eccentricity, e >= 0.
    inc, node, argp : array_like
        Inclination, longitude of the ascending node and argument of periapsis.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    r, v : ndarray, shape (..., 3)
        Position and velocity.

    Notes
    -----
    The point in the orbit's plane, turned by ``Rz(node) Rx(inc) Rz(argp)``. The error is within
    4 floors of each vector's length.

    Examples
    --------
    >>> kx.state_from_elements(0, q=1, e=3, inc=0, node=0, argp=0, mu=1).v.round(12) + 0
    array([0., 2., 0.])
    """
    result: State = _STATE_FROM_ELEMENTS(
        t, q, e, inc, node, argp, mu, out=out, errors=errors, workers=workers, check=check
    )
    return result


_ELEMENTS_FROM_STATE = Operation(
    "elements_from_state",
    [*STATE, MU],
    ELEMENTS,
    bundle=Elements,
    limits=[NOT_RADIAL],
)


@_ELEMENTS_FROM_STATE.public
def elements_from_state(
    r: ArrayLike,
    v: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
) -> Elements:
    """Return the cometary elements of a state.

    Parameters
    ----------
    r, v : array_like, shape (..., 3)
        Position and velocity, neither zero nor parallel.
    mu : array_like
        Gravitational parameter, mu > 0.
    out, errors, workers
        See `kepler_ext`.

    Returns
    -------
    t : float or ndarray
        Time since periapsis; on an ellipse, since the nearest one.
    q, e : float or ndarray
        Periapsis distance and eccentricity.
    inc : float or ndarray
        In [0, pi]; above pi/2 the orbit is retrograde.
    node, argp : float or ndarray
        In [0, 2 pi). An equatorial orbit has ``node = 0``. A circular one has ``argp = 0``, and
        t runs from the node.

    Notes
    -----
    Inverts `state_from_elements`. The round trip is good to about ``1e-15 |r| / q``: on an almost
    radial orbit, e is too close to 1 to hold the energy. Use `propagate` for such a state.

    Examples
    --------
    >>> kx.elements_from_state([1, 0, 0], [0, 2, 0], mu=1)
    Elements(t=0.0, q=1.0, e=3.0, inc=0.0, node=0.0, argp=0.0)
    """
    result: Elements = _ELEMENTS_FROM_STATE(r, v, mu, out=out, errors=errors, workers=workers)
    return result
