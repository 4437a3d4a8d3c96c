/* Kernels that need no set-up: counting a byte or records, and finding a pattern in a short text.
 */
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

    /* The rest: by single vectors. The last overlaps the one before it, if there is one. */
    for (; size - at >= VECTOR_BYTES; at += VECTOR_BYTES)
        total += (size_t)__builtin_popcountll(v_zero_bits(v_load(text + at) ^ byte));
    if (at > 0 && at < size) {
        uint64_t bits = v_zero_bits(v_load(text + size - VECTOR_BYTES) ^ byte);
        return total + (size_t)__builtin_popcountll(bits >> (at + VECTOR_BYTES - size));
    }
    for (; at < size; at++) total += text[at] == byte;
    return total;
}

/* Take a word with a 1 for every byte but the separators, and add the candidates' bits to it. A
 * carry then runs from a record's first candidate to its separator, and sets that bit. So a word's
 * records are counted with no branch, and the carry out of it says that the last goes on. */
static record_count count_records(const candidate_word *words, size_t count, const uint8_t *text,
                                  size_t from, size_t to, uint8_t separator) {
    record_count records = {0};
    for (size_t i = 0; i < count; i++) {
        size_t at = words[i].at, next = i + 1 < count ? words[i + 1].at : to;
        uint64_t candidates = words[i].bits, separators = 0;
        for (size_t part = 0; part < 64; part += VECTOR_BYTES)
            separators |= v_zero_bits(v_load(text + at + part) ^ separator) << part;
        if (UNLIKELY(at < from)) candidates &= ~low_mask(min_size(from - at, 64));
        if (UNLIKELY(next < at + 64)) separators &= low_mask(next - at);

        uint64_t sum;
        bool carries = __builtin_add_overflow(~separators, candidates, &sum);
        carries |= __builtin_add_overflow(sum, records.is_open, &sum);
        records.ended += (size_t)__builtin_popcountll(sum & separators);
        records.is_open = carries;

        /* Text with no candidates has no word. */
        if (next > at + 64 && carries && memchr(text + at + 64, separator, next - at - 64)) {
            records.ended++;
            records.is_open = false;
        }
    }
    return records;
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
