/* Reads a public struct that begins with its own size, from a program built against any version of
 * the header.
 *
 * An older program's struct lacks the last fields, which keep their defaults. A newer program's has
 * fields unknown here, and is served as long as it leaves them zero. So a new field goes at the
 * end, leaves no padding, and has zero as its default.
 */
#ifndef HAYFORK_SIZED_H
#define HAYFORK_SIZED_H

#include "common/compiler.h"

#include <string.h>

/* The offset at which a field ends. */
#define END_OF_FIELD(type, field) (offsetof(type, field) + sizeof(((type *)0)->field))

typedef enum {
    SIZED_OK,
    SIZED_BAD_SIZE,     /* zero, or it cuts a field in two */
    SIZED_UNKNOWN_FIELD /* a later version's field is set */
} sized_result;

/* Read as bytes: a struct of another size need not be aligned as this version's is. */
static inline uint32_t stated_size(const void *given) {
    uint32_t size;
    memcpy(&size, given, sizeof size);
    return size;
}

/* Copies the caller's fields over the defaults in `known`. `field_ends` lists where each of its
 * fields ends, in order. Reads nothing past the size that `given` states. */
sized_result hf_sized_read(void *known, const void *given, const size_t *field_ends,
                           size_t field_count);

#endif
