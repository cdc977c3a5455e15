"""A second solution of every solve, in NumPy and SciPy, that shares no code with the kernels.

Each function takes valid rows as arrays with one axis of rows, and expects NumPy's floating-point
warnings to be off. agreement.py compares the two solutions, and is the one file here to call a
kernel.
"""
