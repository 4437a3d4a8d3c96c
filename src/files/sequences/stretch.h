/* Parses a stretch of a plain FASTA or FASTQ file, knowing nothing of what comes before it.
 *
 * It guesses where to begin, and accepts only the usual layout: FASTQ of four lines a record, and
 * FASTA without comments or spaces among its letters. Whatever it accepts, fastx.h would read the
 * same way from the same place. It reports no faults: it gives up, and leaves them to that reader.
 */
#ifndef HAYFORK_FILES_STRETCH_H
#define HAYFORK_FILES_STRETCH_H

#include "fastx.h"
#include "files/blocks/store.h"
#include "files/source/raw.h"

typedef struct {
    const raw_source *file;
    uint64_t text_start; /* the file's offset after any byte-order mark */
    fastx_format format;
    sequence_region region;
    bool cuts_records; /* whether a stretch may begin and end among a FASTA record's letters */
    size_t headroom;   /* bytes to leave before the letters of a record that began earlier */
} stretch_rules;

typedef struct {
    uint64_t first, stop; /* the bytes of the file that were parsed */
    bool begins_in_record, ends_in_record, ends_a_line;

    /* In records that begin in the stretch and end in it, counting those outside a region. */
    uint64_t letters;
} stretch;

/* Parses from the first place at or after `start` where a stretch can begin, to the first at or
 * after `end`. Fills an empty block as if its offset were 0; a record that began earlier is listed
 * without a name. False if it gives up, for whatever reason. */
MUST_CHECK bool stretch_parse(const stretch_rules *rules, uint64_t start, uint64_t end,
                              block_store *b, stretch *parsed);

#endif
