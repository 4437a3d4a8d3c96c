/* A radix sort from the front: sort by the first four bytes, then each run of patterns that agree
 * on those by the next four, and so on.
 *
 * Following a pattern's index to its bytes misses the cache. So that is done once for each chunk of
 * four bytes, to pack all that a pass needs into one word, an "item":
 *
 *     the chunk, padded with zeros | how many of its bytes are real, or MORE | the index
 *
 * Items compare as numbers, and the middle field puts a pattern before those that it begins.
 */
#include "sort.h"

#include <string.h>

enum {
    INDEX_BITS = 29,
    COUNT_BITS = 3,
    CHUNK = 4,        /* bytes */
    MORE = CHUNK + 1, /* the pattern goes on after this chunk */

    DIGIT_BITS = 7, /* five digits cover the 35 bits above the index */
    DIGIT_VALUES = 1 << DIGIT_BITS,

    FEW_ITEMS = 48 /* too few to repay a pass over all the digit values */
};

_Static_assert(2 * (uint64_t)HF_MAX_PATTERNS < 1U << INDEX_BITS,
               "indexes of both strands must fit");
_Static_assert(8 * CHUNK + COUNT_BITS + INDEX_BITS == 64, "an item is one word");

static uint32_t index_of(uint64_t item) {
    return item & ((1U << INDEX_BITS) - 1);
}

static bool goes_on(uint64_t item) {
    return (item >> INDEX_BITS) % (1U << COUNT_BITS) == MORE;
}

static bool same_chunk(uint64_t a, uint64_t b) {
    return (a ^ b) >> INDEX_BITS == 0;
}

static size_t digit_of(uint64_t item, unsigned shift) {
    return (item >> shift) % DIGIT_VALUES;
}

static uint64_t item_for(const packed_patterns *list, uint32_t index, size_t depth) {
    size_t left = pattern_size(list, index) - depth;
    uint32_t chunk;
    memcpy(&chunk, pattern_bytes(list, index) + depth, CHUNK);
    if (left < CHUNK) chunk &= (1U << 8 * left) - 1;

    uint64_t first_byte_highest = __builtin_bswap32(chunk);
    return (first_byte_highest << COUNT_BITS | min_size(left, MORE)) << INDEX_BITS | index;
}

static void insertion_sort(uint64_t *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t item = items[i];
        size_t at = i;
        for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
        items[at] = item;
    }
}

/* A stable counting sort on each digit above the index, lowest first. Never inlined, so that its
 * counts are not in every frame of the recursion. */
NEVER_INLINE void radix_sort(uint64_t *items, uint64_t *spare, size_t count) {
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++) varying |= items[i] ^ items[0];

    uint64_t *from = items, *to = spare;
    for (unsigned shift = INDEX_BITS; shift < 64; shift += DIGIT_BITS) {
        if (digit_of(varying, shift) == 0) continue;

        uint32_t place[DIGIT_VALUES + 1] = {0};
        for (size_t i = 0; i < count; i++) place[digit_of(from[i], shift) + 1]++;
        for (size_t digit = 1; digit < DIGIT_VALUES; digit++) place[digit] += place[digit - 1];
        for (size_t i = 0; i < count; i++) to[place[digit_of(from[i], shift)]++] = from[i];

        uint64_t *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != items) memcpy(items, from, count * sizeof *items);
}

/* Sorts patterns that agree on their first `depth` bytes. */
static void sort_from(const packed_patterns *list, uint64_t *items, uint64_t *spare, size_t count,
                      size_t depth) {
    for (; count > 1; depth += CHUNK) {
        for (size_t i = 0; i < count; i++) items[i] = item_for(list, index_of(items[i]), depth);
        if (count <= FEW_ITEMS)
            insertion_sort(items, count);
        else
            radix_sort(items, spare, count);

        /* A run that holds over half of the items is left to the outer loop. Each recursive call
         * thus has at most half, which bounds their depth. */
        size_t big_first = 0, big_count = 0;
        for (size_t first = 0, end = 0; first < count; first = end) {
            while (end < count && same_chunk(items[end], items[first])) end++;
            if (!goes_on(items[first])) continue;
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
    uint64_t *spare = items + list->count;

    for (size_t i = 0; i < list->count; i++) items[i] = i;
    sort_from(list, items, spare, list->count, 0);
    for (size_t i = 0; i < list->count; i++) order[i] = index_of(items[i]);

    hf_release(b, items);
    return order;
}
