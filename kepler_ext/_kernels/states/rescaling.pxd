# A state of extreme magnitude as an ordinary one, in units that are powers of two.

from ..conics.scaling cimport STRAIGHT, Split, split
from ..maths.arithmetic cimport positive
from ..maths.vectors cimport Vector, all_finite, largest, shifted

cdef struct ScaledState:
    Vector r
    Vector v
    double mu
    int length  # the units, as powers of two
    int time
    int boost  # mu was raised by this power of two: it was too weak to be an ordinary number


cdef inline bint valid_state(Vector r, Vector v, double mu) noexcept nogil:
    return all_finite(r) and all_finite(v) and positive(mu) and largest(r) > 0


cdef inline ScaledState scale_state(Vector r, Vector v, Split gravity) noexcept nogil:
    cdef int length = split(largest(r)).exponent
    cdef int time = (3 * length - gravity.exponent) // 2
    cdef int too_fast = split(largest(v)).exponent + time - length - (STRAIGHT - 4)
    if too_fast < 0 or largest(v) == 0:
        too_fast = 0
    time -= too_fast
    return ScaledState(r=shifted(r, -length), v=shifted(v, time - length), mu=gravity.mantissa,
                       length=length, time=time, boost=2 * too_fast)
