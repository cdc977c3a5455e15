from .runtime.driver cimport Kernel

cdef const Kernel* find(str name) except NULL
cdef int set_operands(Kernel* kernel, int inputs, list ranks) except -1
