/* The vector layer for AArch64's NEON. */
#include <arm_neon.h>

#define VECTOR_BYTES 16
#define VECTOR_HAS_LOOKUP 1

typedef uint8_t vec __attribute__((vector_size(VECTOR_BYTES)));

/* One bit for each byte of 0xFF: weights the bytes, then adds neighbours until two are left. */
ALWAYS_INLINE uint64_t v_true_bits(uint8x16_t truths) {
    const vec weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t sums = vandq_u8(truths, (uint8x16_t)weights);
    sums = vpaddq_u8(sums, sums);
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u16(vreinterpretq_u16_u8(vpaddq_u8(sums, sums)), 0);
}

ALWAYS_INLINE uint64_t v_high_bits(vec v) {
    return v_true_bits(vcltzq_s8((int8x16_t)v));
}

ALWAYS_INLINE uint64_t v_zero_bits(vec v) {
    return v_true_bits(vceqzq_u8((uint8x16_t)v));
}

ALWAYS_INLINE vec v_table(const uint8_t *bytes) {
    return (vec)vld1q_u8(bytes);
}

ALWAYS_INLINE vec v_lookup(vec table, vec indexes) {
    return (vec)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)indexes);
}

ALWAYS_INLINE vec v_zip_low(vec a, vec b) {
    return (vec)vzip1q_u8((uint8x16_t)a, (uint8x16_t)b);
}

ALWAYS_INLINE vec v_zip_high(vec a, vec b) {
    return (vec)vzip2q_u8((uint8x16_t)a, (uint8x16_t)b);
}

ALWAYS_INLINE vec v_load_lanes(const uint8_t *bytes, size_t step) {
    (void)step;
    return v_table(bytes);
}

ALWAYS_INLINE vec v_min(vec a, vec b) {
    return (vec)vminq_u8((uint8x16_t)a, (uint8x16_t)b);
}

typedef uint32_t word_vec __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE word_vec v_gather(const uint32_t *table, const uint32_t *indexes) {
    return (word_vec){table[indexes[0]], table[indexes[1]], table[indexes[2]], table[indexes[3]]};
}

ALWAYS_INLINE uint64_t v_word_high_bits(word_vec v) {
    return vaddvq_u32((uint32x4_t)(v >> 31 << (word_vec){0, 1, 2, 3}));
}
