#include "placement.h"

#include <assert.h>

/* A run occurs no more often than its rarest gram. */
static double commonness(const gram_counts *c, const uint8_t *classes, size_t units) {
    if (!c->counts) return 1;
    size_t least = SIZE_MAX;
    for (size_t at = 0; at + c->gram_units <= units; at++)
        least = min_size(least, *count_of_gram(c, classes + at));
    return 1 + (double)least;
}

/* In proportion to the candidates that a block at `start` would bring. */
static double crowding(const placer *p, const spelt_pattern *pattern, size_t start) {
    const seed_scheme *scheme = p->scheme;
    size_t parts = scheme->parts / scheme->blocks, part_units = scheme->block_units / parts;
    double sum = 0;
    for (size_t part = 0; part < parts; part++)
        sum += commonness(&p->counts, pattern->classes + start + part * part_units, part_units);
    return sum * spellings_of(pattern, start, scheme->block_units);
}

/* Block b begins at from + b * block_units + its slack, and slack never falls from one block to
 * the next. Dynamic programming finds the slacks with the least crowding in all. */
static void place_in_section(placer *p, const spelt_pattern *pattern, size_t from,
                             size_t most_slack, uint32_t *starts) {
    const size_t blocks = p->scheme->blocks, units = p->scheme->block_units;
    for (size_t b = 0; b < blocks; b++) {
        double before = b > 0 ? p->least[b - 1][0] : 0;
        for (size_t slack = 0; slack <= most_slack; slack++) {
            if (b > 0 && p->least[b - 1][slack] < before) before = p->least[b - 1][slack];
            p->least[b][slack] = before + crowding(p, pattern, from + b * units + slack);
        }
    }

    for (size_t b = blocks; b-- > 0;) {
        size_t best = 0;
        for (size_t slack = 1; slack <= most_slack; slack++)
            if (p->least[b][slack] < p->least[b][best]) best = slack;
        starts[b] = (uint32_t)(from + b * units + best);
        most_slack = best;
    }
}

/* The units that a scheme for exact ends may put its one block in. */
static unit_range room_at_exact_end(const placer *p, const spelt_pattern *pattern, size_t index) {
    exact_ends ends = exact_ends_of(p->matcher, index);
    size_t core_from = p->edge_units + ends.head,
           core_to = pattern->length - p->edge_units - ends.tail;
    size_t units = p->scheme->block_units;
    bool is_before = longer_end_of(p->matcher, index) == BEFORE_CORE;

    if (p->scheme->kind == GATED_PARTS) {
        size_t from = is_before ? core_from : core_to - units;
        return (unit_range){.from = from, .to = from + units};
    }
    if (is_before) return (unit_range){.from = 0, .to = core_from};
    return (unit_range){.from = core_to, .to = pattern->length};
}

void hf_place_blocks(placer *p, const spelt_pattern *pattern, size_t index, uint32_t *starts) {
    const seed_scheme *scheme = p->scheme;
    assert(scheme->blocks <= MOST_BLOCKS);

    for (size_t i = 0; i < scheme->sections; i++, starts += scheme->blocks) {
        unit_range section = section_of(scheme, pattern->length, i);
        if (scheme->kind == EXACT_END || scheme->kind == GATED_PARTS)
            section = room_at_exact_end(p, pattern, index);
        assert(section.to - section.from >= scheme->blocks * scheme->block_units);
        size_t slack = section.to - section.from - scheme->blocks * scheme->block_units;

        if (slack > 0 && (p->counts.counts || pattern->bases || pattern->has_wildcards)) {
            place_in_section(p, pattern, section.from, min_size(slack, MOST_SLACK), starts);
            continue;
        }
        for (size_t b = 0; b < scheme->blocks; b++)
            starts[b] = (uint32_t)(section.from + b * scheme->block_units);
    }
}
