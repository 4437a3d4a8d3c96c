/* What became of the lines or records that were to be assigned to a pattern each. */
#ifndef HAYFORK_ASSIGNMENT_COUNTS_H
#define HAYFORK_ASSIGNMENT_COUNTS_H

#include <stdint.h>

typedef struct {
    uint64_t assigned;
    uint64_t ambiguous; /* different patterns tie at the lowest distance */
    uint64_t unmatched;
} assignment_counts;

void add_assignment_counts(assignment_counts *sum, const assignment_counts *more);

/* One line on standard error. */
void print_assignment_counts(const assignment_counts *counts);

#endif
