/* The filters for the keys in one range of lengths.
 *
 * A filter can only use as many bytes as its shortest key has, so short keys get tiers of their own
 * and do not weaken the rest. A start must pass, in turn:
 *
 *   1. nibble buckets, for a few keys; or a sampled gram, for many;
 *   2. a filter on the hash of the keys' first `prefix_size` bytes;
 *   3. one of a few filters on longer prefixes, among which the keys are divided by length;
 *   4. a table from the first hash to the run of sorted keys with that prefix.
 */
#ifndef HAYFORK_TIER_H
#define HAYFORK_TIER_H

#include "keys.h"
#include "lib/base/hash_filter.h"
#include "lib/simd/kernels.h"

enum { MOST_TIERS = 3, LONGEST_GRAM = 16, LONGEST_GRAM_STRIDE = 32 };
enum { LONGER_FILTERS = 3, LONGER_STEP = 2 };

typedef struct {
    uint32_t first_key;
    uint32_t tag : 20, keys : 12; /* keys: 0 for an empty slot; MANY_KEYS for an unknown number */
} prefix_slot;

enum { MANY_KEYS = 4095, TAG_MASK = 0xFFFFF };

typedef struct {
    size_t shortest, longest, count;

    /* Each key adds its first `stride` grams, so one gram in every `stride` bytes is enough. */
    size_t gram_size, stride;

    hash_filter grams;
    double gram_cost;       /* estimated cycles a byte */
    bucket_filter *buckets; /* NULL if grams should be cheaper */

    size_t prefix_size;

    hash_filter prefixes;
    bool has_longer;
    hash_filter longer[LONGER_FILTERS]; /* packed; of prefix_size + i * LONGER_STEP bytes */
    prefix_slot *slots;
    unsigned slot_shift;
    /* For each key, the eight bytes after the prefix as a number that sorts as they do. NULL where
     * runs are short. */
    uint64_t *sequels;
} tier;

static inline bool tier_holds(const tier *t, size_t size) {
    return size >= t->shortest && size <= t->longest;
}

static inline uint32_t prefix_tag(uint64_t hash) {
    return (uint32_t)(hash >> 44 ^ hash >> 24) & TAG_MASK;
}

/* The slot with this hash's tag, or the empty one where it would go. */
static inline prefix_slot *slot_for(const tier *t, uint64_t hash) {
    size_t at = hash >> t->slot_shift;
    while (t->slots[at].keys != 0 && t->slots[at].tag != prefix_tag(hash))
        at = (at + 1) & UINT64_MAX >> t->slot_shift;
    return &t->slots[at];
}

#endif
