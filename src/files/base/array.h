/* Growable arrays. All zero is an empty one. When memory runs out, an array stays as it was. */
#ifndef HAYFORK_FILES_ARRAY_H
#define HAYFORK_FILES_ARRAY_H

#include "common/slice.h"

#include <stdlib.h>

#define MUST_CHECK __attribute__((warn_unused_result))

#define ARRAY_OF(type)                                                                             \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

/* `at` is the address of an array's pointer. */
MUST_CHECK bool array_grow(void *at, size_t *capacity, size_t wanted, size_t item_size);

/* Whether there is now room for `extra` more items. */
#define ARRAY_RESERVE(array, extra)                                                                \
    ((array).count + (extra) <= (array).capacity ||                                                \
     array_grow(&(array).at, &(array).capacity, (array).count + (extra), sizeof *(array).at))

/* On some CPUs the kernel copies a file several times faster when source and destination agree
 * modulo a cache line. So byte arrays of the sizes that files are read into begin on one. */
enum { CACHE_LINE_BYTES = 64 };

typedef struct {
    uint8_t *data;
    size_t size, capacity;
} byte_array;

MUST_CHECK bool bytes_grow(byte_array *array, size_t wanted);

/* Makes room for `extra` more bytes, and one to spare. */
MUST_CHECK static inline bool bytes_reserve(byte_array *array, size_t extra) {
    if (UNLIKELY(array->size + extra >= array->capacity))
        return bytes_grow(array, array->size + extra + 1);
    return true;
}

/* Where the next byte goes, once there is room. */
static inline uint8_t *bytes_end(const byte_array *array) {
    return array->data + array->size;
}

MUST_CHECK static inline bool bytes_append(byte_array *array, slice more) {
    if (!bytes_reserve(array, more.size)) return false;
    if (more.size > 0) memcpy(bytes_end(array), more.data, more.size);
    array->size += more.size;
    return true;
}

MUST_CHECK static inline bool bytes_append_one(byte_array *array, uint8_t byte) {
    if (!bytes_reserve(array, 1)) return false;
    array->data[array->size++] = byte;
    return true;
}

/* Also writes a NUL into the spare byte, so that `data` is a string. */
MUST_CHECK static inline bool bytes_append_string(byte_array *array, const char *text) {
    if (!bytes_append(array, slice_of(text))) return false;
    *bytes_end(array) = 0;
    return true;
}

static inline slice bytes_slice(const byte_array *array) {
    return (slice){.data = array->data, .size = array->size};
}

static inline void bytes_swap(byte_array *a, byte_array *b) {
    byte_array former = *a;
    *a = *b;
    *b = former;
}

static inline void bytes_free(byte_array *array) {
    free(array->data);
    *array = (byte_array){0};
}

#endif
