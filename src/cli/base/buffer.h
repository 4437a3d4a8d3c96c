/* Growable arrays. The command cannot go on without memory, so these exit if there is none. */
#ifndef HAYFORK_BUFFER_H
#define HAYFORK_BUFFER_H

#include "common/slice.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* Never NULL, even for no items. */
void *allocate_zeroed(size_t count, size_t item_size);
#define NEW(type, count) ((type *)allocate_zeroed(count, sizeof(type)))

/* ---- Lists of any type ---- */

/* Returns `items`, moved if need be to hold at least `wanted` of them. */
void *grow_array(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* Zeroed, it is empty; free its `at`. The macros evaluate `list` more than once. */
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }
#define LIST_RESERVE(list, extra)                                                                  \
    ((list).count + (extra) > (list).capacity                                                      \
         ? (void)((list).at = grow_array((list).at, &(list).capacity, (list).count + (extra),      \
                                         sizeof *(list).at))                                       \
         : (void)0)
#define LIST_ADD(list, ...)                                                                        \
    (LIST_RESERVE(list, 1), (void)((list).at[(list).count++] = (__VA_ARGS__)))

/* ---- Bytes ---- */

/* Zeroed, it is empty. */
typedef struct {
    uint8_t *data;
    size_t size, capacity;
} buffer;

/* The slow path of buffer_reserve. */
void buffer_grow(buffer *b, size_t wanted);

/* Room for `extra` more bytes, and one to spare; returns where they go. */
static inline uint8_t *buffer_reserve(buffer *b, size_t extra) {
    if (UNLIKELY(!b->data || b->size + extra >= b->capacity)) buffer_grow(b, b->size + extra + 1);
    return b->data + b->size;
}

static inline void put_bytes(buffer *b, const void *data, size_t size) {
    if (size > 0) memcpy(buffer_reserve(b, size), data, size);
    b->size += size;
}

static inline void put_byte(buffer *b, int byte) {
    *buffer_reserve(b, 1) = (uint8_t)byte;
    b->size++;
}

static inline void put_slice(buffer *b, slice text) {
    put_bytes(b, text.data, text.size);
}

static inline void put_string(buffer *b, const char *text) {
    put_bytes(b, text, strlen(text));
}

/* Right-aligned in at least `width` columns. */
void put_padded_number(buffer *b, uint64_t number, size_t width);

static inline void put_number(buffer *b, uint64_t number) {
    put_padded_number(b, number, 0);
}

void put_format(buffer *b, const char *format, ...) PRINTF_LIKE(2, 3);
void put_format_list(buffer *b, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static inline slice buffer_slice(const buffer *b) {
    return (slice){.data = b->data, .size = b->size};
}

/* The contents with a NUL after them. */
static inline const char *buffer_string(buffer *b) {
    *buffer_reserve(b, 0) = 0;
    return (const char *)b->data;
}

static inline void buffer_drop_front(buffer *b, size_t size) {
    assert(size <= b->size);
    if (size == 0) return;
    b->size -= size;
    memmove(b->data, b->data + size, b->size);
}

static inline void buffer_free(buffer *b) {
    free(b->data);
    *b = (buffer){0};
}

#endif
