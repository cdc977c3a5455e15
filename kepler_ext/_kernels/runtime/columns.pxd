# Arguments hold vectors row by row; a block works on them component by component.

from libc.math cimport NAN

from ..maths.vectors cimport Vector
from .blocks cimport Column, In, Out, to_columns, to_rows

cdef struct Vectors:
    Column x
    Column y
    Column z


cdef inline Vector load(const double* rows, Py_ssize_t i) noexcept nogil:
    return Vector(rows[3 * i], rows[3 * i + 1], rows[3 * i + 2])


cdef inline void store(double* rows, Py_ssize_t i, Vector a) noexcept nogil:
    rows[3 * i], rows[3 * i + 1], rows[3 * i + 2] = a.x, a.y, a.z


cdef inline Vector get(const Vectors* columns, Py_ssize_t i) noexcept nogil:
    return Vector(columns.x[i], columns.y[i], columns.z[i])


cdef inline void put(Vectors* columns, Py_ssize_t i, Vector a) noexcept nogil:
    columns.x[i], columns.y[i], columns.z[i] = a.x, a.y, a.z


cdef inline void unpack(In rows, Vectors* columns, Py_ssize_t n) noexcept nogil:
    to_columns(rows, columns.x, columns.y, columns.z, n)


cdef inline void pack(Vectors* columns, Out rows, Py_ssize_t n) noexcept nogil:
    to_rows(columns.x, columns.y, columns.z, rows, n)


cdef inline void refuse_matrix(double* r, double* v, double* matrix, Py_ssize_t i) noexcept nogil:
    store(r, i, Vector(NAN, NAN, NAN))
    store(v, i, Vector(NAN, NAN, NAN))
    for j in range(36):
        matrix[36 * i + j] = NAN
