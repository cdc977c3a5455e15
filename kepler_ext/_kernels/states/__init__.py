"""Positions and velocities in three dimensions."""
