/* Cuts CSV and its kin into rows and cells. Quotes are those of RFC 4180. */
#ifndef HAYFORK_ROWS_H
#define HAYFORK_ROWS_H

#include "cli/base/buffer.h"
#include "notation.h"

typedef struct {
    slice text; /* trimmed, and without the quotes around it */
    bool is_quoted;
} cell;

/* Set the first three, and zero the others. Free `cells.at`. */
typedef struct {
    const notation *notation;
    slice rest;
    uint8_t delimiter;

    LIST_OF(cell) cells;       /* of the current row */
    const uint8_t *open_quote; /* one that is never closed, which ends the rows; or NULL */
} row_reader;

/* The tab, semicolon or comma between a table's cells; 0 if the text is no table. */
uint8_t delimiter_of(const notation *n, slice text);

/* Goes to the next row that is neither empty nor a comment. Returns false if there is none. */
bool next_row(row_reader *rows);

/* Past the row's last cell, an empty one. */
cell cell_at(const row_reader *rows, size_t column);

/* Makes each doubled quote single, in the table's own text. No line end is added or lost. */
slice unescape_cell(cell c);

#endif
