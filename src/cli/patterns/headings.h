/* Knows the words that head a list or a column of a table. */
#ifndef HAYFORK_HEADINGS_H
#define HAYFORK_HEADINGS_H

#include "common/slice.h"

typedef enum {
    HEADS_NOTHING,
    HEADS_NAMES,     /* "Name", "guide_id" */
    HEADS_OLIGOS,    /* "sgRNA", "Forward primer": sequences, or their names */
    HEADS_SEQUENCES, /* "Sequence" or "seq", and no more */
} heading_kind;

heading_kind heading_of(slice text);

#endif
