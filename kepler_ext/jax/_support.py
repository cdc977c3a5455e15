"""Whether this JAX can be served, and the handler's registration."""

import functools
from pathlib import Path

from . import _handler
from ._header import Header

try:
    import jax
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "kepler_ext.jax needs JAX: install kepler_ext with its `jax` extra", name=error.name
    ) from error

TARGET = "kepler_ext"
OLDEST = (0, 5, 0)


def _refusal(reason: str) -> str:
    return f"kepler_ext.jax cannot serve JAX {jax.__version__}: {reason}"


def interface(text: str) -> tuple[int, int]:
    """The version to declare: the header's own, since XLA soon stops taking older ones.

    XLA may put a new field anywhere, so all that the handler uses is compared with the header.
    """
    header = Header(text)
    if header.number("API_MAJOR") != 0:
        raise ImportError(_refusal("its foreign function interface has changed"))
    for name, ours in _handler.assumptions().items():
        if ours != (header.place(name) if "." in name else header.number(name)):
            raise ImportError(_refusal(f"{name} has changed in its foreign function interface"))
    return 0, header.number("API_MINOR") or 0


@functools.cache
def register() -> None:
    """Not at import, which must leave the user free to configure JAX's back ends."""
    # A handler that waits for the CPU back end and is then refused takes that back end with it.
    # Once the back end is running, a refusal is only an exception here.
    jax.devices("cpu")
    try:
        jax.ffi.register_ffi_target(TARGET, _handler.capsule(*INTERFACE), platform="cpu")
    except Exception as error:  # its class differs between versions
        raise RuntimeError(_refusal(str(error))) from error


if jax.__version_info__ < OLDEST:
    raise ImportError(_refusal(f"it needs {'.'.join(map(str, OLDEST))} or later"))
HEADER = Path(jax.ffi.include_dir(), "xla/ffi/api/c_api.h")
# A frozen program has no header. It declares the version that _xla.pxd follows, for XLA to judge.
INTERFACE = interface(HEADER.read_text("utf-8")) if HEADER.exists() else (0, 1)
