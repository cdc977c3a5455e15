cdef extern from "float_state.h" nogil:
    ctypedef struct FloatState "kx_float_state":
        pass
    void enter_kernel "kx_enter_kernel"(FloatState* saved)
    void leave_kernel "kx_leave_kernel"(FloatState* saved)
