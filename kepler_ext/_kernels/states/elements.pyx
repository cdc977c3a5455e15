"""A state to cometary elements.

Domain: finite values; mu positive; r and v not parallel to within rounding.
Conventions: an equatorial orbit has node = 0, and a circular one argp = 0.
"""

from libc.math cimport NAN, copysign, fabs, ldexp, sqrt

from ..conics.scaling cimport split
from ..maths.arithmetic cimport EPSILON, hypotenuse, is_nan, only_if, select, two_to
from ..maths.trigonometry cimport angle
from ..maths.vectors cimport Vector, cross, dot, exact_cross, largest, length, shifted, times
from ..runtime.blocks cimport Column, Extent, In, Out, extent, next_nan, on_group
from ..runtime.columns cimport Vectors, get, load, put, store, unpack
from .locating cimport BOUND, UNBOUND, Place, Start, locate_bound, locate_unbound
from .own_units cimport OwnUnits, own_units, sharpen
from .rescaling cimport ScaledState, scale_state, valid_state

cdef enum:
    # Below 2**-700, p is too near underflow to give q its digits.
    RADIAL = 700


cdef Vector needle_spin(Vector r) noexcept nogil:
    # For a radial orbit: too little to change a digit of any radius or time, in the least inclined
    # plane that holds r.
    cdef double level = hypotenuse(r.x, r.y)
    cdef Vector east = Vector(-r.y / level, r.x / level, 0) if level else Vector(1, 0, 0)
    return times(two_to(-250) / length(r), cross(r, east))


cdef void ordinary_elements(In r, In v, In mu, bint is_needed, Out t, Out q, Out e, Out inc,
                            Out node, Out argp, Out gap, Py_ssize_t n) noexcept nogil:
    # NaN in t where the row is invalid or not of ordinary magnitude. If the first row's answer
    # `is_needed`, it may be radial.
    cdef Vectors position, velocity, spin
    cdef Column time, inverse_r, latitude, path
    cdef Start start
    cdef Place at
    cdef Column[14] room
    cdef Extent columns = extent(room, sizeof(Start), sizeof(Place))
    cdef OwnUnits state
    cdef Angles angles
    cdef Vector h
    cdef double mean
    unpack(r, &position, n)
    unpack(v, &velocity, n)
    for i in range(n):
        state = own_units(get(&position, i), get(&velocity, i), mu[i])
        h = times(state.inverse_r * state.inverse_r * state.time,
                  exact_cross(get(&position, i), get(&velocity, i)))
        put(&spin, i, h)
        start.climb[i], start.binding[i] = state.sigma, only_if(mu[i] > 0, state.alpha)
        start.pull[i], start.spin2[i] = 1, dot(h, h)  # these are the rates, in its own units
        time[i], inverse_r[i] = state.time, state.inverse_r
    if is_needed and start.spin2[0] <= two_to(-RADIAL):
        put(&spin, 0, needle_spin(get(&position, 0)))
        start.spin2[0] = dot(get(&spin, 0), get(&spin, 0))
    sharpen(&position, &velocity, mu, start.binding, n)
    for i in range(n):
        path[i] = select(start.binding[i] > 0, BOUND, UNBOUND)
    on_group(locate_bound, path, BOUND, &start, &at, columns, n)
    on_group(locate_unbound, path, UNBOUND, &start, &at, columns, n)
    for i in range(n):
        angles = angles_of(times(1 / sqrt(start.spin2[i]), get(&spin, i)),
                           times(inverse_r[i], get(&position, i)))
        inc[i], node[i], latitude[i] = angles.inc, angles.node, angles.latitude
    for i in range(n):
        gap[i] = select(start.binding[i] == 0, 0, copysign(at.k[i], -start.binding[i]))
        e[i] = select(at.e[i] < 0.5, at.e[i], 1 + gap[i])
        q[i] = at.q[i] / inverse_r[i]
        argp[i] = select(e[i] == 0, 0, within_a_turn(
            latitude[i] - angle(sqrt(start.spin2[i]) * at.y[i], at.x[i])))
        mean = select(e[i] == 0, latitude[i], at.mean[i])
        t[i] = only_if(start.spin2[i] > two_to(-RADIAL), mean / at.motion[i] * time[i])


cdef void elements_with_gap(In r, In v, In mu, bint takes_radial, Out t, Out q, Out e, Out inc,
                            Out node, Out argp, Out gap, Py_ssize_t n) noexcept nogil:
    cdef ScaledState s
    cdef double[3] position, velocity
    ordinary_elements(r, v, mu, False, t, q, e, inc, node, argp, gap, n)
    cdef Py_ssize_t i = next_nan(t, 0, n)
    while i < n:
        if valid_state(load(r, i), load(v, i), mu[i]):
            s = scale_state(load(r, i), load(v, i), split(mu[i]))
            store(position, 0, s.r)
            store(velocity, 0, s.v)
            ordinary_elements(position, velocity, &s.mu, takes_radial, &t[i], &q[i], &e[i],
                              &inc[i], &node[i], &argp[i], &gap[i], 1)
            if s.boost and e[i] < two_to(60):  # with the true mu, e might be far larger
                t[i] = NAN
            t[i], q[i] = ldexp(t[i], s.time), ldexp(q[i], s.length)
            e[i], gap[i] = ldexp(e[i], s.boost), ldexp(gap[i], s.boost)
        if is_nan(t[i]) or q[i] == 0:
            t[i] = q[i] = e[i] = inc[i] = node[i] = argp[i] = gap[i] = NAN
        i = next_nan(t, i + 1, n)


cdef inline bint cancels(double a, double b) noexcept nogil:
    return fabs(a - b) <= 2 * EPSILON * fabs(a + b)


cdef bint is_radial(Vector r, Vector v) noexcept nogil:
    # Whether rounding r and v could explain every component of r x v.
    r, v = shifted(r, -split(largest(r)).exponent), shifted(v, -split(largest(v)).exponent)
    return (cancels(r.y * v.z, r.z * v.y) and cancels(r.z * v.x, r.x * v.z)
            and cancels(r.x * v.y, r.y * v.x))


cdef void elements_from_state(In r, In v, In mu, Out t, Out q, Out e,
                              Out inc, Out node, Out argp, Py_ssize_t n) noexcept nogil:
    cdef Column gap, wide
    cdef Vector at
    elements_with_gap(r, v, mu, False, t, q, e, inc, node, argp, gap, n)
    for i in range(n):  # q / |r| is at most the sine of the angle between r and v
        at = load(r, i)
        wide[i] = only_if(q[i] > two_to(-48) * (fabs(at.x) + fabs(at.y) + fabs(at.z)), 0)
    i = next_nan(wide, 0, n)
    while i < n:
        if not is_nan(q[i]) and is_radial(load(r, i), load(v, i)):
            t[i] = q[i] = e[i] = inc[i] = node[i] = argp[i] = NAN
        i = next_nan(wide, i + 1, n)
