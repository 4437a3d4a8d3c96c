/* How seeds spell patterns and text: one class for each unit. Units that match have one class,
 * except that an ambiguous DNA letter stands for several.
 *
 * With whole words or whole records, the units that may lie beside a hit form class 0, and each
 * pattern is spelt with one before and after it. Short patterns then have longer, rarer seeds.
 */
#ifndef HAYFORK_SPELLING_H
#define HAYFORK_SPELLING_H

#include "gate.h"
#include "lib/verify/region.h"

#include <string.h>

typedef struct {
    class_kind classes;
    unit_form form;
    size_t edge_units; /* before and after each pattern: 0 or 1 */
    uint8_t class_of[256];

    /* chance[q]: that q units of a text equal a given q units of a pattern. An estimate. */
    double chance[SIGNATURE_UNITS + 1];

    seed_gate gate;
} spelling;

void hf_spelling_choose(spelling *sp, const hf_matcher *matcher);

/* Readable classes after a spelt pattern. */
enum { SPELLING_PADDING = 2 * SIGNATURE_UNITS };

typedef struct {
    uint8_t *classes;
    size_t length;
    const uint8_t *bases; /* each unit's DNA code, or NULL if none is ambiguous */
    bool has_wildcards;   /* in byte classes; DNA's are spelt as N */
    uint8_t *wild;        /* if so, WILD or 0 for each unit */
} spelt_pattern;

/* Room for any of the matcher's patterns; its `classes` is NULL on failure. */
spelt_pattern hf_spelt_pattern_new(builder *b, const alphabet *a);

void hf_spell_pattern(const spelling *sp, const hf_matcher *matcher, size_t pattern,
                      spelt_pattern *out);

/* Reads a region as classes. */
void hf_spell_region(const spelling *sp, const scanner *s, region r, unit_text *text);

#define COUNTLESS_SPELLINGS 1e12

/* How many ways there are to spell units [from, from + size) of the pattern. */
static inline double spellings_of(const spelt_pattern *p, size_t from, size_t size) {
    if (p->has_wildcards && memchr(p->wild + from, WILD, size)) return COUNTLESS_SPELLINGS;
    double ways = 1;
    for (size_t at = from; p->bases && at < from + size; at++) ways *= base_count(p->bases[at]);
    return ways;
}

#endif
