/* Runs a tier's filters over a "span" of starts.
 *
 * Taking one start through all the stages would wait for a cache miss at each, and mispredict each
 * answer. So each stage finishes the span before the next begins, with no branch that depends on a
 * filter's answer, and the misses of many starts overlap.
 */
#ifndef HAYFORK_TIER_SEARCH_H
#define HAYFORK_TIER_SEARCH_H

#include "tier.h"

enum {
    TIER_SPAN = 4096,   /* starts: their lists stay in the first-level cache, at 16 bits a start */
    TIER_OVERREAD = 96, /* bytes after the last start that the filters may read */

    /* The last sample may stand for starts past the span, and list_bits writes a few entries more.
     */
    TIER_CANDIDATES = TIER_SPAN + LONGEST_GRAM_STRIDE + LISTED_AT_ONCE
};
_Static_assert(TIER_CANDIDATES <= UINT16_MAX, "starts are listed in 16 bits");

/* A start that passed, and the sorted keys among which its longest key is, if it has one. */
typedef struct {
    uint32_t start, first_key, end_key;
} candidate;

/* The starts between one stage and the next. Tiers run in turn, so they share one of these. */
typedef struct {
    uint16_t firsts[TIER_CANDIDATES]; /* after stage 1: the first start of each sample */
    uint16_t kept[TIER_CANDIDATES];
} tier_scratch;

typedef struct {
    tier_scratch *scratch;
    candidate *candidates;
    unsigned bucket_rest; /* spans for which buckets, having passed too much, give way to grams */
} tier_search;

/* Lists the candidates among the first `starts` bytes in order, and returns their number. Of the
 * text, `size` bytes are real, and TIER_OVERREAD after the last start are readable. */
size_t hf_tier_candidates(const tier *t, const key_set *keys, const kernels *simd,
                          tier_search *search, const uint8_t *text, size_t size, size_t starts);

#endif
