"""Cuts a large call into chunks, which bound memory, feed threads and let Ctrl-C in."""

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals

from .._kernels.runtime.blocks cimport BLOCK
from .._kernels.runtime.driver cimport Kernel
from .._kernels.runtime.prefetching cimport WORTH_PREFETCHING
from .operands cimport set_shape, shape_tuple, view_of
from .runner cimport VALIDATE, WRITE, Mode
from .views cimport View, overlap, would_spoil

import sys

import numpy as np

from .policy import conclude
from .threads import usable_cores, work_through

cnp.import_array()

cdef object is_finalizing = sys.is_finalizing


cdef inline Py_ssize_t rounded_up(Py_ssize_t n, Py_ssize_t divisor) noexcept:
    return (n - 1) // divisor + 1


cdef list chunk_lengths(const Kernel* kernel, list arrays, tuple shape, Py_ssize_t rows):
    """A chunk's length along each axis. It keeps an orbit's times together where that pays."""
    cdef Py_ssize_t orbits = 1
    lengths, axes = [1] * len(shape), list(range(len(shape) - 1, -1, -1))
    if kernel.per_orbit != NULL:
        varying = set()
        for j in range(kernel.inputs):
            own = arrays[j].ndim - kernel.rank[j]
            if kernel.orbit_inputs >> j & 1:
                varying.update([len(shape) - own + i for i in range(own) if arrays[j].shape[i] > 1])
        for axis in varying:
            orbits *= shape[axis]
        orbits = min(orbits, <Py_ssize_t>BLOCK)
        rows //= orbits
        for axis in [axis for axis in axes if axis not in varying]:
            lengths[axis] = min(shape[axis], rows)
            rows //= lengths[axis]
        rows, axes = rows * orbits, [axis for axis in axes if axis in varying]
    for axis in axes:
        lengths[axis] = min(shape[axis], rows)
        rows //= lengths[axis]
    return lengths


@cython.final
cdef class Job:
    cdef Runner runner
    cdef list arrays
    cdef tuple shape
    cdef list lengths
    cdef list counts  # of chunks along each axis
    cdef Options options
    cdef Mode mode
    cdef bint stopped

    def stop(self):
        self.stopped = True

    def do(self, chunk):
        """Returns the chunk's Report, or None."""
        cdef const Kernel* kernel = self.runner.kernel
        cdef Operands operands
        cdef Shape shape
        cdef int j, axes = len(self.shape)
        spans = [None] * axes
        for axis in range(axes - 1, -1, -1):
            chunk, place = divmod(chunk, self.counts[axis])
            start = place * self.lengths[axis]
            spans[axis] = slice(start, min(start + self.lengths[axis], self.shape[axis]))
        lengths = tuple([span.stop - span.start for span in spans])
        set_shape(&shape, lengths)
        views = []
        for j in range(kernel.operands):
            x = self.arrays[j]
            own = spans[axes - (x.ndim - kernel.rank[j]):]
            own = [span if n > 1 else slice(None) for span, n in zip(own, x.shape)]
            views.append(x[(*own, ...)])
            operands.array[j] = <cnp.PyObject*>views[j]
        report = self.runner.run_chunk(&operands, &shape, self.options, self.mode)
        if report is None or not report.outside:
            return report
        within = np.unravel_index(report.first, lengths)
        index = [span.start + i for span, i in zip(spans, within)]
        return report._replace(first=int(np.ravel_multi_index(index, self.shape)))

    cdef int complete(self, Mode mode, Py_ssize_t threads) except -1:
        self.mode, count = mode, 1
        for n in self.counts:
            count *= n
        # Validation runs backward, which leaves the first rows in the cache.
        chunks = range(count - 1, -1, -1) if mode == VALIDATE else range(count)
        if threads > 1 and count > 1:
            reports = work_through(chunks, self.do, threads, self.stop)
        else:
            reports = []
            for chunk in chunks:
                PyErr_CheckSignals()
                report = self.do(chunk)
                if report is not None:
                    reports.append(report)
        if mode == VALIDATE:
            reports = [report for report in reports if report.outside]
        if reports:
            conclude(self.runner.declaration, self.shape, reports, self.options.raising)
        return 0


cdef bint outlives_results(const Kernel* kernel, list arrays, int j) except -1:
    """Whether writing some rows of the results leaves the other rows of an input as they were."""
    cdef View given = view_of(arrays[j]), result
    cdef int k
    for k in range(kernel.inputs, kernel.operands):
        result = view_of(arrays[k])
        if would_spoil(&given, &result) or (kernel.rank[j] != kernel.rank[k]
                                            and overlap(&given, &result)):
            return False
    return True


cdef int run_in_chunks(Runner runner, Operands* operands, Shape* shape, Options options,
                       bint into_out) except -1:
    cdef const Kernel* kernel = runner.kernel
    cdef Job job = Job.__new__(Job)
    cdef Py_ssize_t threads = options.workers, rows = runner.chunk_rows
    cdef int j
    job.runner, job.options, job.shape, job.arrays = runner, options, shape_tuple(shape), []
    job.options.stop, job.options.is_large = &job.stopped, shape.rows > WORTH_PREFETCHING
    for j in range(kernel.operands):
        if operands.array[j] == NULL:
            row = [operands.row[k] for k in range(kernel.offset[j], kernel.offset[j + 1])]
            job.arrays.append(np.array(row if kernel.rank[j] else row[0]))
        else:  # a view, which no other thread can reshape
            job.arrays.append((<object>operands.array[j]).view(cnp.ndarray))
    for j in range(kernel.inputs if into_out else 0):
        if not outlives_results(kernel, job.arrays, j):
            job.arrays[j] = job.arrays[j].copy()
    if shape.rows <= rows or is_finalizing():  # a thread started then would never run
        threads = 1
    elif threads < 0:
        threads += usable_cores() + 1
    if threads > 1:  # as many chunks for each, all alike, so that they finish together
        threads = min(threads, 2 * shape.rows // rows)
        rows = rounded_up(shape.rows, threads * rounded_up(shape.rows, threads * rows))
        if 2 * rows >= shape.rows:  # the caller's half begins while its helper is still waking
            rows += runner.chunk_rows // 8
    job.lengths = chunk_lengths(kernel, job.arrays, job.shape, rows)
    job.counts = [rounded_up(n, length) for n, length in zip(job.shape, job.lengths)]
    if into_out and options.raising:  # nothing may be overwritten by a call that fails
        job.complete(VALIDATE, threads)
    return job.complete(WRITE, threads)
