"""The arithmetic of `Orbit`."""

from .. import join_level

join_level(__path__)
