"""A body as an observer sees it."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.public import public
from .._declarations import sightings
from .._types import Errors, Out, Sighting, SightingWithJacobian


@public(sightings.OBSERVE)
def observe(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    observer: ArrayLike,
    c: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> Sighting:
    """Return where a body is seen, by the light that reaches an observer after a time dt.

    Parameters
    ----------
    r, v, dt, mu : array_like
        As for `propagate`.
    observer : array_like, shape (..., 3)
        The observer's position when the light arrives.
    c : array_like
        The speed of light, which may be inf. The body must be slower, both when the light leaves
        and when it arrives.
    out, errors, workers, check
        See `kepler_ext`.

    Returns
    -------
    offset : ndarray, shape (..., 3)
        From the observer to where the body was when the light left.
    v : ndarray, shape (..., 3)
        The body's own velocity then, not that relative to the observer.
    delay : float or ndarray
        The light's time of flight: ``c * delay`` is the length of `offset`.

    Notes
    -----
    Light goes straight, and the centre is at rest. Aberration and deflection are left to astropy
    or ERFA. The error is within 4 floors, up to half of c. For the delay, that is 4 of the
    offset's, over c.

    Examples
    --------
    >>> seen = kx.observe([1, 0, 0], [0, 1, 0], 0, mu=1, observer=[0, 0, 0], c=10)
    >>> seen.offset.round(4), round(seen.delay, 12)
    (array([ 0.995 , -0.0998,  0.    ]), 0.1)
    """


@public(sightings.OBSERVE_WITH_JACOBIAN)
def observe_with_jacobian(
    r: ArrayLike,
    v: ArrayLike,
    dt: ArrayLike,
    mu: ArrayLike,
    observer: ArrayLike,
    c: ArrayLike,
    *,
    out: Out = None,
    errors: Errors = "raise",
    workers: int = 1,
    check: bool = False,
) -> SightingWithJacobian:
    """Return where a body is seen, and the derivative of that by its initial state.

    Parameters
    ----------
    r, v, dt, mu, observer, c : array_like
        As for `observe`.
    out, errors, workers, check
        See `kepler_ext`. `check` does not cover the matrix.

    Returns
    -------
    offset, v, delay : ndarray
        The same bits as `observe` gives.
    jacobian : ndarray, shape (..., 6, 6)
        ``jacobian[i, j]`` is the derivative of component i of (offset, v) by component j of the
        initial (r, v). It includes the change of the delay.

    Notes
    -----
    It has the accuracy and the limits of `propagate_with_stm`.

    Examples
    --------
    >>> seen = kx.observe_with_jacobian([1, 0, 0], [0, 1, 0], 0, 1, [0, 0, 0], 1000)
    >>> round(float(seen.jacobian[1, 0]), 6)  # further out, it is seen further back
    -0.001
    """
