"""What a function takes and gives: names, dimensions and shapes, and the rules that they obey."""

import math
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

# Powers of length and time, or what a number stands for. A "rate" is an angle over a time, a
# "direction" may have any unit, and a "plain" result never gets one.
Dimension: TypeAlias = tuple[int, int] | Literal["angle", "rate", "number", "direction", "plain"]
LENGTH, TIME, SPEED, ACCELERATION = (1, 0), (0, 1), (1, -1), (1, -2)
ANGULAR_MOMENTUM, ENERGY, GRAVITY = (2, -1), (2, -2), (3, -2)


class Row(dict[str, Any]):
    """The arguments of one row, by name: a number, or a list of three."""

    ufuncs: Any  # for a Limit that must try a kernel, which this layer cannot import


class Rule(NamedTuple):
    """Bounds on one argument, which compiled code can check without the kernel."""

    text: str  # completes "<argument> ..."
    low: float = -math.inf
    high: float = math.inf
    nonzero: bool = False


class Limit(NamedTuple):
    """A part of the domain that only the kernel can judge."""

    argument: str
    # For a row that obeys every Rule and was refused: the text, or None if a later Limit has it.
    explain: Callable[[Row], str | None]


class Matrix(NamedTuple):
    """What a matrix of derivatives relates: the components of its rows by those of its columns."""

    rows: tuple["Slot", ...]
    columns: tuple["Slot", ...]
    dimensions: tuple[str, str]  # their names in xarray


class Slot(NamedTuple):
    """An argument or a result. An argument must be finite, unless it is `unbounded`."""

    name: str
    dimension: Dimension
    rules: tuple[Rule, ...] = ()
    core: tuple[int, ...] = ()  # the shape of one row
    dtype: type[np.generic] = np.float64
    owner: str = ""  # what a message calls it, if the caller did not pass it by this name
    ignoring: tuple[str, ...] = ()  # the arguments that have no say in a result's unit
    matrix: Matrix | None = None
    unbounded: bool = False
    parameter: str = ""  # what the kernel calls it, if not by its name

    @property
    def label(self) -> str:
        return self.owner or self.name

    def obeying(self, *rules: Rule) -> "Slot":
        return self._replace(rules=self.rules + rules)

    def passed_as(self, parameter: str) -> "Slot":
        return self._replace(parameter=parameter)


def numbered(k: int, slots: Sequence[Slot]) -> list[Slot]:
    return [slot._replace(name=f"{slot.name}{k}") for slot in slots]


def flag(name: str) -> Slot:
    return Slot(name, "plain", dtype=np.bool_)


def matrix(name: str, rows: Sequence[Slot], columns: Sequence[Slot], across: str) -> Slot:
    relation = Matrix(tuple(rows), tuple(columns), ("final", across))
    return Slot(name, "plain", core=(6, 6), matrix=relation)


POSITIVE = Rule("must be positive", low=math.ulp(0))
NOT_NEGATIVE = Rule("must not be negative", low=0)
NOT_ZERO = Rule("must not be zero", nonzero=True)
ABOVE_ONE, BELOW_ONE = math.nextafter(1, 2), math.nextafter(1, 0)

T = Slot("t", TIME)
DT = Slot("dt", TIME)
MEAN = Slot("M", "angle")
TRUE = Slot("nu", "angle")
INC, NODE, ARGP = (Slot(name, "angle") for name in ("inc", "node", "argp"))
ECCENTRICITY = Slot("e", "number", (NOT_NEGATIVE,))
PERIAPSIS = Slot("q", LENGTH, (POSITIVE,))
RADIUS = Slot("r", LENGTH)
H = Slot("h", ANGULAR_MOMENTUM, (POSITIVE,))
MU = Slot("mu", GRAVITY, (POSITIVE,))
POSITION = Slot("r", LENGTH, (NOT_ZERO,), core=(3,))
VELOCITY = Slot("v", SPEED, core=(3,))

ORBIT = (PERIAPSIS, ECCENTRICITY, MU)
POLAR = (Slot("radius", LENGTH, parameter="r"), Slot("true_anomaly", "angle", parameter="nu"))
STATE = (POSITION, VELOCITY)
PLANE_STATE = (Slot("x", LENGTH), Slot("y", LENGTH), Slot("vx", SPEED), Slot("vy", SPEED))
ELEMENTS = (T, PERIAPSIS, ECCENTRICITY, INC, NODE, ARGP)
