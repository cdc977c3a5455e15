# Blocks that mix conics: sort the rows, and give each kind to its own vectorised stage.

from ..maths.arithmetic cimport select
from ..runtime.blocks cimport Column, In, Stage, on_group

cdef struct Phase:
    Column at  # where on the conic: an anomaly, or a height
    Column k
    Column e


cdef inline void by_conic(In gap, Stage on_ellipse, Stage on_parabola, Stage on_hyperbola,
                          void* given, void* found, int n_found, Py_ssize_t n) noexcept nogil:
    # `given` is a Phase, of which a parabola needs the first column alone.
    cdef Column side
    cdef Py_ssize_t i, done
    for i in range(n):
        side[i] = select(gap[i] > 0, 1.0, 0.0) - select(gap[i] < 0, 1.0, 0.0)  # 0 for NaN too
    done = on_group(on_ellipse, side, -1, given, 3, found, n_found, n)
    if done < n:
        done += on_group(on_hyperbola, side, 1, given, 3, found, n_found, n)
    if done < n:
        on_group(on_parabola, side, 0, given, 1, found, n_found, n)
