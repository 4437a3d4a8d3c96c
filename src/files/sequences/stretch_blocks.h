/* Reads and parses a large plain FASTA or FASTQ file on all threads.
 *
 * A block is at first only a stretch of the file. The thread that will search it reads and parses
 * it, from a guess at where to begin. Then, in a short step that the threads take in order, the
 * block is joined to those before it: the guess must be just where the last block stopped, and the
 * sequence reader is moved on as if it had read the stretch itself. So that reader can take over
 * after any block. It does at the first stretch that cannot be joined, and for the file's tail;
 * every fault is therefore met, and described, by it alone.
 */
#ifndef HAYFORK_FILES_STRETCH_BLOCKS_H
#define HAYFORK_FILES_STRETCH_BLOCKS_H

#include "files/blocks/relay.h"
#include "files/input/input.h"
#include "sequence_blocks.h"
#include "stretch.h"

typedef struct {
    bool is_active; /* until the sequence reader takes over */
    input *in;
    sequence_reader *reader;
    stretch_rules rules;
    uint64_t placed; /* stretches so far */

    relay order;           /* its holder may use `reader` and `joined_until` */
    uint64_t joined_until; /* an offset in the file */
    atomic_bool has_given_up;
} stretch_reader;

/* `reader` must be ready, and have read nothing. The result is active if the input suits. */
void stretch_reader_init(stretch_reader *s, input *in, sequence_reader *reader);

/* In turn: makes `b` the next block, which `is_unread`. False if it is time to hand over. */
MUST_CHECK bool stretch_reader_place(stretch_reader *s, block_store *b);

/* Completes a placed block, or makes it `is_skipped`. Any number of threads may call this at once,
 * but each waits for the calls for all earlier blocks. */
void stretch_reader_fill(stretch_reader *s, block_store *b);

/* Leaves the rest to the sequence reader. Every placed block must have been filled. */
void stretch_reader_hand_over(stretch_reader *s);

/* Accepts one that is all zero. */
void stretch_reader_free(stretch_reader *s);

#endif
