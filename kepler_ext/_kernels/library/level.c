/* The table of one SIMD level. It is all constant data, so it needs no set-up. */
#include "level.h"
#include "names.h"

#define ENTRY(name) void KX(name)(double **, ptrdiff_t);
#define STAGES(name) ENTRY(name##_per_orbit) ENTRY(name##_per_time) int KX(name##_columns)(void);
#define STAGED(name, mask) KX(name##_per_orbit), KX(name##_per_time), KX(name##_columns), mask

#include "kernel_table.h" /* which the build writes */

kx_run KX(driver_run);
kx_run_row KX(driver_run_row);
kx_run_contiguous KX(driver_run_contiguous);
kx_run_strided KX(driver_run_strided);

#define TEXT(name) #name
#define TEXT_OF(name) TEXT(name)

#if defined(__clang__)
#define COMPILER "Clang " TEXT_OF(__clang_major__) "." TEXT_OF(__clang_minor__)
#elif defined(__GNUC__)
#define COMPILER "GCC " TEXT_OF(__GNUC__) "." TEXT_OF(__GNUC_MINOR__)
#elif defined(_MSC_VER)
#define COMPILER "MSVC " TEXT_OF(_MSC_VER)
#else
#define COMPILER "unknown"
#endif

#ifdef KX_LEVEL_BELOW
extern const kx_level KX_AT(KX_LEVEL_BELOW, level);
#define BELOW &KX_AT(KX_LEVEL_BELOW, level)
#else
#define BELOW NULL
#endif

const kx_level KX(level) = {
    KX_FINGERPRINT, TEXT_OF(KX_LEVEL), COMPILER, BELOW, kernels,
    KX(driver_run), KX(driver_run_row), KX(driver_run_contiguous), KX(driver_run_strided),
};
