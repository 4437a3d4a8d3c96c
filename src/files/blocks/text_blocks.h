/* Cuts a text into blocks.
 *
 * The plain way is in turn: one thread at a time reads the next block, which begins with the seam
 * that the last one left. But copying from the page cache costs more than searching, so a large
 * plain file is read by position: a block is at first only a range, and the thread that will search
 * it reads it. The file's tail is read in turn again, since only reading can tell where it ends.
 */
#ifndef HAYFORK_FILES_TEXT_BLOCKS_H
#define HAYFORK_FILES_TEXT_BLOCKS_H

#include "files/input/input.h"
#include "store.h"

typedef struct {
    input *in;
    const block_geometry *geometry;
    bool by_position;
    uint64_t next; /* by position: the offset of the next block */
    block_seam seam;
} text_reader;

text_reader text_reader_new(input *in, const block_geometry *geometry, size_t threads);

/* Makes `b` the next block. Calls must come in turn, and stop after the last block. A failure to
 * read gives a last block of what came before it. False if there is no memory. */
MUST_CHECK bool text_reader_next(text_reader *r, block_store *b);

/* Reads a block that `is_unread`. Any number of threads may call this at once. */
void text_reader_fill(const text_reader *r, block_store *b);

void text_reader_free(text_reader *r);

#endif
