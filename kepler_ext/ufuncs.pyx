"""The kernels as NumPy ufuncs: no checks, no warnings, and NaN in rows outside the domain.

Each takes the arguments of the function it is named after, by position, and gives the same bits.
"""

cimport numpy as cnp
from cpython.mem cimport PyMem_Calloc

from ._kernels.conics cimport arrival, elliptic, hyperbolic, newton, parabolic, placement
from ._kernels.states cimport elements, propagation, transition
from ._kernels.runtime.driver cimport MOST_OPERANDS, Kernel, Operand, run

cdef extern from "numpy/ufuncobject.h":
    object PyUFunc_FromFuncAndDataAndSignature(
        cnp.PyUFuncGenericFunction* loops, void** data, char* types, int n_loops, int n_in,
        int n_out, int identity, const char* name, const char* doc, int unused,
        const char* signature)

cnp.import_array()
cnp.import_ufunc()

# NumPy keeps pointers into these, so they are never freed.
cdef struct Tables:
    Kernel kernel
    cnp.PyUFuncGenericFunction loop
    void* data
    char[MOST_OPERANDS] types

cdef list texts = []

__all__ = []


cdef void loop(char** data, const cnp.npy_intp* sizes, const cnp.npy_intp* strides,
               void* context) noexcept nogil:
    cdef Kernel* kernel = <Kernel*>context
    cdef Operand[MOST_OPERANDS] operand
    cdef int j, axis, core = kernel.operands
    for j in range(kernel.operands):
        operand[j].data, operand[j].row_stride = data[j], strides[j]
        for axis in range(kernel.rank[j]):
            operand[j].core_stride[axis] = strides[core]
            core += 1
    run(kernel, operand, sizes[0])


cdef define(str name, void* function, str inputs, str outputs):
    """Add a ufunc to this module. In the lists of names, r[3] is a vector."""
    cdef Tables* tables = <Tables*>PyMem_Calloc(1, sizeof(Tables))
    if tables == NULL:
        raise MemoryError
    cdef int n_in = len(inputs.split(", "))
    ranks = [operand.count("[") for operand in f"{inputs}, {outputs}".split(", ")]
    tables.kernel.function = function
    tables.kernel.inputs, tables.kernel.operands = n_in, len(ranks)
    tables.loop, tables.data = <cnp.PyUFuncGenericFunction><void*>loop, &tables.kernel
    for j, rank in enumerate(ranks):
        tables.kernel.rank[j], tables.types[j] = rank, cnp.NPY_DOUBLE

    cores = [("()", "(3)", "(6,6)")[rank] for rank in ranks]
    cdef bytes signature = f"{','.join(cores[:n_in])}->{','.join(cores[n_in:])}".encode()
    cdef bytes label = name.encode()
    cdef bytes doc = f"({inputs}) -> {outputs}. NaN outside the domain.".encode()
    texts.extend((label, doc))
    ufunc = PyUFunc_FromFuncAndDataAndSignature(
        &tables.loop, &tables.data, tables.types, 1, n_in, len(ranks) - n_in, cnp.PyUFunc_None,
        label, doc, 0, <const char*>signature if any(ranks) else NULL)
    if hasattr(ufunc, "__dict__"):  # from NumPy 2.2; before it, pickle searches the modules
        ufunc.__module__, ufunc.__qualname__ = __name__, name
    globals()[name] = ufunc
    if not name.startswith("_"):
        __all__.append(name)


define("parabolic_anomaly_from_mean", <void*>parabolic.anomaly_from_mean, "M", "D")
define("parabolic_mean_from_anomaly", <void*>parabolic.mean_from_anomaly, "D", "M")
define("parabolic_true_from_anomaly", <void*>parabolic.true_from_anomaly, "D", "nu")
define("parabolic_anomaly_from_true", <void*>parabolic.anomaly_from_true, "nu", "D")
define("parabolic_true_from_mean", <void*>parabolic.true_from_mean, "M", "nu")
define("parabolic_mean_from_true", <void*>parabolic.mean_from_true, "nu", "M")
define("parabolic_mean_from_time", <void*>parabolic.mean_from_time, "t, h, mu", "M")
define("parabolic_time_from_mean", <void*>parabolic.time_from_mean, "M, h, mu", "t")
define("parabolic_radius", <void*>parabolic.radius, "D, q", "r")

define("hyperbolic_anomaly_from_mean", <void*>hyperbolic.anomaly_from_mean, "M, e", "F")
define("hyperbolic_mean_from_anomaly", <void*>hyperbolic.mean_from_anomaly, "F, e", "M")
define("hyperbolic_true_from_anomaly", <void*>hyperbolic.true_from_anomaly, "F, e", "nu")
define("hyperbolic_anomaly_from_true", <void*>hyperbolic.anomaly_from_true, "nu, e", "F")
define("hyperbolic_true_from_mean", <void*>hyperbolic.true_from_mean, "M, e", "nu")
define("hyperbolic_mean_from_true", <void*>hyperbolic.mean_from_true, "nu, e", "M")
define("hyperbolic_mean_from_time", <void*>hyperbolic.mean_from_time, "t, h, e, mu", "M")
define("hyperbolic_time_from_mean", <void*>hyperbolic.time_from_mean, "M, h, e, mu", "t")
define("hyperbolic_radius", <void*>hyperbolic.radius, "F, a, e", "r")

define("elliptic_anomaly_from_mean", <void*>elliptic.anomaly_from_mean, "M, e", "E")
define("elliptic_mean_from_anomaly", <void*>elliptic.mean_from_anomaly, "E, e", "M")
define("elliptic_true_from_anomaly", <void*>elliptic.true_from_anomaly, "E, e", "nu")
define("elliptic_anomaly_from_true", <void*>elliptic.anomaly_from_true, "nu, e", "E")
define("elliptic_true_from_mean", <void*>elliptic.true_from_mean, "M, e", "nu")
define("elliptic_mean_from_true", <void*>elliptic.mean_from_true, "nu, e", "M")
define("elliptic_mean_from_time", <void*>elliptic.mean_from_time, "t, h, e, mu", "M")
define("elliptic_time_from_mean", <void*>elliptic.time_from_mean, "M, h, e, mu", "t")
define("elliptic_radius", <void*>elliptic.radius, "E, a, e", "r")

define("position", <void*>placement.position, "t, q, e, mu", "radius, true_anomaly")
define("radius_from_true", <void*>placement.radius_from_true, "nu, q, e", "r")
define("time_from_true", <void*>arrival.time_from_true, "nu, q, e, mu", "t")
define("time_from_radius", <void*>arrival.time_from_radius, "r, q, e, mu", "t")
define("state_from_elements", <void*>elements.state_from_elements,
       "t, q, e, inc, node, argp, mu", "r[3], v[3]")
define("elements_from_state", <void*>elements.elements_from_state,
       "r[3], v[3], mu", "t, q, e, inc, node, argp")
define("propagate", <void*>propagation.propagate, "r[3], v[3], dt, mu", "r[3], v[3]")
define("propagate_with_stm", <void*>transition.propagate_with_stm,
       "r[3], v[3], dt, mu", "r[3], v[3], stm[6][6]")

define("_newton_from_guess", <void*>newton.from_guess, "M, e, tol, max_iter", "F, iterations")
define("_newton_from_start", <void*>newton.from_start,
       "M, e, start, tol, max_iter", "F, iterations")
