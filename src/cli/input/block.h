/* A piece of one input, small enough to stay in cache, that one thread searches. */
#ifndef HAYFORK_BLOCK_H
#define HAYFORK_BLOCK_H

#include "cli/base/buffer.h"
#include "hayfork.h"

/* GNU grep judges a file binary 96 KiB at a time, and a block is a whole number of those. */
enum { BINARY_WINDOW = 96 << 10, BLOCK_BYTES = 2 * BINARY_WINDOW };

/* A FASTA or FASTQ record, or the part of it that is in a block. Offsets count the block's text. */
typedef struct {
    uint64_t origin; /* the offset of its first letter */
    uint64_t end;    /* the offset after its last; UINT64_MAX if it goes on in a later block */
    size_t name_at, name_size; /* in the block's `names` */
    size_t raw_at, raw_size;   /* in the block's `raw`, if records are kept */
} record;

typedef struct {
    /* The block answers for hits that start in text[from, to); the rest is their context. */
    buffer text;
    size_t from, to;
    uint64_t offset; /* of text[0], in the whole text of the input */
    bool is_last;
    int read_error; /* errno from reading by position, or 0 */

    LIST_OF(record) records;
    bool record_goes_on; /* whether the last of them does, in the next block */
    buffer names, raw;

    /* What the search found. */
    LIST_OF(hf_hit) hits;  /* with positions in `text` */
    size_t searched_until; /* less than `to` if there were too many hits to hold */
    uint64_t hit_count;    /* when hits are only counted */
    uint64_t line_ends;    /* in [from, to), if lines are numbered */
    size_t first_nul;      /* may lie past `to`, in the same window; SIZE_MAX if there is none */
} block;

static inline void block_free(block *b) {
    buffer_free(&b->text);
    buffer_free(&b->names);
    buffer_free(&b->raw);
    free(b->records.at);
    free(b->hits.at);
}

/* The context that blocks must have, and where they may be cut without it. */
typedef struct {
    size_t behind, ahead;
    int separator;       /* HF_NO_SEPARATOR if hits may cross lines */
    bool needs_true_end; /* whether a text that breaks off could give false hits at its end */
} block_shape;

/* The size that HAYFORK_BLOCK_SIZE sets, or 0. Exits with a message if it is not a size. */
size_t forced_block_size(void);

/* The size that thresholds are multiples of. */
static inline size_t nominal_block_size(void) {
    return forced_block_size() ? forced_block_size() : BLOCK_BYTES;
}

/* Blocks of a forced size get no more context than they need, so that tests notice too little. */
static inline size_t block_alignment(void) {
    return forced_block_size() ? 1 : CACHE_LINE;
}

/* Context is read twice, so a block must be large beside it. */
static inline size_t block_bytes(const block_shape *shape) {
    if (forced_block_size()) return forced_block_size();
    return round_up(max_size(2 * (shape->behind + shape->ahead), 1), BLOCK_BYTES);
}

/* What one block hands on to the next. */
typedef struct {
    buffer text;
    size_t from;
    uint64_t offset;
} block_seam;

static inline void seam_take(block_seam *seam, const block *b, size_t behind) {
    size_t first = minus(b->to, max_size(behind, 1)) / block_alignment() * block_alignment();
    seam->text.size = 0;
    put_bytes(&seam->text, b->text.data + first, b->text.size - first);
    seam->from = b->to - first;
    seam->offset = b->offset + first;
}

static inline void seam_give(const block_seam *seam, block *b) {
    b->text.size = 0;
    buffer_reserve(&b->text, seam->text.size);
    put_slice(&b->text, buffer_slice(&seam->text));
    b->from = seam->from;
    b->offset = seam->offset;
    b->is_last = false;
    b->read_error = 0;
}

#endif
