/* What each engine prepares before it sees a text. */
#ifndef HAYFORK_LESSON_TABLES_H
#define HAYFORK_LESSON_TABLES_H

#include "data.h"

/* The columns that steps light up. The automaton's has one for each digit, from the first given. */
enum {
    AUTOMATON_FIRST_LETTER_COLUMN = 1,
    DIGITS_DIGIT_COLUMN = 1,
    PREFIX_BORDER_COLUMN = 2,
    TRIE_LETTERS_COLUMN = 1,
    TRIE_FAILURE_COLUMN = 2,
    TRIE_OUTPUT_COLUMN = 3,
    PIECES_PIECE_COLUMN = 2
};

/* Fills in the facts, the table and the diagram from the compiled matcher. */
void lesson_add_tables(lesson *l);

/* A node of the trie may begin several patterns; this finds the one at or first below it. */
size_t lesson_pattern_through(const lesson *l, size_t node);

#endif
