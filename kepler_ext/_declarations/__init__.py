"""Each function, declared once, in plain Python.

The build reads these records to check the kernels and to write the faces, so they may import
nothing that is compiled. Those not named below are loaded by the code that uses them.
"""

from . import anomalies, conic, elements, encounters, sightings, states, transfers  # noqa: F401
from .declaration import BY_NAME, Declaration

__all__ = ["BY_NAME", "PUBLIC", "Declaration"]

API_VERSION = 4  # KX_API_VERSION, in C. A release that adds a public function raises it by one.
PUBLIC = [x for x in BY_NAME.values() if x.public]
