/* Chooses where in a section its blocks lie. Any places will do as long as the blocks do not
 * overlap, so they go where the pattern is rare and has few ambiguous letters. */
#ifndef HAYFORK_PLACEMENT_H
#define HAYFORK_PLACEMENT_H

#include "gram_counts.h"
#include "scheme.h"

enum { MOST_BLOCKS = MOST_SIGNATURE_MISMATCHES + 1, MOST_SLACK = 127 };

typedef struct {
    const seed_scheme *scheme;
    const hf_matcher *matcher;
    size_t edge_units;
    gram_counts counts;

    /* least[b][s]: the least crowding of blocks 0 to b, with s spare units before the last. */
    double least[MOST_BLOCKS][MOST_SLACK + 1];
} placer;

typedef struct {
    size_t from, to;
} unit_range;

static inline unit_range section_of(const seed_scheme *scheme, size_t length, size_t section) {
    return (unit_range){.from = section * length / scheme->sections,
                        .to = (section + 1) * length / scheme->sections};
}

/* Writes where each block of each section begins in the pattern. */
void hf_place_blocks(placer *p, const spelt_pattern *pattern, size_t index, uint32_t *starts);

#endif
