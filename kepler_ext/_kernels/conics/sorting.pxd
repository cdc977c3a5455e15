# Blocks that mix conics: sort the rows, and give each kind to its own vectorised stage.

from ..maths.arithmetic cimport select
from ..runtime.blocks cimport Column, Extent, In, Stage, on_group

cdef struct Phase:
    Column at  # where on the conic: an anomaly, or a height
    Column k
    Column e


cdef inline void by_conic(In gap, Stage on_ellipse, Stage on_parabola, Stage on_hyperbola,
                          Phase* given, void* found, Extent columns, Py_ssize_t n) noexcept nogil:
    cdef Column side
    cdef Py_ssize_t done
    for i in range(n):
        side[i] = select(gap[i] > 0, 1.0, 0.0) - select(gap[i] < 0, 1.0, 0.0)  # 0 for NaN too
    done = on_group(on_ellipse, side, -1, given, found, columns, n)
    if done < n:
        done += on_group(on_hyperbola, side, 1, given, found, columns, n)
    if done < n:
        columns.given = 1  # a parabola has no k or e
        on_group(on_parabola, side, 0, given, found, columns, n)
