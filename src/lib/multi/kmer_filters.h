/* Stages 1 and 2 of tier.h, for filters that are too large for the cache: cells are requested a
 * batch at a time before any is used. */
#ifndef HAYFORK_KMER_FILTERS_H
#define HAYFORK_KMER_FILTERS_H

#include "lib/base/hash_filter.h"
#include "lib/matcher/matcher.h"

typedef struct {
    size_t stride;
    hash_filter grams, prefixes; /* both packed, and hashed singly */
} kmer_filters;

bool hf_kmer_filters_build(builder *b, kmer_filters *filters, const hf_matcher *matcher);

/* Keeps, in order, the places in text[0, size) whose strings pass the filter, and returns their
 * number. Each string must lie within the text. */
size_t hf_keep_passing(const hash_filter *filter, const uint8_t *text, size_t size,
                       uint16_t *places, size_t count);

#endif
