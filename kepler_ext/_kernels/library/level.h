/* All that the library holds for one SIMD level. Private: it may change in any release. */
#ifndef KX_LEVEL_H
#define KX_LEVEL_H

#include "kernel.h"
#include "libkepler_ext.h"

/* KX_FINGERPRINT tells this version's table from any other. The build writes it. */
#include "fingerprint.h"

struct kx_layout;
struct kx_watch;

typedef void kx_run(const kx_kernel *, const struct kx_layout *, struct kx_watch *);
typedef void kx_run_row(const kx_kernel *, double *, struct kx_watch *);
typedef void kx_run_contiguous(const kx_kernel *, const double **, ptrdiff_t);
typedef void kx_run_strided(const kx_kernel *, const double **, ptrdiff_t, const ptrdiff_t *);

typedef struct kx_level {
    unsigned long fingerprint; /* always first */
    const char *name;
    const char *compiler;
    const struct kx_level *below;
    const kx_kernel *kernels;
    kx_run *run;
    kx_run_row *run_row;
    kx_run_contiguous *run_contiguous;
    kx_run_strided *run_strided;
} kx_level;

KX_PUBLIC const kx_level *kx_private_highest_level(void);
KX_PUBLIC const kx_level *kx_private_chosen_level(void);

#endif
