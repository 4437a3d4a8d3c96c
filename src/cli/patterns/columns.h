/* Works out which column of a table holds the sequences, and which their names. */
#ifndef HAYFORK_COLUMNS_H
#define HAYFORK_COLUMNS_H

#include "entries.h"
#include "rows.h"

#define NO_COLUMN SIZE_MAX

/* Columns count from 0. */
typedef struct {
    size_t sequences;
    size_t names;          /* or NO_COLUMN */
    size_t width;          /* the cells of the narrowest row that has a sequence */
    bool has_short_motifs; /* among which "NA" is one more */
    bool has_capitals;     /* most sequences have no lower case */
} table_layout;

/* Returns false, with a fault in `reader`, if no column holds sequences or several might. */
bool choose_columns(entry_reader *reader, slice text, uint8_t delimiter, table_layout *layout);

/* A cell's text without a comment after it. */
slice typed_sequence(const notation *n, cell c);

/* Whether this cell of the current row is a word such as "Sequence" or "sgRNA". */
bool has_heading_word(const row_reader *rows, size_t column);

#endif
