"""Sorts the rows of a block: each takes a direct step if it can, and else goes by periapsis.

A row's way rests on that row alone. How many others share the way decides only whether they are
packed together first. A row that is invalid, or not of ordinary magnitude, gets NaN.
"""

from libc.math cimport NAN

from ..maths.arithmetic cimport is_nan, one_if, one_if_nan, only_if, select
from ..runtime.blocks cimport (
    LANES, Column, Extent, In, Out, Table, any_nan, count_nan, extent, on_group, part,
)
from ..runtime.columns cimport get
from ..runtime.prefetching cimport Upcoming, fetch_share, may_postpone, postpone_nan
from .bodies cimport Bodies, measure, unpack_states
from .by_periapsis cimport Arrival, locate, locate_and_turn, turn_located
from .deflection cimport write_changes
from .direct_step cimport LONG, MIXED, SHORT, Solved, solve_directly
from .ellipse_guess cimport (
    Guesses, describe_ellipses, guess_on_ellipses, is_plain_ellipse, one_if_plain_ellipse,
)
from .moving cimport BY_PERIAPSIS, DIRECT, EITHER, Increments, Turn, move
from .rates cimport Steps, set_rates, set_time
from .short_guess cimport Rough, guess_short, looks_short, may_look_short, roughen

cdef enum:
    # A pass for long steps costs a whole block as much as so many rows that are done later.
    NOT_WORTH_A_PASS = 8

# How many rows of a block can try a direct step.
cdef struct Census:
    Py_ssize_t shorts
    Py_ssize_t longs  # at least


cdef void prepare(In r, In v, In mu, double least_mu, Table table, Py_ssize_t n) noexcept nogil:
    cdef Prepared* orbit = <Prepared*>table
    cdef Bodies* bodies = &orbit.bodies
    cdef Column valid_mu
    unpack_states(r, v, &bodies.states, n)
    for i in range(n):
        valid_mu[i], bodies.steps.dt[i] = only_if(mu[i] > least_mu, mu[i]), 0
    for i in range(n):
        set_rates(&bodies.steps.rates, i, get(&bodies.states.r, i), get(&bodies.states.v, i),
                  valid_mu[i])
    describe_ellipses(&bodies.steps.rates, &orbit.ellipses, n)
    locate(bodies, mu, &orbit.located, n)


# The direct steps.

cdef void guess_shorts(Table rough, In dt, bint are_all_short, Out x, Py_ssize_t n) noexcept nogil:
    # Each call compiles to loops of its own.
    if are_all_short:
        guess_short(<Rough*>rough, dt, True, x, n)
    else:
        guess_short(<Rough*>rough, dt, False, x, n)


cdef void guess_longs(Prepared* orbit, Steps* steps, Guesses* guesses, Py_ssize_t n) noexcept nogil:
    cdef Ellipses own
    if orbit == NULL:
        describe_ellipses(&steps.rates, &own, n)
    guess_on_ellipses(&own if orbit == NULL else &orbit.ellipses, steps.dt, guesses, n)


cdef void solve(int lengths, Table steps, Table guesses, Table solved, Py_ssize_t n) noexcept nogil:
    # Each call compiles to loops of its own.
    if lengths == SHORT:
        solve_directly(SHORT, <Steps*>steps, <Guesses*>guesses, <Solved*>solved, NULL, n)
    elif lengths == LONG:
        solve_directly(LONG, <Steps*>steps, <Guesses*>guesses, <Solved*>solved, NULL, n)
    else:
        solve_directly(MIXED, <Steps*>steps, <Guesses*>guesses, <Solved*>solved, NULL, n)


