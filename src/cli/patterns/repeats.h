/* Tells whether a pattern has been given before, so that its hits are not reported twice. */
#ifndef HAYFORK_REPEATS_H
#define HAYFORK_REPEATS_H

#include "catalog.h"

/* A hash table of spellings in a pattern_catalog. Start with it zeroed. */
typedef struct {
    uint32_t *slots;
    size_t slot_count; /* 0, or a power of two */
    size_t used;
} repeat_table;

/* Makes room for this many more at once, which spares growing the table step by step. */
void repeats_expect(repeat_table *table, const pattern_catalog *catalog, size_t more);

/* If `text` is new, the table takes it for the catalog's next spelling, which the caller must add.
 */
bool repeats_note_if_new(repeat_table *table, const pattern_catalog *catalog, slice text);

bool repeats_has(const repeat_table *table, const pattern_catalog *catalog, slice text);

void repeats_free(repeat_table *table);

#endif
