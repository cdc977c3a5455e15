"""Each function, declared once, in plain Python.

The build reads these records to check the kernels and to write the faces, so they may import
nothing that is compiled. Those not named below are loaded by the code that uses them.
"""

from . import anomalies, conic, elements, encounters, sightings, states, transfers  # noqa: F401
from .declaration import BY_NAME, Declaration

__all__ = ["BY_NAME", "PUBLIC", "Declaration"]

# How many functions each released KX_API_VERSION added. A release appends its own.
RELEASED = [35, 7, 6, 3]
PUBLIC = sorted((x for x in BY_NAME.values() if x.since), key=lambda x: x.since)
