#include "writer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Lengthens the string by `size` bytes, and returns where they go; NULL without memory. */
static char *extend(writer *out, size_t size) {
    out->data = arena_make_room(out->memory, out->data, out->size, size + 1, &out->capacity, 1);
    if (out->memory->failed) return NULL;

    char *place = out->data + out->size;
    out->size += size;
    out->data[out->size] = '\0';
    return place;
}

void writer_bytes(writer *out, const void *bytes, size_t size) {
    char *place = extend(out, size);
    if (place) memcpy(place, bytes, size);
}

void writer_char(writer *out, char c) {
    writer_bytes(out, &c, 1);
}

void writer_string(writer *out, const char *text) {
    writer_bytes(out, text, strlen(text));
}

void writer_format(writer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *place = extend(out, size);
    if (!place) return;

    va_start(arguments, format);
    vsnprintf(place, size + 1, format, arguments);
    va_end(arguments);
}

const char *writer_text(const writer *out) {
    return out->data ? out->data : "";
}
