"""The arithmetic of `Orbit`."""
