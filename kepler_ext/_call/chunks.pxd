from .operands cimport Operands
from .runner cimport Options, Runner
from .views cimport Shape

cdef int run_in_chunks(Runner runner, Operands* operands, Shape* shape, Options options,
                       bint into_out) except -1
