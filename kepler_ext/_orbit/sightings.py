"""The body on an `Orbit`, as an observer sees it."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._call.arguments import ZERO
from .._call.containers.handling import as_table_like, has_only_tables
from .._call.containers.vectors import in_order_of
from .._call.operation import operation_of
from .._declarations.orbits import queries
from .._types import Errors, Sighting, Values
from .centres import require_one_centre
from .queries import Queries


class Sightings(Queries):
    def seen_from(
        self,
        observer: Sightings | ArrayLike,
        t: Values,
        c: ArrayLike,
        *,
        errors: Errors = "raise",
        workers: int = 1,
        check: bool = False,
    ) -> Sighting:
        """Return where the body is seen at time `t`, as `kepler_ext.observe` does.

        `observer` is a position at `t`, or an Orbit about the same centre. `c` is the speed of
        light. The result's `v` is the body's own velocity, not that relative to the observer.

        Examples
        --------
        >>> inner, outer = kx.Orbit(1, 0, mu=1), kx.Orbit(4, 0, mu=1)
        >>> outer.seen_from(inner, 0, c=100).offset.round(3)
        array([ 3.   , -0.015,  0.   ])
        """
        f, place = self._fields, observer
        if self._components is not None:
            raise TypeError(
                f"this orbit was built from components in the order {self._components[0]}, which "
                "an observer's might not share: build it from x, y and z in that order"
            )
        if isinstance(place, Sightings):
            require_one_centre(f.mu, place._fields.mu)
            if has_only_tables(place._fields.q):  # t must then show the axes of its places
                t = as_table_like(t, place._since(t, ZERO, errors, workers))
            place = place.state_at(t, errors=errors, workers=workers, check=check).r
        if self._state is None:
            declared, body = queries.SEEN_FROM, self._elements_at(t, errors, workers)
        else:
            state = (in_order_of(place, x) for x in self._state)
            declared = queries.STATE_SEEN_FROM
            body = *state, self._since(t, ZERO, errors, workers), f.mu
        result: Sighting = operation_of(declared).run((*body, place, c), errors, workers, check)
        return result
