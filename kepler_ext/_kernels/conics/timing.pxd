from ..runtime.blocks cimport In, Out

cdef enum Conversion:
    TO_MEAN
    TO_TIME

cdef extern void convert_time "KX(timing_convert_time)"(
    Conversion way, In x, In h, In e, In mu, Out result, Py_ssize_t n) noexcept nogil
