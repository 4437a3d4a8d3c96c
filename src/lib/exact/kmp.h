/* Knuth, Morris and Pratt: after a mismatch, keep the longest prefix that still matches.
 *
 * The text is never read again. A byte adds at most one to the matched length and each fall back
 * takes at least one away, so there are at most 2n steps.
 */
#ifndef HAYFORK_KMP_H
#define HAYFORK_KMP_H

#include "lib/scan/scanner.h"

typedef struct {
    const uint8_t *pattern;
    size_t size;
    /* prefix[q], for q in 1..size: the longest proper prefix of pattern[0, q) that ends it too. */
    uint32_t *prefix;
} kmp;

bool hf_kmp_build(builder *b, kmp *k, const uint8_t *pattern, size_t size);

/* The matched length after one more byte. `observer` and `position` serve only hf_trace. */
ALWAYS_INLINE size_t kmp_step(const kmp *k, size_t matched, uint8_t byte, const scanner *observer,
                              size_t position) {
    for (;;) {
        if (matched < k->size) {
            bool equal = k->pattern[matched] == byte;
            trace(observer, (hf_step){.kind = HF_STEP_COMPARE,
                                      .position = position,
                                      .from = matched,
                                      .value = equal});
            if (equal) return matched + 1;
            if (matched == 0) return 0;
        }

        assert(k->prefix[matched] < matched);
        trace(observer, (hf_step){.kind = HF_STEP_FALL_BACK,
                                  .position = position,
                                  .from = matched,
                                  .to = k->prefix[matched]});
        matched = k->prefix[matched];
    }
}

#endif
