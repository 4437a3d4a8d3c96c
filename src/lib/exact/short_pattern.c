#include "short_pattern.h"

#include "lib/base/bits.h"

#include <string.h>

ALWAYS_INLINE uint64_t load_bytes(const uint8_t *bytes, size_t count) {
    uint64_t word = 0;
    memcpy(&word, bytes, count);
    return word;
}

/* The two loads have `width` bytes each, and may overlap. */
ALWAYS_INLINE bulk_verdict keep_with(const uint8_t *pattern, size_t m, size_t width,
                                     const uint8_t *text, candidate_word *words, size_t count) {
    assert(width <= m && m <= 2 * width);
    const size_t tail_at = m - width;
    const uint64_t head = load_bytes(pattern, width), tail = load_bytes(pattern + tail_at, width);

    bulk_verdict verdict = {0};
    candidate_word *out = words;
    for (size_t i = 0; i < count; i++) {
        const candidate_word word = words[i];
        uint64_t missed = 0;
        for (uint64_t bits = word.bits; bits; bits &= bits - 1) {
            const uint8_t *start = text + word.at + lowest_bit(bits);
            uint64_t differs =
                (load_bytes(start, width) ^ head) | (load_bytes(start + tail_at, width) ^ tail);
            missed |= (uint64_t)(differs != 0) << lowest_bit(bits);
            verdict.misses += differs != 0;
            verdict.candidates++;
        }
        verdict.one_miss = missed ? word.at + lowest_bit_or_last(missed) : verdict.one_miss;
        out = keep_if_any(out, word.bits & ~missed, word.at);
    }
    verdict.words = (size_t)(out - words);
    return verdict;
}

bulk_verdict hf_keep_occurrences(const uint8_t *pattern, size_t m, const uint8_t *text,
                                 candidate_word *words, size_t count) {
    if (m < sizeof(uint64_t)) return keep_with(pattern, m, sizeof(uint32_t), text, words, count);
    return keep_with(pattern, m, sizeof(uint64_t), text, words, count);
}
