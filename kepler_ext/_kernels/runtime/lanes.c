/* What a compiler cannot vectorise by itself: searching, packing and transposing lanes.
   Each function has a form for AVX-512 and a plain one, which move the same numbers.
   This is the only file to include <immintrin.h>, which is slower to compile than most kernels. */
#include "lanes.h"

#if KX_LANES == 8
#include <immintrin.h>

ptrdiff_t KX(search_nan)(const double *x, ptrdiff_t i, ptrdiff_t n) {
    for (; i + 16 <= n; i += 16) {
        if (_mm512_cmp_pd_mask(_mm512_loadu_pd(x + i), _mm512_loadu_pd(x + i + 8), _CMP_UNORD_Q)) {
            break;
        }
    }
    for (; i < n; i += 8) {
        __m512d some = _mm512_maskz_loadu_pd(n - i < 8 ? (1u << (n - i)) - 1 : 0xFF, x + i);
        unsigned found = _mm512_cmp_pd_mask(some, some, _CMP_UNORD_Q);
        if (found) return i + _mm_popcnt_u32((found - 1) & ~found);
    }
    return n;
}

void KX(choose)(kx_group *group, const double *path, double wanted, ptrdiff_t n) {
    ptrdiff_t i, size = 0;
    for (i = 0; i < n; i += 8) {
        __m512d some = _mm512_load_pd(path + i);
        unsigned lanes = _mm512_cmp_pd_mask(some, _mm512_set1_pd(wanted), _CMP_EQ_OQ);
        if (n - i < 8) lanes &= (1u << (n - i)) - 1;
        group->members[i / 8] = lanes;
        size += _mm_popcnt_u32(lanes);
    }
    group->size = size;
}

KX_INLINE void kx_pack(const kx_group *group, const double *x, double *packed, int columns,
                       ptrdiff_t n) {
    ptrdiff_t i, size = 0;
    int j;
    for (i = 0; i < n; i += 8) {
        unsigned lanes = group->members[i / 8];
        for (j = 0; j < columns * KX_BLOCK; j += KX_BLOCK) {
            __m512d some = _mm512_load_pd(x + j + i);
            _mm512_storeu_pd(packed + j + size, _mm512_mask_compress_pd(some, lanes, some));
        }
        size += _mm_popcnt_u32(lanes);
    }
    for (j = 0; j < columns * KX_BLOCK; j += KX_BLOCK) {
        _mm512_mask_store_pd(packed + j + size / 8 * 8, (__mmask8)(0xFF << size % 8),
                             _mm512_set1_pd(packed[j]));
    }
}

KX_INLINE void kx_spread(const kx_group *group, const double *packed, double *x, int columns,
                       ptrdiff_t n) {
    ptrdiff_t i, size = 0;
    int j;
    for (i = 0; i < n; i += 8) {
        unsigned lanes = group->members[i / 8];
        for (j = 0; j < columns * KX_BLOCK; j += KX_BLOCK) {
            __m512d some = _mm512_loadu_pd(packed + j + size);
            some = _mm512_mask_expand_pd(_mm512_load_pd(x + j + i), lanes, some);
            _mm512_store_pd(x + j + i, some);
        }
        size += _mm_popcnt_u32(lanes);
    }
}

/* Four entries of KX_LANES rows, from their tiles to index k of each row's matrix. */
KX_INLINE void kx_turn_four(const double *entries, double *const *rows, int k) {
    const __m512i low = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
    const __m512i high = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
    __m512d a = _mm512_loadu_pd(entries), b = _mm512_loadu_pd(entries + KX_TILE);
    __m512d c = _mm512_loadu_pd(entries + 2 * KX_TILE), d = _mm512_loadu_pd(entries + 3 * KX_TILE);
    __m512d ab[2] = {_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)};
    __m512d cd[2] = {_mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d)};
    int odd;
    for (odd = 0; odd < 2; odd++) {
        __m512d first = _mm512_permutex2var_pd(ab[odd], low, cd[odd]);
        __m512d last = _mm512_permutex2var_pd(ab[odd], high, cd[odd]);
        _mm256_storeu_pd(rows[odd] + k, _mm512_castpd512_pd256(first));
        _mm256_storeu_pd(rows[odd + 2] + k, _mm512_extractf64x4_pd(first, 1));
        _mm256_storeu_pd(rows[odd + 4] + k, _mm512_castpd512_pd256(last));
        _mm256_storeu_pd(rows[odd + 6] + k, _mm512_extractf64x4_pd(last, 1));
    }
}

