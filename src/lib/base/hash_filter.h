/* A set of strings of one size, kept as hashes: it may say yes wrongly, but never no.
 *
 * A string's hash chooses a "cell", and adding the string marks that cell. A hash is the sum of the
 * string's words, each times an odd constant, so only its top bits are good.
 */
#ifndef HAYFORK_HASH_FILTER_H
#define HAYFORK_HASH_FILTER_H

#include "builder.h"
#include "bytes.h"

enum { HASHED_WORDS = 4, MOST_HASHED_BYTES = 8 * HASHED_WORDS };

typedef enum {
    BYTE_CELLS,  /* a byte, 0 or 1: the quickest to read, for a small set */
    PACKED_CELLS /* 32 bits, of which a string sets two: a Bloom filter that one load can test */
} cell_layout;

enum {
    BYTE_CELL_BITS = 17,       /* at most 128 KiB of byte cells ... */
    MOST_IN_BYTE_CELLS = 3000, /* ... of which this many members mark about one in 44 */
    BIT_NUMBER_BITS = 5        /* enough of a hash to choose one bit of a packed cell */
};

typedef enum {
    HASH_SINGLY,
    HASH_IN_LANES /* a 32-bit hash, which a vector computes for many strings at once; packed */
} hashing;

typedef struct hash_filter {
    size_t size, words; /* of each string */

    /* Shifting a multiplier left pushes a word's unwanted bytes out of the product, so no mask is
     * needed. Those past `words` are zero. */
    uint64_t multiplier[HASHED_WORDS];

    void *cells;
    unsigned shift; /* from a hash to the number of its cell */
    cell_layout layout;
    hashing way;
} hash_filter;

/* For HASH_IN_LANES: odd constants for a string's first and second four bytes. */
#define EARLY_MULTIPLIER 0x9E3779B1U
#define LATE_MULTIPLIER 0x85EBCA77U

/* Vectors can move bytes only within each 16 of them. Hashing in lanes needs four strings, `stride`
 * apart, to lie within those, and each to fit in two 32-bit words. */
static inline bool fits_lanes(size_t size, size_t stride) {
    return size <= 2 * sizeof(uint32_t) && 3 * stride + size <= 16;
}

/* Makes an empty filter with room for `members` strings. */
bool hf_hash_filter_init(builder *b, hash_filter *filter, size_t members, size_t member_size,
                         hashing way);

/* Adds members. Each waits a while, so that its cell has time to reach the cache. */
enum { WRITES_DELAYED = 32 };
typedef struct {
    const hash_filter *filter;
    size_t added;
    uint64_t waiting[WRITES_DELAYED];
} filter_writer;

/* Reads whole words, so up to seven bytes past the string. */
void hf_filter_write(filter_writer *writer, const uint8_t *bytes);
void hf_filter_finish(const filter_writer *writer);

/* Here and below, `words` and `cells` are the filter's own. A loop passes them as constants, so
 * that the compiler makes a version of it for each. */
ALWAYS_INLINE uint64_t hash_words(const hash_filter *filter, size_t words, const uint8_t *bytes) {
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) hash += load_64(bytes + 8 * i) * filter->multiplier[i];
    return hash;
}

static inline uint64_t hash_of(const hash_filter *filter, const uint8_t *bytes) {
    if (filter->words == 1) return hash_words(filter, 1, bytes);
    return hash_words(filter, filter->words, bytes);
}

/* Bit 1 or 2 of a string in its packed cell, counted from the top. They come from the part of the
 * hash just below the cell's number. */
static inline unsigned cell_bit(const hash_filter *filter, uint64_t hash, unsigned which) {
    return (hash >> (filter->shift - BIT_NUMBER_BITS * which)) % 32;
}

/* 1 or 0, for a filter that is not in lanes. */
ALWAYS_INLINE uint64_t filter_has(const hash_filter *filter, size_t words, cell_layout cells,
                                  const uint8_t *bytes) {
    uint64_t hash = hash_words(filter, words, bytes);
    if (cells == BYTE_CELLS) return ((const uint8_t *)filter->cells)[hash >> filter->shift];

    /* Each of the two bits is shifted to the top, where one AND tests both. */
    uint32_t cell = ((const uint32_t *)filter->cells)[hash >> filter->shift];
    uint32_t first = cell << cell_bit(filter, hash, 1), second = cell << cell_bit(filter, hash, 2);
    return (first & second) >> 31;
}

#endif
