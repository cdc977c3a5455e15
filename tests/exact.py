"""The textbook formulas in mpmath, with enough bits that their cancellation does no harm."""

import math
import sys

import numpy as np
from mpmath import mp, mpf

mp.prec = 700
EPS, NUDGE = mpf(2) ** -52, mpf(2) ** -200
TINIEST = mpf(2) ** -1074


def unwind(x):
    """x as whole turns, in radians, and a rest within pi."""
    with mp.workprec(mp.prec + max(mp.mag(x), 0) if x else mp.prec):
        turns = 2 * mp.pi * mp.nint(x / (2 * mp.pi))
        return turns, x - turns


def descend(residual, slope, x):
    """Newton's method from above, which cannot overshoot on a rising convex function."""
    for _ in range(500):
        step = residual(x) / slope(x)
        x -= step
        if abs(step) <= abs(x) * mpf(2) ** -260:
            return x
    raise ArithmeticError("no convergence")


def hyperbolic_anomaly_from_mean(M, e):
    if M <= 0:
        return M and -hyperbolic_anomaly_from_mean(-M, e)
    above = mp.asinh((M + mp.cbrt(6 * M)) / e)
    above = min(above, M / (e - 1)) if e > 1 else above
    return descend(lambda F: e * mp.sinh(F) - F - M, lambda F: e * mp.cosh(F) - 1, above)


def elliptic_anomaly_from_mean(M, e):
    turns, m = unwind(M)
    if m <= 0:
        return turns - (m and elliptic_anomaly_from_mean(min(-m, mp.pi * (1 - NUDGE**3)), e))
    above = min(mp.pi, mp.cbrt(12 * m), m / (1 - e) if e < 1 else mp.pi)
    return turns + descend(lambda E: E - e * mp.sin(E) - m, lambda E: 1 - e * mp.cos(E), above)


def parabolic_anomaly_from_mean(M):
    if M <= 0:
        return M and -parabolic_anomaly_from_mean(-M)
    above = min(2 * M, mp.cbrt(6 * M))
    return descend(lambda D: parabolic_mean_from_anomaly(D) - M, lambda D: (1 + D * D) / 2, above)


def parabolic_mean_from_anomaly(D):
    return D / 2 + D**3 / 6


def parabolic_true_from_anomaly(D):
    return 2 * mp.atan(D)


def parabolic_anomaly_from_true(nu):
    return mp.tan(nu / 2)


def parabolic_mean_from_time(t, h, mu):
    return mu**2 * t / h**3


def parabolic_time_from_mean(M, h, mu):
    return M / parabolic_mean_from_time(1, h, mu)


def parabolic_radius(D, q):
    return q * (1 + D * D)


def hyperbolic_mean_from_anomaly(F, e):
    return e * mp.sinh(F) - F


def hyperbolic_true_from_anomaly(F, e):
    return 2 * mp.atan(mp.sqrt((e + 1) / (e - 1)) * mp.tanh(F / 2))


def hyperbolic_anomaly_from_true(nu, e):
    return mp.asinh(mp.sqrt(e * e - 1) * mp.sin(nu) / (1 + e * mp.cos(nu)))


def hyperbolic_mean_from_time(t, h, e, mu):
    return mu**2 * abs(e * e - 1) ** 1.5 * t / h**3


def hyperbolic_time_from_mean(M, h, e, mu):
    return M / hyperbolic_mean_from_time(1, h, e, mu)


def hyperbolic_radius(F, a, e):
    return abs(a) * (e * mp.cosh(F) - 1)


def elliptic_mean_from_anomaly(E, e):
    return E - e * mp.sin(E)


def elliptic_true_from_anomaly(E, e):
    turns, rest = unwind(E)
    return turns + 2 * mp.atan(mp.sqrt((1 + e) / (1 - e)) * mp.tan(rest / 2))


def elliptic_anomaly_from_true(nu, e):
    return elliptic_true_from_anomaly(nu, -e)


elliptic_mean_from_time = hyperbolic_mean_from_time
elliptic_time_from_mean = hyperbolic_time_from_mean


def elliptic_radius(E, a, e):
    return a * (1 - e * mp.cos(E))


