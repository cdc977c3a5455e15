cimport numpy as cnp

cdef object aligned_array(int axes, cnp.npy_intp* lengths, int dtype)
