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
#define VECTOR_HAS_WINDOW 1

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

/* Byte i is byte indexes[i] of the 128 bytes that are `low` followed by `high`. */
ALWAYS_INLINE vec v_window(vec low, vec high, vec indexes) {
    return (vec)_mm512_permutex2var_epi8((__m512i)low, (__m512i)indexes, (__m512i)high);
}

typedef uint32_t word_vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE word_vec v_gather(const uint32_t *table, const uint32_t *indexes) {
#ifdef HAYFORK_EMULATE_AVX512 /* SIMDe has no 512-bit gather */
    word_vec words = {0};
    for (size_t i = 0; i < VECTOR_BYTES / 4; i++) words[i] = table[indexes[i]];
    return words;
#else
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion" /* in GCC's own macro, when not optimising */
    return (word_vec)_mm512_i32gather_epi32(_mm512_loadu_si512(indexes), table, 4);
#pragma GCC diagnostic pop
#endif
}

ALWAYS_INLINE uint64_t v_word_high_bits(word_vec v) {
    return _mm512_cmpgt_epi32_mask(_mm512_setzero_si512(), (__m512i)v);
}
