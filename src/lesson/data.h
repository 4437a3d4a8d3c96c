/* What a lesson holds. Its strings are UTF-8 and free of control characters. */
#ifndef HAYFORK_LESSON_DATA_H
#define HAYFORK_LESSON_DATA_H

#include "arena.h"
#include "common/escapes.h"
#include "hayfork_explain.h"

/* Input past these limits is refused. The first also lets a digit be one byte. */
enum {
    LESSON_MOST_LETTERS = 200,        /* different ones */
    LESSON_MOST_PATTERN_LETTERS = 64, /* of all patterns together */
    LESSON_MOST_TEXT_LETTERS = 5000,
    LESSON_MOST_HITS = 50000
};

/* Past this many steps, only those that announce hits are kept. All are still counted. */
enum { LESSON_MOST_STEPS = 40000 };

/* ---- Letters ----
 *
 * The engines search bytes, and a letter may be several. So each letter is replaced by one byte,
 * its digit: its place in the alphabet. An engine then takes one step a letter in any script, and
 * Rabin-Karp's numbers are the textbook's. All positions count letters, from 0; only strings follow
 * the lesson's `origin`. */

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

typedef enum {
    LESSON_COMPARE,
    LESSON_MOVE_ON,
    LESSON_FALL_BACK,
    LESSON_HASH,
    LESSON_PIECE,
    LESSON_WINDOW,
    LESSON_COLUMN,
    LESSON_OUTPUT, /* an output link is followed */
    LESSON_SET,    /* an entry of the table is settled */
    LESSON_HORNER, /* a digit joins the pattern's hash */
    LESSON_STEP_KINDS
} lesson_step_kind;

/* Work is counted by kind of step. Spurious hits, which are equal hashes of different letters, are
 * counted alongside. So, in a comparison, are the letters read in search of pigeonhole's pieces. */
enum { LESSON_SPURIOUS_HITS = LESSON_STEP_KINDS, LESSON_LETTERS_READ, LESSON_WORK_KINDS };

typedef struct {
    uint32_t of[LESSON_WORK_KINDS];
} lesson_work;

/* One step of the engine: a sentence, and what to light up while it is shown. The cell and the edge
 * may be missing: a letter outside the alphabet has no column, and edges back to 0 are left out.
 * A construction has no text, so there the pattern takes its place. */
typedef struct {
    lesson_step_kind kind;
    const char *note;
    const char *remark;            /* what the note leaves unsaid; or NULL */
    lesson_strings working;        /* the arithmetic or alignment behind the note, by line */
    const char *question, *answer; /* to ask before the step is shown; or NULL */
    size_t line;                   /* of the pseudocode */
    lesson_work work;              /* so far, this step included */

    lesson_verdict verdict;
    bool is_spurious;
    lesson_numbers hits; /* those that it announces; each hit of the lesson has one such step */

    size_t pattern;     /* the one that is drawn under the text ... */
    ptrdiff_t shift;    /* ... from this position, which may lie before the text's start ... */
    size_t matched;     /* ... and of which this many letters are now known to match */
    size_t from, to;    /* the letters of the text that the step is about */
    size_t row, column; /* a cell below the header; or LESSON_NOWHERE */
    size_t state, next; /* an edge of the diagram; or LESSON_NOWHERE */
    size_t node;        /* whose links are sought or followed; or LESSON_NOWHERE */

    const uint8_t *distances; /* of a LESSON_COLUMN: its m + 1 cells, from row 0 */
} lesson_step;

/* An algorithm at work: the search, or the construction of its table. */
typedef struct {
    const char *title;                   /* of a construction; NULL if the engine has none */
    const struct lesson_code_line *code; /* see pseudocode.h */
    ARENA_LIST(lesson_step) steps;
    size_t steps_omitted;
    lesson_work work;
} lesson_run;

/* How the pattern lies along a hit. */
typedef struct {
    const char *cigar;
    const char *operations; /* the same, written out: one of =XID for each column */
} lesson_alignment;

/* One engine's part in a comparison. */
typedef struct {
    hf_engine engine;
    const char *refusal; /* why it cannot do this search; or NULL */
    size_t hits;
    lesson_work work; /* see lesson_comparable_work */
} lesson_contender;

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
    const uint8_t *searched; /* the text's digits, but a CR that its line loses is a line end too */
    int32_t line_end;        /* its digit, or HF_NO_SEPARATOR */
    uint32_t max_edits, max_mismatches;
    size_t origin; /* the number of the first letter in sentences: 0 or 1 */

    /* What the engine prepares. */
    lesson_strings facts; /* sentences that introduce the table */
    lesson_table table;
    ARENA_LIST(lesson_node) nodes;
    ARENA_LIST(lesson_edge) edges; /* but for those back to state 0, which would crowd the rest */
    lesson_numbers delta;          /* dfa: the next state, by state and then by digit */
    lesson_numbers prefix;         /* kmp: pi[1..m] */
    struct {
        uint64_t radix, modulus;
        uint64_t high;    /* the weight of a window's first digit */
        uint64_t pattern; /* its hash */
    } hash;               /* rabin-karp */
    lesson_run construction;

    /* What it does on the text. */
    lesson_run search;
    lesson_numbers states; /* after each move */
    ARENA_LIST(hf_hit) hits;
    lesson_alignment *alignments;            /* by hit, for pigeonhole and myers; otherwise NULL */
    ARENA_LIST(lesson_contender) comparison; /* if not empty, there are no tables and no steps */
    lesson_strings summary;

    arena memory; /* holds all that the lists and strings point to */
} lesson;

#endif
