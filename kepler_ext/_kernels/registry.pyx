"""The table's kernels as structs, which live as long as the process."""

from libc.stdlib cimport calloc

from .runtime.driver cimport MOST_OPERANDS, Entry, Kernel

from .entries import ENTRIES
from .table import KERNELS

cdef Kernel* kernels = <Kernel*>calloc(len(KERNELS), sizeof(Kernel))
cdef dict places = {declared.name: i for i, declared in enumerate(KERNELS)}


cdef const Kernel* find(str name) except NULL:
    return &kernels[<Py_ssize_t>places[name]]


cdef describe(Kernel* kernel, declared):
    ranks = declared.ranks
    assert len(ranks) <= MOST_OPERANDS
    kernel.entry = <Entry><size_t>ENTRIES[declared.name]
    kernel.inputs, kernel.operands = declared.n_inputs, len(ranks)
    for j, rank in enumerate(ranks):
        kernel.rank[j] = rank


if kernels == NULL:
    raise MemoryError
for place, row in enumerate(KERNELS):
    describe(&kernels[<Py_ssize_t>place], row)
