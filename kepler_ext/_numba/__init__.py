"""Makes the public functions callable inside numba's @njit. numba finds `register` by itself.

Every call goes by the name of a symbol, so that ``cache=True`` works.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import binding
from numba.extending import get_cython_function_address, overload

from .._call import views
from .._call.public import FUNCTIONS
from .._declarations.declaration import Declaration
from . import arrays, calls, source


def _teach(function: Callable[..., Any], declaration: Declaration) -> None:
    batch, kernel = f"kx_{declaration.name}_batch", f"kx_numba_{declaration.name}"
    binding.add_symbol(kernel, views.kernel_address(declaration))
    for symbol in (batch, f"kx_{declaration.name}_strided"):  # which older caches hold
        binding.add_symbol(symbol, get_cython_function_address("kepler_ext.cython_api", symbol[3:]))
    own = inspect.signature(function).parameters
    names = [slot.name for slot in declaration.arguments] + ["out"]
    parameters = ", ".join(
        x if own[x].default is own[x].empty else f"{x}={own[x].default!r}" for x in names
    )

    def choose(*kinds: Any) -> Any:
        scope = {
            **vars(arrays),
            "np": np,
            "bundle": declaration.bundle,
            "function": function,
            "new_results": calls.new_results(declaration.bundle, declaration.results),
            "overlap": calls.overlap,
            "would_spoil": calls.would_spoil,
            "present": calls.present,
            "one_row": calls.one_row(batch, declaration.results),
            "many_rows": calls.many_rows(kernel),
        }
        body = source.body(declaration, kinds[:-1], kinds[-1])
        exec("\n    ".join([f"def implementation({parameters}):", *body]), scope)
        return scope["implementation"]

    # numba's own inline="always" fails on f(*arguments).
    overload(function, jit_options={"forceinline": True})(
        eval(f"lambda {parameters}: choose({', '.join(names)})", {"choose": choose})
    )


@functools.cache
def register() -> None:
    arrays.register()
    for name, address in views.addresses().items():
        binding.add_symbol(f"kx_numba_{name}", address)
    for function, declaration in FUNCTIONS.items():
        if declaration.public:
            _teach(function, declaration)
