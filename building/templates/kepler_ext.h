/* The kernels of kepler_ext, for C and C++ extensions. There is nothing to link.
   A program with no Python in it uses libkepler_ext.h instead.

   Call kx_import() once, holding the GIL, before any other function. After that kx_position()
   and the rest need no GIL, and are safe from any number of threads.

   Each is named like its ufunc, and gives the same bits at the SIMD level in use. A row outside
   the domain is NaN in every result. A vector is 3 doubles, and a matrix 36 in row-major order.
   kx_NAME does one row. kx_NAME_batch does n rows, much faster: every pointer is to n contiguous
   rows. kx_NAME_strided does n rows in any layout, which libkepler_ext.h describes. A result may
   be the same memory as an argument, but may not overlap one otherwise.

   By default each source file has its own table and needs its own kx_import(). To share one,
   define KX_SHARED_TABLE in every file, and KX_NO_IMPORT too in all but the one that imports. */
#ifndef KEPLER_EXT_H
#define KEPLER_EXT_H

#include <Python.h>

/* The version rises when functions are added. None is ever changed or removed. */
/* Written by building/faces.py, from here */
/* to here. */

#ifdef __cplusplus
extern "C" {
#endif

#if defined(KX_NO_IMPORT)
#define KX_POINTER(result, name, parameters) extern result (*kx_##name) parameters;
#elif defined(KX_SHARED_TABLE)
#define KX_POINTER(result, name, parameters) result (*kx_##name) parameters = NULL;
#else
#define KX_POINTER(result, name, parameters) static result (*kx_##name) parameters = NULL;
#endif
KX_FUNCTIONS(KX_POINTER)
#undef KX_POINTER

/* Whether a result marks a bad row. Under -Ofast or -ffast-math, isnan() is always false. */
static inline int kx_failed(double result) {
    volatile union { double number; uint64_t bits; } x;
    x.number = result;
    return x.bits << 1 > (uint64_t)0x7FF << 53;
}

#ifndef KX_NO_IMPORT
/* Copies one exported address into *pointer. Returns 0, or -1 with an exception set. */
static inline int kx_import_function(PyObject *exports, const char *name, void *pointer) {
    PyObject *capsule = PyMapping_GetItemString(exports, name);
    void *address = capsule ? PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule)) : NULL;
    Py_XDECREF(capsule);
    memcpy(pointer, &address, sizeof address);
    return address ? 0 : -1;
}

/* Returns 0, or -1 with an exception set: ImportError if kepler_ext is older than this header. */
static inline int kx_import(void) {
    int (*version)(void);
    int failed;
    PyObject *module = PyImport_ImportModule("kepler_ext.cython_api");
    PyObject *exports = module ? PyObject_GetAttrString(module, "__pyx_capi__") : NULL;
    Py_XDECREF(module);
    failed = !exports || kx_import_function(exports, "api_version", &version);
    if (!failed && version() < KX_API_VERSION) {
        PyErr_Format(PyExc_ImportError,
                     "this module was compiled for version %d of kepler_ext's C API, but the "
                     "installed kepler_ext has version %d: upgrade it",
                     KX_API_VERSION, version());
        failed = 1;
    }
#define KX_BIND(result, name, parameters) \
    failed = failed || kx_import_function(exports, #name, &kx_##name);
    KX_FUNCTIONS(KX_BIND)
#undef KX_BIND
    Py_XDECREF(exports);
    return failed ? -1 : 0;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
