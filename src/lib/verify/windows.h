/* Gathers the windows that a filter proposes, in any order. A pattern's overlapping windows are
 * merged before they are verified, so each stretch of text is verified once, and whole. */
#ifndef HAYFORK_WINDOWS_H
#define HAYFORK_WINDOWS_H

#include "region.h"
#include "verify.h"

typedef struct {
    verifier *verifier;
    region region;

    /* Counted from the region's start; the value is the order of arrival. The capacity must be
     * more than the number of patterns. */
    span_list windows;
    uint32_t arrivals;

    double spent; /* cycles, on windows that were verified as they came */
} window_list;

static inline void windows_begin(window_list *list, region r) {
    list->region = r;
    list->windows.count = 0;
    list->arrivals = 0;
    list->spent = 0;
}

/* Takes text[from, to) of the region. If the list cannot hold it, the range overflows. */
void hf_windows_add(scanner *s, window_list *list, size_t pattern, size_t from, size_t to);

/* Returns the cycles that verifying the merged windows should take. */
double hf_windows_merge(const scanner *s, window_list *list);

/* For merged windows. */
void hf_windows_verify(scanner *s, window_list *list);

#endif