#else
#ifdef __AVX2__
#include <immintrin.h>

KX_INLINE __m256d kx_two_pairs(const double *low, const double *high) {
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(low)), _mm_loadu_pd(high), 1);
}

KX_INLINE void kx_turn_four(const double *entries, double *const *rows, int k) {
    int row;
    for (row = 0; row < KX_LANES; row += 2) {
        __m256d ac = kx_two_pairs(entries + row, entries + 2 * KX_TILE + row);
        __m256d bd = kx_two_pairs(entries + KX_TILE + row, entries + 3 * KX_TILE + row);
        _mm256_storeu_pd(rows[row] + k, _mm256_unpacklo_pd(ac, bd));
        _mm256_storeu_pd(rows[row + 1] + k, _mm256_unpackhi_pd(ac, bd));
    }
}

#endif

ptrdiff_t KX(search_nan)(const double *x, ptrdiff_t i, ptrdiff_t n) {
#if KX_LANES == 4
    for (; i + 8 <= n; i += 8) {
        __m256d a = _mm256_loadu_pd(x + i), b = _mm256_loadu_pd(x + i + 4);
        if (_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_UNORD_Q))) break;
    }
#else
    for (; i + 16 <= n; i += 16) {
        union { double number; unsigned long long bits; } flag;
        unsigned long long seen = 0;
        int k;
        for (k = 0; k < 16; k++) {
            flag.number = x[i + k] != x[i + k] ? 1.0 : 0.0;
            seen |= flag.bits;
        }
        if (seen) break;
    }
#endif
    while (i < n && x[i] == x[i]) i++;
    return i;
}

