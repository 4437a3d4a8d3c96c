/* A row for each amplicon: TSV, JSON or BED. */
#ifndef HAYFORK_AMPLICON_TABLE_H
#define HAYFORK_AMPLICON_TABLE_H

#include "formatter.h"

typedef struct {
    slice label;
    uint16_t distance;
} amplicon_primer;

typedef struct {
    slice record;
    uint64_t start;
    slice product; /* along the plus strand, with both primers' sites */
    amplicon_primer left, right;
} amplicon;

/* Prints the header row, if there is to be one. */
void print_amplicon_header(const amplicon_rules *rules);

void put_amplicon_row(formatter *f, const amplicon *a);

#endif
