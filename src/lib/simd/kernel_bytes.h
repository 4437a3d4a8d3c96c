/* Kernels that need no set-up: counting a byte, and finding a pattern in a short text. */
#include "lib/base/bytes.h"

enum {
    VECTORS_A_STEP = 4,
    MOST_TALLIED_STEPS = UINT8_MAX / VECTORS_A_STEP /* before a byte could overflow */
};

/* Neighbours are added into 16 bits, words into one word, and its quarters by a multiplication. */
ALWAYS_INLINE size_t sum_of_bytes(vec v) {
    typedef uint64_t words __attribute__((vector_size(VECTOR_BYTES)));
    const uint64_t even_bytes = 0x00FF00FF00FF00FFU, each_quarter = 0x0001000100010001U;
    words pairs = ((words)v & even_bytes) + ((words)v >> 8 & even_bytes);

    uint64_t quarters = 0;
    for (size_t i = 0; i < VECTOR_BYTES / 8; i++) quarters += pairs[i];
    return quarters * each_quarter >> 48;
}

static size_t count_byte(const uint8_t *text, size_t size, uint8_t byte) {
    const size_t step = (size_t)VECTORS_A_STEP * VECTOR_BYTES;
    size_t total = 0, at = 0;

    /* Each byte of `tally` counts its own column. A true test is -1, so subtracting it adds one. */
    while (size - at >= step) {
        vec tally = v_splat(0);
        size_t steps = min_size((size - at) / step, MOST_TALLIED_STEPS);
        for (; steps > 0; steps--, at += step) {
            UNROLLED for (size_t i = 0; i < step; i += VECTOR_BYTES) {
                tally -= v_is(v_load(text + at + i), byte);
            }
        }
        total += sum_of_bytes(tally);
    }

    /* The rest: by single vectors, then by bytes. */
    for (; size - at >= VECTOR_BYTES; at += VECTOR_BYTES)
        total += (size_t)__builtin_popcountll(v_zero_bits(v_load(text + at) ^ byte));
    for (; at < size; at++) total += text[at] == byte;
    return total;
}

/* Tests a few of the pattern's bytes at every start, and compares in full where they all agree. */
static const uint8_t *find_short(const uint8_t *text, size_t size, const uint8_t *pattern,
                                 size_t pattern_size) {
    assert(pattern_size >= 2 && pattern_size <= size);
    size_t last = pattern_size - 1, middle = pattern_size / 2, starts = size - last;

    /* Too few starts for a vector. The first and last byte share one branch, which is rarely taken.
     */
    if (starts < VECTOR_BYTES) {
        for (const uint8_t *start = text; start < text + starts; start++) {
            int differs = (start[0] ^ pattern[0]) | (start[last] ^ pattern[last]);
            if (!differs && common_prefix(start, pattern, last) == last) return start;
        }
        return NULL;
    }

    /* The last vector overlaps the one before it, so that nothing past the text is read. */
    for (size_t next = 0; next < starts; next += VECTOR_BYTES) {
        const uint8_t *block = text + min_size(next, starts - VECTOR_BYTES);
        vec differs = (v_load(block) ^ pattern[0]) | (v_load(block + middle) ^ pattern[middle]) |
                      (v_load(block + last) ^ pattern[last]);
        for (uint64_t bits = v_zero_bits(differs); bits; bits &= bits - 1) {
            const uint8_t *start = block + lowest_bit(bits);
            if (common_prefix(start, pattern, last) == last) return start;
        }
    }
    return NULL;
}
