/* A list of byte strings, stored end to end in one block. */
#ifndef HAYFORK_PACKED_PATTERNS_H
#define HAYFORK_PACKED_PATTERNS_H

#include "builder.h"

/* Readable bytes after the last pattern, so that hashing may load whole words. */
enum { PATTERN_PADDING = 32 };

typedef struct {
    uint8_t *bytes;
    uint32_t *offset; /* count + 1 entries: each string ends where the next begins */
    size_t count;
    size_t shortest, longest;
} packed_patterns;

static inline const uint8_t *pattern_bytes(const packed_patterns *list, size_t index) {
    return list->bytes + list->offset[index];
}

static inline size_t pattern_size(const packed_patterns *list, size_t index) {
    return list->offset[index + 1] - list->offset[index];
}

/* The bytes of all the strings. */
static inline size_t patterns_total(const packed_patterns *list) {
    return list->offset[list->count];
}

/* Where the next pattern's bytes go; patterns_commit then adds it. */
static inline uint8_t *patterns_next(const packed_patterns *list) {
    return list->bytes + patterns_total(list);
}

static inline void patterns_commit(packed_patterns *list, size_t size) {
    list->offset[list->count + 1] = (uint32_t)(patterns_total(list) + size);
    list->shortest = list->count == 0 ? size : min_size(list->shortest, size);
    list->longest = max_size(list->longest, size);
    list->count++;
}

/* Makes an empty list with room for `count` strings of `bytes` bytes in all. */
bool hf_patterns_reserve(builder *b, packed_patterns *list, size_t count, size_t bytes);

/* Frees the bytes; the count and the extreme sizes stay. */
void hf_patterns_release(builder *b, packed_patterns *list);

#endif
