"""The cost of a transfer, by its two dates."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap, to_rgba
from matplotlib.contour import ContourSet
from matplotlib.dates import AutoDateFormatter, AutoDateLocator, date2num
from matplotlib.ticker import MaxNLocator, ScalarFormatter
from numpy.typing import ArrayLike

from .._call.containers.kinds import is_date
from .._functions.transfers import lambert
from .._orbit import dates
from .._orbit.centres import require_one_centre
from .._orbit.orbit import Orbit
from .._types import Array, Values
from ._axes import given_or_current, with_unit

_DARK = ListedColormap(colormaps["plasma"](np.linspace(0.75, 0, 192)))  # yellow is lost on white


def _speeds(v: Values) -> Array:
    return np.asarray(np.linalg.norm(v.to_value("km/s") if hasattr(v, "unit") else v, axis=-1))


def _levels(given: Any, values: Array, every: int = 1) -> Any:
    """Round numbers near the quantiles, which spreads them over the grid, and crowds the least."""
    if not isinstance(given, bool | np.bool_):
        return given
    shares = [0.005, 0.02, 0.06, 0.14, 0.27, 0.45, 0.65, 0.85]
    rough = np.unique(np.nanquantile(values, shares[every - 1 :: every]))
    if len(rough) < 2:
        return rough
    steps = np.diff(rough)
    units = 10 ** np.floor(np.log10(np.minimum(np.r_[steps[0], steps], np.r_[steps, steps[-1]])))
    return np.unique([float(f"{x:.12g}") for x in np.ceil(rough / units) * units])


def _is_wanted(option: Any) -> bool:
    return bool(option) if np.ndim(option) == 0 else True


def _label(ax: Axes, lines: ContourSet, ink: Any) -> None:
    """Each line gets one label, clear of the frame, the mark of the least, and the other labels.

    A label is as wide as its text, and a line of text is about 10 points high.
    """
    point, patch = ax.figure.dpi / 72, {"facecolor": ax.get_facecolor(), "linewidth": 0, "pad": 0.5}
    style: dict[str, Any] = {
        "c": to_rgba(ink),
        "size": "small",
        "ha": "center",
        "va": "center",
        "bbox": patch,
    }
    for level, path in zip(lines.levels, lines.get_paths(), strict=True):
        pixels, text = ax.transData.transform(path.vertices), f"{level:g}"
        size = np.array([6 * len(text) + 4, 12]) * point
        room = (np.minimum(pixels - ax.bbox.min, ax.bbox.max - pixels) / size).min(axis=1) * 1.5
        taken: list[tuple[Any, str]] = [(x.get_position(), x.get_text()) for x in ax.texts]
        for place, other in [*taken, (np.asarray(ax.lines[-1].get_data())[:, 0], "+")]:
            both = size + np.array([3 * (len(other) - len(text)), 0]) * point
            room = np.minimum(
                room, (abs(pixels - ax.transData.transform(place)) / both).max(axis=1)
            )
        if room.size and room.max() > 1.3:  # a layout may yet shrink the axes
            x, y = np.asarray(path.vertices)[room.argmax()]
            ax.text(x, y, text, None, **style)


def _contours(
    ax: Axes, grid: list[Array], values: Array, label: str = "", **style: Any
) -> ContourSet:
    if label:
        ax.plot([], [], color=style["colors"], ls=style["linestyles"], lw=0.8, label=label)
    return ax.contour(*grid, values, **style)


def _along(axis: Any, name: str, t: Any, time_unit: float) -> Array:
    if not is_date(t):
        axis.set_label_text(with_unit(name, getattr(t, "unit", None) if time_unit == 1 else None))
        whole = ScalarFormatter(useOffset=False)  # a Julian date is read by its last digits
        whole.set_powerlimits((-5, 10))
        axis.set_major_formatter(whole)
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        return np.asarray(t, np.float64) / time_unit
    axis.axis_date()
    axis.set_major_locator(locator := AutoDateLocator(minticks=3, maxticks=7))
    axis.set_major_formatter(AutoDateFormatter(locator))
    axis.set_label_text(f"{name} ({t.scale.upper()})")
    return np.asarray(date2num(np.datetime64("1858-11-17")) + t.mjd)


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
    flight_time: bool | ArrayLike = False,
    arrival_speed: bool | ArrayLike = False,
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
        The axes show the times over this, such as 86400 for days. Dates are shown as dates.
    flight_time, arrival_speed : bool or array_like
        Also draw contours of these, at the levels given or at some that suit. The time is in the
        unit of the axes, or in days for dates. The speed is relative to `target`.
    **style
        Passed to ``ax.contour``. The default `levels` show the whole grid.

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
    require_one_centre(origin.mu, target.mu)
    leave, arrive = (x if is_date(x) else np.asanyarray(x) for x in (departures, arrivals))
    if leave.ndim != 1 or arrive.ndim != 1 or min(len(leave), len(arrive)) < 2:
        raise ValueError("departures and arrivals must each be a sequence of two or more times")
    start, end = origin.state_at(leave), target.state_at(arrive)
    which: dict[str, Any] = {"turns": turns, "prograde": prograde, "long_period": long_period}
    dt = dates.between(origin._date, leave, arrive[:, None])
    v1, v2 = lambert(start.r, end.r[:, None], dt, origin.mu, errors="nan", **which)
    c3 = _speeds(v1 - start.v) ** 2
    if np.isnan(c3).all():
        raise ValueError(f"no pair of these times has a transfer with {which}")
    ax = given_or_current(ax)
    grid = [
        _along(ax.xaxis, "departure", leave, time_unit),
        _along(ax.yaxis, "arrival", arrive, time_unit),
    ]
    others = []
    if _is_wanted(flight_time):
        unit = "d" if is_date(leave) else getattr(dt, "unit", None) if time_unit == 1 else None
        flight = dt.to_value("d") if is_date(leave) else np.asarray(dt) / time_unit
        flight = np.where(flight > 0, flight, np.nan)
        thin: dict[str, Any] = {"colors": "0.35", "linestyles": "dotted", "linewidths": 0.8}
        even = MaxNLocator(8).tick_values(np.nanmin(flight), np.nanmax(flight))
        thin["levels"] = even if isinstance(flight_time, bool | np.bool_) else flight_time
        others.append(_contours(ax, grid, flight, with_unit("time of flight", unit), **thin))
    if _is_wanted(arrival_speed):
        speeds = _speeds(v2 - end.v[:, None])
        label = with_unit("arrival speed", "km/s" if hasattr(v2, "unit") else None)
        thin = {"colors": "firebrick", "linestyles": "dashed", "linewidths": 0.8}
        thin["levels"] = _levels(arrival_speed, speeds, every=2)
        others.append(_contours(ax, grid, speeds, label, **thin))
    style.setdefault("levels", _levels(True, c3))
    if "colors" not in style:
        shades = colormaps.get_cmap(style.setdefault("cmap", _DARK)).N
        if np.size(levels := style["levels"]) > 1 and not {"norm", "vmin", "vmax"} & {*style}:
            ranks = [*levels, 2 * levels[-1]]  # so that the levels' colours are evenly spaced
            style["norm"] = BoundaryNorm(ranks, max(shades, len(levels)))
    row, column = np.unravel_index(np.nanargmin(c3), c3.shape)
    ax.plot(grid[0][column], grid[1][row], "k+", label=f"least C3, {c3[row, column]:.3g}")
    _label(ax, _contours(ax, grid, c3, **style), "black")
    for lines in others:
        _label(ax, lines, lines.colors)
    return ax
