/* What a lesson holds. Its strings are UTF-8 and free of control characters. */
#ifndef HAYFORK_LESSON_DATA_H
#define HAYFORK_LESSON_DATA_H

#include "arena.h"
#include "common/escapes.h"
#include "hayfork_explain.h"

/* A lesson is meant to be read in full. The first limit also lets a digit be one byte. */
enum {
    LESSON_MOST_LETTERS = 200,        /* different ones */
    LESSON_MOST_PATTERN_LETTERS = 64, /* of all patterns together */
    LESSON_MOST_TEXT_LETTERS = 500
};

/* ---- Letters ----
 *
 * The engines search bytes, and a letter may be several. So each letter is replaced by one byte,
 * its digit: its place in the alphabet. An engine then takes one step a letter in any script, and
 * Rabin-Karp's numbers are the textbook's. All positions count letters, from 0. */

typedef struct {
    uint8_t bytes[UTF8_MAX_SIZE];
    size_t size;
    char shown[ESCAPE_MAX_SIZE + 1]; /* itself, or a stand-in if it would be invisible */
} lesson_letter;

typedef struct {
    const uint8_t *digits;
    size_t length;
} lesson_word;

/* ---- The table and the state diagram ---- */

typedef ARENA_LIST(const char *) lesson_strings;
typedef ARENA_LIST(size_t) lesson_numbers;

/* An engine without a table has no columns. */
typedef struct {
    const char *title;
    size_t columns;
    lesson_strings cells; /* row by row; the first row is the header */
} lesson_table;

/* A state, placed on a grid. Its column is also the number of letters that it stands for. */
typedef struct {
    size_t column, row;
    bool accepts;
} lesson_node;

typedef enum { LESSON_MOVE, LESSON_FAILURE_LINK, LESSON_OUTPUT_LINK } lesson_edge_kind;

typedef struct {
    size_t from, to;
    lesson_edge_kind kind;
    const char *label; /* the letter of a move; "" for a link */
} lesson_edge;

/* ---- Steps ---- */

#define LESSON_NOWHERE SIZE_MAX

typedef enum { LESSON_NEUTRAL, LESSON_GOOD, LESSON_BAD } lesson_verdict;

/* One step of the engine: a sentence, and what to light up while it is shown. The cell and the edge
 * may be missing: a letter outside the alphabet has no column, and edges back to 0 are left out. */
typedef struct {
    const char *note;
    lesson_verdict verdict;
    size_t pattern;     /* the one that is drawn under the text ... */
    ptrdiff_t shift;    /* ... from this position, which may lie before the text's start */
    size_t from, to;    /* the letters of the text that the step is about */
    size_t row, column; /* a cell below the header; or LESSON_NOWHERE */
    size_t state, next; /* an edge of the diagram; or LESSON_NOWHERE */
} lesson_step;

/* The kinds of hf_step that a search takes come first in their enum. */
enum { LESSON_STEP_KINDS = HF_STEP_DISTANCE + 1 };

/* ---- The whole ---- */

typedef struct {
    /* The search. */
    hf_engine engine;
    hf_matcher *matcher;                        /* of the patterns' digits */
    lesson_letter letters[LESSON_MOST_LETTERS]; /* by digit: the alphabet, then the text's others */
    size_t letter_count, alphabet_size;
    ARENA_LIST(lesson_word) patterns;
    lesson_word text;
    bool has_text;

    /* What the engine prepares. */
    lesson_strings facts; /* sentences that introduce the table */
    lesson_table table;
    ARENA_LIST(lesson_node) nodes;
    ARENA_LIST(lesson_edge) edges; /* but for those back to state 0, which would crowd the rest */
    lesson_numbers delta;          /* dfa: the next state, by state and then by digit */
    lesson_numbers prefix;         /* kmp: pi[1..m] */

    /* What it does on the text. */
    ARENA_LIST(lesson_step) steps;
    lesson_numbers states; /* after each move */
    ARENA_LIST(hf_hit) hits;
    size_t work[LESSON_STEP_KINDS]; /* by hf_step_kind */
    size_t spurious_hits;           /* rabin-karp: equal hashes of different letters */
    lesson_strings summary;

    arena memory; /* holds all that the lists and strings point to */
} lesson;

#endif
