/* Runs a tier's filters over a span of starts. Each stage finishes the span before the next begins,
 * with no branch that depends on a filter's answer, so that their cache misses overlap. */
#ifndef HAYFORK_TIER_SEARCH_H
#define HAYFORK_TIER_SEARCH_H

#include "tier.h"

enum {
    TIER_SPAN = 4096,
    TIER_OVERREAD = 96, /* bytes after the last start that the filters may read */
    TIER_CANDIDATES = TIER_SPAN + LONGEST_GRAM_STRIDE + 1
};

/* Writes the candidates among text[0, starts) in order, and returns their number. *bucket_rest
 * counts down the spans for which buckets, having passed too much, give way to grams. */
size_t hf_tier_candidates(const tier *t, const kernels *simd, const uint8_t *text, size_t starts,
                          unsigned *bucket_rest, uint16_t *candidates);

/* The longest key that begins text[0, size), or NO_KEY if the tier has none there. `padded` is the
 * same text with TIER_OVERREAD readable bytes. */
static inline uint32_t tier_lookup(const tier *t, const key_set *keys, const uint8_t *padded,
                                   const uint8_t *text, size_t size, lookup_work *work) {
    uint64_t hash = hash_of(&t->prefix_hasher, padded);
    for (size_t at = hash >> t->slot_shift; t->slots[at].keys; at = next_slot(t, at)) {
        prefix_slot slot = t->slots[at];
        work->bytes += 8;
        if (slot.tag != prefix_tag(hash)) continue;
        size_t end = slot.keys == MANY_KEYS ? keys->list.count : slot.first_key + slot.keys;
        uint32_t key = hf_keys_find(keys, slot.first_key, end, text, size, work).key;
        if (key != NO_KEY && key_size(keys, key) >= t->prefix_size) return key;
    }
    return NO_KEY;
}

#endif
