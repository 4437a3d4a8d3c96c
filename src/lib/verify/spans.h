/* Stretches of text that each belong to a pattern, and their sorting. Windows and sites are both
 * kept like this. Nothing here allocates, as qsort might. */
#ifndef HAYFORK_SPANS_H
#define HAYFORK_SPANS_H

#include "common/compiler.h"

typedef struct {
    uint32_t from, to; /* counted from an origin that the list's owner knows */
    uint32_t pattern;
    uint32_t value; /* for the owner */
} span;

typedef struct {
    span *at;
    span *spare; /* as many again, for sorting; lists that are not sorted at once may share it */
    size_t count, capacity;
} span_list;

typedef enum {
    BY_PLACE,   /* from, then to, then pattern: the order of hits */
    BY_PATTERN, /* pattern, then from */
    BY_VALUE
} span_order;

void hf_spans_sort(const span_list *list, span_order order);

#endif
