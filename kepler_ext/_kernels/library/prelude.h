/* Comes first in the C that Cython makes of a kernel, so that the library needs no Python. */
#include <Python.h>
#include <float.h>

/* building/arithmetic.py tests most compilers. This also stops Microsoft's, and the x87 unit. */
#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) \
    || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__) || defined(_M_FP_FAST) \
    || FLT_EVAL_METHOD == 2
#error "kepler_ext needs IEEE arithmetic in doubles: build it without fast math or the x87 unit"
#endif

/* Nothing calls a module's initialiser. Once it is static, the compiler drops it, and with it all
   the code that refers to Python. */
#undef PyMODINIT_FUNC
#define PyMODINIT_FUNC static PyObject *

#include "names.h"
