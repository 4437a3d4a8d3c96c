/* Which letters of a record a region stands for. */
#ifndef HAYFORK_FILES_REGION_H
#define HAYFORK_FILES_REGION_H

#include "files/block.h"

typedef struct {
    uint64_t skipped, size;
} letter_span;

static inline bool region_is_set(sequence_region region) {
    return region.first != 0;
}

static inline bool region_needs_length(sequence_region region) {
    return region.first < 0 || region.last < 0;
}

static inline letter_span region_within(sequence_region region, uint64_t length) {
    if (!region_is_set(region)) return (letter_span){.size = length};

    uint64_t first = (uint64_t)region.first, last = (uint64_t)region.last;
    uint64_t start = region.first > 0 ? min_size(first - 1, length) : minus(length, -first);
    uint64_t end = region.last > 0 ? min_size(last, length) : minus(length + 1, -last);
    return (letter_span){.skipped = start, .size = minus(min_size(end, length), start)};
}

#endif
