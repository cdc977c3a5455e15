"""Positions and velocities in three dimensions."""

from .. import join_level

join_level(__path__)
