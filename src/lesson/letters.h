/* From the user's letters to digits, and back again for showing. */
#ifndef HAYFORK_LESSON_LETTERS_H
#define HAYFORK_LESSON_LETTERS_H

#include "config.h"
#include "error.h"
#include "writer.h"

#include <assert.h>

/* Settles the alphabet, and spells the patterns and the text in digits. */
lesson_status lesson_read_letters(lesson *l, const lesson_config *config, lesson_error *error);

static inline lesson_word lesson_subword(lesson_word word, size_t from, size_t to) {
    assert(from <= to && to <= word.length);
    return (lesson_word){.digits = word.digits + from, .length = to - from};
}

static inline const char *lesson_letter_at(const lesson *l, lesson_word word, size_t at) {
    assert(at < word.length);
    return l->letters[word.digits[at]].shown;
}

/* The number by which sentences know the letter at an offset. */
static inline size_t lesson_position(const lesson *l, size_t offset) {
    return l->origin + offset;
}

/* In columns of a terminal, where a Chinese letter takes two and an accent none. */
size_t lesson_width_of(const char *text);

/* A word as it is shown: written out, or as a string that lasts as long as the lesson. */
void lesson_write_word(writer *out, const lesson *l, lesson_word word);
const char *lesson_show_word(lesson *l, lesson_word word);

#endif
