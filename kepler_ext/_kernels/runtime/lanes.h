/* The shape of a block, and the functions of lanes.c. */
#ifndef KX_LANES_H
#define KX_LANES_H

#include <stddef.h>

/* Small enough for a kernel's columns to stay in L1 and on a small stack. No power of two, or
   they would compete for the same cache sets. */
#define KX_BLOCK 96

#ifdef _MSC_VER
#define KX_INLINE static __forceinline
#define kx_prefetch(address) (void)(address)
#define kx_prefetch_near(address) (void)(address)
typedef __declspec(align(64)) double kx_column[KX_BLOCK];
#else
#define KX_INLINE static inline __attribute__((always_inline))
#define kx_prefetch(address) __builtin_prefetch(address, 0, 2)
#define kx_prefetch_near(address) __builtin_prefetch(address, 0, 3)
typedef double kx_column[KX_BLOCK] __attribute__((aligned(64)));
#endif

#if defined(KX_LANES) /* as a test of the eight-lane code sets it */
#elif defined(__AVX512F__)
#define KX_LANES 8
#elif defined(__AVX2__)
#define KX_LANES 4
#else
#define KX_LANES 2
#endif

/* One vector of rows, so that a tile's stores drain while the next is computed. */
#define KX_TILE (KX_LANES >= 4 ? KX_LANES : 16)

/* Some neighbouring columns of a struct that is made of columns. */
typedef struct {
    int first, count;
} kx_part;

KX_INLINE kx_part kx_part_of(const void *whole, const void *member, size_t size) {
    kx_part part = {(int)((const kx_column *)member - (const kx_column *)whole),
                    (int)(size / sizeof(kx_column))};
    return part;
}

/* Where a group's rows are packed: the part of its stage's first struct that is read, and the part
   of the second that is wanted. It fails to compile unless the array `room` can hold both. */
typedef struct {
    kx_column *given, *found;
    kx_part read, wanted;
} kx_group_extent;

#define KX_ASSERT(holds) (0 * sizeof(char[(holds) ? 1 : -1]))
#define kx_extent(room, given, found) \
    kx_extent_of(room, given, (found) + KX_ASSERT((given) + (found) <= sizeof(room)))

KX_INLINE kx_group_extent kx_extent_of(kx_column *room, size_t given, size_t found) {
    kx_group_extent extent = {room, room + given / sizeof *room, kx_part_of(room, room, given),
                              kx_part_of(room, room, found)};
    return extent;
}

typedef struct {
    ptrdiff_t size;
#if KX_LANES == 8
    unsigned members[KX_BLOCK / 8]; /* a bit for each of eight rows */
#else
    int members[KX_BLOCK];
#endif
} kx_group;

/* Floats to doubles. Left to itself, a compiler does the last eight as two halves, and the load of
   them that follows must then wait for both stores. */
KX_INLINE void kx_widen(const float *narrow, double *wide, ptrdiff_t n) {
    ptrdiff_t in_vectors = 0;
#if KX_LANES == 8 && defined(__GNUC__)
    typedef float floats __attribute__((vector_size(32), aligned(4), may_alias));
    typedef double doubles __attribute__((vector_size(64), may_alias));
    in_vectors = n & -8;
    for (ptrdiff_t i = 0; i < in_vectors; i += 8) {
        *(doubles *)(wide + i) = __builtin_convertvector(*(const floats *)(narrow + i), doubles);
    }
#endif
    for (ptrdiff_t i = in_vectors; i < n; i++) wide[i] = narrow[i];
}

#include "names.h"

ptrdiff_t KX(search_nan)(const double *x, ptrdiff_t i, ptrdiff_t n);
void KX(choose)(kx_group *group, const double *path, double wanted, ptrdiff_t n);
void KX(pack)(const kx_group *group, const double *x, double *packed, int columns, ptrdiff_t n);
void KX(spread)(const kx_group *group, const double *packed, double *x, int columns, ptrdiff_t n);
void KX(to_columns)(const double *rows, double *x, double *y, double *z, ptrdiff_t n);
void KX(to_rows)(const double *x, const double *y, const double *z, double *rows, ptrdiff_t n);
void KX(place_matrices)(const double *tiles, double *matrices, const int *places, ptrdiff_t first,
                        ptrdiff_t n);

#endif
