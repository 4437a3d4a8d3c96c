/* A "lookup" finds the longest key that begins a text, by binary search in the sorted keys. */
#ifndef HAYFORK_LOOKUP_H
#define HAYFORK_LOOKUP_H

#include "keys.h"

typedef struct {
    uint32_t key;    /* the longest that begins the text, or NO_KEY */
    bool unfinished; /* the whole text begins a longer key */
} key_match;

/* What lookups cost: steps of the search, and bytes compared. */
typedef struct {
    size_t steps, bytes;
} lookup_work;

/* Searches the keys in [first, end), which must include all that share the text's first byte or
 * some longer prefix of it. Adds to *work. */
key_match hf_keys_find(const key_set *keys, size_t first, size_t end, const uint8_t *text,
                       size_t size, lookup_work *work);

#endif
