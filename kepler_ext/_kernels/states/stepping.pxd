from ..runtime.prefetching cimport Upcoming
from .bodies cimport Bodies
from .by_periapsis cimport Located
from .ellipse_guess cimport Ellipses

# What a caller wants beside the arguments and the results.
cdef struct Request:
    double least_mu  # a row is valid above it: 0, or -inf for dust
    bint as_change  # the results are the state's increments
    double* x  # for the universal anomaly covered, as in rates.pxd; or NULL
    Upcoming* upcoming

# All that a step needs of its orbit, whichever way it goes. Only bodies.steps.dt is set anew for
# each block of times.
cdef struct Prepared:
    Bodies bodies
    Ellipses ellipses
    Located located

include "kepler_ext/_kernels/states/stepping.pxi"  # prototypes, written by the build
