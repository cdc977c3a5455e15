/* Kernels compute in lanes that they then discard, and count on round-to-nearest and on
   subnormals. So they run in the default floating-point state, and the caller's flags, traps
   and modes come back untouched. */
#ifndef KX_FLOAT_STATE_H
#define KX_FLOAT_STATE_H

#if defined(__x86_64__) || defined(_M_X64)
/* Far cheaper than <fenv.h>, which also saves the x87 unit. */
#include <xmmintrin.h>
#define KX_DEFAULT_MODES 0x1F80u
#define KX_FLAGS 0x3Fu
typedef unsigned int kx_float_state;

static CYTHON_INLINE void kx_enter_kernel(kx_float_state *saved) {
    *saved = _mm_getcsr();
    if ((*saved & ~KX_FLAGS) != KX_DEFAULT_MODES) _mm_setcsr(KX_DEFAULT_MODES);
}

static CYTHON_INLINE void kx_leave_kernel(kx_float_state *saved) { _mm_setcsr(*saved); }

#else
#include <fenv.h>
typedef fenv_t kx_float_state;

static CYTHON_INLINE void kx_enter_kernel(kx_float_state *saved) {
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}

static CYTHON_INLINE void kx_leave_kernel(kx_float_state *saved) { fesetenv(saved); }
#endif

#endif
