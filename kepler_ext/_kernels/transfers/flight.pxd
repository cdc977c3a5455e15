from ..maths.arithmetic cimport mul_add, select
from ..runtime.blocks cimport Column

# Lancaster and Blanchard's curve T(x), for one pair of positions.
cdef struct Curve:
    Column lam  # negative the long way round
    Column kappa  # 1 - lam**2, which is the chord over the semi-perimeter
    Column turns
    Column rising  # 1 on the branch where T grows with x, which has the longer period; else 0
    Column time  # the T wanted

# T at some x, and its derivatives.
cdef struct Flight:
    Column time
    Column d1
    Column d2
    Column d3
    Column reach  # how far x is from where T stops being smooth

include "kepler_ext/_kernels/transfers/flight.pxi"  # prototypes, written by the build


cdef inline double one_plus(double lam, double kappa) noexcept nogil:
    return select(lam < 0, kappa, 1 + lam) / select(lam < 0, 1 - lam, 1)


cdef inline double y_less(double y, double lam_x, double kappa) noexcept nogil:
    # y - lam_x, which does not cancel because y**2 - lam_x**2 = kappa.
    return select(lam_x > 0, kappa, y - lam_x) / select(lam_x > 0, y + lam_x, 1)


cdef inline double scaled_slope(double time, double x, double lam, double kappa, double eta,
                                double inverse_y) noexcept nogil:
    # (1 - x**2) dT/dx, where eta = y - lam x.
    return mul_add(3 * time, x, -2 * inverse_y * mul_add(lam * x, kappa, eta))
