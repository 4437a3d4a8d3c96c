/* hf_memmem: probes propose starts, as for a compiled pattern. But there is no matcher and no
 * memory for an automaton, so if verifying gets dear, Two-Way finishes the search. */
#include "hayfork.h"
#include "lib/base/bytes.h"
#include "probes.h"
#include "two_way.h"

enum {
    SHORT_TEXT = 512, /* bytes: even a quadratic search is over before a set-up would be */
    SPAN = 2048,      /* starts probed at a time: few, since the first hit ends the search */

    /* The limit on verifying, in bytes compared. Any values keep the search linear. */
    VERIFIED_PER_BYTE = 8,
    CANDIDATE_BYTES = 16 /* what a false candidate counts for, besides the bytes that agree */
};
_Static_assert(PROBES_WORTH_MEASURING % SPAN == 0, "a span must begin where measuring is due");

NEVER_INLINE const uint8_t *find_in_long_text(const uint8_t *text, size_t size,
                                              const uint8_t *pattern, size_t m) {
    const kernels *simd = hf_kernels_default();
    probe_set probes = hf_probes_spread(pattern, m);
    size_t starts = size - m + 1, verified = 0;

    for (size_t at = 0; at < starts; at += SPAN) {
        /* Measure only once the search has proved long, and if as much again is left. */
        if (at == PROBES_WORTH_MEASURING && starts - at >= PROBES_WORTH_MEASURING)
            probes = hf_probes_measure(simd, pattern, m, text, 2 * at).probes;

        candidate_word words[CANDIDATE_WORDS(SPAN)];
        size_t count = simd->probe(&probes, text, at, min_size(at + SPAN, starts), words);
        for (const candidate_word *word = words; word < words + count; word++) {
            for (uint64_t bits = word->bits; bits; bits &= bits - 1) {
                size_t start = word->at + lowest_bit(bits);
                size_t equal = common_prefix(text + start, pattern, m);
                if (equal == m) return text + start;

                verified += equal + CANDIDATE_BYTES;
                if (verified > VERIFIED_PER_BYTE * (start + m + SPAN))
                    return hf_two_way_find(text + start, size - start, pattern, m);
            }
        }
    }
    return NULL;
}

void *hf_memmem(const void *text, size_t size, const void *pattern, size_t pattern_size) {
    if (pattern_size == 0) return (void *)text;
    if (pattern_size > size) return NULL;
    if (pattern_size == 1) return memchr(text, *(const uint8_t *)pattern, size);
    if (size > SHORT_TEXT) return (void *)find_in_long_text(text, size, pattern, pattern_size);
    return (void *)hf_kernels_narrow()->find_short(text, size, pattern, pattern_size);
}
