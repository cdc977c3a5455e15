"""The separation of two bodies at some times, and a bound on what it can do between them.

Domain: two times in a row are less than half a turn apart.
Method: a cubic through both ends is off by at most dt**4 / 384 of the fourth derivative, which
gravity bounds. For neighbours, so does the difference of gravity between them.
"""

from libc.math cimport INFINITY, fabs, sqrt

from ..conics.geometry cimport period_of
from ..maths.arithmetic cimport EPSILON, at_least, at_most, mul_add, select
from ..maths.cube_root cimport rough_inverse_cbrt
from ..maths.vectors cimport blend, cross, dot, length
from ..runtime.blocks cimport Column
from ..runtime.columns cimport load, store
from ..states.motion cimport Elements, oriented_with_gap, state_from_elements
from ..states.propagation cimport propagate
from .search cimport MOST_SAMPLES, Line, Samples, least_at_the_ends

# One body at each time, and its extremes until the next.
cdef struct Track:
    Line radius
    Line nearest
    Line fastest


cdef inline double period_or_infinity(double c3, double mu) noexcept nogil:
    return period_of(c3, mu) if c3 < 0 else INFINITY


cdef Body body_of(Vector r, Vector v, double mu) noexcept nogil:
    cdef double c3 = dot(v, v) - 2 * mu / length(r), p = dot(cross(r, v), cross(r, v)) / mu
    # Near a circle, e is known only to the root of the rounding.
    cdef double e = sqrt(at_least(1 + c3 * p / mu, 0) + 16 * EPSILON)
    return Body(r, v, NULL, 0, mu, c3, dot(v, v), p / (1 + e), period_or_infinity(c3, mu))


cdef Body body_on(Elements x, Placed* room) noexcept nogil:
    """A state would not do for an orbit: near a close periapsis its rounding hides the energy."""
    cdef Vector unused = Vector(0, 0, 0)
    cdef double c3 = x.mu * (x.gap / x.q)
    return Body(unused, unused, room, x.t, x.mu, c3, fabs(c3), x.q, period_or_infinity(c3, x.mu))


