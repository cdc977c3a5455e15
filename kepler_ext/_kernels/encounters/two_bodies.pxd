from ..runtime.blocks cimport In, Out

cdef extern void closest_approach "KX(two_bodies_closest_approach)"(
    In r1, In v1, In r2, In v2, In dt, In mu, Out t, Out distance, Py_ssize_t n) noexcept nogil
cdef extern void time_to_distance "KX(two_bodies_time_to_distance)"(
    In r1, In v1, In r2, In v2, In distance, In dt, In mu, Out t, Py_ssize_t n) noexcept nogil
cdef extern void approach_of_orbits "KX(two_bodies_approach_of_orbits)"(
    In start, In end, In reach, In t1, In q1, In e1, In inc1, In node1, In argp1, In mu1, In gap1,
    In t2, In q2, In e2, In inc2, In node2, In argp2, In mu2, In gap2, In is_entry, Out t,
    Out distance, Py_ssize_t n) noexcept nogil
