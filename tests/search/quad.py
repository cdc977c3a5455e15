"""The functions of quad.c on arrays, and errors measured against them."""

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

EPS = 2.0**-52
# A floor is of first order, so it says nothing where rounding moves a result by more than this.
LINEAR = 1e-4
RESULTS = {
    "along": 5,
    "apart": 2,
    "elements": 8,
    "flyby": 2,
    "lambert": 7,
    "lighting": 2,
    "motion": 4,
    "observe": 7,
}
R, V = slice(0, 3), slice(3, 6)


@functools.cache
def library():
    """None if there is no compiler here that has quadruple precision."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source, built = Path(__file__).with_name("quad.c"), Path(folder, "quad.so")
        for extra in (["-lquadmath"], []):
            command = ["gcc", "-O2", "-shared", "-fPIC", source, "-o", built, *extra, "-lm"]
            try:
                subprocess.run(command, check=True, capture_output=True)
                return ctypes.CDLL(str(built))
            except (OSError, subprocess.CalledProcessError):
                continue
    return None


def size(x):
    return np.linalg.norm(x.reshape(len(x), -1), axis=1)


def table(columns):
    n = max(len(x) for x in columns if np.ndim(x))
    return np.column_stack([x if np.ndim(x) else np.full(n, float(x)) for x in columns])


class Exact(NamedTuple):
    value: np.ndarray  # by row and result
    rest: np.ndarray  # what rounding that dropped
    changes: np.ndarray  # by row, number of the arguments, and result
    groups: list  # the numbers of each argument that was moved

    def miss(self, got, part):
        return size((got - self.value[:, part]) - self.rest[:, part])

    def spread(self, part):
        return sum(size(self.changes[:, group, part]) for group in self.groups)

    def ulps(self, got, part):
        return self.miss(got, part) / np.spacing(abs(self.value[:, part]))

    def floors(self, got, part, besides=0):
        whole = size(self.value[:, part])
        floor = EPS * (whole + self.spread(part) + besides)
        return np.where(floor < LINEAR * whole, self.miss(got, part) / floor, 0)

    def state_floors(self, r, v):
        return np.maximum(self.floors(r, R), self.floors(v, V))


def exact(name, *columns, moving=(0,), by=None):
    """Each argument in `moving` is moved by its own size, or by the one that `by` gives it."""
    rows = table(columns)
    sizes, groups = np.zeros_like(rows), []
    ends = np.cumsum([3 if np.ndim(x) == 2 else 1 for x in columns])
    for k, j in enumerate(moving):
        groups.append(group := slice(ends[j - 1] if j else 0, ends[j]))
        sizes[:, group] = np.c_[size(rows[:, group]) if by is None else by[k]]
    width = RESULTS.get(name, 6)
    value, rest = np.empty((2, len(rows), width))
    changes = np.zeros((*rows.shape, width))
    addresses = (ctypes.c_void_p(x.ctypes.data) for x in (rows, sizes, value, rest, changes))
    library().evaluate(getattr(library(), name), *rows.shape, width, *addresses)
    return Exact(value, rest, changes, groups)


def centrally(name, *columns, moving, by):
    """With longer steps to both sides, for changes that are right to many digits."""
    ahead, behind = (exact(name, *columns, moving=moving, by=x * by) for x in (1e3, -1e3))
    return ahead._replace(changes=(ahead.changes - behind.changes) / 2e3)
