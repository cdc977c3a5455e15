from .operands cimport Operands, Shape
from .runner cimport Options, Solver

cdef int solve_in_chunks(Solver solver, Operands* operands, Shape* shape, Options options,
                         bint into_out) except -1