def _chain(conic, first, second):
    first, second = globals()[f"{conic}_{first}"], globals()[f"{conic}_{second}"]
    return lambda x, *e: second(first(x, *e), *e)


for _conic in ("parabolic", "hyperbolic", "elliptic"):
    globals()[f"{_conic}_true_from_mean"] = _chain(_conic, "anomaly_from_mean", "true_from_anomaly")
    globals()[f"{_conic}_mean_from_true"] = _chain(_conic, "anomaly_from_true", "mean_from_anomaly")


def _motion(q, e, mu):
    return mp.sqrt(mu / (8 * q**3)) if e == 1 else mp.sqrt(mu * abs(1 - e) ** 3 / q**3)


def mean_from_time(t, q, e, mu):
    return t * _motion(q, e, mu)


def time_from_mean(M, q, e, mu):
    return M / _motion(q, e, mu)


def position(t, q, e, mu):
    M = t * _motion(q, e, mu)
    if e == 1:
        D = parabolic_anomaly_from_mean(M)
        return parabolic_radius(D, q), parabolic_true_from_anomaly(D)
    if e > 1:
        F = hyperbolic_anomaly_from_mean(M, e)
        return hyperbolic_radius(F, q / (e - 1), e), hyperbolic_true_from_anomaly(F, e)
    E = elliptic_anomaly_from_mean(unwind(M)[1], e)
    return elliptic_radius(E, q / (1 - e), e), elliptic_true_from_anomaly(E, e)


def radius_from_true(nu, q, e):
    return q * (1 + e) / (1 + e * mp.cos(nu))


def time_from_true(nu, q, e, mu):
    conic, shape = ("parabolic", ()) if e == 1 else ("hyperbolic" if e > 1 else "elliptic", (e,))
    return globals()[f"{conic}_mean_from_true"](nu, *shape) / _motion(q, e, mu)


def time_from_radius(r, q, e, mu):
    if r == q or e == 0:
        return mpf(0)
    if e == 1:
        M = parabolic_mean_from_anomaly(mp.sqrt(r / q - 1))
    elif e > 1:
        M = hyperbolic_mean_from_anomaly(mp.acosh((1 + r * (e - 1) / q) / e), e)
    else:
        M = elliptic_mean_from_anomaly(mp.acos(max((1 - r * (1 - e) / q) / e, -1)), e)
    return M / _motion(q, e, mu)


def sphere_of_influence(a, mu, mu_primary):
    return a * (mu / mu_primary) ** (mpf(2) / 5)


def _repelled(r, v, dt, push):
    size = mp.norm(r)
    a = 1 / (2 / size + mp.fdot(v, v) / push)
    n, e_cosh, e_sinh = mp.sqrt(push / a**3), size / a - 1, mp.fdot(r, v) / mp.sqrt(push * a)
    e = mp.sqrt(e_cosh**2 - e_sinh**2)
    start = mp.asinh(e_sinh / e)
    M = e_sinh + start + n * dt
    F = descend(
        lambda F: e * mp.sinh(F) + F - abs(M), lambda F: e * mp.cosh(F) + 1, mp.asinh(abs(M) / e)
    )
    arc = mp.sign(M) * F - start
    sine, versine, radius = mp.sinh(arc), mp.cosh(arc) - 1, a * (e * mp.cosh(F) + 1)
    f, g = 1 + a * versine / size, dt + (sine - arc) / n
    f_dot, g_dot = mp.sqrt(push * a) * sine / (radius * size), 1 + a * versine / radius
    return [c * x + d * u for c, d in ((f, g), (f_dot, g_dot)) for x, u in zip(r, v, strict=True)]


