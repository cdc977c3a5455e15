"""The public functions that take any conic: a signature and a docstring each."""
