"""Gravitational parameters, radii and the speed of light, with their units in their names.

The parameters are those of JPL's ephemeris DE440: Park, Folkner, Williams and Boggs (2021),
Astronomical Journal 161, 105. From Mars outward each is that of the planet with its moons, which
is too large by up to 0.03% for an orbit inside theirs. The astronomical unit is exact by
IAU 2012 Resolution B2.

The radii are those of the IAU Working Group on Cartographic Coordinates and Rotational Elements:
Archinal and others (2018), Celestial Mechanics and Dynamical Astronomy 130, 22. A giant planet's
is at a pressure of 1 bar, and the Moon's is its mean radius.
"""

import math
from typing import Final

__all__ = [
    "AU_KM",
    "C_AU_DAY",
    "C_KM_S",
    "DAY_S",
    "MU_EARTH_KM3_S2",
    "MU_JUPITER_KM3_S2",
    "MU_MARS_KM3_S2",
    "MU_MERCURY_KM3_S2",
    "MU_MOON_KM3_S2",
    "MU_NEPTUNE_KM3_S2",
    "MU_SATURN_KM3_S2",
    "MU_SUN_AU3_DAY2",
    "MU_SUN_KM3_S2",
    "MU_URANUS_KM3_S2",
    "MU_VENUS_KM3_S2",
    "OBLIQUITY_J2000",
    "RADIUS_EARTH_KM",
    "RADIUS_JUPITER_KM",
    "RADIUS_MARS_KM",
    "RADIUS_MERCURY_KM",
    "RADIUS_MOON_KM",
    "RADIUS_NEPTUNE_KM",
    "RADIUS_SATURN_KM",
    "RADIUS_SUN_KM",
    "RADIUS_URANUS_KM",
    "RADIUS_VENUS_KM",
]

AU_KM: Final = 149_597_870.7
DAY_S: Final = 86_400.0
C_KM_S: Final = 299_792.458
C_AU_DAY: Final = C_KM_S * DAY_S / AU_KM
# Radians from the J2000 equator to the ecliptic of JPL's and the Minor Planet Center's elements.
OBLIQUITY_J2000: Final = math.radians(84_381.448 / 3600)

MU_SUN_KM3_S2: Final = 132_712_440_041.279419
MU_MERCURY_KM3_S2: Final = 22_031.868551
MU_VENUS_KM3_S2: Final = 324_858.592
MU_EARTH_KM3_S2: Final = 398_600.435507
MU_MOON_KM3_S2: Final = 4_902.800118
MU_MARS_KM3_S2: Final = 42_828.375816
MU_JUPITER_KM3_S2: Final = 126_712_764.1
MU_SATURN_KM3_S2: Final = 37_940_584.8418
MU_URANUS_KM3_S2: Final = 5_794_556.4
MU_NEPTUNE_KM3_S2: Final = 6_836_527.10058

MU_SUN_AU3_DAY2: Final = MU_SUN_KM3_S2 * DAY_S**2 / AU_KM**3

RADIUS_SUN_KM: Final = 695_700.0
RADIUS_MERCURY_KM: Final = 2_440.53
RADIUS_VENUS_KM: Final = 6_051.8
RADIUS_EARTH_KM: Final = 6_378.1366
RADIUS_MOON_KM: Final = 1_737.4
RADIUS_MARS_KM: Final = 3_396.19
RADIUS_JUPITER_KM: Final = 71_492.0
RADIUS_SATURN_KM: Final = 60_268.0
RADIUS_URANUS_KM: Final = 25_559.0
RADIUS_NEPTUNE_KM: Final = 24_764.0
