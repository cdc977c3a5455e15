"""The state a time later, on any conic. docs/propagation.md follows a row through it.

Domain: finite r, v and dt; r not zero; mu positive.
Error: within 4 floors.

Where orbits repeat, the driver prepares each once for all its times. Otherwise `orbit` is NULL, and
each row does only the part of that work which its own step needs. The bits are the same.
"""

from libc.math cimport INFINITY, NAN

from ..conics.scaling cimport ORDINARY, Split, split
from ..maths.arithmetic cimport finite, is_nan, only_if, within
from ..maths.vectors cimport Vector, plus, times
from ..runtime.blocks cimport Column, In, Out
from ..runtime.columns cimport load, store
from ..runtime.prefetching cimport Upcoming
from .extreme cimport extreme_step
from .rescaling cimport valid_state
from .stepping cimport Prepared, Request, ordinary_steps, prepare


cdef void mend(In r, In v, In dt, In mu, const double* beta, Out r_out, Out v_out,
               const Request* asked, Py_ssize_t n) noexcept nogil:
    # The rows that are NaN. `beta` is NULL except for dust.
    cdef Vector position, velocity
    cdef Split gravity, share
    cdef double x
    for i in range(n):
        if not is_nan(r_out[3 * i]):
            continue
        position, velocity, x = load(r, i), load(v, i), NAN
        if not (valid_state(position, velocity, mu[i]) and finite(dt[i])
                and (beta == NULL or finite(beta[i]))):
            position = velocity = Vector(NAN, NAN, NAN)
        elif beta == NULL:
            x = extreme_step(&position, &velocity, dt[i], split(mu[i]), asked.as_change)
        elif beta[i] != 1:  # mu (1 - beta) itself might overflow or underflow
            share = split(split(mu[i]).mantissa * split(1 - beta[i]).mantissa)
            gravity = Split(mantissa=share.mantissa, exponent=(
                share.exponent + split(mu[i]).exponent + split(1 - beta[i]).exponent))
            extreme_step(&position, &velocity, dt[i], gravity, False)
        elif dt[i] != 0:
            position = plus(position, times(dt[i], velocity))
        store(r_out, i, position)
        store(v_out, i, velocity)
        if asked.x != NULL:
            asked.x[i] = x


cdef inline void step(Prepared* orbit, In r, In v, In dt, In mu, Out r_out, Out v_out,
                      bint as_change, double* x, Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    cdef Request asked = Request(least_mu=0, as_change=as_change, x=x, upcoming=upcoming)
    if ordinary_steps(orbit, r, v, dt, mu, r_out, v_out, &asked, n):
        mend(r, v, dt, mu, NULL, r_out, v_out, &asked, n)


cdef void prepare_states(In r, In v, In mu, Prepared* orbit, Py_ssize_t n) noexcept nogil:
    prepare(r, v, mu, 0, orbit, n)


cdef void propagate(Prepared* orbit, In r, In v, In dt, In mu, Out r_out, Out v_out,
                    Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    step(orbit, r, v, dt, mu, r_out, v_out, False, NULL, upcoming, n)


cdef void propagate_increments(Prepared* orbit, In r, In v, In dt, In mu, Out dr, Out dv,
                               Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    step(orbit, r, v, dt, mu, dr, dv, True, NULL, upcoming, n)


cdef void propagate_with_anomaly(In r, In v, In dt, In mu, Out r_out, Out v_out, Out x,
                                 Py_ssize_t n) noexcept nogil:
    """Also gives the universal anomaly covered, as rates.pxd scales it."""
    step(NULL, r, v, dt, mu, r_out, v_out, False, x, NULL, n)


cdef inline void feel(In mu, In beta, Out felt, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        felt[i] = only_if(within(mu[i], ORDINARY), mu[i] * (1 - beta[i]))


cdef void prepare_dust(In r, In v, In mu, In beta, Prepared* orbit, Py_ssize_t n) noexcept nogil:
    cdef Column felt
    feel(mu, beta, felt, n)
    prepare(r, v, felt, -INFINITY, orbit, n)


cdef void propagate_dust(Prepared* orbit, In r, In v, In dt, In mu, In beta, Out r_out, Out v_out,
                         Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    """Under mu (1 - beta), for any finite beta."""
    cdef Request asked = Request(least_mu=-INFINITY, as_change=False, x=NULL, upcoming=upcoming)
    cdef Column felt
    feel(mu, beta, felt, n)
    if ordinary_steps(orbit, r, v, dt, felt, r_out, v_out, &asked, n):
        mend(r, v, dt, mu, beta, r_out, v_out, &asked, n)
