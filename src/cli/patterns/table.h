/* Reads sequences and their names from a table, as a spreadsheet saves it. */
#ifndef HAYFORK_TABLE_H
#define HAYFORK_TABLE_H

#include "entries.h"

/* May rewrite quoted names in the text. Returns false after a fault. */
bool read_table(entry_reader *reader, slice text, uint8_t delimiter);

#endif
