"""The state transition matrix, d(r', v') / d(r, v).

Domain: as for propagation, but on a long step the speed must be below 2**95 and the time below
2**189, in the state's own units.
Method: a row that takes a short step gets its matrix from that step. The others get the general
one.
"""

from ..maths.arithmetic cimport is_nan
from ..runtime.blocks cimport BLOCK, Column, In, Out, any_nan, in_whole_vectors
from ..runtime.columns cimport load, store
from .long_matrix cimport long_matrices
from .short_matrix cimport short_matrices

cdef enum:
    GATHERED = BLOCK // 2  # rows at a time; a whole block's would take too much of the stack


cdef void on_rows(bint are_short, const int* places, Py_ssize_t count, double* if_short, In r, In v,
                  In dt, In mu, Out r_out, Out v_out, Out stm) noexcept nogil:
    # Each matrix goes straight to its own place.
    cdef double[3 * GATHERED] r0, v0, r1, v1
    cdef double[GATHERED] step, gravity, done
    cdef Py_ssize_t i, padded = 1 if count == 1 else in_whole_vectors(count)
    for j in range(padded):  # scalar: it gathers
        i = places[j]
        store(r0, j, load(r, i))
        store(v0, j, load(v, i))
        step[j], gravity[j] = dt[i], mu[i]
    if are_short:
        short_matrices(r0, v0, step, gravity, r1, v1, stm, places, done, padded)
    else:
        long_matrices(r0, v0, step, gravity, r1, v1, stm, places, NULL, padded)
    for j in range(count):  # scalar: it scatters
        store(r_out, places[j], load(r1, j))
        store(v_out, places[j], load(v1, j))
    for j in range(count if are_short else 0):  # scalar: it scatters
        if_short[places[j]] = done[j]


cdef void on_kind(bint are_short, double* if_short, In r, In v, In dt, In mu, Out r_out, Out v_out,
                  Out stm, Py_ssize_t n) noexcept nogil:
    # `if_short` is NaN in the long rows.
    cdef int[BLOCK] places
    cdef Py_ssize_t first = 0, count = 0
    for i in range(n):  # scalar: it sorts
        places[count] = <int>i
        count += is_nan(if_short[i]) != are_short
    if count == n and not are_short:
        long_matrices(r, v, dt, mu, r_out, v_out, stm, NULL, NULL, n)
        return
    for j in range(count, in_whole_vectors(count)):  # scalar: it fills the last vector with copies
        places[j] = places[count - 1]
    while first < count:
        on_rows(are_short, places + first, min(count - first, <Py_ssize_t>GATHERED), if_short, r, v,
                dt, mu, r_out, v_out, stm)
        first += GATHERED


cdef void propagate_with_stm(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm,
                             Py_ssize_t n) noexcept nogil:
    cdef Column if_short
    if not short_matrices(r, v, dt, mu, r_out, v_out, stm, NULL, if_short, n):
        on_kind(True, if_short, r, v, dt, mu, r_out, v_out, stm, n)
    if any_nan(if_short, n):
        on_kind(False, if_short, r, v, dt, mu, r_out, v_out, stm, n)
