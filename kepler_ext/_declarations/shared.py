"""Whole numbers that Python and the kernels agree on. The build copies them to shared.pxd."""

MOST_TURNS = 100_000  # of either body, in a search for an encounter
ORBIT_OCTAVES = 500  # an Orbit's numbers lie within so many of 1: a little beyond 1e150
ONE_CENTRE_PERCENT = 1  # how far two mu may differ, as a planet's mass may be in its own
PI_ROUNDED_UP = 31416  # ten-thousandths: an Orbit takes this as pi, however pi was rounded

# What the two numbers are that give an orbit its size and shape.
Q_AND_E, A_AND_E, P_AND_E, H_AND_E, APOAPSIS_AND_E, PERIOD_AND_E = range(6)
Q_AND_APOAPSIS, A_AND_APOAPSIS = range(6, 8)
SPEED_ALONE, SPEED_AND_Q, EXCESS_AND_Q, EXCESS_AND_AIM = range(8, 12)
Q_AND_A, Q_AND_P, Q_AND_H, Q_AND_PERIOD = range(12, 16)

# What gives the place at the epoch.
AT_PERIAPSIS, AT_MEAN, AT_TRUE = range(3)

# What a search of two Orbits is to do.
FIND_LEAST, FIND_ENTRY, SCREEN = range(3)
