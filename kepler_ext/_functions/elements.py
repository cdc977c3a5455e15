"""Cometary elements to a state, and back."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import elements
from .._types import Elements, Errors, Out, PlaneState, State, StateWithJacobian


@public(elements.STATE_IN_PLANE)
def state_in_plane(
    t: ArrayLike,
    q: ArrayLike,
    e: ArrayLike,
    mu: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> PlaneState:
    """Return the position and velocity in the orbit's plane, at a time since periapsis.

    Parameters
    ----------
    t, q, e, mu : array_like
        As for `position`.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    x, y : float or ndarray
        ``r cos nu`` and ``r sin nu``: x points to periapsis, and the motion is anticlockwise.
    vx, vy : float or ndarray
        Their rates.

    Notes
    -----
    They come from the solver's own sine and cosine, with no arctangent. The error is within
    4 floors of each vector's length.

    Examples
    --------
    >>> np.round(kx.state_in_plane(4 / 3, q=1, e=1, mu=2), 12) + 0
    array([ 0.,  2., -1.,  1.])
    """


@public(elements.STATE_FROM_ELEMENTS)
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


@public(elements.STATE_WITH_JACOBIAN)
def state_with_jacobian(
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
) -> StateWithJacobian:
    """Return the state that cometary elements describe, and its derivative by them.

    Parameters
    ----------
    t, q, e, inc, node, argp, mu : array_like
        As for `state_from_elements`.
    out, errors, workers, check
        See `kepler_ext`. `check` covers the state, not the matrix.

    Returns
    -------
    r, v : ndarray, shape (..., 3)
        The same bits as `state_from_elements` gives.
    jacobian : ndarray, shape (..., 6, 6)
        ``jacobian[i, j]`` is the derivative of component i of (x, y, z, vx, vy, vz) by element j
        of (t, q, e, inc, node, argp), with the other five held fixed.

    Notes
    -----
    Analytic, smooth through e = 1, and finite at e = 0 and inc = 0, where it has no inverse. Each
    half of a column is within 1e-10 of its own size, unless rounding t moves it by more.

    Examples
    --------
    >>> print(kx.state_with_jacobian(0, 1, 3, 0, 0, 0, mu=1).jacobian[4, 2])  # d sqrt(1 + e) / de
    0.25
    """


@public(elements.ELEMENTS_FROM_STATE)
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
