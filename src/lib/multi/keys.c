#include "keys.h"

#include "lib/base/bytes.h"
#include "sort.h"

/* Appends a pattern unless it repeats the last key. In sorted order, its prefixes are among the
 * last key and that key's ancestors. */
static void add_key(key_set *keys, const uint8_t *bytes, size_t size, size_t *chain) {
    packed_patterns *list = &keys->list;
    uint32_t parent = list->count ? (uint32_t)list->count - 1 : NO_KEY;
    size_t shared = 0;
    if (parent != NO_KEY)
        shared = common_prefix(bytes, pattern_bytes(list, parent),
                               min_size(size, key_size(keys, parent)));
    if (shared == size) return;
    for (; parent != NO_KEY && key_size(keys, parent) > shared; --*chain)
        parent = keys->parent[parent];
    keys->deepest_chain = max_size(keys->deepest_chain, ++*chain);
    keys->parent[list->count] = parent;
    memcpy(patterns_next(list), bytes, size);
    patterns_commit(list, size);
}

bool hf_keys_build(builder *b, key_set *keys, packed_patterns *patterns) {
    size_t count = patterns->count, chain = 0;
    keys->ids = hf_sort_patterns(b, patterns);
    if (!keys->ids || !hf_patterns_reserve(b, &keys->list, count, patterns_total(patterns)))
        return false;
    keys->parent = ALLOCATE(b, uint32_t, count);
    keys->first_id = ALLOCATE(b, uint32_t, count + 1);
    if (!keys->parent || !keys->first_id) return false;
    for (size_t i = 0; i < count; i++) {
        if (i + 16 < count) {
            __builtin_prefetch(&patterns->offset[keys->ids[i + 16]]);
            __builtin_prefetch(pattern_bytes(patterns, keys->ids[i + 8]));
        }
        uint32_t id = keys->ids[i];
        add_key(keys, pattern_bytes(patterns, id), pattern_size(patterns, id), &chain);
        keys->first_id[keys->list.count] = (uint32_t)i + 1;
    }
    if (keys->list.count == count) {
        hf_release(b, keys->first_id);
        keys->first_id = NULL;
    }
    hf_patterns_release(b, patterns);
    return true;
}

/* Keys are padded, so where the text goes on too, whole words can be compared. */
ALWAYS_INLINE size_t shared_prefix(const uint8_t *key, size_t length, const uint8_t *text,
                                   size_t size, size_t known) {
    if (size < length + 16)
        return known + common_prefix(key + known, text + known, min_size(length, size) - known);
    for (size_t at = known;; at += 16) {
        uint64_t early = load_64(key + at) ^ load_64(text + at);
        uint64_t late = load_64(key + at + 8) ^ load_64(text + at + 8);
        size_t equal = (early ? 0 : 8) + lowest_bit((early ? early : late) | (uint64_t)1 << 63) / 8;
        if (early | late) return min_size(at + equal, length);
        if (at + 16 >= length) return length;
    }
}

/* Finds the last key that does not sort after the text: any key that begins the text also begins
 * that one. What the text shares with the keys on both sides, it shares with all between. */
key_match hf_keys_find(const key_set *keys, size_t first, size_t end, const uint8_t *text,
                       size_t size, lookup_work *work) {
    key_match match = {NO_KEY, false};
    size_t shared_below = 0, shared_above = 0;
    while (first < end) {
        size_t middle = (first + end) / 2, length = key_size(keys, middle);
        const uint8_t *key = pattern_bytes(&keys->list, middle);
        size_t known = min_size(shared_below, shared_above);
        size_t shared = shared_prefix(key, length, text, size, known);
        work->steps++;
        work->bytes += shared - known;
        if (shared == length || (shared < size && key[shared] < text[shared])) {
            match.key = (uint32_t)middle;
            shared_below = shared;
            first = middle + 1;
        } else {
            match.unfinished = shared == size;
            shared_above = shared;
            end = middle;
        }
    }
    for (; match.key != NO_KEY && key_size(keys, match.key) > shared_below; work->bytes += 8)
        match.key = keys->parent[match.key];
    return match;
}
