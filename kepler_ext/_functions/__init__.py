"""The public functions that take any conic: signature, docstring and domain."""
