#include "array.h"

enum { LEAST_CAPACITY = 32 }; /* items */

/* The sizes that are aligned. Smaller arrays are not read into, and larger ones gain more from
 * realloc, which can move pages without copying them. */
#define LEAST_ALIGNED (16 * KIB)
#define MOST_ALIGNED (2 * MIB)

/* Growing by half keeps the cost of appending constant on average. */
static size_t next_capacity(size_t capacity, size_t wanted) {
    return max_size(max_size(wanted, capacity + capacity / 2), LEAST_CAPACITY);
}

bool array_grow(void *at, size_t *capacity, size_t wanted, size_t item_size) {
    size_t count = next_capacity(*capacity, wanted), size;
    if (__builtin_mul_overflow(count, item_size, &size)) return false;

    void *items;
    memcpy(&items, at, sizeof items);
    items = realloc(items, size);
    if (!items) return false;
    memcpy(at, &items, sizeof items);
    *capacity = count;
    return true;
}

bool bytes_grow(byte_array *array, size_t wanted) {
    if (wanted < LEAST_ALIGNED || wanted > MOST_ALIGNED)
        return array_grow(&array->data, &array->capacity, wanted, 1);

    size_t capacity = round_up(next_capacity(array->capacity, wanted), CACHE_LINE_BYTES);
    uint8_t *aligned = aligned_alloc(CACHE_LINE_BYTES, capacity);
    if (!aligned) return false;
    if (array->size > 0) memcpy(aligned, array->data, array->size);
    free(array->data);
    array->data = aligned;
    array->capacity = capacity;
    return true;
}
