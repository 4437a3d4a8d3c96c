/* The distinct patterns of a set, sorted by their bytes: its "keys".
 *
 * The keys that occur at one start are the longest of them and its prefixes. So engines look only
 * for the longest key at each start, and the rest follows from `parent`. A key, its parent and so
 * on are its "chain".
 */
#ifndef HAYFORK_KEYS_H
#define HAYFORK_KEYS_H

#include "lib/matcher/matcher.h"

#define NO_KEY UINT32_MAX

/* A chain of up to this many keys is simply walked, which takes bounded time. Longer ones, as of
 * a, aa, aaa and so on, would make a search quadratic, and get tables that cost memory. Any value
 * keeps the search linear; this one is meant to spare lists of words the tables. */
enum { LONGEST_WALKED_CHAIN = 16 };

typedef struct {
    packed_patterns list;
    uint32_t *parent;     /* the longest key that is a proper prefix, or NO_KEY */
    size_t deepest_chain; /* the most keys at one start */

    uint32_t *ids;      /* the patterns' indexes, in key order */
    uint32_t *first_id; /* where each key's are; NULL if no two patterns are equal */

    /* Short cuts along chains. Both are NULL if all chains can be walked. */

    /* An ancestor, or NO_KEY, chosen so that any ancestor is a logarithmic number of leaps and
     * parent steps away. */
    uint32_t *leap;
    /* The longest key that ends at least EDGE_REACH bytes inside this one, at a place where a hit
     * may end; or NO_KEY. Also NULL if a hit may end anywhere. */
    uint32_t *inner_ending;
} key_set;

/* Takes the place of the matcher's patterns, whose bytes it frees. */
bool hf_keys_build(builder *b, key_set *keys, hf_matcher *matcher);

static inline const uint8_t *key_bytes(const key_set *keys, size_t key) {
    return pattern_bytes(&keys->list, key);
}

static inline size_t key_size(const key_set *keys, size_t key) {
    return pattern_size(&keys->list, key);
}

/* A key's patterns are ids[first_id_of(key)] up to, but not including, the next key's first. */
static inline size_t first_id_of(const key_set *keys, size_t key) {
    return keys->first_id ? keys->first_id[key] : key;
}

#endif
