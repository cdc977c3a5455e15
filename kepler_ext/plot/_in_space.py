"""Several orbits in one frame."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from .._orbit.centres import require_one_centre
from .._orbit.orbit import Orbit
from .._types import Array, Values
from ._axes import Frame, frame_of, given_or_current, in_unit, once, set_frame
from ._paths import Path

_FROM_Z = np.eye(3)[:2]


def _singles(orbits: Orbit | Iterable[Orbit]) -> list[Orbit]:
    if isinstance(orbits, Orbit) and not orbits.shape:
        return [orbits]
    if isinstance(orbits, str) or not isinstance(orbits, Iterable):
        raise TypeError(f"plot.orbits draws Orbit objects, not {type(orbits).__name__}")
    return [single for x in orbits for single in _singles(x)]


def _for_each(name: str, given: Sequence[Any] | None, count: int) -> list[Any]:
    if given is not None and (isinstance(given, str) or len(given) != count):
        raise ValueError(f"{name} must have one entry for each of the {count} orbits")
    return [None] * count if given is None else list(given)


def _unit_of(singles: Sequence[Orbit], drawn: Frame | None) -> Any:
    units = [drawn.unit] if drawn else []
    units += [getattr(x.q, "unit", None) for x in singles]
    if len({x is None for x in units}) > 1:
        raise ValueError("some of the orbits on these axes have units, so all must have them")
    return units[0]


def _arc(path: Path, span: Any) -> Array:
    if len(span) != 2:
        raise ValueError("each of spans must be (start, end), or None for the whole orbit")
    ends = np.concatenate([path.own_times(t) for t in span])
    if ends.shape != (2,) or np.isnan(ends).any():
        raise ValueError("the start and the end of a span must each be one time")
    return path.arc(*ends)


def _marks(path: Path, times: Any, span: Any) -> Array:
    own = np.empty(0) if times is None else path.own_times(times)
    if span is not None:
        first, last = np.sort([path.own_times(t)[0] for t in span])
        own = own[np.abs(own - np.clip(own, first, last)) <= 1e-9 * (last - first)]
    return path.points(own)


def _within(points: Array, reach: float) -> Array:
    return np.where(np.linalg.norm(points, axis=1, keepdims=True) <= reach, points, np.nan)


def _draw_centre(ax: Any, radius: float | None) -> None:
    if radius is None:
        ax.plot(*np.zeros((3 if ax.name == "3d" else 2, 1)), "k+", ms=10, label=once(ax, "focus"))
    elif ax.name == "3d":
        around, down = np.meshgrid(np.linspace(0, 2 * np.pi, 33), np.linspace(0, np.pi, 17))
        ball = np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)
        ax.plot_surface(*(radius * x for x in ball), color="0.8", linewidth=0)
    else:  # with an edge, which still shows where the body is too small to see
        ax.add_patch(Circle((0, 0), radius, facecolor="0.85", edgecolor="0.3", linewidth=1.5))


def _length(name: str, x: Values, unit: Any) -> float | None:
    if x is None:
        return None
    if hasattr(x, "unit") != (unit is not None):
        raise ValueError(f"{name} must have a unit if the orbits have, and otherwise none")
    if not 0 < (length := float(in_unit(x, unit))) < np.inf:
        raise ValueError(f"{name} must be positive and finite, not {x}")
    return length


def orbits(
    orbits: Orbit | Iterable[Orbit],
    ax: Axes | None = None,
    *,
    names: Sequence[str] | None = None,
    spans: Sequence[tuple[Any, Any] | None] | None = None,
    times: Any = None,
    body_radius: Any = None,
    max_radius: Any = None,
) -> Axes:
    """Draw orbits about one centre, in one frame and in the unit of the first.

    Parameters
    ----------
    orbits : Orbit or sequence of Orbit
        Single orbits, arrays of them, or both.
    ax : matplotlib.axes.Axes, optional
        Where to draw; pyplot's current axes by default. Flat axes show the orbits as seen from
        +z, and axes with ``projection="3d"`` show them in space.
    names : sequence of str, optional
        For ``ax.legend()``. A catalogue from pandas has its index by default.
    spans : sequence, optional
        For each orbit, the times (start, end) of the arc to draw, or None for all of it.
    times : array_like, optional
        Times at which to mark each body. One with a span is marked only within it.
    body_radius : float, optional
        Draws the central body to scale.
    max_radius : float, optional
        How far out to draw. The default shows every arc and mark, and all of each ellipse unless
        its apoapsis is beyond 100 q.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from kepler_ext import plot
    >>> three = kx.Orbit(q=[1, 1, 3], e=[0, 0.5, 0], mu=1)
    >>> spans = [None, (0, three[1].period / 2), None]
    >>> ax = plot.orbits(three, Figure().subplots(), names=["from", "by", "to"], spans=spans)
    >>> ax.get_legend_handles_labels()[1]
    ['from', 'by', 'to', 'focus']
    """
    singles = _singles(orbits)
    if not singles:
        raise ValueError("plot.orbits needs at least one orbit")
    if names is None and isinstance(orbits, Orbit) and orbits.ndim == 1:
        names = [*map(str, orbits.q.index)] if hasattr(orbits.q, "iloc") else None
    names, spans = _for_each("names", names, len(singles)), _for_each("spans", spans, len(singles))
    ax = given_or_current(ax)
    unit = _unit_of(singles, drawn := frame_of(ax))
    radius, reach = (
        _length("body_radius", body_radius, unit),
        _length("max_radius", max_radius, unit),
    )
    paths = [Path(x, unit) for x in singles]
    for x in singles:
        require_one_centre(singles[0].mu, x.mu)
    arcs = [None if span is None else _arc(x, span) for x, span in zip(paths, spans, strict=True)]
    marks = [_marks(path, times, span) for path, span in zip(paths, spans, strict=True)]
    if reach is None:
        shown = np.concatenate([*marks, *(x for x in arcs if x is not None)])
        whole = [path.usual_reach for path, arc in zip(paths, arcs, strict=True) if arc is None]
        reach = max([1.2 * np.nanmax(np.linalg.norm(shown, axis=1), initial=0), *whole])
    if drawn and not np.allclose(drawn.axes, _FROM_Z, rtol=0, atol=1e-9):
        raise ValueError("these axes show an orbit in its own plane: draw all with plot.orbits")
    seen = slice(3 if ax.name == "3d" else 2)
    for path, name, arc, dots in zip(paths, names, arcs, marks, strict=True):
        points = path.out_to(reach) if arc is None else _within(arc, reach)
        (line,) = ax.plot(*points.T[seen], label=name)
        if len(dots):
            ax.plot(*_within(dots, reach).T[seen], "o", color=line.get_color(), markersize=5)
    _draw_centre(ax, radius)
    set_frame(ax, line, Frame(unit, _FROM_Z))
    return ax
