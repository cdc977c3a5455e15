from libc.math cimport fabs

from ..runtime.blocks cimport Table

cdef void increments(Table start, Table lagrange, Py_ssize_t n) noexcept nogil


cdef inline bint looks_short(double sigma, double alpha, double tau) noexcept nogil:
    # Wide enough for an integrator at 20 steps an orbit, and for a body almost at rest until it
    # has gathered speed: from periapsis, its small velocity would be lost to rounding.
    cdef double bend = (1 - alpha) * tau * tau
    return (fabs(sigma * tau) < 0.8) & (bend > -0.5) & (bend < 3) & (fabs(alpha) * tau * tau < 2.4)
