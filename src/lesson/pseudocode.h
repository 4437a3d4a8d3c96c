/* Each algorithm in a few lines, and which line a step is at. */
#ifndef HAYFORK_LESSON_PSEUDOCODE_H
#define HAYFORK_LESSON_PSEUDOCODE_H

#include "data.h"

/* What a line does. A step finds its line by this, so lines can be reworded and moved freely. */
typedef enum {
    LINE_WITHOUT_STEPS,
    LINE_STARTS,
    LINE_COMPARES,
    LINE_ADVANCES,
    LINE_FALLS_BACK,
    LINE_VERIFIES,
    LINE_REPORTS,
    LINE_SETS,
    LINE_OF_OUTPUT_LINKS
} lesson_line_role;

/* A listing is an array of these that ends with NULL text. */
typedef struct lesson_code_line {
    const char *text; /* leading spaces indent it */
    lesson_line_role role;
    const char *one_based; /* NULL if it reads the same */
} lesson_code_line;

const lesson_code_line *lesson_code_of_search(const lesson *l);

/* NULL unless the engine is kmp, aho-corasick or rabin-karp. */
const lesson_code_line *lesson_code_of_construction(const lesson *l);

const char *lesson_line_text(const lesson *l, const lesson_code_line *line);

/* The index of the line with this role, which the run's listing must have. */
size_t lesson_line_that(const lesson_run *run, lesson_line_role role);

#endif
