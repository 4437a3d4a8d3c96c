/* Orders inputs by how much they are about the patterns, as a search engine would. */
#ifndef HAYFORK_RANKING_H
#define HAYFORK_RANKING_H

#include "formatter.h"

typedef struct {
    buffer name; /* as a cell */
    uint64_t size, hits;
    size_t first_term, end_term; /* in ranking.terms */
    double score;
} ranked_input;

/* A score depends on all inputs, so they are gathered first. */
typedef struct {
    const output_style *style;
    uint64_t input_count, total_size; /* with the inputs that have no hit */
    uint64_t *inputs_having;          /* by label */
    LIST_OF(ranked_input) inputs;     /* those that have one */
    term_list terms;
} ranking;

ranking ranking_new(const pattern_catalog *patterns, const output_style *style);
void ranking_add(ranking *r, const char *name, uint64_t size, const term_list *terms);

/* A row for each input with a hit, best first: score, hits and name. */
void ranking_print(ranking *r);

/* Accepts a zeroed ranking. */
void ranking_free(ranking *r);

#endif
