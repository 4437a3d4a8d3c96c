/* A "tier" is the keys in one range of lengths, with the filters that find where they may start.
 *
 * A filter can only use as many bytes as its shortest key has, so short keys get tiers of their own
 * and do not weaken the rest. A start must pass these stages, each dearer and surer than the last:
 *
 *   1. Nibble buckets (buckets.h), for a few keys. For many, a filter on "grams": substrings of one
 *      fixed size. Each key adds its first `stride` grams, so an occurrence cannot slip between
 *      samples of the text that are `stride` bytes apart.
 *   2. A filter on the hash of the keys' first `prefix_size` bytes.
 *   3. One of a few filters on longer prefixes, among which the keys are divided by length.
 *   4. A table from the hash of stage 2 to the "run" of sorted keys with that prefix.
 */
#ifndef HAYFORK_TIER_H
#define HAYFORK_TIER_H

#include "keys.h"
#include "lib/base/hash_filter.h"
#include "lib/simd/kernels.h"

enum {
    MOST_TIERS = 3,           /* each costs a pass over the text */
    LONGEST_GRAM = 16,        /* bytes: the kernels hash at most two words */
    LONGEST_GRAM_STRIDE = 32, /* bytes */
    LONGER_FILTERS = 3,
    LONGER_STEP = 2, /* bytes from one of those filters' prefixes to the next's */
    SEQUEL_BYTES = sizeof(uint64_t)
};

/* The table stores no prefixes, only a "tag": a few more bits of their hash. A false match costs
 * one lookup that finds nothing. */
enum { TAG_BITS = 20, RUN_BITS = 12, TAG_MASK = (1 << TAG_BITS) - 1 };
enum { MANY_KEYS = (1 << RUN_BITS) - 1 };

typedef struct {
    uint32_t first_key;
    uint32_t tag : TAG_BITS;
    uint32_t keys : RUN_BITS; /* 0: the slot is empty; MANY_KEYS: search on to the last key */
} prefix_slot;

typedef struct {
    size_t shortest, longest; /* the range of lengths, both ends included */
    size_t count;

    /* Stage 1. */
    size_t gram_size, stride;
    hash_filter grams;
    double gram_cost;       /* estimated cycles a byte */
    bucket_filter *buckets; /* NULL if grams should be cheaper */

    /* Stage 2. */
    size_t prefix_size;
    hash_filter prefixes;

    /* Stage 3. */
    bool has_longer;
    hash_filter longer[LONGER_FILTERS]; /* packed; of prefix_size + i * LONGER_STEP bytes */

    /* Stage 4: open addressing, at most half full. */
    prefix_slot *slots;
    unsigned slot_shift; /* from a hash to its first slot */

    /* For each key its "sequel": the bytes after the prefix, as a number that sorts as they do. A
     * run is narrowed among these without touching the keys. NULL where runs are short. */
    uint64_t *sequels;
} tier;

static inline bool tier_holds(const tier *t, size_t size) {
    return size >= t->shortest && size <= t->longest;
}

static inline uint64_t sequel_at(const uint8_t *bytes) {
    return __builtin_bswap64(load_64(bytes));
}

/* The hash's top bits also choose the slot, so the next ones are mixed in. */
static inline uint32_t prefix_tag(uint64_t hash) {
    return (uint32_t)(hash >> (64 - TAG_BITS) ^ hash >> (64 - 2 * TAG_BITS)) & TAG_MASK;
}

ALWAYS_INLINE void prefetch_slot(const tier *t, const uint8_t *prefix) {
    __builtin_prefetch(&t->slots[hash_of(&t->prefixes, prefix) >> t->slot_shift]);
}

/* The slot with this hash's tag, or the empty one where it would go. */
static inline prefix_slot *slot_for(const tier *t, uint64_t hash) {
    size_t last_slot = UINT64_MAX >> t->slot_shift, at = hash >> t->slot_shift;
    while (t->slots[at].keys != 0 && t->slots[at].tag != prefix_tag(hash))
        at = (at + 1) & last_slot;
    return &t->slots[at];
}

#endif
