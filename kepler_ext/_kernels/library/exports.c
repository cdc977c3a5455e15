/* The library's public functions, and its choice of a SIMD level. Built for the baseline alone. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cpu.h"
#include "level.h"

#ifdef _MSC_VER /* where an aligned pointer is read whole, and all it points to is constant */
#include <intrin.h>
#define LOAD(place) (*(const kx_level *volatile *)(place))
#define SET_IF_NULL(place, x) \
    _InterlockedCompareExchangePointer((void **)(place), (void *)(x), NULL)
#else
#define LOAD(place) __atomic_load_n(place, __ATOMIC_RELAXED)
#define SET_IF_NULL(place, x) (void)__sync_val_compare_and_swap(place, NULL, x)
#endif

extern const kx_level kx_baseline_level, kx_avx2_level, kx_avx512_level;

static const kx_level *chosen;

const kx_level *kx_private_highest_level(void) {
#if defined(__x86_64__) || defined(_M_X64)
    const kx_level *const levels[] = {&kx_baseline_level, &kx_avx2_level, &kx_avx512_level};
#else
    const kx_level *const levels[] = {&kx_baseline_level};
#endif
    return levels[kx_widest_level()];
}

/* Threads may race to choose. The first to finish decides for all. */
static const kx_level *choose(void) {
    const char *asked = getenv("KEPLER_EXT_SIMD");
    const kx_level *highest = kx_private_highest_level(), *found = highest;
    while (asked && found && strcmp(found->name, asked) != 0) found = found->below;
    SET_IF_NULL(&chosen, found ? found : highest);
    return LOAD(&chosen);
}

static inline const kx_level *level(void) {
    const kx_level *known = LOAD(&chosen);
    return known ? known : choose();
}

const kx_level *kx_private_chosen_level(void) { return level(); }

const char *kx_simd_level(void) { return level()->name; }

int kx_api_version(void) { return KX_API_VERSION; }

int kx_failed(double result) { return result != result; }

/* For the Fortran module, on arrays whose shapes do not agree. */
KX_PUBLIC void kx_private_refuse(const char *message, double *kept) {
    (void)kept;
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

static inline void contiguous(int kernel, const double **data, ptrdiff_t n) {
    const kx_level *at = level();
    at->run_contiguous(at->kernels + kernel, data, n);
}

static inline void strided(int kernel, const double **data, ptrdiff_t n, const ptrdiff_t *strides) {
    const kx_level *at = level();
    at->run_strided(at->kernels + kernel, data, n, strides);
}

#define OPERANDS(...) (const double *[]){__VA_ARGS__}

#include "exported_functions.h" /* which the build writes */
