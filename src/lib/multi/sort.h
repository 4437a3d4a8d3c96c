/* Sorts patterns by their bytes. */
#ifndef HAYFORK_SORT_H
#define HAYFORK_SORT_H

#include "lib/base/packed_patterns.h"

/* The patterns' indexes in sorted order, equal patterns by index; NULL on failure. */
uint32_t *hf_sort_patterns(builder *b, const packed_patterns *list, size_t threads);

#endif
