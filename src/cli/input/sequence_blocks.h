/* Cuts FASTA or FASTQ into blocks of bare letters, with a newline after each record. Many short
 * reads make one block, and a chromosome makes many.
 *
 * A circular record is laid out with its end before it and its beginning after it, as context.
 */
#ifndef HAYFORK_SEQUENCE_BLOCKS_H
#define HAYFORK_SEQUENCE_BLOCKS_H

#include "block.h"
#include "fastx.h"

typedef struct {
    block_shape shape;
    bool keeps_records, is_circular;
    fastx mates[2]; /* the second has no source unless reads are paired; mates then alternate */

    size_t turn; /* which of them the current record is from */
    bool in_record;
    record current;
    uint64_t letters; /* in all records so far */
    block_seam seam;

    spool ring;          /* a circular record's letters */
    uint64_t ring_taken; /* counted from the start of the leading context */
    buffer scratch;
} sequence_reader;

/* Makes `b` the next block. After a fault it is the last, and holds what came before. */
void sequence_reader_next(sequence_reader *r, block *b);
void sequence_reader_free(sequence_reader *r);

#endif
