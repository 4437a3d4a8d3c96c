/* The memory and the error of one compilation.
 *
 * Every block belongs to one list that is freed as a whole, so code that builds tables only has to
 * return false when something fails.
 */
#ifndef HAYFORK_BUILDER_H
#define HAYFORK_BUILDER_H

#include "common/compiler.h"
#include "hayfork.h"

typedef struct memory_block memory_block;

typedef struct {
    memory_block *blocks;
    size_t used;    /* bytes */
    uint64_t limit; /* 0: none */
    hf_error error;
} builder;

/* Zeroed memory for `count` items, or NULL with the error set. */
void *hf_allocate(builder *b, size_t count, size_t item_size);
#define ALLOCATE(b, type, count) ((type *)hf_allocate(b, count, sizeof(type)))

/* Frees one block early. Accepts NULL. */
void hf_release(builder *b, void *memory);

/* Returns to a copy of the builder, freeing all that came since. No older block may have been
 * freed. */
void hf_roll_back(builder *b, const builder *earlier);

/* Frees a whole list. */
void hf_release_all(memory_block *blocks);

/* Whether `bytes` more would stay within the memory limit; sets the error if not. */
bool hf_within_limit(builder *b, size_t bytes);

/* Only the first error is kept: it is the cause of any others. */
void hf_set_error(builder *b, hf_status status, size_t pattern, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Sets the error and is false: `return FAIL(...)`. */
#define FAIL(b, status, pattern, ...) (hf_set_error(b, status, pattern, __VA_ARGS__), false)

enum { LAYOUT_ALIGNMENT = 64 /* bytes: a cache line, and the widest vector */ };

/* Lays out the working memory of a search in one block. The same code runs twice: with no memory,
 * to learn the size, and then to place things. Each starts on a cache line, and none is zeroed. */
typedef struct {
    uint8_t *memory;
    size_t size;
} layout;

static inline void *layout_add(layout *l, size_t count, size_t item_size) {
    size_t at = l->size;
    l->size += round_up(count * item_size, LAYOUT_ALIGNMENT);
    return l->memory ? l->memory + at : NULL;
}
#define LAY_OUT(l, type, count) ((type *)layout_add(l, count, sizeof(type)))

#endif
