from ..maths.vectors cimport Vector

# The change from one excess velocity to another.
cdef struct Turn:
    double speed_in
    double speed_out
    double gain  # speed_out - speed_in, with its digits
    double slope  # cot(angle / 2); NaN if they are in line
    Vector pole

include "kepler_ext/_kernels/encounters/patching.pxi"  # prototypes, written by the build
