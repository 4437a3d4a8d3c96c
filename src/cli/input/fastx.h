/* Reads FASTA and FASTQ a record at a time, and a record of any size in bounded memory. */
#ifndef HAYFORK_FASTX_H
#define HAYFORK_FASTX_H

#include "source.h"

typedef enum { FORMAT_UNKNOWN, FORMAT_FASTA, FORMAT_FASTQ, FORMAT_BARE } fastx_format;

typedef struct {
    source *in;
    const char *bare_name; /* for the one record of an input with no header */
    buffer *raw;           /* if not NULL, receives each record's bytes unchanged */

    fastx_format format;
    buffer name;      /* the header's first word */
    uint64_t records; /* begun so far */
    uint64_t letters; /* in this record so far */
    bool in_record, at_line_start;
} fastx;

/* Begins the next record. Returns false at the end, or on a fault, which the source's status then
 * describes. */
bool fastx_next_record(fastx *f);

/* Appends the record's letters until `out` has about `enough` bytes. Returns whether the record has
 * more; if not, it is complete and checked, or the status describes its fault. */
bool fastx_read_letters(fastx *f, buffer *out, size_t enough);

/* Sets the status to a problem with the current record. */
void fastx_fail(fastx *f, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool fastx_failed(const fastx *f) {
    return *f->in->status->problem != 0;
}

#endif
