/* The hits of one range of starts. Patterns are verified one after another, so their hits (sites)
 * are collected here and then reported in order.
 *
 * The caller may want less than every hit, which spares work:
 *   - a count needs no list;
 *   - a record needs one hit. It is then "settled", and filters and verifier pass over it.
 */
#ifndef HAYFORK_SITES_H
#define HAYFORK_SITES_H

#include "lib/scan/scanner.h"
#include "spans.h"

#include <assert.h>

typedef enum { WANTS_HITS, WANTS_COUNT, WANTS_RECORDS } wanted_result;

typedef struct {
    size_t from, to; /* positions; hits that start elsewhere belong to another range */
    wanted_result wants;

    span_list sites; /* counted from `from`; the value is the distance */
    uint64_t counted;
    bool overflowed; /* the range must be searched again in smaller parts */

    /* For WANTS_RECORDS. */
    uint64_t *settled;           /* a bit for each start */
    size_t whole_from, whole_to; /* the records between these lie wholly in the range */
} site_list;

/* Empties the list, for the starts in [from, to). */
void hf_sites_begin(const scanner *s, site_list *list, size_t from, size_t to);

/* Marks the record around `start`. */
void hf_sites_settle(const scanner *s, site_list *list, size_t start);

void hf_sites_report(scanner *s, site_list *list);

/* The position is a start of the range, and its record has a hit. */
static inline bool is_settled(const site_list *list, size_t position) {
    size_t bit = position - list->from;
    return list->wants == WANTS_RECORDS && bit < list->to - list->from &&
           list->settled[bit / 64] >> bit % 64 & 1;
}

/* Whether any alignment within k in text[from, to) settles its record. That holds where the record
 * lies wholly in the range: the alignment may not be a hit, but it shows that the record has one.
 */
static inline bool any_alignment_will_do(const site_list *list, size_t from, size_t to) {
    return list->wants == WANTS_RECORDS && from >= list->whole_from && to <= list->whole_to;
}

static inline void sites_add(const scanner *s, site_list *list, size_t start, size_t end,
                             size_t pattern, size_t distance) {
    assert(start >= list->from && start < list->to && end > start);
    if (list->wants == WANTS_COUNT) {
        list->counted++;
        return;
    }
    if (is_settled(list, start)) return;
    if (list->sites.count == list->sites.capacity) {
        list->overflowed = true;
        return;
    }

    list->sites.at[list->sites.count++] = (span){
        .from = (uint32_t)(start - list->from),
        .to = (uint32_t)(end - list->from),
        .pattern = (uint32_t)pattern,
        .value = (uint32_t)distance,
    };
    if (list->wants == WANTS_RECORDS) hf_sites_settle(s, list, start);
}

#endif
