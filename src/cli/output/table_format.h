/* A row for each hit: TSV, JSON or BED. The format itself is declared in formatter.h. */
#ifndef HAYFORK_TABLE_FORMAT_H
#define HAYFORK_TABLE_FORMAT_H

#include "formatter.h"

/* Prints the header row, if the table has one. */
void print_table_header(const table_style *table);

/* Appends the row of a hit in job->block to the outlet's text. Hits must come in order, between
 * table_format's `begin` and `end`. */
void put_table_row(formatter *f, const hf_hit *hit);

#endif
