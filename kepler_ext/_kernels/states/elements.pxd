from ..runtime.blocks cimport In, Out

cdef void state_from_elements(In t, In q, In e, In inc, In node, In argp, In mu,
                              Out r, Out v, Py_ssize_t n) noexcept nogil
cdef void elements_from_state(In r, In v, In mu, Out t, Out q, Out e,
                              Out inc, Out node, Out argp, Py_ssize_t n) noexcept nogil
