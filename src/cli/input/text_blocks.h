/* Cuts a text into blocks.
 *
 * Copying from the page cache costs more than searching, so a large plain file is read by position,
 * each thread reading the block that it will search. Anything else is read in turn.
 */
#ifndef HAYFORK_TEXT_BLOCKS_H
#define HAYFORK_TEXT_BLOCKS_H

#include "block.h"
#include "input.h"

typedef struct {
    input *in;
    block_shape shape;
    bool by_position;
    uint64_t next; /* by position: the offset of the next block */
    block_seam seam;

    bool finds_nuls;
    uint64_t surveyed; /* how far the text is known to have no NUL */
    bool met_nul;      /* whether there is one at that offset */
} text_reader;

static inline bool worth_sharing(const input *in) {
    return in->is_plain && in->size > 4 * nominal_block_size();
}

/* Makes `b` the next block. Calls must come in turn, and stop after the last block. */
void text_reader_next(text_reader *r, block *b);

/* Completes a block; any number of threads may call this at once. */
void text_reader_fill(const text_reader *r, block *b);

#endif
