# The universal functions U1 to U5 of the anomaly chi, on an orbit with 1 / a = alpha.

from libc.math cimport fabs

from ..maths.arithmetic cimport mul_add, only_if
from ..maths.polynomials cimport secular_c, stumpff_c2, stumpff_c3

cdef struct Series:
    double u1  # NaN where the series does not reach
    double u2
    double u3
    double secular  # 3 U5 - chi U4


cdef inline Series universal_series(double chi, double alpha) noexcept nogil:
    cdef double chi2 = chi * chi, z = alpha * chi2
    cdef double u3 = chi2 * chi * stumpff_c3(z)
    return Series(only_if(fabs(z) < 2.5, mul_add(-alpha, u3, chi)), chi2 * stumpff_c2(z), u3,
                  chi2 * chi2 * chi * secular_c(z))
