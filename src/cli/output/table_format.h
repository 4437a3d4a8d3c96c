/* A row for each hit: TSV, JSON or BED. The format itself is declared in formatter.h. */
#ifndef HAYFORK_TABLE_FORMAT_H
#define HAYFORK_TABLE_FORMAT_H

#include "rules.h"

/* Prints the header row, if the table has one. */
void print_table_header(const table_style *table);

#endif
