"""Pickles of an Orbit, in each format that has been released.

Format 1 has no mark. It holds the public attributes, and in `_state` any r, v and t.
Format 2 holds `_fields` by name, in `_state` any r and v, and in `_date` any astropy Time. It may
also hold `_components`, the labels of a vector that was given in another order than x, y, z.
Format 3 adds the field `turns`. Until then they were a part of `elapsed`.
"""

from typing import Any

from .._call.operation import operation_of
from .._declarations.orbits import building, queries
from .._declarations.orbits.fields import Fields

_PUBLIC_IN_1 = ("q", "e", "mu", "inc", "node", "argp", "t_periapsis", "c3")


def _from_format_1(stored: dict[str, Any]) -> None:
    public = {name: stored.pop(name) for name in _PUBLIC_IN_1}
    if stored["_state"] is None:
        # Not by way of a constructor, which may by now refuse what it took then.
        q, e, mu, *_, t, c3 = public.values()
        gap = operation_of(queries.GAP)(q, e, mu, c3, e, errors="nan")
        private = {"gap": gap, "epoch": t, "elapsed": -0.0 * abs(t)}
    else:
        r, v, t = stored["_state"]
        rebuilt = operation_of(building.FROM_STORED_STATE).run((r, v, public["mu"], t), "nan")
        private = dict(zip(Fields._fields, rebuilt, strict=False))
        stored["_state"] = r, v
    stored["_date"] = None
    stored["_fields"] = private | public


def up_to_date(stored: dict[str, Any]) -> dict[str, Any]:
    stored = dict(stored)
    version = stored.pop("_format", 1)
    if version > 3:
        raise ValueError(f"this Orbit was stored in format {version}: upgrade kepler_ext")
    if version == 1:
        _from_format_1(stored)
    if version < 3:
        stored["_fields"] = stored["_fields"] | {"turns": 0 * stored["_fields"]["e"]}
    return stored