cdef void lay_out(Elements x, Placed* room) noexcept nogil:
    cdef Column* columns = <Column*>&room.orbit
    oriented_with_gap(&x.q, &x.e, &x.inc, &x.node, &x.argp, &x.mu, &x.gap, &room.orbit, 1)
    for j in range(sizeof(Oriented) // sizeof(Column)):
        for i in range(1, MOST_SAMPLES):
            columns[j][i] = columns[j][0]
    for i in range(MOST_SAMPLES):
        room.q[i], room.e[i], room.mu[i] = x.q, x.e, x.mu
        room.inc[i], room.node[i], room.argp[i] = x.inc, x.node, x.argp


cdef inline double cubic_error(double width, double r, double v, double mu) noexcept nogil:
    # The fourth derivative is at most 2 mu**2 / r**5 + 6 mu v**2 / r**4.
    cdef double step = width / r, fall = step * step * mu, run = step * v
    return fall * mul_add(2, fall / r, 6 * run * run) * (1 / 384.0)


cdef inline bint passes_apoapsis(const double* climb, Py_ssize_t i) noexcept nogil:
    return (climb[i] > 0) & (climb[i + 1] < 0)


cdef void follow(Body* body, const double* r, const double* v, Samples* s, Track* track,
                 Py_ssize_t n) noexcept nogil:
    # Adds the body's share to the errors.
    cdef double q = body.q, c3 = body.c3, mu = body.mu
    cdef double scale = body.c3_scale, since = fabs(body.since)
    cdef double slowest = sqrt(q * mul_add(c3, q, 2 * mu)) / (-2 * mu / c3 - q)  # at apoapsis
    cdef Line radius, speed, lag, noise, at_ends, climb  # the last is r . v
    cdef double width, error, ball, lasting, excess = sqrt(fabs(c3))
    for i in range(n):
        radius[i], speed[i] = length(load(r, i)), length(load(v, i))
        track.radius[i], climb[i] = radius[i], dot(load(r, i), load(v, i))
        # An error in the energy becomes one in the time.
        lag[i] = since + fabs(s.at[i])
        lag[i] *= 1 + scale * radius[i] / at_least(fabs(c3) * radius[i], mu)
        # A body does not keep the speed of a very close periapsis even for that long. In a time t
        # it falls no farther than 2 (mu t**2)**(1/3), in and out again.
        lasting = mul_add(4, rough_inverse_cbrt(mul_add(EPSILON / mu, lag[i], 1e-200)), excess)
        noise[i] = EPSILON * mul_add(lag[i], at_most(speed[i], lasting), 2 * radius[i])
    radius[n] = speed[n] = climb[n] = noise[n] = 1
    for i in range(n):
        track.nearest[i] = at_most(at_most(radius[i], radius[i + 1]), select(
            (climb[i] <= 0) & (climb[i + 1] >= 0), q, INFINITY))
    for i in range(n):
        width = s.at[i + 1] - s.at[i]
        track.fastest[i] = sqrt(at_least(c3 + 2 * mu / track.nearest[i], 0))
        error = cubic_error(width, track.nearest[i], track.fastest[i], mu)
        # That fails near the centre. But away from apoapsis the body is within its larger radius.
        ball = select(passes_apoapsis(climb, i), INFINITY, mul_add(
            width / 3, at_least(speed[i], speed[i + 1]),
            2 * at_least(radius[i], radius[i + 1])))
        s.error[i] += select(error < ball, error, 0)
        s.blur[i] += select(error < ball, 0, ball)
    for i in range(n):
        s.noise[i] += noise[i]
    for i in range(n):
        at_ends[i] = least_at_the_ends(noise, i)
    for i in range(n):
        s.calm[i] += select(passes_apoapsis(climb, i) & (c3 < 0),
                            EPSILON * mul_add(lag[i], slowest, 2 * radius[i]), at_ends[i])


cdef void bound_neighbours(Samples* s, Track* one, Track* other, double mu, double unlike,
                           Py_ssize_t n) noexcept nogil:
    # While dt**2 mu / r**3 < 1/8, the separation grows by under a seventh beyond a straight line's.
    # The bodies' mu differ by the share `unlike`, which pushes them apart even where they meet.
    cdef Vector w, rate
    cdef double width, apart, parting, push, r, inverse, fall, run, error
    cdef bint holds
    for i in range(n):
        w = Vector(s.w[0][i], s.w[1][i], s.w[2][i])
        rate = Vector(s.rate[0][i], s.rate[1][i], s.rate[2][i])
        width = s.at[i + 1] - s.at[i]
        r = at_least(one.nearest[i], other.nearest[i])
        push = unlike * mu * (width / r) * (width / r)
        parting = mul_add(width, length(rate), push)
        apart = (8 / 7.0) * (length(w) + parting)
        r -= apart
        inverse = 1 / r
        fall = (width * inverse) * (width * inverse) * (mu * inverse)
        run = width * inverse * at_least(one.fastest[i], other.fastest[i])
        parting = mul_add(2 * fall, apart, parting)
        error = fall * (1 / 384.0) * mul_add(mul_add(16, fall, 24 * run * run),
                                             mul_add(0.5 * unlike, r, apart), 12 * run * parting)
        holds = (r > 0) & (fall < 1 / 8.0) & (error < s.error[i] + s.blur[i])
        s.error[i], s.blur[i] = select(holds, error, s.error[i]), select(holds, 0, s.blur[i])


cdef void move_both(Bodies* bodies, const double* t, double* r, double* v,
                    Py_ssize_t n) noexcept nogil:
    # In one call, with the second body's rows after the first's.
    cdef double[6 * MOST_SAMPLES] r0, v0
    cdef double[2 * MOST_SAMPLES] dt, mu
    for j in range(2):
        for i in range(j * n, j * n + n):
            store(r0, i, bodies.body[j].r)
            store(v0, i, bodies.body[j].v)
            dt[i], mu[i] = t[i - j * n], bodies.body[j].mu
    propagate(NULL, r0, v0, dt, mu, r, v, NULL, 2 * n)


cdef void place(Body* body, const double* t, double* r, double* v, Py_ssize_t n) noexcept nogil:
    cdef Placed* x = body.placed
    cdef Line since
    for i in range(n):
        since[i] = body.since + t[i]
    state_from_elements(&x.orbit, since, x.q, x.e, x.inc, x.node, x.argp, x.mu, r, v, n)


cdef void measure(Bodies* bodies, const double* r, const double* v, Samples* s,
                  Py_ssize_t n) noexcept nogil:
    cdef Track[2] tracks
    cdef Vector w, rate
    cdef double mu1 = bodies.body[0].mu, mu2 = bodies.body[1].mu, mu = at_least(mu1, mu2)
    cdef double first, second
    s.at[n] = s.at[n - 1]
    for i in range(n):
        w, rate = blend(1, load(r, i), -1, load(r, n + i)), blend(1, load(v, i), -1, load(v, n + i))
        s.w[0][i], s.w[1][i], s.w[2][i] = w.x, w.y, w.z
        s.rate[0][i], s.rate[1][i], s.rate[2][i] = rate.x, rate.y, rate.z
        s.error[i] = s.blur[i] = s.noise[i] = s.calm[i] = 0
    for i in range(2):
        follow(&bodies.body[i], r + 3 * n * i, v + 3 * n * i, s, &tracks[i], n)
    bound_neighbours(s, &tracks[0], &tracks[1], mu, fabs(mu1 - mu2) / mu, n)
    for i in range(n):
        first, second = tracks[0].radius[i], tracks[1].radius[i]
        w = Vector(s.w[0][i], s.w[1][i], s.w[2][i])
        s.bend[i] = (mu2 * dot(w, load(r, n + i)) / (second * second * second)
                     - mu1 * dot(w, load(r, i)) / (first * first * first))


cdef void sample(void* bodies, Samples* s, int n) noexcept nogil:
    cdef double[6 * MOST_SAMPLES] r, v
    cdef Bodies* pair = <Bodies*>bodies
    if pair.body[0].placed == NULL:
        move_both(pair, s.at, r, v, n)
    else:
        place(&pair.body[0], s.at, r, v, n)
        place(&pair.body[1], s.at, r + 3 * n, v + 3 * n, n)
    measure(pair, r, v, s, n)
