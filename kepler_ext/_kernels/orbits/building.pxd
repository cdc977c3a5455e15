from ..runtime.blocks cimport Column, In

# What an Orbit keeps, in the order of its `Fields`.
cdef struct Fields:
    Column q
    Column e
    Column mu
    Column c3  # twice the energy
    Column gap
    Column inc
    Column node
    Column argp
    Column t_periapsis
    # At `epoch`, the time since t_periapsis is `elapsed` and so many whole `turns`. Apart, they
    # lose no digits to a Julian date or to a long period.
    Column epoch
    Column elapsed
    Column turns

cdef extern void build "KX(building_build)"(
    int size_kind, In first, In second, In mu, In inc, In node, In argp, int place_kind, In place,
    In epoch, double** out, Py_ssize_t n) noexcept nogil

cdef extern void from_elements "KX(building_from_elements)"(
    In first, In second, In mu, In inc, In node, In argp, In place, In epoch, In size_kind,
    In place_kind, double** out, Py_ssize_t n) noexcept nogil
cdef extern void from_state "KX(building_from_state)"(
    In r, In v, In mu, In t, double** out, Py_ssize_t n) noexcept nogil
