"""A step of any length, by way of periapsis: find the mean anomaly, add the time, and solve.

Domain: any state in its own units. Lagrange's f and g in the universal anomaly cancel on a
flyby that starts far out; coordinates in the orbit's plane do not. Nothing here divides by the
angular momentum, so a radial orbit is the limit of its neighbours, and bounces. `sense` is 1 where
gravity attracts, and -1 where it repels.
"""

from libc.math cimport copysign, fabs, sqrt

from ..conics cimport elliptic, hyperbolic
from ..conics.scaling cimport ORDINARY
from ..conics.solving cimport mean_anomaly
from ..maths.arithmetic cimport EPSILON, at_least, at_most, mul_add, only_if, select, two_to
from ..maths.exponential cimport known_hyperbolic_ratios, log_one_plus
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport angle, circular_ratios
from ..maths.vectors cimport Vector, blend, cross, dot, times
from ..runtime.blocks cimport Column, Extent, Table, extent, on_group
from ..runtime.columns cimport get, put
from .natural cimport LINEAR, Lagrange, Natural, Start, natural, sharpen


cdef void locate_bound(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Start* start = <Start*>given
    cdef Place* place = <Place*>found
    cdef Column e_sin
    cdef Ratios at
    cdef double alpha, w, e, x, q
    for i in range(n):
        alpha = start.alpha[i]
        w = sqrt(alpha)
        e_sin[i], place.root_a[i], place.motion[i] = start.sigma[i] * w, 1 / w, alpha * w
        e = sqrt(mul_add(1 - alpha, 1 - alpha, e_sin[i] * e_sin[i]))
        # Near a circle, 1 - e is the better k; near a parabola, (1 - e**2) / (1 + e).
        q = select(e < 0.5, 1 - e, start.p[i]) / select(e < 0.5, alpha, 1 + e)
        place.e[i], place.q[i], place.k[i] = e, q, select(e < 0.5, 1 - e, alpha * q)
    for i in range(n):
        place.anomaly[i] = angle(e_sin[i], 1 - start.alpha[i])
    for i in range(n):
        x = place.anomaly[i]
        at = circular_ratios(fabs(x))
        place.mean[i] = copysign(mean_anomaly(fabs(x), at.excess, place.k[i], place.e[i]), x)
        place.x[i] = mul_add(-at.versine * place.root_a[i], place.root_a[i], place.q[i])
        place.g1[i] = copysign(at.sine, x) * place.root_a[i]


cdef inline void locate_open(int path, Start* start, Place* place, Py_ssize_t n) noexcept nogil:
    cdef Column sinh, versine
    cdef double energy, w, e, g1, g2, excess, sense = -1 if path == REPELLED else 1
    for i in range(n):
        # A parabola goes as a hyperbola that no step can tell from it. The solver's first
        # guess is then Barker's cube root.
        energy = -at_most(start.alpha[i], -two_to(-200))
        w, e = sqrt(energy), sqrt(mul_add(energy, start.p[i], 1))
        place.e[i], place.root_a[i], place.motion[i] = e, 1 / w, energy * w
        place.q[i] = (1 + e) / energy if path == REPELLED else start.p[i] / (1 + e)
        place.k[i] = 1 + e if path == REPELLED else energy * place.q[i]
        g1 = start.sigma[i] / e
        g2 = g1 * start.sigma[i] / (e + sense + energy)  # from sinh**2 F / (1 + cosh F)
        place.g1[i], place.x[i] = g1, place.q[i] - sense * g2
        sinh[i], versine[i] = fabs(g1) * w, energy * g2
    for i in range(n):
        place.anomaly[i] = copysign(log_one_plus(sinh[i] + versine[i]), place.g1[i])
    for i in range(n):
        excess = known_hyperbolic_ratios(fabs(place.anomaly[i]), sinh[i], versine[i]).excess
        place.mean[i] = copysign(mean_anomaly(sinh[i], excess, place.k[i], sense), place.g1[i])


cdef void locate_unbound(Table start, Table place, Py_ssize_t n) noexcept nogil:
    locate_open(UNBOUND, <Start*>start, <Place*>place, n)


cdef inline void arrive(int path, Start* start, Place* place, Lagrange* out,
                        Py_ssize_t n) noexcept nogil:
    # The coefficients apply to r and to the transverse part of v. chi is the anomaly reached.
    cdef Column mean, sine, versine
    cdef double gained, inverse_r, g1, g2, x, cosine, x0, y0, sense = -1 if path == REPELLED else 1
    for i in range(n):
        gained = start.tau[i] * place.motion[i]
        mean[i] = place.mean[i] + gained
        # At the very centre a radial orbit has no velocity; stop within rounding short of it.
        mean[i] = select(mean[i] == 0, -0.25 * EPSILON * gained, mean[i])
    if path == BOUND:
        elliptic.solve(mean, place.k, place.e, out.chi, sine, versine, n)
    elif path == REPELLED:
        hyperbolic.solve_repelled(mean, place.k, place.e, out.chi, sine, versine, n)
    else:
        hyperbolic.solve(mean, place.k, place.e, out.chi, sine, versine, n)
    for i in range(n):
        g1, g2 = sine[i] * place.root_a[i], versine[i] * place.root_a[i] * place.root_a[i]
        x, cosine = place.q[i] - sense * g2, 1 - versine[i] if path == BOUND else 1 + versine[i]
        inverse_r = 1 / mul_add(place.e[i], g2, place.q[i])
        # Turn from the periapsis frame, where the start is at (x0, sqrt(p) y0), to the start's.
        x0, y0 = place.x[i], place.g1[i]
        out.f[i] = mul_add(x, x0, start.p[i] * y0 * g1)
        out.g[i] = mul_add(g1, x0, -x * y0)
        out.f_dot[i] = mul_add(start.p[i] * y0, cosine, -sense * g1 * x0) * inverse_r
        out.g_dot[i] = mul_add(cosine, x0, sense * g1 * y0) * inverse_r


cdef inline void step(int path, Start* start, Lagrange* out, Py_ssize_t n) noexcept nogil:
    cdef Place place
    if path == BOUND:
        locate_bound(start, &place, n)
    else:
        locate_open(path, start, &place, n)
    arrive(path, start, &place, out, n)
    for i in range(n):
        out.chi[i] = (out.chi[i] - place.anomaly[i]) * place.root_a[i]


cdef void step_bound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil:
    step(BOUND, <Start*>start, <Lagrange*>lagrange, n)


cdef void step_unbound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil:
    step(UNBOUND, <Start*>start, <Lagrange*>lagrange, n)


cdef void step_repelled(Table start, Table lagrange, Py_ssize_t n) noexcept nogil:
    step(REPELLED, <Start*>start, <Lagrange*>lagrange, n)


cdef inline Vector spin_of(Vector r, Vector v, double inverse_r) noexcept nogil:
    return times(inverse_r * inverse_r, cross(r, v))


cdef inline double consistent_sigma(Start* start, Py_ssize_t i, double speed2) noexcept nogil:
    # Far out, the time from periapsis goes as sigma**3, which would treble its rounding. So it is
    # made to agree with sigma**2 + p = speed2, as far as that speed has the digits.
    cdef double sigma = start.sigma[i], miss = mul_add(-sigma, sigma, speed2) - start.p[i]
    return mul_add(0.5 * sigma, miss / at_least(speed2, 2), sigma)


cdef void by_periapsis(Movers* m, Py_ssize_t n) noexcept nogil:
    """In place. NaN where the row is not of ordinary magnitude."""
    cdef Start start
    cdef Lagrange by
    cdef Column time, rate, inverse_r, path
    cdef Natural state
    cdef Vector r, v, spin
    cdef double tau
    for i in range(n):
        r, v = get(&m.r, i), get(&m.v, i)
        state = natural(r, v, m.mu[i])
        spin, tau = spin_of(r, v, state.inverse_r), m.dt[i] * state.rate
        start.sigma[i], start.alpha[i] = state.sigma, state.alpha
        start.p[i] = dot(times(state.time, spin), times(state.time, spin))
        start.tau[i] = only_if((fabs(tau) > two_to(2 - LINEAR)) & (fabs(tau) < two_to(ORDINARY)),
                               tau)
        time[i], rate[i], inverse_r[i] = state.time, state.rate, state.inverse_r
    sharpen(&m.r, &m.v, m.mu, start.alpha, n)
    for i in range(n):
        start.sigma[i] = consistent_sigma(&start, i, copysign(2.0, m.mu[i]) - start.alpha[i])
        path[i] = (select(start.alpha[i] > 0, BOUND, UNBOUND)
                   + select(m.mu[i] < 0, REPELLED - UNBOUND, 0))
    for i in range(n):  # from here on, v is its part across r
        r = get(&m.r, i)
        put(&m.v, i, cross(spin_of(r, get(&m.v, i), inverse_r[i]), r))
    cdef Column[9] room
    cdef Extent columns = extent(room, sizeof(Start), sizeof(Lagrange), sizeof(Lagrange))
    i = on_group(step_bound, path, BOUND, &start, &by, columns, n)
    if i < n:
        i += on_group(step_unbound, path, UNBOUND, &start, &by, columns, n)
    if i < n:
        on_group(step_repelled, path, REPELLED, &start, &by, columns, n)
    for i in range(n):
        r, v, m.dt[i] = get(&m.r, i), get(&m.v, i), by.chi[i]
        put(&m.r, i, blend(by.f[i], r, by.g[i] * time[i], v))
        put(&m.v, i, blend(by.g_dot[i], v, by.f_dot[i] * rate[i], r))
