"""The functions behind the methods of Orbit that ask when."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..._types import Passage
from ..declaration import Declaration, Kernel
from ..domain import APSIDES, ASYMPTOTE, ON_AN_ORBIT, flag_limit, in_radians
from ..slots import (
    LENGTH,
    NOT_ZERO,
    POSITIVE,
    RADIUS,
    TIME,
    TRUE,
    Limit,
    Row,
    Rule,
    Slot,
    T,
    flag,
)
from .fields import ANGLES, KEPT

_PASSED = Limit(
    "after", lambda _: "is too late: the orbit is open, and the body has passed for good"
)
_SOME_TIME = Rule("must not be -inf on an ellipse, which has no first stay", -sys.float_info.max)
_WHEN = T._replace(ignoring=("epoch", "elapsed", "after", "tick"))


def _event(
    kernel: str, given: Sequence[Slot], limits: Sequence[Limit], *, is_stay: bool = False
) -> list[Declaration]:
    """Without `after`, and with it."""
    conic = KEPT.q, KEPT.e, KEPT.mu, KEPT.gap, KEPT.c3
    after = Slot("after", TIME, (_SOME_TIME,), unbounded=is_stay)
    clock = KEPT.epoch, KEPT.elapsed, after, Slot("tick", TIME), KEPT.turns
    return [
        Declaration(
            f"Orbit.{kernel.partition('.')[2]}" + ", after a time" * bounded,
            Kernel(f"orbits.{kernel}"),
            [*given, *conic, *clock],
            [_WHEN._replace(name=x) for x in Passage._fields] if is_stay else [_WHEN],
            bundle=Passage if is_stay else None,
            limits=[*limits, *[_PASSED] * (bounded and not is_stay)],
            constants={"bounded": bounded},
        )
        for bounded in (False, True)
    ]


TIME_AT_TRUE = _event("crossings.time_at_true", [TRUE], ON_AN_ORBIT)
TIME_AT_RADIUS = _event(
    "crossings.time_at_radius", [RADIUS, flag("inbound")], [flag_limit("inbound"), APSIDES]
)


def _axes(row: Row, inc: float, node: float, argp: float) -> Any:
    """Of an orbit's plane: on a unit circle they are the state at periapsis."""
    return np.array(row.ufuncs.state_from_elements(0, 1, 0, inc, node, argp, 1))


def _no_node(normal_of: Callable[[Row], Any]) -> Limit:
    def explain(row: Row) -> str | None:
        normal = np.divide(normal_of(row), np.abs(normal_of(row)).max())
        A, B = _axes(row, row["inc"], row["node"], row["argp"]) @ normal / np.linalg.norm(normal)
        if math.hypot(A, B) < 3e-14:  # a little over the kernel's ALIGNED, as these round otherwise
            return "is the orbit's own, so the body never crosses it"
        way = 1 if row["ascending"] else -1
        nu = math.atan2(-way * A, way * B)
        if ASYMPTOTE.explain(Row(row, nu=nu)) is None:
            return None
        name = "ascending" if row["ascending"] else "descending"
        return f"is never crossed that way: the orbit is open, and its {name} node lies beyond it"

    return Limit("plane", explain)


PLANE, LIGHT = (Slot(name, "direction", (NOT_ZERO,), core=(3,)) for name in ("plane", "light"))
_OTHER = Slot("plane", "angle", parameter="inc2"), Slot("node2", "angle", owner="plane")
TIME_AT_NODE, TIME_AT_MUTUAL_NODE = (
    _event(
        f"crossings.{name}",
        [*plane, flag("ascending"), *KEPT[ANGLES]],
        [flag_limit("ascending"), _no_node(normal_of)],
    )
    for name, plane, normal_of in (
        ("time_at_node", [PLANE], lambda x: x["plane"]),
        ("time_at_mutual_node", _OTHER, lambda x: np.cross(*_axes(x, x["plane"], x["node2"], 0))),
    )
)

_SPHERE = Slot("radius", LENGTH, (POSITIVE,))
_ACUTE = Rule(
    in_radians("half_angle", "must lie between -pi/2 and pi/2"), -math.pi / 2, math.pi / 2
)
TIME_WITHIN = _event("passages.time_within", [_SPHERE], [], is_stay=True)
TIME_IN_SHADOW = _event(
    "passages.time_in_shadow",
    [LIGHT, _SPHERE, Slot("half_angle", "angle", (_ACUTE,)), *KEPT[ANGLES]],
    [Limit("radius", lambda x: f"is above q = {x['q']!r}: the orbit passes through the sphere")],
    is_stay=True,
)