cdef inline Census take_census(Steps* steps, Rough* rough, bint may_be_short,
                               Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t shorts = 0, ellipses = 0
    if may_be_short:
        shorts = roughen(&steps.rates, steps.dt, rough, n)
    for i in range(n if shorts < n else 0):
        ellipses += one_if_plain_ellipse(&steps.rates, i)
    return Census(shorts=shorts, longs=max(ellipses - shorts, 0))


cdef inline bint needs_long_guesses(Steps* steps, In x, Census rows, Upcoming* upcoming,
                                    Py_ssize_t n) noexcept nogil:
    if rows.longs > NOT_WORTH_A_PASS:
        return True
    cdef Py_ssize_t unguessed = count_nan(x, n), ellipses = 0
    for i in range(n if unguessed else 0):
        ellipses += one_if_nan(x[i]) & one_if_plain_ellipse(&steps.rates, i)
    return ellipses > (NOT_WORTH_A_PASS if may_postpone(upcoming, unguessed) else 0)


cdef void solve_block(Prepared* orbit, Steps* steps, Rough* rough, Census rows, Solved* solved,
                      Upcoming* upcoming, Py_ssize_t n) noexcept nogil:
    cdef Guesses guesses
    cdef int lengths = LONG
    if rows.shorts:
        guess_shorts(rough, steps.dt, rows.shorts == n, guesses.x, n)
        lengths = MIXED if needs_long_guesses(steps, guesses.x, rows, upcoming, n) else SHORT
    for i in range(0 if rows.shorts else n):
        guesses.x[i] = NAN
    fetch_share(upcoming)
    if lengths != SHORT:
        guess_longs(orbit, steps, &guesses, n)
        fetch_share(upcoming)
    solve(lengths, steps, &guesses, solved, n)


cdef void solve_group(Table given, Table solved, Py_ssize_t n) noexcept nogil:
    cdef Steps* steps = <Steps*>given
    cdef Rough rough
    solve_block(NULL, steps, &rough, take_census(steps, &rough, True, n), <Solved*>solved, NULL, n)


cdef void solve_packed(Steps* steps, Rough* rough, Census rows, Solved* solved, bint with_x,
                       Py_ssize_t n) noexcept nogil:
    cdef Column is_direct
    cdef Column[10] room
    cdef Extent columns = extent(room, sizeof(Steps), sizeof(Solved))
    if not with_x:
        columns.wanted = part(solved, &solved.by, sizeof(solved.by))
    for i in range(n):
        is_direct[i], solved.by.r_by_r[i] = select(is_plain_ellipse(&steps.rates, i), 1, 0), NAN
    for i in range(n if rows.shorts else 0):
        is_direct[i] = select(looks_short(rough, i), 1, is_direct[i])
    on_group(solve_group, is_direct, 1, steps, solved, columns, n)


cdef Py_ssize_t direct_steps(Prepared* orbit, Table given, bint may_be_short, Solved* solved,
                             const Request* asked, Py_ssize_t n) noexcept nogil:
    # Returns how many rows have not taken one.
    cdef Steps* steps = <Steps*>given
    cdef Rough rough
    cdef Census rows = take_census(steps, &rough, may_be_short, n)
    cdef Py_ssize_t hopeful = rows.shorts + rows.longs
    if hopeful == 0:
        for i in range(n):
            solved.by.r_by_r[i] = NAN
        return n
    if 3 * hopeful >= 2 * n:  # packing would cost more than the idle rows do
        solve_block(orbit, steps, &rough, rows, solved, asked.upcoming, n)
    else:
        solve_packed(steps, &rough, rows, solved, asked.x != NULL, n)
    for i in range(n if asked.x != NULL else 0):
        asked.x[i] = solved.x[i]
    return count_nan(solved.by.r_by_r, n)


# Both ways.

cdef void deliver(int ways, Table start, Table by, Table turn, bint as_change, Out r_out, Out v_out,
                  Py_ssize_t n) noexcept nogil:
    # Each call compiles to a loop of its own.
    if ways == EITHER:
        move(EITHER, <Bodies*>start, <Increments*>by, <Turn*>turn, False, r_out, v_out, False, n)
    elif ways == BY_PERIAPSIS:
        move(BY_PERIAPSIS, <Bodies*>start, NULL, <Turn*>turn, False, r_out, v_out, False, n)
    elif as_change:
        move(DIRECT, <Bodies*>start, <Increments*>by, NULL, True, r_out, v_out, False, n)
    else:
        move(DIRECT, <Bodies*>start, <Increments*>by, NULL, False, r_out, v_out, False, n)


cdef bint finish_by_periapsis(Prepared* orbit, Bodies* bodies, Increments* by, int ways, In mu,
                              Out r_out, Out v_out, const Request* asked,
                              Py_ssize_t n) noexcept nogil:
    cdef Arrival arrival
    if orbit == NULL:
        locate_and_turn(bodies, mu, by.r_by_r, &arrival, asked.x != NULL, n)
    else:
        turn_located(&orbit.located, &bodies.steps, by.r_by_r, &arrival.turn, n)
    fetch_share(asked.upcoming)
    for i in range(n if asked.x != NULL else 0):
        asked.x[i] = select(is_nan(by.r_by_r[i]), arrival.x[i], asked.x[i])
    if asked.as_change:
        write_changes(bodies, by, &arrival.turn, mu, r_out, v_out, n)
    else:
        deliver(ways, bodies, by, &arrival.turn, False, r_out, v_out, n)
    return any_nan(arrival.turn.r_by_r, n)


cdef inline bint any_steps(Prepared* orbit, Bodies* bodies, bint may_be_short, In mu, Out r_out,
                           Out v_out, const Request* asked, Py_ssize_t n) noexcept nogil:
    cdef Solved solved
    fetch_share(asked.upcoming)
    cdef Py_ssize_t left = direct_steps(orbit, &bodies.steps, may_be_short, &solved, asked, n)
    fetch_share(asked.upcoming)
    if left and not may_postpone(asked.upcoming, left):
        return finish_by_periapsis(orbit, bodies, &solved.by, BY_PERIAPSIS if left == n else EITHER,
                                   mu, r_out, v_out, asked, n)
    if left:
        postpone_nan(asked.upcoming, solved.by.r_by_r, n)
    deliver(DIRECT, bodies, &solved.by, NULL, asked.as_change, r_out, v_out, n)
    return False


cdef void measure_block(In r, In v, In dt, In mu, double least_mu, Table bodies,
                        Py_ssize_t n) noexcept nogil:
    measure(r, v, dt, mu, least_mu, <Bodies*>bodies, False, n)


cdef bint unprepared_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                           Py_ssize_t n) noexcept nogil:
    cdef Bodies bodies
    fetch_share(asked.upcoming)
    measure_block(r, v, dt, mu, asked.least_mu, &bodies, n)
    return any_steps(NULL, &bodies, True, mu, r_out, v_out, asked, n)


