# The universal functions U1 to U5 of the anomaly chi, on an orbit with 1 / a = alpha.

from libc.math cimport fabs

from ..maths.arithmetic cimport mul_add, only_if, select
from ..maths.exponential cimport hyperbolic_ratios
from ..maths.polynomials cimport secular_c, stumpff_c2, stumpff_c3
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport circular_ratios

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


cdef inline Ratios conic_ratios(bint bound, double E, double F) noexcept nogil:
    # Beyond the series: those of E on an ellipse, and otherwise of F. Neither may be negative.
    cdef Ratios turning = circular_ratios(E), growing = hyperbolic_ratios(F)
    return Ratios(select(bound, turning.sine, growing.sine),
                  select(bound, turning.versine, growing.versine),
                  select(bound, turning.excess, growing.excess))
