"""numba imports this package's extension by the name in its metadata."""

hiddenimports = ["kepler_ext._numba"]