cdef bint prepared_steps(Prepared* orbit, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                         Py_ssize_t n) noexcept nogil:
    cdef Steps* steps = &orbit.bodies.steps
    cdef Py_ssize_t brief = 0
    for i in range(n):
        set_time(steps, i, dt[i], True)
        brief += one_if(may_look_short(steps.rates.pull[i], dt[i]))
    return any_steps(orbit, &orbit.bodies, brief > 0, mu, r_out, v_out, asked, n)


# An integrator's call on a few bodies. With a constant n it compiles to straight code.

cdef inline bint only_short_steps(In r, In v, In dt, In mu, Out r_out, Out v_out,
                                  const Request* asked, Py_ssize_t n) noexcept nogil:
    cdef Bodies bodies
    cdef Rough rough
    cdef Guesses guesses
    cdef Solved solved
    measure(r, v, dt, mu, asked.least_mu, &bodies, True, n)
    if roughen(&bodies.steps.rates, bodies.steps.dt, &rough, n) < n:
        return False
    guess_short(&rough, bodies.steps.dt, True, guesses.x, n)
    solve_directly(SHORT, &bodies.steps, &guesses, &solved, NULL, n)
    if asked.as_change:
        move(DIRECT, &bodies, &solved.by, NULL, True, r_out, v_out, True, n)
    else:
        move(DIRECT, &bodies, &solved.by, NULL, False, r_out, v_out, True, n)
    return not any_nan(solved.by.r_by_r, n)


cdef bint one_short_step(In r, In v, In dt, In mu, Out r_out, Out v_out,
                         const Request* asked) noexcept nogil:
    return only_short_steps(r, v, dt, mu, r_out, v_out, asked, 1)


cdef bint few_short_steps(In r, In v, In dt, In mu, Out r_out, Out v_out, const Request* asked,
                          Py_ssize_t n) noexcept nogil:
    if n == LANES:
        return only_short_steps(r, v, dt, mu, r_out, v_out, asked, LANES)
    if n == 2 * LANES:
        return only_short_steps(r, v, dt, mu, r_out, v_out, asked, 2 * LANES)
    return n == 3 * LANES and only_short_steps(r, v, dt, mu, r_out, v_out, asked, 3 * LANES)


cdef bint ordinary_steps(Prepared* orbit, In r, In v, In dt, In mu, Out r_out, Out v_out,
                         const Request* asked, Py_ssize_t n) noexcept nogil:
    """Returns whether a row was left NaN. `orbit` is NULL if the orbits have not been prepared."""
    if orbit != NULL:
        return prepared_steps(orbit, dt, mu, r_out, v_out, asked, n)
    if asked.x == NULL and (one_short_step(r, v, dt, mu, r_out, v_out, asked) if n == 1
                            else few_short_steps(r, v, dt, mu, r_out, v_out, asked, n)):
        return False
    return unprepared_steps(r, v, dt, mu, r_out, v_out, asked, n)
