/* The vector layer for AVX-512 with BW and VBMI. The tests can build it over SIMDe's emulation of
 * the intrinsics, so that it is checked on CPUs without them. */
#ifdef HAYFORK_EMULATE_AVX512
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#else
#include <immintrin.h>
#endif

#define VECTOR_BYTES 64
#define VECTOR_HAS_LOOKUP 1

typedef uint8_t vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE uint64_t v_high_bits(vec v) {
    return _mm512_movepi8_mask((__m512i)v);
}

ALWAYS_INLINE uint64_t v_zero_bits(vec v) {
    return _mm512_cmpeq_epi8_mask((__m512i)v, _mm512_setzero_si512());
}

ALWAYS_INLINE vec v_table(const uint8_t *bytes) {
    return (vec)_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)bytes));
}

ALWAYS_INLINE vec v_lookup(vec table, vec indexes) {
    return (vec)_mm512_shuffle_epi8((__m512i)table, (__m512i)indexes);
}

ALWAYS_INLINE vec v_zip_low(vec a, vec b) {
    return (vec)_mm512_unpacklo_epi8((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE vec v_zip_high(vec a, vec b) {
    return (vec)_mm512_unpackhi_epi8((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE vec v_load_lanes(const uint8_t *bytes, size_t step) {
    __m512i v = _mm512_castsi128_si512(_mm_loadu_si128((const void *)bytes));
    v = _mm512_inserti32x4(v, _mm_loadu_si128((const void *)(bytes + step)), 1);
    v = _mm512_inserti32x4(v, _mm_loadu_si128((const void *)(bytes + 2 * step)), 2);
    return (vec)_mm512_inserti32x4(v, _mm_loadu_si128((const void *)(bytes + 3 * step)), 3);
}

ALWAYS_INLINE vec v_min(vec a, vec b) {
    return (vec)_mm512_min_epu8((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE vec v_either_zero(vec a, vec b) {
    return v_min(a, b);
}

/* Emulated, each inlined copy takes its own room on the stack, and together more than is promised.
 */
#ifdef HAYFORK_EMULATE_AVX512
#define PICK_INLINING NEVER_INLINE
#else
#define PICK_INLINING ALWAYS_INLINE
#endif

PICK_INLINING vec v_counting_from(uint8_t first) {
    vec v;
    for (uint8_t i = 0; i < VECTOR_BYTES; i++) v[i] = i;
    return v + first;
}

PICK_INLINING vec v_pick(vec a, vec b, vec indexes) {
    return (vec)_mm512_permutex2var_epi8((__m512i)a, (__m512i)indexes, (__m512i)b);
}

typedef uint32_t word_vec __attribute__((vector_size(VECTOR_BYTES)));

/* Plain loads, as for AVX2: the gather instruction is slower on a Zen 4. */
ALWAYS_INLINE word_vec v_gather(const uint32_t *table, const uint32_t *indexes) {
#define LOADED(i) _mm256_set1_epi32((int)table[indexes[i]])
#define PAIR(i) _mm256_blend_epi32(LOADED(i), LOADED((i) + 1), 0xAA)
#define FOUR(i) _mm256_blend_epi32(PAIR(i), PAIR((i) + 2), 0xCC)
#define EIGHT(i) _mm256_blend_epi32(FOUR(i), FOUR((i) + 4), 0xF0)
    return (word_vec)_mm512_inserti64x4(_mm512_castsi256_si512(EIGHT(0)), EIGHT(8), 1);
#undef EIGHT
#undef FOUR
#undef PAIR
#undef LOADED
}

ALWAYS_INLINE uint64_t v_word_high_bits(word_vec v) {
    return _mm512_cmpgt_epi32_mask(_mm512_setzero_si512(), (__m512i)v);
}
