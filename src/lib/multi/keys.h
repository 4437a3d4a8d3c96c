/* The distinct patterns of a set, sorted: its keys.
 *
 * The keys that occur at one start are the longest of them and its prefixes. So engines look only
 * for the longest key at each start, and the rest follows from `parent`.
 */
#ifndef HAYFORK_KEYS_H
#define HAYFORK_KEYS_H

#include "lib/base/packed_patterns.h"

#define NO_KEY UINT32_MAX

typedef struct {
    packed_patterns list;
    uint32_t *parent;     /* the longest key that is a proper prefix, or NO_KEY */
    uint32_t *ids;        /* the patterns' indexes, in key order */
    uint32_t *first_id;   /* where each key's are; NULL if no two patterns are equal */
    size_t deepest_chain; /* the most keys at one start */
} key_set;

/* Takes the place of `patterns`, whose bytes it frees. */
bool hf_keys_build(builder *b, key_set *keys, packed_patterns *patterns);

static inline size_t key_size(const key_set *keys, size_t key) {
    return pattern_size(&keys->list, key);
}

static inline size_t first_id_of(const key_set *keys, size_t key) {
    return keys->first_id ? keys->first_id[key] : key;
}

typedef struct {
    uint32_t key;    /* the longest that begins the text, or NO_KEY */
    bool unfinished; /* the whole text begins a longer key */
} key_match;

typedef struct {
    size_t steps, bytes;
} lookup_work;

/* Searches the keys in [first, end), which must include all that share the text's first byte or
 * some longer prefix of it. Adds to *work. */
key_match hf_keys_find(const key_set *keys, size_t first, size_t end, const uint8_t *text,
                       size_t size, lookup_work *work);

#endif
