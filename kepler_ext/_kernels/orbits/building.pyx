"""From the ways in which people give an orbit to the fields that an Orbit keeps.

Domain: a row is valid if what it gives is, every field is then finite, and all lie in a range where
a product of two cannot overflow or underflow. So no formula of an Orbit multiplies three numbers
unless that gives its result.
"""

from libc.math cimport NAN, copysign, fabs
from libc.string cimport memcpy

from ..conics.geometry cimport period_of, valid_orbit
from ..maths.arithmetic cimport EPSILON, finite, hypotenuse, is_nan, only_if, select, two_to, within
from ..maths.cube_root cimport cube_root
from ..maths.trigonometry cimport PI
from ..maths.vectors cimport Vector
from ..runtime.blocks cimport Column, In, next_nan
from ..runtime.columns cimport store
from ..shared cimport (
    A_AND_APOAPSIS, A_AND_E, APOAPSIS_AND_E, AT_PERIAPSIS, AT_TRUE, EXCESS_AND_Q, H_AND_E,
    ORBIT_OCTAVES, P_AND_E, PERIOD_AND_E, Q_AND_A, Q_AND_APOAPSIS, Q_AND_E, Q_AND_H, Q_AND_P,
    Q_AND_PERIOD, SPEED_ALONE, SPEED_AND_Q,
)
from ..states.elements cimport elements_with_gap
from .periods cimport time_and_turns, with_turns, within_half_turns

cdef enum:
    N_FIELDS = 12

cdef struct Size:
    double q
    double e
    double gap
    double c3


cdef inline Size of_periapsis(double q, double e, double mu) noexcept nogil:
    return Size(q, e, e - 1, mu / q * (e - 1))


cdef inline Size of_axis(double a, double e, double mu) noexcept nogil:
    # Only a hyperbola's may be negative. A parabola has none, and gets q = 0.
    return Size(only_if((a > 0) | (e > 1), fabs(a * (e - 1))), e, e - 1, copysign(mu / a, e - 1))


cdef inline double axis_of_period(double period, double e, double mu) noexcept nogil:
    cdef double per_radian = period / (2 * PI)
    return only_if((period > 0) & (e < 1), cube_root(mu * per_radian * per_radian))


cdef inline Size of_apsides(double q, double apoapsis, double mu) noexcept nogil:
    cdef double axis = apoapsis + q
    return Size(q, only_if(apoapsis >= q, (apoapsis - q) / axis), -2 * q / axis, -2 * mu / axis)


cdef inline Size of_rounded(double q, double e, double mu) noexcept nogil:
    # The square of a rounded sqrt(2 mu / q) or sqrt(mu / q) can miss by this much.
    return of_periapsis(q, select(fabs(e - 1) <= 9 * EPSILON, 1,
                                  select(fabs(e) <= 4.5 * EPSILON, 0, e)), mu)


cdef inline Size of_speed(double speed, double q, double mu) noexcept nogil:
    return of_rounded(only_if(speed > 0, q), q / mu * (speed * speed) - 1, mu)


cdef inline Size of_periapsis_and_axis(double q, double a, double mu) noexcept nogil:
    cdef double e = (a - q) / a
    cdef bint circle = fabs(e) <= 4.5 * EPSILON  # the a of a period is rounded
    return Size(q, select(circle, 0, e), select(circle, -1, -q / a), -mu / select(circle, q, a))


cdef inline Size of_excess(double speed, double q, double mu) noexcept nogil:
    cdef double gap = q / mu * (speed * speed)
    return Size(only_if(speed >= 0, q), 1 + gap, gap, speed * speed)


cdef inline Size of_aim(double speed, double b, double mu) noexcept nogil:
    cdef double slope = b / mu * (speed * speed)
    cdef double e = hypotenuse(1, slope), tangent = slope / (1 + e)
    return Size(only_if((speed > 0) & (b > 0), b * tangent), e, slope * tangent, speed * speed)


