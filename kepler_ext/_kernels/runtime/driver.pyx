"""Feeds a kernel from memory of any layout, one block at a time.

An output may be the same memory as an input, row for row.
"""

from libc.stdint cimport uint64_t, uintptr_t
from libc.string cimport memcpy

from ..maths.arithmetic cimport bits, is_nan, select
from .blocks cimport BLOCK, LANES, Column, next_nan, prefetch
from .few cimport call, is_few, run_few
from .float_state cimport FloatState, enter_kernel, leave_kernel
from .layout cimport (
    MOST_AXES, MOST_OPERANDS, MOST_STREAMS, Layout, copy_rows, core_is_packed, set_contiguous,
    width_of,
)
from .postponing cimport Queue, copy_arguments, run_queue, set_up_queue
from .prefetching cimport MOST_OF_A_BLOCK, WORTH_PREFETCHING, Upcoming, expect
from .sweep cimport lengthen, next_place, simplify, step_along

cdef enum:
    WORTH_STAGING = 24  # rows. So many with strides may share an orbit, which a sweep looks for.
    KEPT = 16 * TABLE_COLUMNS  # numbers

ctypedef Py_ssize_t N

cdef struct Feeder:
    const Kernel* kernel
    Watch* watch
    Entry entry
    Layout at
    int operands  # those in use: a test of bounds has no outputs
    int streams
    N block
    bint prefetches
    Queue* queue  # NULL if no row may be postponed
    double* table  # NULL unless the kernel runs in stages
    N kept_rows  # how many of its rows can be kept aside
    double* spare[MOST_STREAMS]
    bint[MOST_STREAMS] buffered  # an output that shares memory with an input
    char* held[MOST_STREAMS]  # where the rows in `spare` came from
    N held_length
    N held_lines

# Some lines along axis 1, each a run of rows along axis 0.
cdef struct Block:
    N length
    N lines
    N rows
    char* start[MOST_STREAMS]
    double* p[MOST_STREAMS]


cdef inline bint is_packed(const Feeder* f, const Block* b, int j, int rank) noexcept nogil:
    cdef N size = 8 * width_of(rank)
    return ((f.at.stride[0][j] == size or b.length == 1)
            and (b.lines == 1 or f.at.stride[1][j] == size * b.length)
            and core_is_packed(f.at.core[j], rank))


cdef void copy_block(const Feeder* f, const Block* b, int j, int rank, double* packed,
                     char* start, bint outward) noexcept nogil:
    for line in range(b.lines):
        copy_rows(packed + line * b.length * width_of(rank), start + line * f.at.stride[1][j],
                  f.at.stride[0][j], f.at.core[j], rank, b.length, outward)


cdef void gather(const Feeder* f, const Block* b, int j, int rank, double* packed, char* start,
                 N padded) noexcept nogil:
    cdef N m, width = width_of(rank)
    copy_block(f, b, j, rank, packed, start, False)
    for m in range(b.rows * width, padded * width):
        packed[m] = packed[m - width]


cdef void fill_table(const Feeder* f, const Block* b, int j, N padded) noexcept nogil:
    cdef const double* kept = <double*>b.start[j]
    cdef double* table = f.table
    cdef double shared
    for _ in range(f.kernel.table_columns()):
        if b.lines == 1 and f.at.stride[0][j] == 0:  # one orbit, which is worth a loop of its own
            shared = kept[0]
            for i in range(BLOCK):
                table[i] = shared
        else:
            gather(f, b, j, 0, table, <char*>kept, padded)
        kept, table = kept + f.kept_rows, table + BLOCK


cdef inline void take_inputs(Feeder* f, Block* b, N padded) noexcept nogil:
    cdef bint is_covered = b.lines == f.held_lines and (  # by the rows that are held
        b.length == f.held_length or (b.lines == 1 and b.length < f.held_length))
    cdef int rank
    f.held_length, f.held_lines = b.length, b.lines
    for j in range(f.kernel.inputs):
        rank = f.kernel.rank[j]
        if padded == b.rows and is_packed(f, b, j, rank):
            b.p[j], f.held[j] = <double*>b.start[j], NULL
            continue
        if not (is_covered and f.held[j] == b.start[j]):  # a broadcast input is copied once
            gather(f, b, j, rank, f.spare[j], b.start[j], padded)
        b.p[j], f.held[j] = f.spare[j], b.start[j]
    if f.table == NULL:
        return
    j, b.p[f.operands] = f.operands + 1, f.table
    if f.at.data[j] != NULL and not (is_covered and f.held[j] == b.start[j]):
        fill_table(f, b, j, padded)
    f.held[j] = b.start[j]


