/* One small search, as tables, a diagram and steps: what every format of --explain is written from.
 *
 * Each letter is replaced by its place in the alphabet, so the library's engines take one step a
 * letter in any script, and Rabin-Karp's digits are the textbook's.
 */
#ifndef HAYFORK_LESSON_H
#define HAYFORK_LESSON_H

#include "cli/patterns/query.h"
#include "hayfork_explain.h"

enum { MOST_LETTERS = 200, MOST_PATTERN_LETTERS = 64, MOST_TEXT_LETTERS = 500, NOWHERE = -1 };

typedef LIST_OF(long) number_list;

typedef struct {
    long column, row;
    bool accepts;
} diagram_node;

typedef struct {
    long from, to;
    const char *label; /* NULL for a link that reads no letter */
    const char *kind;  /* "move", "failure" or "output" */
} diagram_edge;

/* What to light up at one step; NOWHERE for nothing. */
typedef struct {
    const char *note;
    const char *verdict; /* "good", "bad" or "" */
    long pattern, shift; /* where the pattern lies under the text */
    long from, to;       /* letters of the text */
    long row, column;    /* of the table, below its header */
    long state, next;    /* an edge of the diagram */
} frame;

typedef struct {
    hf_engine engine;
    hf_matcher *matcher;
    LIST_OF(slice) letters; /* the alphabet, and then any other letters of the text */
    size_t alphabet_size;
    LIST_OF(buffer) patterns;
    buffer text;
    bool has_text;

    LIST_OF(const char *) facts;
    const char *table_title;
    size_t columns;
    LIST_OF(const char *) cells; /* by row; the first row is the header */
    LIST_OF(diagram_node) nodes;
    LIST_OF(diagram_edge) edges;
    number_list delta, prefix, states;

    LIST_OF(frame) frames;
    LIST_OF(hf_hit) hits;
    size_t work[HF_STEP_TRY_PREFIX + 1], spurious; /* steps of each kind */
    LIST_OF(const char *) summary;

    LIST_OF(void *) storage;
} lesson;

/* Exits with a message if the search cannot be shown. `text` has NULL data if there is none. */
void lesson_open(lesson *l, const options *o, const query *q, slice text);
void lesson_free(lesson *l);

/* Strings that last as long as the lesson. Letters are spelt with escapes for control bytes. */
const char *phrase(lesson *l, const char *format, ...) PRINTF_LIKE(2, 3);
const char *spelt(lesson *l, const uint8_t *digits, size_t count);

void lesson_add_tables(lesson *l);
void lesson_add_trace(lesson *l);

void put_lesson_text(buffer *out, const lesson *l);
void put_construction(buffer *out, lesson *l);
void put_lesson_dot(buffer *out, const lesson *l);
void put_lesson_svg(buffer *out, const lesson *l);
void put_lesson_json(buffer *out, const lesson *l);
void put_lesson_page(buffer *out, const lesson *l);

#endif
