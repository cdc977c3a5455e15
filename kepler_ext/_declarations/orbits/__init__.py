"""The declarations behind `Orbit`, which are loaded with it."""
