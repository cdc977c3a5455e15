cdef enum:
    # A radius this many parts in 2**52 outside an apsis is on it. The length of a computed
    # position, and the q of a state, can be off by 7.
    APSIS_ROUNDING = 10

include "kepler_ext/_kernels/conics/arrival.pxi"  # prototypes, written by the build
