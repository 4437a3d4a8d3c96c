#include "keys.h"

#include "common/parallel.h"
#include "lib/base/bytes.h"
#include "lib/scan/edges.h"
#include "sort.h"

/* ---- Copying the patterns in sorted order ----
 *
 * That visits them at random, so it is shared among threads. Its notes lie in the keys' own arrays,
 * which are not yet in use. */

enum { PATTERNS_AHEAD = 16 /* how early a pattern's bytes are prefetched */ };

typedef struct {
    const packed_patterns *patterns;
    const uint32_t *ids;
    packed_patterns sorted; /* with repeats */
    uint32_t *source;       /* where each was among the patterns' bytes */
    uint32_t *shared;       /* how many bytes each shares with the one before */
} copying;

/* Leaves each size where its end offset will be. */
static void measure_patterns(void *context, size_t first, size_t end) {
    const copying *c = context;
    for (size_t i = first; i < end; i++) {
        c->source[i] = c->patterns->offset[c->ids[i]];
        c->sorted.offset[i + 1] = (uint32_t)pattern_size(c->patterns, c->ids[i]);
    }
}

static void copy_patterns(void *context, size_t first, size_t end) {
    const copying *c = context;
    const uint8_t *bytes = c->patterns->bytes;
    for (size_t i = first; i < end; i++) {
        if (i + PATTERNS_AHEAD < end) __builtin_prefetch(bytes + c->source[i + PATTERNS_AHEAD]);
        size_t size = pattern_size(&c->sorted, i), shared = 0;
        memcpy(c->sorted.bytes + c->sorted.offset[i], bytes + c->source[i], size);
        if (i > 0)
            shared = common_prefix(bytes + c->source[i], bytes + c->source[i - 1],
                                   min_size(size, pattern_size(&c->sorted, i - 1)));
        c->shared[i] = (uint32_t)shared;
    }
}

static void copy_in_order(copying *c, size_t threads) {
    size_t count = c->patterns->count;
    parallel_loop measuring = {
        .run = measure_patterns, .context = c, .count = count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(threads, &measuring);
    for (size_t i = 0; i < count; i++) c->sorted.offset[i + 1] += c->sorted.offset[i];

    parallel_loop moving = {
        .run = copy_patterns, .context = c, .count = count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(threads, &moving);
}

/* ---- Keys and their chains ---- */

/* Appends a key that shares `shared` bytes with the last. Its bytes lie further on in the list, or
 * already in their place. *chain is the length of the last key's chain. */
static void add_key(key_set *keys, const uint8_t *bytes, size_t size, size_t shared,
                    size_t *chain) {
    packed_patterns *list = &keys->list;
    uint32_t parent = list->count > 0 ? (uint32_t)list->count - 1 : NO_KEY;

    /* In sorted order, a key's prefixes are all in the chain of the key before it. */
    while (parent != NO_KEY && key_size(keys, parent) > shared) {
        parent = keys->parent[parent];
        *chain -= 1;
    }
    *chain += 1;
    keys->deepest_chain = max_size(keys->deepest_chain, *chain);

    keys->parent[list->count] = parent;
    if (bytes != patterns_next(list)) memmove(patterns_next(list), bytes, size);
    patterns_commit(list, size);
}

static bool list_keys(builder *b, key_set *keys, const packed_patterns *patterns, size_t threads) {
    size_t count = patterns->count;
    keys->ids = hf_sort_patterns(b, patterns, threads);
    if (!keys->ids || !hf_patterns_reserve(b, &keys->list, count, patterns_total(patterns)))
        return false;
    keys->parent = ALLOCATE(b, uint32_t, count);
    keys->first_id = ALLOCATE(b, uint32_t, count + 1);
    if (!keys->parent || !keys->first_id) return false;

    copying c = {.patterns = patterns,
                 .ids = keys->ids,
                 .sorted = keys->list,
                 .source = keys->first_id + 1,
                 .shared = keys->parent};
    copy_in_order(&c, threads);

    /* Repeats are dropped in place. Pattern i becomes at most key i, so it overwrites only entries
     * that have been read. */
    size_t chain = 0;
    for (size_t i = 0, start = 0; i < count; i++) {
        size_t end = c.sorted.offset[i + 1];
        bool is_repeat = c.shared[i] == end - start;
        if (!is_repeat) add_key(keys, c.sorted.bytes + start, end - start, c.shared[i], &chain);
        keys->first_id[keys->list.count] = (uint32_t)i + 1;
        start = end;
    }

    if (keys->list.count == count) {
        hf_release(b, keys->first_id);
        keys->first_id = NULL;
    }
    return true;
}

/* The skew-binary jump pointers of E. W. Myers: where a parent's leap and the one after it are
 * equally long, the child leaps over both. Otherwise it leaps only to its parent. */
static bool build_leaps(builder *b, key_set *keys) {
    keys->leap = ALLOCATE(b, uint32_t, keys->list.count);
    uint32_t *length = ALLOCATE(b, uint32_t, keys->list.count); /* of each leap, in parent steps */
    if (!keys->leap || !length) return false;

    for (size_t key = 0; key < keys->list.count; key++) {
        uint32_t parent = keys->parent[key];
        uint32_t middle = parent == NO_KEY ? NO_KEY : keys->leap[parent];
        if (middle != NO_KEY && length[parent] == length[middle]) {
            keys->leap[key] = keys->leap[middle];
            length[key] = 1 + 2 * length[parent];
        } else {
            keys->leap[key] = parent;
            length[key] = 1;
        }
    }
    hf_release(b, length);
    return true;
}

/* Where a key occurs, the text after each of its prefixes is the key itself. So whether a prefix
 * may end is known without the text, unless it ends near the key's end.
 *
 * The parent has already decided all but the last EDGE_REACH prefixes, which bounds the loop. */
static uint32_t find_inner_ending(const key_set *keys, const hf_matcher *matcher, size_t key) {
    uint32_t parent = keys->parent[key];
    size_t size = key_size(keys, key);
    for (uint32_t prefix = parent; prefix != NO_KEY; prefix = keys->parent[prefix]) {
        size_t end = key_size(keys, prefix);
        if (end + EDGE_REACH <= key_size(keys, parent)) return keys->inner_ending[parent];
        if (end + EDGE_REACH <= size && hf_may_end_in(matcher, key_bytes(keys, key), size, end))
            return prefix;
    }
    return NO_KEY;
}

static bool build_inner_endings(builder *b, key_set *keys, const hf_matcher *matcher) {
    keys->inner_ending = ALLOCATE(b, uint32_t, keys->list.count);
    if (!keys->inner_ending) return false;
    for (size_t key = 0; key < keys->list.count; key++)
        keys->inner_ending[key] = find_inner_ending(keys, matcher, key);
    return true;
}

bool hf_keys_build(builder *b, key_set *keys, hf_matcher *matcher) {
    if (!list_keys(b, keys, &matcher->patterns, matcher->options.threads)) return false;
    hf_patterns_release(b, &matcher->patterns);

    if (keys->deepest_chain <= LONGEST_WALKED_CHAIN) return true;
    if (!build_leaps(b, keys)) return false;
    return !matcher->checks_edges || build_inner_endings(b, keys, matcher);
}
