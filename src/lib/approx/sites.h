/* The hits of one range of starts. Patterns are verified one after another, so hits are collected
 * here and then reported in order. */
#ifndef HAYFORK_SITES_H
#define HAYFORK_SITES_H

#include "lib/scan/report.h"

typedef struct {
    size_t start;
    uint32_t size, pattern, distance;
} site;

typedef struct {
    size_t from, to; /* positions; hits that start elsewhere belong to another range */
    site *sites;
    size_t count, capacity;
    bool overflowed; /* the range must be searched again in smaller parts */
} site_list;

static inline void sites_add(site_list *list, size_t start, size_t end, size_t pattern,
                             size_t distance) {
    if (start < list->from || start >= list->to) return;
    if (list->count == list->capacity)
        list->overflowed = true;
    else
        list->sites[list->count++] =
            (site){start, (uint32_t)(end - start), (uint32_t)pattern, (uint32_t)distance};
}

void hf_sites_report(scanner *s, site_list *list);

#endif
