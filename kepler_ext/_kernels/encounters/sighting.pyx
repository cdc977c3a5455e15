"""A body as an observer sees it, from a state or from an orbit. light_time.pyx has the method."""

from libc.math cimport NAN, sqrt

from ..maths.arithmetic cimport at_least, two_to
from ..maths.vectors cimport Vector, dot, over, safe_length, times
from ..runtime.blocks cimport Column, In, Out, next_nan
from ..runtime.columns cimport load, refuse_matrix, store
from ..runtime.prefetching cimport Upcoming
from ..states.motion cimport Elements, Oriented, state_from_elements, state_of
from ..states.propagation cimport propagate
from ..states.stepping cimport Prepared
from ..states.transition cimport propagate_with_stm
from .light_time cimport Path, Sighting, look_back, search_back

cdef struct Mover:
    const double* r
    const double* v
    double mu


cdef void from_a_state(void* body, double t, double* state) noexcept nogil:
    cdef Mover* x = <Mover*>body
    propagate(NULL, <double*>x.r, <double*>x.v, &t, &x.mu, state, state + 3, NULL, 1)


cdef void on_an_orbit(void* body, double t, double* state) noexcept nogil:
    (<Elements*>body).t = t
    state_of((<Elements*>body)[0], state, state + 3)


cdef void mend(Path path, void* body, In t, In mu, In observer, In c, Out offset, Out v, Out delay,
               Py_ssize_t i) noexcept nogil:
    cdef Sighting found = search_back(path, body, t[i], mu[i], load(observer, i), c[i])
    store(offset, i, found.offset)
    store(v, i, found.v)
    delay[i] = found.delay


cdef void observe(Prepared* orbit, In r, In v, In dt, In mu, In observer, In c, Out offset,
                  Out v_out, Out delay, Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    cdef Mover body
    if upcoming != NULL:  # a row that is NaN would be searched for below
        upcoming.room = 0
    propagate(orbit, r, v, dt, mu, offset, v_out, upcoming, n)
    look_back(mu, observer, c, offset, v_out, delay, n)
    cdef Py_ssize_t i = next_nan(delay, 0, n)
    while i < n:
        body = Mover(r + 3 * i, v + 3 * i, mu[i])
        mend(from_a_state, &body, dt, mu, observer, c, offset, v_out, delay, i)
        i = next_nan(delay, i + 1, n)


cdef void observe_orbit(Oriented* orbit, In t, In q, In e, In inc, In node, In argp, In mu,
                        In observer, In c, Out offset, Out v, Out delay,
                        Py_ssize_t n) noexcept nogil:
    cdef Elements body
    state_from_elements(orbit, t, q, e, inc, node, argp, mu, offset, v, n)
    look_back(mu, observer, c, offset, v, delay, n)
    cdef Py_ssize_t i = next_nan(delay, 0, n)
    while i < n:
        body = Elements(t[i], q[i], e[i], inc[i], node[i], argp[i], mu[i],
                        orbit.moving.conic.gap[i])
        mend(on_an_orbit, &body, t, mu, observer, c, offset, v, delay, i)
        i = next_nan(delay, i + 1, n)


cdef inline Vector unit_of(Vector a, double size) noexcept nogil:
    return over(a, at_least(size, two_to(-1022)))  # a vector of nothing stays so


cdef void add_the_delay(double* matrix, Vector r, Vector offset, Vector v, double mu,
                        double c) noexcept nogil:
    # A body that is further off is seen earlier, by the change of its distance over c + its rate.
    cdef Vector sight = unit_of(offset, safe_length(offset))
    cdef double radius = safe_length(r), orbital = sqrt(mu) / sqrt(radius), further
    cdef double rate = c + dot(sight, v)
    cdef Vector lag = over(v, rate)
    cdef Vector rise = times((orbital / rate) * (orbital / radius), unit_of(r, radius))
    cdef double[6] change = [-lag.x, -lag.y, -lag.z, rise.x, rise.y, rise.z]
    for column in range(6):
        further = dot(sight, Vector(matrix[column], matrix[6 + column], matrix[12 + column]))
        for j in range(6):
            matrix[6 * j + column] += change[j] * further


cdef void observe_with_jacobian(In r, In v, In dt, In mu, In observer, In c, Out offset, Out v_out,
                                Out delay, Out jacobian, Py_ssize_t n) noexcept nogil:
    cdef Column[3] r_then, v_then
    cdef Column then
    observe(NULL, r, v, dt, mu, observer, c, offset, v_out, delay, NULL, n)
    for row in range(n):
        then[row] = dt[row] - delay[row]
    propagate_with_stm(r, v, then, mu, r_then[0], v_then[0], jacobian, n)
    for row in range(n):  # scalar: a matrix is its own vector
        add_the_delay(jacobian + 36 * row, load(r_then[0], row), load(offset, row),
                      load(v_out, row), mu[row], c[row])
        if next_nan(jacobian + 36 * row, 0, 36) < 36:
            refuse_matrix(offset, v_out, jacobian, row)
            delay[row] = NAN
