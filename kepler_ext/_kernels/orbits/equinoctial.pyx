"""Modified equinoctial elements, to an Orbit and from one.

f + i g = e exp(i (node + argp)), h + i k = tan(inc/2) exp(i node), and L = node + argp + nu.
Conventions: those of cometary elements, for an equatorial or a circular orbit.
"""

from libc.math cimport NAN

from ..conics.turns cimport wrap
from ..maths.arithmetic cimport finite, hypotenuse, mul_add, only_if, select, two_to
from ..maths.trigonometry cimport angle
from ..runtime.blocks cimport Column, In, Out, next_nan
from ..shared cimport AT_TRUE, P_AND_E
from ..states.elements cimport within_a_turn
from ..states.motion cimport Directions, directions
from .building cimport build
from .periods cimport within_half_turns


cdef inline double phase_of(double x, double y, double size) noexcept nogil:
    return select(size > two_to(-900), angle(y, x), 0)


cdef void from_equinoctial(In p, In f, In g, In h, In k, In L, In mu, In epoch, double** out,
                           Py_ssize_t n) noexcept nogil:
    cdef Column e, tangent, inc, node, argp, nu, wrapped
    cdef double rising, apse
    wrap(L, wrapped, n)
    for i in range(n):
        e[i], tangent[i] = hypotenuse(f[i], g[i]), hypotenuse(h[i], k[i])
        inc[i] = only_if(finite(tangent[i]), 2 * angle(tangent[i], 1))
    for i in range(n):
        rising = phase_of(h[i], k[i], tangent[i])
        apse = select(e[i] == 0, rising, phase_of(f[i], g[i], e[i]))
        node[i], argp[i] = within_a_turn(rising), within_a_turn(apse - rising)
        # L is the sum of three angles, none of which makes more than a turn on an open orbit.
        nu[i] = only_if((e[i] < 1) | within_half_turns(L[i], 6), wrapped[i] - apse)
    wrap(nu, wrapped, n)
    build(P_AND_E, p, e, mu, inc, node, argp, AT_TRUE, wrapped, epoch, out, n)


cdef void equinoctial(In nu, In q, In e, In inc, In node, In argp,
                      Out p, Out f, Out g, Out h, Out k, Out L, Py_ssize_t n) noexcept nogil:
    cdef Directions rising, turn, tilt
    cdef Column half
    cdef double tangent, c, s
    for i in range(n):
        half[i] = 0.5 * inc[i]
    directions(node, &rising, n)
    directions(argp, &turn, n)
    directions(half, &tilt, n)
    for i in range(n):
        c = mul_add(rising.cos[i], turn.cos[i], -rising.sin[i] * turn.sin[i])
        s = mul_add(rising.sin[i], turn.cos[i], rising.cos[i] * turn.sin[i])
        tangent = tilt.sin[i] / tilt.cos[i]
        p[i], f[i], g[i] = q[i] * (1 + e[i]), e[i] * c, e[i] * s
        h[i], k[i] = tangent * rising.cos[i], tangent * rising.sin[i]
        L[i] = within_a_turn(angle(s, c) + nu[i])
    i = next_nan(L, 0, n)
    while i < n:
        p[i] = f[i] = g[i] = h[i] = k[i] = NAN
        i = next_nan(L, i + 1, n)
