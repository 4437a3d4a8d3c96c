/* Each pattern's hits, summed over all inputs. */
#ifndef HAYFORK_TALLY_H
#define HAYFORK_TALLY_H

#include "formatter.h"

typedef struct {
    const pattern_catalog *patterns;
    uint64_t *hits; /* by label */
} tally;

tally tally_new(const pattern_catalog *patterns);
void tally_add(tally *t, const term_list *terms);

/* A row for every pattern, in order: count and label. */
void tally_print(const tally *t);

/* Accepts a zeroed tally. */
void tally_free(tally *t);

#endif
