# The kernels, for Cython: from kepler_ext.cython_api cimport position
#
# Each is named like its ufunc, and gives the same bits at the SIMD level in use. A row outside
# the domain is NaN in every result. A vector is 3 doubles, and a matrix 36 in row-major order.
#
# `name` does one row. `name_batch` does n rows, much faster: every pointer is to n contiguous
# rows. `name_strided` does n rows in any layout, which include/libkepler_ext.h describes.
# A result may be the same memory as an argument, but may not overlap one otherwise.

# Rises when functions are added. None is ever changed or removed.
cdef int api_version() noexcept nogil

# Written by building/faces.py, from here
# to here.