cdef inline N address_of(const Feeder* f, const Block* b, int j, N i) noexcept nogil:
    cdef int line = 0 if b.lines == 1 else <int>i // <int>b.length
    return <N>b.start[j] + line * f.at.stride[1][j] + (i - line * b.length) * f.at.stride[0][j]


cdef void show(const Feeder* f, const Block* b, N i) noexcept nogil:
    cdef double[WIDEST_ROW] row
    cdef int j, m, width
    for j in range(f.operands):
        width = width_of(f.kernel.rank[j])
        for m in range(width):
            row[f.kernel.offset[j] + m] = b.p[j][i * width + m]
    f.watch.show_row(f.watch, row, address_of(f, b, f.kernel.operands, i))


cdef inline bint may_break(const Bounds* bounds, const double* x, int rank, N n) noexcept nogil:
    cdef double low = bounds.low, high = bounds.high
    cdef uint64_t seen = 0
    for i in range(n * width_of(rank)):
        seen |= bits(select((x[i] < low) | (x[i] > high), 1.0, 0.0))
    if bounds.nonzero and rank == 0:
        for i in range(n):
            seen |= bits(select(x[i] == 0, 1.0, 0.0))
    elif bounds.nonzero:  # three zeros in a row, which may also belong to two vectors
        for i in range(3 * n - 2):
            seen |= bits(select((x[i] == 0) & (x[i + 1] == 0) & (x[i + 2] == 0), 1.0, 0.0))
    return seen != 0


cdef void test_bounds(const Feeder* f, const Block* b) noexcept nogil:
    for j in range(f.operands):
        if may_break(&f.watch.bounds[j], b.p[j], f.kernel.rank[j], b.rows):
            for i in range(b.rows):
                show(f, b, i)
            return


cdef inline void show_failures(const Feeder* f, const Block* b) noexcept nogil:
    cdef const double* first = b.p[f.kernel.inputs]
    cdef N i, width = width_of(f.kernel.rank[f.kernel.inputs]), numbers = b.rows * width
    if f.watch.every_row:
        for i in range(b.rows):
            show(f, b, i)
        return
    i = next_nan(first, 0, numbers)
    while i < numbers:
        i = i if width == 1 else i // width
        show(f, b, i)
        i = next_nan(first, (i + 1) * width, numbers)


cdef void postpone(Feeder* f, Block* b, const Upcoming* upcoming) noexcept nogil:
    cdef Queue* queue = f.queue
    cdef N i
    for row in range(upcoming.postponed):
        i = upcoming.places[row]
        copy_arguments(f.kernel, b.p, i, queue.p, queue.count)
        for j in range(f.kernel.inputs, f.operands):
            queue.target[queue.count][j - f.kernel.inputs] = <char*>address_of(f, b, j, i)
        queue.index[queue.count] = address_of(f, b, f.operands, i)
        queue.count += 1


