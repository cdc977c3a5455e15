# The order in which the driver visits rows. Axis 0 is the innermost here, and there are always two.

from libc.stdint cimport uintptr_t

from .layout cimport Layout

cdef enum:
    SHORT_AXIS = 16  # rows too few to be worth a loop of their own


cdef inline void add_axis(Layout* at, int streams) noexcept nogil:
    at.length[at.axes] = 1
    for j in range(streams):
        at.stride[at.axes][j] = 0
    at.axes += 1


cdef inline bint continues(const Layout* at, const Py_ssize_t* stride, int streams) noexcept nogil:
    # Whether an axis with these strides only carries on from the outermost one so far.
    cdef int j, last = at.axes - 1
    for j in range(streams):
        if stride[j] != at.stride[last][j] * at.length[last]:
            return False
    return True


cdef inline void simplify(const Layout* given, int operands, Layout* at) noexcept nogil:
    # Merges the axes that can be. Stream `operands` gets the rows' index as if it were an address.
    cdef Py_ssize_t rows = 1
    at.axes = 0
    for j in range(operands):
        at.data[j] = given.data[j]
        at.core[j][0], at.core[j][1] = given.core[j][0], given.core[j][1]
    at.data[operands] = at.data[operands + 1] = NULL
    for axis in range(given.axes - 1, -1, -1):
        if at.axes == 0 or not continues(at, given.stride[axis], operands):
            for j in range(operands):
                at.stride[at.axes][j] = given.stride[axis][j]
            at.stride[at.axes][operands], at.stride[at.axes][operands + 1] = rows, 0
            at.length[at.axes] = 1
            at.axes += 1
        at.length[at.axes - 1] *= given.length[axis]
        rows *= given.length[axis]
    while at.axes < 2:
        add_axis(at, operands + 2)


cdef inline void swap_axes(Layout* at, int a, int b, int streams) noexcept nogil:
    at.length[a], at.length[b] = at.length[b], at.length[a]
    for j in range(streams):
        at.stride[a][j], at.stride[b][j] = at.stride[b][j], at.stride[a][j]


cdef inline void lengthen(Layout* at, int streams) noexcept nogil:
    # A block spans the two inner axes, so trade a short one for a longer one.
    for inner in range(2):
        for axis in range(inner + 1, at.axes):
            if 2 * at.length[inner] < min(at.length[axis], <Py_ssize_t>SHORT_AXIS):
                swap_axes(at, inner, axis, streams)


cdef inline void step_along(Layout* at, int axis, Py_ssize_t steps, int streams) noexcept nogil:
    for j in range(streams):
        at.data[j] = <char*>(<uintptr_t>at.data[j] + <uintptr_t>(steps * at.stride[axis][j]))


cdef inline bint next_place(Layout* at, const Py_ssize_t* length, Py_ssize_t* place,
                            int streams) noexcept nogil:
    # Counts through the axes as an odometer does. After the last place it is back at the first.
    for axis in range(at.axes):
        if place[axis] + 1 < length[axis]:
            place[axis] += 1
            step_along(at, axis, 1, streams)
            return True
        if place[axis]:
            step_along(at, axis, -place[axis], streams)
            place[axis] = 0
    return False
