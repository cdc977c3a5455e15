/* The widest SIMD level that both the processor and the operating system support:
   0 for the baseline, 1 for AVX2 with FMA, 2 for AVX-512 F, DQ and VL (and CD and BW, which
   MSVC's /arch:AVX512 assumes). */
#ifndef KX_CPU_H
#define KX_CPU_H

#if defined(__x86_64__) || defined(_M_X64)
#ifdef _MSC_VER
#include <immintrin.h>
#include <intrin.h>
static void kx_cpuid(unsigned leaf, unsigned r[4]) { __cpuidex((int *)r, (int)leaf, 0); }
static unsigned kx_saved_registers(void) { return (unsigned)_xgetbv(0); }
#else
#include <cpuid.h>
static void kx_cpuid(unsigned leaf, unsigned r[4]) {
    __cpuid_count(leaf, 0, r[0], r[1], r[2], r[3]);
}
static unsigned kx_saved_registers(void) {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

#ifdef __APPLE__
/* macOS saves the AVX-512 registers only once a thread has used them, so xgetbv denies them. */
#include <sys/sysctl.h>
static int kx_saves_zmm_on_demand(void) {
    int yes = 0;
    size_t size = sizeof yes;
    return sysctlbyname("hw.optional.avx512f", &yes, &size, NULL, 0) == 0 && yes;
}
#else
static int kx_saves_zmm_on_demand(void) { return 0; }
#endif

static int kx_has(unsigned word, unsigned wanted) { return (word & wanted) == wanted; }

static int kx_widest_level(void) {
    const unsigned fma_osxsave_avx = 1u << 12 | 1u << 27 | 1u << 28;
    const unsigned bmi1_avx2_bmi2 = 1u << 3 | 1u << 5 | 1u << 8;
    const unsigned avx512 = 1u << 16 | 1u << 17 | 1u << 28 | 1u << 30 | 1u << 31;
    const unsigned ymm_state = 0x06, zmm_state = 0xE6;
    unsigned r[4], saved;
    kx_cpuid(0, r);
    if (r[0] < 7) return 0;
    kx_cpuid(1, r);
    if (!kx_has(r[2], fma_osxsave_avx)) return 0;
    saved = kx_saved_registers();
    kx_cpuid(7, r);
    if (!kx_has(saved, ymm_state) || !kx_has(r[1], bmi1_avx2_bmi2)) return 0;
    if (!kx_has(r[1], avx512)) return 1;
    return kx_has(saved, zmm_state) || kx_saves_zmm_on_demand() ? 2 : 1;
}
#else
static int kx_widest_level(void) { return 0; }
#endif

#endif
