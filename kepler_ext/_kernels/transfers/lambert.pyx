"""The velocities at both ends of a transfer, and the least time for whole turns.

Domain: that of the triangle; dt positive, and with whole turns at least the least time.
Method: Lancaster and Blanchard's x, and Gooding's components of the velocities.
Error: within 4 floors. The worst seen joins two points 9 degrees apart at r = 2.15, in dt = 2.98.
"""

from libc.math cimport NAN, fabs, ldexp, sqrt

from ..conics.scaling cimport Split, split
from ..maths.arithmetic cimport (
    at_least, at_most, is_flag, is_nan, mul_add, only_if, positive, select, two_to, within,
)
from ..maths.vectors cimport Vector, blend, cross, dot, shifted
from ..runtime.blocks cimport Column, In, Out, next_nan
from ..runtime.columns cimport get, load, store
from .flight cimport Curve, y_less
from .roots cimport find_least, find_roots
from .triangle cimport ScaledTriangle, Triangle, scale_triangle, survey


cdef inline Vector velocity(Vector r, Vector normal, double speed, double outward,
                            double across) noexcept nogil:
    speed /= dot(r, r)
    return blend(speed * outward, r, speed * across, cross(normal, r))


cdef void find_velocities(In r1, In r2, Triangle* triangle, Curve* curve, In x, Out v1, Out v2,
                          Py_ssize_t n) noexcept nogil:
    cdef Column leaving, arriving, across
    cdef Vector normal
    cdef double lam_x, y, rho, more, less, breadth, smaller
    for i in range(n):
        lam_x, rho, breadth = curve.lam[i] * x[i], triangle.rho[i], triangle.breadth[i]
        y = sqrt(mul_add(lam_x, lam_x, curve.kappa[i]))
        # 1 + rho and 1 - rho. The smaller is breadth**2 over the larger.
        smaller = breadth * breadth / (1 + fabs(rho))
        more, less = select(rho > 0, 1 + rho, smaller), select(rho > 0, smaller, 1 - rho)
        leaving[i] = mul_add(curve.lam[i] * y, less, -x[i] * more)
        arriving[i] = mul_add(-curve.lam[i] * y, more, x[i] * less)
        across[i] = breadth * y_less(y, -lam_x, curve.kappa[i])
    for i in range(n):
        normal = get(&triangle.normal, i)
        store(v1, i, velocity(load(r1, i), normal, triangle.speed[i], leaving[i], across[i]))
        store(v2, i, velocity(load(r2, i), normal, triangle.speed[i], arriving[i], across[i]))


cdef void ordinary_transfers(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period,
                             In pole, Out v1, Out v2, Solution* s, Py_ssize_t n) noexcept nogil:
    cdef double time, shortest
    survey(r1, r2, mu, turns, prograde, pole, &s.triangle, &s.curve, n)
    for i in range(n):
        time = dt[i] * s.triangle.rate[i]
        s.time[i] = only_if(within(time, 400) & is_flag(long_period[i]), time)
    for i in range(n):
        time, shortest = s.time[i], two_to(-32) * s.curve.kappa[i]
        # Any slower, and x is 1 or -1 to the last digit. Any faster, and it goes as 1 / T.
        s.curve.time[i] = at_most(at_least(time, shortest), two_to(80) * (turns[i] + 1))
        s.curve.rising[i] = select(turns[i] > 0, long_period[i], 0)
    find_roots(&s.curve, s.root, n)
    for i in range(n):
        s.x[i] = s.root[i] * (s.curve.time[i] / at_most(s.time[i], s.curve.time[i]))
    find_velocities(r1, r2, &s.triangle, &s.curve, s.x, v1, v2, n)
    i = next_nan(s.root, 0, n)
    while i < n:  # the root's own NaN says whether the row was refused or is unfinished
        store(v1, i, Vector(s.root[i], NAN, NAN))
        store(v2, i, Vector(NAN, NAN, NAN))
        i = next_nan(s.root, i + 1, n)


cdef bint scale_transfer(Vector r1, Vector r2, double dt, double mu, Vector pole,
                         ScaledTransfer* out) noexcept nogil:
    """Returns whether the numbers are at least finite."""
    if not (positive(dt) and scale_triangle(r1, r2, mu, pole, &out.ends)):
        return False
    cdef Split time = split(dt)
    cdef int power = max(time.exponent - out.ends.time, -390)  # any faster, and v goes as 1 / dt
    out.dt, out.time = ldexp(time.mantissa, min(power, 390)), time.exponent - min(power, 390)
    out.speed = out.ends.length - time.exponent + power
    return True


cdef void lambert(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole,
                  Out v1, Out v2, Py_ssize_t n) noexcept nogil:
    cdef Solution solution  # solving one row again spoils only its first
    cdef ScaledTransfer s
    ordinary_transfers(r1, r2, dt, mu, turns, prograde, long_period, pole, v1, v2, &solution, n)
    cdef Py_ssize_t i = next_nan(solution.time, 0, n)
    while i < n:
        if scale_transfer(load(r1, i), load(r2, i), dt[i], mu[i], load(pole, i), &s):
            ordinary_transfers(s.ends.r1, s.ends.r2, &s.dt, &s.ends.mu, &turns[i], &prograde[i],
                               &long_period[i], s.ends.pole, v1 + 3 * i, v2 + 3 * i, &solution, 1)
            if not is_nan(v1[3 * i]):
                store(v1, i, shifted(load(v1, i), s.speed))
                store(v2, i, shifted(load(v2, i), s.speed))
        i = next_nan(solution.time, i + 1, n)


cdef void lambert_root(In r1, In r2, In dt, In mu, In turns, In prograde, In long_period, In pole,
                       Out x, Out lam, Py_ssize_t n) noexcept nogil:
    """NaN unless the row is of ordinary magnitude."""
    cdef Solution s
    cdef Column[3] v1, v2
    ordinary_transfers(r1, r2, dt, mu, turns, prograde, long_period, pole, v1[0], v2[0], &s, n)
    for i in range(n):
        x[i], lam[i] = s.x[i], only_if(not is_nan(s.x[i]), s.curve.lam[i])


cdef void ordinary_least_times(In r1, In r2, In mu, In turns, In prograde, In pole, Out dt,
                               Py_ssize_t n) noexcept nogil:
    cdef Triangle triangle
    cdef Curve curve
    cdef Column x, time, d2
    survey(r1, r2, mu, turns, prograde, pole, &triangle, &curve, n)
    for i in range(n):
        curve.kappa[i] += select(triangle.rate[i] > 0, 0, NAN)
    find_least(&curve, x, time, d2, n)
    for i in range(n):
        dt[i] = select(turns[i] == 0, 0, time[i]) / triangle.rate[i]


cdef void lambert_least_time(In r1, In r2, In mu, In turns, In prograde, In pole, Out dt,
                             Py_ssize_t n) noexcept nogil:
    cdef ScaledTriangle s
    ordinary_least_times(r1, r2, mu, turns, prograde, pole, dt, n)
    cdef Py_ssize_t i = next_nan(dt, 0, n)
    while i < n:
        if scale_triangle(load(r1, i), load(r2, i), mu[i], load(pole, i), &s):
            ordinary_least_times(s.r1, s.r2, &s.mu, &turns[i], &prograde[i], s.pole, &dt[i], 1)
            dt[i] = ldexp(dt[i], s.time)
        i = next_nan(dt, i + 1, n)
