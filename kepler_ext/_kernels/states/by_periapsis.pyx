"""A step of any length, by way of periapsis.

Once for an orbit, locating.pyx finds the start's mean anomaly M0 and its place (x0, y0) in the
orbit's plane. For each time, Kepler's equation at M = M0 + n dt gives the end's place (x, y).
Turning that plane until the start lies along r then gives, with y scaled as in a Place,

    r' = (x x0 + spin2 y y0) r + (y x0 - x y0) across,

where `across` is the part of v at right angles to r. v' follows from the rates of x and y alike.
Lagrange's f and g, which apply to v itself, would cancel on a flyby that starts far out.

Domain: rows of ordinary magnitude. A radial orbit bounces at the centre. A step must not be short,
or rounding M would cost it its digits.
"""

from libc.math cimport fabs

from ..conics cimport elliptic, hyperbolic
from ..conics.placement cimport Plane
from ..conics.scaling cimport ORDINARY
from ..conics.sorting cimport Phase
from ..maths.arithmetic cimport (
    EPSILON, either, is_nan, mask_if_negative, mul_add, only_if, select, two_to,
)
from ..maths.vectors cimport Vector, dot
from ..runtime.blocks cimport Column, Extent, In, Out, Stage, Table, any_nan, extent, on_group, part
from ..runtime.columns cimport get
from .bodies cimport Bodies, States
from .locating cimport (
    BOUND, REPELLED, UNBOUND, Start, locate_bound, locate_repelled, locate_unbound,
)
from .moving cimport Turn, spin_of
from .own_units cimport exact_alpha
from .rates cimport Rates, Steps, near_the_parabola

cdef struct Journey:
    Start start
    Column dt


# The orbit's work.

cdef void sharpen_start(Table given, In mu, Table found, Py_ssize_t n) noexcept nogil:
    # Near the parabola, `binding` is found again with twice the digits. The time from periapsis
    # goes as climb**3 there, which would treble its rounding. So the climb is made to agree with
    # climb**2 + spin2 = 2 pull - binding.
    cdef States* states = <States*>given
    cdef Start* start = <Start*>found
    cdef Column binding, climb, side
    cdef double speed2, miss
    for i in range(n):
        binding[i] = start.pull[i] * exact_alpha(get(&states.r, i), get(&states.v, i), mu[i])
        speed2 = mul_add(2, start.pull[i], -binding[i])
        miss = mul_add(-start.climb[i], start.climb[i], speed2) - start.spin2[i]
        climb[i] = mul_add(0.5 * start.climb[i], miss / speed2, start.climb[i])
        side[i] = select(near_the_parabola(start.binding[i], start.pull[i]), -1, 1)
    for i in range(n):
        start.climb[i] = either(mask_if_negative(side[i]), climb[i], start.climb[i])
        start.binding[i] = either(mask_if_negative(side[i]), binding[i], start.binding[i])


cdef inline void describe(Bodies* bodies, In mu, Start* start, Out form,
                          Py_ssize_t n) noexcept nogil:
    cdef Rates* rates = &bodies.steps.rates
    cdef Column is_plain
    cdef Vector spin
    for i in range(n):
        bodies.inverse_r2[i] = 1 / dot(get(&bodies.states.r, i), get(&bodies.states.r, i))
        spin = spin_of(bodies, i)
        start.climb[i], start.pull[i] = rates.climb[i], rates.pull[i]
        start.binding[i], start.spin2[i] = rates.binding[i], dot(spin, spin)
        is_plain[i] = only_if(not near_the_parabola(rates.binding[i], rates.pull[i]), 1)
    if any_nan(is_plain, n):
        sharpen_start(&bodies.states, mu, start, n)
    for i in range(n):
        form[i] = (select(start.binding[i] > 0, BOUND, UNBOUND)
                   + select(start.pull[i] < 0, REPELLED - UNBOUND, 0))


cdef inline void by_form(In form, Stage on_bound, Stage on_unbound, Stage on_repelled,
                         void* given, void* found, Extent columns, Py_ssize_t n) noexcept nogil:
    # A row whose form is 0 is passed over.
    cdef Py_ssize_t done = on_group(on_bound, form, BOUND, given, found, columns, n)
    if done < n:
        done += on_group(on_unbound, form, UNBOUND, given, found, columns, n)
    if done < n:
        on_group(on_repelled, form, REPELLED, given, found, columns, n)


cdef void locate(Bodies* bodies, In mu, Located* orbit, Py_ssize_t n) noexcept nogil:
    cdef Start start
    cdef Column[14] room
    describe(bodies, mu, &start, orbit.form, n)
    for i in range(n):
        orbit.spin2[i] = start.spin2[i]
    by_form(orbit.form, locate_bound, locate_unbound, locate_repelled, &start, &orbit.place,
            extent(room, sizeof(Start), sizeof(Place)), n)


# Each time's work.

cdef inline double mean_after(Place* place, Py_ssize_t i, double pull, double dt) noexcept nogil:
    # Beyond this time the results could overflow on their way. At the very centre a radial orbit
    # has no velocity, so it stops within rounding short of it.
    cdef bint fits = fabs(pull) * (dt * dt) < two_to(2 * ORDINARY)
    cdef double gained = only_if(fits, dt) * place.motion[i], mean = place.mean[i] + gained
    return select(mean == 0, -0.25 * EPSILON * gained, mean)


cdef inline void solve(int form, In mean, In k, In e, Plane* end, Py_ssize_t n) noexcept nogil:
    if form == BOUND:
        elliptic.solve(mean, k, e, end.anomaly, end.at.sine, end.at.versine, n)
    elif form == UNBOUND:
        hyperbolic.solve(mean, k, e, end.anomaly, end.at.sine, end.at.versine, n)
    else:
        hyperbolic.solve_repelled(mean, k, e, end.anomaly, end.at.sine, end.at.versine, n)


