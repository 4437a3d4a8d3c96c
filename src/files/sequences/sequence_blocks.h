/* Cuts FASTA or FASTQ into blocks of bare letters, with a newline after each record so that no hit
 * joins two. Many short reads make one block, and a chromosome makes many. */
#ifndef HAYFORK_FILES_SEQUENCE_BLOCKS_H
#define HAYFORK_FILES_SEQUENCE_BLOCKS_H

#include "files/blocks/store.h"
#include "mates.h"
#include "ring.h"

typedef struct {
    const block_geometry *geometry;
    bool keeps_records, is_circular;
    sequence_region region;
    mate_reader mates;
    ring circle;

    bool in_record;
    record current;
    uint64_t letters; /* in the records that have ended */
    block_seam seam;
} sequence_reader;

/* Makes `b` the next block. After a fault it is the last, and holds what came before. False if
 * there is no memory. */
MUST_CHECK bool sequence_reader_next(sequence_reader *r, block_store *b);

void sequence_reader_free(sequence_reader *r);

#endif