def propagate(r, v, dt, mu):
    """Lagrange's f and g in the classical anomalies; six numbers."""
    if mu <= 0:
        return (
            _repelled(r, v, dt, -mu)
            if mu
            else [x + dt * u for x, u in zip(r, v, strict=True)] + list(v)
        )
    size, eta = mp.norm(r), mp.fdot(r, v)
    inverse_a = (2 / size - mp.fdot(v, v) / mu) or -(mpf(2) ** -330) / size
    a = 1 / abs(inverse_a)
    n, e_cos, e_sin = mp.sqrt(mu / a**3), 1 - size * inverse_a, eta / mp.sqrt(mu * a)
    if inverse_a > 0:
        e, start = min(mp.hypot(e_cos, e_sin), 1), mp.atan2(e_sin, e_cos)
        arc = elliptic_anomaly_from_mean(start - e_sin + n * dt, e) - start
        sine, versine = mp.sin(arc), 1 - mp.cos(arc)
    else:
        e = max(mp.sqrt(e_cos**2 - e_sin**2), 1)
        start = mp.asinh(e_sin / e)
        arc = hyperbolic_anomaly_from_mean(e_sin - start + n * dt, e) - start
        sine, versine = mp.sinh(arc), mp.cosh(arc) - 1
    f, g = 1 - a * versine / size, (size * sine / a + e_sin * versine) / n
    after = [f * x + g * u for x, u in zip(r, v, strict=True)]
    radius = mp.norm(after)
    f_dot, g_dot = -mp.sqrt(mu * a) * sine / (radius * size), 1 - a * versine / radius
    return after + [f_dot * x + g_dot * u for x, u in zip(r, v, strict=True)]


def state_from_elements(t, q, e, inc, node, argp, mu):
    # Far out, nu is the asymptote to as many as 300 digits.
    far = not t or abs(mp.mag(t * mp.sqrt(mu * (1 + e) / q**3))) > 100 or e > 2**100
    with mp.workprec(2400 if far else mp.prec):
        return _state_from_elements(t, q, e, inc, node, argp, mu)


def _state_from_elements(t, q, e, inc, node, argp, mu):
    radius, nu = position(t, q, e, mu)
    speed = mp.sqrt(mu / (q * (1 + e)))

    def turned(x, y):
        z = mp.mpc(x, y) * mp.expj(argp)
        level = mp.mpc(z.real, z.imag * mp.cos(inc)) * mp.expj(node)
        return [level.real, level.imag, z.imag * mp.sin(inc)]

    return turned(radius * mp.cos(nu), radius * mp.sin(nu)) + turned(
        -speed * mp.sin(nu), speed * (e + mp.cos(nu))
    )


def state_in_plane(t, q, e, mu):
    x, y, _, vx, vy, _ = state_from_elements(t, q, e, 0, 0, 0, mu)
    return x, y, vx, vy


def elements_from_state(r, v, mu):
    spin, radius = _cross(r, v), mp.norm(r)
    h = mp.norm(spin)
    e_cos, e_sin = h * h / (mu * radius) - 1, mp.fdot(r, v) * h / (mu * radius)
    e, nu = mp.hypot(e_cos, e_sin), mp.atan2(e_sin, e_cos)
    q, node = h * h / (mu * (1 + e)), mp.atan2(spin[0], -spin[1])
    latitude = mp.atan2(r[2] * h, r[1] * spin[0] - r[0] * spin[1])
    return time_from_true(nu, q, e, mu), q, e, mp.acos(spin[2] / h), node, latitude - nu


def observe(r, v, dt, mu, observer, c):
    """By Newton's method on the delay; seven numbers."""
    delay = 0
    for _ in range(40):
        state = propagate(r, v, dt - delay, mu)
        offset = [x - y for x, y in zip(state, observer, strict=False)]
        distance = mp.norm(offset)
        step = (distance - c * delay) / (c + mp.fdot(offset, state[3:]) / distance)
        if abs(step) <= abs(delay) * mpf(2) ** -400:
            return *offset, *state[3:], delay
        delay += step
    raise ArithmeticError("no convergence")


def numbers(row):
    return [mpf(float(x)) for x in row]


def miss(got, want):
    """|got - want|, where an infinity is right if the exact value overflows."""
    if math.isinf(got):
        return 0 if want * math.copysign(1, got) > sys.float_info.max * (1 - 1e-15) else mp.inf
    return abs(mpf(float(got)) - want)


def ulps(got, want):
    return float(miss(got, want) / math.ulp(float(want)))


def floors(got, function, row):
    """The error over what rounding the result and the first argument explains."""
    x, *rest = numbers(row)
    want = function(x, *rest)
    change = abs(function(x * (1 + NUDGE), *rest) - want) / NUDGE
    return float(miss(got, want) / (EPS * (abs(want) + change) + TINIEST))


