/* Reads and decodes a large file of UTF-16, or of a plain code page, on all threads.
 *
 * A block is at first only a range of the file. The thread that will search it decodes that range,
 * and enough on either side for context. Its offset in the text is then the sum of the sizes before
 * it, which the threads add up in order. The file's tail is left to be read in turn; so is all that
 * follows a range that could not be read, and that reading reports why.
 */
#ifndef HAYFORK_FILES_DECODED_BLOCKS_H
#define HAYFORK_FILES_DECODED_BLOCKS_H

#include "files/decode/direct.h"
#include "relay.h"
#include "text_blocks.h"

typedef struct {
    bool is_active; /* until the text reader takes over */
    text_reader *reader;
    const direct_decoder *decoder;
    bool surveys_nuls;
    uint64_t placed; /* blocks so far */

    relay order;                /* its holder may use the next two, and the input's `had_faults` */
    uint64_t joined, text_size; /* whole blocks so far, and their own text */
    atomic_bool has_given_up;
} decoded_reader;

/* `reader` must have read nothing. The result is active if the input suits. */
void decoded_reader_init(decoded_reader *d, text_reader *reader, size_t threads, bool surveys_nuls);

/* In turn: makes `b` the next block, which `is_unread`. False if it is time to hand over. */
MUST_CHECK bool decoded_reader_place(decoded_reader *d, block_store *b);

/* Completes a placed block, or makes it `is_skipped`. Any number of threads may call this at once,
 * but each waits for the calls for all earlier blocks. */
void decoded_reader_fill(decoded_reader *d, block_store *b);

/* Leaves the rest to the text reader. Every placed block must have been filled. A failure shows in
 * the next read. */
void decoded_reader_hand_over(decoded_reader *d);

/* Accepts one that is all zero. */
void decoded_reader_free(decoded_reader *d);

#endif
