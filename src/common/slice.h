/* A run of bytes that something else owns. */
#ifndef HAYFORK_SLICE_H
#define HAYFORK_SLICE_H

#include "common/compiler.h"

#include <string.h>

typedef struct {
    const uint8_t *data;
    size_t size;
} slice;

static inline slice slice_of(const char *text) {
    return (slice){.data = (const uint8_t *)text, .size = strlen(text)};
}

static inline bool slices_equal(slice a, slice b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

/* The text without its first `count` bytes, which it must have. */
static inline slice slice_after(slice text, size_t count) {
    if (count == 0) return text; /* an empty slice may have no address to add to */
    return (slice){.data = text.data + count, .size = text.size - count};
}

/* Takes the text up to the next `separator`, or all of it, off the front of *rest. */
static inline slice take_until(slice *rest, uint8_t separator) {
    slice taken = *rest;
    const uint8_t *found = rest->size > 0 ? memchr(rest->data, separator, rest->size) : NULL;
    if (found) taken.size = (size_t)(found - rest->data);
    *rest = slice_after(*rest, found ? taken.size + 1 : taken.size);
    return taken;
}

static inline slice without_last(slice text, uint8_t byte) {
    if (text.size > 0 && text.data[text.size - 1] == byte) text.size--;
    return text;
}

#endif
