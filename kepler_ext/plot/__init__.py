"""Draws orbits and porkchop plots. Needs matplotlib, which the ``plot`` extra installs."""

try:
    from ._in_plane import orbit
    from ._in_space import orbits
    from ._porkchop import porkchop
except ModuleNotFoundError as error:
    raise ImportError("plotting needs matplotlib: pip install matplotlib") from error

__all__ = ["orbit", "orbits", "porkchop"]

# Pickles name a function by its module, and the private ones may move.
orbit.__module__ = orbits.__module__ = porkchop.__module__ = __name__
