# Blocks that mix conics: sort the rows, and give each kind to its own vectorised stage.

from ..runtime.blocks cimport Group, In, Stage, enlist, on_group


cdef inline void by_conic(In e, Stage on_ellipse, Stage on_parabola, Stage on_hyperbola,
                          void* given, int n_given, void* found, int n_found,
                          Py_ssize_t n) noexcept nogil:
    cdef Group ellipses, parabolas, hyperbolas
    cdef Py_ssize_t i, closed = 0, marginal = 0
    cdef bint below, beyond
    for i in range(n):
        below, beyond = e[i] < 1, e[i] > 1
        enlist(&hyperbolas, i - closed - marginal, i, True)
        closed = enlist(&ellipses, closed, i, below)
        marginal = enlist(&parabolas, marginal, i, 1 - below - beyond)  # NaN too
    ellipses.size, parabolas.size, hyperbolas.size = closed, marginal, n - closed - marginal
    on_group(on_ellipse, &ellipses, given, n_given, found, n_found, n)
    on_group(on_parabola, &parabolas, given, n_given, found, n_found, n)
    on_group(on_hyperbola, &hyperbolas, given, n_given, found, n_found, n)
