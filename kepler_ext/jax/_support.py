"""Whether this JAX can be served, and the handler's registration."""

import functools
import re
from pathlib import Path

from . import _handler

try:
    import jax
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "kepler_ext.jax needs JAX: install kepler_ext with its `jax` extra", name=error.name
    ) from error

TARGET = "kepler_ext"
OLDEST = (0, 5, 0)
# XLA's names for the structs of _xla.pxd and for their fields, less `struct_size` and
# `extension_start` where they come first.
LAYOUTS = {
    "Extension_Base": "type next",
    "Api_Version": "major_version minor_version",
    "Metadata": "api_version traits",
    "Metadata_Extension": "extension_base metadata",
    "Error_Create_Args": "message errc",
    "Api": "api_version internal_api XLA_FFI_Error_Create",
    "Buffer": "dtype data rank dims",
    "Args": "size types args",
    "Rets": "size types rets",
    "ByteSpan": "ptr len",
    "Attrs": "size types names attrs",
    "CallFrame": "api ctx stage args rets attrs",
}


def _refusal(reason: str) -> str:
    return f"kepler_ext.jax cannot serve JAX {jax.__version__}: {reason}"


def fields_of(struct: str, header: str) -> list[str]:
    found = re.search(rf"struct XLA_FFI_{struct} {{(.*?)}}", re.sub(r"//.*", "", header), re.S)
    return re.findall(r"(\w+)\)?;", found[1]) if found else []


def interface(header: str) -> tuple[int, int]:
    """The version to declare: the header's own, since XLA soon stops taking older ones."""
    if not header:
        return 0, 1
    major, minor = map(int, re.findall(r"#define XLA_FFI_API_M(?:AJ|IN)OR (\d+)", header))
    for struct, ours in LAYOUTS.items():
        theirs = " ".join(fields_of(struct, header))
        if major != 0 or not re.match(rf"(struct_size )?(extension_start )?{ours}\b", theirs):
            raise ImportError(_refusal("its foreign function interface has changed"))
    return major, minor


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
INTERFACE = interface(HEADER.read_text("utf-8") if HEADER.exists() else "")
