/* A string that is written piece by piece in an arena. Like the arena, it fails quietly. */
#ifndef HAYFORK_LESSON_WRITER_H
#define HAYFORK_LESSON_WRITER_H

#include "arena.h"

/* Starts as (writer){.memory = ...}. */
typedef struct {
    arena *memory;
    char *data; /* NULL, or with a NUL after its `size` bytes */
    size_t size, capacity;
} writer;

void writer_bytes(writer *out, const void *bytes, size_t size);
void writer_char(writer *out, char c);
void writer_string(writer *out, const char *text);
void writer_format(writer *out, const char *format, ...) PRINTF_LIKE(2, 3);

/* What has been written so far. Never NULL. */
const char *writer_text(const writer *out);

#endif
