/* Compiled as C and as C++, with CLIENT as the module's name. */
#include "kepler_ext.h"

#define JOIN(a, b) a##b
#define INIT(name) JOIN(PyInit_, name)

static PyObject *solve(PyObject *module, PyObject *args) {
    double t, e, radius, nu, r[6] = {1, 0, 0, 2, 0, 0}, v[6] = {0, 1, 0, 0, 2, 0}, dt[2], mu[2] = {1, 1};
    (void)module;
    if (!PyArg_ParseTuple(args, "dd", &t, &e)) return NULL;
    dt[0] = dt[1] = t;
    Py_BEGIN_ALLOW_THREADS
    kx_position(t, 1, e, 1, &radius, &nu);
    kx_propagate_batch(r, v, dt, mu, r, v, 2);
    Py_END_ALLOW_THREADS
    return Py_BuildValue("dddd", kx_hyperbolic_anomaly_from_mean(t, e), radius, nu, r[4]);
}

static PyMethodDef methods[] = {{"solve", solve, METH_VARARGS, NULL}, {NULL, NULL, 0, NULL}};
static PyModuleDef_Slot slots[] = {
#ifdef Py_GIL_DISABLED
    {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
    {0, NULL}};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "client", NULL, 0, methods, slots, NULL, NULL, NULL};

PyMODINIT_FUNC INIT(CLIENT)(void) {
    if (kx_import() < 0) return NULL;
    return PyModuleDef_Init(&definition);
}
