/* The vector layer for SSE2, which every x86-64 CPU has. It has no table lookup. */
#include <emmintrin.h>

#define VECTOR_BYTES 16
#define VECTOR_HAS_LOOKUP 0

typedef uint8_t vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE uint64_t v_high_bits(vec v) {
    return (uint32_t)_mm_movemask_epi8((__m128i)v);
}

ALWAYS_INLINE uint64_t v_zero_bits(vec v) {
    return v_high_bits((vec)(v == 0));
}
