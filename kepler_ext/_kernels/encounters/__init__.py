"""Flybys, and how near two orbits or two bodies come."""
