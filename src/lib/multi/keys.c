#include "keys.h"

#include "lib/base/bytes.h"
#include "lib/scan/edges.h"
#include "sort.h"

/* Sorted order visits the patterns at random. Their offsets are fetched this many patterns ahead,
 * and their bytes, which need the offsets, half as far. */
enum { PATTERNS_AHEAD = 16 };

/* Appends a pattern unless it repeats the last key. *chain is the length of the last key's chain.
 */
static void add_key(key_set *keys, const uint8_t *bytes, size_t size, size_t *chain) {
    packed_patterns *list = &keys->list;
    uint32_t parent = NO_KEY;
    size_t shared = 0;
    if (list->count > 0) {
        parent = (uint32_t)list->count - 1;
        shared =
            common_prefix(bytes, key_bytes(keys, parent), min_size(size, key_size(keys, parent)));
    }
    if (shared == size) return;

    /* In sorted order, a key's prefixes are all in the chain of the key before it. */
    while (parent != NO_KEY && key_size(keys, parent) > shared) {
        parent = keys->parent[parent];
        *chain -= 1;
    }
    *chain += 1;
    keys->deepest_chain = max_size(keys->deepest_chain, *chain);

    keys->parent[list->count] = parent;
    memcpy(patterns_next(list), bytes, size);
    patterns_commit(list, size);
}

static bool list_keys(builder *b, key_set *keys, const packed_patterns *patterns) {
    size_t count = patterns->count;
    keys->ids = hf_sort_patterns(b, patterns);
    if (!keys->ids || !hf_patterns_reserve(b, &keys->list, count, patterns_total(patterns)))
        return false;
    keys->parent = ALLOCATE(b, uint32_t, count);
    keys->first_id = ALLOCATE(b, uint32_t, count + 1);
    if (!keys->parent || !keys->first_id) return false;

    size_t chain = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + PATTERNS_AHEAD < count) {
            __builtin_prefetch(&patterns->offset[keys->ids[i + PATTERNS_AHEAD]]);
            __builtin_prefetch(pattern_bytes(patterns, keys->ids[i + PATTERNS_AHEAD / 2]));
        }
        uint32_t id = keys->ids[i];
        add_key(keys, pattern_bytes(patterns, id), pattern_size(patterns, id), &chain);
        keys->first_id[keys->list.count] = (uint32_t)i + 1;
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
    if (!list_keys(b, keys, &matcher->patterns)) return false;
    hf_patterns_release(b, &matcher->patterns);

    if (keys->deepest_chain <= LONGEST_WALKED_CHAIN) return true;
    if (!build_leaps(b, keys)) return false;
    return !matcher->checks_edges || build_inner_endings(b, keys, matcher);
}
