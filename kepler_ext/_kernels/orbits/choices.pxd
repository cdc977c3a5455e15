# The constants of ../choices.py, which explains them.

# Written by _kernels/write_faces.py, from here
cdef enum:
    Q_AND_E = 0
    A_AND_E = 1
    P_AND_E = 2
    H_AND_E = 3
    PERIOD_AND_E = 4
    Q_AND_APOAPSIS = 5
    SPEED_ALONE = 6
    SPEED_AND_Q = 7
    EXCESS_AND_Q = 8
    EXCESS_AND_AIM = 9
    Q_AND_A = 10
    Q_AND_P = 11
    Q_AND_H = 12
    Q_AND_PERIOD = 13
    AT_PERIAPSIS = 0
    AT_MEAN = 1
    AT_TRUE = 2
    ANGULAR_MOMENTUM = 0
    SEMI_MAJOR_AXIS = 1
    SEMI_LATUS_RECTUM = 2
    APOAPSIS = 3
    MEAN_MOTION = 4
    PERIOD = 5
    EXCESS_SPEED = 6
    ASYMPTOTE = 7
    TURN_ANGLE = 8
    IMPACT_PARAMETER = 9
    GAP = 10
# to here.
