from .search cimport Line

# The conic y**2 = 2 p X - kappa X**2, where X is measured inward from periapsis.
cdef struct Target:
    double q
    double e
    double p
    double kappa  # 1 - e**2

# For some points of its plane, the nearest points on it, in coordinates from the focus.
cdef struct Feet:
    Line x
    Line y
    Line normal_x  # outward, and of length 1
    Line normal_y
    Line curvature

include "kepler_ext/_kernels/encounters/foot.pxi"  # prototypes, written by the build
