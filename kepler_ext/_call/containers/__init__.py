"""Arrays that carry more than numbers: labels, laziness, units or a mask.

Each adapter peels one layer, passes the rest on and wraps the results. None imports its
library unless the caller already has.
"""

import functools
from collections.abc import Sequence
from typing import Any

from ..arguments import Options, as_array
from ..engine import Engine
from .kinds import classify
from .tables import without_tables


def evaluate(
    engine: Engine, options: Options, values: Sequence[Any], out: Any = None
) -> Sequence[Any]:
    slots = engine.declaration.arguments
    kinds, values = zip(*map(classify, slots, values), strict=True)
    if "table" in kinds:
        return evaluate(engine, options, without_tables(slots, values, kinds), out)
    present = set(kinds) - {"plain"}
    if not present:
        results = engine.run(tuple(map(as_array, slots, values)), *options, out)
        return results if isinstance(results, tuple) else (results,)
    if out is not None:
        raise TypeError(f"out works with plain arrays only, not with {min(present)} arguments")
    for outer, inner in _CLASHES:
        if outer in present and inner in present:
            raise TypeError(
                f"{outer} and {inner} arguments cannot be mixed, as one result could not keep "
                "what both carry"
            )
    if "xarray" in present:
        from .with_xarray import apply
    elif "pandas" in present:
        from .with_pandas import apply
    elif "dask" in present:
        from .with_dask import apply
    elif "astropy" in present:
        from .with_astropy import apply
    else:
        from .with_masks import apply
    return apply(engine.declaration, values, kinds, functools.partial(evaluate, engine, options))


_CLASHES = (
    ("xarray", "pandas"),
    ("xarray", "astropy"),
    ("xarray", "masked"),
    ("pandas", "dask"),
    ("pandas", "astropy"),
    ("pandas", "masked"),
    ("dask", "astropy"),
)
