/* Stands before the compiler's header, and adds AVX-512's functions in software, from SIMDe. */
#ifndef KX_EIGHT_LANES_H
#define KX_EIGHT_LANES_H
#include_next <immintrin.h>
#include <stdlib.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#define __m512d simde__m512d
#define __m512i simde__m512i
#define __mmask8 simde__mmask8

/* The processor would stop at an address that is not aligned. SIMDe would not. */
static inline double *checked(const double *address) {
    if ((size_t)address % 64) abort();
    return (double *)address;
}
#undef _mm512_load_pd
#undef _mm512_store_pd
#define _mm512_load_pd(from) simde_mm512_loadu_pd(checked(from))
#define _mm512_store_pd(to, x) simde_mm512_storeu_pd(checked(to), x)

/* Older versions of SIMDe lack these. */
static inline __m512d load_some(unsigned lanes, const double *from) {
    __m512d x = {0};
    for (int k = 0; k < 8; k++) x[k] = lanes >> k & 1 ? from[k] : 0;
    return x;
}

static inline void store_some(double *to, unsigned lanes, __m512d x) {
    for (int k = 0; k < 8; k++) {
        if (lanes >> k & 1) to[k] = x[k];
    }
}

static inline __m512d expand(__m512d kept, unsigned lanes, __m512d packed) {
    for (int k = 0, taken = 0; k < 8; k++) {
        if (lanes >> k & 1) kept[k] = packed[taken++];
    }
    return kept;
}
#undef _mm512_maskz_loadu_pd
#undef _mm512_mask_store_pd
#undef _mm512_mask_expand_pd
#define _mm512_maskz_loadu_pd load_some
#define _mm512_mask_store_pd(to, lanes, x) store_some(checked(to), lanes, x)
#define _mm512_mask_expand_pd expand
#endif
