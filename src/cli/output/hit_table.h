/* A row for each hit: TSV, JSON or BED. */
#ifndef HAYFORK_HIT_TABLE_H
#define HAYFORK_HIT_TABLE_H

#include "consumer.h"

/* Prints the header row, if this output has one. */
void print_hit_header(const options *o);

/* A file name as a TSV cell. */
void put_name_cell(buffer *out, const options *o, const char *path);

#endif
