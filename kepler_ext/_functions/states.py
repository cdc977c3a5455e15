"""A state, a time later."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import states
from .._types import Errors, Increments, Out, State, StateWithSTM


@public(states.PROPAGATE)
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


@public(states.PROPAGATE_INCREMENTS)
def propagate_increments(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Increments:
    """Return the change of a state over a time, for an integrator to sum with compensation.

    Parameters
    ----------
    r, v, dt, mu : array_like
        As for `propagate`.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    dr, dv : ndarray, shape (..., 3)
        What `propagate` adds to r and v.

    Notes
    -----
    Each is within 4 floors of its own size, however small that is beside the state. The
    difference of two states is not.

    Examples
    --------
    >>> kx.propagate_increments([1, 0, 0], [0, 1, 0], 1e-9, 1).dr
    array([-5.e-19,  1.e-09,  0.e+00])
    """


@public(states.PROPAGATE_WITH_STM)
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


@public(states.PROPAGATE_DUST)
def propagate_dust(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    beta: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> State:
    """Return the state a time later of a grain that sunlight pushes: it feels mu (1 - beta).

    Parameters
    ----------
    r, v, dt, mu : array_like
        As for `propagate`.
    beta : array_like
        Radiation pressure over gravity; any finite value. At 1 the grain goes straight, and above
        1 it is repelled.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    r, v : ndarray, shape (..., 3)
        For ``beta = 0``, the same bits as `propagate` gives.

    Notes
    -----
    A repelled grain follows the far branch of a hyperbola: ``M = e sinh F + F`` and
    ``r = a (e cosh F + 1)``. There is no seam at beta = 1. The error is within 4 floors.

    Examples
    --------
    >>> kx.propagate_dust([1, 0, 0], [0, 1, 0], 1, mu=1, beta=[0, 1, 2]).r[:, 0].round(3)
    array([0.54 , 1.   , 1.382])
    """
