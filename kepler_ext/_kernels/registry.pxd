from .runtime.driver cimport Kernel

cdef const Kernel* find(str name) except NULL
