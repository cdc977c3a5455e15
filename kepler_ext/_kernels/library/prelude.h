/* Comes first in the C that Cython makes of a kernel, so that the library needs no Python. */
#include <Python.h>

/* Nothing calls a module's initialiser. Once it is static, the compiler drops it, and with it all
   the code that refers to Python. */
#undef PyMODINIT_FUNC
#define PyMODINIT_FUNC static PyObject *

#include "names.h"
