/* The vector layer for AVX2. */
#include <immintrin.h>

#define VECTOR_BYTES 32
#define VECTOR_HAS_LOOKUP 1

typedef uint8_t vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE uint64_t v_high_bits(vec v) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)v);
}

ALWAYS_INLINE uint64_t v_zero_bits(vec v) {
    return v_high_bits((vec)(v == 0));
}

ALWAYS_INLINE vec v_table(const uint8_t *bytes) {
    return (vec)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes));
}

ALWAYS_INLINE vec v_lookup(vec table, vec indexes) {
    return (vec)_mm256_shuffle_epi8((__m256i)table, (__m256i)indexes);
}

ALWAYS_INLINE vec v_zip_low(vec a, vec b) {
    return (vec)_mm256_unpacklo_epi8((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE vec v_zip_high(vec a, vec b) {
    return (vec)_mm256_unpackhi_epi8((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE vec v_load_lanes(const uint8_t *bytes, size_t step) {
    return (vec)_mm256_loadu2_m128i((const void *)(bytes + step), (const void *)bytes);
}

ALWAYS_INLINE vec v_min(vec a, vec b) {
    return (vec)_mm256_min_epu8((__m256i)a, (__m256i)b);
}

typedef uint32_t word_vec __attribute__((vector_size(VECTOR_BYTES)));

/* Broadcasts and blends: faster than the gather instruction on AMD, and on Intel since Downfall. */
ALWAYS_INLINE word_vec v_gather(const uint32_t *table, const uint32_t *indexes) {
#define LOADED(i) _mm256_set1_epi32((int)table[indexes[i]])
#define PAIR(i) _mm256_blend_epi32(LOADED(i), LOADED((i) + 1), 0xAA)
    return (word_vec)_mm256_blend_epi32(_mm256_blend_epi32(PAIR(0), PAIR(2), 0xCC),
                                        _mm256_blend_epi32(PAIR(4), PAIR(6), 0xCC), 0xF0);
#undef PAIR
#undef LOADED
}

ALWAYS_INLINE uint64_t v_word_high_bits(word_vec v) {
    return (uint32_t)_mm256_movemask_ps((__m256)v);
}
