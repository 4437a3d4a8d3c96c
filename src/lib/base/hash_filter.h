/* A set of strings of one size, kept as hashes: it may say yes wrongly, but never no. */
#ifndef HAYFORK_HASH_FILTER_H
#define HAYFORK_HASH_FILTER_H

#include "builder.h"
#include "bytes.h"

enum { HASHED_WORDS = 4, MOST_HASHED_BYTES = 8 * HASHED_WORDS };
enum { BYTE_CELL_BITS = 17, MOST_IN_BYTE_CELLS = 3000 };

typedef struct hash_filter {
    /* Shifting a multiplier left pushes a word's unwanted bytes out of the product, so no mask is
     * needed. Only the top bits of a hash are good. */
    size_t size, words;
    uint64_t multiplier[HASHED_WORDS];

    /* A small set gets a byte for each cell, which is the quickest to read. A large one is packed:
     * a hash sets two bits of one word. */
    void *cells;
    unsigned shift;
    bool packed;
    bool in_lanes; /* packed, with a 32-bit hash that vectors compute for many strings at once */
} hash_filter;

#define EARLY_MULTIPLIER 0x9E3779B1U
#define LATE_MULTIPLIER 0x85EBCA77U

/* Whether four strings, `stride` apart, fit in a 16-byte lane, and each in two 32-bit words. */
static inline bool fits_lanes(size_t size, size_t stride) {
    return size <= 8 && 3 * stride + size <= 16;
}

bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members, size_t member_size,
                         bool in_lanes);

/* Adds members. Each waits a while, so that its cell has time to reach the cache. */
enum { WRITES_DELAYED = 32 };
typedef struct {
    const hash_filter *filter;
    size_t added;
    uint64_t waiting[WRITES_DELAYED];
} filter_writer;

void hf_filter_write(filter_writer *writer, const uint8_t *bytes);
void hf_filter_finish(const filter_writer *writer);

/* `words` and `packed` are the filter's own, passed so that loops can be specialised. */
ALWAYS_INLINE uint64_t hash_words(const hash_filter *filter, size_t words, const uint8_t *bytes) {
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) hash += load_64(bytes + 8 * i) * filter->multiplier[i];
    return hash;
}

static inline uint64_t hash_of(const hash_filter *filter, const uint8_t *bytes) {
    return filter->words == 1 ? hash_words(filter, 1, bytes)
                              : hash_words(filter, filter->words, bytes);
}

/* A packed cell's two bits, counted from its top. */
static inline unsigned cell_bit(const hash_filter *filter, uint64_t hash, unsigned which) {
    return hash >> (filter->shift - 5 * which) & 31;
}

/* 1 or 0, for a filter that is not in lanes. */
ALWAYS_INLINE uint64_t filter_has(const hash_filter *filter, size_t words, bool packed,
                                  const uint8_t *bytes) {
    uint64_t hash = hash_words(filter, words, bytes);
    if (!packed) return ((const uint8_t *)filter->cells)[hash >> filter->shift];
    uint32_t cell = ((const uint32_t *)filter->cells)[hash >> filter->shift];
    return (cell << cell_bit(filter, hash, 1) & cell << cell_bit(filter, hash, 2)) >> 31;
}

#endif
