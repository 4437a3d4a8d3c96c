/* Makes one chosen allocation fail. Include this in one file of a test, and link that with
 * --wrap=calloc,--wrap=aligned_alloc,--wrap=free, which routes the calls through here. */
#ifndef FAILING_HEAP_H
#define FAILING_HEAP_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t failing;     /* counted from 1; 0 for none */
    size_t allocations; /* asked for so far */
    size_t live;
} failing_heap;

/* Volatile, since the compiler takes it that calloc and free change no variable of ours. */
static volatile failing_heap heap;

static bool may_allocate(void) {
    if (++heap.allocations == heap.failing) return false;
    heap.live++;
    return true;
}

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*,misc-definitions-in-headers): the linker's names
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_aligned_alloc(size_t to, size_t size), *__wrap_aligned_alloc(size_t to, size_t size);
void __real_free(void *memory), __wrap_free(void *memory);

void *__wrap_calloc(size_t count, size_t size) {
    return may_allocate() ? __real_calloc(count, size) : NULL;
}

void *__wrap_aligned_alloc(size_t to, size_t size) {
    return may_allocate() ? __real_aligned_alloc(to, size) : NULL;
}

void __wrap_free(void *memory) {
    if (memory) heap.live--;
    __real_free(memory);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*,misc-definitions-in-headers)

#endif
