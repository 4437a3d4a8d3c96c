/* The vector layer in portable C: eight bytes in a machine word. */
#define VECTOR_BYTES 8
#define VECTOR_HAS_LOOKUP 0

typedef uint8_t vec __attribute__((vector_size(VECTOR_BYTES)));

/* The multiplication moves each byte's top bit to its own place in the top byte. */
ALWAYS_INLINE uint64_t v_high_bits(vec v) {
    return ((uint64_t)v & 0x8080808080808080U) * 0x0002040810204081U >> 56;
}

ALWAYS_INLINE uint64_t v_zero_bits(vec v) {
    const uint64_t low_seven = 0x7F7F7F7F7F7F7F7FU;
    return v_high_bits((vec) ~((((uint64_t)v & low_seven) + low_seven) | (uint64_t)v));
}

ALWAYS_INLINE vec v_either_zero(vec a, vec b) {
    return a & (vec)(b != 0);
}