cdef inline void set_size(Fields* f, Py_ssize_t i, Size size) noexcept nogil:
    f.q[i], f.e[i], f.gap[i], f.c3[i] = size.q, size.e, size.gap, size.c3


cdef void find_size_from_periapsis(int kind, In q, In x, In mu, Fields* f,
                                   Py_ssize_t n) noexcept nogil:
    if kind == Q_AND_P:
        for i in range(n):
            set_size(f, i, Size(q[i], (x[i] - q[i]) / q[i], (x[i] - 2 * q[i]) / q[i], 0))
            f.c3[i] = mu[i] / q[i] * f.gap[i]
    elif kind == Q_AND_H:
        for i in range(n):
            set_size(f, i, of_rounded(q[i], x[i] / mu[i] * (fabs(x[i]) / q[i]) - 1, mu[i]))
    else:
        memcpy(f.q, x, 8 * n)
        for i in range(n if kind == Q_AND_PERIOD else 0):
            f.q[i] = axis_of_period(x[i], 0, mu[i])
        for i in range(n):
            set_size(f, i, of_periapsis_and_axis(q[i], f.q[i], mu[i]))


cdef void find_size(int kind, In first, In second, In mu, Fields* f, Py_ssize_t n) noexcept nogil:
    cdef double p
    if kind == Q_AND_E:
        for i in range(n):
            set_size(f, i, of_periapsis(first[i], second[i], mu[i]))
    elif kind == A_AND_E:
        for i in range(n):
            set_size(f, i, of_axis(first[i], second[i], mu[i]))
    elif kind == P_AND_E:
        for i in range(n):
            set_size(f, i, of_periapsis(first[i] / (1 + second[i]), second[i], mu[i]))
    elif kind == H_AND_E:
        for i in range(n):
            p = first[i] / mu[i] * fabs(first[i])
            set_size(f, i, of_periapsis(p / (1 + second[i]), second[i], mu[i]))
    elif kind == APOAPSIS_AND_E:
        for i in range(n):
            f.q[i] = only_if(second[i] < 1, first[i] / (1 + second[i]))
        for i in range(n):
            set_size(f, i, of_axis(f.q[i], second[i], mu[i]))
    elif kind == A_AND_APOAPSIS:
        for i in range(n):
            set_size(f, i, of_apsides(2 * first[i] - second[i], second[i], mu[i]))
    elif kind == PERIOD_AND_E:
        for i in range(n):
            f.q[i] = axis_of_period(first[i], second[i], mu[i])
        for i in range(n):
            set_size(f, i, of_axis(f.q[i], second[i], mu[i]))
    elif kind == Q_AND_APOAPSIS:
        for i in range(n):
            set_size(f, i, of_apsides(first[i], second[i], mu[i]))
    elif kind >= Q_AND_A:
        find_size_from_periapsis(kind, first, second, mu, f, n)
    elif kind == SPEED_ALONE:
        for i in range(n):
            set_size(f, i, Size(only_if(first[i] > 0, 2 * mu[i] / (first[i] * first[i])), 1, 0, 0))
    elif kind == SPEED_AND_Q:
        for i in range(n):
            set_size(f, i, of_speed(first[i], second[i], mu[i]))
    elif kind == EXCESS_AND_Q:
        for i in range(n):
            set_size(f, i, of_excess(first[i], second[i], mu[i]))
    else:
        for i in range(n):
            set_size(f, i, of_aim(first[i], second[i], mu[i]))


cdef inline bint in_range(double q, double e, double mu, double gap, double c3) noexcept nogil:
    # A needle has a smaller q than can be given. Only a parabola may have no gap or no energy.
    cdef int wide = 2 * ORBIT_OCTAVES
    return (within(mu, ORBIT_OCTAVES) & within(q, wide + 10) & (q < two_to(ORBIT_OCTAVES))
            & (e < two_to(ORBIT_OCTAVES))
            & (((gap == 0) & (c3 == 0))
               | (within(fabs(gap), wide) & within(fabs(c3), wide) & within(fabs(gap) / q, wide))))


