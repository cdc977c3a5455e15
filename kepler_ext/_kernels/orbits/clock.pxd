# An Orbit's clock. On it the time since the nearest periapsis is `elapsed` at `epoch`, and an
# event that comes `first` after the epoch comes again after each period.

from libc.math cimport fabs

from ..maths.arithmetic cimport EPSILON, nearest, positive, select, two_to


cdef inline double nearest_turn(double epoch, double first, double period,
                                double after) noexcept nogil:
    # How many periods bring the event nearest to `after`. An open orbit's period is NaN.
    cdef double turns = ((after - epoch) - first) / period
    return select(positive(period), select(fabs(turns) < two_to(51), nearest(turns), turns), 0)


cdef inline double blur_of_the_clock(double t, double epoch, double elapsed,
                                     double after) noexcept nogil:
    # How far rounding may part t from `after`. The energy of a state, and so every span on its
    # orbit, can be off by 64 ulp.
    return EPSILON * (64 * (fabs(t - epoch) + fabs(elapsed)) + fabs(after) + fabs(epoch))
