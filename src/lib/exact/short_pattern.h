/* Verifies the candidates of a short pattern with no branch on the text.
 *
 * Where candidates are frequent, whether one is an occurrence is a coin toss, and mispredicting it
 * costs several times the comparison. A short pattern is covered by two loads, one from each end,
 * so a candidate takes constant time and needs no budget either. */
#ifndef HAYFORK_SHORT_PATTERN_H
#define HAYFORK_SHORT_PATTERN_H

#include "lib/simd/kernels.h"

enum { SHORTEST_IN_BULK = 4, LONGEST_IN_BULK = 16 /* bytes */ };

typedef struct {
    size_t words;      /* that are left */
    size_t candidates; /* that were compared */
    size_t misses;
    size_t one_miss; /* the start of one of them, if there was any */
} bulk_verdict;

/* Leaves only the occurrences in `words`, and drops the words that become empty. */
bulk_verdict hf_keep_occurrences(const uint8_t *pattern, size_t m, const uint8_t *text,
                                 candidate_word *words, size_t count);

#endif