def position_floors(radius, nu, row):
    t, q, e, mu = numbers(row)
    r, angle = position(t, q, e, mu)
    h = mp.sqrt(mu * q * (1 + e))
    if abs(nu - angle) > 6:
        angle += math.copysign(2, nu) * mp.pi
    climb = t * mu / h * e * mp.sin(angle)
    return max(
        float(miss(radius, r) / (EPS * (r + abs(climb)) + TINIEST)),
        float(miss(nu, angle) / (EPS * (abs(angle) + abs(t) * h / r**2) + TINIEST)),
    )


def _vector_floors(got, want, changes):
    errors = []
    for part in (slice(0, 3), slice(3, 6)):
        size = mp.norm(want[part]) + sum(
            mp.norm([x for column in group for x in column[part]]) for group in changes
        )
        distance = mp.norm(list(map(miss, got[part], want[part])))
        errors.append(float(distance / (EPS * size + TINIEST)))
    return np.max(errors)


def _columns(r, v, dt, mu, sizes):
    """The final state, and its change for a change `sizes[k]` in each of r, v and dt."""
    start, mu = numbers([*r, *v, dt]), mpf(mu)
    want = propagate(start[:3], start[3:6], start[6], mu)
    columns = []
    for k, size in enumerate(sizes):
        moved = [x + NUDGE * size * (j == k) for j, x in enumerate(start)]
        after = propagate(moved[:3], moved[3:6], moved[6], mu)
        columns.append([(a - b) / NUDGE for a, b in zip(after, want, strict=True)])
    return want, columns


def propagation_floors(got_r, got_v, r, v, dt, mu):
    """The floor lets r and v each move by its own length in any direction, and dt by its size."""
    sizes = [mp.norm(numbers(r))] * 3 + [mp.norm(numbers(v))] * 3 + [mpf(float(dt))]
    want, columns = _columns(r, v, dt, mu, sizes)
    return _vector_floors([*got_r, *got_v], want, [columns[:3], columns[3:6], columns[6:]])


def elements_floors(got_r, got_v, row):
    t, *rest = numbers(row)
    want, after = state_from_elements(t, *rest), state_from_elements(t * (1 + NUDGE), *rest)
    change = [(a - b) / NUDGE for a, b in zip(after, want, strict=True)]
    return _vector_floors([*got_r, *got_v], want, [[change]])


def transition_matrix(r, v, dt, mu):
    sizes = [mp.norm(numbers(r))] * 3 + [mp.sqrt(mpf(float(mu)) / mp.norm(numbers(r)))] * 3
    columns = _columns(r, v, dt, mu, sizes)[1]
    return np.array([[float(x / s) for x in c] for c, s in zip(columns, sizes, strict=True)]).T


def jacobian(row):
    """The state by (t, q, e, inc, node, argp), as six columns."""
    *elements, mu = numbers(row)
    q, e = elements[1:3]
    sizes = mp.sqrt(q**3 / mu / (1 + e)), q, 1 + e, 1, 1, 1
    want = state_from_elements(*elements, mu)
    for k, size in enumerate(sizes):
        moved = state_from_elements(
            *(x + NUDGE * size * (j == k) for j, x in enumerate(elements)), mu
        )
        yield [(a - b) / (NUDGE * size) for a, b in zip(moved, want, strict=True)]


def _cross(a, b):
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def _state_by_start(start, mu):
    """The final state, and its derivative by r, v and dt."""
    end = propagate(start[:3], start[3:6], start[6], mu)
    flow = mp.matrix(6, 7)
    for k, size in enumerate([mp.norm(start[:3])] * 3 + [mp.norm(start[3:6])] * 3 + [start[6]]):
        moved = [x + NUDGE * size * (j == k) for j, x in enumerate(start)]
        after = mp.matrix(propagate(moved[:3], moved[3:6], moved[6], mu))
        flow[:, k] = (after - mp.matrix(end)) / (NUDGE * size)
    return end, flow


