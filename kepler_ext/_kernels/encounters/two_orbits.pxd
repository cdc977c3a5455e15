from ..runtime.blocks cimport In, Out

cdef extern void moid "KX(two_orbits_moid)"(
    In q1, In e1, In inc1, In node1, In argp1, In q2, In e2, In inc2, In node2, In argp2,
    Out distance, Out nu1, Out nu2, Py_ssize_t n) noexcept nogil
cdef extern void moid_with_gaps "KX(two_orbits_moid_with_gaps)"(
    In q1, In e1, In inc1, In node1, In argp1, In gap1, In q2, In e2, In inc2, In node2, In argp2,
    In gap2, Out distance, Out nu1, Out nu2, Py_ssize_t n) noexcept nogil
