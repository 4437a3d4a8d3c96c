/* The memory behind a block, which is used again and again; and the seam between two blocks. */
#ifndef HAYFORK_FILES_STORE_H
#define HAYFORK_FILES_STORE_H

#include "geometry.h"

/* Fields without a comment mean what they do in `block`. */
typedef struct {
    byte_array text;
    size_t from, to;
    uint64_t offset;
    bool is_last;
    size_t first_nul;

    ARRAY_OF(record) records;
    bool has_pairs, record_goes_on;
    byte_array names, raw;
    uint64_t letters_so_far; /* in the records that end in this block or before */

    bool is_unread;   /* its text is still to be read by position */
    uint64_t leg;     /* its number, if it is completed in a relay */
    bool is_skipped;  /* it proved to have no text: other blocks answer for its part of the file */
    int error_number; /* from reading by position or from searching, or 0 */
    bool is_void;     /* it could not be completed, and the input ends before it */

    /* What the search found. */
    ARRAY_OF(hf_hit) hits;
    size_t searched_until; /* less than `to` if there were too many hits to hold */
    uint64_t hit_count;    /* when hits are only counted */
    uint64_t line_ends;    /* in [from, to), if lines are numbered */
} block_store;

/* Empties the store for a block whose own text starts `from` bytes after `offset`. */
void store_begin(block_store *b, uint64_t offset, size_t from);

block store_as_block(const block_store *b);
void store_free(block_store *b);

/* What one block hands on to the next: the end of its own text, as context, and all after it. */
typedef struct {
    byte_array text;
    size_t from;
    uint64_t offset;
} block_seam;

/* Both return false if there is no memory. */
MUST_CHECK bool seam_take(block_seam *seam, const block_store *b, const block_geometry *g);
MUST_CHECK bool seam_begin_block(const block_seam *seam, block_store *b);

#endif