def _lagrange(r1, r2, turns, prograde):
    """Lagrange's time as a function of x, with x**2 = 1 - s / (2 a), and then v1. mu = 1."""
    n1, n2, chord = mp.norm(r1), mp.norm(r2), mp.norm([a - b for a, b in zip(r1, r2, strict=True)])
    polar = (n1 * mp.norm(r2[:2]) + n2 * mp.norm(r1[:2])) / 2**46  # the documented convention
    s, way = (n1 + n2 + chord) / 2, 1 if (_cross(r1, r2)[2] >= -polar) == bool(prograde) else -1

    def angles(x):
        a = s / 2 / (1 - x * x)
        if x > 1:
            return a, 2 * mp.acosh(x), 2 * way * mp.asinh(mp.sqrt((chord - s) / 2 / a))
        return a, 2 * mp.acos(x), 2 * way * mp.asin(mp.sqrt((s - chord) / 2 / a))

    def time(x):
        a, alpha, beta = angles(x)
        if x > 1:
            return (-a) ** 1.5 * (mp.sinh(alpha) - alpha - mp.sinh(beta) + beta)
        return a**1.5 * (2 * mp.pi * turns + alpha - mp.sin(alpha) - beta + mp.sin(beta))

    def velocity(x):
        a, alpha, beta = angles(x)
        first, second = (
            (mp.coth if x > 1 else mp.cot)(y / 2) / mp.sqrt(4 * abs(a)) for y in (alpha, beta)
        )
        return [
            (second + first) * (b - p) / chord + (second - first) * p / n1
            for p, b in zip(r1, r2, strict=True)
        ]

    return time, velocity


def crossing(miss, below, above, bits):
    """The root between a place where `miss` is negative and one where it is positive.

    Bisects until the function is straight in the bracket, and then follows secants.
    """
    low = high = None
    while True:
        x = (below + above) / 2
        y = miss(x)
        if low and high and abs(2 * y - low - high) < (high - low) / 100:
            break
        if y == 0:
            return x
        (below, low), (above, high) = ((x, y), (above, high)) if y < 0 else ((below, low), (x, y))
    last, before = below, low
    for _ in range(50):
        last, before, x = x, y, x - y * (x - last) / (y - before)
        if abs(x - last) < mpf(2) ** -bits:
            return x
        y = miss(x)
    raise ArithmeticError("no convergence")


def _quickest(time):
    return crossing(lambda x: time(x + NUDGE) - time(x), mpf(0), mpf(0.7), 70)


def lambert_least_time(r1, r2, turns, prograde):
    time = _lagrange(numbers(r1), numbers(r2), turns, prograde)[0]
    return time(_quickest(time))


def _root(time, dt, turns, long_period):
    inner = _quickest(time) if turns else mpf(1.1)
    while not turns and time(inner) > dt:
        inner *= 7
    return crossing(lambda x: time(x) - dt, inner, mpf(1 if turns and long_period else -1), 250)


def lambert(r1, r2, dt, mu, turns=0, prograde=True, long_period=False, pole=(0, 0, 1)):
    """Six numbers."""
    if list(pole) != [0, 0, 1]:
        spin = _cross(r1, r2)
        prograde = (mp.fdot(spin, pole) * spin[2] > 0) == bool(prograde)
    time, leaving = _lagrange(r1, r2, turns, prograde)
    x = _root(time, dt * mp.sqrt(mu), turns, long_period)
    back = _lagrange(r2, r1, turns, not prograde)[1]
    return [mp.sqrt(mu) * u for u in (*leaving(x), *(-u for u in back(x)))]


def lambert_derivatives(r1, r2, dt, turns, prograde, long_period):
    """With mu = 1, the 6 by 7 matrix of (v1, v2) by (r1, r2, dt)."""
    start = numbers([*r1, *r2, dt])

    def solved(x, *row):
        time, leaving = _lagrange(row[:3], row[3:6], turns, prograde)
        back = _lagrange(row[3:6], row[:3], turns, not prograde)[1]
        return time(x) - row[6], mp.matrix([*leaving(x), *(-u for u in back(x))])

    x = _root(_lagrange(start[:3], start[3:6], turns, prograde)[0], start[6], turns, long_period)
    here, step, matrix = solved(x, *start), mpf(2) ** -300, mp.matrix(6, 7)
    slope = (solved(x + step, *start)[0] - here[0]) / step
    for k in range(7):
        moved = [y + step * (j == k) for j, y in enumerate(start)]
        shift = (here[0] - solved(x, *moved)[0]) / slope
        matrix[:, k] = (solved(x + shift, *moved)[1] - here[1]) / step
    return matrix


