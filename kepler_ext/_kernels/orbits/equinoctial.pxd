from ..runtime.blocks cimport In, Out

cdef extern void from_equinoctial "KX(equinoctial_from_equinoctial)"(
    In p, In f, In g, In h, In k, In L, In mu, In epoch, double** out, Py_ssize_t n) noexcept nogil
cdef extern void equinoctial "KX(equinoctial_equinoctial)"(
    In nu, In q, In e, In inc, In node, In argp, Out p, Out f, Out g, Out h, Out k, Out L,
    Py_ssize_t n) noexcept nogil
