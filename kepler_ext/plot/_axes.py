"""What the pictures on one axes share: a unit, a frame and a legend."""

from typing import Any, NamedTuple

from matplotlib.axes import Axes

from .._types import Array, Values


class Frame(NamedTuple):
    unit: Any  # None for plain numbers
    axes: Array  # the picture's x and y, as vectors in space


def given_or_current(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.gca()


def frame_of(ax: Axes) -> Frame | None:
    """That of the first orbit drawn. Its line holds it, so clearing the axes forgets it."""
    return next(filter(None, (getattr(x, "_kepler_ext_frame", None) for x in ax.lines)), None)


def set_frame(ax: Axes, line: Any, frame: Frame) -> None:
    line._kepler_ext_frame = frame
    for name in "xyz" if ax.name == "3d" else "xy":
        if not getattr(ax, f"get_{name}label")():
            ax.set(**{f"{name}label": with_unit(name, frame.unit)})
    ax.locator_params(nbins=6)  # distances in km are wide enough to collide
    ax.set_aspect("equal", adjustable="datalim")


def with_unit(text: str, unit: Any) -> str:
    return text if unit is None else f"{text} ({unit})"


def in_unit(x: Values, unit: Any) -> Any:
    """Plain numbers are taken to be in the unit already."""
    return x.to_value(unit) if hasattr(x, "unit") else x


def once(ax: Axes, label: str) -> str | None:
    """The label, unless the legend has it."""
    return None if label in ax.get_legend_handles_labels()[1] else label
