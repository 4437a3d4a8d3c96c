/* Why a lesson could not be built or written out. */
#ifndef HAYFORK_LESSON_ERROR_H
#define HAYFORK_LESSON_ERROR_H

#include "data.h"

typedef enum {
    LESSON_OK,
    LESSON_NO_MEMORY,
    LESSON_NO_PATTERN,
    LESSON_UNSUPPORTED_UNITS,
    LESSON_TOO_MANY_LETTERS, /* these three are the limits of data.h */
    LESSON_PATTERNS_TOO_LONG,
    LESSON_TEXT_TOO_LONG,
    LESSON_NOT_IN_ALPHABET,
    LESSON_NO_HASH, /* a radix or modulus for an engine other than Rabin-Karp */
    LESSON_REFUSED, /* by the library */
    LESSON_NO_CONSTRUCTION,
    LESSON_NO_DIAGRAM,
    LESSON_NO_TEXT, /* to compare the engines on */
    LESSON_TOO_MANY_HITS
} lesson_status;

/* The details let a front end say it in its own terms. */
typedef struct {
    lesson_status status;
    char message[sizeof(((hf_error *)NULL)->message)]; /* one sentence naming the cause */
    lesson_letter letter;                              /* of LESSON_NOT_IN_ALPHABET */
    hf_error refusal;                                  /* of LESSON_REFUSED */
} lesson_error;

/* These set the status and the message, and return the status. */
lesson_status lesson_fail(lesson_error *error, lesson_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);
lesson_status lesson_fail_for_memory(lesson_error *error);

#endif
