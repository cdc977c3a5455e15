from ..runtime.blocks cimport In, Out

cdef extern void since "KX(crossings_since)"(
    In t, In epoch, In elapsed, Out dt, Py_ssize_t n) noexcept nogil
cdef extern void crossing "KX(crossings_crossing)"(
    In x, In q, In e, In mu, In gap, In c3, In epoch, In elapsed, In inbound, In after, In turns,
    In by_radius, In bounded, Out t, Py_ssize_t n) noexcept nogil
