"""Where on its conic a state lies: the orbit's shape, and the anomalies since periapsis.

Lengths are over |r|. With w = sqrt|binding|, the size of the semi-major axis is a = |pull| / w**2,
the semi-latus rectum is p = spin2 / |pull|, and the anomaly follows from

    e sin E = climb w / pull,      e cos E = 1 - 1 / a    on an ellipse,
    e sinh F = climb w / |pull|,   e**2 = 1 + p / a       on a hyperbola.

In the orbit's plane the body is then at x = q - sense a versine and y = sqrt(spin2) sine / w.
`sense` is 1 where gravity attracts, and -1 where it repels. Nothing here divides by the angular
momentum, so a radial orbit is the limit of its neighbours.
"""

from libc.math cimport copysign, fabs, sqrt

from ..conics.solving cimport mean_anomaly
from ..maths.arithmetic cimport at_least, mul_add, select, two_to
from ..maths.exponential cimport known_hyperbolic_ratios, log_one_plus
from ..maths.ratios cimport Ratios
from ..maths.trigonometry cimport angle, circular_ratios
from ..runtime.blocks cimport Column, Table


cdef inline void set_direction(Place* place, Py_ssize_t i, double x, double y,
                               double spin2) noexcept nogil:
    # The start is at a radius of 1. What rounding has made of that would scale every later place.
    cdef double excess = 0.5 * mul_add(spin2 * y, y, mul_add(x, x, -1))
    place.x[i], place.y[i] = mul_add(-excess, x, x), mul_add(-excess, y, y)


cdef void locate_bound(Table given, Table found, Py_ssize_t n) noexcept nogil:
    cdef Start* start = <Start*>given
    cdef Place* place = <Place*>found
    cdef Column e_sin, e_cos
    cdef Ratios at
    cdef double inverse_a, w, e, E, q
    for i in range(n):
        inverse_a, w = start.binding[i] / start.pull[i], sqrt(start.binding[i])
        place.a[i], place.inverse_w[i] = start.pull[i] / start.binding[i], 1 / w
        place.motion[i], e_cos[i] = inverse_a * w, 1 - inverse_a
        e_sin[i] = start.climb[i] * w / start.pull[i]
        e = sqrt(mul_add(e_cos[i], e_cos[i], e_sin[i] * e_sin[i]))
        # q = a (1 - e) = p / (1 + e). Near a circle the first is the better, and else the second.
        q = (select(e < 0.5, 1 - e, start.spin2[i])
             / select(e < 0.5, inverse_a, mul_add(e, start.pull[i], start.pull[i])))
        place.e[i], place.q[i], place.k[i] = e, q, select(e < 0.5, 1 - e, inverse_a * q)
    for i in range(n):
        place.anomaly[i] = angle(e_sin[i], e_cos[i])
    for i in range(n):
        E = place.anomaly[i]
        at = circular_ratios(fabs(E))
        place.mean[i] = copysign(mean_anomaly(fabs(E), at.excess, place.k[i], place.e[i]), E)
        set_direction(place, i, mul_add(-at.versine, place.a[i], place.q[i]),
                      copysign(at.sine, E) * place.inverse_w[i], start.spin2[i])


cdef inline void locate_open(double sense, Start* start, Place* place, Py_ssize_t n) noexcept nogil:
    # It works with mu e over |r|**3, which spares it most divisions by `pull`.
    cdef Column w2, w, pull_e, inverse_a, sinh, versine
    cdef double pull, inverse_pull, y, fallen, excess
    for i in range(n):
        # A parabola goes as a hyperbola that no step can tell from it. The solver's first
        # guess is then Barker's cube root.
        pull = fabs(start.pull[i])
        w2[i], inverse_pull = at_least(-start.binding[i], two_to(-200) * pull), 1 / pull
        w[i], pull_e[i] = sqrt(w2[i]), sqrt(mul_add(w2[i], start.spin2[i], pull * pull))
        inverse_a[i], place.e[i] = w2[i] * inverse_pull, at_least(pull_e[i] * inverse_pull, 1)
    for i in range(n):
        pull = fabs(start.pull[i])
        place.inverse_w[i], place.motion[i] = 1 / w[i], inverse_a[i] * w[i]
        place.a[i] = pull / w2[i]
        place.q[i] = ((pull + pull_e[i]) / w2[i] if sense < 0
                      else start.spin2[i] / (pull + pull_e[i]))
        place.k[i] = 1 + place.e[i] if sense < 0 else inverse_a[i] * place.q[i]
        y = start.climb[i] / pull_e[i]
        # a (cosh F - 1) = a sinh**2 F / (1 + cosh F)
        fallen = (y * start.climb[i]) * pull / (pull_e[i] + mul_add(sense, pull, w2[i]))
        set_direction(place, i, place.q[i] - sense * fallen, y, start.spin2[i])
        sinh[i], versine[i] = fabs(y) * w[i], inverse_a[i] * fallen
    for i in range(n):
        place.anomaly[i] = copysign(log_one_plus(sinh[i] + versine[i]), place.y[i])
    for i in range(n):  # M = k sinh F + sense (sinh F - F)
        excess = known_hyperbolic_ratios(fabs(place.anomaly[i]), sinh[i], versine[i]).excess
        place.mean[i] = copysign(mean_anomaly(sinh[i], excess, place.k[i], sense), place.y[i])


cdef void locate_unbound(Table start, Table place, Py_ssize_t n) noexcept nogil:
    locate_open(1, <Start*>start, <Place*>place, n)


cdef void locate_repelled(Table start, Table place, Py_ssize_t n) noexcept nogil:
    locate_open(-1, <Start*>start, <Place*>place, n)