def lambert_floors(got, r1, r2, dt, turns=0, prograde=True, long_period=False):
    """With mu = 1. The floor lets r1 and r2 each move by its own length, and dt by its size."""
    r1, r2, dt = numbers(r1), numbers(r2), mpf(float(dt))
    time, velocity = _lagrange(r1, r2, turns, prograde)
    v1 = velocity(_root(time, dt, turns, long_period))
    end, flow = _state_by_start([*r1, *v1, dt], 1)
    assert mp.norm([a - b for a, b in zip(end, r2, strict=False)]) < 1e-20 * mp.norm(r2)
    aim = flow[:3, 3:6] ** -1
    by_v1 = -aim * flow[:3, :3], aim, -aim * flow[:3, 6]
    by_v2 = [
        flow[3:, 3:6] * x + y for x, y in zip(by_v1, (flow[3:, :3], 0, flow[3:, 6]), strict=True)
    ]
    errors = []
    for ours, want, by in zip(got, (v1, end[3:]), (by_v1, by_v2), strict=True):
        changes = map(lambda x, size: mp.mnorm(x, "f") * size, by, (mp.norm(r1), mp.norm(r2), dt))
        errors.append(
            float(mp.norm(list(map(miss, ours, want))) / EPS / (mp.norm(want) + sum(changes)))
        )
    return np.max(errors)


def flyby(incoming, outgoing, mu):
    speeds = mp.norm(incoming), mp.norm(outgoing)
    turn = mp.acos(mp.fdot(incoming, outgoing) / speeds[0] / speeds[1])

    def radius(x):
        return mu / speeds[0] ** 2 * mp.exp(x)

    def too_straight(x):
        return turn - sum(mp.asin(1 / (1 + radius(x) * v * v / mu)) for v in speeds)

    q = radius(crossing(too_straight, mpf(-200), mpf(200), 300))
    before, after = (mp.sqrt(v * v + 2 * mu / q) for v in speeds)
    return q, after - before


def flyby_floors(got, incoming, outgoing, mu):
    """The floor lets each component of the velocities move by its own size."""
    *start, mu = numbers([*incoming, *outgoing, mu])
    want = flyby(start[:3], start[3:], mu)
    floors = list(map(abs, want))
    for k in range(6):
        moved = [x * (1 + NUDGE * (j == k)) for j, x in enumerate(start)]
        for i, x in enumerate(flyby(moved[:3], moved[3:], mu)):
            floors[i] += abs(x - want[i]) / NUDGE
    return max(float(miss(*x) / EPS / floor) for *x, floor in zip(got, want, floors, strict=True))


def place(nu, q, e, inc, node, argp):
    z = radius_from_true(nu, q, e) * mp.mpc(*mp.cos_sin(nu + argp))
    level = mp.mpc(z.real, z.imag * mp.cos(inc)) * mp.mpc(*mp.cos_sin(node))
    return mp.matrix([level.real, level.imag, z.imag * mp.sin(inc)])


def local_moid(nu1, nu2, one, other):
    """The distance where its gradient vanishes, by Newton's method from these anomalies."""
    one, other = numbers(one), numbers(other)

    def square(a, b):
        return mp.norm(place(a, *one) - place(b, *other)) ** 2

    def gradient(a, b):
        return [mp.diff(square, (a, b), order) for order in ((1, 0), (0, 1))]

    with mp.workprec(120):
        return mp.sqrt(square(*mp.findroot(gradient, (nu1, nu2), tol=1e-50, verify=False)))


def relative_state(t, r1, v1, r2, v2):
    """Of two bodies, for mu = 1."""
    one, two = (propagate(numbers(r), numbers(v), mpf(t), 1) for r, v in ((r1, v1), (r2, v2)))
    apart = [a - b for a, b in zip(one, two, strict=True)]
    return apart[:3], apart[3:]
