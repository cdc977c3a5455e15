cdef enum Conversion:
    TO_MEAN
    TO_TIME

include "kepler_ext/_kernels/conics/timing.pxi"  # prototypes, written by the build
