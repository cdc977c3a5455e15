"""Any derivative of Stumpff's functions c2 and c3, where c_m(z) = sum (-z)**j / (m + 2j)!.

Domain: one order for all rows; z above -5e5.
Method: the series for |z| < 16. Beyond that it would cancel, so the closed forms are differentiated
by 2 z c_m' = c_(m-1) - m c_m, and c_0' = -c_1 / 2.
"""

from libc.math cimport copysign, fabs, sqrt

from ..conics.turns cimport wrap
from ..maths.arithmetic cimport mul_add, only_if, select
from ..maths.exponential cimport SINH_LIMIT
from ..maths.ratios cimport Ratios
from ..runtime.blocks cimport Column, In, Out
from .universal cimport conic_ratios

cdef enum:
    TERMS = 16  # the next is under 3e-19 of the first


cdef void series(In z, int m, int order, Out c, Py_ssize_t n) noexcept nogil:
    cdef double[TERMS] term
    term[0] = 1 / 2.0 if m == 2 else 1 / 6.0
    for j in range(1, order + 1):  # scalar: over terms
        term[0] *= -j / <double>((m + 2 * j - 1) * (m + 2 * j))
    for j in range(order + 1, order + TERMS):  # scalar: over terms
        term[j - order] = term[j - order - 1] * -j / ((m + 2 * j - 1) * (m + 2 * j) * (j - order))
    for i in range(n):
        c[i] = term[TERMS - 1]
    for j in range(TERMS - 2, -1, -1):
        for i in range(n):
            c[i] = mul_add(c[i], z[i], term[j])


cdef void stumpff(In z, In order, Out c2, Out c3, Py_ssize_t n) noexcept nogil:
    cdef Column[4] c
    cdef Column x, wrapped, inverse
    cdef Ratios at
    cdef double versine, half
    for i in range(n):
        x[i], inverse[i] = sqrt(fabs(z[i])), 1 / z[i]
    wrap(x, wrapped, n)
    for i in range(n):
        at = conic_ratios(z[i] > 0, fabs(wrapped[i]), only_if(x[i] < SINH_LIMIT, x[i]))
        versine = select(z[i] > 0, at.versine, -at.versine)
        c[1][i] = at.sine * copysign(1.0, select(z[i] > 0, wrapped[i], 1)) / x[i]
        c[0][i], c[2][i], c[3][i] = 1 - versine, versine * inverse[i], (1 - c[1][i]) * inverse[i]
    for j in range(<int>order[0]):
        for i in range(n):
            half = 0.5 * inverse[i]
            c[0][i], c[1][i], c[2][i], c[3][i] = (
                -0.5 * c[1][i], half * mul_add(-1 - 2 * j, c[1][i], c[0][i]),
                half * mul_add(-2 - 2 * j, c[2][i], c[1][i]),
                half * mul_add(-3 - 2 * j, c[3][i], c[2][i]))
    series(z, 2, <int>order[0], c[0], n)
    series(z, 3, <int>order[0], c[1], n)
    for i in range(n):
        c2[i] = select(fabs(z[i]) < 16, c[0][i], c[2][i])
        c3[i] = select(fabs(z[i]) < 16, c[1][i], c[3][i])
