/* Kernels that need no set-up: counting a byte, and finding a pattern in a short text. */
#include "lib/base/bytes.h"

static size_t count_byte(const uint8_t *text, size_t size, uint8_t byte) {
    const size_t step = 4 * (size_t)VECTOR_BYTES;
    size_t total = 0, at = 0;
    while (size - at >= step) {
        /* Each byte of `tally` counts its own column, and is emptied before it can overflow. */
        vec tally = v_splat(0);
        for (size_t steps = min_size((size - at) / step, 63); steps > 0; steps--, at += step) {
            UNROLLED for (size_t i = 0; i < step; i += VECTOR_BYTES) {
                tally -= v_is(v_load(text + at + i), byte);
            }
        }
        for (size_t i = 0; i < VECTOR_BYTES; i++) total += tally[i];
    }
    for (; size - at >= VECTOR_BYTES; at += VECTOR_BYTES)
        total += (size_t)__builtin_popcountll(v_zero_bits(v_load(text + at) ^ byte));
    for (; at < size; at++) total += text[at] == byte;
    return total;
}

/* Probes the first, middle and last byte. The last vector overlaps the one before it. */
static const uint8_t *find_short(const uint8_t *text, size_t size, const uint8_t *pattern,
                                 size_t pattern_size) {
    size_t last = pattern_size - 1, middle = pattern_size / 2, starts = size - last;
    if (starts < VECTOR_BYTES) {
        for (const uint8_t *start = text; start < text + starts; start++)
            if (((start[0] ^ pattern[0]) | (start[last] ^ pattern[last])) == 0 &&
                common_prefix(start, pattern, last) == last)
                return start;
        return NULL;
    }
    for (size_t next = 0; next < starts; next += VECTOR_BYTES) {
        const uint8_t *block = text + min_size(next, starts - VECTOR_BYTES);
        vec differs = (v_load(block) ^ pattern[0]) | (v_load(block + middle) ^ pattern[middle]) |
                      (v_load(block + last) ^ pattern[last]);
        for (uint64_t bits = v_zero_bits(differs); bits; bits &= bits - 1)
            if (common_prefix(block + lowest_bit(bits), pattern, last) == last)
                return block + lowest_bit(bits);
    }
    return NULL;
}
