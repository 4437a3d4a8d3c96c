/* The patterns as engines see them: checked, translated, and listed once for each strand. */
#ifndef HAYFORK_PATTERNS_H
#define HAYFORK_PATTERNS_H

#include "builder.h"

/* Readable bytes after the last pattern, so that hashing may load whole words. */
enum { PATTERN_PADDING = 32 };

typedef struct {
    uint8_t *bytes;
    uint32_t *offset; /* count + 1 entries */
    size_t count;
    size_t shortest, longest;
} pattern_list;

static inline const uint8_t *pattern_bytes(const pattern_list *list, size_t index) {
    return list->bytes + list->offset[index];
}

static inline size_t pattern_size(const pattern_list *list, size_t index) {
    return list->offset[index + 1] - list->offset[index];
}

static inline size_t patterns_total(const pattern_list *list) {
    return list->offset[list->count];
}

/* Where the next pattern's bytes go; patterns_commit then adds it. */
static inline uint8_t *patterns_next(const pattern_list *list) {
    return list->bytes + patterns_total(list);
}

static inline void patterns_commit(pattern_list *list, size_t size) {
    list->offset[list->count + 1] = (uint32_t)(patterns_total(list) + size);
    list->shortest = list->count == 0 ? size : min_size(list->shortest, size);
    list->longest = max_size(list->longest, size);
    list->count++;
}

bool hf_patterns_reserve(builder *b, pattern_list *list, size_t count, size_t bytes);

/* Frees the bytes; the count and the extreme sizes stay. */
void hf_patterns_release(builder *b, pattern_list *list);

/* Fills matcher->patterns, or names the pattern that cannot be searched for. */
bool hf_patterns_load(builder *b, hf_matcher *matcher, const hf_pattern *patterns, size_t count);

#endif
