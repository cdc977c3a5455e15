# Blocks that mix conics: sort the rows, and give each kind to its own vectorised stage.

from ..runtime.blocks cimport Column, Extent, In, Stage, on_group, part
from .geometry cimport sign_of

cdef struct Phase:
    Column at  # where on the conic: an anomaly, or a height
    Column k
    Column e


cdef inline void by_conic(In gap, Stage on_ellipse, Stage on_parabola, Stage on_hyperbola,
                          Phase* given, void* found, Extent columns, Py_ssize_t n) noexcept nogil:
    cdef Column sign
    cdef Py_ssize_t done
    for i in range(n):
        sign[i] = sign_of(gap[i])
    done = on_group(on_ellipse, sign, -1, given, found, columns, n)
    if done < n:
        done += on_group(on_hyperbola, sign, 1, given, found, columns, n)
    if done < n:
        columns.read = part(given, given.at, sizeof(given.at))  # a parabola has no k or e
        on_group(on_parabola, sign, 0, given, found, columns, n)
