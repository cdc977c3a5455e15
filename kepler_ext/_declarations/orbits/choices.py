"""The constants by which Python tells a kernel of `Orbit` what to do.

write_faces.py copies them to orbits/choices.pxd.
"""

# What the two numbers are that give an orbit its size and shape.
Q_AND_E, A_AND_E, P_AND_E, H_AND_E, PERIOD_AND_E, Q_AND_APOAPSIS = range(6)
SPEED_ALONE, SPEED_AND_Q, EXCESS_AND_Q, EXCESS_AND_AIM = range(6, 10)
Q_AND_A, Q_AND_P, Q_AND_H, Q_AND_PERIOD = range(10, 14)

# What gives the place at the epoch.
AT_PERIAPSIS, AT_MEAN, AT_TRUE = range(3)

# The property wanted. GAP is e - 1 from e and c3 alone, as the first pickles have them.
ANGULAR_MOMENTUM, SEMI_MAJOR_AXIS, SEMI_LATUS_RECTUM, APOAPSIS, MEAN_MOTION, PERIOD = range(6)
EXCESS_SPEED, ASYMPTOTE, TURN_ANGLE, IMPACT_PARAMETER, GAP = range(6, 11)
