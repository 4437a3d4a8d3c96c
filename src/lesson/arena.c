/* Lessons are small, so each allocation is simply a block of the heap, on a linked list. That also
 * lets a sanitizer guard every one of them. */
#include "arena.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct arena_block {
    struct arena_block *older;
    max_align_t contents[];
} arena_block;

void *arena_allocate(arena *memory, size_t count, size_t item_size) {
    assert(item_size > 0);
    bool is_countable = count <= (SIZE_MAX - sizeof(arena_block)) / item_size;
    arena_block *block = NULL;
    if (!memory->failed && is_countable) block = calloc(1, sizeof *block + count * item_size);
    if (!block) {
        memory->failed = true;
        return NULL;
    }

    block->older = memory->newest;
    memory->newest = block;
    return block->contents;
}

void arena_free(arena *memory) {
    while (memory->newest) {
        arena_block *block = memory->newest;
        memory->newest = block->older;
        free(block);
    }
}

const char *arena_format(arena *memory, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *text = arena_allocate(memory, size, 1);
    if (!text) return "";

    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

/* An outgrown array stays in the arena. With doubling, all of those together are smaller than the
 * last. */
void *arena_make_room(arena *memory, void *items, size_t count, size_t extra, size_t *capacity,
                      size_t item_size) {
    assert(count <= *capacity);
    if (extra <= *capacity - count) return items;

    size_t larger = max_size(2 * *capacity, count + extra);
    void *moved = arena_allocate(memory, larger, item_size);
    if (!moved) return items;

    if (count > 0) memcpy(moved, items, count * item_size);
    *capacity = larger;
    return moved;
}
