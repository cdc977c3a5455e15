"""Whether two orbits are about the same body, as far as their geometry goes."""

from .._call.containers.handling import has_only_tables, has_unit
from .._declarations.orbits.encounters import centres_differ
from .._types import Values


def require_one_centre(mu: Values, other: Values) -> None:
    if has_unit(mu) != has_unit(other):
        raise ValueError("one of the orbits has units, so the other must have them too")
    # pandas would pair them by their labels, and compare nothing where those differ.
    if centres_differ(*(x.to_numpy() if has_only_tables(x) else x for x in (mu, other))):
        raise ValueError(f"the orbits have different centres: mu is {mu} and {other}")
