/* Each pattern's hits in each input: a table with a row a pattern and a column an input. */
#ifndef HAYFORK_FILE_TALLY_H
#define HAYFORK_FILE_TALLY_H

#include "formatter.h"

typedef struct {
    uint32_t label;
    size_t column;
    uint64_t count;
} tally_cell;

/* Zeroed, it is empty. Only the cells that are not 0 are held, since both the patterns and the
 * inputs may be many. */
typedef struct {
    buffer names; /* as cells, each after a tab */
    size_t column_count;
    LIST_OF(tally_cell) cells;
} file_tally;

/* Adds the next column. */
void file_tally_add(file_tally *t, const output_rules *rules, const char *name,
                    const term_list *terms);

void file_tally_print(file_tally *t, const output_rules *rules, const pattern_catalog *patterns);
void file_tally_free(file_tally *t);

#endif