cdef inline void set_turn(Turn* turn, Py_ssize_t i, Place* start, Plane* end, double form,
                          double pull, double spin2) noexcept nogil:
    # x = q - sense a versine and y = sine / w, at a radius of q + e a versine. Their rates are
    # -pull y and the cosine, over that radius.
    cdef double y = end.at.sine[i] * start.inverse_w[i], fallen = end.at.versine[i] * start.a[i]
    cdef double x = mul_add(select(form == REPELLED, 1, -1), fallen, start.q[i])
    cdef double cosine = mul_add(select(form == BOUND, -1, 1), end.at.versine[i], 1)
    cdef double nearer = 1 / mul_add(start.e[i], fallen, start.q[i])
    cdef double x0 = start.x[i], y0 = start.y[i]
    turn.r_by_r[i], turn.r_by_across[i] = mul_add(x, x0, spin2 * y0 * y), mul_add(y, x0, -x * y0)
    turn.v_by_r[i] = mul_add(spin2 * y0, cosine, -(pull * y) * x0) * nearer
    turn.v_by_across[i] = mul_add(cosine, x0, (pull * y) * y0) * nearer


cdef inline void solve_phase(int form, Phase* phase, Plane* end, Py_ssize_t n) noexcept nogil:
    solve(form, phase.at, phase.k, phase.e, end, n)


cdef void solve_bound(Table phase, Table end, Py_ssize_t n) noexcept nogil:
    solve_phase(BOUND, <Phase*>phase, <Plane*>end, n)


cdef void solve_unbound(Table phase, Table end, Py_ssize_t n) noexcept nogil:
    solve_phase(UNBOUND, <Phase*>phase, <Plane*>end, n)


cdef void solve_repelled(Table phase, Table end, Py_ssize_t n) noexcept nogil:
    solve_phase(REPELLED, <Phase*>phase, <Plane*>end, n)


cdef void turn_located(Located* orbit, Steps* steps, In direct, Table turn,
                       Py_ssize_t n) noexcept nogil:
    """For the rows in which `direct` is NaN. The other rows' turns mean nothing."""
    cdef Phase phase
    cdef Plane end
    cdef Column form
    cdef Column[6] room
    cdef Extent columns = extent(room, sizeof(Phase), sizeof(Plane))
    columns.wanted = part(&end, &end.at, sizeof(end.at))
    for i in range(n):
        phase.at[i] = mean_after(&orbit.place, i, steps.rates.pull[i], steps.dt[i])
        phase.k[i], phase.e[i] = orbit.place.k[i], orbit.place.e[i]
        form[i] = orbit.form[i] * select(is_nan(direct[i]), 1, 0)
        end.at.sine[i] = end.at.versine[i] = 0
    by_form(form, solve_bound, solve_unbound, solve_repelled, &phase, &end, columns, n)
    for i in range(n):
        set_turn(<Turn*>turn, i, &orbit.place, &end, form[i], steps.rates.pull[i], orbit.spin2[i])


# Both at once, for rows that each have an orbit of their own. Only those that move are located.

cdef inline void travel(int form, Stage locator, Journey* journey, Arrival* arrival,
                        Py_ssize_t n) noexcept nogil:
    cdef Place place
    cdef Plane end
    cdef Column mean
    locator(&journey.start, &place, n)
    for i in range(n):
        mean[i] = mean_after(&place, i, journey.start.pull[i], journey.dt[i])
    solve(form, mean, place.k, place.e, &end, n)
    for i in range(n):
        set_turn(&arrival.turn, i, &place, &end, form, journey.start.pull[i],
                 journey.start.spin2[i])
        arrival.x[i] = (end.anomaly[i] - place.anomaly[i]) * place.inverse_w[i]


cdef void travel_bound(Table journey, Table arrival, Py_ssize_t n) noexcept nogil:
    travel(BOUND, locate_bound, <Journey*>journey, <Arrival*>arrival, n)


cdef void travel_unbound(Table journey, Table arrival, Py_ssize_t n) noexcept nogil:
    travel(UNBOUND, locate_unbound, <Journey*>journey, <Arrival*>arrival, n)


cdef void travel_repelled(Table journey, Table arrival, Py_ssize_t n) noexcept nogil:
    travel(REPELLED, locate_repelled, <Journey*>journey, <Arrival*>arrival, n)


cdef void travel_in_groups(In form, Journey* journey, Arrival* arrival, bint with_x,
                           Py_ssize_t n) noexcept nogil:
    cdef Column[10] room
    cdef Extent columns = extent(room, sizeof(Journey), sizeof(Arrival))
    if not with_x:
        columns.wanted = part(arrival, &arrival.turn, sizeof(arrival.turn))
    by_form(form, travel_bound, travel_unbound, travel_repelled, journey, arrival, columns, n)


cdef void locate_and_turn(Bodies* bodies, In mu, In direct, Arrival* arrival, bint with_x,
                          Py_ssize_t n) noexcept nogil:
    """As `locate` and then `turn_located`, bit for bit."""
    cdef Journey journey
    cdef Column form
    cdef Extent none
    describe(bodies, mu, &journey.start, form, n)
    for i in range(n):
        journey.dt[i], form[i] = bodies.steps.dt[i], form[i] * select(is_nan(direct[i]), 1, 0)
        arrival.turn.r_by_r[i] = 0
    if n > 1:
        travel_in_groups(form, &journey, arrival, with_x, n)
    else:  # a rare row is done alone, and deep in the stack, so it takes no room for groups
        by_form(form, travel_bound, travel_unbound, travel_repelled, &journey, arrival, none, 1)
