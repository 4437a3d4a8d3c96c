/* The table of edit distances, and the alignments that are paths through it.
 *
 * The cell in row r and column e is the least distance from the first r letters of a pattern to a
 * substring that ends at e, within its line. The library reports only the last row. */
#ifndef HAYFORK_LESSON_DISTANCES_H
#define HAYFORK_LESSON_DISTANCES_H

#include "data.h"

enum { LESSON_MOST_ROWS = LESSON_MOST_PATTERN_LETTERS + 1 };

/* Fills in the m + 1 cells of a column. */
void lesson_fill_column(const lesson *l, size_t pattern, size_t end, uint8_t *cells);

/* m - k letters. The library skips a line that has fewer, and makes no columns for it. */
size_t lesson_shortest_hit(const lesson *l, size_t pattern);
bool lesson_is_in_short_line(const lesson *l, size_t pattern, size_t at);

/* A column as Myers keeps it. Each vector is m characters, '0' or '1', from row 1. */
typedef struct {
    char equal[LESSON_MOST_ROWS]; /* Eq: the row's letter is the column's */
    char plus[LESSON_MOST_ROWS];  /* Pv: the cell is one more than that above */
    char minus[LESSON_MOST_ROWS]; /* Mv: the cell is one less than that above */
} lesson_bit_vectors;

lesson_bit_vectors lesson_bits_of(const lesson *l, const lesson_step *column);

/* Fills in l->alignments from the hits. */
void lesson_add_alignments(lesson *l);

/* A cell of the table. A hit's path begins in row 0 at its start. */
typedef struct {
    size_t row, end;
} lesson_cell;

/* The cell to which one operation of an alignment leads. */
static inline lesson_cell lesson_cell_after(lesson_cell cell, char operation) {
    return (lesson_cell){.row = cell.row + (operation != 'D'),
                         .end = cell.end + (operation != 'I')};
}

/* Adds three lines: a hit's letters, marks where they match, and the pattern's letters. */
void lesson_draw_alignment(lesson *l, size_t hit, lesson_strings *lines);

#endif
