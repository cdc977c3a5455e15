"""A step of any length, by way of periapsis: find the mean anomaly, add the time, and solve.

Domain: any state in its own units. Lagrange's f and g in the universal anomaly cancel on a
flyby that starts far out; coordinates in the orbit's plane do not. Nothing here divides by the
angular momentum, so a radial orbit is the limit of its neighbours, and bounces.
"""

from libc.math cimport copysign, fabs, sqrt

from ..conics cimport elliptic, hyperbolic
from ..conics.solving cimport mean_anomaly
from ..maths.arithmetic cimport EPSILON, at_most, mul_add, select, two_to
from ..maths.exponential cimport known_hyperbolic_ratios, log_one_plus
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport angle, circular_ratios
from ..runtime.blocks cimport Column, Table
from .natural cimport Lagrange, Start


cdef void locate_bound(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Start* start = <Start*>given
    cdef Place* place = <Place*>found
    cdef Ratios at
    cdef double alpha, e_cos, e_sin, e, x, inverse_w
    cdef Py_ssize_t i
    for i in range(n):
        alpha = start.alpha[i]
        place.w[i] = sqrt(alpha)
        e_cos, e_sin = 1 - alpha, start.sigma[i] * place.w[i]
        e = sqrt(mul_add(e_cos, e_cos, e_sin * e_sin))
        # Near a circle, 1 - e is the better k; near a parabola, (1 - e**2) / (1 + e).
        place.e[i], place.k[i] = e, select(e < 0.5, 1 - e, alpha * start.p[i] / (1 + e))
    for i in range(n):
        place.anomaly[i] = angle(start.sigma[i] * place.w[i], 1 - start.alpha[i])
    for i in range(n):
        x = place.anomaly[i]
        at = circular_ratios(fabs(x))
        inverse_w = 1 / place.w[i]
        place.q[i] = place.k[i] / start.alpha[i]
        place.mean[i] = copysign(mean_anomaly(fabs(x), at.excess, place.k[i], place.e[i]), x)
        place.x[i] = mul_add(-at.versine * inverse_w, inverse_w, place.q[i])
        place.g1[i] = copysign(at.sine, x) * inverse_w


cdef void locate_unbound(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Start* start = <Start*>given
    cdef Place* place = <Place*>found
    cdef Column sinh, versine
    cdef double energy, e, g1, g2, excess
    cdef Py_ssize_t i
    for i in range(n):
        # A parabola goes as a hyperbola that no step can tell from it. The solver's first
        # guess is then Barker's cube root.
        energy = -at_most(start.alpha[i], -two_to(-200))
        e = sqrt(mul_add(energy, start.p[i], 1))
        place.e[i], place.w[i], place.q[i] = e, sqrt(energy), start.p[i] / (1 + e)
        place.k[i] = energy * place.q[i]
        g1 = start.sigma[i] / e
        g2 = g1 * start.sigma[i] / (e + 1 + energy)  # from sinh**2 F / (1 + cosh F)
        place.g1[i], place.x[i] = g1, place.q[i] - g2
        sinh[i], versine[i] = fabs(g1) * place.w[i], energy * g2
    for i in range(n):
        place.anomaly[i] = copysign(log_one_plus(sinh[i] + versine[i]), place.g1[i])
    for i in range(n):
        excess = known_hyperbolic_ratios(fabs(place.anomaly[i]), sinh[i], versine[i]).excess
        place.mean[i] = copysign(mean_anomaly(sinh[i], excess, place.k[i], 1), place.g1[i])


cdef inline void step(bint bound, Start* start, Lagrange* out, Py_ssize_t n) noexcept nogil:
    # The coefficients apply to r and to the transverse part of v.
    cdef Place place
    cdef Column mean, anomaly, sine, versine
    cdef double gained, inverse_w, inverse_r, g1, g2, x, cosine, x0, y0
    cdef Py_ssize_t i
    if bound:
        locate_bound(start, &place, n)
    else:
        locate_unbound(start, &place, n)
    for i in range(n):
        gained = start.tau[i] * (place.w[i] * (place.w[i] * place.w[i]))
        mean[i] = place.mean[i] + gained
        # At the very centre a radial orbit has no velocity; stop within rounding short of it.
        mean[i] = select(mean[i] == 0, -0.25 * EPSILON * gained, mean[i])
    if bound:
        elliptic.solve(mean, place.k, place.e, anomaly, sine, versine, n)
    else:
        hyperbolic.solve(mean, place.k, place.e, anomaly, sine, versine, n)
    for i in range(n):
        inverse_w = 1 / place.w[i]
        g1, g2 = sine[i] * inverse_w, versine[i] * inverse_w * inverse_w
        x, cosine = place.q[i] - g2, 1 - versine[i] if bound else 1 + versine[i]
        inverse_r = 1 / mul_add(place.e[i], g2, place.q[i])
        # Turn from the periapsis frame, where the start is at (x0, sqrt(p) y0), to the start's.
        x0, y0 = place.x[i], place.g1[i]
        out.f[i] = mul_add(x, x0, start.p[i] * y0 * g1)
        out.g[i] = mul_add(g1, x0, -x * y0)
        out.f_dot[i] = mul_add(start.p[i] * y0, cosine, -g1 * x0) * inverse_r
        out.g_dot[i] = mul_add(cosine, x0, g1 * y0) * inverse_r
        out.chi[i] = (anomaly[i] - place.anomaly[i]) * inverse_w


cdef void step_bound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil:
    step(True, <Start*>start, <Lagrange*>lagrange, n)


cdef void step_unbound(Table start, Table lagrange, Py_ssize_t n) noexcept nogil:
    step(False, <Start*>start, <Lagrange*>lagrange, n)
