"""Finds a function's worst row: at random first, and then by breeding from the worst so far.

A *subject* is a function of `Genes`. It turns them into rows, and returns each row's error and the
rows' columns. Each gene is a number in (0, 1), so that a small change of it makes a similar row.
"""

from typing import NamedTuple

import numpy as np

GENES, ROUNDS = 32, 12
SUBJECTS = {}


class Subject(NamedTuple):
    judge: object
    bound: float
    rows: int  # in a short search


def subject(bound, rows=1500, **variants):
    """Registers a function, or one for each variant, whose value is then its first argument."""

    def register(judge):
        for name, first in variants.items() or [("", None)]:
            own = (lambda genes, first=first: judge(first, genes)) if variants else judge
            SUBJECTS[f"{judge.__name__} {name}".strip()] = Subject(own, bound, rows)
        return judge

    return register


class Genes:
    """Hands out one gene of every row at a time, spread over the decades where faults hide."""

    def __init__(self, table):
        self._unused = iter(table)

    def between(self, low, high):
        return low + (high - low) * next(self._unused)

    def decades(self, low, high):
        return 10 ** self.between(low, high)

    def signed(self, low, high):
        x = self.between(-1, 1)
        return np.copysign(10 ** (low + (high - low) * abs(x)), x)

    def pick(self, *choices):
        return np.choose(self.between(0, len(choices)).astype(int), choices)

    def near(self, values, low, high):
        return self.pick(*values) + self.signed(low, high)

    def eccentricity(self, conic="any"):
        x = self.between(0, 1)
        closed = x, 10 ** (-17 * x), 1 - 10 ** (-15.5 * x), 1 - 10 ** (-4 * x)
        opened = 1 + 10 ** (-15.5 * x), 1 + 10 ** (-4 * x), 1 + 10 ** (7 * x - 1)
        kinds = {"elliptic": closed, "parabolic": [1 + 0 * x], "hyperbolic": opened}
        return self.pick(*kinds.get(conic, [*closed, 1.0, *opened]))

    def anomaly(self, e):
        """Near periapsis, or on an ellipse near any right angle."""
        x, quarter = self.signed(-8, 0), self.pick(-4, -2, -1, 0, 0, 0, 1, 2, 3, 4, 2000)
        return np.where(e < 1, quarter * np.pi / 2 + 2 * x, x * np.where(e > 1, 25, 1e4))

    def angles(self):
        """inc, node and argp."""
        inc = abs(self.near([0, np.pi / 2, 2], -9, 0))
        return inc, self.between(0, 2 * np.pi), self.near([0, np.pi / 2, np.pi, 4], -9, 0.2)

    def frame(self):
        """Two unit vectors at right angles."""
        z, turn, roll = self.between(-1, 1), self.between(0, 7), self.between(0, 7)
        level, c, s = np.sqrt(1 - z * z), np.cos(turn), np.sin(turn)
        first, east = np.c_[level * c, level * s, z], np.c_[-s, c, 0 * s]
        return first, np.c_[np.cos(roll)] * east + np.c_[np.sin(roll)] * np.cross(first, east)


class Worst(NamedTuple):
    error: float
    row: list


def search(judge, rows, rng):
    """Half of the rows are random. A NaN where there should be a result is the worst of all."""

    def errors(table):
        with np.errstate(all="ignore"):
            return np.nan_to_num(judge(Genes(table))[0], nan=np.inf, posinf=np.inf)

    table = rng.uniform(1e-9, 1 - 1e-9, (GENES, rows // 2))
    found, litter = errors(table), max(rows // 2 // ROUNDS, 1)
    for _ in range(ROUNDS):
        parents = np.argsort(found)[-(litter // 30 + 3) :]
        steps = rng.normal(size=(GENES, litter)) * 10 ** rng.uniform(-7, -1, (GENES, litter))
        steps *= rng.random(steps.shape) < 0.5  # the other genes keep their luck with rounding
        young = np.clip(table[:, rng.choice(parents, litter)] + steps, 1e-9, 1 - 1e-9)
        table, found = np.c_[table[:, parents], young], np.r_[found[parents], errors(young)]
    with np.errstate(all="ignore"):
        columns = judge(Genes(table))[1]
    return Worst(found.max(), [x[found.argmax()].tolist() for x in columns])
