"""The state transition matrix, d(r', v') / d(r, v).

Domain: as for propagation, but on a long step the speed must be below 2**95 and the time below
2**189, in the state's own units.
Method: a row that takes a short step gets its matrix from that step. The others get the general
one.
"""

from ..runtime.blocks cimport BLOCK, Column, In, Out, any_nan, in_whole_vectors
from ..runtime.columns cimport load, store
from .long_matrix cimport long_matrices
from .short_matrix cimport short_matrices


cdef void on_rows(bint are_short, double* is_short, In r, In v, In dt, In mu, Out r_out, Out v_out,
                  Out stm, Py_ssize_t n) noexcept nogil:
    # Gathers the rows of one kind, and fills the last vector with copies. `is_short` is NaN in the
    # long rows. Each matrix goes straight to its own place.
    cdef Column[3] r0, v0, r1, v1
    cdef Column step, gravity, done
    cdef int[BLOCK] places
    cdef Py_ssize_t i, j, count = 0
    for i in range(n):  # scalar: it sorts
        places[count] = <int>i
        count += (is_short[i] == is_short[i]) == are_short
    if count == n and not are_short:
        long_matrices(r, v, dt, mu, r_out, v_out, stm, NULL, NULL, n)
        return
    cdef Py_ssize_t padded = 1 if count == 1 else in_whole_vectors(count)
    for j in range(count, padded):  # scalar: it pads
        places[j] = places[0]
    for j in range(padded):  # scalar: it gathers
        i = places[j]
        store(r0[0], j, load(r, i))
        store(v0[0], j, load(v, i))
        step[j], gravity[j] = dt[i], mu[i]
    if are_short and count:
        short_matrices(r0[0], v0[0], step, gravity, r1[0], v1[0], stm, places, done, padded)
    elif count:
        long_matrices(r0[0], v0[0], step, gravity, r1[0], v1[0], stm, places, NULL, padded)
    for j in range(count):  # scalar: it scatters
        store(r_out, places[j], load(r1[0], j))
        store(v_out, places[j], load(v1[0], j))
    for j in range(count if are_short else 0):  # scalar: it scatters
        is_short[places[j]] = done[j]


cdef void propagate_with_stm(In r, In v, In dt, In mu, Out r_out, Out v_out, Out stm,
                             Py_ssize_t n) noexcept nogil:
    cdef Column is_short
    if not short_matrices(r, v, dt, mu, r_out, v_out, stm, NULL, is_short, n):
        on_rows(True, is_short, r, v, dt, mu, r_out, v_out, stm, n)
    if any_nan(is_short, n):
        on_rows(False, is_short, r, v, dt, mu, r_out, v_out, stm, n)
