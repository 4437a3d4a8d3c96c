/* The text of hf_explain_plan, while engines add to it. */
#ifndef HAYFORK_PLAN_WRITER_H
#define HAYFORK_PLAN_WRITER_H

#include "common/compiler.h"

typedef struct {
    char *next;
    size_t room; /* at least 1, for the NUL */

    /* The start of the caller's text, translated as engines see it. May be empty. */
    const uint8_t *sample;
    size_t sample_size;
} plan_writer;

/* Appends as much as fits. */
void hf_say(plan_writer *plan, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
