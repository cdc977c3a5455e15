"""Runs a kernel on one chunk of a call, and has SciPy look at the rows that need it."""

cimport numpy as cnp
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, fmax, fmin
from libc.stdlib cimport free

from .._kernels.registry cimport kernel_of, level, set_operands
from .._kernels.runtime.driver cimport Bounds, Watch
from .._kernels.runtime.layout cimport Layout, copy_rows, set_contiguous, width_of
from .findings cimport Findings, begin, put_back
from .operands cimport is_native, new_array, set_array, shape_tuple, widened
from .views cimport set_axes

import numpy as np

from .policy import Report, conclude, review

cdef extern from "Python.h":
    void* raise_pending "PyErr_Occurred"() except *

cnp.import_array()

cdef enum:
    ROWS_WORTH_THE_GIL = 256
    SCRATCH = 384  # numbers that can wait on the stack
    # A chunk is large enough to hide its overhead, and takes a few megabytes and milliseconds.
    MOST_ROWS = 65536
    MOST_NUMBERS = 524288
    SCIPY_ROWS = 8192
    SLOW_ROWS = 256


cdef class Runner:
    def __cinit__(self, declaration, *args, **kwargs):
        cdef Bounds* bounds
        self.declaration = declaration
        self.chunk_rows = SCIPY_ROWS
        if declaration.kernel is None:
            set_operands(&self.stand_in, declaration.n_inputs, declaration.ranks)
            self.kernel = &self.stand_in
        else:
            self.kernel = kernel_of(declaration)
            self.chunk_rows = min(<int>MOST_ROWS,
                                  MOST_NUMBERS // self.kernel.offset[self.kernel.operands])
        if self.kernel.slow:
            self.chunk_rows = SLOW_ROWS
        self.domain.kernel = self.kernel
        self.domain.has_limits = len(declaration.limits) > 0
        self.domain.has_reference = declaration.reference is not None
        for j in range(self.kernel.inputs):
            self.domain.bounds[j] = Bounds(-DBL_MAX, DBL_MAX, False)
        for j, slot in enumerate(declaration.arguments):
            if slot.unbounded:
                self.domain.bounds[j].high = INFINITY
            for rule in slot.rules:
                bounds = &self.domain.bounds[j]
                bounds.low, bounds.high = fmax(bounds.low, rule.low), fmin(bounds.high, rule.high)
                bounds.nonzero |= <bint>rule.nonzero

    cdef int run_row(self, double* row, Options options) except -1:
        """A whole call on one row, for which a layout would take as long as the kernel."""
        cdef Findings found
        cdef Layout layout
        begin(&found, &self.domain, options.check)
        if self.kernel.slow:
            with nogil:
                level.run_row(self.kernel, row, &found.watch)
        else:
            level.run_row(self.kernel, row, &found.watch)
        if is_clean(&found, options):
            return 0
        layout.axes = 0
        for j in range(self.kernel.operands):
            set_contiguous(&layout, j, row + self.kernel.offset[j], self.kernel.rank[j])
        conclude(self.declaration, (), [report_of(self, &found, &layout)], options.raising)
        return 0

    cdef object run_chunk(self, Operands* operands, Shape* shape, Options options, Mode mode):
        """Returns a Report, or None if there is nothing to say."""
        cdef const Kernel* kernel = self.kernel
        cdef Layout layout
        cdef double[SCRATCH] scratch
        cdef Py_ssize_t used = 0
        cdef list temporary = None
        cdef cnp.ndarray array
        cdef bint bounds_only = mode == VALIDATE and not self.domain.has_limits, waiting = False
        cdef int j, rank
        set_axes(&layout, shape)
        layout.is_part = options.is_large
        for j in range(kernel.operands):
            rank = kernel.rank[j]
            if operands.array[j] == NULL or (bounds_only and j >= kernel.inputs):
                set_same(&layout, j, operands.row + kernel.offset[j])
                continue
            array = <cnp.ndarray>operands.array[j]
            if not is_native(array) or (j >= kernel.inputs and mode != WRITE):
                waiting |= j >= kernel.inputs
                if (j >= kernel.inputs and is_native(array) and layout.axes < 2
                        and used + shape.rows * width_of(rank) <= SCRATCH):
                    set_contiguous(&layout, j, scratch + used, rank)
                    used += shape.rows * width_of(rank)
                    continue
                if temporary is None:
                    temporary = [None] * kernel.operands
                array = temporary[j] = (widened(array) if j < kernel.inputs
                                        else new_array(shape, rank, cnp.NPY_DOUBLE))
            set_array(&layout, j, array, rank, shape)

        report = run_and_review(self, &layout, shape.rows, options, mode)
        if mode == HOLD and report is not None:
            conclude(self.declaration, shape_tuple(shape), [report], options.raising)
            report = None
        if waiting and mode != VALIDATE:
            deliver(kernel, operands, shape, &layout, temporary)
        return report


cdef inline void set_same(Layout* layout, int j, double* row) noexcept:
    cdef int axis
    layout.data[j], layout.core[j][0] = <char*>row, 8
    for axis in range(layout.axes):
        layout.stride[axis][j] = 0


cdef inline bint is_clean(const Findings* found, Options options) noexcept:
    return not (found.kept or found.out_of_memory or (found.outside and options.raising))


cdef inline object run_and_review(Runner runner, Layout* layout, Py_ssize_t rows, Options options,
                                  Mode mode):
    cdef Findings found
    cdef Watch* watch = &found.watch if options.raising or runner.domain.has_reference else NULL
    begin(&found, &runner.domain, options.check and mode != VALIDATE)
    if mode == VALIDATE and not runner.domain.has_limits:
        found.watch.bounds = runner.domain.bounds
    found.stop = options.stop
    if rows < ROWS_WORTH_THE_GIL and not runner.kernel.slow:
        level.run(runner.kernel, layout, watch)
    else:
        with nogil:
            level.run(runner.kernel, layout, watch)
    if found.interrupted:
        free(found.table)
        raise_pending()
    return None if is_clean(&found, options) else report_of(runner, &found, layout)


cdef object report_of(Runner runner, Findings* found, const Layout* layout):
    cdef const Kernel* kernel = runner.kernel
    cdef cnp.npy_intp[2] size = [found.kept, kernel.offset[kernel.operands] + 1]
    fell_back = disputed = 0
    try:
        if found.out_of_memory:
            raise MemoryError
        if found.kept:
            table = cnp.PyArray_SimpleNewFromData(2, size, cnp.NPY_DOUBLE, found.table)
            mended = table.copy()  # which a traceback may keep alive
            fell_back, disputed = review(runner.declaration, mended, found.watch.every_row)
            table[...] = mended
            put_back(found, layout)
    finally:
        free(found.table)
    if not found.outside:
        return Report(0, 0, [], fell_back, disputed)
    culprit = [found.culprit[k] for k in range(kernel.offset[kernel.inputs])]
    return Report(found.outside, found.first, culprit, fell_back, disputed)


cdef inline int deliver(const Kernel* kernel, Operands* operands, Shape* shape, Layout* layout,
                        list temporary) except -1:
    cdef cnp.ndarray target
    cdef double* packed
    cdef int j
    for j in range(kernel.inputs, kernel.operands):
        if operands.array[j] == NULL:
            continue
        target, packed = <cnp.ndarray>operands.array[j], <double*>layout.data[j]
        if temporary is not None and temporary[j] is not None:
            if is_native(target):
                cnp.PyArray_CopyInto(target, temporary[j])
            else:
                with np.errstate(all="ignore"):
                    cnp.PyArray_CopyInto(target, temporary[j])
        elif packed != cnp.PyArray_DATA(target):
            set_array(layout, j, target, kernel.rank[j], shape)
            copy_rows(packed, layout.data[j], layout.stride[0][j] if layout.axes else 0,
                      layout.core[j], kernel.rank[j], shape.rows, True)
    return 0
