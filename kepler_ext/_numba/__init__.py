"""Makes the public functions callable inside numba's @njit. numba finds `register` by itself.

Every call goes to the function's batch or strided form in cython_api, by a symbol name, so that
``cache=True`` works.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import binding
from numba.extending import get_cython_function_address, overload

from .._call.operation import PUBLIC
from .._declarations.slots import Signature
from . import arrays, calls, layouts, source


def _teach(function: Callable[..., Any], signature: Signature) -> None:
    batch, strided = f"kx_{signature.name}_batch", f"kx_{signature.name}_strided"
    for symbol in (batch, strided):
        binding.add_symbol(symbol, get_cython_function_address("kepler_ext.cython_api", symbol[3:]))
    own = inspect.signature(function).parameters
    names = [slot.name for slot in signature.arguments] + ["out"]
    parameters = ", ".join(
        x if own[x].default is own[x].empty else f"{x}={own[x].default!r}" for x in names
    )

    def choose(*kinds: Any) -> Any:
        scope = {
            **vars(arrays),
            **vars(layouts),
            "np": np,
            "bundle": signature.bundle,
            "function": function,
            "new_vectors": calls.new_vectors,
            "keep": calls.keep,
            "present": calls.present,
            "one_row": calls.one_row(batch, signature.results),
            "strided": calls.strided(strided, len(names) - 1 + len(signature.results)),
        }
        body = source.body(signature, kinds[:-1], kinds[-1])
        exec("\n    ".join([f"def implementation({parameters}):", *body]), scope)
        return scope["implementation"]

    # numba's own inline="always" is a sixth faster on one row, but fails on f(*arguments).
    overload(function, jit_options={"forceinline": True})(
        eval(f"lambda {parameters}: choose({', '.join(names)})", {"choose": choose})
    )


@functools.cache
def register() -> None:
    arrays.register()
    for function, operation in PUBLIC.items():
        _teach(function, operation.signature)
