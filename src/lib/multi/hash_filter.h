/* Hashes of a few bytes, and sets of such hashes that may say yes wrongly but never no. */
#ifndef HAYFORK_HASH_FILTER_H
#define HAYFORK_HASH_FILTER_H

#include "lib/builder.h"
#include "lib/bytes.h"

enum { HASHED_WORDS = 4, MOST_HASHED_BYTES = 8 * HASHED_WORDS };

/* Shifting a multiplier left pushes a word's unwanted bytes out of the product, so no mask is
 * needed. Only the top bits of a hash are good. */
typedef struct {
    size_t words;
    uint64_t multiplier[HASHED_WORDS];
} hasher;

hasher hf_hasher_for(size_t bytes);

ALWAYS_INLINE uint64_t hash_words(const hasher *h, size_t words, const uint8_t *bytes) {
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) hash += load_64(bytes + 8 * i) * h->multiplier[i];
    return hash;
}

static inline uint64_t hash_of(const hasher *h, const uint8_t *bytes) {
    return hash_words(h, h->words, bytes);
}

/* A small set gets a byte for each cell, which is the quickest to read. A large one is `packed`:
 * a hash sets two bits of one word. */
typedef struct {
    void *cells;
    unsigned shift;
    bool packed;
} hash_filter;

enum { BYTE_CELL_BITS = 17, MOST_IN_BYTE_CELLS = 3000 };

bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members);

static inline uint64_t packed_bits(const hash_filter *filter, uint64_t hash) {
    return (uint64_t)1 << (hash >> (filter->shift - 6) & 63) |
           (uint64_t)1 << (hash >> (filter->shift - 12) & 63);
}

static inline void hash_filter_add(const hash_filter *filter, uint64_t hash) {
    if (filter->packed)
        ((uint64_t *)filter->cells)[hash >> filter->shift] |= packed_bits(filter, hash);
    else
        ((uint8_t *)filter->cells)[hash >> filter->shift] = 1;
}

/* 1 or 0. */
ALWAYS_INLINE uint8_t hash_filter_has(const hash_filter *filter, bool packed, uint64_t hash) {
    if (!packed) return ((const uint8_t *)filter->cells)[hash >> filter->shift];
    uint64_t word = ((const uint64_t *)filter->cells)[hash >> filter->shift];
    return word >> (hash >> (filter->shift - 6) & 63) &
           word >> (hash >> (filter->shift - 12) & 63) & 1;
}

#endif
