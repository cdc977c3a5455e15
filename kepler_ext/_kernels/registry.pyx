"""The table's kernels as structs, which live as long as the process."""

from libc.stdlib cimport calloc

from .runtime.driver cimport BUFFER_COLUMNS, TABLE_COLUMNS, WIDEST_ROW, Entry, Kernel
from .runtime.layout cimport MOST_OPERANDS, width_of

from .entries import ENTRIES
from .table import KERNELS

cdef Kernel* kernels = <Kernel*>calloc(len(KERNELS), sizeof(Kernel))
cdef dict places = {declared.name: i for i, declared in enumerate(KERNELS)}


cdef const Kernel* find(str name) except NULL:
    return &kernels[<Py_ssize_t>places[name]]


cdef int set_operands(Kernel* kernel, int inputs, list ranks) except -1:
    assert len(ranks) <= MOST_OPERANDS
    kernel.inputs, kernel.operands, kernel.offset[0] = inputs, len(ranks), 0
    for j, rank in enumerate(ranks):
        kernel.rank[j], kernel.offset[j + 1] = rank, kernel.offset[j] + width_of(rank)
    assert kernel.offset[kernel.operands] <= WIDEST_ROW
    return 0


cdef describe(Kernel* kernel, declared):
    entry, *stages = ENTRIES[declared.name]
    set_operands(kernel, declared.n_inputs, declared.ranks)
    kernel.entry = <Entry><size_t>entry
    if stages:
        kernel.per_orbit, kernel.per_time = <Entry><size_t>stages[0], <Entry><size_t>stages[1]
        kernel.table_columns, kernel.clock = stages[2], declared.clock
        assert kernel.table_columns <= TABLE_COLUMNS
        assert kernel.table_columns + kernel.offset[kernel.operands] <= BUFFER_COLUMNS


if kernels == NULL:
    raise MemoryError
for place, row in enumerate(KERNELS):
    describe(&kernels[<Py_ssize_t>place], row)
