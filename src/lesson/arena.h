/* Memory that is freed all at once, and whose failure is sticky.
 *
 * Once an allocation has failed, so do all later ones, harmlessly: a list does not grow, and a
 * string comes out empty. So a long run of additions needs one look at `failed`, at its end.
 */
#ifndef HAYFORK_LESSON_ARENA_H
#define HAYFORK_LESSON_ARENA_H

#include "common/compiler.h"

/* Starts zeroed. */
typedef struct {
    struct arena_block *newest;
    bool failed;
} arena;

/* Zeroed memory, or NULL. */
void *arena_allocate(arena *memory, size_t count, size_t item_size);
void arena_free(arena *memory);

/* As sprintf. Never NULL. */
const char *arena_format(arena *memory, const char *format, ...) PRINTF_LIKE(2, 3);

/* Returns an array with the same `count` items and room for `extra` more, and updates *capacity.
 * On failure the array and its capacity are as they were. */
void *arena_make_room(arena *memory, void *items, size_t count, size_t extra, size_t *capacity,
                      size_t item_size);

#define ARENA_LIST(type)                                                                           \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

#define ARENA_ADD(memory, list, ...)                                                               \
    do {                                                                                           \
        (list).at = arena_make_room(memory, (list).at, (list).count, 1, &(list).capacity,          \
                                    sizeof *(list).at);                                            \
        if ((list).count < (list).capacity) (list).at[(list).count++] = (__VA_ARGS__);             \
    } while (0)

#endif
