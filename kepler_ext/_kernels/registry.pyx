"""Python's way into the library. No other extension module links to it."""

from libc.string cimport strlen, strncmp

from .runtime.driver cimport STAGED_COLUMNS, TABLE_COLUMNS, WIDEST_ROW
from .runtime.layout cimport MOST_OPERANDS, width_of

cdef extern from "level.h":
    unsigned long FINGERPRINT "KX_FINGERPRINT"
    const Level* chosen_level "kx_private_chosen_level"()
    const Level* highest_level "kx_private_highest_level"()

level = chosen_level()
if level.fingerprint != FINGERPRINT:
    raise ImportError(
        "this process has loaded the libkepler_ext of another version of kepler_ext: replace that "
        "copy with the one in this package's lib folder"
    )


cdef tuple names_up_to(const Level* highest):
    return () if highest == NULL else (*names_up_to(highest.below), highest.name.decode())


LEVEL, AVAILABLE = level.name.decode(), names_up_to(highest_level())
COMPILER = level.compiler.decode()


cdef const Kernel* find(const char* name, size_t length) noexcept nogil:
    """NULL if there is none."""
    cdef const Kernel* kernel = level.kernels
    while kernel.name != NULL:
        if strncmp(kernel.name, name, length) == 0 and strlen(kernel.name) == length:
            return kernel
        kernel += 1
    return NULL


cdef const Kernel* kernel_of(declaration) except NULL:
    cdef bytes name = declaration.entry.encode()
    cdef const Kernel* kernel = find(name, len(name))
    if (kernel == NULL or kernel.parameters.decode() != ",".join(declaration.parameters)
            or [kernel.rank[j] for j in range(kernel.operands)] != declaration.ranks):
        raise ImportError(f"the declaration of {declaration.name} has changed: build again")
    assert kernel.offset[kernel.operands] <= WIDEST_ROW
    if kernel.per_orbit != NULL:
        assert kernel.table_columns() <= TABLE_COLUMNS
        assert kernel.offset[kernel.operands] <= STAGED_COLUMNS
    return kernel


cdef int set_operands(Kernel* kernel, int inputs, list ranks) except -1:
    assert len(ranks) <= MOST_OPERANDS
    kernel.inputs, kernel.operands, kernel.offset[0] = inputs, len(ranks), 0
    for j, rank in enumerate(ranks):
        kernel.rank[j], kernel.offset[j + 1] = rank, kernel.offset[j] + width_of(rank)
    assert kernel.offset[kernel.operands] <= WIDEST_ROW
    return 0
