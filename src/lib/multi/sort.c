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

#include "common/parallel.h"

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

/* ---- On several threads ----
 *
 * A sample sort: patterns drawn from the list divide it into "parts" of about one size, each of
 * which sorts wholly before the next. */

enum {
    MOST_PARTS = 128,
    PARTS_A_THREAD = 2, /* so that threads end together even if parts are uneven */
    SAMPLES_A_PART = 64
};
_Static_assert((int)SAMPLES_A_PART <= (int)PATTERNS_A_CHUNK,
               "the samples must fit among the items");

typedef struct {
    const packed_patterns *list;
    uint64_t *items, *spare;
    uint32_t *order; /* the result; until then, each pattern's part */

    size_t parts;
    uint32_t least[MOST_PARTS];     /* from the second part on: a pattern at which it begins */
    uint32_t first[MOST_PARTS + 1]; /* where each part's items are */
} sorting;

static bool sorts_before(const packed_patterns *list, size_t a, size_t b) {
    size_t a_size = pattern_size(list, a), b_size = pattern_size(list, b);
    int order = memcmp(pattern_bytes(list, a), pattern_bytes(list, b), min_size(a_size, b_size));
    return order != 0 ? order < 0 : a_size < b_size;
}

static void choose_parts(void *context, size_t first, size_t end) {
    const sorting *s = context;
    for (size_t index = first; index < end; index++) {
        size_t part = 0;
        for (size_t left = s->parts; left > 1; left -= left / 2)
            part += sorts_before(s->list, index, s->least[part + left / 2]) ? 0 : left / 2;
        s->order[index] = (uint32_t)part;
    }
}

/* Equal patterns get the same part, and keep their order. */
static void divide_into_parts(sorting *s, size_t threads) {
    size_t count = s->list->count, samples = s->parts * SAMPLES_A_PART;
    for (size_t i = 0; i < samples; i++) s->items[i] = i * count / samples;
    sort_from(s->list, s->items, s->spare, samples, 0);
    for (size_t part = 1; part < s->parts; part++)
        s->least[part] = index_of(s->items[part * SAMPLES_A_PART]);

    parallel_loop choosing = {
        .run = choose_parts, .context = s, .count = count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(threads, &choosing);

    /* A counting sort. Filling from the back turns each part's end into its beginning. */
    for (size_t i = 0; i < count; i++) s->first[s->order[i]]++;
    for (size_t part = 1; part < s->parts; part++) s->first[part] += s->first[part - 1];
    for (size_t i = count; i-- > 0;) s->items[--s->first[s->order[i]]] = i;
}

static void sort_parts(void *context, size_t first_part, size_t end_part) {
    const sorting *s = context;
    size_t first = s->first[first_part], end = s->first[end_part];
    sort_from(s->list, s->items + first, s->spare + first, end - first, 0);
    for (size_t i = first; i < end; i++) s->order[i] = index_of(s->items[i]);
}

uint32_t *hf_sort_patterns(builder *b, const packed_patterns *list, size_t threads) {
    sorting s = {.list = list, .parts = 1};
    s.order = ALLOCATE(b, uint32_t, list->count);
    s.items = ALLOCATE(b, uint64_t, 2 * list->count);
    if (!s.order || !s.items) return NULL;
    s.spare = s.items + list->count;

    size_t useful = min_size(threads, list->count / PATTERNS_A_CHUNK / PARTS_A_THREAD);
    if (useful > 1) {
        s.parts = min_size(useful * PARTS_A_THREAD, MOST_PARTS);
        divide_into_parts(&s, threads);
    } else {
        for (size_t i = 0; i < list->count; i++) s.items[i] = i;
    }
    s.first[s.parts] = (uint32_t)list->count;

    parallel_loop loop = {.run = sort_parts, .context = &s, .count = s.parts, .chunk = 1};
    run_in_parallel(threads, &loop);

    hf_release(b, s.items);
    return s.order;
}
