/* How often each short run of classes (a gram) occurs in a sample of the patterns. What is common
 * in them, such as "tion" or an adapter, is likely to be common in the text, and crowds a bucket
 * whether it is or not. */
#ifndef HAYFORK_GRAM_COUNTS_H
#define HAYFORK_GRAM_COUNTS_H

#include "lib/base/bytes.h"
#include "spelling.h"

typedef struct {
    uint32_t *at;
    size_t count;
} pattern_ids;

typedef struct {
    uint16_t *counts; /* by hash; NULL if the patterns are too few to tell anything */
    unsigned shift;
    size_t gram_units;

    size_t patterns, grams; /* in the sample */
    size_t greatest;
} gram_counts;

/* Counts grams of up to `units` units. `scratch` is for spelling. Release `counts` afterwards. */
bool hf_count_grams(builder *b, gram_counts *c, const spelling *sp, const hf_matcher *matcher,
                    pattern_ids patterns, size_t units, spelt_pattern *scratch);

static inline uint16_t *count_of_gram(const gram_counts *c, const uint8_t *classes) {
    uint64_t gram = load_64(classes) << 8 * (8 - c->gram_units);
    return &c->counts[(gram ^ gram >> 32) * HASH_FIRST >> c->shift];
}

#endif
