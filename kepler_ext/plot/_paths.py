"""Points along an orbit, close enough together to look smooth."""

from typing import Any

import numpy as np

from .._declarations.orbits.fields import Fields
from .._orbit.orbit import Orbit
from .._types import Array, Values
from ._axes import in_unit

_SHARPEST = np.radians(1)  # the most that the path may turn from one point to the next
_MOST_HALVINGS = 200


class Path:
    """A single orbit in plain numbers. Its times run from periapsis, with q = mu = 1."""

    def __init__(self, orbit: Orbit, unit: Any, *, flat: bool = False) -> None:
        f = orbit._fields
        self._given, self.q = orbit, float(in_unit(f.q, unit))
        if np.isnan(self.q):
            raise ValueError("the orbit's elements are NaN")
        e, gap, *angles = (float(np.asarray(x)) for x in (f.e, f.gap, f.inc, f.node, f.argp))
        inc, node, argp = (0.0, 0.0, 0.0) if flat else angles
        fields = Fields(1.0, e, 1.0, gap, gap, inc, node, argp, 0.0, 0.0, 0.0, 0.0)
        self._orbit = Orbit.__new__(Orbit)._keep(fields, None)
        self.e, self.apoapsis = e, self.q * self._orbit.apoapsis

    @property
    def axes(self) -> Array:
        """Toward periapsis, and along the velocity there."""
        return np.array([x / np.linalg.norm(x) for x in self._orbit.state_at(0.0)])

    @property
    def usual_reach(self) -> float:
        return float(1.01 * self.apoapsis if self.apoapsis <= 100 * self.q else 8 * self.q)

    def own_times(self, t: Values) -> Array:
        mean = np.asarray(self._given.mean_anomaly_at(t), float).ravel()
        return np.asarray(mean / self._orbit.mean_motion)

    def points(self, times: Array) -> Array:
        return np.asarray(self.q * self._orbit.state_at(times).r)

    def arc(self, start: float, end: float) -> Array:
        period = self._orbit.period
        end = start + np.clip(end - start, -period, period)
        times = np.linspace(start, end, 65)
        for _ in range(_MOST_HALVINGS):
            v = self._orbit.state_at(times).v
            heading = v / np.linalg.norm(v, axis=1, keepdims=True)
            middles = (times[1:] + times[:-1]) / 2
            sharp = np.linalg.norm(np.diff(heading, axis=0), axis=1) > _SHARPEST
            (places,) = np.nonzero(sharp & (middles != times[1:]) & (middles != times[:-1]))
            if not len(places):
                break
            times = np.insert(times, places + 1, middles[places])
        return self.points(times)

    def out_to(self, radius: float) -> Array:
        if radius < self.q:
            return np.empty((0, 3))
        closed = radius >= self.apoapsis
        last = self._orbit.period / 2 if closed else self._orbit.time_at_radius(radius / self.q)
        return self.arc(-last, last)