cdef inline void compute(Feeder* f, Block* b, N padded) noexcept nogil:
    cdef Upcoming upcoming
    upcoming.postponed = 0
    if f.queue != NULL and f.queue.count + MOST_OF_A_BLOCK > f.queue.capacity:
        run_queue(f.queue, f.kernel, &f.at, f.watch)  # the blocks before are all written by now
    if f.table == NULL:
        b.p[f.operands] = <double*>&upcoming
        upcoming.count = upcoming.asked = 0
        upcoming.room = 0 if f.queue == NULL or padded > b.rows else MOST_OF_A_BLOCK
        for j in range(f.operands if f.prefetches else 0):
            if b.p[j] != f.spare[j]:
                expect(&upcoming, b.p[j], width_of(f.kernel.rank[j]))
    for j in range(f.kernel.inputs, f.operands):
        if f.kernel.rank[j] == 1 and b.p[j] != f.spare[j]:  # a matrix fetches its own, by tiles
            for line in range(b.rows * 3 // 8):
                prefetch(b.p[j] + 8 * line)  # stores would wait for their lines one by one
    call(f.kernel, f.entry, b.p, padded)
    if upcoming.postponed:
        postpone(f, b, &upcoming)
    elif f.watch != NULL:
        show_failures(f, b)


cdef inline void run_block(Feeder* f, Block* b) noexcept nogil:
    # A few rows go faster as one full vector than one by one.
    cdef N padded = LANES if 1 < b.rows < LANES else b.rows
    if f.kernel.slow and f.watch != NULL and f.watch.gives_up(f.watch):
        return
    take_inputs(f, b, padded)
    if f.operands == f.kernel.inputs:
        test_bounds(f, b)
        return
    for j in range(f.kernel.inputs, f.operands):
        if padded == b.rows and not f.buffered[j] and is_packed(f, b, j, f.kernel.rank[j]):
            b.p[j] = <double*>b.start[j]
        else:
            b.p[j] = f.spare[j]
    compute(f, b, padded)
    for j in range(f.kernel.inputs, f.operands):
        if b.p[j] == f.spare[j]:
            copy_block(f, b, j, f.kernel.rank[j], b.p[j], b.start[j], True)


cdef N run_alike(Feeder* f, Block* b, N blocks) noexcept nogil:
    # If a block needed no copying, nor do those after it on its line. Returns how many it ran.
    cdef N[MOST_OPERANDS] step
    cdef int j, stream = f.kernel.operands
    if f.kernel.slow or (f.table != NULL and f.at.stride[0][stream + 1] != 0):
        return 0
    for j in range(f.operands):
        step[j] = b.length * f.at.stride[0][j] // 8
        if b.p[j] == f.spare[j] and (step[j] != 0 or j >= f.kernel.inputs):
            return 0
    for _ in range(blocks):
        for j in range(f.operands):
            b.p[j] += step[j]
            b.start[j] += 8 * step[j]
        b.start[stream] = <char*>(<uintptr_t>b.start[stream] + b.length * f.at.stride[0][stream])
        if f.operands == f.kernel.inputs:
            test_bounds(f, b)
        else:
            compute(f, b, b.rows)
    return blocks


cdef void run_panel(Feeder* f) noexcept nogil:
    # All of the two inner axes.
    cdef Block b
    cdef N line = 0, row, length = f.at.length[0], lines = f.at.length[1]
    cdef N together = 1 if lines == 1 else max(f.block // length, 1)
    while line < lines:
        b.lines, row = min(together, lines - line), 0
        while row < length:
            b.length = min(f.block, length - row)
            b.rows = b.length * b.lines
            for j in range(f.streams):
                b.start[j] = <char*>(<uintptr_t>f.at.data[j] + <uintptr_t>(
                    line * f.at.stride[1][j] + row * f.at.stride[0][j]))
            run_block(f, &b)
            if row == 0 and length >= 3 * f.block:
                row += run_alike(f, &b, length // f.block - 1) * f.block
            row += b.length
        line += b.lines


cdef void run_panels(Feeder* f) noexcept nogil:
    cdef N[MOST_AXES] length, place
    for axis in range(f.at.axes):
        length[axis], place[axis] = f.at.length[axis] if axis > 1 else 1, 0
    run_panel(f)
    while next_place(&f.at, length, place, f.streams):
        run_panel(f)


cdef inline bint orbits_vary(const Feeder* f, int axis) noexcept nogil:
    for j in range(f.kernel.inputs):
        if f.kernel.orbit_inputs >> j & 1 and f.at.stride[axis][j] != 0:
            return True
    return False


cdef void prepare_orbits(Feeder* f, int axis, N n, double* kept) noexcept nogil:
    # A few orbits are copied to `kept`, and the table is filled from there for each block. Any more
    # lie along each line, so one table serves every block, repeated once for each of its lines.
    cdef double* p[MOST_STREAMS]
    cdef double* first
    cdef int stream = f.operands + 1
    for j in range(f.kernel.inputs):
        p[j], f.held[j] = f.spare[j], NULL
        if f.kernel.orbit_inputs >> j & 1:
            copy_rows(p[j], f.at.data[j], f.at.stride[axis][j], f.at.core[j], f.kernel.rank[j], n,
                      False)
    p[f.operands], f.held[stream] = f.table, NULL
    f.kernel.per_orbit(p, n)
    f.at.data[stream] = <char*>kept if n <= f.kept_rows else NULL
    for column in range(f.kernel.table_columns()):
        first = f.table + column * BLOCK
        if n <= f.kept_rows:
            memcpy(kept + column * f.kept_rows, first, 8 * n)
        for line in range(1, 1 if n <= f.kept_rows else BLOCK // n):
            memcpy(first + line * n, first, 8 * n)


cdef void run_staged(Feeder* f) noexcept nogil:
    # For some orbits at a time, the first stage once, and the second for all their times.
    cdef Column[STAGED_COLUMNS] buffer
    cdef Column[TABLE_COLUMNS] table
    cdef double[KEPT] kept
    cdef N[MOST_AXES] length, place
    cdef N orbits = 1, done
    cdef int axis, along = -1, stream = f.operands + 1
    share_out(f, buffer[0], STAGED_COLUMNS * BLOCK)
    for axis in range(f.at.axes):
        length[axis], place[axis] = f.at.length[axis] if orbits_vary(f, axis) else 1, 0
        if length[axis] > orbits:
            along, orbits = axis, length[axis]
    for axis in range(f.at.axes):
        if length[axis] > 1:
            f.at.length[axis] = 1
    f.entry, f.table, f.streams = f.kernel.per_time, <double*>table, stream + 1
    f.kept_rows = min(KEPT // f.kernel.table_columns() // 8 * 8, BLOCK // 2)
    if along < 0:
        prepare_orbits(f, 0, 1, kept)
        run_panels(f)
        return
    length[along], f.at.stride[along][stream] = 1, 8
    while True:
        done = 0
        while done < orbits:
            f.at.length[along] = min(<N>BLOCK if along == 0 else f.kept_rows, orbits - done)
            prepare_orbits(f, along, f.at.length[along], kept)
            run_panels(f)
            step_along(&f.at, along, f.at.length[along], stream)
            done += f.at.length[along]
        step_along(&f.at, along, -orbits, stream)
        if not next_place(&f.at, length, place, stream):
            return


cdef inline bint repeats_orbits(const Feeder* f) noexcept nogil:
    # Whether the rows that would share a first stage are enough to pay for it.
    cdef N times = 1, orbits = 1
    for axis in range(f.at.axes):
        if orbits_vary(f, axis):
            orbits = max(orbits, f.at.length[axis])
        else:
            times *= f.at.length[axis]
    return times >= f.kernel.least_times and times * orbits >= WORTH_STAGING


cdef inline void find_shared_memory(Feeder* f) noexcept nogil:
    cdef uintptr_t[MOST_OPERANDS] low, high
    cdef N span
    for j in range(f.operands):
        low[j] = <uintptr_t>f.at.data[j]
        high[j] = low[j] + 8 * width_of(f.kernel.rank[j])
        for axis in range(f.at.axes):
            span = (f.at.length[axis] - 1) * f.at.stride[axis][j]
            low[j], high[j] = low[j] + min(span, 0), high[j] + max(span, 0)
    for j in range(f.kernel.inputs, f.operands):
        f.buffered[j] = False
        for other in range(j):
            f.buffered[j] |= (low[j] < high[other]) & (low[other] < high[j])


cdef inline bint stays_in_place(const Feeder* f, int j) noexcept nogil:
    # Whether this is a matrix that every block can write where it lies.
    cdef N size = 8 * width_of(2)
    return (f.kernel.rank[j] == 2 and not f.buffered[j] and f.at.stride[0][j] == size
            and (f.at.length[1] == 1 or f.at.stride[1][j] == size * f.at.length[0])
            and f.kernel.per_orbit == NULL and core_is_packed(f.at.core[j], 2))


cdef double* share_out(Feeder* f, double* buffer, N room) noexcept nogil:
    # Blocks are as long as the buffer allows. What stays in place needs room only to fill a vector.
    # Returns what is left.
    cdef N width = f.kernel.offset[f.kernel.operands]
    cdef int j, in_place = -1
    for j in range(f.kernel.inputs, f.operands):
        if stays_in_place(f, j):
            in_place, width, room = j, width - width_of(2), room - LANES * width_of(2)
            break
    f.block = 1 if f.kernel.slow else BLOCK if width * BLOCK <= room else room // width // 16 * 16
    for j in range(f.kernel.operands):
        f.spare[j] = buffer
        buffer += width_of(f.kernel.rank[j]) * (LANES if j == in_place else f.block)
    return buffer


cdef void run_blocks(Feeder* f) noexcept nogil:
    cdef Column[BUFFER_COLUMNS] buffer
    cdef Queue queue
    cdef double* rest = share_out(f, buffer[0], BUFFER_COLUMNS * BLOCK)
    if f.at.length[0] * f.at.length[1] > 2 * BLOCK and not (f.watch != NULL and f.watch.every_row):
        set_up_queue(&queue, f.kernel, rest, buffer[0] + BUFFER_COLUMNS * BLOCK - rest)
        f.queue = &queue if queue.capacity else NULL
    run_panels(f)
    if f.queue != NULL and queue.count:
        run_queue(&queue, f.kernel, &f.at, f.watch)


cdef void feed(const Kernel* kernel, const Layout* layout, Watch* watch) noexcept nogil:
    cdef Feeder f
    cdef double[WIDEST_ROW] row
    cdef bint bounds_only = watch != NULL and watch.bounds != NULL
    f.kernel, f.watch, f.entry, f.table, f.queue = kernel, watch, kernel.entry, NULL, NULL
    f.operands, f.streams = kernel.inputs if bounds_only else kernel.operands, kernel.operands + 1
    simplify(layout, kernel.operands, &f.at)
    if f.at.length[1] > 1:
        lengthen(&f.at, kernel.operands + 2)
    f.held_length = f.held_lines = 0
    f.prefetches = kernel.looks_ahead and (layout.is_part or f.at.length[0] > WORTH_PREFETCHING)
    find_shared_memory(&f)
    if kernel.slow:  # it needs the stack that a buffer would take
        share_out(&f, row, WIDEST_ROW)
        run_panels(&f)
    elif kernel.per_orbit != NULL and not bounds_only and repeats_orbits(&f):
        run_staged(&f)
    else:
        run_blocks(&f)


cdef void run_row(const Kernel* kernel, double* row, Watch* watch) noexcept nogil:
    """One row, whose numbers stand together."""
    cdef double* p[MOST_STREAMS]
    cdef FloatState saved
    for j in range(kernel.operands):
        p[j] = row + kernel.offset[j]
    p[kernel.operands] = NULL
    enter_kernel(&saved)
    call(kernel, kernel.entry, p, 1)
    if watch != NULL and (watch.every_row or is_nan(p[kernel.inputs][0])):
        watch.show_row(watch, row, 0)
    leave_kernel(&saved)


cdef void run(const Kernel* kernel, const Layout* layout, Watch* watch) noexcept nogil:
    """No axis may be empty. `watch` may be NULL."""
    cdef FloatState saved
    cdef N rows = layout.length[0] if layout.axes else 1
    if (layout.axes < 2 and rows < WORTH_STAGING and is_few(kernel, rows)
            and (watch == NULL or watch.bounds == NULL)):
        run_few_laid_out(kernel, layout, rows, watch)
        return
    enter_kernel(&saved)
    feed(kernel, layout, watch)
    leave_kernel(&saved)


cdef void run_few_laid_out(const Kernel* kernel, const Layout* layout, N n,
                           Watch* watch) noexcept nogil:
    cdef N[3 * MOST_OPERANDS] strides
    cdef int j, axis, core = kernel.operands
    for j in range(kernel.operands):
        strides[j] = layout.stride[0][j] if layout.axes else 0
        for axis in range(kernel.rank[j]):
            strides[core], core = layout.core[j][axis], core + 1
    run_few(kernel, <const double**>layout.data, n, strides, watch)


cdef void run_many(const Kernel* kernel, const double** data, N n, const N* strides) noexcept nogil:
    cdef Layout layout
    cdef int j, axis, core = kernel.operands
    layout.axes, layout.length[0], layout.is_part = 1, n, False
    for j in range(kernel.operands):
        set_contiguous(&layout, j, data[j], kernel.rank[j])
        if strides != NULL:
            layout.stride[0][j] = strides[j]
            for axis in range(kernel.rank[j]):
                layout.core[j][axis], core = strides[core], core + 1
    run(kernel, &layout, NULL)


cdef void run_contiguous(const Kernel* kernel, const double** data, Py_ssize_t n) noexcept nogil:
    if n == 1:
        run_few(kernel, data, 1, NULL, NULL)
    elif is_few(kernel, n):
        run_few(kernel, data, n, NULL, NULL)
    elif n > 0:
        run_many(kernel, data, n, NULL)


cdef void run_strided(const Kernel* kernel, const double** data, Py_ssize_t n,
                      const Py_ssize_t* strides) noexcept nogil:
    """`strides` is as for a NumPy gufunc: between rows, and then within them."""
    if n < WORTH_STAGING and is_few(kernel, n):
        run_few(kernel, data, n, strides, NULL)
    elif n > 0:
        run_many(kernel, data, n, strides)
