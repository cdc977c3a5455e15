"""One orbit, in its own plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from .._call.containers.kinds import is_date
from .._orbit.orbit import Orbit
from .._types import Array
from ._axes import Frame, frame_of, given_or_current, once, set_frame
from ._labels import LabelPlacer
from ._paths import Path


def _draw_asymptotes(ax: Axes, q: float, e: float, tip: Array) -> None:
    centre, slope = q * e / (e - 1), np.sqrt(e - 1) * np.sqrt(e + 1)
    along = np.array([-1, slope]) / e
    end = np.array([centre, 0]) + along * np.dot(tip - [centre, 0], along)
    # The centre of a near parabola is far away, and must not shrink the picture.
    if centre < 2 * np.hypot(*tip):
        ax.update_datalim([(centre, 0)])
    style: dict[str, Any] = {"color": "0.55", "linestyle": "--", "linewidth": 0.8}
    ax.add_artist(
        Line2D(
            [end[0], centre, end[0]], [-end[1], 0, end[1]], label=once(ax, "asymptotes"), **style
        )
    )


def _require_alike(drawn: Frame, own: Frame) -> None:
    if (drawn.unit is None) != (own.unit is None):
        raise ValueError("one orbit on these axes has units, so the other must have them too")
    if not np.allclose(drawn.axes, own.axes, rtol=0, atol=1e-9):
        raise ValueError(
            "the orbits on these axes are oriented differently, but plot.orbit draws each in its "
            "own plane: use plot.orbits to see them in one frame"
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

    Lengths are in the unit of the first orbit on these axes. To compare orbits that are oriented
    differently, use `orbits`.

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
    ax = given_or_current(ax)
    drawn, unit = frame_of(ax), getattr(orbit.q, "unit", None)
    if drawn and drawn.unit is not None and unit is not None:
        unit = drawn.unit
    path, frame = Path(orbit, unit, flat=True), Frame(unit, Path(orbit, unit).axes)
    marks = np.empty((0, 2))
    if times is not None:
        marks = path.points(path.own_times(times))[:, :2]
        if labels is None:
            labels = [str(t) if is_date(t) else f"t = {t:g}" for t in np.ravel(times)]
    if len(labels or ()) != len(marks):
        raise ValueError("labels must have one text for each of times")
    if max_radius is None:
        reach = max(path.usual_reach, 1.2 * np.nanmax(np.hypot(*marks.T), initial=0))
    else:
        reach = float(max_radius / orbit.q) * path.q
    if not path.q < reach < np.inf:
        raise ValueError(f"the radius to draw must be finite and beyond q = {path.q}, not {reach}")
    if drawn:
        _require_alike(drawn, frame)
    points = path.out_to(reach)[:, :2]
    (line,) = ax.plot(*points.T, **style)
    colour = line.get_color()
    if path.e > 1:
        _draw_asymptotes(ax, path.q, path.e, points[-1])
    ax.plot(0, 0, "+", color="black", markersize=10, label=once(ax, "focus"))
    hollow: dict[str, Any] = {"markerfacecolor": "white", "markersize": 5}
    ax.plot(path.q, 0, "D", color=colour, label=once(ax, "periapsis"), **hollow)
    ax.plot(*marks.T, "o", color=colour, markersize=4)
    texts = [
        ax.annotate(label, tuple(mark), xytext=(0, 0), textcoords="offset points")
        for label, mark in zip(labels or (), marks, strict=True)
    ]
    ax.add_artist(LabelPlacer(texts))
    set_frame(ax, line, frame)
    return ax
