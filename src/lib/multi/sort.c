/* A radix sort four bytes at a time. Each pattern is one word, so a pass touches no pattern bytes:
 *
 *     four bytes, padded with zeros | how many of them are real, or MORE | the index
 */
#include "sort.h"

#include <string.h>

enum { INDEX_BITS = 29, CHUNK = 4, MORE = CHUNK + 1, FEW = 48 };

_Static_assert(2 * (uint64_t)HF_MAX_PATTERNS < 1U << INDEX_BITS, "indexes must fit");

static uint32_t index_of(uint64_t item) {
    return item & ((1U << INDEX_BITS) - 1);
}

static uint64_t item_for(const packed_patterns *list, uint32_t index, size_t depth) {
    size_t left = pattern_size(list, index) - depth;
    uint32_t chunk;
    memcpy(&chunk, pattern_bytes(list, index) + depth, CHUNK);
    if (left < CHUNK) chunk &= (1U << 8 * left) - 1;
    return (uint64_t)__builtin_bswap32(chunk) << 32 | min_size(left, MORE) << INDEX_BITS | index;
}

static void insertion_sort(uint64_t *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t item = items[i];
        size_t at = i;
        for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
        items[at] = item;
    }
}

/* Stable, on all bits above the index. */
NEVER_INLINE void radix_sort(uint64_t *items, uint64_t *spare, size_t count) {
    uint64_t varying = 0, *from = items, *to = spare;
    for (size_t i = 1; i < count; i++) varying |= items[i] ^ items[0];
    for (unsigned shift = INDEX_BITS; shift < 64; shift += 7) {
        if ((varying >> shift & 127) == 0) continue;
        uint32_t place[129] = {0};
        for (size_t i = 0; i < count; i++) place[(from[i] >> shift & 127) + 1]++;
        for (size_t digit = 1; digit < 128; digit++) place[digit] += place[digit - 1];
        for (size_t i = 0; i < count; i++) to[place[from[i] >> shift & 127]++] = from[i];
        uint64_t *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != items) memcpy(items, from, count * sizeof *items);
}

/* A run that holds over half of the items is left to the loop, which bounds the recursion. */
static void sort_from(const packed_patterns *list, uint64_t *items, uint64_t *spare, size_t count,
                      size_t depth) {
    for (; count > 1; depth += CHUNK) {
        for (size_t i = 0; i < count; i++) items[i] = item_for(list, index_of(items[i]), depth);
        if (count <= FEW)
            insertion_sort(items, count);
        else
            radix_sort(items, spare, count);
        size_t big_first = 0, big_count = 0;
        for (size_t first = 0, end = 0; first < count; first = end) {
            while (end < count && (items[end] ^ items[first]) >> INDEX_BITS == 0) end++;
            if ((items[first] >> INDEX_BITS & 7) != MORE) continue;
            if (2 * (end - first) > count) {
                big_first = first;
                big_count = end - first;
            } else {
                sort_from(list, items + first, spare, end - first, depth + CHUNK);
            }
        }
        items += big_first;
        count = big_count;
    }
}

uint32_t *hf_sort_patterns(builder *b, const packed_patterns *list) {
    uint32_t *order = ALLOCATE(b, uint32_t, list->count);
    uint64_t *items = ALLOCATE(b, uint64_t, 2 * list->count);
    if (!order || !items) return NULL;
    for (size_t i = 0; i < list->count; i++) items[i] = i;
    sort_from(list, items, items + list->count, list->count, 0);
    for (size_t i = 0; i < list->count; i++) order[i] = index_of(items[i]);
    hf_release(b, items);
    return order;
}
