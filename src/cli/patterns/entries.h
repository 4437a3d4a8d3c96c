/* What the readers of sequence lists, tables and FASTA hand to their caller. */
#ifndef HAYFORK_ENTRIES_H
#define HAYFORK_ENTRIES_H

#include "cli/base/buffer.h"
#include "cli/base/warnings.h"
#include "notation.h"

/* All but `letters` point into the file's text, which tells their line. */
typedef struct {
    slice letters;    /* never empty */
    slice label;      /* the name, or else the sequence as it was typed */
    slice whole_name; /* if `label` is only the first word of a FASTA header; otherwise empty */
    bool is_named;
} sequence_entry;

typedef struct {
    const notation *notation;
    void (*take)(void *context, const sequence_entry *entry);
    void (*doubt)(void *context, warning_kind kind, slice text);    /* which is within the file's */
    void (*doubt_column)(void *context, slice cell, size_t column); /* counting from 0 */
    void *context;
    bool is_backwards; /* the heading says 3' to 5' */
    uint8_t *spare;    /* where tidied letters go: room for as many bytes as the file has */

    /* Why reading stopped. The caller frees `fault`. */
    const uint8_t *fault_at;
    buffer fault;
} entry_reader;

/* The letters of a sequence as it was typed, in the text itself if they need no tidying. */
slice letters_of(entry_reader *reader, slice typed);

/* Notes a fault, and returns false. */
bool refuse_entry(entry_reader *reader, const uint8_t *at, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* For "%.*s": as much of a text as a message should show. */
int quoted_size(slice text);

#endif
