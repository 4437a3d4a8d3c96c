/* Reads FASTA and FASTQ a record at a time, and a record of any size in bounded memory. */
#ifndef HAYFORK_FILES_FASTX_H
#define HAYFORK_FILES_FASTX_H

#include "files/source/source.h"

enum { LONGEST_NAME = 65536, NAME_SHOWN = 60 }; /* bytes */

/* The first record tells which. A bare input has letters and no header. */
typedef enum { FORMAT_UNKNOWN, FORMAT_FASTA, FORMAT_FASTQ, FORMAT_BARE } fastx_format;

typedef struct {
    source *in;
    const char *bare_name; /* for the one record of a bare input */
    byte_array *raw;       /* if not NULL, receives each record's bytes unchanged */

    fastx_format format;
    byte_array name;  /* the header's first word */
    uint64_t records; /* begun so far */
    uint64_t letters; /* in this record so far */
    bool in_record, at_line_start;
    bool has_cr_ends; /* lines end in CR alone, as the first header or comment did */

    /* Whether reading has reached a problem, which the source then describes. The source may know
     * of one earlier, from looking ahead, but the records before it are sound. */
    bool has_failed;
} fastx;

fastx_format fastx_format_beginning_with(int byte);

static inline uint8_t fastx_line_end(const fastx *f) {
    return f->has_cr_ends ? '\r' : '\n';
}

/* Begins the next record. False at the end, or on failure. */
bool fastx_next_record(fastx *f);

/* Appends the record's letters until `out` has `enough` bytes. Returns whether the record may have
 * more; if not, it is complete and checked, or reading has failed. */
bool fastx_read_letters(fastx *f, byte_array *out, size_t enough);

/* Fails with a fault of the current record. */
void fastx_fail(fastx *f, const char *format, ...) PRINTF_LIKE(2, 3);

void fastx_lack_memory(fastx *f);

/* How much of the record's name a message shows, for "%.*s". */
int fastx_name_shown(const fastx *f);

void fastx_free(fastx *f);

#endif
