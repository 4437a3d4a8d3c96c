/* A lesson written out as a string. */
#ifndef HAYFORK_LESSON_RENDER_H
#define HAYFORK_LESSON_RENDER_H

#include "lesson/error.h"

typedef enum {
    LESSON_AS_TEXT,
    LESSON_AS_CONSTRUCTION, /* how the table is built; dfa, kmp, rabin-karp and aho-corasick */
    LESSON_AS_DOT,          /* the state diagram, for Graphviz; dfa, kmp and aho-corasick only */
    LESSON_AS_JSON,
    LESSON_AS_HTML /* one page that needs nothing else */
} lesson_format;

/* Sets *text to UTF-8 that ends at its only NUL, for the caller to free(). On failure *text is
 * NULL, *error says why, and the lesson is as good as before. */
lesson_status lesson_render(const lesson *l, lesson_format format, char **text,
                            lesson_error *error);

#endif
