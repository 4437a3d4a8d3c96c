/* The tables and batches that the kernels of seeds/search.h work on. */
#ifndef HAYFORK_SEED_TYPES_H
#define HAYFORK_SEED_TYPES_H

#include "common/compiler.h"

/* Seeds see each unit as a class: one of four for DNA, or a byte for other text. */
typedef enum { FOUR_CLASSES, BYTE_CLASSES } class_kind;

/* A "word" is the classes of as many units as fit in 32 bits, the first in the lowest. */
static inline size_t class_bits(class_kind kind) {
    return kind == FOUR_CLASSES ? 2 : 8;
}

static inline size_t word_units(class_kind kind) {
    return 32 / class_bits(kind);
}

enum { MOST_SEED_FIELDS = 4 };

/* The seed at a place hashes to the sum of (words[place + offset] & mask) * multiplier. */
typedef struct {
    size_t count;
    struct seed_field {
        uint32_t offset, mask, multiplier;
    } at[MOST_SEED_FIELDS];
} seed_fields;

/* From a seed's hash to its entries. Both arrays are indexed by the hash's top bits. */
typedef struct {
    /* A Bloom filter with two bits a key, both in one cell. It is small, so that most places are
     * dismissed from the cache. */
    uint32_t *present;
    uint32_t *first_entry; /* of each bucket, and the end of the last */
    unsigned present_shift, bucket_shift;
    uint32_t second_multiplier;
    bool is_far; /* whether the second-level cache is unlikely to hold it, beside the others */
} seed_table;

/* For a hash or a vector of them: its cell of `present`, and its bits, counted from the top. */
#define PRESENT_CELL(table, hash) ((hash) >> (table)->present_shift >> 5)
#define FIRST_PRESENT_BIT(table, hash) ((hash) >> (table)->present_shift & 31)
#define SECOND_PRESENT_BIT(table, hash) ((hash) * (table)->second_multiplier >> 27)

/* Up to 32 units of a pattern around a seed, bit by bit: plane b holds bit b of each unit's class.
 * Comparing planes compares all the units at once.
 *
 * Four classes need two planes, and the third marks the units that count. Bytes give their low
 * four bits, of which the last shares its word with two numbers. */
enum { SIGNATURE_UNITS = 32, PLANES = 4, LAST_PLANE_UNITS = 22, SIGNATURE_NUMBER_BITS = 5 };

typedef struct {
    uint32_t planes[PLANES - 1];
    uint32_t rest; /* from the top: the seed's offset, the units unused, the last plane */
} signature;

static inline size_t text_planes(class_kind kind) {
    return min_size(class_bits(kind), PLANES);
}

static inline uint32_t seed_offset_of(const signature *s) {
    return s->rest >> (LAST_PLANE_UNITS + SIGNATURE_NUMBER_BITS);
}

/* A bit for each unit that the signature has. */
static inline uint32_t units_of(const signature *s) {
    return UINT32_MAX >> (s->rest >> LAST_PLANE_UNITS) % SIGNATURE_UNITS;
}

enum {
    SEED_BATCH = 2048, /* places: their words, hashes and buckets stay in the first-level cache */
    SEED_MARGIN = 64,  /* units that are read before and after a batch */
    PLANE_BYTES = (SEED_BATCH + 2 * SEED_MARGIN) / 8 + 16,
    MOST_SIGNATURE_EDITS = 7
};

/* A stretch of text, in the two forms that seeds need. */
typedef struct {
    size_t places;
    uint32_t words[SEED_BATCH + 2 * SEED_MARGIN];
    uint8_t planes[PLANES][PLANE_BYTES]; /* from SEED_MARGIN units before the first place */
} seed_batch;

typedef struct {
    size_t count;
    uint16_t at[SEED_BATCH];
} place_list;

/* The places of a batch whose seed is present, and the entries in their buckets. */
typedef struct {
    size_t count;
    uint32_t hashes[SEED_BATCH + SEED_MARGIN]; /* by place */
    uint16_t place[SEED_BATCH + SEED_MARGIN];
    uint32_t first[SEED_BATCH], end[SEED_BATCH];
} bucket_list;

enum { MOST_CANDIDATES = 256, CANDIDATES_AT_ONCE = 8 };

/* Each candidate is an entry whose seed may occur at a place. */
typedef struct {
    size_t count;
    uint32_t entry[MOST_CANDIDATES + CANDIDATES_AT_ONCE];
    uint16_t place[MOST_CANDIDATES + CANDIDATES_AT_ONCE];
} candidate_list;

typedef struct {
    const signature *entries;
    class_kind classes;
    size_t edits, mismatches; /* one of them is 0 */
} signature_test;

#endif
