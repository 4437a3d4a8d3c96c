/* Myers's bit-parallel edit distance (1999).
 *
 * The plain algorithm fills a table with a row for each unit of the pattern and a column for each
 * unit of the text. A cell is the least distance from the pattern's first rows to a substring that
 * ends at that column:
 *
 *     cell = min(up-left + (the units differ), up + 1, left + 1)
 *
 * Neighbouring cells differ by -1, 0 or 1. So a column is kept as its differences, in two bit
 * vectors, and one text symbol advances 64 rows in a few operations.
 */
#ifndef HAYFORK_MYERS_H
#define HAYFORK_MYERS_H

#include "alphabet.h"

/* 64 rows of a column. */
typedef struct {
    uint64_t plus, minus; /* the rows that are one more, and one less, than the row above */
    size_t score;         /* the distance in the last row */
} myers_block;

typedef enum { READ_FORWARDS, READ_BACKWARDS } reading_direction;

/* One pattern at a time, ready to be run over text. */
typedef struct {
    const alphabet *alphabet;
    const uint32_t *pattern;
    size_t rows; /* 0: none is loaded */

    /* For each text symbol, `stride` words with a bit for each row that it matches. */
    uint64_t *matches;
    size_t stride;
    uint64_t *wild_rows; /* these match every symbol but the separator */

    myers_block *column;
} myers;

myers hf_myers_open(const alphabet *a, layout *memory);

/* The symbols must stay in place until hf_myers_unload. */
void hf_myers_load(myers *m, const uint32_t *pattern, size_t rows, reading_direction direction);
void hf_myers_unload(myers *m);

/* A column whose last row is within the limit. Only `end` and `distance` are set here. */
typedef struct {
    uint32_t start, end;
    uint32_t distance;
} close_end;

/* Lists the ends e in 1..size with D(e) <= k, stopping after `most` of them. */
size_t hf_myers_ends(const myers *m, const uint32_t *text, size_t size, size_t k, size_t most,
                     close_end *ends);

/* For a pattern loaded backwards: distances[j] becomes its distance from the j symbols before
 * `end`, for j in 1..longest. */
void hf_myers_suffixes(const myers *m, const uint32_t *end, size_t longest, uint32_t *distances);

#endif