void KX(choose)(kx_group *group, const double *path, double wanted, ptrdiff_t n) {
    ptrdiff_t i = 0, size = 0;
#if KX_LANES == 4
    /* For each set of four lanes, those that are in it, and then how many they are. */
    static const int chosen[16][5] = {
        {0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {1, 0, 0, 0, 1}, {0, 1, 0, 0, 2},
        {2, 0, 0, 0, 1}, {0, 2, 0, 0, 2}, {1, 2, 0, 0, 2}, {0, 1, 2, 0, 3},
        {3, 0, 0, 0, 1}, {0, 3, 0, 0, 2}, {1, 3, 0, 0, 2}, {0, 1, 3, 0, 3},
        {2, 3, 0, 0, 2}, {0, 2, 3, 0, 3}, {1, 2, 3, 0, 3}, {0, 1, 2, 3, 4}};
    __m128i first = _mm_setzero_si128();
    for (; i + 4 <= n; i += 4, first = _mm_add_epi32(first, _mm_set1_epi32(4))) {
        __m256d equal = _mm256_cmp_pd(_mm256_loadu_pd(path + i), _mm256_set1_pd(wanted), _CMP_EQ_OQ);
        const int *lanes = chosen[_mm256_movemask_pd(equal)];
        _mm_storeu_si128((__m128i *)(group->members + size),
                         _mm_add_epi32(first, _mm_loadu_si128((const __m128i *)lanes)));
        size += lanes[4];
    }
#endif
    for (; i < n; i++) {
        /* Writing always avoids a branch that shuffled rows would mispredict. */
        group->members[size] = (int)i;
        size += (path[i] <= wanted) & (path[i] >= wanted);
    }
    group->size = size;
}

KX_INLINE void kx_pack(const kx_group *group, const double *x, double *packed, int columns,
                       ptrdiff_t n) {
    ptrdiff_t i, row;
    int j;
    (void)n;
    for (i = 0; i < group->size || i % KX_LANES; i++) {
        row = group->members[i < group->size ? i : 0];
        for (j = 0; j < columns * KX_BLOCK; j += KX_BLOCK) packed[j + i] = x[j + row];
    }
}

KX_INLINE void kx_spread(const kx_group *group, const double *packed, double *x, int columns,
                       ptrdiff_t n) {
    ptrdiff_t i, row;
    int j;
    (void)n;
    for (i = 0; i < group->size; i++) {
        row = group->members[i];
        for (j = 0; j < columns * KX_BLOCK; j += KX_BLOCK) x[j + row] = packed[j + i];
    }
}
#endif

/* A constant count of columns lets the compiler write the inner loop out. */
#define KX_BY_COLUMNS(move, from, to) \
    switch (columns) { \
    case 1: move(group, from, to, 1, n); break; \
    case 2: move(group, from, to, 2, n); break; \
    case 3: move(group, from, to, 3, n); break; \
    case 4: move(group, from, to, 4, n); break; \
    case 5: move(group, from, to, 5, n); break; \
    default: move(group, from, to, columns, n); \
    }

void KX(pack)(const kx_group *group, const double *x, double *packed, int columns, ptrdiff_t n) {
    KX_BY_COLUMNS(kx_pack, x, packed)
}

void KX(spread)(const kx_group *group, const double *packed, double *x, int columns, ptrdiff_t n) {
    KX_BY_COLUMNS(kx_spread, packed, x)
}

/* With four lanes a compiler spends 13 shuffles on these, where 3 or 6 will do. Two rows are three
   pairs of numbers: xy, zx and yz. Each half of a vector handles two rows. */
void KX(to_columns)(const double *__restrict rows, double *__restrict x, double *__restrict y,
                    double *__restrict z, ptrdiff_t n) {
    ptrdiff_t i = 0;
#if KX_LANES == 4
    for (; i + 4 <= n; i += 4) {
        const double *at = rows + 3 * i;
        __m256d xy = kx_two_pairs(at, at + 6), zx = kx_two_pairs(at + 2, at + 8);
        __m256d yz = kx_two_pairs(at + 4, at + 10);
        _mm256_storeu_pd(x + i, _mm256_shuffle_pd(xy, zx, 0xA));
        _mm256_storeu_pd(y + i, _mm256_shuffle_pd(xy, yz, 0x5));
        _mm256_storeu_pd(z + i, _mm256_shuffle_pd(zx, yz, 0xA));
    }
#endif
    for (; i < n; i++) x[i] = rows[3 * i], y[i] = rows[3 * i + 1], z[i] = rows[3 * i + 2];
}

void KX(to_rows)(const double *__restrict x, const double *__restrict y, const double *__restrict z,
                 double *__restrict rows, ptrdiff_t n) {
    ptrdiff_t i = 0;
#if KX_LANES == 4
    for (; i + 4 <= n; i += 4) {
        __m256d xs = _mm256_loadu_pd(x + i), ys = _mm256_loadu_pd(y + i), zs = _mm256_loadu_pd(z + i);
        __m256d xy = _mm256_unpacklo_pd(xs, ys), zx = _mm256_blend_pd(zs, xs, 0xA);
        __m256d yz = _mm256_unpackhi_pd(ys, zs);
        _mm256_storeu_pd(rows + 3 * i, _mm256_insertf128_pd(xy, _mm256_castpd256_pd128(zx), 1));
        _mm256_storeu_pd(rows + 3 * i + 4, _mm256_blend_pd(yz, xy, 0xC));
        _mm256_storeu_pd(rows + 3 * i + 8, _mm256_permute2f128_pd(zx, yz, 0x31));
    }
#endif
    for (; i < n; i++) rows[3 * i] = x[i], rows[3 * i + 1] = y[i], rows[3 * i + 2] = z[i];
}

KX_INLINE void kx_place(const double *tiles, double *matrices, const int *places, ptrdiff_t n) {
    ptrdiff_t i = 0;
    int k;
#if KX_LANES >= 4
    for (; i + KX_LANES <= n; i += KX_LANES) {
        double *rows[KX_LANES];
        for (k = 0; k < KX_LANES; k++) rows[k] = matrices + 36 * (places ? places[i + k] : i + k);
        for (k = 0; k < 36; k += 4) {
            /* As much of the next tile. A prefetch beyond the array does no harm. */
            size_t line, next = (size_t)rows[0] + 8 * (36 * n + k * KX_LANES);
            for (line = 0; line < 32 * KX_LANES; line += 64) {
                kx_prefetch_near((const void *)(next + line));
            }
            kx_turn_four(tiles + k * KX_TILE + i, rows, k);
        }
    }
#endif
    for (; i < n; i++) {
        for (k = 0; k < 36; k++) matrices[36 * (places ? places[i] : i) + k] = tiles[k * KX_TILE + i];
    }
}

void KX(place_matrices)(const double *tiles, double *matrices, const int *places, ptrdiff_t first,
                        ptrdiff_t n) {
    if (places) {
        kx_place(tiles, matrices, places + first, n);
    } else {
        kx_place(tiles, matrices + 36 * first, NULL, n);
    }
}
