"""The conversions on one kind of conic."""

import numpy as np

from .._types import NewtonResult
from .declaration import Declaration, Kernel, Reference
from .domain import ASYMPTOTE
from .slots import (
    ABOVE_ONE,
    BELOW_ONE,
    ECCENTRICITY,
    LENGTH,
    MEAN,
    MU,
    NOT_ZERO,
    PERIAPSIS,
    POSITIVE,
    RADIUS,
    TRUE,
    H,
    Rule,
    Slot,
    T,
)


def _eccentricity(conic: str, function: str) -> Slot:
    """The eccentricity of one conic, whose error names the same function for the others."""
    ellipse, parabola, hyperbola = (
        f"for {name} use kepler_ext.{module}.{function}"
        for name, module in (
            ("an ellipse", "elliptic"),
            ("a parabola", "parabolic"),
            ("a hyperbola", "hyperbolic"),
        )
    )
    if conic == "hyperbolic":
        return ECCENTRICITY.obeying(
            Rule(f"must be greater than 1; {ellipse}", low=1),
            Rule(f"must be greater than 1; {parabola}", low=ABOVE_ONE),
        )
    return ECCENTRICITY.obeying(
        Rule(f"must be less than 1; {hyperbola}", high=1),
        Rule(f"must be less than 1; {parabola}", high=BELOW_ONE),
    )


def _conversions(conic: str, anomaly: Slot, size: Slot, solver: str) -> dict[str, Declaration]:
    references = {
        "anomaly_from_mean": Reference(f"anomalies.{solver}", "anomalies"),
        "true_from_mean": Reference(f"anomalies.{conic}_true", "true_anomalies"),
    }

    def declare(name: str, before_e: list[Slot], after_e: list[Slot], result: Slot) -> Declaration:
        e = [] if conic == "parabolic" else [_eccentricity(conic, name)]
        return Declaration(
            f"{conic}_{name}",
            Kernel(f"conics.{conic}.{name}"),
            [*before_e, *e, *after_e],
            [result],
            reference=references.get(name),
            limits=[ASYMPTOTE] if TRUE in before_e and conic != "elliptic" else [],
            public=True,
        )

    return {
        name: declare(name, before_e, after_e, result)
        for name, before_e, after_e, result in (
            ("anomaly_from_mean", [MEAN], [], anomaly),
            ("mean_from_anomaly", [anomaly], [], MEAN),
            ("true_from_anomaly", [anomaly], [], TRUE),
            ("anomaly_from_true", [TRUE], [], anomaly),
            ("true_from_mean", [MEAN], [], TRUE),
            ("mean_from_true", [TRUE], [], MEAN),
            ("mean_from_time", [T, H], [MU], MEAN),
            ("time_from_mean", [MEAN, H], [MU], T),
            ("radius", [anomaly, size], [], RADIUS),
        )
    }


D, F, E = Slot("D", "number"), Slot("F", "angle"), Slot("E", "angle")
_AXIS = Slot("a", LENGTH)
PARABOLIC = _conversions("parabolic", D, PERIAPSIS, "parabolic_anomaly")
HYPERBOLIC = _conversions("hyperbolic", F, _AXIS.obeying(NOT_ZERO), "hyperbolic_anomaly")
ELLIPTIC = _conversions("elliptic", E, _AXIS.obeying(POSITIVE), "eccentric_anomaly")


def _newton(fallback: bool, *start: Slot) -> Declaration:
    e = _eccentricity("hyperbolic", "anomaly_from_mean")
    return Declaration(
        "hyperbolic.newton" + " from a start" * len(start) + " with no fallback" * (not fallback),
        Kernel(f"conics.newton.newton_from_{'start' if start else 'guess'}"),
        [MEAN, e, *start, Slot("tol", "number"), Slot("max_iter", "number")],
        [
            Slot("anomaly", "angle", parameter="F"),
            Slot("iterations", "plain", dtype=np.int64),
            Slot("fell_back", "plain", dtype=np.bool_),
        ],
        bundle=NewtonResult,
        reference=Reference("anomalies.newton", "anomalies", flag=2),
        constants={"keep": not fallback},
    )


# By whether it may fall back, and whether it is given a start.
NEWTON = {
    (fallback, bool(start)): _newton(fallback, *start)
    for fallback in (True, False)
    for start in ((), (Slot("start", "angle"),))
}
