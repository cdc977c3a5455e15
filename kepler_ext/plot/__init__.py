"""Draws orbits and porkchop plots. Needs matplotlib, which the ``plot`` extra installs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._call.containers.kinds import is_date
from .._functions.conic import position, time_from_radius, time_from_true
from .._functions.elements import state_from_elements
from .._functions.transfers import lambert
from .._orbit.orbit import Orbit
from .._types import Array

try:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D
    from matplotlib.ticker import MaxNLocator

    from ._labels import LabelPlacer
except ModuleNotFoundError as error:
    raise ImportError("plotting needs matplotlib: pip install matplotlib") from error

__all__ = ["orbit", "porkchop"]

_SAMPLES = 200


def _given_or_current(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.gca()


def _outline(e: float, reach: float) -> Array:
    """Points (x, y) of the conic with q = 1, out to the radius `reach`."""
    closed = e < 1 and reach * (1 - e) >= 1 + e
    if closed:
        last, reach = time_from_true(np.pi, 1, e, 1), (1 + e) / (1 - e)
    else:
        last = time_from_radius(reach, 1, e, 1)
    widest = np.pi if closed else position(last, 1, e, 1).true_anomaly
    # Equal turns of the velocity round off both apses; equal ratios of radius fill the arms.
    heading = np.linspace(0, np.arctan2(np.sin(widest), e + np.cos(widest)), _SAMPLES)
    nu = heading + np.arcsin(np.minimum(e * np.sin(heading), 1))
    times = np.concatenate(
        [
            time_from_true(nu, 1, e, 1, errors="nan"),
            time_from_radius(np.geomspace(1, reach, _SAMPLES // 2)[:-1], 1, e, 1),
        ]
    )
    times = np.append(np.unique(times[times < last * (1 - 1e-9)]), last)
    return np.asarray(state_from_elements(np.r_[-times[:0:-1], times], 1, e, 0, 0, 0, 1).r[:, :2])


def _draw_asymptotes(ax: Axes, q: float, e: float, tip: Array) -> None:
    centre, slope = q * e / (e - 1), np.sqrt(e - 1) * np.sqrt(e + 1)
    along = np.array([-1, slope]) / e
    end = np.array([centre, 0]) + along * np.dot(tip - [centre, 0], along)
    # The centre of a near parabola is far away, and must not shrink the picture.
    if centre < 2 * np.hypot(*tip):
        ax.update_datalim([(centre, 0)])
    style: dict[str, Any] = {"color": "0.55", "linestyle": "--", "linewidth": 0.8}
    ax.add_artist(
        Line2D([end[0], centre, end[0]], [-end[1], 0, end[1]], label="asymptotes", **style)
    )


def orbit(
    orbit: Orbit,
    ax: Axes | None = None,
    *,
    times: ArrayLike | None = None,
    labels: Sequence[str] | None = None,
    max_radius: float | None = None,
    **style: Any,
) -> Axes:
    """Draw an orbit in its plane, with periapsis on the +x axis and the motion anticlockwise.

    Parameters
    ----------
    orbit : Orbit
        A single orbit.
    ax : matplotlib.axes.Axes, optional
        Where to draw; pyplot's current axes by default.
    times : array_like, optional
        Times at which to mark the body.
    labels : sequence of str, optional
        A text for each of `times`; the time itself by default. One that has no room is hidden.
    max_radius : float, optional
        How far out to draw. The default shows every marked time, and all of an ellipse unless
        its apoapsis is beyond 100 q.
    **style
        Passed to ``ax.plot`` for the orbit's line.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, with the focus, periapsis and any asymptotes labelled for ``ax.legend()``.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from kepler_ext import plot
    >>> ax = plot.orbit(kx.Orbit(q=1, e=1.5, mu=1), Figure().subplots(), times=[-2, 2])
    >>> ax.get_legend_handles_labels()[1]
    ['asymptotes', 'focus', 'periapsis']
    """
    if orbit.shape:
        raise ValueError(f"plot.orbit draws one orbit, not an array of shape {orbit.shape}")
    q, e = float(np.asarray(orbit.q)), float(np.asarray(orbit.e))
    if np.isnan(q):
        raise ValueError("the orbit's elements are NaN")
    radius, nu = np.empty((2, 0))
    if times is not None:
        radius, nu = (np.asarray(x).ravel() for x in orbit.position_at(times))
        if labels is None:
            labels = [str(t) if is_date(t) else f"t = {t:g}" for t in np.ravel(times)]
    if len(labels or ()) != len(radius):
        raise ValueError("labels must have one text for each of times")
    if max_radius is None:
        apoapsis = (1 + e) / (1 - e) if e < 1 else np.inf
        reach = max(101 if apoapsis <= 100 else 8, 1.2 * float(np.nanmax(radius, initial=0)) / q)
    else:
        reach = float(max_radius / orbit.q)
    if not 1 < reach < np.inf:
        raise ValueError(f"the radius to draw must be finite and beyond q = {q}, not {reach * q}")
    ax = _given_or_current(ax)
    points = q * _outline(e, reach)
    colour = ax.plot(*points.T, **style)[0].get_color()
    if e > 1:
        _draw_asymptotes(ax, q, e, points[-1])
    ax.plot(0, 0, "+", color="black", markersize=10, label="focus")
    ax.plot(q, 0, "D", color=colour, markerfacecolor="white", markersize=5, label="periapsis")
    x, y = radius * np.cos(nu), radius * np.sin(nu)
    ax.plot(x, y, "o", color=colour, markersize=4)
    texts = [
        ax.annotate(label, (right, up), xytext=(0, 0), textcoords="offset points")
        for label, right, up in zip(labels or (), x, y, strict=True)
    ]
    ax.add_artist(LabelPlacer(texts))
    ax.locator_params(nbins=6)  # distances in km are wide enough to collide
    ax.set_aspect("equal", adjustable="datalim")
    return ax


def porkchop(
    origin: Orbit,
    target: Orbit,
    departures: Any,
    arrivals: Any,
    ax: Axes | None = None,
    *,
    turns: int = 0,
    prograde: bool = True,
    long_period: bool = False,
    time_unit: float = 1.0,
    **style: Any,
) -> Axes:
    """Draw contours of the launch energy C3, by time of departure and time of arrival.

    Parameters
    ----------
    origin, target : Orbit
        Single orbits about the same centre.
    departures, arrivals : array_like, shape (n,) and (m,)
        Times on the orbits' clock. Pairs that have no transfer are left blank.
    ax : matplotlib.axes.Axes, optional
        Where to draw; pyplot's current axes by default.
    turns, prograde, long_period
        As for `kepler_ext.lambert`.
    time_unit : float
        The axes show the times over this, such as 86400 for days. Dates are shown as MJD.
    **style
        Passed to ``ax.contour``. The default `levels` span five times the least C3.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, with the least C3 marked and labelled for ``ax.legend()``. C3 is the square of
        the speed relative to `origin` at departure, in km**2/s**2 if the orbits have units.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from kepler_ext import plot
    >>> inner, outer = kx.Orbit(1, 0, 1), kx.Orbit(2, 0, 1, argp=1.1)
    >>> times = np.linspace(-1, 1, 40), np.linspace(4, 8, 50)
    >>> plot.porkchop(inner, outer, *times, Figure().subplots()).get_legend_handles_labels()[1]
    ['least C3, 0.024']
    """
    if origin.shape or target.shape:
        raise ValueError("plot.porkchop takes two single orbits")
    if not abs(target.mu / origin.mu - 1) < 0.01:  # a planet's own mass may be in its mu
        raise ValueError(f"the orbits have different centres: mu is {origin.mu} and {target.mu}")
    leave, arrive = (x if is_date(x) else np.asanyarray(x) for x in (departures, arrivals))
    if leave.ndim != 1 or arrive.ndim != 1 or min(len(leave), len(arrive)) < 2:
        raise ValueError("departures and arrivals must each be a sequence of two or more times")
    start, end = origin.state_at(leave), target.state_at(arrive)
    which: dict[str, Any] = {"turns": turns, "prograde": prograde, "long_period": long_period}
    dt = arrive[:, None] - leave
    excess = lambert(start.r, end.r[:, None], dt, origin.mu, errors="nan", **which).v1 - start.v
    c3 = np.sum(np.square(excess.to_value("km/s") if hasattr(excess, "unit") else excess), axis=-1)
    if np.isnan(c3).all():
        raise ValueError(f"no pair of these times has a transfer with {which}")
    x, y = (np.asarray(t.mjd if is_date(t) else t) / time_unit for t in (leave, arrive))
    row, column = np.unravel_index(np.nanargmin(c3), c3.shape)
    least = c3[row, column]
    span = (least, 5 * least) if least else (0, np.nanmax(c3))
    style.setdefault("levels", MaxNLocator(8).tick_values(*span))
    ax = _given_or_current(ax)
    ax.clabel(ax.contour(x, y, c3, **style), fontsize="small")
    ax.plot(x[column], y[row], "k+", label=f"least C3, {least:.3g}")
    ax.set(xlabel="departure", ylabel="arrival")
    return ax
