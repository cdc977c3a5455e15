"""Where arrays lie in memory: their layout for the driver, and whether two of them overlap."""

from .._kernels.registry cimport kernel_of, level
from .._kernels.runtime.layout cimport MOST_AXES, MOST_OPERANDS

cdef enum:
    MOST_WORK = 1000000

ctypedef Py_ssize_t N

# Whether some sum of steps, each taken from 0 to `most` times, lies in [low, high].
cdef struct Sum:
    N low
    N high
    int count
    N[2 * NUMPY_AXES] step  # the largest first
    N[2 * NUMPY_AXES] most
    N work


cdef void set_axes(Layout* layout, const Shape* shape) noexcept nogil:
    cdef int i
    layout.axes, layout.is_part = 0, False
    for i in range(shape.axes):
        if shape.length[i] != 1:
            layout.length[layout.axes] = shape.length[i]
            layout.axes += 1


cdef void set_view(Layout* layout, int j, const View* x, int rank,
                   const Shape* shape) noexcept nogil:
    """Operand j, broadcast to the shape."""
    cdef N i, own, axis = 0, axes = x.axes - rank
    layout.data[j] = x.data
    for i in range(rank):
        layout.core[j][i] = x.stride[axes + i]
    for i in range(shape.axes):
        if shape.length[i] != 1:
            own = i - (shape.axes - axes)
            layout.stride[axis][j] = x.stride[own] if own >= 0 and x.length[own] != 1 else 0
            axis += 1


cdef void run_slices(const Kernel* kernel, const View* operands, int axes) noexcept nogil:
    # For more axes than the driver takes.
    cdef View[MOST_OPERANDS] parts
    cdef const View* x
    cdef int j
    cdef N i
    for i in range(operands[kernel.inputs].length[0]):
        for j in range(kernel.operands):
            x, parts[j] = operands + j, operands[j]
            if x.axes - kernel.rank[j] == axes:
                parts[j] = View(x.data + (x.length[0] != 1) * i * x.stride[0], 8, x.axes - 1,
                                x.length + 1, x.stride + 1)
        run_views(kernel, parts)


cdef void run_views(const Kernel* kernel, const View* operands) noexcept nogil:
    """On doubles, unchecked. The inputs must broadcast to the rows of the results."""
    cdef const View* first = operands + kernel.inputs
    cdef Layout layout
    cdef Shape shape
    cdef int j, long_axes = 0
    shape.axes = <int>first.axes - kernel.rank[kernel.inputs]
    for j in range(shape.axes):
        shape.length[j], long_axes = first.length[j], long_axes + (first.length[j] != 1)
        if first.length[j] == 0:
            return
    if long_axes > MOST_AXES:
        run_slices(kernel, operands, shape.axes)
        return
    set_axes(&layout, &shape)
    for j in range(kernel.operands):
        set_view(&layout, j, operands + j, kernel.rank[j], &shape)
    level.run(kernel, &layout, NULL)


cdef void add_steps(Sum* s, N step, N most) noexcept nogil:
    cdef int j, k = 0
    if step < 0:
        s.low, s.high, step = s.low - most * step, s.high - most * step, -step
    while k < s.count and s.step[k] > step:
        k += 1
    if k == s.count or s.step[k] != step:
        for j in range(s.count, k, -1):
            s.step[j], s.most[j] = s.step[j - 1], s.most[j - 1]
        s.step[k], s.most[k], s.count = step, 0, s.count + 1
    s.most[k] += most


cdef bint can_reach(Sum* s, int k, N total, N rest) noexcept nogil:
    # With the steps from k on, which add up to `rest` at the most.
    if total > s.high or total + rest < s.low:
        return False
    s.work += 1
    if k == s.count or s.work > MOST_WORK:
        return True
    rest -= s.step[k] * s.most[k]
    cdef N times = max((s.low - total - rest + s.step[k] - 1) // s.step[k], 0)
    while times <= s.most[k] and total + times * s.step[k] <= s.high:
        if can_reach(s, k + 1, total + times * s.step[k], rest):
            return True
        times += 1
    return False


cdef bint overlap(const View* x, const View* y) noexcept nogil:
    """Exact, even for two columns of one table. True if it would take too long to tell."""
    cdef Sum s
    cdef const View* view
    cdef N axis, reach = 0, apart = <N>y.data - <N>x.data
    cdef int k
    s.low, s.high, s.count, s.work = apart - x.item_size + 1, apart + y.item_size - 1, 0, 0
    for k in range(2):
        view = y if k else x
        for axis in range(view.axes):
            if view.length[axis] == 0:
                return False
            if view.length[axis] > 1 and view.stride[axis] != 0:
                add_steps(&s, (1 - 2 * k) * view.stride[axis], view.length[axis] - 1)
    for k in range(s.count):
        reach += s.step[k] * s.most[k]
    return can_reach(&s, 0, 0, reach)


cdef bint would_spoil(const View* given, const View* result) noexcept nogil:
    """A result may overwrite an input element for element, but not otherwise."""
    cdef N axis
    cdef bint same = (given.data == result.data and given.item_size == result.item_size
                      and given.axes == result.axes)
    for axis in range(given.axes if same else 0):
        same &= given.length[axis] == result.length[axis]
        same &= given.stride[axis] == result.stride[axis]
    return not same and overlap(given, result)


def addresses():
    """Of the functions that numba calls."""
    return {"run_views": <size_t>run_views, "overlap": <size_t>overlap,
            "would_spoil": <size_t>would_spoil}


def kernel_address(declaration):
    return <size_t>kernel_of(declaration)
