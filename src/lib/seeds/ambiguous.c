#include "ambiguous.h"

/* A batch costs about as much as this many more places in it. */
enum { BATCH_OVERHEAD_UNITS = 2 * SEED_MARGIN };

/* Ambiguous letters that lie so close that a signature could meet two neighbours. */
typedef struct {
    size_t from, to; /* positions of the first and after the last */
    double spellings;
} cluster;

/* Finds the next cluster at or after c->to. */
static bool next_cluster(const scanner *s, region r, cluster *c) {
    size_t at = c->to;
    while (at < r.to && !dna_is_ambiguous(s->text[at])) at++;
    *c = (cluster){.from = at, .to = at, .spellings = 1};

    for (; at < min_size(c->to + SIGNATURE_UNITS, r.to); at++) {
        if (!dna_is_ambiguous(s->text[at])) continue;
        c->to = at + 1;
        c->spellings *= base_count(s->text[at]);
    }
    return c->to > c->from;
}

static double cost_of_spelling(const seed_index *index, cluster c) {
    double units = (double)(c.to - c.from + 2 * (size_t)SIGNATURE_UNITS + BATCH_OVERHEAD_UNITS);
    double cost = 0;
    for (size_t i = 0; i < index->group_count; i++) cost += index->groups[i].cost;
    return c.spellings * units * cost;
}

static double cost_of_verifying(const scanner *s, const seed_index *index, cluster c) {
    double cost = 0;
    for (const seed_group *g = index->groups; g < index->groups + index->group_count; g++) {
        size_t units = c.to - c.from + 2 * units_ahead(s->matcher, g->shortest);
        cost += (double)g->patterns.count * hf_verify_cost(s->matcher, g->shortest, units);
    }
    return cost;
}

double hf_ambiguous_cost(const scanner *s, const seed_search *search, region r) {
    double cost = 0;
    for (cluster c = {.to = r.from}; next_cluster(s, r, &c);) {
        double spelling_cost = cost_of_spelling(search->index, c);
        double verifying_cost = cost_of_verifying(s, search->index, c);
        cost += spelling_cost < verifying_cost ? spelling_cost : verifying_cost;
    }
    return cost;
}

/* Spells the cluster's letters from position `at` on in every way. A letter's class is a base. */
static void search_spellings(scanner *s, seed_search *search, cluster c, size_t at) {
    size_t origin = search->text.region.from;
    while (at < c.to && !dna_is_ambiguous(s->text[at])) at++;
    if (at == c.to) {
        hf_seeds_search_units(s, search, (ptrdiff_t)(c.from - origin) - SIGNATURE_UNITS,
                              (ptrdiff_t)(c.to - origin) + SIGNATURE_UNITS);
        return;
    }

    for (uint8_t base = 0; base < 4; base++) {
        if (!(s->text[at] >> base & 1)) continue;
        search->text.units[at - origin] = base;
        search_spellings(s, search, c, at + 1);
    }
}

static void propose_every_pattern(scanner *s, seed_search *search, cluster c) {
    const seed_index *index = search->index;
    region r = search->text.region;
    for (const seed_group *g = index->groups; g < index->groups + index->group_count; g++) {
        for (size_t i = 0; i < g->patterns.count; i++) {
            size_t pattern = g->patterns.at[i];
            size_t reach = units_ahead(s->matcher, pattern_size(&s->matcher->patterns, pattern));
            hf_windows_add(s, search->windows, pattern, max_size(minus(c.from, reach), r.from),
                           min_size(c.to + reach, r.to));
        }
    }
}

void hf_seeds_search_ambiguous(scanner *s, seed_search *search) {
    region r = search->text.region;
    for (cluster c = {.to = r.from}; next_cluster(s, r, &c);) {
        if (search->windows->verifier->found.overflowed) return;
        if (cost_of_spelling(search->index, c) < cost_of_verifying(s, search->index, c))
            search_spellings(s, search, c, c.from);
        else
            propose_every_pattern(s, search, c);
    }
}
