/* A block: a piece of one input's text, small enough to stay in cache, that one thread searches. */
#ifndef HAYFORK_FILES_BLOCK_H
#define HAYFORK_FILES_BLOCK_H

#include "common/slice.h"

/* GNU grep judges a file binary this many bytes at a time. */
enum { BINARY_WINDOW = 96 << 10 };

#define NO_NUL SIZE_MAX
#define END_NOT_YET_KNOWN UINT64_MAX

/* The letters of each record that are searched: counted from 1, inclusive, and if negative from the
 * end. What lies outside a record is left out. All zero for whole records. */
typedef struct {
    int64_t first, last;
} sequence_region;

/* A FASTA or FASTQ record, or the part of it that is in a block. The text of such an input is its
 * records' bare letters, with a newline after each record; offsets count that text. With a region,
 * the text has only the letters in it. */
typedef struct {
    uint64_t origin;           /* the offset of its first letter */
    uint64_t end;              /* the offset after its last, or END_NOT_YET_KNOWN */
    uint64_t skipped;          /* its letters before the region, which positions must count */
    size_t name_at, name_size; /* in the block's `names` */
    size_t raw_at, raw_size;   /* in the block's `raw`, if records are kept */
} record;

typedef struct {
    /* The block answers for the hits that start in text[from, to); the rest is their context.
     * One spare byte follows the text, and may be written. */
    uint8_t *text;
    size_t size, from, to;
    uint64_t offset; /* of text[0], in the whole text of the input */
    bool is_last;

    /* If NULs are looked for: where the first one from `from` on is, up to the end of the binary
     * window in which the block ends. So it may lie past the text. Otherwise NO_NUL. */
    size_t first_nul;

    const record *records;
    size_t record_count;
    bool has_pairs;      /* whether they are mates, which alternate; no pair is split */
    bool record_goes_on; /* whether the last of them does, in the next block */
    const uint8_t *names, *raw;
} block;

static inline slice record_name(const block *b, const record *r) {
    return (slice){.data = b->names + r->name_at, .size = r->name_size};
}

/* The record as the input has it, ending in a newline. */
static inline slice record_bytes(const block *b, const record *r) {
    return (slice){.data = b->raw + r->raw_at, .size = r->raw_size};
}

#endif
