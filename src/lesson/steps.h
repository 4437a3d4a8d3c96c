/* What all makers of steps share. */
#ifndef HAYFORK_LESSON_STEPS_H
#define HAYFORK_LESSON_STEPS_H

#include "pseudocode.h"

/* A step that lights the letters [from, to), and nothing in the table or the diagram. */
lesson_step lesson_step_on(lesson_step_kind kind, size_t from, size_t to);

/* The shift that puts the pattern's letter `in_pattern` under the text's letter `in_text`. */
static inline ptrdiff_t lesson_shift_that_aligns(size_t in_text, size_t in_pattern) {
    return (ptrdiff_t)in_text - (ptrdiff_t)in_pattern;
}

/* Names a letter by its place, as in "T[3] = a". */
const char *lesson_name_letter(lesson *l, char word_name, lesson_word word, size_t at);

/* Gives the step a question whose answer is a number. */
void lesson_ask(lesson *l, lesson_step *step, const char *question, uint64_t answer);

/* Appends a step, at the line with this role and with the run's work so far. */
void lesson_add_step(lesson *l, lesson_run *run, lesson_step step, lesson_line_role role);

#endif
