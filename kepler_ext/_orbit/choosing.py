"""Which way to build an Orbit its keywords ask for."""

from .._declarations.orbits.building import SIZES
from .._types import Values


def size_of(**values: Values) -> tuple[str, Values, Values]:
    """Which of the sizes the values other than None make."""
    given = {name: x for name, x in values.items() if x is not None}
    size = ", ".join(given)
    if size not in SIZES:
        raise TypeError(
            "give e with one of q, a, p, h, period or apoapsis, or q with one of a, p, h, period "
            "or apoapsis, or a with apoapsis; "
            f"not {' and '.join(given) or 'none of them'}"
        )
    first, second = given.values()
    return size, first, second


def place_of(
    M: Values, nu: Values, epoch: Values, t_periapsis: Values
) -> tuple[str, Values, Values]:
    """Which of the places is given, any anomaly, and the time."""
    if M is None and nu is None and epoch is None:
        return "t_periapsis", None, t_periapsis
    if (M is None) == (nu is None) or t_periapsis is not None:
        raise TypeError("give one of M or nu, at an optional epoch, or else t_periapsis alone")
    return ("nu", nu, epoch) if M is None else ("M", M, epoch)
