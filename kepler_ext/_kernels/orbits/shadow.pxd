# The shadow of a sphere, and an orbit through it. The angle phi runs along the orbit from the point
# nearest the shadow's axis, and theta is the angle from that axis.
cdef struct Shadow:
    double level  # radius / |r| = level + along cos(phi) + across sin(phi)
    double along
    double across
    double sin_tilt  # of the axis, out of the orbit's plane: cos(theta) = cos_tilt cos(phi)
    double cos_tilt
    double sin_half  # of the half angle
    double cos_half

# A direction from the centre, by the tangent of half its angle from phi = 0 or from phi = pi.
cdef struct Heading:
    double side  # 1 on the night side, where cos(phi) > 0, and -1 on the day side
    double T  # sin(phi) / (1 + |cos(phi)|)

cdef enum:
    MOST_ARCS = 2
    ALL_AROUND = -1

cdef struct Arc:
    Heading enters
    Heading leaves
    double turns  # its length, to within 0.03

include "kepler_ext/_kernels/orbits/shadow.pxi"  # prototypes, written by the build
