/* The outputs that sum over all inputs: --count-by-pattern and --rank. */
#ifndef HAYFORK_TALLY_H
#define HAYFORK_TALLY_H

#include "consumer.h"

typedef struct {
    buffer name; /* as a cell */
    uint64_t size, hits;
    size_t first_term, end_term;
    double score;
} ranked_input;

typedef struct {
    uint64_t *per_label; /* hits, or for --rank the inputs that have one */
    LIST_OF(ranked_input) ranked;
    term_list terms;
    uint64_t inputs, total_size;
} tally;

/* Adds an input that has been searched; inputs come one at a time. */
void tally_add(tally *t, const options *o, const query *q, const char *path, uint64_t size,
               const term_list *terms);

/* Prints the result, if the options ask for one, and frees the tally. */
void tally_finish(tally *t, const options *o, const query *q);

#endif
