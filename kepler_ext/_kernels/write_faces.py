"""Run this file to write what follows from table.py: the entries, the stub, and the Cython and C
faces. In each file it replaces the lines between the two marks, and keeps the rest.
"""

import re
import runpy
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
# By path, because the package cannot be imported before it is built.
TABLE = runpy.run_path(str(HERE / "table.py"))
KERNELS = TABLE["KERNELS"]
PUBLIC = [kernel for kernel in KERNELS if kernel.public]
MARKED = re.compile(r"(?<=write_faces\.py, from here).*?\n((?s:.*?))[#/* ]*to here")


def wrapped(line: str, indent: int = 0, end: str = "") -> str:
    """Broken after commas, to 100 columns. By default the rest aligns with the first bracket."""
    indent = indent or line.find("(") + 1
    glued = re.sub(r"(?<=[^, ]) ", "\0", line)
    lines = textwrap.wrap(
        glued, 100 - len(end), subsequent_indent=" " * indent, break_long_words=False
    )
    return f"{end}\n".join(lines).replace("\0", " ")


def names(kernel: Any) -> list[str]:
    inputs, outputs = (re.findall(r"[A-Za-z]\w*", x) for x in (kernel.inputs, kernel.outputs))
    return inputs + [f"{x}_out" if x in inputs else x for x in outputs]


def signatures(kernel: Any) -> Iterator[tuple[str, str, str]]:
    """The result, name and parameters of the function for one row, and of that for a batch."""
    count, every = kernel.n_inputs, names(kernel)
    pointers = [f"{'const ' * (j < count)}double* {x}" for j, x in enumerate(every)]
    one = [f"double {x}" if not kernel.ranks[j] else pointers[j] for j, x in enumerate(every)]
    if kernel.ranks[count:] == [0]:
        yield "double", kernel.name, ", ".join(one[:count])
    else:
        yield "void", kernel.name, ", ".join(one[:count] + pointers[count:])
    yield "void", f"{kernel.name}_batch", ", ".join([*pointers, "Py_ssize_t n"])


def cdef(result: str, name: str, parameters: str) -> str:
    line = f"cdef {result} {name}({parameters}) noexcept nogil"
    if len(line) < 100:
        return line
    return f"cdef {result} {name}(\n{wrapped(f'    {parameters}', 4)}\n) noexcept nogil"


def entry(name: str, *body: str) -> str:
    lines = (wrapped(f"    {line}") for line in body)
    return "\n".join([f"{cdef('void', name, 'double** p, Py_ssize_t n')}:", *lines])


def call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)}, n)"


def entries_of(kernel: Any) -> tuple[list[str], str]:
    """A kernel's functions, and its value in ENTRIES."""
    _, module, function = kernel.source.split(".")
    name, count = f"run_{kernel.name}", kernel.n_inputs
    operands = [f"p[{j}]" for j in range(len(kernel.ranks))]
    outputs = [f"p + {count}"] if kernel.outputs.startswith("*") else operands[count:]
    whole = entry(name, call(f"{module}.{function}", *operands[:count], *outputs))
    if not kernel.stages:
        return [whole], f"<size_t>{name},"
    struct, fill, read = (f"{module}.{x}" for x in kernel.stages.split(", "))
    orbit = [x for j, x in enumerate(operands[:count]) if j != kernel.clock]
    rest = [x for x, label in zip(operands, names(kernel), strict=True) if label != "gap"]
    if read == f"{module}.{function}":
        whole = entry(
            name, f"cdef {struct} table", call(fill, *orbit, "&table"), call(read, "&table", *rest)
        )
    table = f"<{struct}*>p[{len(operands)}]"
    stages = [
        entry(f"{name}_per_orbit", call(fill, *orbit, table)),
        entry(f"{name}_per_time", call(read, table, *rest)),
    ]
    addresses = f"<size_t>{name}, <size_t>{name}_per_orbit, <size_t>{name}_per_time"
    return [whole, *stages], f"{addresses}, sizeof({struct}) // sizeof(Column)"


def entries() -> str:
    modules = sorted({tuple(kernel.source.split(".")[:2]) for kernel in KERNELS})
    parts = ["\n".join(f"from .{package} cimport {module}" for package, module in modules)]
    listed = []
    for kernel in KERNELS:
        functions, value = entries_of(kernel)
        parts += functions
        listed.append(wrapped(f'    "{kernel.name}": ({value}),'))
    return "\n\n\n".join([*parts, "\n".join(["ENTRIES = {", *listed, "}"])])


def definitions() -> str:
    found = (f'cdef const Kernel* {x.name.upper()} = find("{x.name}")' for x in PUBLIC)
    version = f"cdef int api_version() noexcept nogil:\n    return {TABLE['API_VERSION']}"
    parts = ["\n".join(found), version]
    for kernel in PUBLIC:
        every = names(kernel)
        for result, name, parameters in signatures(kernel):
            addresses = ", ".join(x if f"* {x}," in f"{parameters}," else f"&{x}" for x in every)
            rows = "1" if name == kernel.name else "n"
            body = [f"    run_contiguous({kernel.name.upper()}, [{addresses}], {rows})"]
            if len(body[0]) > 100:
                body = [body[0].replace(", [", f",\n{' ' * 19}[")]
            if result == "double":
                body = [f"    cdef double {every[-1]}", *body, f"    return {every[-1]}"]
            parts.append("\n".join([f"{cdef(result, name, parameters)}:", *body]))
    return "\n\n\n".join(parts)


def declarations() -> str:
    return "\n\n".join("\n".join(cdef(*x) for x in signatures(kernel)) for kernel in PUBLIC)


def header() -> str:
    lines = [
        wrapped(f"    X({result}, {name}, ({parameters.replace('* ', ' *')}))", 8, " \\")
        for kernel in PUBLIC
        for result, name, parameters in signatures(kernel)
    ]
    functions = " \\\n".join(["#define KX_FUNCTIONS(X)", *lines])
    return f"#define KX_API_VERSION {TABLE['API_VERSION']}\n\n{functions}"


def stub() -> str:
    return "\n".join(f"{kernel.name}: np.ufunc" for kernel in PUBLIC)


def faces() -> Iterator[tuple[Path, str]]:
    """Each file, and the text that it should have."""
    for name, write in {
        "_kernels/entries.pyx": entries,
        "cython_api.pyx": definitions,
        "cython_api.pxd": declarations,
        "include/kepler_ext.h": header,
        "ufuncs.pyi": stub,
    }.items():
        path = HERE.parent / name
        text = path.read_text()
        (marked,) = MARKED.finditer(text)
        yield path, f"{text[: marked.start(1)]}{write()}\n{text[marked.end(1) :]}"


if __name__ == "__main__":
    for path, text in faces():
        if text != path.read_text():
            path.write_text(text)
