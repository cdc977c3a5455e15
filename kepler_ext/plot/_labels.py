"""Keeps the labels of a plot off each other. Needs matplotlib."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.text import Annotation

_OFFSET = 5  # points


class LabelPlacer(Artist):
    """Moves each label to a free side of its point, or hides it.

    It does so whenever the axes are drawn, since only then is their scale known.
    """

    zorder = -1  # before the labels

    def __init__(self, labels: Sequence[Annotation]) -> None:
        super().__init__()
        self._labels = labels
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        taken: list[Any] = []
        for label in self._labels:
            label.set_visible(True)
            outward = 1 if label.xy[1] >= 0 else -1
            for right, up in ((1, outward), (-1, -outward)):
                label.xyann = _OFFSET * right, _OFFSET * up
                label.set(ha="left" if right > 0 else "right", va="bottom" if up > 0 else "top")
                box = label.get_window_extent(renderer).padded(1)
                if not box.count_overlaps(taken):
                    taken.append(box)
                    break
            else:
                label.set_visible(False)