cdef void refuse_beyond_range(Fields* f, In mu, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        f.q[i] = only_if(in_range(f.q[i], f.e[i], mu[i], f.gap[i], f.c3[i]), f.q[i])


cdef void publish(Fields* f, In mu, In epoch, double** out, Py_ssize_t n) noexcept nogil:
    cdef Column q
    cdef double* field
    cdef double* result
    for i in range(n):
        f.mu[i], f.epoch[i] = mu[i], epoch[i]
        q[i] = only_if(
            valid_orbit(f.q[i], f.e[i], mu[i], f.gap[i]) & finite(f.c3[i])
            & within_half_turns(f.inc[i], 1) & finite(f.node[i]) & finite(f.argp[i])
            & finite(f.t_periapsis[i]), f.q[i])
    cdef double** fields = [  # in the order of Python's Fields
        &f.q[0], &f.e[0], &f.mu[0], &f.c3[0], &f.gap[0], &f.inc[0], &f.node[0], &f.argp[0],
        &f.t_periapsis[0], &f.epoch[0], &f.elapsed[0], &f.turns[0]]
    for j in range(N_FIELDS):
        field, result = fields[j], out[j]
        for i in range(n):
            result[i] = only_if(not is_nan(q[i]), field[i])


cdef void build(int size_kind, In first, In second, In mu, In inc, In node, In argp,
                int place_kind, In place, In epoch, double** out, Py_ssize_t n) noexcept nogil:
    cdef Fields f
    cdef bint second_is_e = size_kind <= PERIOD_AND_E
    find_size(size_kind, first, second, mu, &f, n)
    for i in range(n):
        f.q[i] = only_if((within(fabs(first[i]), ORBIT_OCTAVES) | (first[i] == 0))
                         & (within(fabs(second[i]), ORBIT_OCTAVES) | second_is_e), f.q[i])
    refuse_beyond_range(&f, mu, n)
    for i in range(n):
        f.inc[i], f.node[i], f.argp[i] = inc[i], node[i], argp[i]
        f.elapsed[i], f.turns[i] = -0.0, 0  # the first changes nothing that it is added to
        f.t_periapsis[i] = epoch[i] + 0.0
    if place_kind != AT_PERIAPSIS:
        time_and_turns(place_kind == AT_TRUE, place, f.q, f.e, mu, f.gap, f.elapsed, f.turns, n)
        for i in range(n):
            f.t_periapsis[i] = epoch[i] - with_turns(f.elapsed[i], f.turns[i],
                                                     period_of(f.c3[i], mu[i]))
    publish(&f, mu, epoch, out, n)


cdef void from_elements(In first, In second, In mu, In inc, In node, In argp, In place, In epoch,
                        In size_kind, In place_kind, double** out, Py_ssize_t n) noexcept nogil:
    build(<int>size_kind[0], first, second, mu, inc, node, argp, <int>place_kind[0], place, epoch,
          out, n)


cdef void from_state(In r, In v, In mu, In t, In is_stored, double** out,
                     Py_ssize_t n) noexcept nogil:
    """After the fields come copies of r and v. An orbit that was stored has no limit of range."""
    cdef Fields f
    elements_with_gap(r, v, mu, True, f.elapsed, f.q, f.e, f.inc, f.node, f.argp, f.gap, n)
    for i in range(n):
        f.c3[i], f.turns[i] = f.gap[i] / f.q[i] * mu[i], 0
        f.t_periapsis[i] = t[i] - f.elapsed[i]
    if not is_stored[0]:
        refuse_beyond_range(&f, mu, n)
    publish(&f, mu, t, out, n)
    memcpy(out[N_FIELDS], r, 24 * n)
    memcpy(out[N_FIELDS + 1], v, 24 * n)
    i = next_nan(out[0], 0, n)
    while i < n:
        store(out[N_FIELDS], i, Vector(NAN, NAN, NAN))
        store(out[N_FIELDS + 1], i, Vector(NAN, NAN, NAN))
        i = next_nan(out[0], i + 1, n)
